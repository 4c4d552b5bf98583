#include "monitor/processes.h"

#include <dirent.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util/small_file.h"

enum { ANY_SESSION = 0 };

/*
 * A shell that executes lcdctl leaves it the children that it had, such as the tee of > >(tee out).
 * Then this entry of the environment tells the monitor's own processes from theirs. Else it is "".
 */
static char mark[32];

static bool has_children(void)
{
	return waitid(P_ALL, 0, &(siginfo_t){ 0 }, WEXITED | WNOHANG | WNOWAIT) == 0;
}

void processes_track(void)
{
	signal(SIGCHLD, SIG_DFL);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	if (has_children()) {
		snprintf(mark, sizeof mark, "LCDD_MONITOR_%d=1", getpid());
		putenv(mark);
	}
}

static bool has_mark(pid_t pid)
{
	char environment[64 * 1024] = "";

	read_small_file(environment, sizeof environment, NULL, "/proc/%d/environ", pid);
	return memmem(environment, sizeof environment, mark, strlen(mark));
}

static bool is_descendant(pid_t pid)
{
	char status[128];

	/* It reads "PID (NAME) STATE PARENT". */
	if (!read_small_file(status, sizeof status, NULL, "/proc/%d/stat", pid) ||
	    !strchr(status, ')'))
		return false;
	pid_t parent = (pid_t)strtol(strrchr(status, ')') + strlen(") S"), NULL, 10);

	return parent == getpid() || (parent > 1 && is_descendant(parent));
}

/* The number of a session that has ended may be a stranger's by now, so only descendants count. */
bool processes_kill_session(pid_t session)
{
	DIR *folder = has_children() ? opendir("/proc") : NULL;
	bool found = false;

	for (const struct dirent *entry; folder && (entry = readdir(folder));) {
		pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid > 0 && (session == ANY_SESSION || getsid(pid) == session) &&
		    is_descendant(pid) && (session != ANY_SESSION || has_mark(pid)))
			found |= kill(pid, SIGKILL) == 0;
	}
	if (folder)
		closedir(folder);
	return found;
}

/* One may fork just before it is killed, so this repeats. It gives up on one that is stuck. */
void processes_kill_all(void)
{
	for (int round = 0; round < 100 && processes_kill_session(ANY_SESSION); round++) {
		poll(NULL, 0, 5);
		while (waitpid(-1, NULL, WNOHANG) > 0)
			continue;
	}
}

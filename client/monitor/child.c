#include "monitor/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "monitor/builtins.h"

enum { PIPE_CAPACITY = 64 * 1024, KEPT_ERRORS = 200 };

/* After each read, so that a command that floods waits on its pipe and takes no CPU time. */
#define PAUSE (20 * MILLISECOND)

static struct child *started_children;

static void close_all(int *fds, int count)
{
	for (int i = 0; i < count; i++) {
		if (fds[i] >= 0)
			close(fds[i]);
		fds[i] = -1;
	}
}

/* Returns an error number. */
static int spawn_shell(pid_t *pid, const char *command, const int outputs[CHILD_FDS])
{
	char *arguments[] = { (char *)"sh", (char *)"-c", (char *)command, NULL };
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none;

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, outputs[0], STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, outputs[1], STDERR_FILENO);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	int cause = posix_spawn(pid, "/bin/sh", &actions, &attributes, arguments, environ);

	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);
	return cause;
}

/*
 * When one end of a pipe is closed, the kernel signals the owner of the other. The monitor holds
 * both ends, so the command's process group gets SIGKILL even if the monitor is killed outright.
 */
static void kill_group_on_close(const int kill_pipe[2], pid_t group)
{
	for (int end = 0; end < 2; end++) {
		fcntl(kill_pipe[end], F_SETOWN, -group);
		fcntl(kill_pipe[end], F_SETSIG, SIGKILL);
		fcntl(kill_pipe[end], F_SETFL, O_ASYNC);
	}
}

static bool open_pipes(struct child *child, int outputs[CHILD_FDS])
{
	for (int i = 0, ends[2]; i < CHILD_FDS; i++) {
		if (pipe2(ends, O_CLOEXEC) < 0)
			return false;
		child->pipes[i] = ends[0];
		outputs[i] = ends[1];
		fcntl(ends[0], F_SETFL, O_NONBLOCK);
	}
	return pipe2(child->kill_pipe, O_CLOEXEC) == 0;
}

bool child_start(struct child *child, const char *command, struct error *error)
{
	int outputs[CHILD_FDS] = { -1, -1 };

	*child = (struct child){ .started = true,
				 .pipes = { -1, -1 },
				 .kill_pipe = { -1, -1 },
				 .next = started_children };
	started_children = child;
	int cause = open_pipes(child, outputs) ? spawn_shell(&child->pid, command, outputs) : errno;

	if (!cause)
		kill_group_on_close(child->kill_pipe, child->pid);
	close_all(outputs, CHILD_FDS);
	if (cause)
		child_stop(child);
	return !cause || refuse(error, "cannot start the command: %s", strerror(cause));
}

void child_stop(struct child *child)
{
	struct child **link = &started_children;

	if (!child->started)
		return;
	while (*link != child)
		link = &(*link)->next;
	*link = child->next;
	close_all(child->kill_pipe, 2);
	close_all(child->pipes, CHILD_FDS);
	buffer_free(&child->output);
	buffer_free(&child->errors);
	*child = (struct child){ 0 };
}

static void read_pipe(struct child *child, int which)
{
	struct buffer *errors = &child->errors;
	char bytes[PIPE_CAPACITY];
	ssize_t count =
		child->pipes[which] < 0 ? -1 : read(child->pipes[which], bytes, sizeof bytes);

	if (count == 0)
		close_all(&child->pipes[which], 1);
	if (count <= 0)
		return;
	child->paused_until = clock_now() + PAUSE;
	if (which == 0) {
		decoder_feed(&child->decoder, bytes, (size_t)count, &child->output);
		return;
	}
	buffer_append(errors, bytes + MAX(count - KEPT_ERRORS, 0), (size_t)MIN(count, KEPT_ERRORS));
	buffer_consume(errors, errors->length - MIN(errors->length, KEPT_ERRORS));
}

void children_poll(struct pollfd *others, size_t count, int64_t until)
{
	size_t total = count;
	int64_t now = clock_now();

	for (const struct child *child = started_children; child; child = child->next)
		total += CHILD_FDS;
	struct pollfd *fds = must(calloc(total, sizeof *fds)), *fd = fds + count;

	memcpy(fds, others, count * sizeof *fds);
	for (const struct child *child = started_children; child; child = child->next) {
		bool paused = now < child->paused_until;

		for (int i = 0; i < CHILD_FDS; i++)
			*fd++ = (struct pollfd){ paused ? -1 : child->pipes[i], POLLIN };
		until = paused ? MIN(until, child->paused_until) : until;
	}
	struct timespec timeout = to_timespec(MAX(until - now, 0));

	ppoll(fds, total, until == NEVER ? NULL : &timeout, NULL);
	memcpy(others, fds, count * sizeof *fds);
	fd = fds + count;
	for (struct child *child = started_children; child; child = child->next)
		for (int i = 0; i < CHILD_FDS; i++)
			if (fd++->revents)
				read_pipe(child, i);
	free(fds);
}

bool child_succeeded(const struct child *child, struct error *error)
{
	const char *errors = buffer_text(&child->errors);
	int length = (int)strlen(errors), start;

	if (child->status == 0)
		return true;
	while (length && strchr("\r\n", errors[length - 1]))
		length--;
	for (start = length; start && errors[start - 1] != '\n';)
		start--;
	if (WIFSIGNALED(child->status))
		return refuse(error, "signal %d", WTERMSIG(child->status));
	return refuse(error, "status %d%s%.*s", WEXITSTATUS(child->status), length ? ": " : "",
		      length - start, errors + start);
}

static void on_end(struct child *child, int status)
{
	child->ended = true;
	child->status = status;
	for (int i = 0; i < CHILD_FDS; i++)
		read_pipe(child, i);
	decoder_feed(&child->decoder, "", 0, &child->output);
}

void children_reap(void)
{
	int status;

	for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;)
		for (struct child *child = started_children; child; child = child->next)
			if (child->pid == pid && !child->ended)
				on_end(child, status);
}

void children_adopt_orphans(void)
{
	signal(SIGCHLD, SIG_DFL);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
}

/* A kill orphans more processes, so this repeats. It gives up on one that is stuck. */
void children_kill_orphans(void)
{
	char list[4096], *rest;
	struct error ignored;

	for (int round = 0; round < 100; round++) {
		children_reap();
		if (!read_small_file(list, sizeof list, &ignored, "/proc/thread-self/children") ||
		    !*list)
			return;
		/* A number without a blank behind it was cut short. */
		for (long pid = strtol(list, &rest, 10); pid > 0 && *rest == ' ';
		     pid = strtol(rest, &rest, 10))
			kill((pid_t)pid, SIGKILL);
		poll(NULL, 0, 5);
	}
}

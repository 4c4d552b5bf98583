#include "monitor/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "monitor/processes.h"

enum { PIPE_CAPACITY = 64 * 1024, LONGEST_TAIL = 200 };

/* After each read, so that a command that floods waits on its pipe and takes no CPU time. */
#define PAUSE (20 * MILLISECOND)
#define PAUSE_PER_WORK 10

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
	sigset_t none, all;

	sigemptyset(&none);
	sigfillset(&all);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &all);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
						      POSIX_SPAWN_SETSIGDEF);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, outputs[OUTPUT], STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, outputs[ERRORS], STDERR_FILENO);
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

static void read_pipe(struct child *child, int which)
{
	struct buffer *tail = &child->tails[which];
	char bytes[PIPE_CAPACITY];
	ssize_t count =
		child->pipes[which] < 0 ? -1 : read(child->pipes[which], bytes, sizeof bytes);

	ev_io_stop(main_loop(), &child->readable[which]);
	if (count == 0)
		close_all(&child->pipes[which], 1);
	if (count > 0 && which == OUTPUT)
		decoder_feed(&child->decoder, bytes, (size_t)count, &child->output);
	buffer_append(tail, bytes, (size_t)MAX(count, 0));
	buffer_consume(tail, tail->length - MIN(tail->length, LONGEST_TAIL));
}

static void on_readable(struct ev_loop *ev, ev_io *watcher, int events)
{
	struct child *child = watcher->data;
	int64_t start = clock_now();

	read_pipe(child, (int)(watcher - child->readable));
	child->on_change(child);
	if (child->started)
		timer_set(&child->pause,
			  clock_now() + MAX(PAUSE, PAUSE_PER_WORK * (clock_now() - start)));
}

static void watch_pipes(struct ev_loop *ev, ev_timer *pause, int events)
{
	struct child *child = CONTAINER_OF(pause, struct child, pause);

	for (int i = 0; i < CHILD_FDS; i++)
		if (child->pipes[i] >= 0)
			ev_io_start(ev, &child->readable[i]);
}

static void on_exit_of_shell(struct ev_loop *ev, ev_child *shell, int events)
{
	struct child *child = CONTAINER_OF(shell, struct child, shell);

	ev_child_stop(ev, shell);
	child->ended = true;
	child->status = shell->rstatus;
	read_pipe(child, OUTPUT);
	read_pipe(child, ERRORS);
	decoder_feed(&child->decoder, "", 0, &child->output);
	timer_set(&child->pause, clock_now() + PAUSE);
	child->on_change(child);
}

static bool open_pipes(struct child *child, int outputs[CHILD_FDS])
{
	for (int i = 0, ends[2]; i < CHILD_FDS; i++) {
		if (pipe2(ends, O_CLOEXEC) < 0)
			return false;
		child->pipes[i] = ends[0];
		outputs[i] = ends[1];
		fcntl(ends[0], F_SETFL, O_NONBLOCK);
		ev_io_init(&child->readable[i], on_readable, ends[0], EV_READ);
		child->readable[i].data = child;
	}
	return pipe2(child->kill_pipe, O_CLOEXEC) == 0;
}

bool child_start(struct child *child, const char *command, void (*on_change)(struct child *child),
		 struct error *error)
{
	int outputs[CHILD_FDS] = { -1, -1 };
	pid_t pid = 0;

	*child = (struct child){ .started = true,
				 .on_change = on_change,
				 .pipes = { -1, -1 },
				 .kill_pipe = { -1, -1 } };
	int cause = open_pipes(child, outputs) ? spawn_shell(&pid, command, outputs) : errno;

	close_all(outputs, CHILD_FDS);
	if (cause) {
		child_stop(child);
		return refuse(error, "cannot start the command: %s", strerror(cause));
	}
	kill_group_on_close(child->kill_pipe, pid);
	ev_child_init(&child->shell, on_exit_of_shell, pid, false);
	ev_child_start(main_loop(), &child->shell);
	ev_init(&child->pause, watch_pipes);
	watch_pipes(main_loop(), &child->pause, 0);
	return true;
}

void child_stop(struct child *child)
{
	if (!child->started)
		return;
	if (child->shell.pid)
		processes_kill_session(child->shell.pid);
	ev_child_stop(main_loop(), &child->shell);
	ev_timer_stop(main_loop(), &child->pause);
	for (int i = 0; i < CHILD_FDS; i++) {
		ev_io_stop(main_loop(), &child->readable[i]);
		buffer_free(&child->tails[i]);
	}
	close_all(child->kill_pipe, 2);
	close_all(child->pipes, CHILD_FDS);
	buffer_free(&child->output);
	*child = (struct child){ 0 };
}

static bool append_last_line(const struct buffer *tail, struct error *error)
{
	const char *text = buffer_text(tail), *end = text + strlen(text), *start;

	while (end > text && strchr(" \t\r\n", end[-1]))
		end--;
	for (start = end; start > text && !strchr("\r\n", start[-1]);)
		start--;
	if (start < end)
		error_append(error, ": %.*s", (int)(end - start), start);
	return start < end;
}

bool child_append_last_words(const struct child *child, struct error *error)
{
	return append_last_line(&child->tails[ERRORS], error) ||
	       append_last_line(&child->tails[OUTPUT], error);
}

bool child_succeeded(const struct child *child, struct error *error)
{
	if (child->status == 0)
		return true;
	if (WIFSIGNALED(child->status))
		error_set(error, ERROR_PARAMETER, "signal %d", WTERMSIG(child->status));
	else
		error_set(error, ERROR_PARAMETER, "status %d", WEXITSTATUS(child->status));
	child_append_last_words(child, error);
	return false;
}

void children_set_socket(const struct link *link)
{
	setenv("LCDD_SOCKET", *link->path ? link->path : SYSTEM_SOCKET, true);
}

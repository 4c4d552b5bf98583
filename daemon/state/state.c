#include "state/state.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/log.h"
#include "base/timer.h"
#include "state/records.h"

#define SAVE_DELAY (600 * MILLISECOND)
#define RETRY_DELAY (2 * SECOND)

struct sibling {
	char path[STATE_PATH_SIZE + 16];
};

static struct sibling sibling(const struct state *state, const char *suffix)
{
	struct sibling name;

	snprintf(name.path, sizeof name.path, "%s.%s", state->path, suffix);
	return name;
}

static void restore(struct state *state)
{
	FILE *file = fopen(state->path, "re");
	struct sibling aside = sibling(state, "damaged");
	struct error error;

	if (!file && errno == ENOENT)
		return;
	if (!file)
		error_set(&error, ERROR_PARAMETER, "%s", strerror(errno));
	if (!file || !records_read(file, state->display, &error)) {
		bool moved = file && rename(state->path, aside.path) == 0;

		log_line(LOG_WARNING, "the saved state %s cannot be used (%s)%s%s", state->path,
			 error.message, moved ? "; it is set aside as " : "",
			 moved ? aside.path : "");
	}
	if (file)
		fclose(file);
}

/* Never through a link that someone has put there: a simulator's state may lie in /tmp. */
static FILE *create_draft(const struct state *state)
{
	struct sibling draft = sibling(state, "new");

	unlink(draft.path);
	int fd = open(draft.path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

	return fd < 0 ? NULL : must(fdopen(fd, "w"));
}

static void *commit(void *argument)
{
	struct state *state = argument;
	struct sibling draft = sibling(state, "new");

	errno = ENOSPC;
	bool written = fflush(state->draft) == 0 && !ferror(state->draft) &&
		       fsync(fileno(state->draft)) == 0;

	state->cause = written && rename(draft.path, state->path) == 0 ? 0 : errno;
	fclose(state->draft);
	if (state->cause)
		unlink(draft.path);
	ev_async_send(state->display->loop, &state->committed);
	return NULL;
}

static void conclude(struct state *state, int cause)
{
	if (cause && !state->failing)
		log_line(LOG_WARNING,
			 "cannot save the state as %s: %s; trying on, and what was saved stays",
			 state->path, strerror(cause));
	if (!cause && state->failing)
		log_line(LOG_INFO, "the state is saved again");
	state->failing = cause;
	if (cause) {
		state->unsaved = true;
		timer_set(state->display->loop, &state->timer, clock_now() + RETRY_DELAY);
	} else if (state->unsaved && !ev_is_active(&state->timer)) {
		timer_set(state->display->loop, &state->timer, 0);
	}
}

static void await_commit(struct state *state)
{
	if (!state->committing)
		return;
	pthread_join(state->thread, NULL);
	state->committing = false;
	conclude(state, state->cause);
}

static void save(struct state *state)
{
	if (state->committing || !state->unsaved || !*state->path)
		return;
	state->unsaved = false;
	state->draft = create_draft(state);
	if (!state->draft) {
		conclude(state, errno);
		return;
	}
	records_write(state->draft, state->display);
	state->committing = true;
	thread_start(&state->thread, commit, state);
}

static void on_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	save(CONTAINER_OF(timer, struct state, timer));
}

static void on_committed(struct ev_loop *loop, ev_async *watcher, int events)
{
	await_commit(CONTAINER_OF(watcher, struct state, committed));
}

void state_start(struct state *state, struct display *display, const char *path)
{
	*state = (struct state){ .display = display };
	copy_string(state->path, sizeof state->path, path);
	ev_init(&state->timer, on_timer);
	ev_async_init(&state->committed, on_committed);
	ev_async_start(display->loop, &state->committed);
	if (*path)
		restore(state);
}

void state_move(struct state *state, const char *path)
{
	await_commit(state);
	copy_string(state->path, sizeof state->path, path);
	state_changed(state);
}

void state_changed(struct state *state)
{
	if (*state->path && !ev_is_active(&state->timer) && !ev_is_pending(&state->timer))
		timer_set(state->display->loop, &state->timer, clock_now() + SAVE_DELAY);
	state->unsaved = true;
}

void state_stop(struct state *state)
{
	await_commit(state);
	state->unsaved = true;
	save(state);
	await_commit(state);
	ev_timer_stop(state->display->loop, &state->timer);
	ev_async_stop(state->display->loop, &state->committed);
}

#include "server/state/state.h"

#include "base/files.h"
#include "base/log.h"
#include "base/timer.h"
#include "base/worker.h"
#include "server/state/state_file.h"

#define SAVE_DELAY (600 * MILLISECOND)
#define RETRY_DELAY (2 * SECOND)

/* Waiting for a memory card can take seconds, so each save has a thread. */
struct save {
	pthread_t thread;
	char path[STATE_PATH_SIZE];
	uint64_t revision;
	struct snapshot *snapshot;
	bool keeps_copy;
	struct buffer copy; /* its name, if one was made */
	enum save_result result;
	struct error error;
};

struct state {
	struct display *display;
	struct observer observer;
	struct boot boot;
	char path[STATE_PATH_SIZE];
	uint64_t saved_revision; /* of the scene; 0 is one that was never changed */
	bool is_refused, is_saving;
	struct error failure; /* its message is empty while all is well */
	bool knows_file;      /* it has been restored or written, so replacing it loses nothing */
	struct save save;
	ev_timer timer;
	ev_async saved;
};

static bool is_unsaved(const struct state *state)
{
	return *state->path && !state->is_refused &&
	       display_scene(state->display)->revision != state->saved_revision;
}

static void save_in(struct state *state, int64_t delay)
{
	if (is_unsaved(state) && !ev_is_active(&state->timer) && !ev_is_pending(&state->timer))
		timer_set(display_loop(state->display), &state->timer, clock_now() + delay);
}

static void refuse_path(struct state *state, const struct error *error)
{
	error_set(
		&state->failure, ERROR_OFFLINE,
		"%s is left alone, and lcdd runs without saving its state: %s; move it away or set state under [server], and reload",
		state->path, error->message);
	log_line(LOG_WARNING, "%s", state->failure.message);
	state->is_refused = true;
}

static void keep_damaged(struct state *state, FILE *file, const char *path)
{
	struct buffer copy = { 0 };
	struct error error;

	if (state_file_keep_copy(file, path, "damaged", &copy, &error)) {
		log_line(LOG_WARNING, "%s is kept, as it was found, in %s", state->path, copy.data);
	} else {
		error_prefix(&error, "it is damaged, and no copy of it can be kept: ");
		refuse_path(state, &error);
	}
	buffer_free(&copy);
}

static void restore(struct state *state)
{
	struct error error;
	FILE *file = NULL;
	char path[PATH_MAX];
	enum file_status found = resolve_links(state->path, OWN_AND_FOLDER_LINKS, path, &error)
					 ? state_file_open(path, &file, &error)
					 : FILE_FOREIGN;

	if (found == FILE_FOREIGN)
		refuse_path(state, &error);
	if (found == FILE_BLANK)
		log_line(LOG_WARNING, "%s holds nothing, as after a power cut", state->path);
	if (found != FILE_OURS)
		return;
	boot_update(&state->boot);
	enum read_result result = records_read(file, state->path, state->display, &state->boot);

	state->saved_revision =
		result == READ_WHOLE ? display_scene(state->display)->revision : UINT64_MAX;
	if (result == READ_DAMAGED)
		keep_damaged(state, file, path);
	state->knows_file = !state->is_refused;
	fclose(file);
	save_in(state, SAVE_DELAY);
}

static void *run_save(void *argument)
{
	struct state *state = argument;
	struct save *save = &state->save;

	save->result = state_file_save(save->path, save->snapshot,
				       save->keeps_copy ? &save->copy : NULL, &save->error);
	ev_async_send(display_loop(state->display), &state->saved);
	return NULL;
}

static void start_save(struct state *state)
{
	struct save *save = &state->save;

	if (state->is_saving || !is_unsaved(state))
		return;
	boot_update(&state->boot);
	copy_string(save->path, sizeof save->path, state->path);
	save->revision = display_scene(state->display)->revision;
	save->snapshot = snapshot_take(state->display, &state->boot);
	save->keeps_copy = !state->knows_file;
	state->is_saving = true;
	thread_start(&save->thread, run_save, state);
}

static void note_result(struct state *state, const struct save *save)
{
	bool was_failing = *state->failure.message;

	if (save->result == SAVE_REFUSED)
		refuse_path(state, &save->error);
	if (save->result == SAVE_FAILED)
		error_set(
			&state->failure, ERROR_OFFLINE,
			"cannot save the state as %s: %s; lcdd keeps trying, and what was saved stays",
			save->path, save->error.message);
	if (save->result == SAVE_FAILED && !was_failing)
		log_line(LOG_WARNING, "%s", state->failure.message);
	if (save->result == SAVE_DONE && was_failing)
		log_line(LOG_INFO, "the state is saved again");
	if (save->result == SAVE_DONE) {
		state->saved_revision = save->revision;
		*state->failure.message = '\0';
	}
	state->knows_file |= save->result == SAVE_DONE || save->copy.length;
}

static void join_save(struct state *state)
{
	if (!state->is_saving)
		return;
	pthread_join(state->save.thread, NULL);
	state->is_saving = false;
	if (state->save.copy.length)
		log_line(LOG_WARNING, "%s held a state that was not restored; that is kept in %s",
			 state->save.path, state->save.copy.data);
	if (equal(state->save.path, state->path))
		note_result(state, &state->save);
	buffer_free(&state->save.copy);
}

static void on_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
	start_save(CONTAINER_OF(timer, struct state, timer));
}

static void on_saved(struct ev_loop *loop, ev_async *watcher, int events)
{
	struct state *state = CONTAINER_OF(watcher, struct state, saved);

	join_save(state);
	save_in(state, *state->failure.message ? RETRY_DELAY : 0);
}

static void on_event(struct observer *observer, const struct event *event)
{
	if (event->kind == EVENT_DRAWN)
		save_in(CONTAINER_OF(observer, struct state, observer), SAVE_DELAY);
}

struct state *state_start(struct display *display, const char *path)
{
	struct state *state = must(calloc(1, sizeof *state));

	state->display = display;
	state->observer.notify = on_event;
	copy_string(state->path, sizeof state->path, path);
	display_observe(display, &state->observer);
	ev_init(&state->timer, on_timer);
	ev_async_init(&state->saved, on_saved);
	ev_async_start(display_loop(display), &state->saved);
	if (*path)
		restore(state);
	return state;
}

void state_set_path(struct state *state, const char *path)
{
	if (!equal(state->path, path) || state->is_refused) {
		state->saved_revision = 0;
		state->is_refused = state->knows_file = false;
		*state->failure.message = '\0';
	}
	copy_string(state->path, sizeof state->path, path);
	save_in(state, SAVE_DELAY);
}

const char *state_failure(const struct state *state)
{
	return state->failure.message;
}

void state_stop(struct state *state)
{
	join_save(state);
	start_save(state);
	join_save(state);
	LIST_REMOVE(&state->observer, link);
	ev_timer_stop(display_loop(state->display), &state->timer);
	ev_async_stop(display_loop(state->display), &state->saved);
	free(state);
}

#include <signal.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "commands/handlers.h"
#include "connection/loop.h"
#include "input/keyboard.h"
#include "picture/picture.h"

#define ENTER_FULL_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_FULL_SCREEN "\033[?7h\033[?25h\033[?1049l"
#define HOME "\033[H"
#define ERASE_REST_OF_LINE "\033[K"
#define ERASE_REST "\033[J"

struct watcher {
	struct client *client;
	cJSON *rom, *frame;
	bool full_screen, has_keys, may_press, was_refused;
	bool is_new; /* the frame of a new connection is yet to be painted */
	struct termios saved;
	struct loop loop;
};

static bool fetch(struct client *client, const char *method, cJSON **kept)
{
	if (!try_call(client, method, NULL))
		return false;
	cJSON_Delete(*kept);
	*kept = client->result;
	client->result = NULL;
	return true;
}

static bool fetch_all(struct watcher *watcher)
{
	struct client *client = watcher->client;

	if (!try_call(client, "info", NULL))
		return false;
	watcher->may_press = cJSON_IsTrue(json_member(client->result, "inject"));
	return fetch(client, "rom.get", &watcher->rom) &&
	       try_call_and_delete(client, "subscribe", json_parse("{\"events\":[\"frame\"]}")) &&
	       fetch(client, "frame.get", &watcher->frame);
}

static void paint_full_screen(const struct watcher *watcher, char *picture)
{
	const char *screen = json_string(watcher->frame, "screen");

	fputs(HOME, stdout);
	while (*picture)
		printf("%s" ERASE_REST_OF_LINE "\n", strsep(&picture, "\n"));
	printf(" %s%s%sq quits" ERASE_REST,
	       watcher->client->link.fd < 0 ? "waiting for lcdd" : screen,
	       *screen || watcher->client->link.fd < 0 ? " · " : "",
	       watcher->was_refused			 ? "keys need inject = yes under [keys] · "
	       : watcher->may_press && watcher->has_keys ? "arrows, Enter and Esc are its keys · "
							 : "");
}

static void paint(const struct watcher *watcher)
{
	struct buffer out = { 0 };
	struct picture picture;

	picture_init(&picture, watcher->frame, watcher->rom);
	picture_to_terminal(&picture, tty_of_stdout(), &out);
	if (watcher->client->options.flags & FLAG_JSON)
		print_json(watcher->frame);
	else if (watcher->full_screen)
		paint_full_screen(watcher, out.data);
	else
		fputs(out.data, stdout);
	if (fflush(stdout) != 0)
		loop_stop(NULL);
	buffer_free(&out);
}

/* Of the frames that have piled up, a terminal gets only the newest. */
static void before_sleep(void *owner)
{
	struct watcher *watcher = owner;

	if (watcher->full_screen || watcher->is_new)
		paint(watcher);
	watcher->is_new = false;
}

static void on_reconnect(void *owner)
{
	struct watcher *watcher = owner;

	watcher->is_new = fetch_all(watcher);
}

static void on_message(void *owner, const char *line, cJSON *message)
{
	struct watcher *watcher = owner;

	watcher->was_refused |= json_member(message, "error") != NULL;
	if (!equal(json_string(message, "method"), "frame"))
		return;
	if (equal(json_string(json_member(message, "params"), "rom"),
		  json_string(watcher->frame, "rom"))) {
		cJSON_Delete(watcher->frame);
		watcher->frame = cJSON_DetachItemFromObject(message, "params");
	} else {
		fetch_all(watcher);
	}
	if (!watcher->full_screen)
		paint(watcher);
}

/* The reply is read among the frames. */
static void pass_key_on(void *owner)
{
	struct watcher *watcher = owner;
	int key = keyboard_read();
	char request[80];

	if (key == KEYBOARD_QUIT)
		loop_stop(NULL);
	if (key < 0 || watcher->client->link.fd < 0)
		return;
	snprintf(request, sizeof request,
		 "{\"method\":\"key.press\",\"params\":{\"key\":\"%s\"}}\n",
		 param_specs[P_KEY].words[key]);
	watcher->was_refused = false;
	link_send(&watcher->client->link, request, strlen(request));
}

static void set_up_terminal(struct watcher *watcher)
{
	handle_signal(SIGINT, loop_stop, NULL);
	handle_signal(SIGTERM, loop_stop, NULL);
	handle_signal(SIGHUP, loop_stop, NULL);
	handle_signal(SIGWINCH, NULL, NULL);
	watcher->full_screen =
		isatty(STDOUT_FILENO) && !(watcher->client->options.flags & FLAG_JSON);
	watcher->has_keys = watcher->full_screen && tcgetattr(STDIN_FILENO, &watcher->saved) == 0;
	if (watcher->has_keys) {
		struct termios keys = watcher->saved;

		keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
		keys.c_cc[VSUSP] = keys.c_cc[VQUIT] = _POSIX_VDISABLE;
		tcsetattr(STDIN_FILENO, TCSANOW, &keys);
		watcher->loop.on_input = pass_key_on;
	}
	if (watcher->full_screen)
		fputs(ENTER_FULL_SCREEN, stdout);
}

static void restore_terminal(const struct watcher *watcher)
{
	if (watcher->full_screen)
		fputs(LEAVE_FULL_SCREEN, stdout);
	if (watcher->has_keys)
		tcsetattr(STDIN_FILENO, TCSANOW, &watcher->saved);
}

enum status run_watch(struct client *client)
{
	struct watcher watcher = { client, .is_new = true,
				   .loop = { &client->link, &watcher, .on_reconnect = on_reconnect,
					     .on_message = on_message,
					     .before_sleep = before_sleep } };
	bool subscribed = fetch_all(&watcher);

	if (subscribed) {
		set_up_terminal(&watcher);
		loop_run(&watcher.loop);
		restore_terminal(&watcher);
	}
	cJSON_Delete(watcher.rom);
	cJSON_Delete(watcher.frame);
	return subscribed ? DONE : report(client);
}

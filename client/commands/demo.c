#include <stdio.h>

#include "commands/bound_screen.h"
#include "commands/handlers.h"
#include "connection/loop.h"

enum { STEPS = 20, IDLE_SECONDS = 30 };

/* Two lines in the middle of the panel; on one row, only the first. */
static void caption(struct bound_screen *screen, const char *first, const char *second)
{
	int row = (screen->rows + 1) / 2;

	SCREEN_CALL(screen, "write", { P_ROW, .number = row }, { P_TEXT, first },
		    { P_ALIGN, "center" });
	if (screen->rows > 1)
		SCREEN_CALL(screen, "write", { P_ROW, .number = row + 1 }, { P_TEXT, second },
			    { P_ALIGN, "center" });
}

static bool is_wide(const struct bound_screen *screen)
{
	return screen->cols >= 16;
}

static void greet(struct bound_screen *screen)
{
	screen_reset(screen, "#b4dc3c");
	caption(screen, "♥ lcdd ♥", is_wide(screen) ? "says hello" : "hello");
	screen_hold(screen, 0.6);
}

static void speak(struct bound_screen *screen)
{
	static const char *const phrases[][4] = {
		{ "Grüße aus Köln", "21,5°C · 3,20 €", "Grüße", "21,5°C" },
		{ "Dzień dobry", "Příliš žlutý kůň", "Żółć", "Příliš" },
		{ "Привет!", "Γειά σου!", "Привет!", "Γειά!" },
	};
	int first = is_wide(screen) ? 0 : 2;

	screen_reset(screen, "white");
	for (size_t i = 0; i < COUNT(phrases); i++) {
		caption(screen, phrases[i][first], phrases[i][first + 1]);
		screen_hold(screen, 0.4);
	}
}

static void play(struct bound_screen *screen)
{
	int clock_width = is_wide(screen) ? 5 : 0;
	char time[16];

	screen_reset(screen, "#50c8ff");
	SCREEN_CALL(screen, "write", { P_TEXT, "▶" });
	SCREEN_CALL(screen, "widget.set", { P_WIDGET, "title" }, { P_TYPE, "text" }, { P_COL, "3" },
		    { P_PAUSE, "0.8s" }, { P_TEXT, "Prélude à l’après-midi d’un faune" });
	if (screen->rows > 2)
		SCREEN_CALL(screen, "write", { P_ROW, "2" }, { P_TEXT, "♪ Claude Debussy" });
	for (int step = 0; step <= STEPS; step++) {
		snprintf(time, sizeof time, "%d:%02d", step * 29 / 60, step * 29 % 60);
		if (screen->rows > 1)
			SCREEN_CALL(screen, "widget.set", { P_WIDGET, "bar" }, { P_TYPE, "bar" },
				    { P_ROW, .number = screen->rows },
				    { P_WIDTH, .number = screen->cols - clock_width },
				    { P_MAX, .number = STEPS }, { P_VALUE, .number = step });
		if (screen->rows > 1 && clock_width)
			SCREEN_CALL(screen, "write", { P_ROW, .number = screen->rows },
				    { P_ALIGN, "right" }, { P_TEXT, time });
		screen_hold(screen, 1.4 / STEPS);
	}
}

static void plot(struct bound_screen *screen)
{
	static const int loads[] = { 12, 18, 15, 34, 61, 83, 95, 78, 86,
				     64, 41, 47, 29, 20, 38, 55, 26 };
	int top = MIN(screen->rows, 2);
	char text[24];

	screen_reset(screen, "#ffb428");
	for (int step = -screen->cols; step < STEPS; step++) {
		int load = loads[(size_t)(step + MAX_COLS) % COUNT(loads)];

		snprintf(text, sizeof text, "%s %d%%", is_wide(screen) ? "CPU load" : "CPU", load);
		SCREEN_CALL(screen, "write", { P_TEXT, text });
		SCREEN_CALL(screen, "widget.set", { P_WIDGET, "load" }, { P_TYPE, "graph" },
			    { P_ROW, .number = top },
			    { P_HEIGHT, .number = screen->rows - top + 1 }, { P_MIN, "0" },
			    { P_MAX, "100" }, { P_VALUE, .number = load });
		if (step >= 0)
			screen_hold(screen, 1.2 / STEPS);
	}
}

static void tell_time(struct bound_screen *screen)
{
	screen_reset(screen, "#78f0b4");
	SCREEN_CALL(screen, "widget.set", { P_WIDGET, "time" }, { P_TYPE, "clock" },
		    { P_ALIGN, "center" }, { P_BIG, screen->rows > 1 ? "yes" : "no" });
	screen_hold(screen, 0.8);
}

/* The menu ends when the user leaves it, or no key has come for a while. */
static void on_menu_message(void *owner, const char *line, cJSON *message)
{
	struct loop *loop = owner;

	if (cJSON_IsNull(json_member(json_member(message, "params"), "item")))
		loop_stop(NULL);
	else if (json_member(message, "method"))
		loop->deadline = clock_now() + IDLE_SECONDS * SECOND;
}

/* On a connection of its own, with which the menu and its notifications go away. */
static void offer_menu(struct bound_screen *screen)
{
	static const char requests[] =
		"[{\"method\":\"menu.set\",\"params\":{\"menu\":\"demo\",\"title\":\"Try the keys\",\"items\":["
		"{\"item\":\"Station\",\"type\":\"choice\",\"choices\":[\"Jazz\",\"News\",\"Rock\"]},"
		"{\"item\":\"Volume\",\"type\":\"number\",\"value\":30,\"increment\":5},"
		"{\"item\":\"Alarm\",\"type\":\"toggle\"},"
		"{\"item\":\"Name\",\"type\":\"text\",\"value\":\"Kitchen\"}]}},"
		"{\"method\":\"menu.open\",\"params\":{\"menu\":\"demo\"}},"
		"{\"method\":\"subscribe\",\"params\":{\"events\":[\"key\"]}}]\n";
	struct link link;
	struct loop loop = { &link, &loop, .on_disconnect = loop_stop,
			     .on_message = on_menu_message,
			     .deadline = clock_now() + from_seconds(screen->duration) };

	link_init(&link, screen->client->link.path, NULL);
	if (screen->status == DONE && link_send(&link, requests, strlen(requests)))
		loop_run(&loop);
	link_close(&link);
}

static void alarm_and_leave(struct bound_screen *screen)
{
	screen_reset(screen, "#ff5a46");
	caption(screen, is_wide(screen) ? "🔔 Door open" : "🔔 Door",
		is_wide(screen) ? "alerts go first" : "open");
	screen_hold(screen, 0.6);
	screen_reset(screen, "#b4dc3c");
	caption(screen, is_wide(screen) ? "Your turn:" : "Try",
		is_wide(screen) ? "lcdctl write Hi" : "lcdctl");
	screen_hold(screen, 0.6);
}

enum status run_demo(struct client *client)
{
	struct bound_screen screen = screen_open(client, "demo", 5);

	greet(&screen);
	speak(&screen);
	play(&screen);
	plot(&screen);
	tell_time(&screen);
	offer_menu(&screen);
	alarm_and_leave(&screen);
	return screen.status;
}

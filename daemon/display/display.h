/*
 * Holds what clients change, draws it into frames, and hands those to the hardware. It draws when
 * the requests at hand are done, and else only when the picture changes by itself.
 */
#pragma once

#include "display/hardware.h"
#include "scene/draw.h"
#include "scene/rotation.h"

/* The first four are those of `subscribe`, in the order of their names. */
enum event { EVENT_FRAME, EVENT_SCREEN, EVENT_BACKLIGHT, EVENT_PANEL, EVENT_TICKET };

struct observer {
	void (*notify)(struct observer *observer, unsigned events); /* a bit for each */
	LIST_ENTRY(observer) link;
};

/* Lower than that of the sockets' readers, and higher than that of their writers. */
enum { DRAW_PRIORITY = -1 };

/* What was last drawn. */
struct view {
	struct frame frame;
	struct canvas canvas;
	char screen[LIMIT_NAME + 1]; /* empty for none */
	uint64_t serial;
	struct light light, general_light;
	struct color glow;
};

struct display {
	struct ev_loop *loop;
	struct config config;

	/* For clients to change, followed by display_changed. */
	struct scene scene;
	struct rotation rotation;
	struct font font;
	struct lighting lighting;
	bool on, greeting;

	struct view view;
	struct slots slots;
	struct scene messages; /* the greeting or the farewell */
	struct moment drawn, next;
	bool stale, wants_repair;
	unsigned events;
	uint64_t ticket;
	int64_t started;

	struct hardware hardware;
	ev_timer timer;
	ev_periodic wall_timer;
	LIST_HEAD(, observer) observers;
};

/* Nothing reaches the hardware before the loop runs. */
void display_start(struct display *display, struct ev_loop *loop, const struct config *config);
void display_configure(struct display *display, const struct config *config);

/* Leaves the glass and the light as the config asks for at exit. */
void display_stop(struct display *display);

void display_changed(struct display *display);

/* The view with all changes so far, though the hardware gets them only later. */
const struct view *display_view(struct display *display);

/* `hardware.ticket` reaches the result once all changes so far are shown, or cannot be. */
uint64_t display_ticket(struct display *display, bool repair);

/* How long the screen's moving text needs to be read once. */
int64_t display_pass_time(const struct display *display, const struct screen *screen);

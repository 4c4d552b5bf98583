/*
 * Draws the scene into frames, and hands those to the hardware. It draws when the requests at hand
 * are done, and else only when the picture changes by itself.
 */
#pragma once

#include "display/events.h"
#include "display/hardware.h"
#include "scene/edit.h"

/* Lower than that of the sockets' readers, and higher than that of their writers. */
enum { DRAW_PRIORITY = -1 };

struct display;

/* Nothing reaches the hardware before the loop runs. */
struct display *display_start(struct ev_loop *loop, const struct config *config);
void display_configure(struct display *display, const struct config *config);

/* Leaves the panel and its backlight as the config asks for at exit, and frees the display. */
void display_stop(struct display *display);

struct ev_loop *display_loop(const struct display *display);
const struct config *display_config(const struct display *display);
const struct scene *display_scene(const struct display *display);
const struct hardware *display_hardware(const struct display *display);

/* For the functions of scene/edit.h. What they change is shown without further ado. */
struct edit display_edit(struct display *display, enum origin origin, struct error *error);

void display_observe(struct display *display, struct observer *observer);

/* Observers get the event after the next frame. See struct event. */
void display_announce(struct display *display, enum event_kind kind, cJSON *payload,
		      int64_t addressee);

/* What last went to the hardware. */
const struct view *display_view(const struct display *display);

/* The view with all changes so far. */
const struct view *display_draw_now(struct display *display);

/* See scene_measure. */
bool display_measure_now(struct display *display, const char *screen);

/* The hardware's ticket reaches the result once all changes so far are shown, or cannot be. */
uint64_t display_ticket(struct display *display, bool repair);

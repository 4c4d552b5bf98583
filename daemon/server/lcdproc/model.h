/* The screens and widgets that an LCDproc client has built, before they become the scene's. */
#pragma once

#include "control/control.h"
#include "server/net/connection.h"
#include "util/clock.h"

/* LCDproc counts time in frames. */
#define FRAME_TIME (125 * MILLISECOND)

enum client_widget_type {
	LCDPROC_STRING,
	LCDPROC_TITLE,
	LCDPROC_HBAR,
	LCDPROC_VBAR,
	LCDPROC_ICON,
	LCDPROC_NUM,
	LCDPROC_SCROLLER,
	LCDPROC_FRAME
};
enum backlight_mode { LIGHT_OPEN, LIGHT_ON, LIGHT_OFF, LIGHT_BLINK, LIGHT_FLASH, LIGHT_TOGGLE };

/* Coordinates count from 1, and 0 hides the widget. */
struct placement {
	int left, top, right, bottom;
	int amount; /* pixels, a digit, or the height of a frame's content */
	int speed;
	char direction;
};

struct client_widget {
	enum client_widget_type type;
	struct placement place;
	char *text; /* UTF-8; NULL until the widget is set */
	int length; /* in cells */
	struct client_widget *frame;
	int depth; /* the number of frames around it */
	unsigned serial;
	TAILQ_ENTRY(client_widget) link;
	char id[];
};

struct client_screen {
	struct client *client;
	char name[LIMIT_NAME + 1];  /* in the scene */
	char label[LIMIT_NAME + 1]; /* in the menu of screens: its `-name`, or else its id */
	enum priority priority;
	int duration, height; /* 0 for the defaults */
	int64_t time_left;    /* how long it may still be visible, or NEVER */
	bool heartbeat, changed, was_refused;
	enum backlight_mode backlight;
	struct cursor cursor;
	TAILQ_HEAD(client_widget_list, client_widget) widgets;
	unsigned serials;
	LIST_ENTRY(client_screen) link;
	char id[];
};

struct client {
	struct connection connection;
	struct lcdproc *service;
	struct buffer line;
	bool greeted, dropping_line;
	enum backlight_mode backlight;
	LIST_HEAD(, client_screen) screens;
	char *name; /* NULL until the client has given one */

	struct reservation *reservations;
	int reservation_count;
	struct menu_owner menu_owner;
	struct item *menu; /* NULL while the client has no items */

	/* The lines `listen` and `ignore`, while they wait for a pause in the replies. */
	struct buffer announcements;
	int64_t last_said, last_announced;
	ev_timer pause_timer;
	LIST_ENTRY(client) link;
};

struct lcdproc {
	struct display *display;
	struct control *control;
	struct observer observer;
	struct key_filter key_filter;
	LIST_HEAD(, client) clients;
	int screen_count, widget_count;
	size_t text_bytes;
	unsigned serials;

	struct client_screen *visible;
	int64_t accounted; /* when the visible screen's time_left was last brought up to date */
	ev_timer timer;
};

struct client_screen *client_screen_find(const struct client *client, const char *id);

/* `name` is the one that the screen has in the scene. */
struct client_screen *client_screen_named(const struct lcdproc *service, const char *name);
bool client_screen_add(struct client *client, const char *id, struct error *error);
void client_screen_delete(struct client_screen *screen);
void client_screen_set_label(struct client_screen *screen, const char *text);

/* Has the screen translated into the scene again, before the next frame. */
void client_screen_changed(struct client_screen *screen);

struct client_widget *client_widget_find(const struct client_screen *screen, const char *id);
bool client_widget_add(struct client_screen *screen, const char *id, enum client_widget_type type,
		       struct client_widget *frame, struct error *error);

/* A frame is deleted with the widgets in it. NULL stands for all widgets of the screen. */
void client_widget_delete(struct client_screen *screen, struct client_widget *widget);

/* `text` is UTF-8 if it is valid as such, and else Latin-1. */
bool client_widget_set(struct client_screen *screen, struct client_widget *widget,
		       struct placement place, const char *text, struct error *error);

bool check_id(const char *id, struct error *error);

/* Copies the text up to the limits, read as Latin-1 if it is not UTF-8. The caller frees it. */
char *to_utf8(const char *text, size_t most_characters, size_t most_bytes);

/* Tells the screen's client `listen` or `ignore`. */
void client_screen_announce(const struct client_screen *screen, const char *word);

/* Returns true if the client has been paused, and its command has to wait. */
bool client_pause_before_command(struct client *client);
void on_pause_over(struct ev_loop *loop, ev_timer *timer, int events);

void client_say(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);

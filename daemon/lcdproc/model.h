/* What an LCDproc client has built. Its screens and widgets are called pages and parts here. */
#pragma once

#include "control/control.h"
#include "net/connection.h"
#include "util/clock.h"

/* LCDproc counts time in frames. */
#define FRAME_TIME (125 * MILLISECOND)

enum part_type {
	PART_STRING,
	PART_TITLE,
	PART_HBAR,
	PART_VBAR,
	PART_ICON,
	PART_NUM,
	PART_SCROLLER,
	PART_FRAME
};
enum backlight_mode { LIGHT_OPEN, LIGHT_ON, LIGHT_OFF, LIGHT_BLINK, LIGHT_FLASH, LIGHT_TOGGLE };

/* Coordinates count from 1, and 0 hides the part. */
struct placement {
	int left, top, right, bottom;
	int amount; /* pixels, a digit, or the height of a frame's content */
	int speed;
	char direction;
};

/* A widget of LCDproc's. */
struct part {
	enum part_type type;
	struct placement place;
	char *text; /* UTF-8; NULL until the part is set */
	int length; /* in cells */
	struct part *frame;
	int depth; /* of frames around it */
	unsigned serial;
	TAILQ_ENTRY(part) link;
	char id[];
};

/* A screen of LCDproc's. */
struct page {
	struct client *client;
	char name[LIMIT_NAME + 1];  /* in the scene */
	char label[LIMIT_NAME + 1]; /* in the menu of screens: its `-name`, or else its id */
	enum priority priority;
	int duration, height; /* 0 for the defaults */
	int64_t time_left;    /* of being visible, or NEVER */
	bool heartbeat, changed, was_refused;
	enum backlight_mode backlight;
	struct cursor cursor;
	TAILQ_HEAD(part_list, part) parts;
	unsigned serials;
	LIST_ENTRY(page) link;
	char id[];
};

struct client {
	struct connection connection;
	struct lcdproc *service;
	struct buffer line;
	bool greeted, dropping_line;
	enum backlight_mode backlight;
	LIST_HEAD(, page) pages;
	char *name; /* NULL until it has given one */

	LIST_HEAD(, reservation) reservations;
	int reservation_count;
	struct menu_owner menu_owner;
	struct item *menu; /* NULL while it has no items */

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
	struct key_taker key_taker;
	LIST_HEAD(, client) clients;
	int page_count, part_count;
	size_t text_bytes;
	unsigned serials;

	struct page *visible;
	int64_t accounted; /* up to when its time_left is */
	ev_timer timer;
};

struct page *page_find(const struct client *client, const char *id);

/* By the name of its screen in the scene. */
struct page *page_named(const struct lcdproc *service, const char *name);
struct page *page_add(struct client *client, const char *id, struct error *error);
void page_delete(struct page *page);
void page_set_label(struct page *page, const char *text);

/* It will be translated again before the next frame. */
void page_changed(struct page *page);

struct part *part_find(const struct page *page, const char *id);
bool part_add(struct page *page, const char *id, enum part_type type, struct part *frame,
	      struct error *error);

/* With all that is inside it. */
void part_delete(struct page *page, struct part *part);

/* `text` is UTF-8 if it is valid as such, and else Latin-1. */
bool part_set(struct page *page, struct part *part, struct placement place, const char *text,
	      struct error *error);

bool check_id(const char *id, struct error *error);

/* The text if it is valid UTF-8, and else read as Latin-1. The caller frees the result. */
char *to_utf8(const char *text);

/* Tells the page's client `listen` or `ignore`. */
void page_announce(const struct page *page, const char *word);

/* Returns true if the client has been paused, and its command has to wait. */
bool client_pause_before_command(struct client *client);
void on_pause_over(struct ev_loop *loop, ev_timer *timer, int events);

void client_say(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);

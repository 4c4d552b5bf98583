/* A screen and its stack of widgets. Other folders only read one; edit.h changes it. */
#pragma once

#include <sys/queue.h>

#include "scene/properties.h"
#include "scene/widget/pen.h"

/* From the bottom up. It holds a reference to each. */
struct widget_list {
	struct widget **at;
	size_t count;
};

/* Appends a copy. */
void widget_list_add(struct widget_list *list, const struct widget *widget);
void widget_list_free(struct widget_list *list);

/* A widget in its place on a screen. */
struct layer {
	const char *name; /* first, as the key of the screen's tree */
	struct widget *widget;
	int64_t motion_began;
	struct shaped_text *shaped; /* only while it is being shown */
	bool is_left_over;	    /* during screen_replace */
	TAILQ_ENTRY(layer) link;
};

/* What the rotation remembers of a screen. */
struct turn_record {
	enum priority rank; /* its priority when it last had widgets */
	bool was_empty;
	int64_t emptied;
	uint64_t arrival;    /* when it last got its priority or was invited; rises with each */
	uint64_t last_turn;  /* turns are numbered from 1 */
	int64_t began, ends; /* its last turn, as that was planned */
};

struct screen {
	const char *name; /* first, as the key of the scene's tree */
	struct screen_properties properties;
	int64_t refreshed, expires;
	/* The widgets that an "auto" ttl was given for, if they changed before it was measured. */
	struct widget_list to_measure;
	TAILQ_HEAD(layer_list, layer) layers; /* from the bottom up */
	void *layer_tree;
	int widget_count;

	uint64_t serial; /* rises in order of creation */
	struct turn_record turns;
	TAILQ_ENTRY(screen) link;
};

/* In a tsearch tree of structs that begin with a pointer to their name. */
void *find_by_name(void *const *tree, const char *name);

extern const struct screen_properties default_screen_properties;

struct screen *screen_new(const char *name);
void screen_free(struct screen *screen);

struct widget_list screen_widgets(const struct screen *screen);

/* Takes NULL for a screen that is not there. */
const struct widget *screen_find(const struct screen *screen, const char *name);

/* Takes over the reference. It goes in the place of a widget of the same name, or else on top. */
struct layer *screen_put(struct screen *screen, struct widget *widget, int64_t now);
void screen_remove(struct screen *screen, const char *name);

/* Leaves just these, in this order. A text that was there already keeps moving as it did. */
void screen_replace(struct screen *screen, struct widget *const *widgets, size_t count,
		    int64_t now);

/* Draws on the pen's canvas, which must know its size. A NULL screen leaves that blank. */
void screen_draw(struct screen *screen, int64_t shown_since, struct pen *pen);

/* Frees the shaped texts that have the code point, or all for 0. Takes NULL. */
void screen_forget_shapes(struct screen *screen, uint32_t point);

/* The row whose text a widget of this name holds, or -1. */
int text_row_of(const char *name);
extern const char text_row_names[MAX_ROWS][8];

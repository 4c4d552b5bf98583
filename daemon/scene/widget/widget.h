/* A widget: a box on a screen, and the values of its type's properties. */
#pragma once

#include <math.h>
#include <stdatomic.h>

#include "base/arguments.h"
#include "util/error.h"

struct size {
	int cols, rows;
};

/* Rows and columns count from 0. */
struct box {
	int row, col, width, height;
};

enum { MOST_PROPERTIES = 8 };

/* One on the stack only points to its text. One from widget_copy owns it, and never changes. */
struct widget {
	char name[LIMIT_NAME + 1];
	const struct widget_type *type;
	struct box box; /* a width or height of 0 is the default one */
	union value values[MOST_PROPERTIES];
	atomic_int references;
};

struct pen;

struct widget_type {
	/* A number whose default is NAN counts as not given, and is left out of descriptions. */
	struct property {
		enum param param;
		union value by_default;
	} properties[MOST_PROPERTIES + 1];
	void (*draw)(struct pen *pen, const struct widget *widget);

	/* The rest are optional. This one runs once the arguments are stored in the properties. */
	void (*apply)(struct widget *widget, struct arguments *arguments);
	bool (*check)(const struct widget *widget, struct error *error);
	/* Says what will be lost in a box that wide, or returns NULL. */
	const char *(*warning)(const struct widget *widget, int width);
	/* These, like a widget with `big` set, take all rows below them by default, and need two.
	 */
	bool has_big_digits;
};

#define DECLARE_TYPE(name) extern const struct widget_type name##_widget;
WIDGET_TYPES(DECLARE_TYPE)
#undef DECLARE_TYPE

const char *widget_type_name(const struct widget_type *type);

void widget_init(struct widget *widget, const char *name, const struct widget_type *type);

/* Zero for a property that its type lacks. */
union value widget_get(const struct widget *widget, enum param param);
void widget_set(struct widget *widget, enum param param, union value value);
#define WIDGET_SET(widget, param, ...) widget_set(widget, param, (union value){ __VA_ARGS__ })

/* Changes the box and the properties that are given, and passes over other arguments. */
void widget_apply(struct widget *widget, struct arguments *arguments);

/* Makes the widget that the arguments describe, with the rest from `old` if that is not NULL. */
bool widget_from_arguments(struct widget *widget, const struct widget *old,
			   struct arguments *arguments, struct error *error);

/* Its box with the defaults filled in. It can reach beyond a panel that has shrunk since. */
struct box widget_box(const struct widget *widget, struct size size);
bool widget_check_box(const struct widget *widget, struct size size, struct error *error);

/* Whether the motion of `old` goes on when `widget` takes its place. */
bool widget_keeps_moving(const struct widget *widget, const struct widget *old);

/* Any thread may read a copy for as long as it has a reference. The caller gets the first. */
struct widget *widget_copy(const struct widget *widget);
struct widget *widget_ref(struct widget *widget);
void widget_unref(struct widget *widget);

/* A bit for each of `width` columns from `col`. */
static inline uint64_t column_mask(int col, int width)
{
	return ((UINT64_C(1) << width) - 1) << col;
}

static inline double or_default(double value, double otherwise)
{
	return isnan(value) ? otherwise : value;
}

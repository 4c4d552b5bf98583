/*
 * Every parameter of the protocol. The daemon checks requests by this table, and lcdctl's options,
 * their help and the JSON Schema follow from it.
 */
#pragma once

#include <stdbool.h>

/* Each has its file in daemon/scene/widget, which defines NAME_widget. */
#define WIDGET_TYPES(X) X(text) X(bar) X(graph) X(big) X(clock)

enum param {
	P_NONE,
	P_SCREEN,
	P_TEXT,
	P_ROW,
	P_COL,
	P_WIDTH,
	P_HEIGHT,
	P_WIDGET,
	P_TYPE,
	P_ALIGN,
	P_OVERFLOW,
	P_STEP,
	P_PAUSE,
	P_RESTART,
	P_BLINK,
	P_VALUE,
	P_VALUES,
	P_MIN,
	P_MAX,
	P_DIRECTION,
	P_PERCENT,
	P_FORMAT,
	P_BIG,
	P_PRIORITY,
	P_DURATION,
	P_TTL,
	P_BOUND,
	P_BACKLIGHT,
	P_CURSOR,
	P_STYLE,
	P_WIDGETS,
	P_ALL,
	P_CHAR,
	P_DOTS,
	P_BUILTIN,
	P_ON,
	P_BRIGHTNESS,
	P_COLOR,
	P_EFFECT,
	P_PERIOD,
	P_FADE,
	P_CONTRAST,
	P_EVENTS,
	P_KEY,
	P_KEYS,
	P_SECONDS,
	P_HOLD,
	P_MENU,
	P_TITLE,
	P_ITEMS,
	P_INLINE,
	P_APPEND,
	P_HORIZONTAL,
	P_LIVE,
	P_ITEM,
	P_LABEL,
	P_ITEM_TYPE,
	P_ITEM_VALUE,
	P_CHOICES,
	P_INCREMENT,
	PARAM_COUNT,
};

/* A list of parameters ends with P_NONE. NULL is an empty one. */
#define PARAMS(...) ((const enum param[]){ __VA_ARGS__, P_NONE })

#define BOX_PARAMS P_ROW, P_COL, P_WIDTH, P_HEIGHT
#define TEXT_PARAMS P_TEXT, P_ALIGN, P_OVERFLOW, P_STEP, P_PAUSE, P_RESTART, P_BLINK
/* What one widget type or another has, beside its name, its type and its box. */
#define WIDGET_PROPERTIES \
	TEXT_PARAMS, P_VALUE, P_VALUES, P_MIN, P_MAX, P_DIRECTION, P_PERCENT, P_FORMAT, P_BIG
#define WIDGET_PARAMS P_WIDGET, P_TYPE, BOX_PARAMS, WIDGET_PROPERTIES
#define SCREEN_PARAMS \
	P_SCREEN, P_PRIORITY, P_DURATION, P_TTL, P_BOUND, P_BACKLIGHT, P_CURSOR, P_KEYS
#define ITEM_PROPERTIES P_ITEM_VALUE, P_CHOICES, P_MIN, P_MAX, P_INCREMENT, P_ITEMS
#define BACKLIGHT_PARAMS P_ON, P_BRIGHTNESS, P_COLOR, P_EFFECT, P_PERIOD, P_FADE

/* The parameters of a method, or the members of an object. */
struct signature {
	const char *name; /* for messages */
	const enum param *allowed, *required;
};

enum param_kind {
	KIND_NAME,
	KIND_TEXT,
	KIND_LINES, /* a text, or a list of its lines */
	KIND_INTEGER,
	KIND_NUMBER,
	KIND_NUMBERS,
	KIND_TIME,
	KIND_BOOLEAN,
	KIND_WORD,
	KIND_WORDS,
	KIND_COLOR,
	KIND_DOTS,
	KIND_OBJECT,
	KIND_OBJECTS,
	KIND_TEXTS,
	KIND_ANY,
};

struct param_spec {
	char name[12];
	enum param_kind kind;
	const char *help;
	double min, max;
	const char *const *words; /* in the order of their enum, then NULL */
	const struct signature *members;
	bool nullable;
};

extern const struct param_spec param_specs[PARAM_COUNT];

bool param_is_in(enum param param, const enum param *list);

/* The parameter of that name in the list, or P_NONE. */
enum param param_find(const char *name, const enum param *list);

/* The same among all parameters. Of two with one name, it is the first. */
enum param param_named(const char *name);

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };
enum overflow { OVERFLOW_SCROLL, OVERFLOW_BOUNCE, OVERFLOW_CLIP, OVERFLOW_ELLIPSIS, OVERFLOW_WRAP };
enum direction { DIRECTION_RIGHT, DIRECTION_UP };
enum priority {
	PRIORITY_HIDDEN,
	PRIORITY_BACKGROUND,
	PRIORITY_NORMAL,
	PRIORITY_HIGH,
	PRIORITY_ALERT,
	PRIORITY_INPUT, /* LCDproc's, which the JSON protocol calls an alert too */
};
enum input_key {
	INPUT_UP,
	INPUT_DOWN,
	INPUT_LEFT,
	INPUT_RIGHT,
	INPUT_ENTER,
	INPUT_BACK,
	INPUT_F1,
	INPUT_F8 = INPUT_F1 + 7,
	INPUT_CW,
	INPUT_CCW,
	INPUT_KEYS,
};
enum effect { EFFECT_NONE, EFFECT_BLINK, EFFECT_BREATHE };

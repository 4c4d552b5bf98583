/* Every parameter of the protocol. The daemon validates by this table; lcdctl's options follow it.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum param {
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
	P_ON,
	P_BRIGHTNESS,
	P_COLOR,
	P_EFFECT,
	P_PERIOD,
	P_FADE,
	P_CONTRAST,
	P_EVENTS,
	PARAM_COUNT,
};

/* Sets of parameters have a bit for each. */
#define PARAM_BIT(param) (UINT64_C(1) << (param))
#define P(name) PARAM_BIT(P_##name)

#define BOX_PARAMS (P(ROW) | P(COL) | P(WIDTH) | P(HEIGHT))
#define TEXT_PARAMS (P(TEXT) | P(ALIGN) | P(OVERFLOW) | P(STEP) | P(PAUSE) | P(RESTART) | P(BLINK))
#define RANGE_PARAMS (P(VALUE) | P(MIN) | P(MAX))
#define WIDGET_PARAMS \
	(P(WIDGET) | P(TYPE) | BOX_PARAMS | TEXT_PARAMS | RANGE_PARAMS | P(VALUES) | \
	 P(DIRECTION) | P(FORMAT) | P(BIG))
#define SCREEN_PARAMS \
	(P(SCREEN) | P(PRIORITY) | P(DURATION) | P(TTL) | P(BOUND) | P(BACKLIGHT) | P(CURSOR))
#define LIGHT_PARAMS (P(ON) | P(BRIGHTNESS) | P(COLOR) | P(EFFECT) | P(PERIOD) | P(FADE))

enum param_kind {
	KIND_NAME,
	KIND_TEXT,
	KIND_INTEGER,
	KIND_NUMBER,
	KIND_TIME,
	KIND_BOOLEAN,
	KIND_WORD,
	KIND_COMPOUND, /* its method looks into it */
};

struct param_spec {
	char name[12];
	enum param_kind kind;
	double min, max;
	const char *const *words; /* in the order of their enum, then NULL */
	bool nullable;
};

extern const struct param_spec param_specs[PARAM_COUNT];

/* The parameter of that name within `among`, or -1. */
int param_find(const char *name, uint64_t among);

/* NULL if `among` is empty. */
const char *param_nearest(const char *name, uint64_t among);

enum widget_type { WIDGET_TEXT, WIDGET_BAR, WIDGET_GRAPH, WIDGET_BIG, WIDGET_CLOCK };
enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };
enum overflow { OVERFLOW_SCROLL, OVERFLOW_BOUNCE, OVERFLOW_CLIP, OVERFLOW_ELLIPSIS, OVERFLOW_WRAP };
enum direction { DIRECTION_RIGHT, DIRECTION_UP };
enum priority {
	PRIORITY_HIDDEN,
	PRIORITY_BACKGROUND,
	PRIORITY_NORMAL,
	PRIORITY_HIGH,
	PRIORITY_ALERT
};
enum effect { EFFECT_NONE, EFFECT_BLINK, EFFECT_BREATHE };

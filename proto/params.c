#include "params.h"

#include "protocol.h"
#include "util/basics.h"
#include "util/suggest.h"

#define WORDS(...) .words = ((const char *const[]){ __VA_ARGS__, NULL })

/* These keep differences finite, and nanoseconds within 64 bits. */
#define LARGEST 1e300
#define DAY 86400
#define AGES 1e9

const struct param_spec param_specs[PARAM_COUNT] = {
	[P_SCREEN] = { "screen", KIND_NAME },
	[P_TEXT] = { "text", KIND_TEXT },
	[P_ROW] = { "row", KIND_INTEGER, 1, MAX_ROWS },
	[P_COL] = { "col", KIND_INTEGER, 1, MAX_COLS },
	[P_WIDTH] = { "width", KIND_INTEGER, 1, MAX_COLS, .nullable = true },
	[P_HEIGHT] = { "height", KIND_INTEGER, 1, MAX_ROWS, .nullable = true },
	[P_WIDGET] = { "widget", KIND_NAME },
	[P_TYPE] = { "type", KIND_WORD, WORDS("text", "bar", "graph", "big", "clock") },
	[P_ALIGN] = { "align", KIND_WORD, WORDS("left", "center", "right") },
	[P_OVERFLOW] = { "overflow", KIND_WORD,
			 WORDS("scroll", "bounce", "clip", "ellipsis", "wrap") },
	[P_STEP] = { "step", KIND_TIME, 0.01, DAY },
	[P_PAUSE] = { "pause", KIND_TIME, 0, DAY },
	[P_RESTART] = { "restart", KIND_BOOLEAN },
	[P_BLINK] = { "blink", KIND_BOOLEAN },
	[P_VALUE] = { "value", KIND_NUMBER, -LARGEST, LARGEST },
	[P_VALUES] = { "values", KIND_COMPOUND },
	[P_MIN] = { "min", KIND_NUMBER, -LARGEST, LARGEST, .nullable = true },
	[P_MAX] = { "max", KIND_NUMBER, -LARGEST, LARGEST, .nullable = true },
	[P_DIRECTION] = { "direction", KIND_WORD, WORDS("right", "up") },
	[P_FORMAT] = { "format", KIND_TEXT },
	[P_BIG] = { "big", KIND_BOOLEAN },
	[P_PRIORITY] = { "priority", KIND_WORD,
			 WORDS("hidden", "background", "normal", "high", "alert") },
	[P_DURATION] = { "duration", KIND_TIME, 0.01, AGES, .nullable = true },
	[P_TTL] = { "ttl", KIND_TIME, 0.01, AGES, WORDS("auto"), .nullable = true },
	[P_BOUND] = { "bound", KIND_BOOLEAN },
	[P_BACKLIGHT] = { "backlight", KIND_COMPOUND, .nullable = true },
	[P_CURSOR] = { "cursor", KIND_COMPOUND, .nullable = true },
	[P_STYLE] = { "style", KIND_WORD, WORDS("underline", "block", "both") },
	[P_WIDGETS] = { "widgets", KIND_COMPOUND },
	[P_ALL] = { "all", KIND_BOOLEAN },
	[P_CHAR] = { "char", KIND_TEXT },
	[P_DOTS] = { "dots", KIND_COMPOUND },
	[P_ON] = { "on", KIND_BOOLEAN },
	[P_BRIGHTNESS] = { "brightness", KIND_NUMBER, 0, 100 },
	[P_COLOR] = { "color", KIND_COMPOUND },
	[P_EFFECT] = { "effect", KIND_WORD, WORDS("none", "blink", "breathe") },
	[P_PERIOD] = { "period", KIND_TIME, 0.02, DAY },
	[P_FADE] = { "fade", KIND_TIME, 0, DAY },
	[P_CONTRAST] = { "contrast", KIND_NUMBER, 0, 100 },
	[P_EVENTS] = { "events", KIND_COMPOUND, WORDS("frame", "screen", "backlight", "panel") },
};

int param_find(const char *name, uint64_t among)
{
	for (int i = 0; i < PARAM_COUNT; i++)
		if (among & PARAM_BIT(i) && equal(name, param_specs[i].name))
			return i;
	return -1;
}

const char *param_nearest(const char *name, uint64_t among)
{
	struct suggestion suggestion = { .typed = name };

	for (int i = 0; i < PARAM_COUNT; i++)
		if (among & PARAM_BIT(i))
			suggestion_consider(&suggestion, param_specs[i].name);
	return suggestion.nearest;
}

/* The local time, as text or in big digits. */
#include "util/clock.h"
#include "scene/widget/big.h"

enum { FACE_SIZE = 512 };

static void draw(struct pen *pen, const struct widget *clock)
{
	const char *format = widget_get(clock, P_FORMAT).text;
	time_t now = (time_t)(pen->moment.wall / SECOND);
	char face[FACE_SIZE], same_minute[FACE_SIZE];
	struct widget text;

	/* Without this, a change of the time zone would go unnoticed. */
	tzset();
	format_time(face, FACE_SIZE, format, now);
	format_time(same_minute, FACE_SIZE, format, now ^ 1);
	int64_t tick = equal(face, same_minute) ? 60 * SECOND : SECOND;

	pen->next.wall = MIN(pen->next.wall, (pen->moment.wall / tick + 1) * tick);
	if (widget_get(clock, P_BIG).boolean) {
		draw_big_digits(pen, face, widget_get(clock, P_ALIGN).integer);
		return;
	}
	widget_init(&text, "", &text_widget);
	WIDGET_SET(&text, P_TEXT, .text = face);
	widget_set(&text, P_ALIGN, widget_get(clock, P_ALIGN));
	text_widget.draw(pen, &text);
}

const struct widget_type clock_widget = {
	.properties = { { P_FORMAT, { .text = "%H:%M" } }, { P_ALIGN }, { P_BIG } },
	.draw = draw,
};

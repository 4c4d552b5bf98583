#include "scene/pen.h"
#include "util/basics.h"
#include "util/clock.h"

enum { FACE_SIZE = 512 };

static void format_time(char *face, const char *format, time_t time)
{
	struct tm local;

	/* The format is the user's by design, and strftime takes no arguments by it. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	if (!localtime_r(&time, &local) || !strftime(face, FACE_SIZE, format, &local))
		copy_string(face, FACE_SIZE, "");
#pragma GCC diagnostic pop
}

void draw_clock(struct pen *pen, const struct widget *widget)
{
	time_t now = (time_t)(pen->moment.wall / SECOND);
	char face[FACE_SIZE], same_minute[FACE_SIZE];
	struct widget text = *widget;

	/* Or a new time zone would go unnoticed. */
	tzset();
	format_time(face, widget->text, now);
	format_time(same_minute, widget->text, now ^ 1);
	int64_t tick = equal(face, same_minute) ? 60 * SECOND : SECOND;

	pen->next.wall = MIN(pen->next.wall, (pen->moment.wall / tick + 1) * tick);
	text.text = face;
	if (widget->big)
		draw_big(pen, &text);
	else
		draw_text(pen, &text);
}

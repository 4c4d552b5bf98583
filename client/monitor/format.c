#include "monitor/format.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "input/number.h"
#include "util/parse.h"

/* No duration or size is larger, and all that are smaller fit into a long long. */
#define LARGEST 9e18

/* printf alone would round 2.5 down to 2, and write -0.04 as -0.0. */
static void format_rounded(double number, int decimals, struct buffer *out)
{
	char text[DBL_MAX_10_EXP + 16];

	if (number > -1e9 && number < 1e9)
		number *= 1 + 2 * DBL_EPSILON;
	snprintf(text, sizeof text, "%.*f", decimals, number);
	buffer_add(out, text + (*text == '-' && !text[strspn(text, "-0.")]));
}

static void format_rate(double rate, int decimals, struct buffer *out)
{
	static const char units[][5] = { "B/s", "kB/s", "MB/s", "GB/s" };
	size_t unit = 0;

	for (; rate >= 999.5 && unit < COUNT(units) - 1; unit++)
		rate /= 1000;
	format_rounded(rate, decimals == AS_READ ? unit && rate < 9.95 : decimals, out);
	buffer_add(out, units[unit]);
}

static double round_up(double number)
{
	double whole = (double)(long long)number;

	return whole + (whole < number);
}

/* As df -h does, it counts in 1024s and rounds up, with a decimal below 10. */
static void format_bytes(double bytes, int decimals, struct buffer *out)
{
	static const char units[][2] = { "", "K", "M", "G", "T", "P", "E" };
	size_t unit = 0;

	for (; bytes > 1023; unit++)
		bytes /= 1024;
	if (decimals == AS_READ) {
		decimals = unit && round_up(10 * bytes) < 100;
		bytes = decimals ? round_up(10 * bytes) / 10 : round_up(bytes);
	}
	format_rounded(bytes, decimals, out);
	buffer_add(out, units[unit]);
}

static void format_duration(long long seconds, struct buffer *out)
{
	if (seconds >= 3600)
		buffer_printf(out, "%lld:%02lld", seconds / 3600, seconds / 60 % 60);
	else
		buffer_printf(out, "%lld", seconds / 60);
	buffer_printf(out, ":%02lld", seconds % 60);
}

/* What the unit behind the number stands for, as in "8012 kB" and "45.2 Minutes". */
static double factor_in(const char *text, enum unit unit)
{
	static const struct {
		enum unit unit;
		double factor;
		const char *words[6];
	} units[] = {
		{ UNIT_BYTES, 0x1p10, { "K", "kB", "KiB" } },
		{ UNIT_BYTES, 0x1p20, { "M", "MB", "MiB" } },
		{ UNIT_BYTES, 0x1p30, { "G", "GB", "GiB" } },
		{ UNIT_BYTES, 0x1p40, { "T", "TB", "TiB" } },
		{ UNIT_DURATION, 0.001, { "ms" } },
		{ UNIT_DURATION, 60, { "m", "min", "minute", "minutes" } },
		{ UNIT_DURATION, 3600, { "h", "hour", "hours" } },
		{ UNIT_DURATION, 86400, { "d", "day", "days" } },
	};
	const char *rest = text;

	next_number(text, &rest, &(double){ 0 });
	for (size_t i = 0; i < COUNT(units); i++)
		if (units[i].unit == unit &&
		    parse_word(rest + strspn(rest, " "), units[i].words) >= 0)
			return units[i].factor;
	return 1;
}

void value_format(const struct value *value, enum unit unit, int decimals, struct buffer *out)
{
	double number = value->number;

	if (unit && value->number_in_text)
		number *= factor_in(buffer_text(&value->text), unit);
	unit = !unit && value->builtin ? value->builtin->unit : unit;
	bool is_as_read = !unit && (decimals == AS_READ || (value->builtin && isnan(number)));

	if (value->present && is_as_read) {
		buffer_add(out, buffer_text(&value->text));
	} else if (isnan(number) || (unit && fabs(number) > LARGEST)) {
		buffer_add(out, MISSING_TEXT);
	} else if (!unit) {
		format_rounded(number, decimals, out);
	} else if (unit == UNIT_RATE) {
		format_rate(number, decimals, out);
	} else {
		buffer_add(out, number <= -1 ? "-" : "");
		if (unit == UNIT_BYTES)
			format_bytes(fabs(number), decimals, out);
		else
			format_duration((long long)(fabs(number) + 1e-6), out);
	}
}

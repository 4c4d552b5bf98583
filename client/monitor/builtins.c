/* The table of built-in values, and the short ones among their readers. */
#include "monitor/builtins.h"

#include <errno.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

const struct builtin builtins[] = {
	{ "hostname", read_hostname, .is_text = true },
	{ "ip", read_ip, "INTERFACE", .is_text = true },
	{ "cpu", read_cpu },
	{ "memory", read_memory },
	{ "disk", read_disk, "PATH", .may_block = true, .every = 10 },
	{ "free", read_free, "PATH", .may_block = true, .unit = UNIT_BYTES, .every = 10 },
	{ "load", read_load },
	{ "temp", read_temp, "SENSOR", .may_block = true },
	{ "uptime", read_uptime },
	{ "rx", read_rx, "INTERFACE", .unit = UNIT_RATE },
	{ "tx", read_tx, "INTERFACE", .unit = UNIT_RATE },
	{ "wifi", read_wifi, "INTERFACE", .may_block = true },
	{ "time", read_time, "FORMAT" },
	{ "date", read_date, .is_text = true },
	{ "unit", read_unit, "NAME", .needs_argument = true, .may_block = true, .is_text = true },
	{ "" },
};

const struct builtin *builtin_find(const char *name)
{
	size_t length = strcspn(name, ":");

	for (const struct builtin *builtin = builtins; *builtin->name; builtin++)
		if (strncasecmp(name, builtin->name, length) == 0 && !builtin->name[length])
			return builtin;
	return NULL;
}

bool sample_set_number(struct sample *sample, double number, int decimals)
{
	sample->number = number;
	snprintf(sample->text, sizeof sample->text, "%.*f", decimals, number);
	return true;
}

static bool set_percent(struct sample *sample, double part, double whole)
{
	return sample_set_number(sample, (int)(CLAMP(100 * part / whole, 0, 100) + 0.5), 0);
}

bool read_hostname(struct sample *sample, struct error *error)
{
	return gethostname(sample->text, sizeof sample->text) == 0 ||
	       refuse(error, "%s", strerror(errno));
}

bool read_cpu(struct sample *sample, struct error *error)
{
	enum { IDLE = 3, IOWAIT, COLUMNS = 8 }; /* the guests' columns are part of the first two */
	char text[256], *rest = text + strlen("cpu");
	uint64_t busy = 0, total = 0;

	if (!read_small_file(text, sizeof text, error, "%s/proc/stat", sample->root))
		return false;
	for (int column = 0; column < COLUMNS && starts_with(text, "cpu"); column++) {
		uint64_t ticks = strtoull(rest, &rest, 10);

		total += ticks;
		busy += column == IDLE || column == IOWAIT ? 0 : ticks;
	}
	sample->incomplete = !sample->counted_at || total <= sample->counters[1];
	if (!sample->incomplete)
		set_percent(sample, (double)busy - (double)sample->counters[0],
			    (double)(total - sample->counters[1]));
	sample->counters[0] = busy;
	sample->counters[1] = total;
	sample->counted_at = sample->now;
	return true;
}

bool read_memory(struct sample *sample, struct error *error)
{
	char text[256];

	if (!read_small_file(text, sizeof text, error, "%s/proc/meminfo", sample->root))
		return false;
	const char *total = strstr(text, "MemTotal:"), *available = strstr(text, "MemAvailable:");
	double size = total ? strtod(strchr(total, ':') + 1, NULL) : 0;

	if (size <= 0 || !available)
		return refuse(error, "/proc/meminfo lacks MemTotal or MemAvailable");
	return set_percent(sample, size - strtod(strchr(available, ':') + 1, NULL), size);
}

bool read_load(struct sample *sample, struct error *error)
{
	char text[64];

	return read_small_file(text, sizeof text, error, "%s/proc/loadavg", sample->root) &&
	       sample_set_number(sample, strtod(text, NULL), 2);
}

bool read_uptime(struct sample *sample, struct error *error)
{
	char text[64];

	if (!read_small_file(text, sizeof text, error, "%s/proc/uptime", sample->root))
		return false;
	long seconds = strtol(text, NULL, 10), minutes = seconds / 60, hours = minutes / 60;

	sample->number = (double)seconds;
	if (hours >= 24)
		snprintf(sample->text, sizeof sample->text, "%ldd %ldh", hours / 24, hours % 24);
	else if (hours)
		snprintf(sample->text, sizeof sample->text, "%ldh %ldm", hours, minutes % 60);
	else
		snprintf(sample->text, sizeof sample->text, "%ldm", minutes);
	return true;
}

static bool read_clock(struct sample *sample, const char *format, struct error *error)
{
	int64_t now = clock_read(CLOCK_REALTIME);
	time_t second = (time_t)(now / SECOND);
	char next[sizeof sample->text], *end;

	tzset();
	if (!format_time(sample->text, sizeof sample->text, format, second) ||
	    !format_time(next, sizeof next, format, second + 1))
		return refuse(error, "the format gives no text, or too much");
	int64_t unit = equal(sample->text, next) ? 60 * SECOND : SECOND;
	double number = (double)strtoll(sample->text, &end, 10);

	sample->valid_for = unit - now % unit;
	if (!*end)
		sample->number = number;
	return true;
}

bool read_time(struct sample *sample, struct error *error)
{
	return read_clock(sample, *sample->argument ? sample->argument : "%H:%M", error);
}

bool read_date(struct sample *sample, struct error *error)
{
	return read_clock(sample, "%a %-d %b", error);
}

/* The built-in value temp, from the kernel's thermal zones and hwmon devices. */
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <strings.h>

#include "monitor/builtins.h"
#include "util/parse.h"

enum { NAME_SIZE = 64, MOST_DEGREES = 200 };

struct search {
	const char *wanted; /* "" for the CPU's */
	int rank;	    /* of the best so far */
	char path[sizeof((struct sample *)0)->origin];
	char seen[200];
};

/* Any other sensor could be a disk's or a battery's, so it is never taken for the CPU's. */
static int rank_as_cpu(const char *name)
{
	static const char parts[][16] = { "acpitz",	    "aml_thermal", "imx_thermal",
					  "armada_thermal", "soc",	   "bcm2835",
					  "package",	    "cpu",	   "x86_pkg",
					  "zenpower",	    "k10temp",	   "coretemp",
					  "package id" };

	for (size_t rank = COUNT(parts); rank; rank--)
		if (strcasestr(name, parts[rank - 1]))
			return (int)rank;
	return 0;
}

static void consider(struct search *search, const char *name, const char *path)
{
	int rank = *search->wanted ? strcasecmp(name, search->wanted) == 0 : rank_as_cpu(name);

	if (rank > search->rank) {
		search->rank = rank;
		copy_string(search->path, sizeof search->path, path);
	}
}

static void consider_name_in(struct search *search, const char *path, int stem, const char *ending)
{
	size_t used = strlen(search->seen);
	char name[NAME_SIZE];

	if (!read_small_file(name, sizeof name, NULL, "%.*s%s", stem, path, ending))
		return;
	consider(search, name, path);
	if (!strstr(search->seen, name))
		snprintf(search->seen + used, sizeof search->seen - used, "%s%s", used ? ", " : "",
			 name);
}

/* A sensor goes by its zone's type or its device's name, by its label, and by its folder. */
static void consider_sensor(struct search *search, const char *path)
{
	const char *file = strrchr(path, '/') + 1;
	const char *folder = (const char *)memrchr(path, '/', (size_t)(file - path - 1)) + 1;
	bool is_zone = equal(file, "temp");
	char name[NAME_SIZE];

	consider_name_in(search, path, (int)(file - path), is_zone ? "type" : "name");
	if (!is_zone)
		consider_name_in(search, path, (int)(strrchr(path, '_') - path), "_label");
	copy_string(name, MIN(sizeof name, (size_t)(file - folder)), folder);
	consider(search, name, path);
}

static bool find_sensor(struct sample *sample, struct error *error)
{
	/* Of equals the first counts, and glob alone would sort temp10 before temp1. */
	static const char patterns[][32] = { "thermal/thermal_zone?/temp",
					     "thermal/thermal_zone??*/temp", "hwmon/*/temp?_input",
					     "hwmon/*/temp??*_input" };
	struct search search = { sample->argument };

	for (size_t i = 0; i < COUNT(patterns); i++) {
		char pattern[PATH_MAX];
		glob_t found = { 0 };

		snprintf(pattern, sizeof pattern, "%s/sys/class/%s", sample->root, patterns[i]);
		glob(pattern, 0, NULL, &found);
		for (size_t j = 0; j < found.gl_pathc; j++)
			consider_sensor(&search, found.gl_pathv[j]);
		globfree(&found);
	}
	copy_string(sample->origin, sizeof sample->origin, search.path);
	if (!search.rank && !*search.seen)
		return refuse(error, "this machine has no temperature sensor");
	return search.rank || refuse(error, "no sensor is %s; write {temp:SENSOR} with one of: %s",
				     *sample->argument ? "called that" : "the CPU's", search.seen);
}

bool has_cpu_sensor(void)
{
	struct sample sample = { "", "" };
	struct error ignored;

	return find_sensor(&sample, &ignored);
}

bool read_temp(struct sample *sample, struct error *error)
{
	int millidegrees;
	char text[32];

	if (!*sample->origin && !find_sensor(sample, error))
		return false;
	if (!read_small_file(text, sizeof text, error, "%s", sample->origin)) {
		/* A device that comes back may get another number. */
		*sample->origin = '\0';
		return false;
	}
	if (!parse_integer(text, -1000000, 10000000, &millidegrees))
		return refuse(error, "%s holds \"%s\", not a temperature", sample->origin, text);
	/* Some vendors' zones count whole degrees. One that has once given more just nears 0 °C. */
	sample->has_millidegrees |= abs(millidegrees) > MOST_DEGREES;
	if (!sample->has_millidegrees && equal(strrchr(sample->origin, '/'), "/temp"))
		millidegrees *= 1000;
	snprintf(sample->text, sizeof sample->text, "%d",
		 (millidegrees + (millidegrees < 0 ? -500 : 500)) / 1000);
	sample->number = millidegrees / 1000.0;
	return true;
}

#include "host/gpio_find.h"

#include <errno.h>
#include <glob.h>
#include <gpiod.h>
#include <limits.h>
#include <stdio.h>
#include <strings.h>

#include "host/access.h"
#include "util/parse.h"

struct search {
	const char *chip;
	const char (*lines)[GPIO_NAME_SIZE];
	size_t count;
	struct gpio_place *places;
	bool saw_chip, saw_closed_chip;
};

static const char *first_missing(const struct search *search)
{
	for (size_t i = 0; i < search->count; i++)
		if (*search->lines[i] && !*search->places[i].path)
			return search->lines[i];
	return NULL;
}

static void offer(struct search *search, const char *name, const char *path, unsigned offset)
{
	for (size_t i = 0; name && *name && i < search->count; i++) {
		struct gpio_place *place = &search->places[i];

		if (!*place->path && strcasecmp(search->lines[i], name) == 0) {
			copy_string(place->path, sizeof place->path, path);
			place->offset = offset;
		}
	}
}

static void offer_line(struct search *search, struct gpiod_chip *chip, bool on_pi, unsigned offset)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, offset);
	const char *path = gpiod_chip_get_path(chip);
	char name[GPIO_NAME_SIZE];

	if (info)
		offer(search, gpiod_line_info_get_name(info), path, offset);
	gpiod_line_info_free(info);
	snprintf(name, sizeof name, "GPIO%u", offset);
	/* Some device trees of the Raspberry Pi call GPIO2 "SDA1", and so on. */
	if (on_pi)
		offer(search, name, path, offset);
	if (*search->chip)
		offer(search, name + strlen("GPIO"), path, offset);
}

static bool is_wanted_chip(const char *wanted, struct gpiod_chip_info *info)
{
	const char *name = gpiod_chip_info_get_name(info);

	return !*wanted || *wanted == '/' || strcasecmp(wanted, name) == 0 ||
	       equal(wanted, name + strcspn(name, "0123456789")) ||
	       strcasecmp(wanted, gpiod_chip_info_get_label(info)) == 0;
}

static void search_chip(struct search *search, const char *path, struct error *error)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_chip_info *info = chip ? gpiod_chip_get_info(chip) : NULL;

	if (!info && !search->saw_closed_chip) {
		explain_access(error, path, errno);
		search->saw_closed_chip = true;
	}
	if (info && is_wanted_chip(search->chip, info)) {
		bool on_pi = starts_with(gpiod_chip_info_get_label(info), "pinctrl-bcm2");
		size_t lines = gpiod_chip_info_get_num_lines(info);

		search->saw_chip = true;
		for (unsigned offset = 0; offset < lines && first_missing(search); offset++)
			offer_line(search, chip, on_pi, offset);
	}
	gpiod_chip_info_free(info);
	gpiod_chip_close(chip);
}

static void search_all_chips(struct search *search, struct error *error)
{
	glob_t paths;

	if (glob(GPIO_CHIP_PATTERN, 0, NULL, &paths) != 0)
		return;
	for (size_t i = 0; i < paths.gl_pathc && first_missing(search); i++)
		search_chip(search, paths.gl_pathv[i], error);
	globfree(&paths);
}

bool gpio_find(const char *chip, const char (*lines)[GPIO_NAME_SIZE], size_t count,
	       struct gpio_place *places, struct error *error)
{
	struct search search = { .chip = chip, .lines = lines, .count = count, .places = places };

	if (*chip == '/')
		search_chip(&search, chip, error);
	else
		search_all_chips(&search, error);
	if (!first_missing(&search))
		return true;
	if (search.saw_closed_chip && !(search.saw_chip && *chip)) {
		error_prefix(error, "looking for the line %s: ", first_missing(&search));
		return false;
	}
	if (!search.saw_chip)
		return fail(error, ERROR_OFFLINE,
			    "there is no GPIO chip %s; lcdd --probe lists them",
			    *chip ? chip : "at " GPIO_CHIP_PATTERN);
	return fail(error, ERROR_OFFLINE, "%s has no line %s; gpioinfo lists them",
		    *chip ? chip : "this board", first_missing(&search));
}

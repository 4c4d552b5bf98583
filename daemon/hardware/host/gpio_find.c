#include "hardware/host/gpio_find.h"

#include <ctype.h>
#include <glob.h>
#include <stdint.h>
#include <stdio.h>
#include <strings.h>

#include "hardware/host/raspberry_pi.h"
#include "util/parse.h"
#include "util/small_file.h"

enum { NO_LINE = -1 };

/* One that is reached through a link as well is listed only once. */
static struct known_chip *add_chip(struct gpio_chips *list, const char *path, struct error *error)
{
	struct gpio_chip chip;

	if (!gpio_chip_read(&chip, path, error))
		return NULL;
	for (size_t i = 0; i < list->count; i++)
		if (equal(list->chips[i].chip.name, chip.name))
			return &list->chips[i];
	list->chips = must(reallocarray(list->chips, list->count + 1, sizeof *list->chips));
	list->chips[list->count] = (struct known_chip){ chip };
	list->has_pi_header |= pi_is_header_chip(chip.label);
	return &list->chips[list->count++];
}

static void gpio_chips_list(struct gpio_chips *list)
{
	struct error later;
	glob_t paths;

	if (list->is_listed || glob(GPIO_CHIP_PATTERN, 0, NULL, &paths) != 0)
		return;
	list->is_listed = true;
	for (size_t i = 0; i < paths.gl_pathc; i++)
		if (!add_chip(list, paths.gl_pathv[i], list->incomplete ? &later : &list->error))
			list->incomplete = true;
	globfree(&paths);
}

void gpio_chips_free(struct gpio_chips *list)
{
	for (size_t i = 0; i < list->count; i++)
		free(list->chips[i].names);
	free(list->chips);
}

static int line_by_name(struct known_chip *known, const char *name, bool first_word)
{
	size_t length = strlen(name);

	if (!known->names)
		known->names = gpio_chip_line_names(&known->chip);
	for (unsigned offset = 0; offset < known->chip.line_count; offset++) {
		const char *text = known->names[offset].text;

		if (strncasecmp(text, name, length) == 0 &&
		    text[length] == (first_word ? ' ' : '\0'))
			return (int)offset;
	}
	return NO_LINE;
}

/* Each of the following reads a line's name in one way, and gives its offset on the chip. */

static int as_kernel_name(struct known_chip *known, const char *line)
{
	struct pi_pin pin = pi_pin_parse(line);
	int offset = line_by_name(known, line, false);

	/* Some device trees of the Raspberry Pi call GPIO2 "SDA1", and so on. */
	if (offset == NO_LINE && pin.numbering == PI_GPIO && pi_is_header_chip(known->chip.label))
		return pin.gpio;
	return offset;
}

/* A BeagleBone has names such as "P9_14 [ehrpwm1a]". */
static int as_first_word(struct known_chip *known, const char *line)
{
	return line_by_name(known, line, true);
}

/* The Pi's offsets are used on a Pi only: elsewhere they can be lines of the eMMC. */
static int as_numbered_pin(struct known_chip *known, const char *line)
{
	struct pi_pin pin = pi_pin_parse(line);
	char name[GPIO_NAME_SIZE];

	if (pi_is_header_chip(known->chip.label))
		return MAX(pin.gpio, NO_LINE);
	if (pin.numbering != PI_GPIO && pin.numbering != PI_HEADER)
		return NO_LINE;
	snprintf(name, sizeof name, "%s%d", pin.numbering == PI_GPIO ? "GPIO" : "PIN_", pin.number);
	return line_by_name(known, name, false);
}

/* GPIO3_C1 is line 8 * 2 + 1 of the chip labelled gpio3. */
static int as_rockchip_name(struct known_chip *known, const char *line)
{
	const char *label = known->chip.label;

	if (!starts_with(label, "gpio") || strlen(label) != 5 || strlen(line) != 8 ||
	    strncasecmp(line, label, 5) != 0 || line[5] != '_')
		return NO_LINE;
	int group = toupper((unsigned char)line[6]) - 'A', bit = line[7] - '0';

	return group >= 0 && group < 4 && bit >= 0 && bit < 8 ? 8 * group + bit : NO_LINE;
}

/* PG7 is line 32 * 6 + 7. The banks from PL on have a chip of their own. */
static int as_allwinner_name(struct known_chip *known, const char *line)
{
	static const struct {
		char label[16], first, last;
	} chips[] = {
		{ "1c20800.pinctrl", 'A', 'K' },
		{ "300b000.pinctrl", 'A', 'K' },
		{ "1f02c00.pinctrl", 'L', 'N' },
		{ "7022000.pinctrl", 'L', 'N' },
	};
	int number;

	if (toupper((unsigned char)line[0]) != 'P' || !line[1] ||
	    !isdigit((unsigned char)line[2]) || !parse_integer(line + 2, 0, 31, &number))
		return NO_LINE;
	int bank = toupper((unsigned char)line[1]);

	for (size_t i = 0; i < COUNT(chips); i++)
		if (equal(known->chip.label, chips[i].label) && bank >= chips[i].first &&
		    bank <= chips[i].last)
			return 32 * (bank - chips[i].first) + number;
	return NO_LINE;
}

static int as_offset(struct known_chip *known, const char *line)
{
	int offset = NO_LINE;

	parse_integer(line, 0, INT16_MAX, &offset);
	return offset;
}

/* What the kernel calls a line wins over any other reading, on whichever chip. */
static int (*const readings[])(struct known_chip *known, const char *line) = {
	as_kernel_name,	  as_first_word,     as_numbered_pin,
	as_rockchip_name, as_allwinner_name, as_offset,
};

/*
 * Marks the chips that `name` means: all, those with that label, which need not be unique, or the
 * one with that number, path or name under /dev, which may be a link.
 */
static bool choose_chips(struct gpio_chips *list, const char *name, struct error *error)
{
	char path[GPIO_CHIP_SIZE];
	bool any = false;

	for (size_t i = 0; i < list->count; i++) {
		struct known_chip *each = &list->chips[i];

		each->is_chosen = !*name || strcasecmp(name, each->chip.name) == 0 ||
				  strcasecmp(name, each->chip.label) == 0;
		any |= each->is_chosen;
	}
	if (any)
		return true;
	bool is_number = !name[strspn(name, "0123456789")];

	snprintf(path, sizeof path, "%s%s",
		 *name == '/' ? ""
		 : is_number  ? "/dev/gpiochip"
			      : "/dev/",
		 name);
	struct known_chip *added = *name ? add_chip(list, path, error) : NULL;

	if (added)
		added->is_chosen = true;
	if (added || *name == '/')
		return added;
	if (list->incomplete)
		*error = list->error;
	else
		error_set(error, ERROR_OFFLINE, "there is no GPIO chip %s; lcdd --probe lists them",
			  *name ? name : "at " GPIO_CHIP_PATTERN);
	return false;
}

static bool search(struct gpio_chips *list, bool has_chip_name, const char *line,
		   struct gpio_place *place)
{
	for (size_t reading = 0; reading < COUNT(readings); reading++) {
		for (size_t i = 0; i < list->count; i++) {
			const struct gpio_chip *chip = &list->chips[i].chip;

			if (!list->chips[i].is_chosen ||
			    (readings[reading] == as_offset && !has_chip_name))
				continue;
			int offset = readings[reading](&list->chips[i], line);

			if (offset == NO_LINE || (unsigned)offset >= chip->line_count)
				continue;
			copy_string(place->path, sizeof place->path, chip->path);
			place->offset = (unsigned)offset;
			place->is_on_pi_header_chip = pi_is_header_chip(chip->label);
			place->posts_writes = equal(chip->label, PI_5_GPIO_LABEL);
			return true;
		}
	}
	return false;
}

static bool find_on(struct gpio_chips *list, const char *chip, const char *line,
		    struct gpio_place *place, struct error *error)
{
	bool has_chip = choose_chips(list, chip, error);

	if (has_chip && search(list, *chip, line, place))
		return true;
	if (has_chip && list->incomplete && !*chip)
		*error = list->error;
	else if (has_chip && pi_pin_parse(line).numbering > PI_GPIO && !list->has_pi_header)
		return fail(
			error, ERROR_OFFLINE,
			"%s is a Raspberry Pi's name for a line, and this board is none; give a name from gpioinfo, or CHIP:OFFSET",
			line);
	else if (has_chip)
		return fail(error, ERROR_OFFLINE, "%s has no line %s; gpioinfo lists them",
			    *chip ? chip : "this board", line);
	if (list->incomplete)
		error_prefix(error, "looking for the line %s: ", line);
	return false;
}

/* A label may have colons of its own, so CHIP:OFFSET is split at the last. */
bool gpio_find_line(struct gpio_chips *list, const char *chip, const char *line,
		    struct gpio_place *place, struct error *error)
{
	const char *colon = strrchr(line, ':');
	char own_chip[GPIO_NAME_SIZE];

	if (starts_with(line, PLACEHOLDER))
		return fail(
			error, ERROR_OFFLINE,
			"no panel is set up yet; run sudo lcdd --setup, or put your wiring into the config");
	gpio_chips_list(list);
	if (find_on(list, chip, line, place, error))
		return true;
	if (!colon || colon == line || !colon[1])
		return false;
	copy_string(own_chip, (size_t)(colon - line) + 1, line);
	return find_on(list, own_chip, colon + 1 + strspn(colon + 1, " "), place, error);
}

bool gpio_find(const char *chip, const char (*lines)[GPIO_NAME_SIZE], size_t count,
	       struct gpio_place *places, struct error *error)
{
	struct gpio_chips list = { 0 };
	bool found = true;

	for (size_t i = 0; i < count && found; i++)
		found = !*lines[i] || gpio_find_line(&list, chip, lines[i], &places[i], error);
	gpio_chips_free(&list);
	return found;
}

int gpio_pi_number(struct gpio_chips *list, const char *chip, const char *line)
{
	struct pi_pin pin = pi_pin_parse(line);
	struct gpio_place place = { 0 };
	struct error ignored;

	if (pin.numbering != PI_NOT_NUMBERED)
		return MAX(pin.gpio, NO_LINE);
	gpio_find_line(list, chip, line, &place, &ignored);
	return place.is_on_pi_header_chip ? (int)place.offset : NO_LINE;
}

bool gpio_has_line_named(struct gpio_chips *list, const char *name)
{
	gpio_chips_list(list);
	for (size_t i = 0; i < list->count; i++)
		if (line_by_name(&list->chips[i], name, false) != NO_LINE)
			return true;
	return false;
}

enum host_board host_board(struct gpio_chips *list)
{
	static const char maker[] = "raspberrypi,";
	char names[256] = "";
	bool has_tree = read_small_file(names, sizeof names, NULL,
					"/sys/firmware/devicetree/base/compatible");

	gpio_chips_list(list);
	if (list->has_pi_header || memmem(names, sizeof names, maker, strlen(maker)))
		return HOST_RASPBERRY_PI;
	return has_tree || list->count ? HOST_OTHER : HOST_UNKNOWN;
}

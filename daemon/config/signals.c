/* The keys that [gpio] and [i2c] share: those for the signals on the panel's row of pins. */
#include <stdio.h>

#include "config/sections.h"
#include "hardware/host/raspberry_pi.h"
#include "util/parse.h"

/* Each of a section's keys for pins, counted from its key for RS. */
enum {
	DATA_KEY = GPIO_DATA - GPIO_RS,
	READ_KEY = GPIO_READ - GPIO_RS,
	D0_KEY = GPIO_D0 - GPIO_RS,
	DB0_KEY = GPIO_DB0 - GPIO_RS,
};

static bool is_grounded(struct loader *loader, const char *value)
{
	static const char *const words[] = { "",    "none",   "no",	  "off",
					     "gnd", "ground", "grounded", NULL };

	return parse_word(value, words) >= 0 || (pi_pin_parse(value).gpio == PI_GROUND &&
						 !gpio_has_line_named(&loader->chips, value));
}

/* A list is split at blanks too, which cuts "GPIO 25" in two. */
struct list pin_list_value(const struct entries *entries, enum key key)
{
	const struct list words = list_value(entries, key);
	struct list list = { words.count };

	for (int from = 0, to = 0; from < MIN(words.count, LIST_MAX); from++, to++) {
		char *item = list.items[to];

		snprintf(item, ITEM_SIZE, "%s %s", words.items[from],
			 from + 1 < LIST_MAX ? words.items[from + 1] : "");
		bool joins = pi_pin_parse(item).numbering != PI_NOT_NUMBERED;

		if (!joins)
			copy_string(item, ITEM_SIZE, words.items[from]);
		from += joins;
		list.count -= joins;
	}
	return list;
}

static void collect_data_list(struct entries *entries, enum key key, struct given_pins *pins)
{
	struct list *list = &pins->data;

	*list = pin_list_value(entries, key);
	if (list->count != 4 && list->count != 8) {
		mistake(entries, key, "give 4 pins (DB4 to DB7) or 8 (DB0 to DB7), not %d",
			list->count);
		return;
	}
	for (int i = 0; i < list->count; i++)
		pins->of[SIGNALS - list->count + i] = (struct given_pin){ key, list->items[i] };
}

/* DB0 to DB3 are left open on a 4-bit bus, and may be given as such. */
static void collect_data_keys(struct loader *loader, enum key first, struct given_pins *pins)
{
	struct entries *entries = loader->entries;

	for (int bit = 0; bit < 8; bit++) {
		enum key d = first + D0_KEY + bit, db = first + DB0_KEY + bit;
		enum key key = entries->values[db] ? db : d;

		if (!entries->values[key] || (bit < 4 && is_grounded(loader, entries->values[key])))
			continue;
		if (entries->values[first + DATA_KEY])
			mistake(entries, key,
				"data names the data pins already; remove one of the two");
		else if (entries->values[d] && entries->values[db])
			mistake(entries, db, "d%d is the same pin; remove one of the two", bit);
		else
			pins->of[DB0 + bit] = (struct given_pin){ key, entries->values[key] };
	}
}

/* A backpack's board has its own DB4 to DB7 for those that are not given. */
static void check_data_keys(struct loader *loader, enum key first, const struct given_pins *pins)
{
	int low = 0, high = 0;

	for (int i = 0; i < 4; i++) {
		low += pins->of[DB0 + i].text != NULL;
		high += pins->of[DB4 + i].text != NULL;
	}
	if (low == 4 && high == 0) {
		mistake(loader->entries, pins->of[DB0].key,
			"with four data wires the panel's pins are DB4 to DB7; write d4 to d7 in place of d0 to d3");
		return;
	}
	for (int signal = low ? DB0 : DB4; signal < SIGNALS; signal++)
		if (!pins->of[signal].text && (low || (high && !loader->board)))
			mistake(loader->entries, first + D0_KEY + signal - DB0,
				"this key is missing; give d4 to d7, or d0 to d7");
}

void collect_pins(struct loader *loader, enum key first, struct given_pins *pins)
{
	struct entries *entries = loader->entries;

	memset(pins->of, 0, sizeof pins->of);
	for (int signal = RS; signal < DB0; signal++) {
		const char *value = entries->values[first + signal];

		if (value && !((signal == RW || signal == E2) && is_grounded(loader, value)))
			pins->of[signal] = (struct given_pin){ first + signal, value };
	}
	if (entries->values[first + DATA_KEY])
		collect_data_list(entries, first + DATA_KEY, pins);
	collect_data_keys(loader, first, pins);
	check_data_keys(loader, first, pins);
	loader->config->panel.wiring.eight_bit = pins->of[DB0].text;
}

void check_reading_and_enables(struct loader *loader, enum key first, const struct given_pins *pins,
			       bool has_rw)
{
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	bool needs_e2 = geometry_controllers(&config->panel.geometry) == 2;

	config->panel.wiring.read = boolean_value(entries, first + READ_KEY, false);
	if (config->panel.wiring.read && !has_rw)
		mistake(entries, first + READ_KEY,
			"reading needs rw, which is grounded or not given; wire it, or set read = no");
	if (!config->model || loader->source->simulate)
		return;
	if (needs_e2 && !pins->of[E2].text)
		mistake(entries, entries->values[first + E2] ? first + E2 : PANEL_MODEL,
			"a 40x4 has two controllers; give the second enable pin as e2 under [%s]",
			section_name(first));
	if (!needs_e2 && pins->of[E2].text)
		mistake(entries, first + E2,
			"only a 40x4 has a second enable pin; remove e2, or correct the model");
}

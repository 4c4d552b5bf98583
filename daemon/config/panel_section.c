/* [panel] and [display] */
#include <limits.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "config/sections.h"
#include "scene/font/font.h"
#include "util/parse.h"
#include "util/suggest.h"

/* NULL if it is unknown. */
static const struct model *choose_model(struct loader *loader)
{
	const char *name = loader->entries->values[PANEL_MODEL];
	const struct model *model = NULL;
	struct error error;

	if (name && !(model = model_find(name, &error)))
		mistake(loader->entries, PANEL_MODEL, "%s", error.message);
	if (loader->source->model)
		return loader->source->model;
	if (!name && loader->source->simulate)
		return model_find("20x4", &error);
	if (!name)
		mistake(loader->entries, PANEL_MODEL, "[panel] needs this key, as in model = 16x2");
	return model;
}

static bool take_addresses(struct geometry *geometry, const struct list *list, int base,
			   struct error *error)
{
	for (int i = 0; i < list->count; i++) {
		const char *item = list->items[i];
		char *end;
		long address = strtol(item, &end, strncasecmp(item, "0x", 2) == 0 ? 16 : base);

		if (*end || end == item || address < 0 || address > 0xff)
			return refuse(error, "\"%s\" is no address; give ones such as 0x00, 0x40",
				      item);
		/* Tutorials give the instruction that sets the address: 0xC0 for 0x40. */
		geometry->starts[i] = (int)address & ~HD44780_DDRAM_ADDRESS;
	}
	return geometry_check(geometry, error);
}

/* Data sheets print the addresses in hexadecimal without saying so. */
static void load_row_addresses(struct entries *entries, struct geometry *geometry)
{
	struct list list = list_value(entries, PANEL_ROW_ADDRESSES);
	struct error error, ignored;

	if (!entries->values[PANEL_ROW_ADDRESSES])
		return;
	if (list.count != geometry->rows && list.count != geometry_strips(geometry))
		mistake(entries, PANEL_ROW_ADDRESSES,
			"give one address for each of the %d rows, not %d", geometry->rows,
			list.count);
	else if (!take_addresses(geometry, &list, 10, &error) &&
		 !take_addresses(geometry, &list, 16, &ignored))
		mistake(entries, PANEL_ROW_ADDRESSES, "%s", error.message);
}

static void load_geometry(struct entries *entries, const struct model *model, bool tall,
			  struct geometry *geometry)
{
	geometry_init(geometry, model->cols, model->rows, model->split);
	geometry->font_5x10 = tall;
	if (tall && geometry->two_lines)
		mistake(entries, PANEL_FONT,
			"5x10 needs a panel that is driven as one line (8x1, 16x1-linear, 20x1); use 5x8");
	load_row_addresses(entries, geometry);
}

const struct model *module_of(const struct loader *loader)
{
	const struct model *model = loader->config->model;

	return model && equal(model->controller, loader->config->panel.controller.type->name)
		       ? model
		       : NULL;
}

static struct word_list list_controllers(void)
{
	const char *names[16] = { 0 };

	for (size_t i = 0; controllers[i] && i + 1 < COUNT(names); i++)
		names[i] = controllers[i]->name;
	return list_words(names);
}

static const struct controller *choose_controller(struct loader *loader)
{
	const struct model *model = loader->config->model;
	const char *text = loader->entries->values[PANEL_CONTROLLER];
	const struct controller *of_model = model ? controller_find(model->controller) : NULL;
	const struct controller *given = text ? controller_find(text) : NULL;

	loader->wiring_is_unknown |= text ? !given : !model && loader->entries->values[PANEL_MODEL];
	if (text && !given)
		wrong_value(loader->entries, PANEL_CONTROLLER, list_controllers().text);
	else if (given && of_model && given != of_model)
		mistake(loader->entries, PANEL_CONTROLLER,
			"the %s has the controller %s; remove this line, or write model = %dx%d",
			model->name, of_model->name, model->cols, model->rows);
	return of_model ? of_model : given ? given : &hd44780;
}

/* The booster doubles the supply, and is only for 2.7 to 3.5 V. */
static bool needs_booster(struct entries *entries)
{
	const char *text = entries->values[PANEL_SUPPLY];
	double volts = 3.3;

	if (text && strcasecmp(text, "3v3") != 0 &&
	    !(parse_quantity(text, "V", &volts) &&
	      ((volts >= 2.7 && volts <= 3.5) || (volts >= 4.5 && volts <= 5.5))))
		wrong_value(entries, PANEL_SUPPLY, "3.3 or 5");
	return volts <= 3.5;
}

static void load_rom(struct loader *loader)
{
	struct config *config = loader->config;
	const struct controller *controller = config->panel.controller.type;
	const char *tables[FONT_TABLES + 1] = { 0 };

	config->rom = word_value(loader->entries, PANEL_ROM, rom_names,
				 parse_word(controller->roms[0], rom_names));
	if (!*controller->roms[1])
		return;
	for (int i = 0; i < FONT_TABLES && *controller->roms[i]; i++)
		tables[i] = controller->roms[i];
	int table = parse_word(rom_names[config->rom], tables);

	if (table < 0)
		mistake(loader->entries, PANEL_ROM, "a %s has no font table like %s; give %s",
			controller->name, rom_names[config->rom], list_words(tables).text);
	config->panel.controller.font_table = MAX(table, 0);
}

static int load_slots(struct entries *entries)
{
	const char *text = entries->values[PANEL_SLOTS];
	int slots = GLYPH_SLOTS;

	if (text && is_off(text))
		return 0;
	if (text && !parse_integer(text, 1, GLYPH_SLOTS, &slots))
		wrong_value(entries, PANEL_SLOTS, "a whole number from 0 to 8");
	return slots;
}

void load_panel(struct loader *loader)
{
	static const char *const fonts[] = { "5x8", "5x10", NULL };
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	struct controller_settings *controller = &config->panel.controller;
	bool tall = word_value(entries, PANEL_FONT, fonts, 0) == 1;

	config->model = choose_model(loader);
	controller->type = choose_controller(loader);
	controller->booster = needs_booster(entries);
	controller->oscillator_khz =
		(int)number_value(entries, PANEL_OSCILLATOR_KHZ, (struct range){ 10, 1000, "kHz" },
				  controller->type->timing.slowest_khz);
	if (tall && !controller->type->has_5x10)
		mistake(entries, PANEL_FONT, "the %s has no such font; use 5x8",
			controller->type->name);
	if (config->model)
		load_geometry(entries, config->model, tall && controller->type->has_5x10,
			      &config->panel.geometry);
	load_rom(loader);
	config->slots = load_slots(entries);
	config->repair = interval_value(entries, PANEL_REPAIR, 10 * SECOND);
}

static void warn_of_unshown(struct loader *loader, enum key key, const char *text)
{
	struct buffer unshown = { 0 };

	font_unshown(&(struct font){ loader->config->rom }, text, &unshown);
	if (unshown.length)
		warning(loader->entries, key,
			"the panel has no form for \"%.60s\", and shows ? unless lcdctl glyph defines one",
			unshown.data);
	buffer_free(&unshown);
}

static void load_message(struct loader *loader, enum key key, char text[MESSAGE_TEXT_SIZE])
{
	text_value(loader->entries, key, text, MESSAGE_TEXT_SIZE);
	for (char *escape; (escape = strstr(text, "\\n"));) {
		*escape = '\n';
		memmove(escape + 1, escape + 2, strlen(escape + 2) + 1);
	}
	warn_of_unshown(loader, key, text);
}

void load_display(struct loader *loader)
{
	static const char *const exits[] = { "clear", "keep", NULL };
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	char host[HOST_NAME_MAX + 1] = "";

	gethostname(host, sizeof host - 1);
	snprintf(config->greeting, sizeof config->greeting, "lcdd%c%s",
		 config->panel.geometry.rows > 1 ? '\n' : ' ', host);
	load_message(loader, DISPLAY_GREETING, config->greeting);
	load_message(loader, DISPLAY_FAREWELL, config->farewell);
	config->keep_at_exit = word_value(entries, DISPLAY_EXIT, exits, 0) == 1;
	config->rotate = duration_value(entries, DISPLAY_ROTATE, 4 * SECOND);
}

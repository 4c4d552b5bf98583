/* [panel] and [display] */
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "config/sections.h"

enum { SLOWEST_IN_SPECIFICATION_KHZ = 190 };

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

		if (*end || end == item || address < 0 || address > 0x7f)
			return refuse(error, "\"%s\" is no address; give ones such as 0x00, 0x40",
				      item);
		geometry->starts[i] = (int)address;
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

void load_panel(struct loader *loader)
{
	static const char *const fonts[] = { "5x8", "5x10", NULL };
	struct entries *entries = loader->entries;
	struct config *config = loader->config;
	bool tall = word_value(entries, PANEL_FONT, fonts, 0) == 1;

	config->model = choose_model(loader);
	if (config->model)
		load_geometry(entries, config->model, tall, &config->panel.geometry);
	config->rom = word_value(entries, PANEL_ROM, rom_names, ROM_A00);
	config->panel.wiring.oscillator_khz =
		(int)number_value(entries, PANEL_OSCILLATOR_KHZ, (struct range){ 10, 1000, "kHz" },
				  SLOWEST_IN_SPECIFICATION_KHZ);
	config->repair = interval_value(entries, PANEL_REPAIR, 10 * SECOND);
}

static void load_message(struct entries *entries, enum key key, char text[MESSAGE_TEXT_SIZE])
{
	text_value(entries, key, text, MESSAGE_TEXT_SIZE);
	for (char *escape; (escape = strstr(text, "\\n"));) {
		*escape = '\n';
		memmove(escape + 1, escape + 2, strlen(escape + 2) + 1);
	}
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
	load_message(entries, DISPLAY_GREETING, config->greeting);
	load_message(entries, DISPLAY_FAREWELL, config->farewell);
	config->keep_at_exit = word_value(entries, DISPLAY_EXIT, exits, 0) == 1;
	config->rotate = duration_value(entries, DISPLAY_ROTATE, 4 * SECOND);
}

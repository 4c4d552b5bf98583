/* The choice of a bus. */
#include "config/sections.h"

/* Of those that can drive the controller, it is the last whose section has a key, or else the
 * first. */
static const struct bus_config *const buses[] = { &gpio_config, &backpack_config,
						  &native_i2c_config, &serial_config };

bool has_any_key(const struct entries *entries, enum section section, enum key from)
{
	for (enum key key = from; key < KEY_COUNT; key++)
		if (entries->values[key] && key_specs[key].section == (int)section)
			return true;
	return false;
}

void refuse_keys(struct entries *entries, enum key first, enum key last, const char *message)
{
	for (enum key key = first; key <= last; key++)
		if (entries->values[key])
			mistake(entries, key, "%s", message);
}

/* The section that [panel] bus names, or SECTION_PANEL if it names none. */
static enum section named_section(struct entries *entries)
{
	const char *names[SECTION_COUNT] = { 0 };

	for (size_t i = 0; i < COUNT(buses); i++)
		names[buses[i]->section - SECTION_GPIO] = section_specs[buses[i]->section].name;
	return SECTION_GPIO + word_value(entries, PANEL_BUS, names, SECTION_PANEL - SECTION_GPIO);
}

static const struct bus_config *choose_bus(struct entries *entries,
					   const struct controller *controller)
{
	enum section named = named_section(entries);
	unsigned port = controller->protocol	  ? PORT_SERIAL
			: controller->i2c_address ? PORT_I2C
						  : PORT_PARALLEL;
	const struct bus_config *chosen = NULL;

	for (size_t i = 0; i < COUNT(buses); i++) {
		if (!(buses[i]->ports & port))
			continue;
		if (buses[i]->section == named)
			return buses[i];
		if (!chosen || has_any_key(entries, buses[i]->section, 0))
			chosen = buses[i];
	}
	if (chosen && named != SECTION_PANEL)
		mistake(entries, PANEL_BUS, "the %s is driven through %s; remove this line",
			controller->name, chosen->route);
	return chosen ? chosen : &gpio_config;
}

void load_wiring(struct loader *loader)
{
	struct panel_settings *panel = &loader->config->panel;

	loader->config->bus = choose_bus(loader->entries, panel->controller.type);
	text_value(loader->entries, GPIO_CHIP, loader->gpio_chip, sizeof loader->gpio_chip);
	loader->config->bus->load(loader);
	if (panel->controller.font_table % 2 && !panel->wiring.eight_bit &&
	    !loader->source->simulate)
		warning(loader->entries, PANEL_ROM,
			"the data sheet allows this font table only with eight data wires; other drivers use it with four, so try it");
	panel->wiring.type = loader->source->simulate ? BUS_SIMULATOR : loader->config->bus->type;
}

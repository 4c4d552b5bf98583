/* Plans and runs the operations for each of a panel's controllers, and sets its light. */
#include "hardware/panel/driver.h"

static uint8_t function_set(const struct panel_settings *settings)
{
	return (uint8_t)(HD44780_FUNCTION | (settings->wiring.eight_bit ? HD44780_EIGHT_BIT : 0) |
			 (settings->geometry.two_lines ? HD44780_TWO_LINES : 0) |
			 (settings->geometry.font_5x10 ? HD44780_FONT_5X10 : 0));
}

static struct plan *begin_plan(struct panel *panel, int controller)
{
	struct plan *plan = &panel->plan;

	plan->geometry = &panel->settings.geometry;
	plan->jump_cost = panel->bus->jump_cost;
	plan->write_cost = panel->bus->write_cost;
	plan->shadow = &panel->shadows[controller];
	plan->list.settings = &panel->settings.controller;
	plan->list.controller = (uint8_t)controller;
	plan->list.function = function_set(&panel->settings);
	plan->list.count = 0;
	return plan;
}

static bool run_plan(struct panel *panel, struct error *error)
{
	struct op_list *list = &panel->plan.list;

	if (list->count && !panel->bus->kind->run(panel->bus, list->ops, list->count, error))
		return false;
	for (size_t i = 0; i < list->count; i++) {
		if (list->ops[i].kind == OP_WRITE)
			panel->counters.data_writes++;
		else if (list->ops[i].kind == OP_READ)
			panel->counters.reads++;
		else
			panel->counters.instructions++;
	}
	return true;
}

/* A light chip that does not answer is no failure of the panel. It is looked for again later. */
static bool show_light(struct panel *panel, const struct frame *frame)
{
	if (light_chip_show(&panel->light_chip, &panel->settings.light_chip,
			    panel->settings.wiring.i2c.path, &frame->levels, &panel->light_error)) {
		*panel->light_error.message = '\0';
		panel->light_retry = (struct retry){ 0 };
	} else {
		error_prefix(&panel->light_error, "backlight: ");
		retry_later(&panel->light_retry);
	}
	panel->bus->due = panel->light_retry.at;
	return !panel->bus->due;
}

static bool draw(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct bus *bus = panel->bus;
	bool changed = false;

	if (bus->kind->light && !bus->kind->light(bus, frame->levels.lit, error))
		return false;
	for (int i = 0; i < geometry_controllers(&panel->settings.geometry); i++) {
		struct plan *plan = begin_plan(panel, i);

		plan_contrast(plan, contrast_of(&panel->settings, frame));
		plan_frame(plan, &frame->image);
		if (!run_plan(panel, error))
			return false;
		changed |= plan->list.count > 0;
	}
	panel->counters.frames += changed;
	/* A light chip that comes back has lost power, and so has the controller beside it. */
	if (bus->due && bus->due <= clock_now())
		bus->out_of_step = show_light(panel, frame);
	else if (panel->settings.light_chip.colors && !bus->due)
		show_light(panel, frame);
	return !bus->out_of_step || fail(error, ERROR_OFFLINE, "the panel has lost power");
}

static bool read_back(struct panel *panel, int controller, struct verify_result *result,
		      struct error *error)
{
	uint64_t reads = panel->counters.reads;

	plan_read_back(begin_plan(panel, controller));
	if (!run_plan(panel, error))
		return false;
	result->checked += (int)(panel->counters.reads - reads);
	result->wrong += plan_take_read_back(&panel->plan);
	return true;
}

static bool restore(struct panel *panel, const struct frame *frame, struct verify_result *result,
		    struct error *error)
{
	struct bus *bus = panel->bus;

	if (bus->kind->prepare && !bus->kind->prepare(bus, error))
		return false;
	bus->out_of_step = false;
	if (!bus->reads)
		result = NULL;
	for (int i = 0; i < geometry_controllers(&panel->settings.geometry); i++) {
		if (!result)
			shadow_forget(&panel->shadows[i]);
		plan_start(begin_plan(panel, i), panel->next_start,
			   contrast_of(&panel->settings, frame));
		if (!run_plan(panel, error) || (result && !read_back(panel, i, result, error)))
			return false;
	}
	panel->next_start = START_REPAIR;
	panel->light_chip.is_set_up = false;
	bus->due = 0;
	return draw(panel, frame, error);
}

const struct panel_driver instruction_driver = { draw, restore };

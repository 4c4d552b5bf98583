#include "hardware/panel/panel.h"

static uint8_t function_set(const struct panel_settings *settings)
{
	return (uint8_t)(HD44780_FUNCTION | (settings->wiring.eight_bit ? HD44780_EIGHT_BIT : 0) |
			 (settings->geometry.two_lines ? HD44780_TWO_LINES : 0) |
			 (settings->geometry.font_5x10 ? HD44780_FONT_5X10 : 0));
}

/* Always 0 for a controller that has no contrast of its own. */
static int contrast_of(const struct panel_settings *settings, const struct frame *frame)
{
	uint32_t steps = (uint32_t)settings->controller.type->contrast_steps;

	return (int)((frame->levels.duty[CONTRAST] * steps + FULL_DUTY / 2) / FULL_DUTY);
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

bool panel_lacks_light(const struct panel *panel)
{
	return panel->settings.light_chip.colors && !panel->light_chip.variant;
}

bool panel_show_light(struct panel *panel, const struct frame *frame)
{
	if (light_chip_show(&panel->light_chip, &panel->settings.light_chip,
			    panel->settings.wiring.i2c.path, &frame->levels, &panel->light_error))
		return true;
	error_prefix(&panel->light_error, "backlight: ");
	return false;
}

const char *panel_notice(const struct panel *panel)
{
	if (panel->bus->notice)
		return panel->bus->notice;
	return panel_lacks_light(panel) ? panel->light_error.message : "";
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
	if (panel->light_chip.variant)
		panel_show_light(panel, frame);
	return true;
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

/* If `result` is NULL, nothing is read and all is rewritten. */
static bool restore(struct panel *panel, const struct frame *frame, struct verify_result *result,
		    struct error *error)
{
	struct bus *bus = panel->bus;
	bool looks_for_light = panel_lacks_light(panel);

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
	light_chip_forget(&panel->light_chip);
	if (!draw(panel, frame, error))
		return false;
	if (looks_for_light)
		panel_show_light(panel, frame);
	return true;
}

/* After a failure: initialises a controller that is only out of step, else gives the bus up. */
static bool recover(struct panel *panel, const struct frame *frame, struct error *error)
{
	for (int attempt = 0; attempt < 3 && panel->bus->out_of_step; attempt++)
		if (restore(panel, frame, NULL, error))
			return true;
	panel->counters.bus_errors++;
	panel_disconnect(panel);
	return false;
}

static bool connect_bus(struct panel *panel, const struct frame *frame, struct error *error)
{
	const struct wiring *wiring = &panel->settings.wiring;
	const struct bus_kind *kind = bus_kind_of(wiring->type);
	struct controller_traits traits = controller_traits(&panel->settings.controller);

	panel->bus = must(calloc(1, kind->size));
	panel->bus->kind = kind;
	if (!kind->open(panel->bus, wiring, &traits, frame->levels.lit, error)) {
		panel_disconnect(panel);
		return false;
	}
	if (panel->next_start == START_REPAIR)
		panel->next_start = START_CONNECT;
	memset(panel->shadows, 0, sizeof panel->shadows);
	return restore(panel, frame, NULL, error) || recover(panel, frame, error);
}

bool panel_show(struct panel *panel, const struct frame *frame, struct error *error)
{
	if (!panel->bus)
		return connect_bus(panel, frame, error);
	return draw(panel, frame, error) || recover(panel, frame, error);
}

bool panel_repair(struct panel *panel, const struct frame *frame, struct verify_result *result,
		  struct error *error)
{
	*result = (struct verify_result){ 0 };
	if (!panel->bus && !connect_bus(panel, frame, error))
		return false;
	panel->counters.repairs++;
	return restore(panel, frame, result, error) || recover(panel, frame, error);
}

void panel_disconnect(struct panel *panel)
{
	if (panel->bus && panel->bus->kind->close)
		panel->bus->kind->close(panel->bus);
	free(panel->bus);
	panel->bus = NULL;
	light_chip_close(&panel->light_chip);
}

bool panel_frames_differ(const struct panel_settings *settings, const struct frame *a,
			 const struct frame *b)
{
	return !same_bytes(&a->image, &b->image, sizeof a->image) ||
	       a->levels.lit != b->levels.lit ||
	       !same_bytes(a->levels.duty, b->levels.duty,
			   settings->light_chip.colors * sizeof *a->levels.duty) ||
	       contrast_of(settings, a) != contrast_of(settings, b);
}

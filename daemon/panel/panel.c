#include "panel/panel.h"

static int controller_count(const struct panel *panel)
{
	return geometry_controllers(&panel->settings.geometry);
}

static struct plan *begin_plan(struct panel *panel, int controller)
{
	struct plan *plan = &panel->plan;

	plan->geometry = &panel->settings.geometry;
	plan->oscillator_khz = panel->settings.wiring.oscillator_khz;
	plan->eight_bit = panel->settings.wiring.eight_bit;
	plan->jump_cost = panel->bus->jump_cost;
	plan->write_cost = panel->bus->write_cost;
	plan->controller = (uint8_t)controller;
	plan->shadow = &panel->shadows[controller];
	plan->count = 0;
	return plan;
}

static bool run_plan(struct panel *panel, struct error *error)
{
	struct plan *plan = &panel->plan;

	if (plan->count && !panel->bus->kind->run(panel->bus, plan->ops, plan->count, error))
		return false;
	for (size_t i = 0; i < plan->count; i++) {
		if (plan->ops[i].kind == OP_WRITE)
			panel->counters.data_writes++;
		else if (plan->ops[i].kind == OP_READ)
			panel->counters.reads++;
		else
			panel->counters.instructions++;
	}
	return true;
}

static bool draw(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct bus *bus = panel->bus;
	bool changed = false;

	if (bus->kind->light && !bus->kind->light(bus, frame->levels.lit, error))
		return false;
	for (int i = 0; i < controller_count(panel); i++) {
		plan_frame(begin_plan(panel, i), &frame->image);
		if (!run_plan(panel, error))
			return false;
		changed |= panel->plan.count > 0;
	}
	panel->counters.frames += changed;
	return true;
}

static bool initialise(struct panel *panel, int controller, struct error *error)
{
	struct plan *plan = begin_plan(panel, controller);

	plan_initialise(plan);
	if (!panel->has_started)
		plan_clear(plan);
	return run_plan(panel, error);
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

	if (!bus->kind->prepare(bus, error))
		return false;
	bus->out_of_step = false;
	if (!bus->reads)
		result = NULL;
	for (int i = 0; i < controller_count(panel); i++) {
		if (!result)
			shadow_forget(&panel->shadows[i]);
		if (!initialise(panel, i, error) || (result && !read_back(panel, i, result, error)))
			return false;
	}
	panel->has_started = true;
	return draw(panel, frame, error);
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

	panel->bus = bus_kind_of(wiring->type)->open(wiring, frame->levels.lit, error);
	if (!panel->bus)
		return false;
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
	if (panel->bus)
		panel->bus->kind->close(panel->bus);
	panel->bus = NULL;
}

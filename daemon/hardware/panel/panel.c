#include "hardware/panel/driver.h"

static const struct panel_driver *driver_of(const struct panel *panel)
{
	return panel->bus->kind->run ? &instruction_driver : &serial_driver;
}

const char *panel_notice(const struct panel *panel)
{
	return panel->bus->notice ? panel->bus->notice : panel->light_error.message;
}

/* After a failure: initialises a controller that is only out of step, else gives the bus up. */
static bool recover(struct panel *panel, const struct frame *frame, struct error *error)
{
	for (int attempt = 0; attempt < 3 && panel->bus->out_of_step; attempt++)
		if (driver_of(panel)->restore(panel, frame, NULL, error))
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
	return driver_of(panel)->restore(panel, frame, NULL, error) || recover(panel, frame, error);
}

bool panel_show(struct panel *panel, const struct frame *frame, struct verify_result *repair,
		struct error *error)
{
	if (!panel->bus && !connect_bus(panel, frame, error))
		return false;
	if (!repair)
		return driver_of(panel)->draw(panel, frame, error) || recover(panel, frame, error);
	*repair = (struct verify_result){ 0 };
	panel->counters.repairs++;
	return driver_of(panel)->restore(panel, frame, repair, error) ||
	       recover(panel, frame, error);
}

void panel_disconnect(struct panel *panel)
{
	if (panel->bus && panel->bus->kind->close)
		panel->bus->kind->close(panel->bus);
	free(panel->bus);
	panel->bus = NULL;
	light_chip_close(&panel->light_chip);
	*panel->light_error.message = '\0';
}

bool panel_frames_differ(const struct panel_settings *settings, const struct frame *a,
			 const struct frame *b)
{
	const struct wiring *wiring = &settings->wiring;
	int colors =
		wiring->type == BUS_SERIAL ? wiring->serial.colors : settings->light_chip.colors;

	return !same_bytes(&a->image, &b->image, sizeof a->image) ||
	       a->levels.lit != b->levels.lit ||
	       !same_bytes(a->levels.duty, b->levels.duty,
			   (size_t)colors * sizeof *a->levels.duty) ||
	       contrast_of(settings, a) != contrast_of(settings, b);
}

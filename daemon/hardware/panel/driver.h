/* The two ways from a frame to the glass. Both compare the frame with a shadow. */
#pragma once

#include "hardware/panel/panel.h"

/* The panel's bus is open. After a failure, what the panel holds is unknown. */
struct panel_driver {
	/* Sends what has changed. */
	bool (*draw)(struct panel *panel, const struct frame *frame, struct error *error);
	/* Trusts nothing that was sent before. If `result` is NULL, nothing is read back. */
	bool (*restore)(struct panel *panel, const struct frame *frame,
			struct verify_result *result, struct error *error);
};

/* With the HD44780's instructions, and with the commands of a serial protocol. */
extern const struct panel_driver instruction_driver, serial_driver;

/* In the controller's own steps. Always 0 for one that has no contrast of its own. */
static inline int contrast_of(const struct panel_settings *settings, const struct frame *frame)
{
	uint32_t steps = (uint32_t)settings->controller.type->contrast_steps;

	return (int)((frame->levels.duty[CONTRAST] * steps + FULL_DUTY / 2) / FULL_DUTY);
}

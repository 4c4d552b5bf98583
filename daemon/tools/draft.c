#include "tools/draft.h"

#include <stdio.h>

enum { SLOW_CLONE_KHZ = 100 };

const struct pi_wiring pi_wirings[PI_WIRINGS] = {
	{ { 25, 24, 23, 17, 18, 22 } },
	{ { 7, 8, 25, 24, 23, 18 } },
	{ { 26, 19, 13, 6, 5, 11 } },
	{ { 22, 17, 25, 24, 23, 18 } },
};

struct draft draft_new(const struct finding *finding)
{
	struct error ignored;

	return (struct draft){ .model = model_find("16x2", &ignored),
			       .bus = finding ? finding->adapter.number : 0,
			       .address = finding ? finding->address : 0 };
}

void draft_wire(struct draft *draft, const struct pi_wiring *wiring)
{
	for (int line = 0; line < LINE_E2; line++)
		snprintf(draft->lines[line], DRAFT_LINE_SIZE, "GPIO%d", wiring->gpios[line]);
}

bool draft_has_booster(const struct draft *draft)
{
	const struct controller *controller =
		draft->controller ? draft->controller : controller_find(draft->model->controller);

	return controller && controller->contrast_steps;
}

bool draft_has_two_controllers(const struct draft *draft)
{
	return draft->model->cols == 40 && draft->model->rows == 4;
}

static void write_i2c(const struct draft *draft, struct buffer *text)
{
	buffer_printf(text, "\n[i2c]\nbus = %d\naddress = 0x%02x\n", draft->bus, draft->address);
	if (!draft->board)
		return;
	buffer_printf(text, "board = %s\n", draft->board->names[0]);
	/* A backpack has no other pin to spare. */
	if (draft_has_two_controllers(draft) && draft->board->rw != NOT_WIRED)
		buffer_printf(text, "e2 = %d\n", draft->board->rw);
}

static void write_gpio(const struct draft *draft, struct buffer *text)
{
	const char(*data)[DRAFT_LINE_SIZE] = draft->lines + LINE_DB4;

	buffer_printf(text, "\n[gpio]\nrs = %s\ne = %s\n", draft->lines[LINE_RS],
		      draft->lines[LINE_E]);
	if (draft_has_two_controllers(draft) && *draft->lines[LINE_E2])
		buffer_printf(text, "e2 = %s\n", draft->lines[LINE_E2]);
	buffer_printf(text, "# DB4 to DB7\ndata = %s, %s, %s, %s\n", data[0], data[1], data[2],
		      data[3]);
}

void draft_write(const struct draft *draft, struct buffer *text)
{
	buffer_printf(text, "[panel]\nmodel = %s\n", draft->model->name);
	if (draft->controller)
		buffer_printf(text, "controller = %s\n", draft->controller->name);
	if (draft_has_booster(draft))
		buffer_printf(
			text,
			"# The volts on VDD. Leaving this at 3.3 with 5 V can damage the chip.\nsupply = %s\n",
			draft->has_5_volts ? "5" : "3.3");
	if (draft->is_slow)
		buffer_printf(text, "oscillator_khz = %d\n", SLOW_CLONE_KHZ);
	if (draft->address)
		write_i2c(draft, text);
	else
		write_gpio(draft, text);
	if (draft->contrast)
		buffer_printf(text, "\n[contrast]\nlevel = %d\n", draft->contrast);
	if (draft->uses_buttons)
		buffer_add(text, "\n[keys]\nboard = yes\n");
}

#include "tools/draft.h"

#include <stdio.h>

#include "tools/config_edit.h"

enum { SLOW_CLONE_KHZ = 100 };

static const enum signal signal_of[DRAFT_LINES] = { RS, E1, DB4, DB4 + 1, DB4 + 2, DB4 + 3, E2 };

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

bool draft_for_tty(struct draft *draft, const struct usb_tty *tty)
{
	struct error ignored;

	for (const struct controller *const *each = controllers; *each; each++) {
		if (!(*each)->protocol || !serial_has_id((*each)->protocol, tty))
			continue;
		const struct model *model = model_find((*each)->name, &ignored);

		*draft = draft_new(NULL);
		draft->model = model ? model : draft->model;
		draft->controller = model ? NULL : *each;
		return copy_string(draft->device, sizeof draft->device, tty->path);
	}
	return false;
}

void draft_wire(struct draft *draft, const struct pi_wiring *wiring)
{
	for (int line = 0; line < LINE_E2; line++)
		snprintf(draft->lines[line], DRAFT_LINE_SIZE, "GPIO%d", wiring->gpios[line]);
}

void draft_unwire(struct draft *draft, int first)
{
	static const char signals[DRAFT_LINES][4] = { "RS", "E", "DB4", "DB5", "DB6", "DB7", "E2" };

	for (int line = first; line < DRAFT_LINES; line++)
		snprintf(draft->lines[line], DRAFT_LINE_SIZE, PLACEHOLDER "%s", signals[line]);
}

static bool is_wired_as(const struct backpack_wiring *wiring, const struct board *board)
{
	bool same = wiring->expander == board->expander;

	for (int line = 0; line < LINE_E2; line++)
		same &= wiring->pins[signal_of[line]] == BIT(board->bits[signal_of[line]]);
	return same;
}

/* The light's polarity only decides between boards that are otherwise alike. */
static const struct board *board_of(const struct backpack_wiring *wiring)
{
	const struct board *found = NULL;

	for (const struct board *board = boards; *board->names; board++)
		if (is_wired_as(wiring, board) &&
		    (!found || (board->active_low && wiring->active_low)))
			found = board;
	return found;
}

struct draft draft_of(const struct config *config)
{
	static const struct model no_model;
	const struct controller_settings *controller = &config->panel.controller;
	const struct wiring *wiring = &config->panel.wiring;
	struct draft draft = { .model = config->model ? config->model : &no_model,
			       .has_5_volts = !controller->booster,
			       .is_slow = controller->oscillator_khz <= SLOW_CLONE_KHZ,
			       .bus = adapter_number(wiring->i2c.path),
			       .address = wiring->i2c.address };

	if (controller->type != &hd44780 && !*draft.model->controller)
		draft.controller = controller->type;
	if (wiring->type == BUS_BACKPACK) {
		draft.board = board_of(&wiring->backpack);
		draft.has_e2 = wiring->backpack.pins[E2];
	}
	if (wiring->type == BUS_SERIAL) {
		copy_string(draft.device, sizeof draft.device, wiring->serial.device);
		draft.baud = wiring->serial.baud;
	}
	for (int line = 0; line < DRAFT_LINES && wiring->type == BUS_GPIO; line++)
		copy_string(draft.lines[line], DRAFT_LINE_SIZE,
			    wiring->gpio.lines[signal_of[line]]);
	return draft;
}

const struct controller *draft_controller(const struct draft *draft)
{
	const struct controller *controller =
		draft->controller ? draft->controller : controller_find(draft->model->controller);

	return controller ? controller : &hd44780;
}

bool draft_has_booster(const struct draft *draft)
{
	return draft_controller(draft)->set_contrast;
}

bool draft_has_two_controllers(const struct draft *draft)
{
	return draft->model->cols == 40 && draft->model->rows == 4;
}

#define SET(settings, key, ...) snprintf((settings)->of[key], sizeof *(settings)->of, __VA_ARGS__)

static void set_i2c(const struct draft *draft, struct settings *settings)
{
	SET(settings, I2C_BUS, "%d", draft->bus);
	SET(settings, I2C_ADDRESS, "0x%02x", draft->address);
	if (!draft->board)
		return;
	SET(settings, I2C_BOARD, "%s", draft->board->names[0]);
	/* A backpack has no other pin to spare. */
	if (draft_has_two_controllers(draft) && !draft->has_e2 &&
	    draft->board->bits[RW] != NOT_WIRED)
		SET(settings, I2C_E2, "%d", draft->board->bits[RW]);
}

static void set_gpio(const struct draft *draft, struct settings *settings)
{
	const char(*data)[DRAFT_LINE_SIZE] = draft->lines + LINE_DB4;

	SET(settings, GPIO_RS, "%s", draft->lines[LINE_RS]);
	SET(settings, GPIO_E, "%s", draft->lines[LINE_E]);
	if (draft_has_two_controllers(draft))
		SET(settings, GPIO_E2, "%s", draft->lines[LINE_E2]);
	SET(settings, GPIO_DATA, "%s, %s, %s, %s", data[0], data[1], data[2], data[3]);
}

static void set_serial(const struct draft *draft, struct settings *settings)
{
	SET(settings, SERIAL_DEVICE, "%s", draft->device);
	if (draft->baud)
		SET(settings, SERIAL_BAUD, "%d", draft->baud);
}

struct settings draft_settings(const struct draft *draft)
{
	struct settings settings = { 0 };

	SET(&settings, PANEL_MODEL, "%s", draft->model->name);
	if (draft->controller)
		SET(&settings, PANEL_CONTROLLER, "%s", draft->controller->name);
	if (draft_has_booster(draft))
		SET(&settings, PANEL_SUPPLY, "%s", draft->has_5_volts ? "5" : "3.3");
	if (draft->is_slow)
		SET(&settings, PANEL_OSCILLATOR_KHZ, "%d", SLOW_CLONE_KHZ);
	if (draft_controller(draft)->protocol)
		set_serial(draft, &settings);
	else if (draft->address)
		set_i2c(draft, &settings);
	else
		set_gpio(draft, &settings);
	if (draft->contrast)
		SET(&settings, CONTRAST_LEVEL, "%d", draft->contrast);
	if (draft->uses_buttons)
		SET(&settings, KEYS_BOARD, "yes");
	return settings;
}

bool draft_write_key(const struct settings *settings, enum key key, struct buffer *text)
{
	static const char *const comments[KEY_COUNT] = {
		[PANEL_SUPPLY] =
			"The volts on VDD. Leaving this at 3.3 with 5 V can damage the chip.",
		[GPIO_DATA] = "DB4 to DB7",
	};

	return *settings->of[key] && config_edit_set(text, key, settings->of[key], comments[key]);
}

/* Sends a serial panel what differs from its shadow, by the commands of its protocol. */
#include "hardware/light/output.h"
#include "hardware/panel/driver.h"

/* A key's release can be lost, or may never come from a panel that has restarted. */
#define LONGEST_HOLD (20 * SECOND)

static struct serial_port *port_of(const struct panel *panel)
{
	return CONTAINER_OF(panel->bus, struct serial_port, bus);
}

/*
 * A colour carries its brightness, so that a change of both is one command. Neither is sent while
 * the light is switched off, since they can switch it on.
 */
static void find_light(const struct serial_wiring *wiring, const struct levels *levels,
		       int wanted[SETTINGS])
{
	int steps = wiring->protocol->light_steps, light = 0;

	for (int color = 0; color < wiring->colors; color++)
		light = light << 8 | (int)duty_steps(levels->duty[color], steps);
	if (wiring->protocol->has_light_switch && !(wanted[SETTING_LIT] = light != 0))
		return;
	wanted[SETTING_BRIGHTNESS] = wiring->colors == COLORS ? steps : light;
	wanted[SETTING_COLOR] = wiring->colors == COLORS ? light : NO_VALUE;
}

static void send_setting(struct panel *panel, enum setting setting, int value)
{
	struct serial_port *port = port_of(panel);

	if (value == NO_VALUE || value == port->shadow.settings[setting])
		return;
	port->wiring->protocol->set(port, setting, value);
	port->shadow.settings[setting] = value;
	panel->counters.instructions++;
}

/* Returns when a value that has to wait can be sent, or NEVER. */
static int64_t send_settings(struct panel *panel, const struct frame *frame)
{
	const struct geometry *geometry = &panel->settings.geometry;
	struct serial_port *port = port_of(panel);
	const struct serial_protocol *protocol = port->wiring->protocol;
	int wanted[SETTINGS] = { geometry->cols << 8 | geometry->rows,
				 contrast_of(&panel->settings, frame), NO_VALUE, NO_VALUE,
				 NO_VALUE };
	int64_t due = NEVER;

	if (port->wiring->colors)
		find_light(port->wiring, &frame->levels, wanted);
	for (enum setting setting = 0; setting <= SETTING_LIT && !port->has_failed; setting++) {
		int value = wanted[setting];

		if (protocol->wears && setting < SETTING_LIT && value != NO_VALUE)
			value = eeprom_allow(&port->memory->eeprom, setting, value,
					     !port->is_started || panel->is_stopping, clock_now(),
					     &due);
		send_setting(panel, setting, value);
	}
	return due;
}

static void send_glyphs(struct panel *panel, const struct image *image, int row)
{
	struct serial_port *port = port_of(panel);

	for (int col = 0; col < panel->settings.geometry.cols; col++) {
		int slot = image->codes[row][col];

		if (slot >= GLYPH_SLOTS ||
		    same_bytes(&image->glyphs[slot], &port->shadow.glyphs[slot], SHAPE_ROWS_5X8))
			continue;
		port->wiring->protocol->define_glyph(port, slot, &image->glyphs[slot]);
		port->shadow.glyphs[slot] = image->glyphs[slot];
		port->shadow.settings[SETTING_CURSOR_PLACE] = NO_VALUE;
		panel->counters.instructions++;
	}
}

static void send_row(struct panel *panel, const uint8_t *codes, int row)
{
	struct serial_port *port = port_of(panel);
	const struct serial_protocol *protocol = port->wiring->protocol;
	int16_t *held = port->shadow.codes[row];
	int cols = panel->settings.geometry.cols;

	for (int first = 0; first < cols; first++) {
		int end = first;

		if (codes[first] == held[first])
			continue;
		for (int col = first; col < cols && col - end < protocol->jump_cost; col++) {
			end = codes[col] == held[col] ? end : col + 1;
			held[col] = codes[col];
		}
		protocol->write_text(port, row, first, end - first, codes);
		port->shadow.settings[SETTING_CURSOR_PLACE] = NO_VALUE;
		panel->counters.instructions++;
		panel->counters.data_writes += (uint64_t)(end - first);
	}
}

/* These panels have no command that switches the text off, so it is blanked. */
static void send_image(struct panel *panel, struct image image)
{
	if (!image.on) {
		memset(image.codes, ' ', sizeof image.codes);
		image.cursor.style = CURSOR_NONE;
	}
	for (int row = 0; row < panel->settings.geometry.rows; row++) {
		send_glyphs(panel, &image, row);
		send_row(panel, image.codes[row], row);
	}
	if (image.cursor.style != CURSOR_NONE)
		send_setting(panel, SETTING_CURSOR_PLACE, image.cursor.col << 8 | image.cursor.row);
	send_setting(panel, SETTING_CURSOR_STYLE, image.cursor.style);
}

static void note_what_waits(struct serial_port *port, int64_t setting_due)
{
	int64_t now = clock_now(), pressed = serial_lose_keys(port, now - LONGEST_HOLD);
	bool is_spent = eeprom_withholds(&port->memory->eeprom, now);
	int64_t due = MIN(setting_due, pressed == NEVER ? NEVER : pressed + LONGEST_HOLD);

	port->bus.due = due == NEVER ? 0 : due;
	port->bus.delays_sync = setting_due != NEVER && !is_spent;
	port->bus.notice =
		is_spent
			? "a new colour, brightness or contrast waits: each change wears the backpack's EEPROM, so after 30 there is only one an hour"
			: port->notice.message;
}

static bool draw(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct serial_port *port = port_of(panel);
	int64_t setting_due = send_settings(panel, frame);
	uint64_t instructions = panel->counters.instructions;

	port->is_started = true;
	send_image(panel, frame->image);
	serial_drain(port);
	panel->counters.frames += panel->counters.instructions != instructions;
	note_what_waits(port, setting_due);
	if (port->has_failed)
		*error = port->failure;
	return !port->has_failed;
}

static bool restore(struct panel *panel, const struct frame *frame, struct verify_result *result,
		    struct error *error)
{
	struct serial_port *port = port_of(panel);

	port->memory = &panel->serial;
	memset(&port->shadow, NO_VALUE, sizeof port->shadow);
	port->wiring->protocol->start(port);
	/* Or each try to open a jammed port would count as a write of the EEPROM. */
	serial_drain(port);
	return draw(panel, frame, error);
}

const struct panel_driver serial_driver = { draw, restore };

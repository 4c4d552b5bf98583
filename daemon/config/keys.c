#include "config/keys.h"

#include <stdio.h>

/* A file that is no config at all has a mistake in every line. */
enum { MOST_MISTAKES = 200 };

const char *const section_names[] = { "panel",	  "gpio",    "i2c",    "backlight",
				      "contrast", "display", "server", NULL };

const struct key_spec key_specs[KEY_COUNT] = {
	[PANEL_MODEL] = { SECTION_PANEL, "model" },
	[PANEL_BUS] = { SECTION_PANEL, "bus" },
	[PANEL_ROM] = { SECTION_PANEL, "rom" },
	[PANEL_FONT] = { SECTION_PANEL, "font" },
	[PANEL_ROW_ADDRESSES] = { SECTION_PANEL, "row_addresses" },
	[PANEL_OSCILLATOR_KHZ] = { SECTION_PANEL, "oscillator_khz" },
	[PANEL_REPAIR] = { SECTION_PANEL, "repair" },
	[GPIO_CHIP] = { SECTION_GPIO, "chip" },
	[GPIO_RS] = { SECTION_GPIO, "rs" },
	[GPIO_RW] = { SECTION_GPIO, "rw" },
	[GPIO_E] = { SECTION_GPIO, "e" },
	[GPIO_E2] = { SECTION_GPIO, "e2" },
	[GPIO_DATA] = { SECTION_GPIO, "data" },
	[GPIO_READ] = { SECTION_GPIO, "read" },
	[I2C_BUS] = { SECTION_I2C, "bus" },
	[I2C_ADDRESS] = { SECTION_I2C, "address" },
	[I2C_BOARD] = { SECTION_I2C, "board" },
	[I2C_CLOCK_KHZ] = { SECTION_I2C, "clock_khz" },
	[I2C_RS] = { SECTION_I2C, "rs" },
	[I2C_RW] = { SECTION_I2C, "rw" },
	[I2C_E] = { SECTION_I2C, "e" },
	[I2C_E2] = { SECTION_I2C, "e2" },
	[I2C_DATA] = { SECTION_I2C, "data" },
	[I2C_READ] = { SECTION_I2C, "read" },
	[BACKLIGHT_OUTPUT] = { SECTION_BACKLIGHT, "output" },
	[BACKLIGHT_RED] = { SECTION_BACKLIGHT, "red" },
	[BACKLIGHT_GREEN] = { SECTION_BACKLIGHT, "green" },
	[BACKLIGHT_BLUE] = { SECTION_BACKLIGHT, "blue" },
	[BACKLIGHT_ACTIVE_LOW] = { SECTION_BACKLIGHT, "active_low" },
	[BACKLIGHT_FREQUENCY] = { SECTION_BACKLIGHT, "frequency" },
	[BACKLIGHT_GAMMA] = { SECTION_BACKLIGHT, "gamma" },
	[BACKLIGHT_BALANCE] = { SECTION_BACKLIGHT, "balance" },
	[BACKLIGHT_ON] = { SECTION_BACKLIGHT, "on" },
	[BACKLIGHT_BRIGHTNESS] = { SECTION_BACKLIGHT, "brightness" },
	[BACKLIGHT_COLOR] = { SECTION_BACKLIGHT, "color" },
	[BACKLIGHT_IDLE_OFF] = { SECTION_BACKLIGHT, "idle_off" },
	[CONTRAST_OUTPUT] = { SECTION_CONTRAST, "output" },
	[CONTRAST_LEVEL] = { SECTION_CONTRAST, "level" },
	[CONTRAST_FREQUENCY] = { SECTION_CONTRAST, "frequency" },
	[CONTRAST_ACTIVE_LOW] = { SECTION_CONTRAST, "active_low" },
	[DISPLAY_GREETING] = { SECTION_DISPLAY, "greeting", .free_text = true },
	[DISPLAY_EXIT] = { SECTION_DISPLAY, "exit" },
	[DISPLAY_FAREWELL] = { SECTION_DISPLAY, "farewell", .free_text = true },
	[DISPLAY_ROTATE] = { SECTION_DISPLAY, "rotate" },
	[SERVER_SOCKET] = { SECTION_SERVER, "socket" },
	[SERVER_GROUP] = { SECTION_SERVER, "group" },
	[SERVER_MODE] = { SECTION_SERVER, "mode" },
	[SERVER_STATE] = { SECTION_SERVER, "state" },
	[SERVER_LCDPROC] = { SECTION_SERVER, "lcdproc" },
};

void entries_free(struct entries *entries)
{
	for (int key = 0; key < KEY_COUNT; key++)
		free(entries->values[key]);
	free(entries->mistakes);
}

void mistake_at(struct entries *entries, int line, const char *format, ...)
{
	char message[ERROR_MESSAGE_SIZE];
	size_t at = entries->mistake_count;
	va_list arguments;

	if (at == MOST_MISTAKES)
		return;
	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	entries->mistakes = must(reallocarray(entries->mistakes, ++entries->mistake_count,
					      sizeof *entries->mistakes));
	for (; at && entries->mistakes[at - 1].line > line; at--)
		entries->mistakes[at] = entries->mistakes[at - 1];
	entries->mistakes[at].line = line;
	error_set(&entries->mistakes[at].error, ERROR_PARAMETER, "%s", message);
}

void mistake(struct entries *entries, enum key key, const char *format, ...)
{
	int line = entries->lines[key] ? entries->lines[key]
				       : entries->section_lines[key_specs[key].section];
	char message[ERROR_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	mistake_at(entries, MAX(line, 1), "%s: %s", key_specs[key].name, message);
}

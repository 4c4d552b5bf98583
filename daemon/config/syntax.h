/* The sections and keys of the config file. */
#pragma once

#include "params.h"
#include "util/config_file.h"

enum section {
	SECTION_PANEL,
	SECTION_GPIO, /* the sections of the buses follow each other */
	SECTION_I2C,
	SECTION_SERIAL,
	SECTION_BACKLIGHT,
	SECTION_CONTRAST,
	SECTION_KEYS,
	SECTION_DISPLAY,
	SECTION_SERVER,
	SECTION_COUNT,
};

/* The keys for pins are in the same order in both sections. */
enum key {
	PANEL_MODEL,
	PANEL_CONTROLLER,
	PANEL_SLOTS,
	PANEL_BUS,
	PANEL_ROM,
	PANEL_FONT,
	PANEL_SUPPLY, /* these three are of no use to a serial panel */
	PANEL_ROW_ADDRESSES,
	PANEL_OSCILLATOR_KHZ,
	PANEL_REPAIR,

	GPIO_CHIP,
	GPIO_RS,
	GPIO_RW,
	GPIO_E,
	GPIO_E2,
	GPIO_DATA,
	GPIO_READ,
	GPIO_D0,
	GPIO_DB0 = GPIO_D0 + 8,
	GPIO_LAST = GPIO_DB0 + 7,

	I2C_BUS,
	I2C_ADDRESS,
	I2C_BOARD,
	I2C_CLOCK_KHZ,
	I2C_RS,
	I2C_RW,
	I2C_E,
	I2C_E2,
	I2C_DATA,
	I2C_READ,
	I2C_D0,
	I2C_DB0 = I2C_D0 + 8,
	I2C_LAST = I2C_DB0 + 7,

	SERIAL_DEVICE,
	SERIAL_BAUD,

	BACKLIGHT_OUTPUT,
	BACKLIGHT_RED,
	BACKLIGHT_GREEN,
	BACKLIGHT_BLUE,
	BACKLIGHT_CHIP,
	BACKLIGHT_ADDRESS,
	BACKLIGHT_ACTIVE_LOW,
	BACKLIGHT_FREQUENCY,
	BACKLIGHT_GAMMA,
	BACKLIGHT_BALANCE,
	BACKLIGHT_ON,
	BACKLIGHT_BRIGHTNESS,
	BACKLIGHT_COLOR,
	BACKLIGHT_IDLE_OFF,

	CONTRAST_OUTPUT,
	CONTRAST_LEVEL,
	CONTRAST_FREQUENCY,
	CONTRAST_ACTIVE_LOW,

	KEYS_UP, /* up to f8, in the order of enum input_key */
	KEYS_KNOB = KEYS_UP + INPUT_CW,
	KEYS_KNOB_STEPS,
	KEYS_ACTIVE_LOW,
	KEYS_DEBOUNCE,
	KEYS_BOARD,
	KEYS_INJECT,

	DISPLAY_GREETING,
	DISPLAY_EXIT,
	DISPLAY_FAREWELL,
	DISPLAY_ROTATE,

	SERVER_SOCKET,
	SERVER_GROUP,
	SERVER_MODE,
	SERVER_STATE,
	SERVER_LCDPROC,

	KEY_COUNT,
};

extern const struct section_spec section_specs[SECTION_COUNT];
extern const struct key_spec key_specs[KEY_COUNT];
extern const struct config_syntax lcdd_syntax;

static inline const char *section_name(enum key key)
{
	return section_specs[key_specs[key].section].name;
}

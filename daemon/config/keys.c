#include "config/keys.h"

const struct section_spec section_specs[SECTION_COUNT] = {
	[SECTION_PANEL] = { "panel" },	     [SECTION_GPIO] = { "gpio" },
	[SECTION_I2C] = { "i2c" },	     [SECTION_BACKLIGHT] = { "backlight" },
	[SECTION_CONTRAST] = { "contrast" }, [SECTION_DISPLAY] = { "display" },
	[SECTION_SERVER] = { "server" },
};

/* Eight keys in a row, such as d0 to d7. */
#define DATA_PINS(prefix, section) \
	{ section, prefix "0" }, { section, prefix "1" }, { section, prefix "2" }, \
		{ section, prefix "3" }, { section, prefix "4" }, { section, prefix "5" }, \
		{ section, prefix "6" }, \
	{ \
		section, prefix "7" \
	}

const struct key_spec key_specs[KEY_COUNT] = {
	[PANEL_MODEL] = { SECTION_PANEL, "model" },
	[PANEL_CONTROLLER] = { SECTION_PANEL, "controller" },
	[PANEL_SUPPLY] = { SECTION_PANEL, "supply" },
	[PANEL_SLOTS] = { SECTION_PANEL, "slots" },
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
	[GPIO_D0] = DATA_PINS("d", SECTION_GPIO),
	[GPIO_DB0] = DATA_PINS("db", SECTION_GPIO),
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
	[I2C_D0] = DATA_PINS("d", SECTION_I2C),
	[I2C_DB0] = DATA_PINS("db", SECTION_I2C),
	[BACKLIGHT_OUTPUT] = { SECTION_BACKLIGHT, "output" },
	[BACKLIGHT_RED] = { SECTION_BACKLIGHT, "red" },
	[BACKLIGHT_GREEN] = { SECTION_BACKLIGHT, "green" },
	[BACKLIGHT_BLUE] = { SECTION_BACKLIGHT, "blue" },
	[BACKLIGHT_CHIP] = { SECTION_BACKLIGHT, "chip" },
	[BACKLIGHT_ADDRESS] = { SECTION_BACKLIGHT, "address" },
	[BACKLIGHT_ACTIVE_LOW] = { SECTION_BACKLIGHT, "active_low" },
	[BACKLIGHT_FREQUENCY] = { SECTION_BACKLIGHT, "frequency" },
	[BACKLIGHT_GAMMA] = { SECTION_BACKLIGHT, "gamma" },
	[BACKLIGHT_BALANCE] = { SECTION_BACKLIGHT, "balance" },
	[BACKLIGHT_ON] = { SECTION_BACKLIGHT, "on" },
	[BACKLIGHT_BRIGHTNESS] = { SECTION_BACKLIGHT, "brightness" },
	[BACKLIGHT_COLOR] = { SECTION_BACKLIGHT, "color", VALUE_COLOR },
	[BACKLIGHT_IDLE_OFF] = { SECTION_BACKLIGHT, "idle_off" },
	[CONTRAST_OUTPUT] = { SECTION_CONTRAST, "output" },
	[CONTRAST_LEVEL] = { SECTION_CONTRAST, "level" },
	[CONTRAST_FREQUENCY] = { SECTION_CONTRAST, "frequency" },
	[CONTRAST_ACTIVE_LOW] = { SECTION_CONTRAST, "active_low" },
	[DISPLAY_GREETING] = { SECTION_DISPLAY, "greeting", VALUE_TEXT },
	[DISPLAY_EXIT] = { SECTION_DISPLAY, "exit" },
	[DISPLAY_FAREWELL] = { SECTION_DISPLAY, "farewell", VALUE_TEXT },
	[DISPLAY_ROTATE] = { SECTION_DISPLAY, "rotate" },
	[SERVER_SOCKET] = { SECTION_SERVER, "socket" },
	[SERVER_GROUP] = { SECTION_SERVER, "group" },
	[SERVER_MODE] = { SECTION_SERVER, "mode" },
	[SERVER_STATE] = { SECTION_SERVER, "state" },
	[SERVER_LCDPROC] = { SECTION_SERVER, "lcdproc" },
};

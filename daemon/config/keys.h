/* The sections and keys of the config file, and what a file gives for them. */
#pragma once

#include "buffer.h"
#include "error.h"

enum section {
	SECTION_PANEL,
	SECTION_GPIO,
	SECTION_I2C,
	SECTION_BACKLIGHT,
	SECTION_CONTRAST,
	SECTION_DISPLAY,
	SECTION_SERVER,
	SECTION_COUNT,
};

/* The keys for pins are in the same order in both sections. */
enum key {
	PANEL_MODEL,
	PANEL_BUS,
	PANEL_ROM,
	PANEL_FONT,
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

	BACKLIGHT_OUTPUT,
	BACKLIGHT_RED,
	BACKLIGHT_GREEN,
	BACKLIGHT_BLUE,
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

struct key_spec {
	enum section section;
	char name[16];
	bool free_text;
};

/* Ends with NULL. */
extern const char *const section_names[SECTION_COUNT + 1];
extern const struct key_spec key_specs[KEY_COUNT];

struct mistake {
	int line;
	struct error error;
};

/* A file, taken apart but not yet understood. */
struct entries {
	char *values[KEY_COUNT]; /* NULL where not given */
	int lines[KEY_COUNT], section_lines[SECTION_COUNT];
	struct mistake *mistakes; /* in the order of their lines */
	size_t mistake_count;
};

void entries_free(struct entries *entries);

void mistake_at(struct entries *entries, int line, const char *format, ...) PRINTF_LIKE(3, 4);

/* At the key's line, or where it is missing. The message is put behind the key's name. */
void mistake(struct entries *entries, enum key key, const char *format, ...) PRINTF_LIKE(3, 4);

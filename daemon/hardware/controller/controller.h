/*
 * What sets the controllers apart. All of them share the HD44780's instructions for text, glyphs
 * and the cursor, which the planner uses; each has its own way to start, and its own timing.
 * Those of serial panels take the commands of a protocol instead.
 */
#pragma once

#include "hardware/bus/bus.h"
#include "hardware/bus/instructions.h"

/* clang-format off */
#define CONTROLLERS(X) \
	X(hd44780) X(aip31068) X(st7032) X(st7036) X(ws0010) \
	X(cfa533) X(cfa631) X(cfa633) X(cfa635) X(matrix_orbital) X(adafruit_usb)
/* clang-format on */

enum { FONT_TABLES = 4 };

/* Zero it before filling it in: it is compared as bytes. */
struct controller_settings {
	const struct controller *type;
	int oscillator_khz; /* the slowest to allow for */
	int font_table;
	bool booster;
};

/* Enough for one controller at worst: an address before every byte, and shifts on top. */
enum { MOST_OPS = 2 * (DDRAM_SIZE + CGRAM_SIZE) + DDRAM_SIZE };

/* Operations for one of a panel's controllers. */
struct op_list {
	const struct controller_settings *settings;
	uint8_t controller; /* which of a 40x4's two */
	uint8_t function;   /* the Function Set for this bus and glass */
	size_t count;
	struct op ops[MOST_OPS];
};

/* Execution times in nanoseconds, with the oscillator at `khz`. */
struct controller_timing {
	int khz, slowest_khz;
	uint32_t instruction, data, home, clear;
	uint32_t shortest_clear; /* however fast the oscillator is said to be */
};

/* The HD44780U's and ST7066U's. */
#define HD44780_TIMING \
	.khz = 270, .slowest_khz = 190, .instruction = 39000, .data = 43000, .home = 1530000

/* The simulator shows a serial panel's glass on an HD44780. */
#define SERIAL_CONTROLLER .timing = { HD44780_TIMING, .clear = 1530000 }, .start = hd44780_start
void hd44780_start(struct op_list *list, int contrast, bool connecting);

struct controller {
	char name[16];
	const char *compatible[8]; /* what else is printed on such chips: seven names at most */
	struct controller_timing timing;
	enum emulated_chip emulated_as;

	const struct serial_protocol *protocol; /* NULL unless it is on a serial port */
	/* The usual address of one with an I2C port of its own, which cannot be read; else 0. */
	uint8_t i2c_address;
	/* The usual ROM; or, where Function Set chooses among them, that of each font table. */
	char roms[FONT_TABLES][20];
	bool has_5x10, is_oled;
	bool home_may_be_instant;
	/* Lines may have 64 cells, so neither a display shift nor the step past 0x27 is certain. */
	bool line_length_is_unknown;
	int contrast_steps;   /* the highest setting, or 0 if the contrast is a voltage on Vo */
	int default_contrast; /* in percent */

	/*
	 * Brings the controller from any state to `function`, powered and in character mode. It
	 * must leave a good picture as it is, for it also begins each repair. `connecting` is set
	 * when the controller may have just got power.
	 */
	void (*start)(struct op_list *list, int contrast, bool connecting);
	void (*set_contrast)(struct op_list *list, int contrast);
};

#define DECLARE_CONTROLLER(name) extern const struct controller name;
CONTROLLERS(DECLARE_CONTROLLER)
#undef DECLARE_CONTROLLER

/* Ends with NULL. */
extern const struct controller *const controllers[];

/* Also knows the names of compatible chips, such as "ST7066U". NULL if there is none. */
const struct controller *controller_find(const char *name);

struct controller_traits controller_traits(const struct controller_settings *settings);

/* A time at the nominal oscillator, stretched to the slowest that the settings allow for. */
uint32_t controller_time(const struct controller_settings *settings, uint32_t nominal);

void op_list_add(struct op_list *list, enum op_kind kind, int byte, uint32_t busy);
void op_list_instruct(struct op_list *list, int instruction);

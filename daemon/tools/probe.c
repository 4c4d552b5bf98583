/* All that is printed can be saved as a config: the findings are its comments. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>

#include "bus/expander.h"
#include "host/access.h"
#include "host/sysfs.h"
#include "tools/identify.h"
#include "tools/tools.h"
#include "util/utf8.h"

struct findings {
	bool identify;
	char chip[GPIO_CHIP_SIZE]; /* the one with the most lines */
	size_t chip_lines;
	char bus[I2C_PATH_SIZE]; /* of the first backpack */
	int address;
	const struct board *board;
	bool board_is_certain;
};

static void comment(const char *format, ...) PRINTF_LIKE(1, 2);
static void comment(const char *format, ...)
{
	char line[2 * ERROR_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	format_printable(line, sizeof line, format, arguments);
	va_end(arguments);
	printf("# %s\n", line);
}

static void probe_chip(struct findings *findings, const char *path)
{
	struct gpio_chip chip;
	struct error error;

	if (!gpio_chip_read(&chip, path, &error)) {
		comment("  %s", error.message);
		return;
	}
	comment("  %s: %s, %u lines", path, chip.label, chip.line_count);
	if (chip.line_count > findings->chip_lines) {
		copy_string(findings->chip, sizeof findings->chip, chip.label);
		findings->chip_lines = chip.line_count;
	}
}

static void note_backpack(struct findings *findings, const char *path, int address)
{
	struct error error;

	comment("    0x%02x answers", address);
	if (findings->address)
		return;
	copy_string(findings->bus, sizeof findings->bus, path);
	findings->address = address;
	if (!findings->identify)
		return;
	findings->board = identify_board(path, address, &findings->board_is_certain, &error);
	if (!findings->board)
		comment("    not identified: %s", error.message);
}

static void probe_bus(struct findings *findings, const char *path)
{
	char directory[SYSFS_PATH_SIZE], name[64];
	struct error error, last = { .message = "" };
	int found = 0;

	snprintf(directory, sizeof directory, "/sys/class/i2c-dev/%s", basename(path));
	sysfs_read(directory, "name", name, sizeof name, &error);
	comment("  %s: %s%s%d kHz", path, name, *name ? ", " : "", i2c_clock_khz(path));
	for (int i = 0; i < BACKPACK_ADDRESSES; i++) {
		enum i2c_presence presence = i2c_probe(path, backpack_address(i), &error);

		if (presence == I2C_ANSWERS)
			note_backpack(findings, path, backpack_address(i));
		if (presence == I2C_OUT_OF_REACH && !equal(error.message, last.message)) {
			comment("    %s", error.message);
			last = error;
		}
		found += presence != I2C_SILENT;
	}
	if (!found)
		comment("    nothing answers at 0x20-0x27 or 0x38-0x3f; check power, SDA and SCL");
}

static bool probe_each(const char *pattern, struct findings *findings,
		       void (*probe_one)(struct findings *findings, const char *path))
{
	glob_t paths;

	if (glob(pattern, 0, NULL, &paths) != 0)
		return false;
	for (size_t i = 0; i < paths.gl_pathc; i++)
		probe_one(findings, paths.gl_pathv[i]);
	globfree(&paths);
	return true;
}

static void print_i2c_section(const struct findings *findings)
{
	printf("[i2c]\nbus = %s\naddress = 0x%02x\n", findings->bus + strlen("/dev/i2c-"),
	       findings->address);
	if (!findings->board)
		puts("board = pcf8574   # the usual one; lcdd --probe --identify finds out, by writing");
	else if (findings->board_is_certain)
		printf("board = %s\n", board_name(findings->board).text);
	else
		printf("board = %s   # an MCP expander; else adafruit-plate, or see lcdd.conf(5)\n",
		       board_name(findings->board).text);
}

static void print_config(const struct findings *findings)
{
	if (!findings->address && !findings->chip_lines) {
		comment("No hardware to make a config for. lcdd --simulate runs without any.");
		return;
	}
	puts("\n[panel]\nmodel = 16x2   # or 20x4, ...: count the columns and rows\n");
	if (findings->address)
		print_i2c_section(findings);
	else
		printf("# No backpack answers. For a panel on GPIO lines, put in the numbers that you wired:\n"
		       "[gpio]\nchip = %s\nrs = 25\ne = 24\ndata = 23, 17, 18, 22   # DB4 to DB7\n",
		       findings->chip);
}

void probe(bool identify)
{
	struct findings findings = { .identify = identify };

	comment("GPIO chips");
	if (!probe_each(GPIO_CHIP_PATTERN, &findings, probe_chip))
		comment("  none: there is no " GPIO_CHIP_PATTERN);
	comment("I2C buses");
	if (!probe_each("/dev/i2c-*", &findings, probe_bus))
		comment("  none: load the module (sudo modprobe i2c-dev); a Raspberry Pi also needs dtparam=i2c_arm=on");
	print_config(&findings);
}

/* The kernel's side of the fake devices. Each call returns 0 or an errno. */
#pragma once

#include <linux/gpio.h>

#include "fake/world.h"

struct open_file {
	enum { FILE_REAL, FILE_CHIP, FILE_LINES, FILE_I2C, FILE_SYSFS, FILE_TTY } kind;
	int number; /* of a chip as its file gives it, or an I2C address */
	int64_t generation;
	bool is_empty_bus; /* any I2C bus but number 1 */
	struct gpio_v2_line_request *request;
	char *path; /* of a sysfs file, under the root */
};

int chip_ioctl(struct world *world, const struct open_file *chip, unsigned long command,
	       void *argument);

/* After GPIO_V2_GET_LINE_IOCTL has succeeded, and when its descriptor is closed. */
void lines_open(struct world *world, const struct open_file *chip, struct open_file *lines,
		const struct gpio_v2_line_request *request);
void lines_close(struct world *world, struct open_file *lines);
int lines_ioctl(struct world *world, const struct open_file *lines, unsigned long command,
		void *argument);

/* `done` is when the wire would be. */
int i2c_ioctl(struct world *world, struct open_file *bus, unsigned long command, void *argument,
	      int64_t *done);
int i2c_plain_write(struct world *world, const struct open_file *bus, const uint8_t *bytes,
		    size_t count, int64_t *done);

void expander_power_on(struct world *world);
void expander_receive(struct world *world, uint8_t byte, bool is_first, int64_t now);
uint8_t expander_transmit(struct world *world);

void port_receive(struct world *world, uint8_t byte, bool is_first, int64_t now);
void light_chip_power_on(struct world *world);
void light_chip_receive(struct world *world, uint8_t byte, bool is_first);

int sysfs_permission(const struct world *world, const char *path);
int sysfs_store(struct world *world, const char *path, const char *text);

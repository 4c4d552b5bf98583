#include "hardware/host/gpio_chip.h"

#include <errno.h>
#include <gpiod.h>

#include "hardware/host/access.h"

const bool gpio_is_built_in = true;

bool gpio_chip_read(struct gpio_chip *chip, const char *path, struct error *error)
{
	struct gpiod_chip *device = gpiod_chip_open(path);
	struct gpiod_chip_info *info = device ? gpiod_chip_get_info(device) : NULL;
	bool found = info || explain_access(error, path, errno);

	if (info) {
		copy_string(chip->path, sizeof chip->path, path);
		copy_string(chip->name, sizeof chip->name, gpiod_chip_info_get_name(info));
		copy_string(chip->label, sizeof chip->label, gpiod_chip_info_get_label(info));
		chip->line_count = (unsigned)gpiod_chip_info_get_num_lines(info);
	}
	gpiod_chip_info_free(info);
	gpiod_chip_close(device);
	return found;
}

struct gpio_line_name *gpio_chip_line_names(const struct gpio_chip *chip)
{
	struct gpio_line_name *names = must(calloc(chip->line_count + 1, sizeof *names));
	struct gpiod_chip *device = gpiod_chip_open(chip->path);

	for (unsigned offset = 0; device && offset < chip->line_count; offset++) {
		struct gpiod_line_info *info = gpiod_chip_get_line_info(device, offset);
		const char *name = info ? gpiod_line_info_get_name(info) : NULL;

		copy_string(names[offset].text, sizeof names[offset].text, name ? name : "");
		gpiod_line_info_free(info);
	}
	gpiod_chip_close(device);
	return names;
}

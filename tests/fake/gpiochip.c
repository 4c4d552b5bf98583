/* Two chips of the GPIO character device, version 2. Chip 0 has 32 lines, and chip 1 has 8. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "fake/devices.h"

static unsigned line_count(const struct open_file *chip)
{
	return chip->number ? GPIO_LINES - HEADER_LINES : HEADER_LINES;
}

static int pin_at(const struct open_file *file, unsigned offset)
{
	return file->number * HEADER_LINES + (int)offset;
}

static const char *holder_of(const struct world *world, int pin)
{
	if (pin == world->busy_line)
		return "doorbell";
	return world->holders[pin] && kill(world->holders[pin], 0) == 0 ? "lcdd" : NULL;
}

static int describe_line(const struct world *world, const struct open_file *chip,
			 struct gpio_v2_line_info *info)
{
	if (info->offset >= line_count(chip))
		return EINVAL;
	const char *holder = holder_of(world, pin_at(chip, info->offset));

	copy_string(info->name, sizeof info->name, world->line_names[pin_at(chip, info->offset)]);
	copy_string(info->consumer, sizeof info->consumer, holder ? holder : "");
	info->flags = GPIO_V2_LINE_FLAG_INPUT | (holder ? GPIO_V2_LINE_FLAG_USED : 0);
	return 0;
}

static int check_request(const struct world *world, const struct open_file *chip,
			 const struct gpio_v2_line_request *request)
{
	for (unsigned i = 0; i < request->num_lines; i++) {
		if (request->offsets[i] >= line_count(chip))
			return EINVAL;
		if (holder_of(world, pin_at(chip, request->offsets[i])))
			return EBUSY;
	}
	return request->num_lines ? 0 : EINVAL;
}

int chip_ioctl(struct world *world, const struct open_file *chip, unsigned long command,
	       void *argument)
{
	struct gpiochip_info *info = argument;

	if (world->absent && world->expander == NO_EXPANDER)
		return ENODEV;
	if (command == GPIO_V2_GET_LINEINFO_IOCTL)
		return describe_line(world, chip, argument);
	if (command == GPIO_V2_GET_LINE_IOCTL)
		return check_request(world, chip, argument);
	if (command != GPIO_GET_CHIPINFO_IOCTL)
		return EINVAL;
	snprintf(info->name, sizeof info->name, "gpiochip%d", chip->number);
	copy_string(info->label, sizeof info->label, world->labels[chip->number]);
	info->lines = line_count(chip);
	return 0;
}

static void put_bit(uint64_t *bits, int index, bool value)
{
	*bits = (*bits & ~(UINT64_C(1) << index)) | (uint64_t)value << index;
}

/* The first attribute of a kind that names the line counts. */
static uint64_t attribute(const struct gpio_v2_line_config *config, unsigned id, unsigned line,
			  uint64_t otherwise)
{
	for (unsigned i = 0; i < config->num_attrs; i++)
		if (config->attrs[i].attr.id == id && config->attrs[i].mask >> line & 1)
			return config->attrs[i].attr.values;
	return otherwise;
}

static void configure(struct world *world, const struct open_file *lines,
		      const struct gpio_v2_line_config *config)
{
	for (unsigned i = 0; i < lines->request->num_lines; i++) {
		int pin = pin_at(lines, lines->request->offsets[i]);

		put_bit(&world->driven, pin,
			attribute(config, GPIO_V2_LINE_ATTR_ID_FLAGS, i, config->flags) &
				GPIO_V2_LINE_FLAG_OUTPUT);
		put_bit((uint64_t *)&world->pulled_up, pin,
			attribute(config, GPIO_V2_LINE_ATTR_ID_FLAGS, i, config->flags) &
				GPIO_V2_LINE_FLAG_BIAS_PULL_UP);
		put_bit(&world->high, pin,
			attribute(config, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, i, 0) >> i & 1);
	}
}

void lines_open(struct world *world, const struct open_file *chip, struct open_file *lines,
		const struct gpio_v2_line_request *request)
{
	*lines = (struct open_file){ FILE_LINES, chip->number, world->generation,
				     .request = must(malloc(sizeof *request)) };
	*lines->request = *request;
	for (unsigned i = 0; i < request->num_lines; i++)
		world->holders[pin_at(lines, request->offsets[i])] = getpid();
	configure(world, lines, &request->config);
	world_settle(world, clock_now(), true);
}

/* Released lines keep their level, as on Raspberry Pi's own kernels. */
void lines_close(struct world *world, struct open_file *lines)
{
	for (unsigned i = 0; i < lines->request->num_lines; i++)
		world->holders[pin_at(lines, lines->request->offsets[i])] = 0;
	free(lines->request);
}

static int exchange_values(struct world *world, const struct open_file *lines,
			   struct gpio_v2_line_values *values, bool setting)
{
	uint64_t sensed = setting ? 0 : world_sense(world), bits = values->bits;

	for (unsigned i = 0; i < lines->request->num_lines; i++) {
		int pin = pin_at(lines, lines->request->offsets[i]);

		if (!(values->mask >> i & 1))
			continue;
		if (setting && !(world->driven >> pin & 1))
			return EPERM;
		if (setting)
			put_bit(&world->high, pin, bits >> i & 1);
		else
			put_bit(&bits, (int)i,
				(sensed & ~(uint64_t)world->low_for_one_read) >> pin & 1);
		world->low_for_one_read &= ~(INT64_C(1) << pin);
	}
	values->bits = bits;
	return 0;
}

/*
 * When a call reaches the pins. Behind a PCIe link that falls asleep, writes queue up while it
 * wakes and then arrive in a burst, and a read waits for them.
 */
static int64_t arrival(struct world *world, bool reading)
{
	enum { FALLS_ASLEEP = 10000, BURST_SPACING = 50 };
	int64_t now = clock_now();

	if (!world->link_wake_ns)
		return now;
	if (now - world->link_time > FALLS_ASLEEP)
		world->link_time = now + world->link_wake_ns;
	else
		world->link_time = MAX(now, world->link_time + BURST_SPACING);
	while (reading && clock_now() < world->link_time)
		continue;
	return world->link_time;
}

int lines_ioctl(struct world *world, const struct open_file *lines, unsigned long command,
		void *argument)
{
	int cause = world->expander == NO_EXPANDER ? world_fault(world, ENODEV) : 0;

	world->calls++;
	world->line_reads += command == GPIO_V2_LINE_GET_VALUES_IOCTL;
	if (cause || lines->generation != world->generation)
		return cause ? cause : ENODEV;
	if (command == GPIO_V2_LINE_SET_CONFIG_IOCTL)
		configure(world, lines, argument);
	else if (command == GPIO_V2_LINE_SET_VALUES_IOCTL ||
		 command == GPIO_V2_LINE_GET_VALUES_IOCTL)
		cause = exchange_values(world, lines, argument,
					command == GPIO_V2_LINE_SET_VALUES_IOCTL);
	else
		cause = EINVAL;
	world_settle(world, arrival(world, command == GPIO_V2_LINE_GET_VALUES_IOCTL), false);
	return cause;
}

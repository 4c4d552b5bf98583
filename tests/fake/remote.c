#include "fake/remote.h"

#include "fake/devices.h"

static void power_on(struct world *world)
{
	light_chip_power_on(world);
	if (world->expander != NO_EXPANDER && world->expander != OWN_PORT)
		expander_power_on(world);
	for (int i = 0; i < 2; i++)
		emulator_power_on(&world->controllers[i], clock_now());
}

void remote_create(const char *root, const int *pins, int expander, int chip, int khz,
		   int light_address)
{
	struct world *world = world_open(root);
	pthread_mutexattr_t attributes;

	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(&world->lock, &attributes);
	memcpy(world->pin_of, pins, sizeof world->pin_of);
	world->expander = expander;
	world->busy_line = NO_PIN;
	world->controllers[0].khz = world->controllers[1].khz = khz;
	world->controllers[0].chip = world->controllers[1].chip = (enum emulated_chip)chip;
	world->light_address = light_address;
	power_on(world);
	world_settle(world, clock_now(), true);
}

void remote_label_chip(int chip, const char *label)
{
	struct world *world = world_enter();

	copy_string(world->labels[chip], sizeof world->labels[chip], label);
	world_leave(world);
}

void remote_name_line(int pin, const char *name)
{
	struct world *world = world_enter();

	copy_string(world->line_names[pin], sizeof world->line_names[pin], name);
	world_leave(world);
}

static int64_t *find_knob(struct world *world, const char *name)
{
#define ENTRY(knob) { #knob, &world->knob },
	const struct {
		const char *name;
		int64_t *value;
	} knobs[] = { KNOBS(ENTRY) };

	for (size_t i = 0; i < COUNT(knobs); i++)
		if (equal(name, knobs[i].name))
			return knobs[i].value;
	abort();
}

void remote_set(const char *knob, int64_t value)
{
	struct world *world = world_enter();

	*find_knob(world, knob) = value;
	world_leave(world);
}

static int64_t read_value(struct world *world, const char *name)
{
	const struct emulator *first = &world->controllers[0], *second = &world->controllers[1];

#define SUM(member) \
	if (equal(name, #member)) \
	return first->tally.member + second->tally.member
	SUM(instructions);
	SUM(writes);
	SUM(reads);
	SUM(clears);
	if (equal(name, "first_op"))
		return first->tally.first_op;
	if (equal(name, "last_op"))
		return first->tally.last_op;
	if (equal(name, "inside_byte"))
		return first->pins.e || first->awaits_low_half;
#define STATE(member) \
	if (equal(name, #member)) \
	return first->member
	STATE(shift);
	STATE(function);
	STATE(contrast);
	STATE(booster);
	STATE(gain);
	return *find_knob(world, name);
}

int64_t remote_get(const char *name)
{
	struct world *world = world_enter();

	world_settle(world, MAX(clock_now(), world->settled), true);
	int64_t value = read_value(world, name);

	world_leave(world);
	return value;
}

int remote_light_register(int index)
{
	struct world *world = world_enter();
	int value = world->light_in_effect[index];

	world_leave(world);
	return value;
}

const char *remote_objection(void)
{
	struct world *world = world_enter();
	const struct emulator_tally *tally =
		&world->controllers[!world->controllers[0].tally.objections].tally;

	world_leave(world);
	return tally->objections ? tally->objection : "";
}

void remote_reset_counts(void)
{
	struct world *world = world_enter();

	world->calls = world->i2c_clocks = world->i2c_writes = world->light_edges = 0;
	world->i2c_reads = world->line_reads = world->light_writes = 0;
	for (int i = 0; i < 2; i++)
		world->controllers[i].tally = (struct emulator_tally){ 0 };
	world_leave(world);
}

/* The controller falls out of step by half a byte. */
static void glitch(struct emulator *controller)
{
	controller->awaits_low_half =
		!(controller->function & HD44780_EIGHT_BIT) && !controller->awaits_low_half;
}

void remote_harm(const char *harm, int number)
{
	struct world *world = world_enter();

	if (equal(harm, "power_cycle"))
		power_on(world);
	else if (equal(harm, "reset_expander"))
		expander_power_on(world);
	else if (equal(harm, "reset_light"))
		light_chip_power_on(world);
	else if (equal(harm, "glitch"))
		glitch(world->controllers);
	else if (equal(harm, "scramble"))
		scramble(world->controllers, (unsigned)number);
	else if (equal(harm, "corrupt"))
		world->controllers[number / DDRAM_SIZE].ddram[number % DDRAM_SIZE] ^= 1;
	else
		abort();
	world_leave(world);
}

void remote_look(int cols, int rows, int split, struct seen_cell *cells)
{
	struct world *world = world_enter();

	for (int i = 0; i < cols * rows; i++)
		cells[i] = look_at(world->controllers, (struct glass_size){ cols, rows, split },
				   i / cols, i % cols);
	world_leave(world);
}

#include "fake/world.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

static struct world *mapped;

struct world *world_open(const char *root)
{
	char path[PATH_MAX];

	snprintf(path, sizeof path, "%s/world", root);
	int fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

	if (fd < 0 || ftruncate(fd, sizeof *mapped) < 0)
		abort();
	if (mapped)
		munmap(mapped, sizeof *mapped);
	mapped = mmap(NULL, sizeof *mapped, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	close(fd);
	return mapped;
}

struct world *world_enter(void)
{
	if (pthread_mutex_lock(&mapped->lock) == EOWNERDEAD)
		pthread_mutex_consistent(&mapped->lock);
	return mapped;
}

void world_leave(struct world *world)
{
	pthread_mutex_unlock(&world->lock);
}

static bool is_driven(const struct world *world, int wire)
{
	return world->pin_of[wire] != NO_PIN && world->driven >> world->pin_of[wire] & 1;
}

/* The controller pulls its data pins up. */
static bool is_high(const struct world *world, int wire)
{
	if (is_driven(world, wire))
		return world->high >> world->pin_of[wire] & 1;
	return wire >= DB0 && wire < LIGHT;
}

/* A PCF8574's high is too weak to fight anything. */
static bool fights_over_data(const struct world *world)
{
	for (int wire = DB0; wire < SIGNALS; wire++)
		if (is_driven(world, wire) && !(world->expander == PCF8574 && is_high(world, wire)))
			return true;
	return false;
}

static void settle_light(struct world *world, int64_t now)
{
	int64_t *lit_time[] = { &world->red_ns, &world->green_ns, &world->blue_ns }, levels = 0;

	for (int color = 0; color < COLORS; color++) {
		if (world->light_levels >> color & 1)
			*lit_time[color] += MAX(now - world->settled, 0);
		levels |= (int64_t)is_high(world, LIGHT + color) << color;
	}
	world->light_edges += __builtin_popcountll(levels ^ world->light_levels);
	world->light_levels = levels;
	world->settled = MAX(now, world->settled);
}

/* A countdown at 0 is not running. */
static bool runs_out(int64_t *countdown)
{
	if (!*countdown)
		return false;
	return --*countdown == 0;
}

void world_settle(struct world *world, int64_t now, bool excused)
{
	struct emulator_pins pins = { .rs = is_high(world, RS), .rw = is_high(world, RW) };

	for (int bit = 0; bit < 8; bit++)
		pins.data |= (uint8_t)(is_high(world, DB0 + bit) << bit);
	for (int i = 0; i < 2; i++) {
		struct emulator *controller = &world->controllers[i];
		unsigned objections = controller->tally.objections;

		pins.e = is_high(world, E1 + i);
		bool falls = controller->pins.e && !pins.e;

		if (pins.e && pins.rw && fights_over_data(world))
			emulator_object(controller, "host and panel both drive the data lines");
		emulator_drive(controller, pins, now);
		if (excused)
			controller->tally.objections = objections;
		if (falls && runs_out(&world->die_in))
			raise(SIGKILL);
	}
	settle_light(world, now);
}

uint64_t world_sense(const struct world *world)
{
	uint8_t output =
		emulator_output(&world->controllers[0]) & emulator_output(&world->controllers[1]);
	uint64_t levels = world->high | ~world->driven;

	for (int bit = 0; bit < 8; bit++)
		if (world->pin_of[DB0 + bit] != NO_PIN && !(output >> bit & 1))
			levels &= ~(UINT64_C(1) << world->pin_of[DB0 + bit]);
	return levels & ~(uint64_t)world->grounded;
}

int world_fault(struct world *world, int when_absent)
{
	if (world->absent)
		return when_absent;
	return runs_out(&world->fail_in) ? (int)world->fail_with : 0;
}

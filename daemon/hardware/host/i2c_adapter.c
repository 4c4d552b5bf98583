#include "hardware/host/i2c_adapter.h"

#include <endian.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hardware/host/sysfs.h"

#define TREE_CLOCK "/of_node/clock-frequency"

enum { USUAL_KHZ = 100, FASTEST_KHZ = 5000, MOST_MULTIPLEXERS = 8, NAME_SIZE = 64 };

/* What their drivers do without showing it. */
static const struct {
	char name[24]; /* how the adapter's name begins */
	struct i2c_adapter adapter;
} known_adapters[] = {
	{ "MCP2221", { .khz = 400 } },
	{ "Synopsys DesignWare", { .khz = 400 } },
	/* Its driver cuts a length to eight bits, and may then send a part and report success. */
	{ "CP2112", { .khz = USUAL_KHZ, .longest_write = 61 } },
};

struct location {
	char bus[24];			 /* i2c-N, or empty if it is not known */
	char directory[SYSFS_PATH_SIZE]; /* the adapter's */
};

static struct location location_of_bus(const char *bus)
{
	struct location location;

	copy_string(location.bus, sizeof location.bus, bus);
	snprintf(location.directory, sizeof location.directory, "/sys/class/i2c-dev/%s/device",
		 location.bus);
	return location;
}

static struct location location_of(const char *path)
{
	char *device = realpath(path, NULL);
	const char *real = device ? device : path, *slash = strrchr(real, '/');
	struct location location = location_of_bus(slash ? slash + 1 : real);

	free(device);
	return location;
}

static void read_name(const struct location *location, char name[NAME_SIZE])
{
	if (!read_small_file(name, NAME_SIZE, NULL, "%s/name", location->directory))
		read_small_file(name, NAME_SIZE, NULL, "/sys/class/i2c-dev/%s/name", location->bus);
}

/* 0 if it is stated nowhere. */
static int stated_khz(const struct location *location, const char *name)
{
	char text[16] = "";
	uint32_t hertz;

	if (starts_with(name, "FT260") &&
	    read_small_file(text, sizeof text, NULL, "%s/../clock", location->directory))
		return (int)CLAMP(strtol(text, NULL, 10), 0, FASTEST_KHZ);
	if (!read_small_file(text, sizeof text, NULL, "%s" TREE_CLOCK, location->directory))
		read_small_file(text, sizeof text, NULL, "/sys/class/i2c-adapter/%s" TREE_CLOCK,
				location->bus);
	memcpy(&hertz, text, sizeof hertz);
	return (int)howmany(MIN(be32toh(hertz), FASTEST_KHZ * 1000), 1000);
}

/* A channel is named "i2c-N-mux (chan_id M)" after its parent, whose folder holds its own. */
static bool go_to_parent(struct location *location, const char *name)
{
	char path[SYSFS_PATH_SIZE + 16], bus[sizeof location->bus];
	const char *suffix = starts_with(name, "i2c-") ? strstr(name, "-mux") : NULL;
	size_t length = strlen(location->directory);
	struct stat status;

	if (suffix) {
		copy_string(bus, MIN((size_t)(suffix - name) + 1, sizeof bus), name);
		snprintf(path, sizeof path, "/sys/class/i2c-dev/%s", bus);
		if (access(path, F_OK) == 0) {
			*location = location_of_bus(bus);
			return true;
		}
	}
	snprintf(path, sizeof path, "%s/mux_device", location->directory);
	*location->bus = '\0';
	return (suffix || lstat(path, &status) == 0) &&
	       copy_string(location->directory + length, sizeof location->directory - length,
			   "/..");
}

struct i2c_adapter i2c_adapter_of(const char *path)
{
	struct i2c_adapter adapter = { .khz = USUAL_KHZ };
	struct location location = location_of(path);
	char name[NAME_SIZE];
	int stated = 0, depth = 0;

	do {
		read_name(&location, name);
		int khz = stated_khz(&location, name);

		stated = MAX(stated, khz);
	} while (depth++ < MOST_MULTIPLEXERS && go_to_parent(&location, name));
	for (size_t i = 0; i < COUNT(known_adapters); i++)
		if (starts_with(name, known_adapters[i].name))
			adapter = known_adapters[i].adapter;
	if (stated)
		adapter.khz = stated;
	return adapter;
}

bool i2c_client_name(const char *path, int address, char *name, size_t size)
{
	struct location location = location_of(path);
	const char *number =
		location.bus + (starts_with(location.bus, "i2c-") ? strlen("i2c-") : 0);

	return read_small_file(name, size, NULL, "%s/%.8s-%04x/name", location.directory, number,
			       address) ||
	       read_small_file(name, size, NULL, "/sys/bus/i2c/devices/%.8s-%04x/name", number,
			       address);
}

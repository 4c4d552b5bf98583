/*
 * The built-in value unit. libsystemd is loaded only here and on demand, since linking it would
 * slow down the start of every other lcdctl command.
 */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <systemd/sd-bus.h>

#include "monitor/builtins.h"
#include "util/parse.h"

#define LIBRARY "libsystemd.so.0"
#define LOAD(name) (*(void **)&sd.name = dlsym(library, "sd_bus_" #name))

static struct {
	__typeof__(&sd_bus_open_system) open_system;
	__typeof__(&sd_bus_close_unref) close_unref;
	__typeof__(&sd_bus_process) process;
	__typeof__(&sd_bus_path_encode) path_encode;
	__typeof__(&sd_bus_get_property_string) get_property_string;
	__typeof__(&sd_bus_error_free) error_free;
	bool loaded;
} sd;

static void load_library(void)
{
	void *library = dlopen(LIBRARY, RTLD_LAZY);

	sd.loaded = library && LOAD(open_system) && LOAD(close_unref) && LOAD(process) &&
		    LOAD(path_encode) && LOAD(get_property_string) && LOAD(error_free);
}

static bool open_bus(struct sample *sample, struct error *error)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	sd_bus *bus = NULL;

	pthread_once(&once, load_library);
	if (!sd.loaded)
		return refuse(error, "cannot load " LIBRARY);
	int result = sd.open_system(&bus);

	sample->bus = bus;
	return result >= 0 ||
	       refuse(error, "cannot reach systemd on the system bus: %s; is dbus installed?",
		      strerror(-result));
}

void close_bus(struct sample *sample)
{
	if (sample->bus)
		sample->bus = sd.close_unref(sample->bus);
}

static bool get_property(struct sample *sample, const char *path, const char *name,
			 struct error *error)
{
	sd_bus_error refusal = SD_BUS_ERROR_NULL;
	char *state = NULL;
	int result =
		sd.get_property_string(sample->bus, "org.freedesktop.systemd1", path,
				       "org.freedesktop.systemd1.Unit", name, &refusal, &state);

	if (result < 0)
		error_set(error, ERROR_NOT_FOUND, "cannot ask systemd: %s",
			  refusal.message ? refusal.message : strerror(-result));
	else
		copy_string(sample->text, sizeof sample->text, state);
	free(state);
	sd.error_free(&refusal);
	/* Signals that nobody takes off the connection would pile up. */
	while (result >= 0 && sd.process(sample->bus, NULL) > 0)
		continue;
	if (result < 0)
		close_bus(sample);
	return result >= 0;
}

/* systemd calls a unit that does not exist inactive, which would hide a mistyped name. */
static bool get_state(struct sample *sample, const char *path, struct error *error)
{
	if (!get_property(sample, path, "ActiveState", error))
		return false;
	if (!equal(sample->text, "inactive"))
		return true;
	if (!get_property(sample, path, "LoadState", error))
		return false;
	if (equal(sample->text, "not-found"))
		return refuse(error, "there is no such unit; systemctl list-unit-files names them");
	return copy_string(sample->text, sizeof sample->text, "inactive");
}

static bool has_unit_type(const char *name)
{
	static const char *const types[] = { "service", "socket",    "target", "device",
					     "mount",	"automount", "swap",   "timer",
					     "path",	"slice",     "scope",  NULL };
	const char *dot = strrchr(name, '.');

	return dot && parse_word(dot + 1, types) >= 0;
}

bool read_unit(struct sample *sample, struct error *error)
{
	char name[256], *path = NULL;

	if (!sample->bus && !open_bus(sample, error))
		return false;
	snprintf(name, sizeof name, "%s%s", sample->argument,
		 has_unit_type(sample->argument) ? "" : ".service");
	sd.path_encode("/org/freedesktop/systemd1/unit", name, &path);
	bool known = get_state(sample, must(path), error);

	free(path);
	return known;
}

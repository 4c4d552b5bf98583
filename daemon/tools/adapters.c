#include "tools/adapters.h"

#include <fnmatch.h>
#include <glob.h>
#include <sys/stat.h>

#include "hardware/host/sysfs.h"
#include "util/parse.h"

#define NODE_PREFIX "/dev/i2c-"
#define SYSFS_FOLDER "/sys/class/i2c-dev/i2c-%d"
#define CONNECTORS "/sys/class/drm/card*-*"

#define PCI_DISPLAY "0x03"
#define PCI_SMBUS "0x0c05"

static bool has_display_name(const struct adapter *adapter)
{
	static const char patterns[][20] = {
		"*i2c@7e805000*",    /* Raspberry Pi 0 to 3 */
		"fef0[49]500.i2c",   /* 4 */
		"107d5082[08]0.i2c", /* 5 */
		"Broadcom STB*",     "*HDMI*",	"*DDC*",       "DPMST*",  "AUX *",
		"AMDGPU*",	     "Radeon*", "i915 gmbus*", "NVIDIA*", "nvkm-*",
	};

	for (size_t i = 0; i < COUNT(patterns); i++)
		if (fnmatch(patterns[i], adapter->name, FNM_CASEFOLD) == 0)
			return true;
	return false;
}

/* Whether the nearest PCI device above the adapter has a class that begins so. */
static bool has_pci_class(const struct adapter *adapter, const char *prefix)
{
	static const char upwards[] = "/../../../../../..";
	char class[16];

	for (int length = 3; length < (int)sizeof upwards; length += 3)
		if (read_small_file(class, sizeof class, NULL, SYSFS_FOLDER "/device%.*s/class",
				    adapter->number, length, upwards))
			return starts_with(class, prefix);
	return false;
}

static bool is_display(const struct adapter *adapter)
{
	return has_display_name(adapter) ||
	       any_file_matches(CONNECTORS "/ddc/i2c-dev/i2c-%d", adapter->number) ||
	       any_file_matches(CONNECTORS "/i2c-%d", adapter->number) ||
	       has_pci_class(adapter, PCI_DISPLAY);
}

/* Its header has the controller that later models keep for the camera. */
static bool is_first_model_b(void)
{
	char model[64];

	return read_small_file(model, sizeof model, NULL, "/sys/firmware/devicetree/base/model") &&
	       equal(model, "Raspberry Pi Model B Rev 1");
}

static enum adapter_use use_on_pi(const struct adapter *adapter)
{
	int number = adapter->number;

	if (is_first_model_b())
		return number == 0   ? ADAPTER_PI_HEADER
		       : number == 1 ? ADAPTER_SYSTEM
				     : ADAPTER_GENERAL;
	if (strstr(adapter->name, "i2c@7e804000"))
		return ADAPTER_PI_HEADER;
	if (strstr(adapter->name, "i2c@7e205000") || number == 0 || number == 10)
		return ADAPTER_SYSTEM;
	/* All buses of a Pi 5 have one name. */
	if (strstr(adapter->name, "DesignWare") && (number == 4 || number == 6 || number == 11))
		return ADAPTER_SYSTEM;
	return number == 1 ? ADAPTER_PI_HEADER : ADAPTER_GENERAL;
}

static enum adapter_use use_of(const struct adapter *adapter, bool on_pi)
{
	if (is_display(adapter))
		return ADAPTER_DISPLAY;
	if (fnmatch("SMBus *adapter*", adapter->name, 0) == 0 || has_pci_class(adapter, PCI_SMBUS))
		return ADAPTER_SYSTEM;
	return on_pi ? use_on_pi(adapter) : ADAPTER_GENERAL;
}

int adapter_number(const char *path)
{
	char target[PATH_MAX];
	const char *name = strstr(realpath(path, target) ? target : path, NODE_PREFIX);
	int number = -1;

	parse_integer(name ? name + strlen(NODE_PREFIX) : "", 0, INT16_MAX, &number);
	return number;
}

/* False for a link: Raspberry Pi OS gives some buses a second number that way. */
static bool read_adapter(struct adapter *adapter, const char *path, bool on_pi)
{
	struct stat status;

	adapter->number = adapter_number(path);
	if (adapter->number < 0 || lstat(path, &status) < 0 || S_ISLNK(status.st_mode))
		return false;
	copy_string(adapter->path, sizeof adapter->path, path);
	read_small_file(adapter->name, sizeof adapter->name, NULL, SYSFS_FOLDER "/name",
			adapter->number);
	adapter->use = use_of(adapter, on_pi);
	return true;
}

static int by_number(const void *a, const void *b)
{
	return ((const struct adapter *)a)->number - ((const struct adapter *)b)->number;
}

struct adapter *list_adapters(bool on_pi, size_t *count)
{
	glob_t paths;

	*count = 0;
	if (glob(NODE_PREFIX "*", 0, NULL, &paths) != 0)
		return NULL;
	struct adapter *adapters = must(calloc(paths.gl_pathc, sizeof *adapters));

	for (size_t i = 0; i < paths.gl_pathc; i++)
		*count += read_adapter(&adapters[*count], paths.gl_pathv[i], on_pi);
	globfree(&paths);
	qsort(adapters, *count, sizeof *adapters, by_number);
	return adapters;
}

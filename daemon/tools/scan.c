#include "tools/scan.h"

#include <unistd.h>

#include "hardware/host/i2c_adapter.h"

/* The usual ones first: a PCF8574 and a PCF8574A as they are sold, a module, an MCP expander. */
static const uint8_t addresses[] = { 0x27, 0x3f, 0x3e, 0x20, 0x21, 0x22, 0x23, 0x24,
				     0x25, 0x26, 0x38, 0x39, 0x3a, 0x3b, 0x3c, 0x3d };

/* No real bus has so many chips at these addresses. */
enum { TOO_MANY = 12 };

struct bus_scan {
	struct scan *scan;
	const struct adapter *adapter;
	bool may_write;
	struct error last; /* so as not to repeat it for each address */
};

static void report_once(struct bus_scan *bus, const struct error *error)
{
	if (!equal(error->message, bus->last.message))
		buffer_printf(&bus->scan->report, "  %s\n", error->message);
	bus->last = *error;
}

static void add_finding(struct bus_scan *bus, int address, bool in_use)
{
	struct scan *scan = bus->scan;

	buffer_printf(&scan->report, "  0x%02x %s\n", address,
		      in_use ? "is driven by a running lcdd" : "answers");
	if (scan->count < MOST_FINDINGS)
		scan->findings[scan->count++] = (struct finding){ *bus->adapter, address, in_use };
}

/* Power chips have backpacks' addresses, and are the kernel's even while no driver holds them. */
enum i2c_presence scan_address(const char *path, int address, bool may_write, struct error *error)
{
	struct i2c_device device;
	char chip[32];

	if (!i2c_client_name(path, address, chip, sizeof chip))
		return i2c_probe(path, address, may_write, error);
	if (i2c_open(&device, path, address, error)) {
		i2c_close(&device);
		error_set(error, ERROR_OFFLINE, "0x%02x is left alone: the kernel knows it as %s",
			  address, chip);
	}
	return I2C_OUT_OF_REACH;
}

static void scan_bus(struct bus_scan *bus)
{
	struct scan *scan = bus->scan;
	size_t count = scan->count, length = scan->report.length;

	for (size_t i = 0; i < COUNT(addresses); i++) {
		struct error error;
		enum i2c_presence presence =
			scan_address(bus->adapter->path, addresses[i], bus->may_write, &error);

		if (presence == I2C_ANSWERS || presence == I2C_IN_USE)
			add_finding(bus, addresses[i], presence == I2C_IN_USE);
		else if (presence != I2C_SILENT)
			report_once(bus, &error);
		if (presence == I2C_BUS_STUCK)
			break;
	}
	if (scan->count - count >= TOO_MANY) {
		scan->count = count;
		buffer_truncate(&scan->report, length);
		buffer_add(&scan->report,
			   "  every address answers, so SDA is held low; check the wires\n");
	} else if (scan->report.length == length) {
		buffer_add(
			&scan->report,
			"  nothing answers at 0x20-0x27 or 0x38-0x3f; check power, SDA and SCL\n");
	}
}

static void scan_adapter(struct scan *scan, const struct adapter *adapter, bool may_write)
{
	struct bus_scan bus = { scan, adapter, may_write };

	buffer_printf(&scan->report, "%s: %s%s", adapter->path, adapter->name,
		      *adapter->name ? ", " : "");
	if (adapter->use == ADAPTER_DISPLAY || adapter->use == ADAPTER_SYSTEM) {
		buffer_printf(&scan->report, "left alone, as it is %s\n",
			      adapter->use == ADAPTER_DISPLAY ? "a monitor's" : "the system's");
		return;
	}
	buffer_printf(&scan->report, "%d kHz\n", i2c_adapter_of(adapter->path).khz);
	scan->has_bus |= !scan->on_pi || adapter->use == ADAPTER_PI_HEADER;
	scan_bus(&bus);
}

static int rank(const struct finding *finding)
{
	const uint8_t *at = memchr(addresses, finding->address, sizeof addresses);

	return (int)(at - addresses) * (INT16_MAX + 1) + finding->adapter.number;
}

static int by_rank(const void *a, const void *b)
{
	return rank(a) - rank(b);
}

void scan_buses(struct scan *scan, bool may_write)
{
	size_t count;

	*scan = (struct scan){ 0 };
	scan->on_pi = host_board(&scan->gpio) == HOST_RASPBERRY_PI;
	struct adapter *adapters = list_adapters(scan->on_pi, &count);

	for (size_t i = 0; i < count; i++)
		scan_adapter(scan, &adapters[i], may_write);
	free(adapters);
	qsort(scan->findings, scan->count, sizeof *scan->findings, by_rank);
}

bool is_at(const struct i2c_target *target, const struct finding *finding)
{
	return target->address == finding->address &&
	       adapter_number(target->path) == finding->adapter.number;
}

void scan_free(struct scan *scan)
{
	buffer_free(&scan->report);
	gpio_chips_free(&scan->gpio);
}

const char *scan_advice(const struct scan *scan)
{
	if (scan->on_pi && !scan->has_bus)
		return "I2C is off on the header's pins 3 and 5. sudo lcdd --setup switches it on.\n"
		       "By hand: dtparam=i2c_arm=on in config.txt, a reboot, sudo modprobe i2c-dev\n";
	if (!scan->on_pi && !scan->count && access("/boot/armbianEnv.txt", F_OK) == 0)
		return "The header's bus may be off. Add its overlay, such as i2c0, to the line\n"
		       "overlays= of /boot/armbianEnv.txt (armbian-config lists them), and reboot.\n";
	if (!scan->has_bus)
		return "There is no bus for a panel. Load the module (sudo modprobe i2c-dev),\n"
		       "and switch I2C on as the board's manual says.\n";
	return "";
}

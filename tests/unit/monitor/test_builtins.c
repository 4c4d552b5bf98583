/* The built-in values, on a made-up /proc and /sys. */
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

#include "monitor/builtins.h"
#include "suites.h"

static char root[32];

static void make_root(void)
{
	copy_string(root, sizeof root, "/tmp/lcdd-XXXXXX");
	ck_assert(mkdtemp(root));
}

static int remove_one(const char *path, const struct stat *status, int type, struct FTW *place)
{
	return remove(path);
}

static void remove_root(void)
{
	nftw(root, remove_one, 8, FTW_DEPTH | FTW_PHYS);
}

static void put(const char *name, const char *text)
{
	char path[PATH_MAX];

	snprintf(path, sizeof path, "%s/%s", root, name);
	for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')); *slash = '/') {
		*slash = '\0';
		mkdir(path, 0700);
	}
	FILE *file = must(fopen(path, "w"));

	fputs(text, file);
	fclose(file);
}

/* The text, "..." if it needs another sample, or the error. Two seconds pass before each. */
static const char *next(struct sample *sample, const char *name)
{
	static struct error error;

	sample->now += 2 * SECOND;
	if (!builtin_find(name)->read(sample, &error))
		return error.message;
	return sample->incomplete ? "..." : sample->text;
}

static void expect(const char *name, const char *argument, const char *wanted)
{
	struct sample sample = { argument, root };
	const char *got = next(&sample, name);

	ck_assert_str_eq(got, wanted);
}

START_TEST(cpu_is_the_share_since_the_last_sample)
{
	struct sample sample = { "", root };

	put("proc/stat", "cpu  100 0 100 5000 100 0 0 0 50 0\ncpu0 1 1 1 1\n");
	ck_assert_str_eq(next(&sample, "cpu"), "...");
	put("proc/stat", "cpu  150 5 115 5100 125 2 2 1 90 0\ncpu0 1 1 1 1\n");
	ck_assert_str_eq(next(&sample, "cpu"), "38");
}
END_TEST

START_TEST(memory_load_and_uptime)
{
	put("proc/meminfo", "MemTotal:  8000 kB\nMemFree:  100 kB\nMemAvailable:  5950 kB\n");
	expect("memory", "", "26");
	put("proc/loadavg", "0.40 1.00 2.00 1/99 1234\n");
	expect("load", "", "0.40");
	put("proc/uptime", "119.9 5\n");
	expect("uptime", "", "1m");
	put("proc/uptime", "86399.9 5\n");
	expect("uptime", "", "23h 59m");
	put("proc/uptime", "273600 5\n");
	expect("uptime", "", "3d 4h");
}
END_TEST

#define ROUTES "Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\n"
#define DEFAULT_ROUTE(name, metric) name "\t00000000\t010200C0\t0003\t0\t0\t" metric "\t00000000\n"
#define COUNTERS(name, rx, tx) name ":" rx " 1 0 0 0 0 0 0 " tx " 1 0 0 0 0 0 0\n"

START_TEST(rates_follow_the_default_route)
{
	struct sample rx = { "", root }, tx = { "wlan0", root };

	put("proc/net/route", ROUTES DEFAULT_ROUTE("wlan0", "600") DEFAULT_ROUTE("eth0", "100"));
	put("proc/net/dev", COUNTERS("  eth0", "5000000000", "0") COUNTERS(" wlan0", "0", "10"));
	ck_assert_str_eq(next(&rx, "rx"), "...");
	ck_assert_str_eq(next(&tx, "tx"), "...");
	put("proc/net/dev",
	    COUNTERS("  eth0", "5000003000", "0") COUNTERS(" wlan0", "9000000000", "30"));
	ck_assert_str_eq(next(&rx, "rx"), "1500");
	ck_assert_str_eq(next(&tx, "tx"), "10");
	put("proc/net/route", ROUTES DEFAULT_ROUTE("wlan0", "600"));
	ck_assert_str_eq(next(&rx, "rx"), "...");
	put("proc/net/dev", COUNTERS(" wlan0", "0", "0"));
	ck_assert_str_eq(next(&tx, "tx"), "...");
	expect("rx", "eth0", "there is no interface eth0; ip link lists them");
}
END_TEST

START_TEST(the_address_is_that_of_the_default_route)
{
	put("proc/net/route", ROUTES "eth0\t000200C0\t00000000\t0001\t0\t0\t0\t00FFFFFF\n");
	put("proc/net/ipv6_route", "00 00 00 00 00 ffffffff 1 0 00200200 eth0\n"
				   "00 00 00 00 fe80 00000400 1 0 00000003 lo\n");
	expect("ip", "", "127.0.0.1");
	expect("ip", "nothing0", "there is no interface nothing0; ip link lists them");
}
END_TEST

START_TEST(wifi_is_the_link_quality)
{
	put("proc/net/wireless", "Inter-| sta-|   Quality        |   Discarded packets\n"
				 " face | tus | link level noise |  nwid  crypt\n"
				 " wlan0: 0000    0.    0.    0        0      0\n"
				 " wlan1: 0000   49.  -61.  -256       0      0\n");
	expect("wifi", "", "70");
	expect("wifi", "wlan0", "wlan0 is not connected to a wireless network");
}
END_TEST

START_TEST(temp_is_the_cpus_unless_a_sensor_is_named)
{
	expect("temp", "", "this machine has no temperature sensor");
	put("sys/class/hwmon/hwmon0/name", "nvme\n");
	put("sys/class/hwmon/hwmon0/temp1_input", "35850\n");
	put("sys/class/hwmon/hwmon0/temp2_input", "-1500\n");
	put("sys/class/hwmon/hwmon0/temp2_label", "Sensor 2\n");
	expect("temp", "",
	       "no sensor is the CPU's; write {temp:SENSOR} with one of: nvme, Sensor 2");
	put("sys/class/thermal/thermal_zone0/type", "acpitz\n");
	put("sys/class/thermal/thermal_zone0/temp", "27800\n");
	put("sys/class/thermal/thermal_zone1/type", "cpu-thermal\n");
	put("sys/class/thermal/thermal_zone1/temp", "48312\n");
	expect("temp", "", "48");
	expect("temp", "nvme", "36");
	expect("temp", "sensor 2", "-2");
	expect("temp", "thermal_zone0", "28");
}
END_TEST

SUITE(builtins)
{
	Suite *suite;
	TCase *tests = new_suite("builtins", &suite);

	tcase_add_checked_fixture(tests, make_root, remove_root);
	tcase_add_test(tests, cpu_is_the_share_since_the_last_sample);
	tcase_add_test(tests, memory_load_and_uptime);
	tcase_add_test(tests, rates_follow_the_default_route);
	tcase_add_test(tests, the_address_is_that_of_the_default_route);
	tcase_add_test(tests, wifi_is_the_link_quality);
	tcase_add_test(tests, temp_is_the_cpus_unless_a_sensor_is_named);
	return suite;
}

/* The built-in values, on a made-up /proc and /sys. */
#include <ftw.h>
#include <limits.h>
#include <net/if.h>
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

#define NET "sys/class/net/"
#define NO_LINK "no wired or wireless link is up and has an address"

/* Only lo is sure to have an address, so the made-up sysfs passes it off as other things. */
START_TEST(the_address_is_that_of_a_real_link)
{
	struct if_nameindex *interfaces = if_nameindex();
	char path[64];

	for (size_t i = 0; interfaces[i].if_name; i++) {
		snprintf(path, sizeof path, NET "%s/operstate", interfaces[i].if_name);
		put(path, equal(interfaces[i].if_name, "lo") ? "unknown\n" : "down\n");
	}
	if_freenameindex(interfaces);
	put("proc/net/ipv6_route", "00 00 00 00 00 ffffffff 1 0 00200200 eth0\n"
				   "00 00 00 00 fe80 00000400 1 0 00000003 lo\n");
	expect("ip", "", NO_LINK);
	expect("ip", "lo", "127.0.0.1");
	put(NET "lo/lower_bond9", "");
	put(NET "bond9/operstate", "up\n");
	put(NET "bond9/lower_eth9", "");
	put(NET "eth9/operstate", "up\n");
	expect("ip", "", NO_LINK);
	put(NET "eth9/device", "");
	expect("ip", "", "127.0.0.1");
	put(NET "eth9/operstate", "down\n");
	expect("ip", "", NO_LINK);
	expect("ip", "nothing0", "there is no interface nothing0; ip link lists them");
}
END_TEST

static void put_mount(const char *table, const char *folder)
{
	char line[128];

	snprintf(line, sizeof line,
		 "# a comment\n/dev/root / ext4 rw 0 0\nLABEL=x\t%s/%s ext4 rw 0 0\n", root,
		 folder);
	put(table, line);
}

static bool has_disk(const char *folder)
{
	char path[PATH_MAX];
	struct sample sample = { path, root };

	snprintf(path, sizeof path, "%s/%s", root, folder);
	return !strstr(next(&sample, "disk"), "is in /etc/fstab, but is not mounted");
}

START_TEST(a_mount_point_of_fstab_has_no_disk_until_it_is_mounted)
{
	put("my usb/music/song", "");
	put("my usb2/song", "");
	put_mount("etc/fstab", "my\\040usb/");
	ck_assert(!has_disk("my usb"));
	ck_assert(!has_disk("my usb2/../my usb/music/"));
	ck_assert(has_disk("my usb2"));
	put_mount("proc/mounts", "my\\040usb/music");
	ck_assert(has_disk("my usb/music"));
	ck_assert(!has_disk("my usb"));
	put_mount("proc/mounts", "my\\040usb");
	ck_assert(has_disk("my usb"));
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
	put("proc/net/wireless", " wlan8: 0000   56.   48.    0.       0      0\n"
				 " wlan9: 0000   84.  -52.  -256       0      0\n");
	expect("wifi", "wlan8", "56");
	expect("wifi", "wlan9", "84");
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

START_TEST(temp_is_the_packages_on_an_intel)
{
	put("sys/class/hwmon/hwmon1/name", "coretemp\n");
	put("sys/class/hwmon/hwmon1/temp10_input", "47000\n");
	put("sys/class/hwmon/hwmon1/temp10_label", "Core 8\n");
	put("sys/class/hwmon/hwmon1/temp1_input", "61000\n");
	put("sys/class/hwmon/hwmon1/temp1_label", "Package id 0\n");
	expect("temp", "", "61");
	expect("temp", "coretemp", "61");
	expect("temp", "core 8", "47");
}
END_TEST

START_TEST(a_zone_may_count_whole_degrees)
{
	struct sample sample = { "", root };

	put("sys/class/thermal/thermal_zone0/type", "aml_thermal\n");
	put("sys/class/thermal/thermal_zone0/temp", "45\n");
	ck_assert_str_eq(next(&sample, "temp"), "45");
	put("sys/class/thermal/thermal_zone0/temp", "1200\n");
	ck_assert_str_eq(next(&sample, "temp"), "1");
	put("sys/class/thermal/thermal_zone0/temp", "90\n");
	ck_assert_str_eq(next(&sample, "temp"), "0");
	put("sys/class/hwmon/hwmon0/name", "lm75\n");
	put("sys/class/hwmon/hwmon0/temp1_input", "125\n");
	expect("temp", "lm75", "0");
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
	tcase_add_test(tests, the_address_is_that_of_a_real_link);
	tcase_add_test(tests, a_mount_point_of_fstab_has_no_disk_until_it_is_mounted);
	tcase_add_test(tests, temp_is_the_packages_on_an_intel);
	tcase_add_test(tests, a_zone_may_count_whole_degrees);
	tcase_add_test(tests, wifi_is_the_link_quality);
	tcase_add_test(tests, temp_is_the_cpus_unless_a_sensor_is_named);
	return suite;
}

/* What sysfs and its driver tell of a network interface. */
#include <glob.h>
#include <limits.h>
#include <linux/ethtool.h>
#include <linux/sockios.h>
#include <linux/wireless.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "monitor/builtins.h"
#include "util/parse.h"

/* `request` begins with room for the interface's name. On failure it is left as it is. */
static void ask_driver(const char *interface, unsigned long command, void *request)
{
	int fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	copy_string(request, IFNAMSIZ, interface);
	if (fd < 0)
		return;
	ioctl(fd, command, request);
	close(fd);
}

int best_link_quality(const char *interface)
{
	struct iw_range range = { 0 };

	ask_driver(interface, SIOCGIWRANGE, &(struct iwreq){ .u.data = { &range, sizeof range } });
	return range.max_qual.qual;
}

static bool has_entry(const char *folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof path, "%s/%s", folder, name);
	return access(path, F_OK) == 0;
}

static bool lies_on_real_link(const struct sample *sample, const char *folder)
{
	char pattern[PATH_MAX];
	glob_t lower = { 0 };
	bool found = false;

	snprintf(pattern, sizeof pattern, "%s/lower_*", folder);
	glob(pattern, 0, NULL, &lower);
	for (size_t i = 0; i < lower.gl_pathc && !found; i++)
		found = is_real_link(sample, lower.gl_pathv[i] + strlen(pattern) - strlen("*"));
	globfree(&lower);
	return found;
}

bool is_real_link(const struct sample *sample, const char *interface)
{
	/* In a container these stand for the cable, and what they lie on is out of sight. */
	static const char *const stand_ins[] = { "veth", "macvlan", "ipvlan", NULL };
	struct ethtool_drvinfo info = { ETHTOOL_GDRVINFO };
	char folder[PATH_MAX], state[32];

	/* An address may have a label such as eth0:1. */
	snprintf(folder, sizeof folder, "%s/sys/class/net/%.*s", sample->root,
		 (int)strcspn(interface, ":"), interface);
	bool has_sysfs = read_small_file(state, sizeof state, NULL, "%s/operstate", folder);

	if (has_sysfs && !equal(state, "up") && !equal(state, "unknown"))
		return false;
	if (has_entry(folder, "device"))
		return true;
	ask_driver(interface, SIOCETHTOOL, &(struct ifreq){ .ifr_data = (void *)&info });
	if (parse_word(info.driver, stand_ins) >= 0)
		return !has_entry(folder, "brport");
	if (has_sysfs)
		return !equal(info.driver, "vxlan") && lies_on_real_link(sample, folder);
	/* Hardware has a place on a bus, such as 0000:01:00.0. */
	return strpbrk(info.bus_info, "0123456789");
}

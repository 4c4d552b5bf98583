/* The built-in values ip, rx, tx and wifi. */
#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <limits.h>
#include <net/if.h>
#include <net/route.h>
#include <stdio.h>

#include "monitor/builtins.h"

enum { MOST_COLUMNS = 10, USUAL_BEST_QUALITY = 70 };

/* A file of /proc/net, a line at a time. */
struct table {
	FILE *file;
	char line[256];
	const char *columns[MOST_COLUMNS]; /* "" where the line has no more */
};

static void table_open(struct table *table, const struct sample *sample, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof path, "%s/proc/net/%s", sample->root, name);
	table->file = fopen(path, "re");
}

/* Closes the file at its end. One that is not there has no lines. */
static bool table_next(struct table *table)
{
	/* A copy, or clang-tidy 19 takes fgets to overwrite it, and reports a leak. */
	FILE *file = table->file;
	char *rest;

	if (!file)
		return false;
	if (!fgets(table->line, sizeof table->line, file)) {
		fclose(file);
		return false;
	}
	for (int i = 0; i < MOST_COLUMNS; i++) {
		const char *column = strtok_r(i ? NULL : table->line, " \t\n:", &rest);

		table->columns[i] = column ? column : "";
	}
	return true;
}

static const void *address_bytes(const struct sockaddr *address)
{
	if (address->sa_family == AF_INET)
		return &((const struct sockaddr_in *)address)->sin_addr;
	return &((const struct sockaddr_in6 *)address)->sin6_addr;
}

/* How much use the address is to someone who wants to log in; 0 for none. */
static int rank_address(const struct ifaddrs *entry, const char *interface)
{
	int family = entry->ifa_addr ? entry->ifa_addr->sa_family : AF_UNSPEC;

	if ((family != AF_INET && family != AF_INET6) || !(entry->ifa_flags & IFF_RUNNING) ||
	    (*interface ? !equal(entry->ifa_name, interface) : entry->ifa_flags & IFF_LOOPBACK))
		return 0;
	const uint8_t *bytes = address_bytes(entry->ifa_addr);

	if (family == AF_INET)
		return bytes[0] == 169 && bytes[1] == 254 ? 1 : 3;
	return bytes[0] == 0xfe && (bytes[1] & 0xc0) == 0x80 ? 0 : 2;
}

/* With an empty `interface`, of any real link. */
static const struct ifaddrs *best_address(const struct sample *sample, const struct ifaddrs *list,
					  const char *interface)
{
	const struct ifaddrs *best = NULL;

	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next)
		if (rank_address(entry, interface) > (best ? rank_address(best, interface) : 0) &&
		    (*interface || is_real_link(sample, entry->ifa_name)))
			best = entry;
	return best;
}

/* With `addresses`, only the real links that have one of them count. */
static bool find_default_route(const struct sample *sample, const struct ifaddrs *addresses,
			       char interface[IF_NAMESIZE])
{
	static const struct {
		char file[12];
		int interface, mask, flags, metric, metric_base;
	} formats[] = { { "route", 0, 7, 3, 6, 10 }, { "ipv6_route", 9, 1, 8, 5, 16 } };
	unsigned long long lowest = ULLONG_MAX;
	struct table table;

	for (size_t i = 0; i < COUNT(formats) && lowest == ULLONG_MAX; i++) {
		for (table_open(&table, sample, formats[i].file); table_next(&table);) {
			const char *const *columns = table.columns,
					  *mask = columns[formats[i].mask],
					  *name = columns[formats[i].interface];
			unsigned long flags = strtoul(columns[formats[i].flags], NULL, 16);
			unsigned long long metric =
				strtoull(columns[formats[i].metric], NULL, formats[i].metric_base);

			if (!mask[strspn(mask, "0")] && (flags & (RTF_UP | RTF_REJECT)) == RTF_UP &&
			    metric < lowest &&
			    (!addresses || (best_address(sample, addresses, name) &&
					    is_real_link(sample, name)))) {
				lowest = metric;
				copy_string(interface, IF_NAMESIZE, name);
			}
		}
	}
	return lowest != ULLONG_MAX;
}

/* With an empty `interface`, it chooses one, and stores its name. */
static bool find_address(const struct sample *sample, char interface[IF_NAMESIZE], char *text,
			 size_t size, struct error *error)
{
	struct ifaddrs *list;

	if (getifaddrs(&list) < 0)
		return refuse(error, "cannot list the addresses: %s", strerror(errno));
	if (!*interface)
		find_default_route(sample, list, interface);
	const struct ifaddrs *best = best_address(sample, list, interface);

	if (best) {
		copy_string(interface, IF_NAMESIZE, best->ifa_name);
		inet_ntop(best->ifa_addr->sa_family, address_bytes(best->ifa_addr), text,
			  (socklen_t)size);
	}
	freeifaddrs(list);
	if (!best && *interface && !if_nametoindex(interface))
		return refuse(error, "there is no interface %s; ip link lists them", interface);
	if (!best && !*interface)
		return refuse(error, "no wired or wireless link is up and has an address");
	return best || refuse(error, "%s has no address, or is not connected", interface);
}

bool read_ip(struct sample *sample, struct error *error)
{
	char interface[IF_NAMESIZE];

	copy_string(interface, sizeof interface, sample->argument);
	return find_address(sample, interface, sample->text, sizeof sample->text, error);
}

static bool read_rate(struct sample *sample, int column, struct error *error)
{
	char interface[IF_NAMESIZE], address[INET6_ADDRSTRLEN];
	uint64_t bytes = UINT64_MAX, before = sample->counters[0];
	int64_t since = sample->counted_at;
	struct table table;

	sample->counted_at = 0;
	copy_string(interface, sizeof interface, sample->argument);
	if (!*interface && !find_default_route(sample, NULL, interface) &&
	    !find_address(sample, interface, address, sizeof address, error))
		return false;
	for (table_open(&table, sample, "dev"); table_next(&table);)
		if (equal(table.columns[0], interface))
			bytes = strtoull(table.columns[column], NULL, 10);
	if (bytes == UINT64_MAX)
		return refuse(error, "there is no interface %s; ip link lists them", interface);
	/* The counter may have started again, or now be another interface's. */
	sample->incomplete = !since || bytes < before || !equal(interface, sample->origin);
	sample->counters[0] = bytes;
	copy_string(sample->origin, sizeof sample->origin, interface);
	sample->counted_at = sample->now;
	return sample->incomplete ||
	       sample_set_number(sample, (double)(bytes - before) / to_seconds(sample->now - since),
				 0);
}

bool read_rx(struct sample *sample, struct error *error)
{
	return read_rate(sample, 1, error);
}

bool read_tx(struct sample *sample, struct error *error)
{
	return read_rate(sample, 9, error);
}

bool read_wifi(struct sample *sample, struct error *error)
{
	struct table table;
	long quality = 0, best = 0;

	for (table_open(&table, sample, "wireless"); table_next(&table);) {
		if (quality || (*sample->argument && !equal(table.columns[0], sample->argument)))
			continue;
		quality = strtol(table.columns[2], NULL, 10);
		best = quality ? best_link_quality(table.columns[0]) : 0;
		/* Drivers that give no level in dBm, which is negative, count in percent. */
		if (!best)
			best = quality > USUAL_BEST_QUALITY || *table.columns[3] != '-'
				       ? 100
				       : USUAL_BEST_QUALITY;
	}
	if (quality <= 0)
		return refuse(error, "%s is not connected to a wireless network",
			      *sample->argument ? sample->argument : "this machine");
	long percent = (100 * quality + best / 2) / best;

	return sample_set_number(sample, (double)MIN(percent, 100), 0);
}

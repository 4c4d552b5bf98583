/* [server] */
#include <grp.h>
#include <netdb.h>
#include <strings.h>

#include "config/sections.h"
#include "util/parse.h"

#define LCDPROC_HOST "127.0.0.1"
#define LCDPROC_PORT "13666"

static gid_t load_group(struct entries *entries)
{
	const char *name = entries->values[SERVER_GROUP];
	int number = -1;

	if (!name || parse_integer(name, 0, INT32_MAX, &number))
		return (gid_t)number;
	const struct group *group = getgrnam(name);

	if (!group)
		mistake(entries, SERVER_GROUP,
			"there is no group \"%.40s\"; create it with addgroup, or name another",
			name);
	return group ? group->gr_gid : (gid_t)-1;
}

static mode_t load_mode(struct entries *entries)
{
	const char *text = entries->values[SERVER_MODE] ? entries->values[SERVER_MODE] : "0660";
	char *end;
	long mode = strtol(text, &end, 8);

	if (*end || end == text || mode < 0 || mode > 0777)
		wrong_value(entries, SERVER_MODE, "octal permissions, such as 0660");
	return (mode_t)mode & 0777;
}

static bool resolve(struct server_config *server, const char *host, const char *port)
{
	const struct addrinfo hints = { .ai_flags = AI_NUMERICHOST | AI_NUMERICSERV,
					.ai_socktype = SOCK_STREAM };
	struct addrinfo *found;
	int number;

	if (!*host || strcasecmp(host, "localhost") == 0)
		host = LCDPROC_HOST;
	/* "80" would pass for the address 0.0.0.80, and "0" for every interface. */
	if (!strpbrk(host, ".:") || !parse_integer(port, 1, UINT16_MAX, &number) ||
	    getaddrinfo(host, port, &hints, &found) != 0)
		return false;
	server->lcdproc_size = found->ai_addrlen;
	memcpy(&server->lcdproc, found->ai_addr, found->ai_addrlen);
	freeaddrinfo(found);
	return true;
}

/* "HOST:PORT", "[HOST]:PORT", or either part alone. */
static bool parse_endpoint(struct server_config *server, const char *text)
{
	char copy[80], *host = copy;

	if (!*text || !copy_string(copy, sizeof copy, text))
		return false;
	if (resolve(server, "", text) || resolve(server, text, LCDPROC_PORT))
		return true;
	char *colon = strrchr(host, ':');

	if (!colon)
		return false;
	*colon = '\0';
	if (*host == '[' && colon[-1] == ']') {
		colon[-1] = '\0';
		host++;
	}
	return resolve(server, host, colon + 1);
}

static void load_lcdproc(struct entries *entries, struct server_config *server)
{
	const char *text = entries->values[SERVER_LCDPROC];
	bool on;

	if (!text || is_off(text))
		return;
	if (!parse_endpoint(server, parse_boolean(text, &on) ? LCDPROC_PORT : text))
		wrong_value(entries, SERVER_LCDPROC,
			    "yes, off, or ADDRESS:PORT in numbers, such as " LCDPROC_HOST
			    ":" LCDPROC_PORT);
}

void load_server(struct loader *loader)
{
	struct entries *entries = loader->entries;
	struct server_config *server = &loader->config->server;
	const char *state = entries->values[SERVER_STATE];
	bool on;

	if (loader->source->simulate)
		simulator_socket_path(server->socket);
	else
		copy_string(server->socket, sizeof server->socket, SYSTEM_SOCKET);
	text_value(entries, SERVER_SOCKET, server->socket, sizeof server->socket);
	if (loader->source->socket)
		copy_string(server->socket, sizeof server->socket, loader->source->socket);
	server->group = load_group(entries);
	server->mode = load_mode(entries);
	server->keeps_state = !state || !is_off(state);
	if (state && server->keeps_state && !parse_boolean(state, &on))
		text_value(entries, SERVER_STATE, server->state, sizeof server->state);
	load_lcdproc(entries, server);
}

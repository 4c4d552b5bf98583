/* What the commands work with. Functions that give a status have printed the reason for it. */
#pragma once

#include "cli/messages.h"
#include "cli/options.h"
#include "connection/link.h"

struct client {
	struct options options;
	char **arguments; /* behind the command */
	int count;
	struct link link;
	cJSON *result; /* of the last call */
};

/* Prints each of a result's `warnings` once, and `unshown` for the first such result only. */
void print_warnings(const cJSON *result);

/* `params` may be NULL. The link has the reason for a failure, which `report` prints. */
bool try_call(struct client *client, const char *method, const cJSON *params);
enum status report(const struct client *client);

/* The same, with parameters that it deletes. */
bool try_call_and_delete(struct client *client, const char *method, cJSON *params);

enum status call(struct client *client, const char *method, const cJSON *params);

/* A call whose result goes to `print`, which may be NULL, unless --json prints it.
 */
enum status query(struct client *client, const char *method, const cJSON *params,
		  void (*print)(const cJSON *result));

/* Waits for the glass, unless the user said not to. */
enum status wait_for_panel(struct client *client);

/* A call, and then wait_for_panel. With --json it prints the result. */
enum status change(struct client *client, const char *method, const cJSON *params);

void print_json(const cJSON *json);

/* Prints the last result if the user asked for JSON, and tells whether it did. */
bool printed_as_json(const struct client *client);

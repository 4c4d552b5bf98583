#include <stdio.h>

#include "commands/handlers.h"

static void print_status(const cJSON *info, bool online)
{
	const char *light = json_string(info, "backlight_type"),
		   *reason = json_string(info, "reason");

	printf("%gx%g, %s, model %s, bus %s, ROM %s, %s backlight, lcdd %s\n",
	       json_number(info, "cols"), json_number(info, "rows"), online ? "online" : "offline",
	       json_string(info, "model"), json_string(info, "bus"), json_string(info, "rom"),
	       equal(light, "none") ? "no" : light, json_string(info, "version"));
	if (*reason)
		puts(reason);
}

static void explain_darkness(struct client *client)
{
	if (call(client, "frame.get", NULL) != DONE)
		return;
	if (cJSON_IsFalse(json_member(client->result, "on")))
		puts("The text is switched off; lcdctl display on shows it.");
	if (cJSON_IsFalse(json_member(json_member(client->result, "backlight"), "on")))
		puts("The light is switched off or idle; lcdctl backlight on lights it.");
}

enum status run_status(struct client *client)
{
	struct error error;

	/* A daemon that has just started does not know yet whether its panel is there. */
	if (!(client->options.flags & FLAG_NO_WAIT) && !try_call(client, "sync", NULL, &error) &&
	    error.code == ERROR_UNREACHABLE)
		return report(&error);
	enum status status = call(client, "info", NULL);
	bool online = cJSON_IsTrue(json_member(client->result, "online"));

	if (status != DONE)
		return status;
	if (!printed_as_json(client)) {
		print_status(client->result, online);
		explain_darkness(client);
	}
	return online ? DONE : OFFLINE;
}

enum status run_repair(struct client *client)
{
	enum status status = call(client, "panel.repair", NULL);

	if (status == DONE)
		printed_as_json(client);
	return status;
}

enum status run_verify(struct client *client)
{
	enum status status = call(client, "panel.verify", NULL);
	double wrong = json_number(client->result, "wrong");

	if (status == DONE && !printed_as_json(client))
		printf("%g bytes checked, %g wrong%s\n", json_number(client->result, "checked"),
		       wrong, wrong > 0 ? " and mended" : "");
	return status;
}

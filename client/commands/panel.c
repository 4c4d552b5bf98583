#include <stdio.h>

#include "commands/handlers.h"

void print_panel_summary(const cJSON *info)
{
	const char *light = json_string(info, "backlight_type");
	bool online = cJSON_IsTrue(json_member(info, "online"));

	printf("%gx%g, %s, model %s, bus %s, ROM %s, %s backlight, lcdd %s\n",
	       json_number(info, "cols"), json_number(info, "rows"), online ? "online" : "offline",
	       json_string(info, "model"), json_string(info, "bus"), json_string(info, "rom"),
	       equal(light, "none") ? "no" : light, json_string(info, "version"));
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
	/* A daemon that has just started does not know yet whether its panel is there. */
	if (!(client->options.flags & FLAG_NO_WAIT) && !try_call(client, "sync", NULL) &&
	    client->link.error.code == ERROR_UNREACHABLE)
		return report(client);
	enum status status = call(client, "info", NULL);
	bool online = cJSON_IsTrue(json_member(client->result, "online"));

	if (status != DONE)
		return status;
	if (!printed_as_json(client)) {
		print_panel_summary(client->result);
		if (*json_string(client->result, "reason"))
			puts(json_string(client->result, "reason"));
		if (*json_string(client->result, "state_error"))
			puts(json_string(client->result, "state_error"));
		explain_darkness(client);
	}
	return online ? DONE : OFFLINE;
}

enum status run_repair(struct client *client)
{
	return query(client, "panel.repair", NULL, NULL);
}

static void print_verdict(const cJSON *result)
{
	double wrong = json_number(result, "wrong");

	printf("%g bytes checked, %g wrong%s\n", json_number(result, "checked"), wrong,
	       wrong > 0 ? " and mended" : "");
}

enum status run_verify(struct client *client)
{
	return query(client, "panel.verify", NULL, print_verdict);
}

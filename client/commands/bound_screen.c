#include "commands/bound_screen.h"

#include "cli/values.h"
#include "util/clock.h"

struct bound_screen screen_open(struct client *client, const char *name, double duration)
{
	struct bound_screen screen = { client, name, .duration = duration,
				       .status = call(client, "info", NULL) };

	screen.cols = (int)json_number(client->result, "cols");
	screen.rows = (int)json_number(client->result, "rows");
	if (options_given(&client->options, P_DURATION))
		screen.duration = MIN(json_number(client->options.params, "duration"), 86400);
	return screen;
}

void screen_reset(struct bound_screen *screen, const char *color)
{
	SCREEN_CALL(screen, "screen.set", { P_COLOR, color }, { P_FADE, "0.4" },
		    { P_CURSOR, "none" },
		    { P_WIDGETS, "[{\"widget\":\"_row1\",\"type\":\"text\"}]" });
}

void screen_call(struct bound_screen *screen, const char *method, const struct member *members)
{
	cJSON *params = cJSON_CreateObject();

	/* Sent each time, since the key `back` or lcdctl dismiss may have deleted the screen. */
	cJSON_AddStringToObject(params, "screen", screen->name);
	cJSON_AddStringToObject(params, "priority", "alert");
	cJSON_AddTrueToObject(params, "bound");
	for (const struct member *member = members; member->param; member++)
		params_set(params, member->param,
			   member->text ? value_of(member->param, member->text)
					: cJSON_CreateNumber(member->number));
	if (screen->status == DONE)
		screen->status = call(screen->client, method, params_gather_light(params));
	cJSON_Delete(params);
}

void screen_hold(struct bound_screen *screen, double share)
{
	struct timespec time = to_timespec(from_seconds(screen->duration * share));

	if (screen->status == DONE)
		screen->status = call(screen->client, "sync", NULL);
	if (screen->status == DONE)
		nanosleep(&time, NULL);
}

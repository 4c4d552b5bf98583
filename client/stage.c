#include "stage.h"

#include <stdio.h>

#include "util/clock.h"

struct stage stage_open(struct client *client, const char *name, double duration)
{
	struct stage stage = { client, name, .duration = duration,
			       .status = call(client, "info", NULL) };

	stage.cols = (int)json_number(client->result, "cols");
	stage.rows = (int)json_number(client->result, "rows");
	if (options_given(&client->options, P_DURATION))
		stage.duration = MIN(json_number(client->options.params, "duration"), 86400);
	return stage;
}

void stage_reset(struct stage *stage, const char *color)
{
	stage_call(
		stage, "screen.set",
		"'priority':'alert','bound':true,'cursor':null,'backlight':{'color':'%s','fade':0.4},"
		"'widgets':[{'widget':'_row1','type':'text'}]",
		color);
}

void stage_call(struct stage *stage, const char *method, const char *format, ...)
{
	char members[1024], text[sizeof members + 2];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(members, sizeof members, format, arguments);
	va_end(arguments);
	snprintf(text, sizeof text, "{%s}", members);
	for (char *quote = text; (quote = strchr(quote, '\''));)
		*quote = '"';
	cJSON *params = json_parse(text);

	cJSON_AddStringToObject(params, "screen", stage->name);
	if (stage->status == DONE)
		stage->status = call(stage->client, method, params);
	cJSON_Delete(params);
}

void stage_hold(struct stage *stage, double share)
{
	struct timespec time = to_timespec(from_seconds(stage->duration * share));

	if (stage->status == DONE)
		stage->status = call(stage->client, "sync", NULL);
	if (stage->status == DONE)
		nanosleep(&time, NULL);
}

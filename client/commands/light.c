#include <stdio.h>

#include "cli/values.h"
#include "commands/handlers.h"
#include "util/parse.h"

/* "40", "40%", or from the present level "+10%" and "-10%". */
static enum status set_level(struct client *client, enum param param, const char *getter,
			     const char *word, double amount)
{
	const char *name = param_specs[param].name;

	if (*word == '+' || *word == '-') {
		enum status status = call(client, getter, NULL);

		if (status != DONE)
			return status;
		/* Dimming must not switch a dark light on. */
		if (amount < 0 && param == P_BRIGHTNESS &&
		    cJSON_IsFalse(json_member(client->result, "on")))
			options_default(&client->options, P_ON, "no");
		amount += json_number(client->result, name);
		amount = CLAMP(amount, 0, 100);
	}
	params_set(client->options.params, param, cJSON_CreateNumber(amount));
	return DONE;
}

/* A light at 0% counts as off, and comes on at 100%. */
static enum status toggle_light(struct client *client)
{
	enum status status = call(client, "backlight.get", NULL);
	bool is_at_zero = json_number(client->result, "brightness") == 0;
	bool is_lit = cJSON_IsTrue(json_member(client->result, "on")) && !is_at_zero;

	options_default(&client->options, P_ON, is_lit ? "no" : "yes");
	if (is_at_zero)
		options_default(&client->options, P_BRIGHTNESS, "100");
	return status;
}

static enum status parse_light_word(struct client *client, const char *word)
{
	double amount;
	bool on;

	if (parse_quantity(word, "%", &amount))
		return set_level(client, P_BRIGHTNESS, "backlight.get", word, amount);
	if (strcasecmp(word, "toggle") == 0)
		return toggle_light(client);
	if (parse_boolean(word, &on))
		options_default(&client->options, P_ON, word);
	else if (parse_word(word, param_specs[P_EFFECT].words) >= 0)
		options_default(&client->options, P_EFFECT, word);
	else
		options_default(&client->options, P_COLOR, word);
	return DONE;
}

static const char *on_or_off(const cJSON *result)
{
	return cJSON_IsTrue(json_member(result, "on")) ? "on" : "off";
}

/* As the arguments that would set it. */
static void print_backlight(const cJSON *light)
{
	printf("%s %s %g%%", on_or_off(light), json_string(light, "color"),
	       json_number(light, "brightness"));
	if (!equal(json_string(light, "effect"), "none"))
		printf(" %s --period %gs", json_string(light, "effect"),
		       json_number(light, "period"));
	putchar('\n');
}

/* The daemon accepts a change even if the output for it has failed; `info` has the reason. */
static enum status change_light(struct client *client, const char *method)
{
	enum status status = change(client, method, client->options.params);

	if (status == DONE && call(client, "info", NULL) == DONE &&
	    cJSON_IsTrue(json_member(client->result, "online")) &&
	    *json_string(client->result, "reason"))
		log_warning("%s", json_string(client->result, "reason"));
	return status;
}

enum status run_backlight(struct client *client)
{
	enum status status = DONE;

	if (!client->count && !client->options.params->child)
		return query(client, "backlight.get", NULL, print_backlight);
	for (int i = 0; i < client->count && status == DONE; i++)
		status = parse_light_word(client, client->arguments[i]);
	return status == DONE ? change_light(client, "backlight.set") : status;
}

static enum status print_contrast(struct client *client)
{
	enum status status = call(client, "display.get", NULL);

	if (status != DONE || printed_as_json(client))
		return status;
	if (!cJSON_IsNumber(json_member(client->result, "contrast")))
		return complain(
			REFUSED,
			"no contrast output is configured; give one under [contrast] in the config");
	printf("%g\n", json_number(client->result, "contrast"));
	return DONE;
}

enum status run_contrast(struct client *client)
{
	double amount;

	if (!client->count)
		return print_contrast(client);
	if (!parse_quantity(client->arguments[0], "%", &amount))
		return complain(
			WRONG_USAGE,
			"contrast takes a level from 0 to 100, or a step such as +5, not \"%s\"",
			client->arguments[0]);
	enum status status =
		set_level(client, P_CONTRAST, "display.get", client->arguments[0], amount);

	return status == DONE ? change_light(client, "display.set") : status;
}

static void print_display(const cJSON *display)
{
	puts(on_or_off(display));
}

enum status run_display(struct client *client)
{
	struct error error;

	if (client->count && !options_set(&client->options, P_ON, client->arguments[0], &error))
		return complain(WRONG_USAGE, "display takes on or off, not \"%s\"",
				client->arguments[0]);
	if (client->options.params->child)
		return change(client, "display.set", client->options.params);
	return query(client, "display.get", NULL, print_display);
}

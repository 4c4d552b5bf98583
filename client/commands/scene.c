#include <stdio.h>

#include "cli/values.h"
#include "commands/handlers.h"
#include "picture/picture.h"
#include "util/parse.h"
#include "util/suggest.h"

enum { LIST, GET, SET, SHOW, DELETE };
const char *const screen_verbs[] = { "list", "get", "set", "show", "delete", NULL };

static bool shows_number(const struct options *options)
{
	static const char *const types[] = { "bar", "graph", NULL };

	return parse_word(json_string(options->params, "type"), types) >= 0;
}

enum status run_widget(struct client *client)
{
	static const enum param positions[] = { P_WIDGET, P_TYPE, P_TEXT };
	struct options *options = &client->options;
	struct error error;

	for (int i = 0; i < client->count && i < (int)COUNT(positions); i++) {
		enum param param =
			positions[i] == P_TEXT && shows_number(options) ? P_VALUE : positions[i];

		if (!options_given(options, param) &&
		    !options_set(options, param, client->arguments[i], &error))
			return complain(WRONG_USAGE, "%s", error.message);
	}
	if (options->flags & FLAG_FOLLOW)
		return follow_widget(client);
	return change(client, options->flags & FLAG_DELETE ? "widget.delete" : "widget.set",
		      params_gather_light(client->options.params));
}

static void print_screens(const cJSON *result)
{
	const cJSON *screens = json_member(result, "screens"), *screen;

	cJSON_ArrayForEach(screen, screens)
		printf("%-20s %s%s\n", json_string(screen, "screen"),
		       json_string(screen, "priority"),
		       cJSON_IsTrue(json_member(screen, "visible")) ? ", visible" : "");
}

enum status run_screen(struct client *client)
{
	int verb = client->count ? parse_word(client->arguments[0], screen_verbs) : LIST;
	char method[32];

	if (verb < 0)
		return complain(WRONG_USAGE, "screen takes %s, not \"%s\"",
				list_words(screen_verbs).text, client->arguments[0]);
	if (verb == LIST)
		return query(client, "screen.list", NULL, print_screens);
	if (client->count > 1)
		options_default(&client->options, P_SCREEN, client->arguments[1]);
	if (!options_given(&client->options, P_SCREEN) && verb != GET)
		return complain(WRONG_USAGE,
				"screen %s needs the screen's name; lcdctl screen list shows them",
				screen_verbs[verb]);
	if (verb == GET)
		return query(client, "screen.get", client->options.params, print_json);
	snprintf(method, sizeof method, "screen.%s", screen_verbs[verb]);
	return change(client, method, params_gather_light(client->options.params));
}

static void print_glyphs(const cJSON *result)
{
	const cJSON *glyphs = json_member(result, "glyphs"), *glyph, *row;

	cJSON_ArrayForEach(glyph, glyphs) {
		const cJSON *rows = json_member(glyph, "dots");

		fputs(json_string(glyph, "char"), stdout);
		cJSON_ArrayForEach(row, rows) {
			putchar(' ');
			for (int dot = CELL_WIDTH - 1; dot >= 0; dot--)
				putchar(row->valueint >> dot & 1 ? '#' : '.');
		}
		putchar('\n');
	}
}

enum status run_glyph(struct client *client)
{
	cJSON *params = client->options.params;

	if (!client->count && client->options.flags & FLAG_DELETE)
		return complain(WRONG_USAGE,
				"glyph --delete needs the character; lcdctl glyph lists them");
	if (!client->count || equal(client->arguments[0], "list"))
		return query(client, "glyph.list", params, print_glyphs);
	if (options_given(&client->options, P_BUILTIN))
		return complain(WRONG_USAGE,
				"glyph --builtin lists all icons, and takes no character");
	options_default(&client->options, P_CHAR, client->arguments[0]);
	if (client->options.flags & FLAG_DELETE)
		return change(client, "glyph.delete", params);
	if (client->count == 1)
		return complain(
			WRONG_USAGE,
			"glyph needs rows of dots such as .#.#. behind the character, or --delete");
	cJSON *rows = cJSON_AddArrayToObject(params, "dots");

	for (int i = 1; i < client->count; i++)
		cJSON_AddItemToArray(rows, string_value(client->arguments[i]));
	return change(client, "glyph.set", params);
}

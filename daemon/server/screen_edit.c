#include "server/edit.h"

#define SHORTEST_AUTO_TTL (5 * SECOND)

static const char *screen_name(const struct call *call)
{
	return call->arguments.given & P(SCREEN) ? call->arguments.of[P_SCREEN].text
						 : DEFAULT_SCREEN;
}

struct screen *existing_screen(struct call *call)
{
	struct screen *screen = scene_find(&call->display->scene, screen_name(call));

	if (!screen)
		error_set(call->error, ERROR_NOT_FOUND,
			  "there is no screen %s; screen.list names those that there are",
			  screen_name(call));
	return screen;
}

static bool read_color(const cJSON *item, struct color *color, struct error *error)
{
	bool valid = cJSON_IsString(item)
			     ? parse_color(item->valuestring, color)
			     : cJSON_IsArray(item) && cJSON_GetArraySize(item) == COLORS;

	for (int i = 0; valid && cJSON_IsArray(item) && i < COLORS; i++) {
		double value;

		valid = read_number(cJSON_GetArrayItem(item, i), P_COLOR, 0, UINT8_MAX, &value,
				    error);
		color->rgb[i] = valid ? (uint8_t)lround(value) : 0;
	}
	return valid || refuse(error, "color must be " COLOR_FORMS ", not %s", quote(item).text);
}

bool light_change_read(struct light_change *change, const struct arguments *arguments,
		       struct error *error)
{
	*change = (struct light_change){
		.given = arguments->given & LIGHT_PARAMS,
		.to = { .on = arguments->of[P_ON].boolean,
			.brightness = arguments->of[P_BRIGHTNESS].number,
			.effect = arguments->of[P_EFFECT].integer,
			.period = arguments->of[P_PERIOD].time },
		.fade = arguments->of[P_FADE].time,
	};
	return !(change->given & P(COLOR)) ||
	       read_color(arguments->of[P_COLOR].json, &change->to.color, error);
}

static bool read_light(struct call *call, struct light_change *light)
{
	struct arguments arguments;

	if (!arguments_parse(&arguments, call->arguments.of[P_BACKLIGHT].json,
			     (struct signature){ "it", LIGHT_PARAMS }, call->size, call->error) ||
	    !light_change_read(light, &arguments, call->error)) {
		error_prefix(call->error, "backlight: ");
		return false;
	}
	return true;
}

static bool read_cursor(struct call *call, struct cursor *cursor)
{
	cJSON *object = call->arguments.of[P_CURSOR].json;
	struct arguments arguments;

	if (!arguments_parse(&arguments, object,
			     (struct signature){ "it", P(ROW) | P(COL) | P(STYLE) }, call->size,
			     call->error)) {
		error_prefix(call->error, "cursor: ");
		return false;
	}
	*cursor = (struct cursor){
		.row = (uint8_t)MAX(arguments.of[P_ROW].integer - 1, 0),
		.col = (uint8_t)MAX(arguments.of[P_COL].integer - 1, 0),
		.style = (uint8_t)(object ? CURSOR_UNDERLINE + arguments.of[P_STYLE].integer
					  : CURSOR_NONE),
	};
	return true;
}

bool screen_edit_read(struct screen_edit *edit, struct call *call)
{
	const struct arguments *arguments = &call->arguments;
	struct screen_properties *properties = &edit->properties;

	edit->name = screen_name(call);
	if (*edit->name == '_')
		return refuse(
			call->error,
			"screen names that begin with _ are the daemon's own; choose another than %s",
			edit->name);
	edit->screen = scene_find(&call->display->scene, edit->name);
	*properties = edit->screen ? edit->screen->properties : default_screen_properties();
	if (arguments->given & P(PRIORITY))
		properties->priority = arguments->of[P_PRIORITY].integer;
	if (arguments->given & P(DURATION))
		properties->duration = arguments->of[P_DURATION].time;
	if (arguments->given & P(TTL))
		properties->ttl = arguments->nulls & P(TTL) ? NEVER : arguments->of[P_TTL].time;
	if (arguments->given & P(BOUND))
		properties->owner = arguments->of[P_BOUND].boolean ? call->caller : NULL;
	return (!(arguments->given & P(BACKLIGHT)) || read_light(call, &properties->light)) &&
	       (!(arguments->given & P(CURSOR)) || read_cursor(call, &properties->cursor));
}

bool screen_edit_begin(struct screen_edit *edit, struct call *call, int growth)
{
	struct scene *scene = &call->display->scene;

	if (!edit->screen && scene->screen_count >= LIMIT_SCREENS)
		return fail(call->error, ERROR_LIMIT,
			    "there may be %d screens at most; delete some, or give them a ttl",
			    LIMIT_SCREENS);
	if (growth > 0 && scene->widget_count + growth > LIMIT_WIDGETS)
		return fail(call->error, ERROR_LIMIT,
			    "there may be %d widgets at most; delete some", LIMIT_WIDGETS);
	if (!edit->screen)
		edit->screen = scene_create(scene, edit->name);
	return true;
}

void screen_edit_finish(struct screen_edit *edit, struct call *call)
{
	if (edit->properties.ttl == TIME_AUTO) {
		int64_t pass = display_pass_time(call->display, edit->screen);

		edit->properties.ttl = MAX(pass, SHORTEST_AUTO_TTL);
	}
	edit->screen->properties = edit->properties;
	screen_refresh(edit->screen, call->now);
}

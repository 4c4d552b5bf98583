#include "server/describe.h"

#include "util/utf8.h"

/* Collects those of an object's parameters that are `wanted`. */
struct description {
	cJSON *object;
	uint64_t wanted;
};

static void add(struct description *to, enum param param, cJSON *value)
{
	if (to->wanted & PARAM_BIT(param))
		cJSON_AddItemToObjectCS(to->object, param_specs[param].name,
					value ? value : cJSON_CreateNull());
	else
		cJSON_Delete(value);
}

static void add_word(struct description *to, enum param param, int index)
{
	add(to, param, cJSON_CreateString(param_specs[param].words[index]));
}

static void add_time(struct description *to, enum param param, int64_t time)
{
	add(to, param, cJSON_CreateNumber(to_seconds(time)));
}

/* NAN is a default, which is left out. */
static void add_number(struct description *to, enum param param, double number)
{
	if (!isnan(number))
		add(to, param, cJSON_CreateNumber(number));
}

cJSON *describe_light(const struct light *light, uint64_t params)
{
	struct description to = { cJSON_CreateObject(), params };

	add(&to, P_ON, cJSON_CreateBool(light->on));
	add_number(&to, P_BRIGHTNESS, light->brightness);
	add(&to, P_COLOR, cJSON_CreateString(color_name(light->color).text));
	add_word(&to, P_EFFECT, light->effect);
	add_time(&to, P_PERIOD, light->period);
	return to.object;
}

static cJSON *describe_light_change(const struct light_change *change)
{
	if (!change->given)
		return NULL;
	struct description to = { describe_light(&change->to, change->given), change->given };

	add_time(&to, P_FADE, change->fade);
	return to.object;
}

static cJSON *describe_cursor(struct cursor cursor)
{
	if (cursor.style == CURSOR_NONE)
		return cJSON_CreateNull();
	struct description to = { cJSON_CreateObject(), UINT64_MAX };

	add_number(&to, P_ROW, cursor.row + 1);
	add_number(&to, P_COL, cursor.col + 1);
	add_word(&to, P_STYLE, cursor.style - CURSOR_UNDERLINE);
	return to.object;
}

cJSON *describe_screen(const struct screen *screen)
{
	const struct screen_properties *properties = &screen->properties;
	struct description to = { cJSON_CreateObject(), SCREEN_PARAMS };

	add(&to, P_SCREEN, cJSON_CreateString(screen->name));
	add_word(&to, P_PRIORITY, properties->priority);
	add(&to, P_DURATION,
	    properties->duration ? cJSON_CreateNumber(to_seconds(properties->duration)) : NULL);
	add(&to, P_TTL,
	    properties->ttl != NEVER ? cJSON_CreateNumber(to_seconds(properties->ttl)) : NULL);
	add(&to, P_BOUND, cJSON_CreateBool(properties->owner != NULL));
	add(&to, P_BACKLIGHT, describe_light_change(&properties->light));
	add(&to, P_CURSOR, describe_cursor(properties->cursor));
	return to.object;
}

cJSON *describe_widget(const struct widget *widget)
{
	struct description to = { cJSON_CreateObject(), P(WIDGET) | P(TYPE) | BOX_PARAMS |
								widget_properties(widget->type) };
	const struct box *box = &widget->box;

	add(&to, P_WIDGET, cJSON_CreateString(widget->name));
	add_word(&to, P_TYPE, widget->type);
	add_number(&to, P_ROW, box->row + 1);
	add_number(&to, P_COL, box->col + 1);
	add_number(&to, P_WIDTH, box->width ? (double)box->width : NAN);
	add_number(&to, P_HEIGHT, box->height ? (double)box->height : NAN);
	add(&to, widget->type == WIDGET_CLOCK ? P_FORMAT : P_TEXT,
	    cJSON_CreateString(widget->text));
	add_word(&to, P_ALIGN, widget->align);
	add_word(&to, P_OVERFLOW, widget->overflow);
	add_time(&to, P_STEP, widget->step);
	add_time(&to, P_PAUSE, widget->pause);
	add(&to, P_RESTART, cJSON_CreateBool(widget->restart));
	add(&to, P_BLINK, cJSON_CreateBool(widget->blink));
	add(&to, P_BIG, cJSON_CreateBool(widget->big));
	add_number(&to, P_VALUE, widget->value);
	add(&to, P_VALUES, cJSON_CreateDoubleArray(widget->values, widget->value_count));
	add_number(&to, P_MIN, widget->min);
	add_number(&to, P_MAX, widget->max);
	add_word(&to, P_DIRECTION, widget->direction);
	return to.object;
}

static cJSON *describe_bytes(const uint8_t *bytes, int count)
{
	cJSON *list = cJSON_CreateArray();

	for (int i = 0; i < count; i++)
		cJSON_AddItemToArray(list, cJSON_CreateNumber(bytes[i]));
	return list;
}

cJSON *describe_shape(const struct shape *shape, int height)
{
	return describe_bytes(shape->rows, height);
}

cJSON *describe_glyph(const struct custom_glyph *glyph, int height)
{
	struct description to = { cJSON_CreateObject(), UINT64_MAX };

	add(&to, P_CHAR, cJSON_CreateString(glyph->character));
	add(&to, P_DOTS, describe_shape(&glyph->shape, height));
	return to.object;
}

static cJSON *describe_line(const struct cell *cells, int count)
{
	struct buffer line = { 0 };

	for (int i = 0; i < count; i++)
		utf8_append(&line, cells[i].character);
	cJSON *text = cJSON_CreateString(buffer_text(&line));

	buffer_free(&line);
	return text;
}

static void add_visible_screen(cJSON *object, const struct view *view)
{
	cJSON_AddItemToObject(object, "screen",
			      *view->screen ? cJSON_CreateString(view->screen)
					    : cJSON_CreateNull());
}

static void add_frame(cJSON *object, const struct display *display, const struct view *view)
{
	const struct image *image = &view->frame.image;
	cJSON *lines = cJSON_AddArrayToObject(object, "lines");
	cJSON *cells = cJSON_AddArrayToObject(object, "cells");
	cJSON *glyphs = cJSON_AddArrayToObject(object, "glyphs");

	for (int row = 0; row < view->canvas.rows; row++) {
		cJSON_AddItemToArray(lines,
				     describe_line(view->canvas.cells[row], view->canvas.cols));
		cJSON_AddItemToArray(cells, describe_bytes(image->codes[row], view->canvas.cols));
	}
	for (int slot = 0; slot < slot_count(&display->font); slot++)
		cJSON_AddItemToArray(
			glyphs, describe_shape(&image->glyphs[slot], font_height(&display->font)));
	add_visible_screen(object, view);
	cJSON_AddItemToObject(object, "cursor", describe_cursor(image->cursor));
	cJSON_AddItemToObject(object, "backlight",
			      display->config.profile.colors
				      ? describe_light(&view->light, LIGHT_PARAMS)
				      : cJSON_CreateNull());
	cJSON_AddStringToObject(object, "glow", color_name(view->glow).text);
	cJSON_AddBoolToObject(object, "on", image->on);
}

cJSON *describe_event(struct display *display, enum event event)
{
	if (event == EVENT_BACKLIGHT)
		return describe_light(&display->lighting.general, LIGHT_PARAMS);
	cJSON *object = cJSON_CreateObject();

	if (event == EVENT_FRAME)
		add_frame(object, display, display_view(display));
	else if (event == EVENT_SCREEN)
		add_visible_screen(object, display_view(display));
	else
		cJSON_AddBoolToObject(object, "online", hardware_status(&display->hardware).online);
	return object;
}

#include "server/rpc/describe.h"

#include "util/clock.h"
#include "util/utf8.h"

static void add(cJSON *object, enum param param, cJSON *value)
{
	cJSON_AddItemToObjectCS(object, param_specs[param].name,
				value ? value : cJSON_CreateNull());
}

static cJSON *describe_numbers(struct numbers numbers)
{
	cJSON *list = cJSON_CreateArray();

	for (int i = 0; i < numbers.count; i++)
		cJSON_AddItemToArray(list, json_exact_number(numbers.at[i]));
	return list;
}

cJSON *describe_words(enum param param, unsigned words)
{
	const struct param_spec *spec = &param_specs[param];
	cJSON *list = cJSON_CreateArray();

	for (int i = 0; spec->words[i]; i++)
		if (words >> i & 1)
			cJSON_AddItemToArray(list, cJSON_CreateString(spec->words[i]));
	return list;
}

static cJSON *describe_value(enum param param, union value value)
{
	const struct param_spec *spec = &param_specs[param];

	switch (spec->kind) {
	case KIND_INTEGER:
		return json_exact_number(value.integer);
	case KIND_NUMBER:
		return json_exact_number(value.number);
	case KIND_NUMBERS:
		return describe_numbers(value.numbers);
	case KIND_TIME:
		return value.time == TIME_AUTO ? cJSON_CreateString(spec->words[0])
					       : json_exact_number(to_seconds(value.time));
	case KIND_BOOLEAN:
		return cJSON_CreateBool(value.boolean);
	case KIND_WORD:
		return cJSON_CreateString(param == P_PRIORITY ? priority_name(value.integer)
							      : spec->words[value.integer]);
	case KIND_WORDS:
		return describe_words(param, value.words);
	case KIND_COLOR:
		return cJSON_CreateString(color_name(value.color).text);
	default:
		return cJSON_CreateString(value.text);
	}
}

#define ADD(object, param, ...) \
	add(object, param, describe_value(param, (union value){ __VA_ARGS__ }))

/* Adds those of the fields of `data` that are in the set. An empty list is left out. */
static cJSON *add_fields(cJSON *object, const struct field *fields, const void *data, unsigned set)
{
	for (const struct field *field = fields; field->param; field++, set >>= 1) {
		const struct param_spec *spec = &param_specs[field->param];
		union value value = { 0 };

		memcpy(&value, (const char *)data + field->offset, field->size);
		bool is_null = spec->nullable && same_bytes(&value, &field->null, field->size);

		if (set & 1 && !(is_null && spec->kind == KIND_WORDS))
			add(object, field->param,
			    is_null ? NULL : describe_value(field->param, value));
	}
	return object;
}

static cJSON *describe_backlight_change(const struct backlight_change *change)
{
	return add_fields(cJSON_CreateObject(), backlight_fields, change, change->sets);
}

cJSON *describe_backlight(const struct backlight *backlight)
{
	return describe_backlight_change(
		&(struct backlight_change){ SETS_ALL_BUT_FADE, *backlight });
}

static cJSON *describe_cursor(struct cursor cursor)
{
	if (cursor.style == CURSOR_NONE)
		return cJSON_CreateNull();
	cJSON *object = cJSON_CreateObject();

	ADD(object, P_ROW, .integer = cursor.row + 1);
	ADD(object, P_COL, .integer = cursor.col + 1);
	ADD(object, P_STYLE, .integer = cursor.style - CURSOR_UNDERLINE);
	return object;
}

cJSON *describe_screen(const char *name, const struct screen_properties *properties)
{
	cJSON *object = cJSON_CreateObject();

	ADD(object, P_SCREEN, .text = name);
	add_fields(object, screen_fields, properties, ~0U);
	ADD(object, P_BOUND, .boolean = properties->owner != NULL);
	add(object, P_BACKLIGHT,
	    properties->backlight.sets ? describe_backlight_change(&properties->backlight) : NULL);
	add(object, P_CURSOR, describe_cursor(properties->cursor));
	return object;
}

cJSON *describe_widget(const struct widget *widget)
{
	cJSON *object = cJSON_CreateObject();

	ADD(object, P_WIDGET, .text = widget->name);
	add(object, P_TYPE, cJSON_CreateString(widget_type_name(widget->type)));
	ADD(object, P_ROW, .integer = widget->box.row + 1);
	ADD(object, P_COL, .integer = widget->box.col + 1);
	if (widget->box.width)
		ADD(object, P_WIDTH, .integer = widget->box.width);
	if (widget->box.height)
		ADD(object, P_HEIGHT, .integer = widget->box.height);
	for (int i = 0; widget->type->properties[i].param; i++) {
		enum param param = widget->type->properties[i].param;

		if (param_specs[param].kind != KIND_NUMBER || !isnan(widget->values[i].number))
			add(object, param, describe_value(param, widget->values[i]));
	}
	return object;
}

/* As one piece of text, since a frame has hundreds of these numbers. */
cJSON *describe_bytes(const uint8_t *bytes, int count)
{
	char list[MAX_COLS * sizeof "255" + sizeof "[]"] = "[", *end = list + 1;

	for (int i = 0; i < count; i++) {
		if (i)
			*end++ = ',';
		for (int unit = 100; unit; unit /= 10)
			if (bytes[i] >= unit || unit == 1)
				*end++ = (char)('0' + bytes[i] / unit % 10);
	}
	*end = ']';
	return cJSON_CreateRaw(list);
}

cJSON *describe_glyph(const struct custom_glyph *glyph, int height)
{
	cJSON *object = cJSON_CreateObject();

	ADD(object, P_CHAR, .text = glyph->character);
	add(object, P_DOTS, describe_bytes(glyph->shape.rows, height));
	return object;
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

cJSON *describe_text_or_null(const char *text)
{
	return *text ? cJSON_CreateString(text) : cJSON_CreateNull();
}

cJSON *describe_frame(const struct display *display, const struct view *view)
{
	cJSON *object = cJSON_CreateObject();
	const struct config *config = display_config(display);
	const struct image *image = &view->frame.image;
	const struct font *font = &display_scene(display)->font;
	cJSON *lines = cJSON_AddArrayToObject(object, "lines");
	cJSON *cells = cJSON_AddArrayToObject(object, "cells");
	cJSON *glyphs = cJSON_AddArrayToObject(object, "glyphs");

	for (int row = 0; row < view->canvas.rows; row++) {
		cJSON_AddItemToArray(lines,
				     describe_line(view->canvas.cells[row], view->canvas.cols));
		cJSON_AddItemToArray(cells, describe_bytes(image->codes[row], view->canvas.cols));
	}
	for (int slot = 0; slot < slot_count(font); slot++)
		cJSON_AddItemToArray(glyphs,
				     describe_bytes(image->glyphs[slot].rows, font_height(font)));
	add(object, P_SCREEN, describe_text_or_null(view->screen));
	add(object, P_CURSOR, describe_cursor(image->cursor));
	add(object, P_BACKLIGHT,
	    config->profile.colors ? describe_backlight(&view->backlight) : NULL);
	cJSON_AddStringToObject(object, "glow", color_name(view->glow).text);
	cJSON_AddBoolToObject(object, "oled", config->panel.controller.type->is_oled);
	cJSON_AddBoolToObject(object, "on", image->on);
	cJSON_AddStringToObject(object, "rom", rom_names[font->rom]);
	return object;
}

cJSON *describe_state(const struct display *display, enum event_kind kind)
{
	if (kind == EVENT_BACKLIGHT)
		return describe_backlight(&display_scene(display)->lighting.general);
	if (kind == EVENT_FRAME)
		return describe_frame(display, display_view(display));
	cJSON *object = cJSON_CreateObject();

	if (kind == EVENT_SCREEN)
		add(object, P_SCREEN, describe_text_or_null(display_view(display)->screen));
	else
		cJSON_AddBoolToObject(object, "online",
				      hardware_status(display_hardware(display)).online);
	return object;
}

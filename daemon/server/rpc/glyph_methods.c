#include "scene/font/builtin.h"
#include "scene/font/glyphs.h"
#include "server/rpc/describe.h"
#include "server/rpc/handlers.h"
#include "util/parse.h"

/* ".#.#." or "01010". */
static bool parse_picture(const char *text, int *dots)
{
	if (strlen(text) != SHAPE_COLS ||
	    (strspn(text, ".#") != SHAPE_COLS && strspn(text, "01") != SHAPE_COLS))
		return false;
	for (*dots = 0; *text; text++)
		*dots = *dots << 1 | (*text == '#' || *text == '1');
	return true;
}

static bool read_row(const cJSON *item, uint8_t *row, struct error *error)
{
	int dots = item->valueint;
	bool valid = cJSON_IsString(item)
			     ? parse_picture(item->valuestring, &dots) ||
				       parse_integer(item->valuestring, 0, SHAPE_FULL_ROW, &dots)
			     : cJSON_IsNumber(item) && item->valuedouble == dots && dots >= 0 &&
				       dots <= SHAPE_FULL_ROW;

	*row = (uint8_t)dots;
	return valid ||
	       refuse(error,
		      "each of dots must be a number from 0 to 31 or five dots like \".#.#.\", not %s",
		      quote(item).text);
}

static bool read_shape(struct call *call, struct shape *shape)
{
	const cJSON *list = call->arguments.of[P_DOTS].json, *item;
	int height = edit_glyph_height(&call->edit), row = 0;

	if (!cJSON_IsArray(list) || cJSON_GetArraySize(list) > height)
		return refuse(call->edit.error, "dots must be a list of up to %d rows, not %s",
			      height, quote(list).text);
	cJSON_ArrayForEach(item, list)
		if (!read_row(item, &shape->rows[row++], call->edit.error))
			return false;
	return true;
}

bool handle_glyph_set(struct call *call)
{
	struct shape shape = { 0 };

	return read_shape(call, &shape) &&
	       edit_set_glyph(&call->edit, call->arguments.of[P_CHAR].text, &shape);
}

bool handle_glyph_delete(struct call *call)
{
	return edit_delete_glyph(&call->edit, call->arguments.of[P_CHAR].text);
}

static void list_builtin(const struct font *font, const struct strip *strips, cJSON *list)
{
	struct custom_glyph glyph;

	for (const struct strip *strip = strips; *strip->characters; strip++) {
		for (size_t place = 0; place < STRIP_GLYPHS && strip->characters[place]; place++) {
			struct character character = character_of(strip->characters[place]);

			copy_string(glyph.character, sizeof glyph.character, character.utf8);
			builtin_shape(font->rom, character.first, &glyph.shape);
			cJSON_AddItemToArray(list, describe_glyph(&glyph, SHAPE_ROWS_5X8));
		}
	}
}

bool handle_glyph_list(struct call *call)
{
	const struct font *font = &call->edit.scene->font;
	cJSON *list = cJSON_AddArrayToObject(result_of(call), "glyphs");

	if (call->arguments.of[P_BUILTIN].boolean) {
		list_builtin(font, symbol_strips, list);
		list_builtin(font, tile_strips, list);
		return true;
	}
	for (size_t i = 0; i < font->glyph_count; i++)
		cJSON_AddItemToArray(list, describe_glyph(&font->glyphs[i], font_height(font)));
	return true;
}

bool handle_rom_get(struct call *call)
{
	const struct font *font = &call->edit.scene->font;
	cJSON *list = cJSON_AddArrayToObject(result_of(call), "dots");

	for (int code = 0; code <= UINT8_MAX; code++) {
		struct shape shape = code < ROM_FIRST_CODE ? (struct shape){ 0 }
							   : rom_shape(font->rom, (uint8_t)code);

		cJSON_AddItemToArray(list, describe_bytes(shape.rows, font_height(font)));
	}
	return true;
}

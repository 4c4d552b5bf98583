#include "picture/picture.h"

enum { FULL_ROW = 0x1f, FIRST_ROM_CODE = 0x10, GLYPH_CODES = 8 };

#define LCD_INK ((struct color){ { 0x14, 0x1c, 0x10 } })
#define OLED_INK ((struct color){ { 0xff, 0xd8, 0x40 } })

static void paint_cell(uint8_t *dots, int code, const cJSON *glyphs, const cJSON *rom)
{
	int slots = cJSON_GetArraySize(glyphs), y = 0;
	const cJSON *rows =
		code < FIRST_ROM_CODE
			? cJSON_GetArrayItem(glyphs, code % GLYPH_CODES * slots / GLYPH_CODES)
			: cJSON_GetArrayItem(json_member(rom, "dots"), code);
	const cJSON *row;

	cJSON_ArrayForEach(row, rows)
		if (y < TALLEST_CELL)
			dots[y++] = (uint8_t)row->valueint;
}

static void paint_cursor(struct picture *picture, const cJSON *cursor)
{
	int row = (int)json_number(cursor, "row") - 1, col = (int)json_number(cursor, "col") - 1;
	int top = equal(json_string(cursor, "style"), "underline") ? picture->cell_height - 1 : 0;

	if (row >= 0 && row < picture->rows && col >= 0 && col < picture->cols)
		memset(&picture->dots[row][col][top], FULL_ROW,
		       (size_t)(picture->cell_height - top));
}

/* An OLED has no backlight: its dots glow on black. */
static void set_colors(struct picture *picture, const cJSON *frame)
{
	bool is_oled = cJSON_IsTrue(json_member(frame, "oled"));
	uint8_t *rgb = picture->hue.rgb;

	parse_color(is_oled ? "black" : json_string(frame, "glow"), &picture->hue);
	int largest = MAX(rgb[0], MAX(rgb[1], rgb[2]));

	picture->ink = is_oled ? OLED_INK : LCD_INK;
	picture->strength = is_oled ? 1 : largest / 255.0;
	for (int i = 0; i < 3 && largest; i++)
		rgb[i] = (uint8_t)(rgb[i] * 255 / largest);
}

void picture_init(struct picture *picture, const cJSON *frame, const cJSON *rom)
{
	const cJSON *cells = json_member(frame, "cells"), *glyphs = json_member(frame, "glyphs");

	*picture = (struct picture){
		.rows = MIN(cJSON_GetArraySize(cells), MAX_ROWS),
		.cols = MIN(cJSON_GetArraySize(cJSON_GetArrayItem(cells, 0)), MAX_COLS),
		.cell_height =
			CLAMP(cJSON_GetArraySize(cJSON_GetArrayItem(glyphs, 0)), 1, TALLEST_CELL),
		.lines = json_member(frame, "lines"),
	};
	set_colors(picture, frame);
	if (!cJSON_IsTrue(json_member(frame, "on")))
		return;
	for (int row = 0; row < picture->rows; row++) {
		for (int col = 0; col < picture->cols; col++) {
			const cJSON *code = cJSON_GetArrayItem(cJSON_GetArrayItem(cells, row), col);

			paint_cell(picture->dots[row][col], code ? code->valueint : ' ', glyphs,
				   rom);
		}
	}
	paint_cursor(picture, json_member(frame, "cursor"));
}

int picture_width(const struct picture *picture)
{
	return picture->cols * (CELL_WIDTH + 1) - 1;
}

int picture_height(const struct picture *picture)
{
	return picture->rows * (picture->cell_height + 1) - 1;
}

bool picture_dot(const struct picture *picture, int x, int y)
{
	int across = CELL_WIDTH + 1, down = picture->cell_height + 1;

	return x >= 0 && x < picture_width(picture) && x % across < CELL_WIDTH && y >= 0 &&
	       y < picture_height(picture) && y % down < picture->cell_height &&
	       picture->dots[y / down][x / across][y % down] >> (CELL_WIDTH - 1 - x % across) & 1;
}

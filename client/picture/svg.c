#include "picture/picture.h"

/* In units of the drawing. */
enum { PITCH = 6, DOT = 5, MARGIN = 3 * PITCH, BEZEL = 2 * PITCH };

static void add_title(const cJSON *lines, struct buffer *out)
{
	const cJSON *line;

	buffer_add(out, "<title>");
	cJSON_ArrayForEach(line, lines) {
		for (const char *text = cJSON_GetStringValue(line); text && *text; text++) {
			if (strchr("<>&\"'", *text))
				buffer_printf(out, "&#%d;", *text);
			else
				buffer_add_byte(out, *text);
		}
		buffer_add(out, line->next ? "\n" : "");
	}
	buffer_add(out, "</title>\n");
}

static void add_glass(const struct picture *picture, int width, int height, struct buffer *out)
{
	buffer_printf(out, "<rect width=\"%d\" height=\"%d\" rx=\"%d\" fill=\"#202224\"/>\n", width,
		      height, BEZEL);
	for (int layer = 0; layer < 2; layer++)
		buffer_printf(
			out,
			"<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"4\" fill=\"%s\" opacity=\"%.3g\"/>\n",
			BEZEL, BEZEL, width - 2 * BEZEL, height - 2 * BEZEL,
			color_name(layer ? picture->hue : UNLIT_GLASS).text,
			layer ? picture->strength : 1);
}

/* Dots that are off can be made out faintly, as on the real glass. */
static void add_cells(const struct picture *picture, struct buffer *out)
{
	buffer_add(out, "<path opacity=\".08\" d=\"");
	for (int row = 0; row < picture->rows; row++)
		for (int col = 0; col < picture->cols; col++)
			buffer_printf(out, "M%d %dh%dv%dh-%dz", col * (CELL_WIDTH + 1) * PITCH,
				      row * (picture->cell_height + 1) * PITCH,
				      CELL_WIDTH * PITCH - 1, picture->cell_height * PITCH - 1,
				      CELL_WIDTH * PITCH - 1);
	buffer_add(out, "\"/>\n");
}

static void add_dots(const struct picture *picture, struct buffer *out)
{
	buffer_add(out, "<path d=\"M0 0");
	for (int y = 0; y < picture_height(picture); y++)
		for (int x = 0; x < picture_width(picture); x++)
			if (picture_dot(picture, x, y))
				buffer_printf(out, "M%d %dh%dv%dh-%dz", x * PITCH, y * PITCH, DOT,
					      DOT, DOT);
	buffer_add(out, "\"/>\n");
}

void picture_to_svg(const struct picture *picture, struct buffer *out)
{
	int edge = BEZEL + MARGIN;
	int width = picture_width(picture) * PITCH + 2 * edge,
	    height = picture_height(picture) * PITCH + 2 * edge;

	buffer_printf(
		out,
		"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n",
		width, height, width, height);
	add_title(picture->lines, out);
	add_glass(picture, width, height, out);
	buffer_printf(out, "<g transform=\"translate(%d %d)\" fill=\"%s\">\n", edge, edge,
		      color_name(picture->ink).text);
	add_cells(picture, out);
	add_dots(picture, out);
	buffer_add(out, "</g>\n</svg>\n");
}

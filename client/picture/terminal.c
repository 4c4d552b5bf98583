#include <limits.h>
#include <sys/ioctl.h>
#include <uchar.h>
#include <unistd.h>

#include "picture/picture.h"
#include "util/utf8.h"

/* Dots around the cells, and characters around those. */
enum { MARGIN = 2, BORDER = 1 };

struct style {
	int across, down; /* dots in a character */
	uint32_t (*character)(const struct picture *picture, int x, int y);
};

static uint32_t half_blocks(const struct picture *picture, int x, int y)
{
	return U" ▀▄█"[picture_dot(picture, x, y) | picture_dot(picture, x, y + 1) << 1];
}

static uint32_t braille(const struct picture *picture, int x, int y)
{
	static const uint8_t bits[4][2] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 }
	};
	uint32_t dots = 0;

	for (int down = 0; down < 4; down++)
		for (int across = 0; across < 2; across++)
			dots |= picture_dot(picture, x + across, y + down) ? bits[down][across] : 0;
	return dots ? 0x2800 + dots : ' ';
}

/* In both, a dot is about square. */
static const struct style styles[] = { { 1, 2, half_blocks }, { 2, 4, braille } };

struct tty tty_of_stdout(void)
{
	const char *no_color = getenv("NO_COLOR"), *kind = getenv("TERM");
	struct winsize size = { 0 };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	return (struct tty){
		.cols = size.ws_col ? size.ws_col : 80,
		.rows = size.ws_row ? size.ws_row : INT_MAX,
		.color = isatty(STDOUT_FILENO) && !(no_color && *no_color) &&
			 !(kind && equal(kind, "dumb")),
	};
}

static void begin_line(const struct picture *picture, struct tty tty, struct buffer *out)
{
	int glass[3];

	for (int i = 0; i < 3; i++)
		glass[i] = (int)(UNLIT_GLASS.rgb[i] +
				 (picture->hue.rgb[i] - UNLIT_GLASS.rgb[i]) * picture->strength);
	buffer_add(out, "│");
	if (tty.color)
		buffer_printf(out, "\033[48;2;%d;%d;%dm\033[38;2;%d;%d;%dm", glass[0], glass[1],
			      glass[2], picture->ink.rgb[0], picture->ink.rgb[1],
			      picture->ink.rgb[2]);
}

static void end_line(struct tty tty, struct buffer *out)
{
	buffer_add(out, tty.color ? "\033[0m│\n" : "│\n");
}

void add_rule(const char *left, int width, const char *right, struct buffer *out)
{
	buffer_add(out, left);
	while (width--)
		buffer_add(out, "─");
	buffer_printf(out, "%s\n", right);
}

static int width_in(const struct picture *picture, const struct style *style)
{
	return style ? howmany(picture_width(picture) + 2 * MARGIN, style->across) : picture->cols;
}

static int height_in(const struct picture *picture, const struct style *style)
{
	return style ? howmany(picture_height(picture) + 2 * MARGIN, style->down) : picture->rows;
}

/* NULL for plain text. One row is left for what follows the picture. */
static const struct style *choose_style(const struct picture *picture, struct tty tty)
{
	for (const struct style *style = styles; style < styles + COUNT(styles); style++)
		if (width_in(picture, style) + 2 * BORDER <= tty.cols &&
		    height_in(picture, style) + 2 * BORDER < tty.rows)
			return style;
	return NULL;
}

static void add_line(const struct picture *picture, const struct style *style, int line,
		     struct buffer *out)
{
	const char *text = cJSON_GetStringValue(cJSON_GetArrayItem(picture->lines, line));

	if (!style) {
		buffer_add(out, text ? text : "");
		return;
	}
	for (int col = 0; col < width_in(picture, style); col++)
		utf8_append(out, style->character(picture, col * style->across - MARGIN,
						  line * style->down - MARGIN));
}

void picture_to_terminal(const struct picture *picture, struct tty tty, struct buffer *out)
{
	const struct style *style = choose_style(picture, tty);

	add_rule("╭", width_in(picture, style), "╮", out);
	for (int line = 0; line < height_in(picture, style); line++) {
		begin_line(picture, tty, out);
		add_line(picture, style, line, out);
		end_line(tty, out);
	}
	add_rule("╰", width_in(picture, style), "╯", out);
}

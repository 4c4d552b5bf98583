/* Turns whole texts into cells. */
#include <limits.h>

#include "protocol.h"
#include "scene/font/font.h"
#include "scene/font/piece.h"
#include "util/utf8.h"

/* A text being read, one character ahead of the one that is shaped. */
struct reader {
	struct context context;
	struct character characters[2];
	struct piece pieces[2];
	bool turn; /* which of each pair is the current one */
};

static void read_ahead(struct reader *reader)
{
	struct character *next = &reader->characters[!reader->turn];

	reader->context.next = text_next(&reader->context.rest, next) ? next->first : 0;
}

static void reader_init(struct reader *reader, const struct font *font, const char *text,
			const struct fallback *fallback)
{
	reader->context = (struct context){ font, fallback, .rest = text };
	reader->turn = false;
	reader->characters[0].first = 0;
	reader->pieces[0].count = 0;
	read_ahead(reader);
}

static const struct piece *read_piece(struct reader *reader)
{
	if (!reader->context.next)
		return NULL;
	reader->context.previous = reader->characters[reader->turn].first;
	reader->turn = !reader->turn;
	read_ahead(reader);
	piece_of(&reader->context, &reader->characters[reader->turn],
		 &reader->pieces[reader->turn]);
	return &reader->pieces[reader->turn];
}

static const struct fallback draw_all;

/* How many cells the piece takes, with the blank before it. */
static size_t width_of(const struct reader *reader, const struct piece *piece)
{
	const struct piece *previous = &reader->pieces[!reader->turn];

	return piece->count + (previous->count && pieces_need_blank(previous, piece));
}

enum { FILTER_PRIME = 1021 };

void filter_add(struct character_filter *filter, uint32_t point)
{
	filter->bits[point % FILTER_PRIME / NBBY] |= (uint8_t)(1U << point % FILTER_PRIME % NBBY);
}

bool filter_may_have(const struct character_filter *filter, uint32_t point)
{
	return isset(filter->bits, point % FILTER_PRIME);
}

size_t font_shape(const struct font *font, const char *text, const struct fallback *fallback,
		  struct cell *cells, size_t room, struct character_filter *seen)
{
	struct reader reader;
	size_t count = 0;

	reader_init(&reader, font, text, fallback);
	for (const struct piece *piece; (piece = read_piece(&reader));) {
		size_t width = width_of(&reader, piece);

		if (seen)
			filter_add(seen, reader.characters[reader.turn].first);
		if (count + width > room)
			break;
		if (width > piece->count)
			cells[count++] = BLANK_CELL;
		for (size_t i = 0; i < piece->count; i++)
			cells[count++] = piece->cells[i];
	}
	return count;
}

int font_skip(const struct font *font, const char **text, int width, bool or_more)
{
	struct reader reader;
	int count = 0;

	reader_init(&reader, font, *text, &draw_all);
	for (const struct piece *piece; count < width && (piece = read_piece(&reader));) {
		const struct character *character = &reader.characters[reader.turn];
		int end = count + (int)width_of(&reader, piece);

		if (end > width && !or_more)
			break;
		count = end;
		*text = character->source + character->source_length;
	}
	return count;
}

int font_measure(const struct font *font, const char *text)
{
	return font_skip(font, &text, INT_MAX, false);
}

struct cell font_mark(const struct font *font, uint32_t point)
{
	struct character character = character_of(point);
	struct context context = { font, &draw_all, .rest = "" };
	uint8_t stand_in = (uint8_t)transliterate_mark(point);
	struct piece piece;

	piece_of(&context, &character, &piece);
	struct cell cell = piece.count == 1 ? piece.cells[0] : (struct cell){ '?', .code = '?' };

	if (stand_in && cell.kind != CELL_ROM && cell.kind != CELL_CUSTOM) {
		cell.kind = CELL_ORNAMENT;
		cell.code = rom_code(font->rom, stand_in) ? rom_code(font->rom, stand_in) : '!';
	}
	return cell;
}

void font_unshown(const struct font *font, const char *text, struct buffer *unshown)
{
	struct reader reader;

	if (is_ascii(text))
		return;
	reader_init(&reader, font, text, &draw_all);
	for (const struct piece *piece;
	     unshown->length < LIMIT_TEXT && (piece = read_piece(&reader));) {
		const struct character *character = &reader.characters[reader.turn];

		if (piece->is_unknown && !memmem(buffer_text(unshown), unshown->length,
						 character->source, character->source_length))
			buffer_append(unshown, character->source, character->source_length);
	}
}

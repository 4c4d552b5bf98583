/* Turns whole texts into cells. */
#include "font/font.h"
#include "font/piece.h"
#include "protocol.h"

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
	*reader = (struct reader){ { font, fallback, .rest = text } };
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

size_t font_shape(const struct font *font, const char *text, const struct fallback *fallback,
		  struct cell *cells, size_t room)
{
	struct reader reader;
	size_t count = 0;

	reader_init(&reader, font, text, fallback);
	for (const struct piece *piece; (piece = read_piece(&reader));) {
		bool apart = count && pieces_need_blank(&reader.pieces[!reader.turn], piece);

		if (count + apart + piece->count > room)
			break;
		if (cells && apart)
			cells[count] = BLANK_CELL;
		count += apart;
		for (size_t i = 0; cells && i < piece->count; i++)
			cells[count + i] = piece->cells[i];
		count += piece->count;
	}
	return count;
}

size_t font_shape_text(const struct font *font, const char *text, struct cell *cells, size_t room)
{
	return font_shape(font, text, &draw_all, cells, room);
}

int font_measure(const struct font *font, const char *text)
{
	return (int)font_shape(font, text, &draw_all, NULL, SIZE_MAX);
}

size_t font_cells(const struct font *font, const struct character *character,
		  struct cell cells[CELLS_PER_CHARACTER])
{
	struct context context = { font, &draw_all, .rest = "" };
	struct piece piece;

	piece_of(&context, character, &piece);
	memcpy(cells, piece.cells, piece.count * sizeof *cells);
	return piece.count;
}

void font_unshown(const struct font *font, const char *text, struct buffer *unshown)
{
	struct reader reader;

	reader_init(&reader, font, text, &draw_all);
	for (const struct piece *piece;
	     unshown->length < LIMIT_TEXT && (piece = read_piece(&reader));) {
		const struct character *character = &reader.characters[reader.turn];

		if (piece->is_unknown && !memmem(buffer_text(unshown), unshown->length,
						 character->source, character->source_length))
			buffer_append(unshown, character->source, character->source_length);
	}
}

/* The cells of one character. How it is spelled can depend on its neighbours. */
#pragma once

#include "scene/font/budget.h"
#include "scene/font/font.h"
#include "scene/font/translit.h"

enum { CELLS_PER_CHARACTER = 16 };

struct piece {
	struct cell cells[CELLS_PER_CHARACTER];
	size_t count;
	bool is_unknown;
	bool is_number;	  /* it is spelled with digits, but is no digit: ½ or ① */
	bool is_name;	  /* it is spelled with a word, but is no letter: ☀ or € */
	enum level level; /* if it is a superscript or subscript that is spelled */
};

/* What is known of a text at one of its characters. */
struct context {
	const struct font *font;
	const struct fallback *fallback;
	uint32_t previous, next; /* the characters on either side, or 0 */
	const char *rest;	 /* the text behind `next` */

	/* Superscripts in a row, or subscripts, are all drawn or all spelled. */
	struct run {
		enum level level;
		bool is_spelled, has_brackets;
	} run;
};

void piece_of(struct context *context, const struct character *character, struct piece *piece);

/* Without a blank between them, 1⅓ would read 11/3, 10⁴Pa 10^4Pa, and ☀Oslo sunOslo. */
bool pieces_need_blank(const struct piece *left, const struct piece *right);

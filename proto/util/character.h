/* Reads text as people see it, one character at a time. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CHARACTER_SIZE = 64 };

/* A user-perceived character in NFC, without joiners and variation selectors. */
struct character {
	uint32_t first; /* its first code point */
	bool single;	/* and it has no other */
	char utf8[CHARACTER_SIZE];
	const char *source; /* as it stands in the text that text_next took it from */
	size_t source_length;
};

/*
 * Takes the next character off `*text`, or returns false at its end. Terminal escape sequences and
 * control characters are skipped; a newline is kept, and a tab becomes a space.
 */
bool text_next(const char **text, struct character *character);

struct character character_of(uint32_t code_point);

/* Where a stream is in the escape sequences of ECMA-48. */
enum escape_state { IN_TEXT, IN_ESCAPE, IN_INTERMEDIATE, IN_SEQUENCE, IN_STRING };

/* Advances the state, and tells whether the code point is part of a sequence. */
bool escape_feed(enum escape_state *state, uint32_t point);

#include "server/lcdproc/words.h"

#include "util/basics.h"

enum { LARGEST_NUMBER = 1 << 24 };

static char unescape(char byte)
{
	return (char)(byte == 'n' ? '\n' : byte == 't' ? '\t' : byte == 'r' ? '\r' : byte);
}

/* A quote may open inside a word, and closing it ends the word. */
static bool read_word(char **rest)
{
	char *in = *rest, *out = in, closer = '\0';

	while (*in) {
		char byte = *in++;

		if (closer ? byte == closer : byte == ' ' || byte == '\t') {
			closer = '\0';
			break;
		}
		if (byte == '\\' && !*in)
			return false;
		if (byte == '\\')
			*out++ = unescape(*in++);
		else if (!closer && (byte == '"' || byte == '{'))
			closer = byte == '{' ? '}' : '"';
		else
			*out++ = byte;
	}
	*out = '\0';
	*rest = in;
	return !closer;
}

bool split_words(char *line, struct words *words)
{
	for (words->count = 0; *(line += strspn(line, " \t"));) {
		if (words->count == MOST_WORDS)
			return false;
		words->at[words->count++] = line;
		if (!read_word(&line))
			return false;
	}
	return true;
}

bool word_to_number(const char *word, int *number)
{
	char *end;
	long value = strtol(word, &end, 10);

	*number = (int)CLAMP(value, -LARGEST_NUMBER, LARGEST_NUMBER);
	return end != word;
}

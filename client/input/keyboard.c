#include "input/keyboard.h"

#include <poll.h>
#include <unistd.h>

#include "params.h"

enum { ESCAPE = 0x1b, DELETE = 0x7f };

/* The Escape key sends the byte that an arrow's sequence begins with, but nothing soon after it. */
enum { SEQUENCE_MILLISECONDS = 50 };

/* 0 if none comes in that time. */
static char read_byte(int milliseconds)
{
	char byte = '\0';

	if (poll(&(struct pollfd){ STDIN_FILENO, POLLIN }, 1, milliseconds) < 1 ||
	    read(STDIN_FILENO, &byte, 1) < 1)
		return '\0';
	return byte;
}

static int read_sequence(void)
{
	static const enum input_key arrows[] = { INPUT_UP, INPUT_DOWN, INPUT_RIGHT, INPUT_LEFT };
	char byte = read_byte(SEQUENCE_MILLISECONDS);

	if (byte != '[' && byte != 'O')
		return INPUT_BACK;
	do
		byte = read_byte(SEQUENCE_MILLISECONDS);
	while (byte >= ' ' && byte < '@');
	return byte >= 'A' && byte <= 'D' ? (int)arrows[byte - 'A'] : KEYBOARD_OTHER;
}

int keyboard_read(void)
{
	char byte;

	if (read(STDIN_FILENO, &byte, 1) < 1 || byte == 'q')
		return KEYBOARD_QUIT;
	if (byte == '\n' || byte == '\r')
		return INPUT_ENTER;
	if (byte == DELETE || byte == '\b')
		return INPUT_BACK;
	return byte == ESCAPE ? read_sequence() : KEYBOARD_OTHER;
}

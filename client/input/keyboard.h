/* The keys of a terminal as those of a panel. */
#pragma once

enum { KEYBOARD_OTHER = -1, KEYBOARD_QUIT = -2 };

/* Reads one key from standard input, and returns an enum input_key or one of the above. */
int keyboard_read(void);

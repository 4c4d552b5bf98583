/* The host's serial ports. */
#pragma once

#include "util/error.h"

enum { TTY_PATH_SIZE = 256 };

/* The baud rates that may be set, as text. Ends with NULL. */
extern const char *const tty_baud_rates[];

/* Gives a descriptor that does not block, in raw mode and locked against another lcdd, or -1. */
int tty_open(const char *path, int baud, struct error *error);
bool tty_set_baud(int fd, int baud);

struct usb_tty {
	char path[TTY_PATH_SIZE]; /* under /dev/serial where it can be: ttyUSB0 may renumber */
	unsigned vendor, product;
};

/* Opens none of them. The caller frees the list. */
struct usb_tty *tty_list_usb(size_t *count);

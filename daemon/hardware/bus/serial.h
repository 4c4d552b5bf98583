/*
 * A serial port with a panel that takes text, glyphs and light as commands. After a failure every
 * call does nothing, as on a FILE, so a caller checks `has_failed` only at the end.
 */
#pragma once

#include "base/key_sink.h"
#include "hardware/bus/bus.h"
#include "hardware/bus/eeprom.h"

/* What outlasts a connection. */
struct serial_memory {
	struct key_sink *keys; /* NULL if nobody listens */
	uint32_t logged_letters;
	struct eeprom eeprom;
};

/* What the panel is believed to hold. Any of it may be NO_VALUE. */
struct serial_shadow {
	int16_t codes[MAX_ROWS][MAX_COLS];
	struct shape glyphs[GLYPH_SLOTS]; /* no real row has the bits of NO_VALUE */
	int settings[SETTINGS];
};

enum { SERIAL_INPUT_SIZE = 128 };

struct serial_port {
	struct bus bus;
	const struct serial_wiring *wiring;
	struct serial_memory *memory;
	char path[TTY_PATH_SIZE];
	int baud;
	int64_t idle_at; /* when the last byte will have left */
	bool is_started; /* the panel has been set up since the port was opened */
	bool has_failed;
	struct error failure, notice;
	struct serial_shadow shadow;

	uint8_t input[SERIAL_INPUT_SIZE];
	size_t input_count;
	int64_t down_since[INPUT_KEYS]; /* 0 for a key that is up */

	/* For a protocol with answers. */
	enum { ANSWER_NONE, ANSWER_ACCEPTED, ANSWER_REFUSED } answer;
	uint8_t question;
	char ping[17]; /* the data of the last one */
	unsigned pings;
};

enum { FTDI = 0x0403 };

struct usb_ids {
	uint16_t vendor, product, last_product; /* the last is 0 unless it is a range */
};

struct serial_protocol {
	int baud;
	struct usb_ids usb_ids[4];
	unsigned keys;	       /* a bit for each key that needs no config */
	bool has_letters;      /* keys come as letters, which [keys] has to name */
	bool answers;	       /* so an id and an answer prove that it is this panel */
	bool wears;	       /* it saves each change of a setting in EEPROM */
	bool has_light_switch; /* SETTING_LIT; without it, dark is a brightness of 0 */
	int colors, light_steps;
	int most_cols;
	int jump_cost;	   /* so many unchanged cells are no cheaper to send than a new position */
	int64_t byte_time; /* that the panel needs, if the wire is quicker */
	uint8_t prefix;	   /* begins a command, and so cannot be shown; or 0 */
	const char *caution; /* for --check, or NULL */

	/* Ends a torn command and sets the modes. It begins each repair, so it must not show. */
	void (*start)(struct serial_port *port);
	/* Does nothing for a setting that the panel does not have. */
	void (*set)(struct serial_port *port, enum setting setting, int value);
	void (*define_glyph)(struct serial_port *port, int slot, const struct shape *shape);
	/* `codes` is the whole row. */
	void (*write_text)(struct serial_port *port, int row, int col, int count,
			   const uint8_t *codes);
	/* Optional: acts on the start of the input. Returns how much it used, or 0 to wait for
	 * more. */
	size_t (*receive)(struct serial_port *port, const uint8_t *bytes, size_t count);
};

bool serial_has_id(const struct serial_protocol *protocol, const struct usb_tty *tty);

#define serial_fail(port, ...) \
	((void)((port)->has_failed || \
		((port)->has_failed = !fail(&(port)->failure, ERROR_OFFLINE, __VA_ARGS__))))

/* An array and its size, as two arguments. */
#define BYTES(...) (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ })

/* Waits until the wire is nearly free, so that no bytes pile up in the kernel or the panel. */
void serial_write(struct serial_port *port, const uint8_t *bytes, size_t count);

/* Waits for one of poll's events, and takes any input. False at the deadline or after a failure. */
bool serial_wait(struct serial_port *port, short events, int64_t deadline);

/* Returns when the last byte has left. */
void serial_drain(struct serial_port *port);

void serial_key(struct serial_port *port, enum input_key key, bool is_down);

/* Gives up the keys that went down before `time`, and returns the earliest time of the rest. */
int64_t serial_lose_keys(struct serial_port *port, int64_t time);

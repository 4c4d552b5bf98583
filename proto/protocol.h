/* The constants of the socket protocol; see docs/protocol.md. */
#pragma once

#define SYSTEM_CONFIG "/etc/lcdd/lcdd.conf"
#define RUN_DIRECTORY "/run/lcdd"
#define SYSTEM_SOCKET RUN_DIRECTORY "/lcdd.sock"
#define DEFAULT_SCREEN "main"
#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.:-"
#define MENU_SCREEN "_menu"

enum { PROTOCOL_VERSION = 1 };

enum error_code {
	ERROR_PARSE = -32700,
	ERROR_REQUEST = -32600,
	ERROR_METHOD = -32601,
	ERROR_PARAMETER = -32602,
	ERROR_NOT_FOUND = 1,
	ERROR_LIMIT = 2,
	ERROR_NOT_CONFIGURED = 3,
	ERROR_OFFLINE = 4,
	ERROR_UNREACHABLE = 0, /* a client's own, and never sent */
};

enum {
	LIMIT_MESSAGE = 64 * 1024,
	LIMIT_NESTING = 16,
	LIMIT_TEXT = 4096,
	LIMIT_NAME = 64,
	LIMIT_SCREENS = 256,
	LIMIT_WIDGETS = 4096,
	LIMIT_GLYPHS = 256,
	LIMIT_ITEMS = 10000, /* of all menus */
	LIMIT_MENU_DEPTH = 6,
	LIMIT_LABEL = 1024,
	LIMIT_TAKES = 256, /* of one connection's calls of key.take that add to each other */
	LIMIT_CONNECTIONS = 512,
	LIMIT_UNREAD = 256 * 1024,
};

/* About 30 years, which keeps sums of nanoseconds within 64 bits. */
#define LONGEST_TIME_SECONDS 1e9

/* The largest panel. */
enum { MAX_COLS = 40, MAX_ROWS = 4 };

/* The characters that a big widget draws this many cells wide, where it has the room. */
#define BIG_FIGURES "0123456789-"
enum { BIG_WIDTH = 3 };

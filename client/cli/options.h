/* The command line. Most options are the protocol's parameters, by their names. */
#pragma once

#include "params.h"
#include "util/error.h"
#include "util/json.h"

enum flag {
	FLAG_JSON = 1 << 0,
	FLAG_NO_WAIT = 1 << 1,
	FLAG_HELP = 1 << 2,
	FLAG_VERSION = 1 << 3,
	FLAG_FOLLOW = 1 << 4,
	FLAG_DELETE = 1 << 5,
	FLAG_DOTS = 1 << 6,
	FLAG_SVG = 1 << 7,
	FLAG_CHECK = 1 << 8,
	FLAG_CONFIG = 1 << 9,
	FLAG_TIMEOUT = 1 << 10,
	FLAG_SOCKET = 1 << 11,
	FLAG_PANEL = 1 << 12,
	FLAG_TAKE = 1 << 13,
	FLAG_NULL = 1 << 14,
	FLAG_EXAMPLE = 1 << 15,
	FLAGS_WITH_VALUE = FLAG_TAKE | FLAG_CONFIG | FLAG_TIMEOUT | FLAG_SOCKET | FLAG_PANEL,
	GENERAL_FLAGS =
		FLAG_JSON | FLAG_NO_WAIT | FLAG_HELP | FLAG_VERSION | FLAG_SOCKET | FLAG_PANEL,
};

/* In the order of their bits, then NULL. */
extern const char *const flag_names[];

struct options {
	const char *socket, *panel, *config, *take;
	const char *value;   /* as it was typed, since only some commands take it as a number */
	const char *unknown; /* an option that no command has; options_check refuses it */
	int64_t deadline;    /* when --timeout has passed; 0 for none */
	unsigned flags;
	cJSON *params;
	char **words; /* the command and its arguments */
	int word_count;
};

bool options_parse(struct options *options, int argc, char **argv, struct error *error);
void options_free(struct options *options);

/* Refuses the options that a command does not take, and converts --value if that is a number. */
bool options_check(struct options *options, const char *command, const enum param *params,
		   unsigned flags, struct error *error);

bool options_given(const struct options *options, enum param param);

/* Sets a parameter from text, as its option does. */
bool options_set(struct options *options, enum param param, const char *text, struct error *error);

/* The same, unless the user has given it. `text` must be valid. */
void options_default(struct options *options, enum param param, const char *text);

/* The protocol's methods. They know nothing of connections or of JSON-RPC's envelope. */
#pragma once

#include "display/display.h"
#include "server/arguments.h"

struct traffic {
	uint64_t requests;
	int clients;
};

/* One for each connection. Its address is what screens are bound to. */
struct caller {
	unsigned subscriptions; /* a bit for each event */
	const struct traffic *traffic;
};

struct call {
	struct display *display;
	struct caller *caller; /* NULL while saved state is restored */
	struct error *error;

	struct arguments arguments;
	struct size size; /* that rows and columns must lie within */
	int64_t now;

	cJSON *result; /* NULL for {}; the caller of the method frees it */
};

enum method_kind {
	METHOD_READS,
	METHOD_CHANGES,
	METHOD_SUBSCRIBES,
	/* These are answered when the hardware is done. */
	METHOD_SYNCS,
	METHOD_REPAIRS,
	METHOD_VERIFIES,
};

struct method {
	struct signature signature;
	enum method_kind kind;
	bool (*run)(struct call *call); /* may be NULL; changes nothing if it fails */
};

const struct method *method_find(const char *name, struct error *error);

/* `call` needs its display, caller and error. */
bool method_call(const struct method *method, struct call *call, cJSON *params);

/* The answer to a method that waited for the hardware. */
bool method_conclude(enum method_kind kind, struct call *call);

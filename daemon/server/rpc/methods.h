/* The protocol's methods. They know nothing of connections or of JSON-RPC's envelope. */
#pragma once

#include "control/control.h"
#include "server/rpc/arguments.h"

struct traffic {
	int64_t started;
	uint64_t requests;
	int clients;
};

/* One for each connection. Its address is what screens are bound to. */
struct caller {
	/* From 1. None is used twice, so events for a client that has gone reach nobody. */
	int64_t number;
	unsigned subscriptions; /* a bit for each kind of event */
	const struct traffic *traffic;
	const char *state_failure;
	struct display *display;
	struct menu_owner menu_owner; /* its `notify` is NULL until it has had a menu */
	struct taker taker;
};

void caller_delete_menus(struct caller *caller, struct menus *menus);

struct call {
	struct display *display;
	struct control *control; /* NULL, as is the caller, for the saved state */
	struct caller *caller;
	struct edit edit;
	struct arguments arguments;
	bool was_not_utf8; /* its message */

	cJSON *result;	  /* NULL for {}; whoever calls the method frees it */
	size_t described; /* the bytes of widgets that it has printed, even if it then failed */
};

enum method_kind {
	METHOD_READS,
	METHOD_CHANGES,	      /* the scene; only these can be in the saved state */
	METHOD_CHANGES_MENUS, /* or the keys that the connection takes */
	METHOD_ACTS,	      /* what is not saved: a key, a subscription */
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

/* Ends with one that has no name. */
extern const struct method methods[];

/* `error` may be NULL. */
const struct method *method_find(const char *name, struct error *error);

/* `call` needs its members up to the edit, and the others zeroed. */
bool method_call(const struct method *method, struct call *call, cJSON *params);

/* The answer to a method that waited for the hardware. */
bool method_conclude(struct call *call, bool verifies);

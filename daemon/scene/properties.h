#pragma once

#include "base/frame.h"
#include "scene/backlight.h"

/* All that a screen has beside its name and its widgets. */
struct screen_properties {
	enum priority priority;
	int64_t duration;  /* 0 for the default */
	int64_t ttl;	   /* NEVER for none; TIME_AUTO until its text has been measured */
	const void *owner; /* the connection that it is bound to, if any */
	const char *label; /* for the menu of screens, or NULL; the owner keeps the text */
	struct backlight_change backlight;
	struct cursor cursor;
	unsigned keys; /* a bit for each that it takes */
};

/* The properties that are plain values. The others take code of their own to read and describe. */
extern const struct field screen_fields[];

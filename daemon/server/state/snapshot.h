/* What is saved, as it is at one moment. Another thread can read it while the scene goes on. */
#pragma once

#include "display/display.h"

/* Tells what a time on the monotonic clock means to a later run of lcdd. */
struct boot {
	char id[33];	 /* empty if it is not known */
	int64_t started; /* the real time at which the monotonic clock was 0 */
};

/* Keeps `started` as it is unless the clock has been set, so that equal states are saved alike. */
void boot_update(struct boot *boot);

struct saved_screen {
	char name[LIMIT_NAME + 1];
	struct screen_properties properties;
	int64_t expiry;
	struct widget_list widgets;
};

struct snapshot {
	struct boot boot;
	struct backlight backlight, configured_backlight;
	double contrast, configured_contrast;
	bool display_is_on;
	struct custom_glyph *glyphs;
	size_t glyph_count;
	struct saved_screen *screens;
	size_t screen_count;
};

struct snapshot *snapshot_take(const struct display *display, const struct boot *boot);

/* In any thread. */
void snapshot_free(struct snapshot *snapshot);

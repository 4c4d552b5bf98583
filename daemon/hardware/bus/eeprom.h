/*
 * Spares a panel that saves each change of a setting in its EEPROM, which lasts for about 100,000
 * writes. It reads no clock.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* What a serial panel holds beside its text, in the order in which they must be sent. */
enum setting {
	SETTING_SIZE, /* columns << 8 | rows */
	SETTING_CONTRAST,
	SETTING_BRIGHTNESS,
	SETTING_COLOR,	      /* 0xRRGGBB */
	SETTING_LIT,	      /* no panel saves this or a later one */
	SETTING_CURSOR_PLACE, /* column << 8 | row */
	SETTING_CURSOR_STYLE,
	SETTINGS,
};

enum { NO_VALUE = -1 };

/* Zeroed, it has all of its writes left. */
struct eeprom {
	int64_t spent_until; /* each write adds an hour */
	struct saved_setting {
		int wanted, sent;
		bool was_sent;
		int64_t rests_at; /* when `wanted` has stayed the same for long enough */
	} settings[SETTING_LIT];
};

/* Whether a value waits because the writes are spent. */
bool eeprom_withholds(const struct eeprom *eeprom, int64_t now);

/* Counts a write, if one is allowed. */
bool eeprom_spend(struct eeprom *eeprom, int64_t now);

/*
 * The value that the panel is to hold now: `wanted`, else the last one that this function gave, or
 * NO_VALUE. If it `hurries`, a value need not rest. For one that has to wait, `*due` is lowered.
 */
int eeprom_allow(struct eeprom *eeprom, enum setting setting, int wanted, bool hurries, int64_t now,
		 int64_t *due);

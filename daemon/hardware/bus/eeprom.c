#include "hardware/bus/eeprom.h"

#include "util/basics.h"
#include "util/clock.h"

enum { WRITES_AT_ONCE = 30 };
#define WRITE_INTERVAL (3600 * SECOND)

/* The steps of a knob follow each other more quickly than this. */
#define REST (500 * MILLISECOND)

static int64_t next_write(const struct eeprom *eeprom)
{
	return eeprom->spent_until - (WRITES_AT_ONCE - 1) * WRITE_INTERVAL;
}

bool eeprom_withholds(const struct eeprom *eeprom, int64_t now)
{
	for (size_t i = 0; i < COUNT(eeprom->settings); i++)
		if (eeprom->settings[i].wanted != eeprom->settings[i].sent)
			return now < next_write(eeprom);
	return false;
}

bool eeprom_spend(struct eeprom *eeprom, int64_t now)
{
	if (now < next_write(eeprom))
		return false;
	eeprom->spent_until = MAX(eeprom->spent_until, now) + WRITE_INTERVAL;
	return true;
}

int eeprom_allow(struct eeprom *eeprom, enum setting setting, int wanted, bool hurries, int64_t now,
		 int64_t *due)
{
	struct saved_setting *saved = &eeprom->settings[setting];

	if (wanted != saved->wanted) {
		saved->wanted = wanted;
		saved->rests_at = now + REST;
	}
	if (hurries || !saved->was_sent)
		saved->rests_at = now;
	if (saved->was_sent && saved->sent == wanted)
		return wanted;
	if (now >= saved->rests_at && eeprom_spend(eeprom, now)) {
		saved->sent = wanted;
		saved->was_sent = true;
	} else {
		*due = MIN(*due, MAX(saved->rests_at, next_write(eeprom)));
	}
	return saved->was_sent ? saved->sent : NO_VALUE;
}

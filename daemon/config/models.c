#include "config/models.h"

#include <ctype.h>
#include <stdio.h>

#include "util/suggest.h"
#include "util/utf8.h"

/* From the makers' data sheets. The balance is calculated from the LEDs' luminance, not measured.
 */
const struct model models[] = {
	{ "st7066u-2004", 20, 4, .description = "STN yellow-green, yellow-green LED",
	  .backlight = "250 mA at 4.2 V" },
	{ "mpja-35066", 16, 2, .description = "FSTN, RGB LEDs with a common anode",
	  .backlight = "24 to 30 mA a colour at 5 V", .rgb = true, .needs_level_shifter = true,
	  .balance = { 100, 75, 49 } },
	{ "sunfounder-1602", 16, 2, .description = "STN grey, one LED",
	  .backlight = "an unstated current at 5 V", .tint = "#d8e4f0" },
	{ "winstar-1602", 16, 2, .description = "STN yellow-green, amber LED",
	  .backlight = "130 mA at 4.2 V", .needs_level_shifter = true, .tint = "#ffb428" },
	{ "vishay-008n002a1", 8, 2, .description = "STN grey, yellow-green LED",
	  .backlight = "70 mA at 4.2 V", .needs_level_shifter = true },
	{ "8x1", 8, 1 },
	{ "8x2", 8, 2 },
	{ "12x2", 12, 2 },
	{ "16x1", 16, 1, .split = true },
	{ "16x1-linear", 16, 1 },
	{ "16x2", 16, 2 },
	{ "16x4", 16, 4 },
	{ "20x1", 20, 1 },
	{ "20x2", 20, 2 },
	{ "20x4", 20, 4 },
	{ "24x2", 24, 2 },
	{ "40x2", 40, 2 },
	{ "40x4", 40, 4 },
	{ "" },
};

enum { NAME_SIZE = 32 };

/* In lower case, without blanks or dashes, and with any sign for "by" as x. */
static void simplify(const char *text, char name[NAME_SIZE])
{
	size_t length = 0;

	while (*text && length < NAME_SIZE - 1) {
		uint32_t character = utf8_next(&text);

		if (character == U'×' || character == '*')
			name[length++] = 'x';
		else if (character >= 0x80)
			name[length++] = '?';
		else if (!strchr(" -_", (int)character))
			name[length++] = (char)tolower((int)character);
	}
	name[length] = '\0';
}

/* Sellers write 16x2 as 1602, LCD1602 or 1602A. */
static void expand_trade_name(char name[NAME_SIZE])
{
	if (starts_with(name, "lcd"))
		memmove(name, name + 3, strlen(name + 3) + 1);
	if (strspn(name, "0123456789") == 4 && strlen(name) <= 5) {
		long number = strtol(name, NULL, 10);

		snprintf(name, NAME_SIZE, "%dx%d", (int)(number / 100), (int)(number % 100));
	}
}

const struct model *model_find(const char *text, struct error *error)
{
	struct suggestion suggestion = { .typed = text };
	char wanted[NAME_SIZE], name[NAME_SIZE];

	simplify(text, wanted);
	expand_trade_name(wanted);
	for (const struct model *model = models; *model->name; model++) {
		simplify(model->name, name);
		if (equal(name, wanted))
			return model;
		suggestion_consider(&suggestion, model->name);
	}
	error_set(
		error, ERROR_PARAMETER,
		"there is no model \"%.40s\"; the nearest is %s, and lcdd --list-models shows all",
		text, suggestion.nearest);
	return NULL;
}

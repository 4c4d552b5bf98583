#include "config/models.h"

#include <stdio.h>

#include "hardware/controller/controller.h"
#include "util/parse.h"
#include "util/suggest.h"

#define AIP31068 .controller = "aip31068", .address = 0x3e
#define ST7032 .controller = "st7032", .address = 0x3e, .caution = WEAK_ACKNOWLEDGE, .tint = GREY
#define AS_A_CFA635 \
	.controller = "cfa635", .caution = "it is driven as a CFA635, which is unconfirmed."
#define GREY "#c8d2c8"
#define WHITE_LED "#d8e4f0"
#define OLD_NEEDS_5_V "v4 and older need 5 V. Only v5 also runs on 3.3 V."
#define MAY_PULL_TO_5_V \
	"one of these is reported to lift SDA and SCL to 5 V even from 3.3 V. Measure first."
#define WEAK_ACKNOWLEDGE \
	"a Raspberry Pi's pull-ups may be too strong for its acknowledge. If it does not answer, add a repeater."

/*
 * From the makers' data sheets and drivers. The balance is calculated from the LEDs' luminance, and
 * the contrast from the voltage that the maker's own settings give; neither is measured.
 */
const struct model models[] = {
	{ "st7066u-2004", 20, 4, .description = "STN yellow-green, yellow-green LED",
	  .backlight = "250 mA at 4.2 V" },
	{ "mpja-35066", 16, 2, .description = "FSTN, RGB LEDs with a common anode",
	  .backlight = "24 to 30 mA a colour at 5 V", .rgb = true, .needs_level_shifter = true,
	  .balance = { 100, 75, 49 } },
	{ "sunfounder-1602", 16, 2, .description = "STN grey, one LED",
	  .backlight = "an unstated current at 5 V", .tint = WHITE_LED },
	{ "winstar-1602", 16, 2, .description = "STN yellow-green, amber LED",
	  .backlight = "130 mA at 4.2 V", .needs_level_shifter = true, .tint = "#ffb428" },
	{ "vishay-008n002a1", 8, 2, .description = "STN grey, yellow-green LED",
	  .backlight = "70 mA at 4.2 V", .needs_level_shifter = true },
	{ "grove-rgb", 16, 2, .description = "Seeed Grove LCD RGB Backlight, v2 to v5", AIP31068,
	  .rgb = true, .caution = OLD_NEEDS_5_V, .parts = { "JHD1313" },
	  .light_chip = { { { PCA9633, 0x62 }, { SGM31323, 0x30 } }, COLORS } },
	{ "grove-lcd", 16, 2, .description = "Seeed Grove 16x2 LCD, always lit", AIP31068,
	  .parts = { "JHD1802" } },
	{ "waveshare-rgb", 16, 2, .description = "Waveshare LCD1602 RGB Module", AIP31068,
	  .rgb = true, .light_chip = { { { PCA9633, 0x60 } }, COLORS } },
	{ "waveshare-i2c", 16, 2, .description = "Waveshare LCD1602 I2C Module, one colour",
	  AIP31068, .tint = WHITE_LED,
	  .light_chip = { { { SN3193, 0x6b, .full_current = true } }, 1 } },
	{ "dfrobot-rgb", 16, 2, .description = "DFRobot Gravity LCD1602 RGB, v1.0 and v2.0",
	  AIP31068, .rgb = true, .caution = MAY_PULL_TO_5_V, .parts = { "DFR0464" },
	  .light_chip = { { { PCA9633, 0x60 }, { DFROBOT_V2, 0x2d } }, COLORS } },
	{ "dfrobot-mono", 16, 2,
	  .description = "DFRobot Gravity LCD1602, one colour, v1.0 and v1.1", AIP31068,
	  .caution = MAY_PULL_TO_5_V, .parts = { "DFR0555", "DFR0556", "DFR0557" },
	  .light_chip = { { { PCA9633, 0x60 }, { SN3193, 0x6b } }, 1 } },
	{ "aqm0802", 8, 2, .description = "AQM0802", ST7032, .contrast = 51,
	  .parts = { "AQM0802", "AE-AQM0802" } },
	{ "aqm1602", 16, 2, .description = "AQM1602", ST7032, .contrast = 56,
	  .parts = { "AQM1602", "AE-AQM1602" } },
	{ "sb1602b", 16, 2, .description = "Strawberry Linux SB1602B", ST7032, .contrast = 63 },
	{ "mccog21605", 16, 2, .description = "Midas MCCOG21605", .parts = { "MCCOG21605" }, ST7032,
	  .contrast = 62 },
	{ "nhd-c0216ciz", 16, 2, .description = "Newhaven NHD-C0216CiZ",
	  .parts = { "NHD-C0216CiZ" }, ST7032, .contrast = 62 },
	{ "nhd-c0220biz", 20, 2, .description = "Newhaven NHD-C0220BiZ",
	  .parts = { "NHD-C0220BiZ" }, .controller = "st7036", .address = 0x3c, .contrast = 78,
	  .tint = GREY },
	{ "cfa533", 16, 2, .parts = { "CFA533" },
	  .description = "Crystalfontz CFA533; USB or serial", .controller = "cfa533" },
	{ "cfa631", 20, 2, .parts = { "CFA631" }, .description = "Crystalfontz CFA631; USB",
	  .controller = "cfa631" },
	{ "cfa633", 16, 2, .parts = { "CFA633" },
	  .description = "Crystalfontz CFA633; USB or serial", .controller = "cfa633" },
	{ "cfa635", 20, 4, .parts = { "CFA635", "XES635" },
	  .description = "Crystalfontz CFA635 and XES635; USB or serial", .controller = "cfa635" },
	{ "cfa735", 20, 4, .parts = { "CFA735" },
	  .description = "Crystalfontz CFA735, unconfirmed; USB or serial", AS_A_CFA635 },
	{ "cfa835", 20, 4, .parts = { "CFA835" },
	  .description = "Crystalfontz CFA835, unconfirmed; USB or serial", AS_A_CFA635 },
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

/* Sellers write 16x2 as 1602, LCD1602, 1602A or 2x16. No panel has more rows than columns. */
static void expand_trade_name(char name[SIMPLE_NAME_SIZE])
{
	char *rest;

	if (starts_with(name, "lcd"))
		memmove(name, name + 3, strlen(name + 3) + 1);
	int first = (int)strtol(name, &rest, 10), second = 0;

	if (rest == name + 4 && strlen(name) <= 5) {
		second = first % 100;
		first /= 100;
	} else if (*rest == 'x') {
		parse_integer(rest + 1, 1, MAX_COLS, &second);
	}
	if (first > 0 && second > 0)
		snprintf(name, SIMPLE_NAME_SIZE, "%dx%d", MAX(first, second), MIN(first, second));
}

static bool has_part_number(const struct model *model, const char *wanted)
{
	char start[SIMPLE_NAME_SIZE];

	for (const char(*part)[sizeof *model->parts] = model->parts; **part; part++) {
		simplify_name(*part, start);
		if (starts_with(wanted, start))
			return true;
	}
	return false;
}

const struct model *model_find(const char *text, struct error *error)
{
	struct suggestion suggestion = { .typed = text };
	char wanted[SIMPLE_NAME_SIZE];

	simplify_name(text, wanted);
	expand_trade_name(wanted);
	for (const struct model *model = models; *model->name; model++) {
		if (same_name(model->name, wanted) || has_part_number(model, wanted))
			return model;
		suggestion_consider(&suggestion, model->name);
	}
	if (controller_find(text))
		error_set(
			error, ERROR_PARAMETER,
			"%.40s is a controller; write controller = %s, and the size as the model, such as model = 16x2",
			text, controller_find(text)->name);
	else
		error_set(error, ERROR_PARAMETER,
			  "there is no model \"%.40s\"%s; lcdd --list-models shows all", text,
			  suggestion_text(&suggestion, "", "").text);
	return NULL;
}

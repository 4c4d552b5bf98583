#include "hardware/light/chip.h"

#include "base/wait.h"
#include "hardware/light/output.h"
#include "util/buffer.h"
#include "util/clock.h"

/* A PCA9633's oscillator needs this after the write that wakes it. */
#define WAKE_TIME (500 * MICROSECOND)

enum { SN3193_CURRENT = 0x03, SN3193_42_MA = 0x00, SN3193_10_MA = 0x04 };

/* A register number of 0 stands for none, except in `setup`. */
struct chip_description {
	char name[12];
	uint8_t addresses[LIGHT_CHIP_VARIANTS], colors;
	uint8_t setup_count, setup[4][2]; /* register and value; the first wakes the chip */
	uint8_t color_registers[COLORS];  /* a single colour is wired as blue is */
	uint8_t steps;
	bool zero_is_lit; /* the value is one less than the step, and only `enable` makes it dark */
	uint8_t enable_register, enable_always, enable_bits[COLORS];
	uint8_t update_register; /* a write to it makes the values take effect */
};

/* From the data sheets; the wiring of the colours is as the modules' makers drive them. */
static const struct chip_description descriptions[LIGHT_CHIP_TYPES] = {
	[NO_LIGHT_CHIP] = { "none" },
	/* Open drain, and each output under its own PWM, so that no blinking can be left over. */
	[PCA9633] = { "pca9633",
		      { 0x62, 0x60 },
		      COLORS,
		      2,
		      { { 0x00, 0x00 }, { 0x01, 0x00 } },
		      .color_registers = { 0x04, 0x03, 0x02 },
		      .steps = 255,
		      .enable_register = 0x08,
		      .enable_always = 0xaa },
	[SGM31323] = { "sgm31323",
		       { 0x30 },
		       COLORS,
		       1,
		       { { 0x00, 0x00 } },
		       .color_registers = { 0x06, 0x07, 0x08 },
		       .steps = 192,
		       .zero_is_lit = true,
		       .enable_register = 0x04,
		       .enable_bits = { 0x01, 0x04, 0x10 } },
	[SN3193] = { "sn3193",
		     { 0x6b },
		     1,
		     4,
		     { { 0x00, 0x20 },
		       { 0x01, 0x00 },
		       { 0x02, 0x00 },
		       { SN3193_CURRENT, SN3193_10_MA } },
		     .color_registers = { 0x06, 0x05, 0x04 },
		     .steps = 255,
		     .enable_register = 0x1d,
		     .enable_always = 0x01,
		     .update_register = 0x07 },
	[DFROBOT_V2] = { "dfrobot-v2",
			 { 0x2d },
			 COLORS,
			 .color_registers = { 0x01, 0x02, 0x03 },
			 .steps = 255 },
};

const char *light_chip_name(enum light_chip_type type)
{
	return descriptions[type].name;
}

struct light_chip_settings light_chip_usual_settings(enum light_chip_type type)
{
	const struct chip_description *description = &descriptions[type];
	struct light_chip_settings settings = { .colors = description->colors };

	for (int i = 0; i < LIGHT_CHIP_VARIANTS && description->addresses[i]; i++)
		settings.variants[i] =
			(struct light_chip_variant){ (uint8_t)type, description->addresses[i] };
	return settings;
}

static bool set_up(struct light_chip *chip, struct error *error)
{
	const struct chip_description *description = &descriptions[chip->variant->type];

	for (int i = 0; i < description->setup_count; i++) {
		uint8_t reg = description->setup[i][0], value = description->setup[i][1];

		if (chip->variant->full_current && reg == SN3193_CURRENT)
			value = SN3193_42_MA;
		if (!i2c_write_byte(&chip->device, reg, value, error))
			return false;
		if (i == 0)
			wait_until(clock_now() + WAKE_TIME);
	}
	return true;
}

/* The values go before the register that enables them, so that no old value flashes. */
static bool write_levels(struct light_chip *chip, const struct light_chip_settings *settings,
			 const struct levels *levels, struct error *error)
{
	const struct chip_description *description = &descriptions[chip->variant->type];
	uint8_t enabled = description->enable_always;
	bool changed = false;

	for (int color = 0; color < settings->colors; color++) {
		int wired_as = settings->colors == COLORS ? color : BLUE;
		long long step = duty_steps(levels->duty[color], description->steps);
		uint8_t value = (uint8_t)(step && description->zero_is_lit ? step - 1 : step);

		enabled |= step ? description->enable_bits[wired_as] : 0;
		if (chip->is_set_up && value == chip->values[color])
			continue;
		if (!i2c_write_byte(&chip->device, description->color_registers[wired_as], value,
				    error))
			return false;
		chip->values[color] = value;
		changed = true;
	}
	if (description->enable_register && (!chip->is_set_up || enabled != chip->enabled) &&
	    !i2c_write_byte(&chip->device, description->enable_register, enabled, error))
		return false;
	chip->enabled = enabled;
	return !changed || !description->update_register ||
	       i2c_write_byte(&chip->device, description->update_register, 0, error);
}

static bool update(struct light_chip *chip, const struct light_chip_settings *settings,
		   const struct levels *levels, struct error *error)
{
	chip->is_set_up = (chip->is_set_up || set_up(chip, error)) &&
			  write_levels(chip, settings, levels, error);
	if (!chip->is_set_up)
		light_chip_close(chip);
	return chip->is_set_up;
}

static void explain_silence(const struct light_chip_settings *settings, const char *bus,
			    struct error *error)
{
	struct buffer tried = { 0 };

	for (int i = 0; i < LIGHT_CHIP_VARIANTS && settings->variants[i].type; i++)
		buffer_printf(&tried, "%s0x%02x (%s)", i ? " or " : "",
			      settings->variants[i].address,
			      light_chip_name(settings->variants[i].type));
	error_set(
		error, ERROR_OFFLINE,
		"no light chip answers at %s on %s; check the model, or give chip and address under [backlight]",
		buffer_text(&tried), bus);
	buffer_free(&tried);
}

/* The address is the only sign of a revision, so the first that takes its set-up is the one. */
static bool find(struct light_chip *chip, const struct light_chip_settings *settings,
		 const char *bus, const struct levels *levels, struct error *error)
{
	bool all_silent = true;
	struct error silence;

	for (int i = 0; i < LIGHT_CHIP_VARIANTS && settings->variants[i].type; i++) {
		if (!i2c_open(&chip->device, bus, settings->variants[i].address, error)) {
			all_silent = false;
			continue;
		}
		chip->variant = &settings->variants[i];
		if (update(chip, settings, levels, &silence))
			return true;
		if (chip->device.is_stuck) {
			*error = silence;
			return false;
		}
	}
	if (all_silent)
		explain_silence(settings, bus, error);
	return false;
}

bool light_chip_show(struct light_chip *chip, const struct light_chip_settings *settings,
		     const char *bus, const struct levels *levels, struct error *error)
{
	if (chip->variant && update(chip, settings, levels, error))
		return true;
	return find(chip, settings, bus, levels, error);
}

void light_chip_close(struct light_chip *chip)
{
	if (chip->variant)
		i2c_close(&chip->device);
	chip->variant = NULL;
	chip->is_set_up = false;
}

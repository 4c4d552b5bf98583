/* GPIO lines and port bits as people write them. Each may be used once. */
#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#include "config/sections.h"
#include "hardware/host/raspberry_pi.h"
#include "util/parse.h"

void claim_pin(struct loader *loader, enum key key, const char *kind, const char *name)
{
	struct entries *entries = loader->entries;
	struct pin_claim claim = { .key = key };

	snprintf(claim.pin, sizeof claim.pin, "%s %s", kind, name);
	for (int i = 0; i < loader->claim_count; i++) {
		enum key other = loader->claims[i].key;

		if (strcasecmp(loader->claims[i].pin, claim.pin) != 0)
			continue;
		mistake(entries, entries->lines[other] > entries->lines[key] ? other : key,
			"%s is used twice, by [%s] %s and by [%s] %s; give each its own", claim.pin,
			section_name(other), key_specs[other].name, section_name(key),
			key_specs[key].name);
		return;
	}
	if (loader->claim_count < MOST_CLAIMS)
		loader->claims[loader->claim_count++] = claim;
}

static struct text describe(int gpio)
{
	if (gpio >= 0)
		return text_of("GPIO%d", gpio);
	return text_of(gpio == PI_GROUND ? "ground"
		       : gpio == PI_3V3	 ? "the 3.3 V supply"
		       : gpio == PI_5V	 ? "the 5 V supply"
					 : "no such pin");
}

/* Tutorials give bare numbers in any of three numberings, and seldom say which. */
static void refuse_bare_number(struct entries *entries, enum key key, int number)
{
	struct text pin = text_of("pin%d", number), wpi = text_of("wpi%d", number);

	mistake(entries, key,
		"a line's number needs chip under [gpio]; on a Raspberry Pi, write which you mean: GPIO%d (%s), %s for the header's pin (%s), or %s for wiringPi's (%s)",
		number, describe_header_pin(number).text, pin.text,
		describe(pi_pin_parse(pin.text).gpio).text, wpi.text,
		describe(pi_pin_parse(wpi.text).gpio).text);
}

static bool names_a_supply(const char *text)
{
	static const char *const words[] = { "gnd", "ground", "vss",  "vcc",   "vdd", "5v",
					     "5 v", "3v3",    "3.3v", "3.3 v", NULL };

	return parse_word(text, words) >= 0;
}

/* A board may really call a line "pin6", and then that is what the name means. */
static void claim_named_line(struct loader *loader, enum key key, const char *line)
{
	struct pi_pin pin = pi_pin_parse(line);
	bool is_pi_name = pin.numbering > PI_GPIO;
	bool is_respelled = pin.numbering == PI_GPIO && strpbrk(line, " \t_-");

	if (!(is_pi_name || is_respelled || names_a_supply(line)) ||
	    gpio_has_line_named(&loader->chips, line))
		claim_pin(loader, key, "the line", line);
	else if (is_pi_name && pin.gpio == PI_NO_SUCH_PIN)
		mistake(loader->entries, key,
			"there is no %s; the header has pin1 to pin40, and wiringPi has wpi0 to wpi31",
			line);
	else if (is_pi_name && pin.gpio < 0)
		mistake(loader->entries, key,
			"%s of the header is %s; give a GPIO, such as pin22 (GPIO25)", line,
			describe(pin.gpio).text);
	else if (names_a_supply(line))
		mistake(loader->entries, key,
			"%s is a supply or ground pin, and only rw may be grounded; give a GPIO, such as GPIO25",
			line);
	else
		claim_pin(loader, key, "the line", describe(pin.gpio).text);
}

static void warn_of_pi_line(struct loader *loader, enum key key, const char *line, int gpio)
{
	bool may_mean_a_pin = gpio <= 40 && pi_pin_parse(line).numbering != PI_WIRINGPI;
	struct text advice = text_of("; for the header's pin of that number, write pin%d", gpio);

	if (!pi_header_pin(gpio))
		warning(loader->entries, key,
			"GPIO%d is not on the 40-pin header, and the board may need it%s", gpio,
			may_mean_a_pin ? advice.text : "");
	/* The kernel allows the request, and switches the pin from I2C to GPIO. */
	if ((gpio == 2 || gpio == 3) && equal(loader->config->panel.wiring.i2c.path, "/dev/i2c-1"))
		warning(loader->entries, key,
			"GPIO%d is %s of the panel's I2C bus, and using it would cut the panel off; give another line",
			gpio, gpio == 2 ? "SDA" : "SCL");
}

/* Two spellings can mean one line, which only the chip can tell. */
static void warn_of_same_line(struct loader *loader, const char *line,
			      const struct pin_claim *claim)
{
	for (const struct pin_claim *other = loader->claims; other < claim; other++)
		if (equal(other->place.path, claim->place.path) &&
		    other->place.offset == claim->place.offset)
			warning(loader->entries, claim->key,
				"%s is the line that [%s] %s has; give each its own", line,
				section_name(other->key), key_specs[other->key].name);
}

/* These are only warnings: the file may be for another board, or a chip may come later. */
static void check_on_this_board(struct loader *loader, const char *line, struct pin_claim *claim)
{
	int gpio = gpio_pi_number(&loader->chips, loader->gpio_chip, line);
	struct error error;

	if (gpio_find_line(&loader->chips, loader->gpio_chip, line, &claim->place, &error))
		warn_of_same_line(loader, line, claim);
	else if (starts_with(line, PLACEHOLDER) ? claim == loader->claims
						: loader->chips.count && !loader->chips.incomplete)
		warning(loader->entries, claim->key, "%s", error.message);
	if (gpio >= 0 && host_board(&loader->chips) == HOST_RASPBERRY_PI)
		warn_of_pi_line(loader, claim->key, line, gpio);
}

void claim_line(struct loader *loader, enum key key, const char *text, char line[GPIO_NAME_SIZE])
{
	int offset, claimed = loader->claim_count;

	if (!gpio_is_built_in && !loader->source->simulate && !loader->asked_for_gpio)
		mistake(loader->entries, key, NO_GPIO_MESSAGE);
	loader->asked_for_gpio = true;
	if (!*text || !copy_string(line, GPIO_NAME_SIZE, text)) {
		mistake(loader->entries, key, "give a line's name, such as GPIO17, or its number");
		return;
	}
	if (!parse_integer(text, INT16_MIN, INT16_MAX, &offset)) {
		claim_named_line(loader, key, line);
	} else if (offset < 0) {
		mistake(loader->entries, key, "lines are numbered from 0, so there is no %d",
			offset);
	} else if (!loader->entries->values[GPIO_CHIP]) {
		refuse_bare_number(loader->entries, key, offset);
	} else {
		snprintf(line, GPIO_NAME_SIZE, "%d", offset);
		claim_pin(loader, key, "the line", line);
	}
	if (loader->claim_count > claimed && !loader->source->simulate &&
	    !loader->source->is_reload)
		check_on_this_board(loader, line, &loader->claims[claimed]);
}

int bit_of_mask(const char *text)
{
	int mask;

	if (strncasecmp(text, "0x", 2) != 0 || !parse_integer(text, 1, UINT16_MAX, &mask) ||
	    mask & (mask - 1))
		return -1;
	return __builtin_ctz((unsigned)mask);
}

/* "5", "P5", on an MCP23017 "B5" and "GPB5", or a mask that cannot be a bit's number. */
static bool parse_port_bit(const struct loader *loader, const char *text, int bits, int *bit)
{
	const char *digits = text + strspn(text, "GPgp");
	int port = tolower((unsigned char)*digits) - 'a', of_mask = bit_of_mask(text);
	bool has_port = port == 0 || (port == 1 && bits == 16);

	if (of_mask >= 0 && (loader->hex_pins == HEX_MASKS || 1 << of_mask >= bits)) {
		*bit = of_mask;
		return of_mask < bits;
	}
	if (!parse_integer(digits + has_port, 0, has_port ? 7 : bits - 1, bit))
		return false;
	*bit += has_port && port == 1 ? 8 : 0;
	return *bit >= 0;
}

uint16_t claim_port_bit(struct loader *loader, enum key key, const char *text)
{
	int bits = loader->board->expander == MCP23017 ? 16 : 8, bit;

	if (!parse_port_bit(loader, text, bits, &bit)) {
		mistake(loader->entries, key, "\"%.40s\" is no port bit; give one from 0 to %d",
			text, bits - 1);
		return 0;
	}
	if (loader->hex_pins == HEX_EITHER && bit_of_mask(text) >= 0 && bit != bit_of_mask(text))
		warning(loader->entries, key,
			"%s is read as port bit %d; if it is a mask, write %d for it", text, bit,
			bit_of_mask(text));
	claim_pin(loader, key, "port bit", text_of("%d", bit).text);
	return (uint16_t)BIT(bit);
}

uint16_t port_pins_in_use(const struct backpack_wiring *wiring)
{
	uint16_t pins = 0;

	for (int signal = 0; signal < SIGNALS; signal++)
		pins |= wiring->pins[signal];
	for (int color = 0; color < COLORS; color++)
		pins |= wiring->lights[color];
	return pins;
}

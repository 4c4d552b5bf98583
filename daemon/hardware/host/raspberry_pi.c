#include "hardware/host/raspberry_pi.h"

#include <stdint.h>
#include <strings.h>

#include "util/basics.h"
#include "util/parse.h"

enum { GND = PI_GROUND, V3 = PI_3V3, V5 = PI_5V };

/* clang-format off */
/* The GPIO on each header pin, from pin 1. */
static const int16_t header[] = {
	V3, V5,  2, V5,   3, GND,  4,  14, GND, 15, 17,  18, 27, GND, 22, 23, V3, 24,  10, GND,
	 9, 25, 11,  8, GND,   7,  0,   1,   5, GND, 6,  12, 13, GND, 19, 16, 26, 20, GND,  21,
};

/* The GPIO for each of wiringPi's numbers. 17 to 20 were on a second header of the Model B. */
static const int16_t wiringpi[] = {
	17, 18, 27, 22, 23, 24, 25,  4,  2,  3,  8,  7, 10,  9, 11, 14,
	15, 28, 29, 30, 31,  5,  6, 13, 19, 26, 12, 16, 20, 21,  0,  1,
};
/* clang-format on */

static const struct {
	char word[12];
	enum pi_numbering numbering;
} prefixes[] = {
	{ "gpio", PI_GPIO },	{ "bcm", PI_BCM },	     { "pin", PI_HEADER },
	{ "wpi", PI_WIRINGPI }, { "wiringpi", PI_WIRINGPI },
};

static int gpio_of(enum pi_numbering numbering, int number)
{
	if (numbering == PI_HEADER)
		return number >= 1 && number <= (int)COUNT(header) ? header[number - 1]
								   : PI_NO_SUCH_PIN;
	if (numbering == PI_WIRINGPI)
		return number < (int)COUNT(wiringpi) ? wiringpi[number] : PI_NO_SUCH_PIN;
	return number;
}

struct pi_pin pi_pin_parse(const char *text)
{
	for (size_t i = 0; i < COUNT(prefixes); i++) {
		size_t length = strlen(prefixes[i].word);
		int number;

		if (strncasecmp(text, prefixes[i].word, length) != 0)
			continue;
		const char *digits = text + length + strspn(text + length, " \t_-");

		if (!digits[strspn(digits, "0123456789")] &&
		    parse_integer(digits, 0, INT16_MAX, &number))
			return (struct pi_pin){ prefixes[i].numbering, number,
						gpio_of(prefixes[i].numbering, number) };
	}
	return (struct pi_pin){ PI_NOT_NUMBERED, .gpio = PI_NO_SUCH_PIN };
}

int pi_header_pin(int gpio)
{
	for (size_t i = 0; gpio >= 0 && i < COUNT(header); i++)
		if (header[i] == gpio)
			return (int)i + 1;
	return 0;
}

bool pi_is_header_chip(const char *label)
{
	return starts_with(label, "pinctrl-bcm2") || equal(label, PI_5_GPIO_LABEL);
}

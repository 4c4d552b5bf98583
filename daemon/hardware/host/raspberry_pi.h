/* The Raspberry Pi's 40-pin header, and the three ways in which tutorials number it. */
#pragma once

#include <stdbool.h>

#define PI_5_GPIO_LABEL "pinctrl-rp1"
#define PI_5_HEADER_PWM "1f00098000.pwm"
#define PI_5_FAN_PWM "1f0009c000.pwm"

/* What a header pin can be, other than a GPIO. */
enum { PI_NO_SUCH_PIN = -1, PI_GROUND = -2, PI_3V3 = -3, PI_5V = -4 };

enum pi_numbering { PI_NOT_NUMBERED, PI_GPIO, PI_BCM, PI_HEADER, PI_WIRINGPI };

struct pi_pin {
	enum pi_numbering numbering;
	int number; /* as written */
	int gpio;   /* the line's offset, or one of the values above */
};

/* Reads "GPIO25", "BCM25", "pin22" and "wpi6", in any letter case, also with a space inside. */
struct pi_pin pi_pin_parse(const char *text);

/* The number of the GPIO's pin on the header, or 0 if it has none. */
int pi_header_pin(int gpio);

/* Whether the chip with this label has the header's lines. */
bool pi_is_header_chip(const char *label);

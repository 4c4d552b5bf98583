/* Numbers as programs print them, among other text. */
#pragma once

#include <stdbool.h>

/*
 * Finds the next number of `text` from `*rest` on, and moves `*rest` behind it. Digits that make no
 * number, such as 1.2.3 or 1,500, give NAN. False if there are no more digits.
 */
bool next_number(const char *text, const char **rest, double *number);

/* NAN unless the text has exactly one number in it. */
double only_number_in(const char *text);

/* A text that is nothing but a number, a percentage, or hexadecimal digits behind 0x. */
bool parse_bare_number(const char *text, double *number);

/* The nearest number that a widget takes. */
double within_protocol(double number);

#include "input/number.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "util/basics.h"
#include "util/parse.h"

#define DIGITS "0123456789"
#define MINUS_SIGN "−"

/* 0 if the text does not begin with 0x and a digit. */
static size_t hexadecimal_length(const char *text)
{
	size_t digits = strncasecmp(text, "0x", 2) ? 0 : strspn(text + 2, DIGITS "abcdefABCDEF");

	return digits ? digits + 2 : 0;
}

static const char *end_of_decimal(const char *end)
{
	do
		end += 1 + strspn(end + 1, DIGITS);
	while ((*end == '.' || *end == ',') && isdigit((unsigned char)end[1]));
	if ((*end == 'e' || *end == 'E') &&
	    isdigit((unsigned char)end[end[1] == '-' || end[1] == '+' ? 2 : 1]))
		end += 2 + strspn(end + 2, DIGITS);
	return end;
}

/* The dashes of "50-60%", "10%-20%" and "##--40%" are no signs. */
static bool is_negative(const char *text, const char *start)
{
	size_t before = (size_t)(start - text);

	if (before >= strlen(MINUS_SIGN) && starts_with(start - strlen(MINUS_SIGN), MINUS_SIGN))
		return true;
	return before && start[-1] == '-' &&
	       (before == 1 || !(isalnum((unsigned char)start[-2]) || strchr("-%#", start[-2])));
}

bool next_number(const char *text, const char **rest, double *number)
{
	const char *start = strpbrk(*rest, DIGITS);

	if (!start)
		return false;
	*rest = hexadecimal_length(start) ? start + hexadecimal_length(start)
					  : end_of_decimal(start);
	/* The dots of "Copying...50%" are no decimal point. */
	if (start > text && start[-1] == '.' &&
	    (start == text + 1 || strchr(" \t=:([+-", start[-2])))
		start--;
	char *digits = must(strndup(start, (size_t)(*rest - start)));

	if (!parse_bare_number(digits, number))
		*number = NAN;
	else if (is_negative(text, start))
		*number = -*number;
	free(digits);
	return true;
}

double only_number_in(const char *text)
{
	const char *rest = text;
	double number;

	return next_number(text, &rest, &number) && !strpbrk(rest, DIGITS) ? number : NAN;
}

bool parse_bare_number(const char *text, double *number)
{
	if (!*text || text[hexadecimal_length(text)])
		return parse_quantity(text, "%", number);
	*number = within_protocol(strtod(text, NULL));
	return true;
}

double within_protocol(double number)
{
	return isnan(number) ? number : CLAMP(number, -1e300, 1e300);
}

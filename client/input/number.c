#include "input/number.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "util/basics.h"
#include "util/parse.h"

#define DIGITS "0123456789"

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

/* The dashes of "50-60%", "10%-20%", "##--40%" and a spinner's "- 50%" are no signs. */
static bool is_negative(const char *text, const char *start, bool is_percentage)
{
	static const char signs[][4] = { "-", "−", "–" };
	const char *end = start;

	/* Scales and meters keep the sign in a column of its own, as in "-  5.2 g". */
	while (!is_percentage && end > text && end[-1] == ' ')
		end--;
	for (size_t i = 0; i < COUNT(signs); i++) {
		const char *sign = end - MIN(strlen(signs[i]), (size_t)(end - text));

		if (sign == end || !starts_with(sign, signs[i]))
			continue;
		if (end < start)
			return sign == text || strchr("=:,", sign[-1]);
		return sign == text || i == 1 ||
		       !(isalnum((unsigned char)sign[-1]) || strchr("-%#", sign[-1]));
	}
	return false;
}

bool next_number(const char *text, const char **rest, double *number)
{
	const char *start = strpbrk(*rest, DIGITS);

	if (!start)
		return false;
	*rest = hexadecimal_length(start) ? start + hexadecimal_length(start)
					  : end_of_decimal(start);
	/* The dots of "Copying...50%" and "No.5" are no decimal point. */
	if (start > text && start[-1] == '.' &&
	    (start == text + 1 || !(isalnum((unsigned char)start[-2]) || start[-2] == '.')))
		start--;
	char *digits = must(strndup(start, (size_t)(*rest - start)));

	if (!parse_bare_number(digits, number))
		*number = NAN;
	else if (is_negative(text, start, (*rest)[**rest == ' '] == '%'))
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

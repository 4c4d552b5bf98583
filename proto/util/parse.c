#include "util/parse.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "util/basics.h"

#define DIGITS "0123456789"

int parse_word(const char *text, const char *const *words)
{
	for (int i = 0; words[i]; i++)
		if (strcasecmp(text, words[i]) == 0)
			return i;
	return -1;
}

bool parse_boolean(const char *text, bool *value)
{
	static const char *const words[] = { "no",   "yes", "off", "on", "false",
					     "true", "0",   "1",   NULL };
	int index = parse_word(text, words);

	if (index >= 0)
		*value = index % 2;
	return index >= 0;
}

static bool may_group_thousands(const char *number, const char *comma)
{
	number += strspn(number, "+-");
	return *number != '0' && comma > number && strspn(comma + 1, DIGITS) == 3;
}

bool parse_quantity(const char *text, const char *unit, double *value)
{
	char number[64], *end;

	text += strspn(text, " \t");
	size_t length = strspn(text, DIGITS "+-.,eE");
	const char *rest = text + length + strspn(text + length, " \t\r\n");

	if (length == 0 || length >= sizeof number || (*rest && strcasecmp(rest, unit) != 0))
		return false;
	copy_string(number, length + 1, text);
	char *comma = strchr(number, ',');

	if (comma && may_group_thousands(number, comma))
		return false;
	if (comma)
		*comma = '.';
	double parsed = strtod(number, &end);

	if (*end || !isfinite(parsed))
		return false;
	*value = parsed;
	return true;
}

bool parse_number(const char *text, double *value)
{
	return parse_quantity(text, "", value);
}

bool parse_integer(const char *text, int low, int high, int *value)
{
	char *end;
	long long parsed = strtoll(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);

	if (end == text || *end || parsed < low || parsed > high)
		return false;
	*value = (int)parsed;
	return true;
}

bool parse_duration(const char *text, double *seconds)
{
	static const struct {
		char name[8];
		double seconds;
	} units[] = { { "s", 1 },     { "ms", 0.001 }, { "m", 60 },  { "h", 3600 },
		      { "d", 86400 }, { "sec", 1 },    { "min", 60 } };
	double count;

	for (size_t i = 0; i < COUNT(units); i++) {
		if (parse_quantity(text, units[i].name, &count) && count >= 0) {
			*seconds = count * units[i].seconds;
			return true;
		}
	}
	return false;
}

char *unquote(char *text, const char *comment_signs)
{
	static const char quotes[][2][4] = {
		{ "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "„", "“" }, { "‘", "’" }
	};

	for (size_t i = 0; i < COUNT(quotes); i++) {
		size_t opener = strlen(quotes[i][0]);
		char *end = starts_with(text, quotes[i][0]) ? strstr(text + opener, quotes[i][1])
							    : NULL;
		const char *after = end ? end + strlen(quotes[i][1]) : "";

		after += strspn(after, " \t");
		if (end && (!*after || strchr(comment_signs, *after))) {
			*end = '\0';
			return text + opener;
		}
	}
	return NULL;
}

int compare_names(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char *find_repeated(const char **names, size_t count)
{
	if (count)
		qsort(names, count, sizeof *names, compare_names);
	for (size_t i = 1; i < count; i++)
		if (equal(names[i - 1], names[i]))
			return names[i];
	return NULL;
}

struct number_text number_text(double number)
{
	bool is_whole = fabs(number) <= 0x1p53 && number == (double)(long long)number;
	struct number_text result;

	if (is_whole)
		snprintf(result.text, sizeof result.text, "%lld", (long long)number);
	else
		snprintf(result.text, sizeof result.text, "%.15g", number);
	return result;
}

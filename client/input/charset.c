#include "input/charset.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <strings.h>
#include <utf8proc.h>

#include "cli/messages.h"
#include "util/utf8.h"

enum { NAME_SIZE = 64, REPLACEMENT = 0xfffd };

/* A locale that is not installed, as after ssh from another machine, still has it in its name. */
static void name_from_environment(char name[NAME_SIZE])
{
	static const char *const variables[] = { "LC_ALL", "LC_CTYPE", "LANG" };
	const char *locale = NULL;

	for (size_t i = 0; i < COUNT(variables) && !(locale && *locale); i++)
		locale = getenv(variables[i]);
	const char *dot = locale ? strchr(locale, '.') : NULL;

	copy_string(name, NAME_SIZE, dot ? dot + 1 : "");
	name[strcspn(name, "@")] = '\0';
}

static bool open_locale_charset(iconv_t *from_locale)
{
	locale_t locale = newlocale(LC_CTYPE_MASK, "", NULL);
	char name[NAME_SIZE];

	if (locale) {
		copy_string(name, sizeof name, nl_langinfo_l(CODESET, locale));
		freelocale(locale);
	} else {
		name_from_environment(name);
	}
	if (!*name || strncasecmp(name, "UTF", 3) == 0 || equal(name, "ANSI_X3.4-1968") ||
	    strcasestr(name, "ASCII"))
		return false;
	*from_locale = iconv_open("UTF-8", name);
	return (intptr_t)*from_locale != -1;
}

static void convert_from_locale(struct converter *converter, bool is_last, struct buffer *out)
{
	char *rest = converter->held.data;
	size_t left = converter->held.length;

	while (left) {
		char converted[256], *end = converted;
		size_t room = sizeof converted;
		int failure = iconv(converter->from_locale, &rest, &left, &end, &room) == SIZE_MAX
				      ? errno
				      : 0;

		buffer_append(out, converted, (size_t)(end - converted));
		if (failure == EINVAL && !is_last)
			break;
		if (failure && failure != E2BIG) {
			utf8_append(out, REPLACEMENT);
			rest++;
			left--;
		}
	}
	buffer_consume(&converter->held, converter->held.length - left);
}

/* How many bytes at the end begin a UTF-8 character without finishing it. */
static size_t unfinished_length(const struct buffer *bytes)
{
	for (size_t length = 1; length <= MIN(bytes->length, 3); length++) {
		uint8_t byte = (uint8_t)bytes->data[bytes->length - length];

		if ((byte & 0xc0) != 0x80)
			return (int)length < utf8proc_utf8class[byte] ? length : 0;
	}
	return 0;
}

static void warn_of_guess(void)
{
	static bool has_warned;

	if (!has_warned)
		log_warning("%s; if it is in another character set, convert it first, "
			    "as with iconv -f CP1251 -t UTF-8",
			    NOT_UTF8_WARNING);
	has_warned = true;
}

void converter_run(struct converter *converter, bool is_last, struct buffer *out)
{
	struct buffer *held = &converter->held;
	size_t length = held->length - (is_last ? 0 : unfinished_length(held));
	char *whole = must(strndup(buffer_text(held), length));

	if (!converter->uses_locale && !utf8_is_valid(whole)) {
		converter->uses_locale = open_locale_charset(&converter->from_locale);
		if (!converter->uses_locale)
			warn_of_guess();
	}
	if (converter->uses_locale) {
		convert_from_locale(converter, is_last, out);
	} else {
		utf8_append_repaired(out, whole);
		buffer_consume(held, length);
	}
	free(whole);
}

void converter_free(struct converter *converter)
{
	if (converter->uses_locale)
		iconv_close(converter->from_locale);
	buffer_free(&converter->held);
	converter->uses_locale = false;
}

void charset_convert(const char *text, bool is_cut, struct buffer *out)
{
	struct converter converter = { 0 };

	buffer_add(&converter.held, text);
	converter_run(&converter, !is_cut, out);
	converter_free(&converter);
}

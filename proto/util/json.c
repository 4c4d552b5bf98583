#include "util/json.h"

#include <stdio.h>

/* The second digit of \uD800 to \uDBFF, and of \uDC00 to \uDFFF. */
#define HIGH_HALF "89abAB"
#define LOW_HALF "cdefCDEF"

enum { ESCAPE_LENGTH = 6 };

static void *allocate(size_t size)
{
	return must(malloc(size));
}

void json_init(void)
{
	cJSON_InitHooks(&(cJSON_Hooks){ .malloc_fn = allocate, .free_fn = free });
}

static bool escapes_surrogate(const char *text, const char *second_digits)
{
	return strnlen(text, ESCAPE_LENGTH) == ESCAPE_LENGTH && starts_with(text, "\\u") &&
	       strchr("dD", text[2]) && strchr(second_digits, text[3]);
}

/*
 * cJSON ends a string at \u0000, so that becomes \u0001, which a text drops just the same. And it
 * refuses half a surrogate pair, which JavaScript leaves when it cuts a string inside an emoji.
 */
static void replace_troublesome_escapes(char *text)
{
	for (; (text = strchr(text, '\\')) && text[1]; text += 2) {
		if (starts_with(text, "\\u0000"))
			memmove(text, "\\u0001", ESCAPE_LENGTH);
		else if (escapes_surrogate(text, HIGH_HALF) &&
			 escapes_surrogate(text + ESCAPE_LENGTH, LOW_HALF))
			text += ESCAPE_LENGTH;
		else if (escapes_surrogate(text, HIGH_HALF LOW_HALF))
			memmove(text, "\\ufffd", ESCAPE_LENGTH);
	}
}

cJSON *json_parse(const char *text)
{
	char *copy = strstr(text, "\\u") ? must(strdup(text)) : NULL;

	if (copy)
		replace_troublesome_escapes(copy);
	cJSON *json = cJSON_ParseWithLengthOpts(copy ? copy : text, strlen(text) + 1, NULL, true);

	free(copy);
	return json;
}

cJSON *json_exact_number(double number)
{
	char text[32];

	if (number > -1e9 && number < 1e9 && number == (int)number) {
		snprintf(text, sizeof text, "%d", (int)number);
		return cJSON_CreateRaw(text);
	}
	snprintf(text, sizeof text, "%.15g", number);
	if (strtod(text, NULL) != number)
		snprintf(text, sizeof text, "%.17g", number);
	return cJSON_CreateRaw(text);
}

void json_print(struct buffer *out, const cJSON *json)
{
	char *text = must(cJSON_PrintUnformatted(json));

	/* cJSON escapes the C0 controls only. In UTF-8 the C1 controls are C2 80 to C2 9F. */
	for (const char *rest = text; *rest;) {
		size_t plain = strcspn(rest, "\x7f\xc2");

		buffer_append(out, rest, plain);
		rest += plain;
		if (*rest == '\xc2' && (unsigned char)rest[1] < 0xa0 && rest[1])
			buffer_printf(out, "\\u%04x", (unsigned char)*++rest);
		else if (*rest == '\x7f')
			buffer_add(out, "\\u007f");
		else if (*rest)
			buffer_add_byte(out, *rest);
		rest += *rest != '\0';
	}
	free(text);
}

cJSON *json_member(const cJSON *object, const char *name)
{
	return cJSON_GetObjectItemCaseSensitive(object, name);
}

double json_number(const cJSON *object, const char *name)
{
	const cJSON *member = json_member(object, name);

	return cJSON_IsNumber(member) ? member->valuedouble : 0;
}

const char *json_string(const cJSON *object, const char *name)
{
	const char *text = cJSON_GetStringValue(json_member(object, name));

	return text ? text : "";
}

#include "util/json.h"

#include <math.h>
#include <stdio.h>

#include "util/parse.h"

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
	struct number_text printed = number_text(number);

	if (strpbrk(printed.text, ".e") && strtod(printed.text, NULL) != number)
		snprintf(printed.text, sizeof printed.text, "%.17g", number);
	return cJSON_CreateRaw(printed.text);
}

/* cJSON prints only 15 digits of these, and a whole number can have 16. */
static bool has_long_number(const cJSON *json)
{
	for (const cJSON *member = json->child; member; member = member->next)
		if (has_long_number(member))
			return true;
	return cJSON_IsNumber(json) && fabs(json->valuedouble) >= 1e15 &&
	       fabs(json->valuedouble) <= 0x1p53;
}

static cJSON *spell_out_long_numbers(cJSON *json)
{
	for (cJSON *member = json->child; member; member = member->next)
		spell_out_long_numbers(member);
	if (cJSON_IsNumber(json) && has_long_number(json)) {
		free(json->valuestring);
		json->valuestring = must(strdup(number_text(json->valuedouble).text));
		json->type = cJSON_Raw;
	}
	return json;
}

void json_print(struct buffer *out, const cJSON *json)
{
	cJSON *copy =
		has_long_number(json) ? spell_out_long_numbers(cJSON_Duplicate(json, true)) : NULL;
	char *text = must(cJSON_PrintUnformatted(copy ? copy : json));

	cJSON_Delete(copy);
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

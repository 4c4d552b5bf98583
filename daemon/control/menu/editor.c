#include "control/menu/editor.h"

#include <stdio.h>

#include "util/utf8.h"

enum { MOST_DIGITS = 10 };

/* How an address is written while it is edited: every group with all its digits. */
static const struct address_form {
	int groups, digits, base, largest;
	char separator;
} ipv4 = { 4, 3, 10, UINT8_MAX, '.' }, ipv6 = { 8, 4, 16, UINT16_MAX, ':' };

static const struct address_form *form_of(const struct item *item)
{
	return item->is_ipv6 ? &ipv6 : &ipv4;
}

static bool has_sign(const struct item *item)
{
	return item->type == ITEM_DIGITS && item->min < 0;
}

static int max_length(const struct item *item)
{
	return item->type == ITEM_DIGITS ? MOST_DIGITS + has_sign(item)
					 : MIN(item->max_length, LIMIT_LABEL);
}

static void put_group(struct editor *editor, const struct address_form *form, int group, long value)
{
	wchar_t *digits = &editor->characters[group * (form->digits + 1)];

	for (int i = form->digits - 1; i >= 0; i--, value /= form->base)
		digits[i] = L"0123456789abcdef"[value % form->base];
	digits[form->digits] = group < form->groups - 1 ? (wchar_t)form->separator : 0;
}

static long get_group(const struct editor *editor, const struct address_form *form, int group)
{
	char digits[8] = "";

	for (int i = 0; i < form->digits; i++)
		digits[i] = (char)editor->characters[group * (form->digits + 1) + i];
	return strtol(digits, NULL, form->base);
}

/* What is missing or is no number becomes 0. */
static void load_address(struct editor *editor, const struct address_form *form, const char *text)
{
	for (int group = 0; group < form->groups; group++) {
		char *end;
		long value = strtol(text, &end, form->base);

		put_group(editor, form, group, value < 0 || value > form->largest ? 0 : value);
		text = end + (*end == form->separator);
	}
}

void editor_load(struct editor *editor, const struct item *item)
{
	char number[24];
	const char *text = item->type == ITEM_DIGITS ? number : item->text;

	snprintf(number, sizeof number, has_sign(item) ? "%+.0f" : "%.0f", item->number);
	*editor = (struct editor){ 0 };
	if (item->type == ITEM_ADDRESS)
		load_address(editor, form_of(item), text);
	else
		for (int i = 0; *text && i < LIMIT_LABEL; i++)
			editor->characters[i] = (wchar_t)utf8_next(&text);
}

/* The digit's weight is added to its group, which goes round at its ends. */
static void turn_address(struct editor *editor, const struct address_form *form, int direction)
{
	int group = editor->cursor / (form->digits + 1);
	long step = direction;

	for (int i = editor->cursor % (form->digits + 1); i < form->digits - 1; i++)
		step *= form->base;
	long value = get_group(editor, form, group) + step;

	put_group(editor, form, group,
		  value < 0		  ? form->largest
		  : value > form->largest ? 0
					  : value);
}

/* Takes these characters in turn. Between the last and the first is the end of the text. */
static wchar_t turn_character(const struct item *item, wchar_t character, int direction)
{
	bool is_text = item->type == ITEM_TEXT;
	const char *groups[] = { is_text && item->capitals ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : "",
				 is_text && item->small_letters ? "abcdefghijklmnopqrstuvwxyz" : "",
				 !is_text || item->digits ? "0123456789" : "",
				 item->other_characters };
	wchar_t wheel[256] = { 0 };
	size_t count = 1;

	for (size_t i = 0; i < COUNT(groups); i++) {
		for (const char *rest = groups[i]; *rest && count < COUNT(wheel);) {
			wchar_t next = (wchar_t)utf8_next(&rest);

			if (!wmemchr(wheel, next, count))
				wheel[count++] = next;
		}
	}
	const wchar_t *found = wmemchr(wheel, character, count);

	return wheel[((found ? found - wheel : 0) + direction + count) % count];
}

void editor_turn(struct editor *editor, const struct item *item, int direction)
{
	wchar_t *character = &editor->characters[editor->cursor];

	if (item->type == ITEM_ADDRESS)
		turn_address(editor, form_of(item), direction);
	else if (has_sign(item) && editor->cursor == 0)
		*character = *character == '-' ? '+' : '-';
	else if (editor->cursor < max_length(item))
		*character = turn_character(item, *character, direction);
}

bool editor_move(struct editor *editor, const struct item *item, int direction)
{
	bool is_address = item->type == ITEM_ADDRESS;
	int length = (int)wcslen(editor->characters), cursor = editor->cursor + direction;

	if (cursor < 0 || cursor > (is_address ? length - 1 : MIN(length, max_length(item) - 1)))
		return false;
	if (is_address && editor->characters[cursor] == (wchar_t)form_of(item)->separator)
		cursor += direction;
	editor->cursor = cursor;
	return true;
}

/* Unlike editor_move, this goes on to the place behind a text of the greatest length. */
static bool advance(struct editor *editor, const struct item *item)
{
	if (item->type == ITEM_ADDRESS)
		return editor_move(editor, item, 1);
	if (!editor->characters[editor->cursor])
		return false;
	editor->cursor++;
	return true;
}

static void print_value(const struct editor *editor, const struct item *item, struct buffer *out)
{
	const struct address_form *form = form_of(item);

	if (item->type != ITEM_ADDRESS) {
		for (const wchar_t *character = editor->characters; *character; character++)
			utf8_append(out, *character);
		return;
	}
	for (int group = 0; group < form->groups; group++) {
		if (group)
			buffer_add_byte(out, form->separator);
		buffer_printf(out, item->is_ipv6 ? "%lx" : "%ld", get_group(editor, form, group));
	}
}

bool editor_enter(struct editor *editor, struct item *item, bool has_right_key)
{
	struct buffer text = { 0 };

	if (!has_right_key && advance(editor, item))
		return false;
	print_value(editor, item, &text);
	double number = (double)strtoll(buffer_text(&text), NULL, 10);

	if (item->type == ITEM_DIGITS && (number < item->min || number > item->max))
		editor->complaint = "Out of range";
	else if (item->type == ITEM_DIGITS)
		item->number = number;
	else if ((int)wcslen(editor->characters) < item->min_length)
		editor->complaint = "Too short";
	else
		item_set(item, &item->text, buffer_text(&text));
	buffer_free(&text);
	return !editor->complaint;
}

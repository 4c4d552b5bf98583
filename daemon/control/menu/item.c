#include "control/menu/item.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "util/parse.h"

/* An empty string takes no memory. */
static const char empty[] = "";

#define STRINGS_OF(item) \
	&(item)->id, &(item)->label, &(item)->text, &(item)->min_text, &(item)->max_text, \
		&(item)->other_characters, &(item)->password_character, &(item)->next, \
		&(item)->previous

void item_set(struct item *item, const char **member, const char *text)
{
	const char *old = *member;

	item->tally->bytes += strlen(text) - strlen(old);
	*member = *text ? must(strdup(text)) : empty;
	if (old != empty)
		free((char *)old);
}

struct item *item_new(struct item_tally *tally, struct item *parent, enum item_type type,
		      const char *id, const char *label)
{
	struct item *item = must(malloc(sizeof *item));
	const char **strings[] = { STRINGS_OF(item) };

	*item = (struct item){ type, .increment = 1, .parent = parent, .tally = tally };
	item->max = type == ITEM_TOGGLE ? 1 : type == ITEM_CHOICE ? -1 : 100;
	for (size_t i = 0; i < COUNT(strings); i++)
		*strings[i] = empty;
	item_set(item, &item->id, id);
	item_set(item, &item->label, label);
	TAILQ_INIT(&item->items);
	if (parent)
		TAILQ_INSERT_TAIL(&parent->items, item, link);
	tally->items++;
	return item;
}

void item_free(struct item *item)
{
	const char **strings[] = { STRINGS_OF(item) };

	item_free_contents(item);
	if (item->parent)
		TAILQ_REMOVE(&item->parent->items, item, link);
	for (size_t i = 0; i < COUNT(strings); i++)
		item_set(item, strings[i], "");
	item_clear_choices(item);
	item->tally->items--;
	free(item);
}

void item_free_contents(struct item *menu)
{
	for (struct item *item = TAILQ_FIRST(&menu->items), *next; item; item = next) {
		next = TAILQ_NEXT(item, link);
		item_free(item);
	}
}

void item_add_choice(struct item *item, const char *text, size_t length)
{
	buffer_append(&item->choices, text, length);
	buffer_add_byte(&item->choices, '\0');
	item->tally->bytes += length + 1;
	item->max++;
}

void item_clear_choices(struct item *item)
{
	item->tally->bytes -= item->choices.length;
	buffer_free(&item->choices);
	item->max = -1;
}

const char *item_choice(const struct item *item, int index)
{
	const char *choice = buffer_text(&item->choices);

	for (int i = 0; i < MIN(index, item->max); i++)
		choice += strlen(choice) + 1;
	return choice;
}

bool item_select_choice(struct item *item, const char *text)
{
	const char *choice = buffer_text(&item->choices);

	for (int i = 0; i <= item->max; i++, choice += strlen(choice) + 1) {
		if (equal(choice, text)) {
			item->number = i;
			return true;
		}
	}
	return false;
}

void item_deduct(struct item_tally *tally, const struct item *root)
{
	const char *const *strings[] = { STRINGS_OF(root) };
	const struct item *item;

	for (size_t i = 0; i < COUNT(strings); i++)
		tally->bytes -= strlen(*strings[i]);
	tally->bytes -= root->choices.length;
	tally->items--;
	TAILQ_FOREACH(item, &root->items, link)
		item_deduct(tally, item);
}

struct item *item_find_inside(const struct item *menu, const char *id)
{
	struct item *item, *found = NULL;

	TAILQ_FOREACH(item, &menu->items, link)
		if ((found = item_find(item, id)))
			break;
	return found;
}

struct item *item_find(struct item *root, const char *id)
{
	return equal(root->id, id) ? root : item_find_inside(root, id);
}

struct item *item_find_child(const struct item *menu, const char *id)
{
	struct item *item;

	TAILQ_FOREACH(item, &menu->items, link)
		if (equal(item->id, id))
			break;
	return item;
}

bool item_is_within(const struct item *item, const struct item *ancestor)
{
	while (item && item != ancestor)
		item = item->parent;
	return item;
}

struct item *item_root(struct item *item)
{
	while (item && !item->owner)
		item = item->parent;
	return item;
}

int item_depth(const struct item *item)
{
	return item && item->parent && !item->owner ? 1 + item_depth(item->parent) : 0;
}

bool item_can_be_opened(const struct item *item)
{
	return item->type >= ITEM_CHOICE && !item->steps_in_list;
}

/* Rounds to the 15 digits that the larger term is good for, so that three times 0.1 make 0.3. */
static double decimal_sum(double a, double b)
{
	double larger = MAX(fabs(a), fabs(b));
	char text[48];

	if (larger < 1e-15 || larger >= 1e15)
		return a + b;
	snprintf(text, sizeof text, "%.*f", DBL_DIG - 1 - (int)floor(log10(larger)), a + b);
	return strtod(text, NULL) + 0.0; /* which turns -0 into 0 */
}

void item_step(struct item *item, int direction)
{
	if (item->type == ITEM_NUMBER) {
		double stepped = decimal_sum(item->number, direction * item->increment);

		item->number = CLAMP(stepped, item->min, item->max);
	} else {
		int count = (int)item->max + 1;

		item->number = ((int)item->number + direction + count) % count;
	}
}

void item_print_value(const struct item *item, struct buffer *out)
{
	static const char states[][8] = { "off", "on", "gray" };

	if (item->type == ITEM_TOGGLE)
		buffer_add(out, states[(int)item->number]);
	else if (item->type == ITEM_CHOICE)
		buffer_add(out, item_choice(item, (int)item->number));
	else if (item->type == ITEM_NUMBER || item->type == ITEM_DIGITS)
		buffer_add(out, number_text(item->number).text);
	else if (item->type == ITEM_TEXT || item->type == ITEM_ADDRESS)
		buffer_add(out, item->text);
}

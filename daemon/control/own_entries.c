#include "control/own_entries.h"

#include <math.h>

enum { PERCENT_STEP = 5 };

/* The last stands for any colour that a client has set, and leaves that as it is. */
static const char *const colors[] = { "white", "red",  "orange",  "yellow", "lime",
				      "cyan",  "blue", "magenta", "as set" };

static void list_screens(struct own_entries *entries)
{
	const struct scene *scene = display_scene(entries->display);
	struct item *menu = entries->screens;
	const struct screen *screen;

	item_free_contents(menu);
	TAILQ_FOREACH(screen, &scene->screens, link) {
		const char *name = screen->name, *label = screen->properties.label;

		if (!screen->widget_count)
			continue;
		struct item *item =
			item_new(menu->tally, menu, ITEM_ACTION, name, label ? label : name);

		item_set(item, &item->next, TARGET_QUIT);
	}
}

/* Changes only what the item stands for, since a client may be changing the rest meanwhile. */
static void apply(struct own_entries *entries, struct edit *edit, const struct item *item,
		  bool undoes)
{
	bool is_on = edit->scene->lighting.general.on;
	struct backlight_change change = { SETS_ON, entries->backlight_before_edit };

	if (item == entries->contrast) {
		edit_set_contrast(edit, undoes ? entries->contrast_before_edit : item->number);
		return;
	}
	if (item != entries->on)
		change.sets = item == entries->color ? SETS_COLOR : SETS_BRIGHTNESS;
	if (undoes) {
		change.sets |= SETS_ON;
		change.to.on = is_on && !entries->has_switched_on;
	} else if (item == entries->color) {
		parse_color(colors[(int)item->number], &change.to.color);
	} else {
		change.to.on = item->number == 1;
		change.to.brightness = item->number;
	}
	edit_set_backlight(edit, &change);
	entries->has_switched_on |= !is_on && edit->scene->lighting.general.on;
}

/* Each step takes effect at once, so that one sees what one is choosing. */
static void notify(struct menu_owner *owner, struct item *item, enum menu_event event)
{
	struct own_entries *entries = CONTAINER_OF(owner, struct own_entries, owner);
	struct error ignored; /* a reload can have removed the output */
	struct edit edit = display_edit(entries->display, ORIGIN_MENU, &ignored);

	if (event == MENU_OPENED && item == entries->screens) {
		list_screens(entries);
	} else if (event == MENU_OPENED) {
		entries->backlight_before_edit = edit.scene->lighting.general;
		entries->contrast_before_edit = edit.scene->lighting.contrast;
		entries->has_switched_on = false;
	} else if (event == MENU_CHOSEN) {
		edit_turn_to(&edit, item->id);
	} else if (event == MENU_RAISED || event == MENU_LOWERED || event == MENU_CANCELLED ||
		   item == entries->on) {
		apply(entries, &edit, item, event == MENU_CANCELLED);
	}
}

static struct item *add(struct item *menu, enum item_type type, const char *label)
{
	struct item *item = item_new(menu->tally, menu, type, label, label);

	item->increment = PERCENT_STEP;
	return item;
}

void own_entries_init(struct own_entries *entries, struct display *display, struct menus *menus)
{
	struct item *root = menus->own;

	*entries = (struct own_entries){ { notify }, display, menus };
	root->owner = &entries->owner;
	entries->screens = add(root, ITEM_MENU, "Screens");
	entries->light = add(root, ITEM_MENU, "Light");
	entries->on = add(entries->light, ITEM_TOGGLE, "Light");
	entries->brightness = add(entries->light, ITEM_NUMBER, "Brightness");
	entries->color = add(entries->light, ITEM_CHOICE, "Colour");
	entries->contrast = add(root, ITEM_NUMBER, "Contrast");
	for (size_t i = 0; i < COUNT(colors); i++)
		item_add_choice(entries->color, colors[i], strlen(colors[i]));
}

static int index_of_color(struct color color)
{
	struct color named;
	int index = 0;

	while (parse_color(colors[index], &named) && !same_bytes(&named, &color, sizeof color))
		index++;
	return index;
}

/* An item that is being edited keeps its number. */
static void set_number(const struct own_entries *entries, struct item *item, double number)
{
	const struct menu_window *window;

	LIST_FOREACH(window, &entries->menus->windows, link)
		if (window->open == item)
			return;
	item->number = round(number);
}

void own_entries_update(struct own_entries *entries)
{
	const struct lighting *lighting = &display_scene(entries->display)->lighting;

	entries->light->hidden = !lighting->profile.colors;
	entries->brightness->hidden = !light_is_dimmable(&lighting->profile);
	entries->color->hidden = lighting->profile.colors != COLORS;
	entries->contrast->hidden = !lighting->profile.has_contrast;
	set_number(entries, entries->on, lighting->general.on);
	set_number(entries, entries->brightness, lighting->general.brightness);
	set_number(entries, entries->color, index_of_color(lighting->general.color));
	set_number(entries, entries->contrast, lighting->contrast);
}

/* The part of edit.h that changes screens and their widgets. */
#include "scene/edit.h"
#include "scene/private.h"
#include "scene/rows.h"
#include "util/clock.h"
#include "util/parse.h"

struct size edit_size(const struct edit *edit)
{
	return edit->origin == ORIGIN_SAVED ? (struct size){ MAX_COLS, MAX_ROWS }
					    : edit->scene->settings.size;
}

void edit_note_unshown(struct edit *edit, const char *text)
{
	if (text && edit->origin == ORIGIN_CLIENT)
		font_unshown(&edit->scene->font, text, &edit->unshown);
}

struct screen_change screen_change_of(const struct scene *scene, const char *name)
{
	const struct screen *screen = scene_find(scene, name);

	return (struct screen_change){ name,
				       screen ? screen->properties : default_screen_properties };
}

static bool check_name(const struct edit *edit, const char *name)
{
	return *name != '_' || edit->origin == ORIGIN_LCDPROC ||
	       refuse(edit->error,
		      "screen names that begin with _ are the daemon's own; choose another than %s",
		      name);
}

static void end_greeting(struct edit *edit)
{
	scene_set_message(edit->scene, NULL, edit->now);
	scene_changed(edit->scene);
}

/* The screen, created if need be, if the limits allow it `growth` more widgets. */
static struct screen *begin(struct edit *edit, const struct screen_change *change, int growth)
{
	struct scene *scene = edit->scene;
	struct screen *screen = scene_find(edit->scene, change->name);

	if (!screen && scene->screen_count >= LIMIT_SCREENS) {
		error_set(edit->error, ERROR_LIMIT,
			  "there may be %d screens at most; delete some, or give them a ttl",
			  LIMIT_SCREENS);
		return NULL;
	}
	if (scene->widget_count + growth > LIMIT_WIDGETS) {
		error_set(edit->error, ERROR_LIMIT, "there may be %d widgets at most; delete some",
			  LIMIT_WIDGETS);
		return NULL;
	}
	scene->revision += !change->properties.owner || (screen && !screen->properties.owner);
	scene->widget_count += growth;
	/* Saved screens end the greeting only if one is left once their times have been checked. */
	if (edit->origin != ORIGIN_SAVED)
		end_greeting(edit);
	screen = screen ? screen : scene_add_screen(scene, change->name);
	if (change->sets_ttl)
		widget_list_free(&screen->to_measure);
	else if (screen->properties.ttl == TIME_AUTO && !screen->to_measure.at)
		screen->to_measure = screen_widgets(screen);
	screen->properties = change->properties;
	screen->refreshed = edit->now;
	screen->expires = change->properties.ttl == NEVER || change->properties.ttl == TIME_AUTO
				  ? NEVER
				  : edit->now + change->properties.ttl;
	scene_changed(edit->scene);
	return screen;
}

static bool check_widget(struct edit *edit, const struct widget *widget)
{
	const struct widget_type *type = widget->type;

	if (*widget->name == '_' && text_row_of(widget->name) < 0)
		return refuse(
			edit->error,
			"widget names that begin with _ are the daemon's own; choose another than %s",
			widget->name);
	if (!widget_check_box(widget, edit_size(edit), edit->error))
		return false;
	/* Version 0.1.0 rounded saved numbers to 15 digits, so a min can equal its max. */
	if (edit->origin == ORIGIN_SAVED)
		return true;
	if (type->check && !type->check(widget, edit->error))
		return false;
	const char *warning =
		type->warning ? type->warning(widget, widget_box(widget, edit_size(edit)).width)
			      : NULL;

	if (warning)
		buffer_printf(&edit->warnings, "%s\n", warning);
	return true;
}

bool edit_set_widget(struct edit *edit, const struct screen_change *change,
		     struct arguments *arguments)
{
	const struct widget *old =
		screen_find(scene_find(edit->scene, change->name), arguments->of[P_WIDGET].text);
	struct widget widget;

	if (!check_name(edit, change->name) ||
	    !widget_from_arguments(&widget, old, arguments, edit->error) ||
	    !check_widget(edit, &widget))
		return false;
	struct screen *screen = begin(edit, change, !old);

	edit_note_unshown(edit, arguments->of[P_TEXT].text);
	edit_note_unshown(edit, arguments->of[P_FORMAT].text);
	if (screen)
		screen_put(screen, widget_copy(&widget), edit->now);
	return screen;
}

static bool check_distinct(const struct widget_list *widgets, struct error *error)
{
	const char **names = must(calloc(widgets->count + 1, sizeof *names));

	for (size_t i = 0; i < widgets->count; i++)
		names[i] = widgets->at[i]->name;
	const char *name = find_repeated(names, widgets->count);

	free(names);
	return !name ||
	       refuse(error, "widgets: the widget name %s is used twice; give each its own", name);
}

static bool check_widgets(struct edit *edit, const struct widget_list *widgets)
{
	for (size_t i = 0; i < widgets->count; i++) {
		if (!check_widget(edit, widgets->at[i])) {
			error_prefix(edit->error, "widgets[%zu]: ", i);
			return false;
		}
		edit_note_unshown(edit, widget_get(widgets->at[i], P_TEXT).text);
		edit_note_unshown(edit, widget_get(widgets->at[i], P_FORMAT).text);
	}
	return check_distinct(widgets, edit->error);
}

bool edit_set_screen(struct edit *edit, const struct screen_change *change,
		     const struct widget_list *widgets)
{
	struct screen *screen = scene_find(edit->scene, change->name);
	int growth = widgets ? (int)widgets->count - (screen ? screen->widget_count : 0) : 0;

	if (!check_name(edit, change->name) || (widgets && !check_widgets(edit, widgets)))
		return false;
	screen = begin(edit, change, growth);
	if (screen && widgets)
		screen_replace(screen, widgets->at, widgets->count, edit->now);
	return screen;
}

static bool lay_out(struct edit *edit, struct row_edit *rows, const struct screen *screen,
		    struct arguments *arguments)
{
	struct widget style;

	widget_init(&style, "", &text_widget);
	widget_apply(&style, arguments);
	bool splices =
		arguments->given[P_COL] && arguments->of[P_OVERFLOW].integer != OVERFLOW_WRAP;

	if (!splices && !widget_check_box(&style, rows->size, edit->error))
		return false;
	for (int row = 0; row < MAX_ROWS && !arguments->given[P_ROW] && !arguments->given[P_COL];
	     row++)
		rows->actions[row] = ROW_EMPTIED;
	row_edit_write(rows, &style, arguments->of[P_TEXT].text);
	for (int row = 0; row < MAX_ROWS; row++)
		edit_note_unshown(edit, rows->texts[row].data);
	if (splices)
		row_edit_splice(rows, screen, &edit->scene->font);
	for (int row = 0; row < MAX_ROWS; row++)
		if (rows->texts[row].length > LIMIT_TEXT)
			return fail(edit->error, ERROR_LIMIT,
				    "the text of row %d would pass %d bytes; write it without col",
				    row + 1, LIMIT_TEXT);
	return true;
}

static bool apply_rows(struct edit *edit, const struct screen_change *change, struct row_edit *rows)
{
	struct screen *screen = scene_find(edit->scene, change->name);

	row_edit_spare_others(rows, screen, &edit->scene->font);
	screen = begin(edit, change, row_edit_growth(rows, screen));
	if (!screen)
		return false;
	row_edit_apply(rows, screen, edit->now);
	if (rows->was_cut)
		buffer_add(&edit->warnings,
			   "the text was cut at its width or at the panel's edge\n");
	if (rows->lines_dropped)
		buffer_printf(&edit->warnings, "the panel has no row %d, so %d %s dropped\n",
			      rows->size.rows + 1, rows->lines_dropped,
			      rows->lines_dropped == 1 ? "line was" : "lines were");
	return true;
}

bool edit_write(struct edit *edit, const struct screen_change *change, struct arguments *arguments)
{
	struct row_edit rows = { edit_size(edit) };
	bool done = check_name(edit, change->name) &&
		    lay_out(edit, &rows, scene_find(edit->scene, change->name), arguments) &&
		    apply_rows(edit, change, &rows);

	row_edit_finish(&rows);
	return done;
}

bool edit_clear(struct edit *edit, const char *screen, int row)
{
	struct screen_change change = screen_change_of(edit->scene, screen);
	struct row_edit rows = { edit_size(edit) };

	if (!check_name(edit, screen))
		return false;
	if (!scene_find(edit->scene, screen)) {
		end_greeting(edit);
		return true;
	}
	if (row < 0)
		return edit_set_screen(edit, &change, &(struct widget_list){ 0 });
	rows.actions[row] = ROW_EMPTIED;
	bool done = apply_rows(edit, &change, &rows);

	row_edit_finish(&rows);
	return done;
}

bool edit_delete_widget(struct edit *edit, const char *screen, const char *widget)
{
	struct screen_change change = screen_change_of(edit->scene, screen);

	if (!check_name(edit, screen))
		return false;
	if (!screen_find(scene_find(edit->scene, screen), widget))
		return fail(edit->error, ERROR_NOT_FOUND,
			    "there is no widget %s on the screen %s; screen.get shows its widgets",
			    widget, screen);
	screen_remove(begin(edit, &change, -1), widget);
	return true;
}

bool edit_delete_screen(struct edit *edit, const char *screen)
{
	if (!scene_find_or_fail(edit->scene, screen, edit->error))
		return false;
	scene_remove_screen(edit->scene, scene_find(edit->scene, screen));
	scene_changed(edit->scene);
	return true;
}

void edit_delete_screens(struct edit *edit, const void *owner)
{
	for (struct screen *screen = TAILQ_FIRST(&edit->scene->screens), *next; screen;
	     screen = next) {
		next = TAILQ_NEXT(screen, link);
		if (!owner || screen->properties.owner == owner) {
			scene_remove_screen(edit->scene, screen);
			scene_changed(edit->scene);
		}
	}
	if (!owner)
		end_greeting(edit);
}

bool edit_show_screen(struct edit *edit, const char *screen)
{
	if (!scene_find_or_fail(edit->scene, screen, edit->error))
		return false;
	rotation_invite(&edit->scene->rotation, scene_find(edit->scene, screen), 0);
	lighting_wake(&edit->scene->lighting, edit->now);
	scene_changed(edit->scene);
	return true;
}

void edit_limit_expiry(struct edit *edit, const char *name, int64_t expiry)
{
	struct screen *screen = scene_find(edit->scene, name);

	if (screen && screen->expires != NEVER)
		screen->expires = MIN(screen->expires, expiry);
}

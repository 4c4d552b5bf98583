#include "scene/screen.h"

#include <search.h>

#include "util/clock.h"
#include "util/parse.h"

const char text_row_names[MAX_ROWS][8] = { "_row1", "_row2", "_row3", "_row4" };

int text_row_of(const char *name)
{
	for (int row = 0; *name == '_' && row < MAX_ROWS; row++)
		if (equal(name, text_row_names[row]))
			return row;
	return -1;
}

void *find_by_name(void *const *tree, const char *name)
{
	void **node = tfind(&name, tree, compare_names);

	return node ? *node : NULL;
}

const struct field screen_fields[] = {
	{ FIELD(P_PRIORITY, struct screen_properties, priority) },
	{ FIELD(P_DURATION, struct screen_properties, duration) },
	{ FIELD(P_TTL, struct screen_properties, ttl), { .time = NEVER } },
	{ FIELD(P_KEYS, struct screen_properties, keys) },
	{ P_NONE },
};

const struct screen_properties default_screen_properties = { .priority = PRIORITY_NORMAL,
							     .ttl = NEVER };

struct screen *screen_new(const char *name)
{
	struct screen *screen = must(malloc(sizeof *screen + strlen(name) + 1));

	*screen = (struct screen){ .name = memcpy(screen + 1, name, strlen(name) + 1),
				   .properties = default_screen_properties,
				   .expires = NEVER };
	TAILQ_INIT(&screen->layers);
	return screen;
}

void screen_free(struct screen *screen)
{
	if (!screen)
		return;
	screen_replace(screen, NULL, 0, 0);
	widget_list_free(&screen->to_measure);
	free(screen);
}

const struct widget *screen_find(const struct screen *screen, const char *name)
{
	const struct layer *layer = screen ? find_by_name(&screen->layer_tree, name) : NULL;

	return layer ? layer->widget : NULL;
}

/* The rows' texts lie beneath all other widgets, in the order of their rows. */
static void stack(struct screen *screen, struct layer *layer)
{
	int row = text_row_of(layer->name);
	struct layer *above = row < 0 ? NULL : TAILQ_FIRST(&screen->layers);

	while (above && text_row_of(above->name) >= 0 && text_row_of(above->name) < row)
		above = TAILQ_NEXT(above, link);
	if (above)
		TAILQ_INSERT_BEFORE(above, layer, link);
	else
		TAILQ_INSERT_TAIL(&screen->layers, layer, link);
}

struct layer *screen_put(struct screen *screen, struct widget *widget, int64_t now)
{
	struct layer *layer = find_by_name(&screen->layer_tree, widget->name);

	if (layer) {
		if (!widget_keeps_moving(widget, layer->widget))
			layer->motion_began = now;
		widget_unref(layer->widget);
		layer->widget = widget;
		layer->name = widget->name;
		return layer;
	}
	layer = must(malloc(sizeof *layer));
	*layer = (struct layer){ widget->name, widget, now };
	stack(screen, layer);
	must(tsearch(layer, &screen->layer_tree, compare_names));
	screen->widget_count++;
	return layer;
}

static void remove_layer(struct screen *screen, struct layer *layer)
{
	tdelete(layer, &screen->layer_tree, compare_names);
	TAILQ_REMOVE(&screen->layers, layer, link);
	screen->widget_count--;
	widget_unref(layer->widget);
	shaped_text_free(layer->shaped);
	free(layer);
}

void screen_remove(struct screen *screen, const char *name)
{
	struct layer *layer = find_by_name(&screen->layer_tree, name);

	if (layer)
		remove_layer(screen, layer);
}

void screen_replace(struct screen *screen, struct widget *const *widgets, size_t count, int64_t now)
{
	struct layer *layer, *next;

	TAILQ_FOREACH(layer, &screen->layers, link)
		layer->is_left_over = true;
	for (size_t i = 0; i < count; i++) {
		layer = screen_put(screen, widget_ref(widgets[i]), now);
		layer->is_left_over = false;
		TAILQ_REMOVE(&screen->layers, layer, link);
		stack(screen, layer);
	}
	for (layer = TAILQ_FIRST(&screen->layers); layer; layer = next) {
		next = TAILQ_NEXT(layer, link);
		if (layer->is_left_over)
			remove_layer(screen, layer);
	}
}

static void forget_shapes(struct layer *layer)
{
	shaped_text_free(layer->shaped);
	layer->shaped = NULL;
}

void screen_forget_shapes(struct screen *screen, uint32_t point)
{
	for (struct layer *layer = screen ? TAILQ_FIRST(&screen->layers) : NULL; layer;
	     layer = TAILQ_NEXT(layer, link))
		if (layer->shaped && (!point || filter_may_have(&layer->shaped->characters, point)))
			forget_shapes(layer);
}

/* Widgets are drawn from the top down, so one that is covered costs nothing and wakes nobody. */
static void draw_if_visible(struct pen *pen, struct layer *layer, int64_t shown_since)
{
	const struct canvas *canvas = pen->canvas;
	struct box box = widget_box(layer->widget, (struct size){ canvas->cols, canvas->rows });
	uint64_t cells = column_mask(box.col, box.width) & column_mask(0, canvas->cols),
		 visible = 0;
	int bottom = MIN(box.row + box.height, canvas->rows);

	for (int row = box.row; row < bottom; row++)
		visible |= cells & ~pen->covered[row];
	if (!visible) {
		forget_shapes(layer);
		return;
	}
	pen->box = box;
	pen->age = MAX(pen->moment.now - MAX(layer->motion_began, shown_since), 0);
	pen->shaped = &layer->shaped;
	layer->widget->type->draw(pen, layer->widget);
	for (int row = box.row; row < bottom; row++)
		pen->covered[row] |= cells;
}

static void draw_layers(struct screen *screen, int64_t shown_since, struct pen *pen)
{
	struct layer *layer;

	pen_begin(pen);
	if (screen)
		TAILQ_FOREACH_REVERSE(layer, &screen->layers, layer_list, link)
			draw_if_visible(pen, layer, shown_since);
}

void screen_draw(struct screen *screen, int64_t shown_since, struct pen *pen)
{
	draw_layers(screen, shown_since, pen);
	if (pen_share_slots(pen))
		draw_layers(screen, shown_since, pen);
}

struct widget_list screen_widgets(const struct screen *screen)
{
	struct widget_list list = { must(
		calloc((size_t)screen->widget_count + 1, sizeof(void *))) };
	const struct layer *layer;

	TAILQ_FOREACH(layer, &screen->layers, link)
		list.at[list.count++] = widget_ref(layer->widget);
	return list;
}

void widget_list_add(struct widget_list *list, const struct widget *widget)
{
	list->at = must(reallocarray(list->at, list->count + 1, sizeof(void *)));
	list->at[list->count++] = widget_copy(widget);
}

void widget_list_free(struct widget_list *list)
{
	for (size_t i = 0; i < list->count; i++)
		widget_unref(list->at[i]);
	free(list->at);
	*list = (struct widget_list){ 0 };
}

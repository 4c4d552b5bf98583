#include "scene/widget/widget.h"

#include "util/suggest.h"

#define TYPE_ADDRESS(name) &name##_widget,

/* In the order of the words of the parameter `type`. */
static const struct widget_type *const types[] = { WIDGET_TYPES(TYPE_ADDRESS) };

const char *widget_type_name(const struct widget_type *type)
{
	size_t index = 0;

	while (index < COUNT(types) - 1 && types[index] != type)
		index++;
	return param_specs[P_TYPE].words[index];
}

/* -1 if the type has no such property. */
static int index_of(const struct widget_type *type, enum param param)
{
	for (int i = 0; type->properties[i].param; i++)
		if (type->properties[i].param == param)
			return i;
	return -1;
}

void widget_init(struct widget *widget, const char *name, const struct widget_type *type)
{
	*widget = (struct widget){ .type = type };
	copy_string(widget->name, sizeof widget->name, name);
	for (int i = 0; type->properties[i].param; i++)
		widget->values[i] = type->properties[i].by_default;
}

union value widget_get(const struct widget *widget, enum param param)
{
	int index = index_of(widget->type, param);

	return index < 0 ? (union value){ 0 } : widget->values[index];
}

void widget_set(struct widget *widget, enum param param, union value value)
{
	int index = index_of(widget->type, param);

	if (index >= 0)
		widget->values[index] = value;
}

static void apply_box(struct box *box, const struct arguments *arguments)
{
	if (arguments->given[P_ROW])
		box->row = arguments->of[P_ROW].integer - 1;
	if (arguments->given[P_COL])
		box->col = arguments->of[P_COL].integer - 1;
	if (arguments->given[P_WIDTH])
		box->width = arguments->of[P_WIDTH].integer;
	if (arguments->given[P_HEIGHT])
		box->height = arguments->of[P_HEIGHT].integer;
}

void widget_apply(struct widget *widget, struct arguments *arguments)
{
	const struct property *properties = widget->type->properties;

	apply_box(&widget->box, arguments);
	for (int i = 0; properties[i].param; i++) {
		enum param param = properties[i].param;

		if (arguments->given[param])
			widget->values[i] = arguments->is_null[param] ? properties[i].by_default
								      : arguments->of[param];
	}
	if (widget->type->apply)
		widget->type->apply(widget, arguments);
}

static bool refuse_property(const struct widget_type *type, enum param param, struct error *error)
{
	const char *names[MOST_PROPERTIES + 1] = { 0 };

	for (int i = 0; type->properties[i].param; i++)
		names[i] = param_specs[type->properties[i].param].name;
	return refuse(error, "a %s widget has no parameter %s; beside its box it takes %s",
		      widget_type_name(type), param_specs[param].name, list_words(names).text);
}

bool widget_from_arguments(struct widget *widget, const struct widget *old,
			   struct arguments *arguments, struct error *error)
{
	static const enum param properties[] = { WIDGET_PROPERTIES };
	const char *name = arguments->of[P_WIDGET].text;

	if (!old && !arguments->given[P_TYPE])
		return refuse(error, "the widget %s is new, so it needs a type: %s", name,
			      list_words(param_specs[P_TYPE].words).text);
	widget_init(widget, name,
		    old && !arguments->given[P_TYPE] ? old->type
						     : types[arguments->of[P_TYPE].integer]);
	if (old)
		widget->box = old->box;
	if (old && old->type == widget->type)
		memcpy(widget->values, old->values, sizeof widget->values);
	for (size_t i = 0; i < COUNT(properties); i++)
		if (arguments->given[properties[i]] && index_of(widget->type, properties[i]) < 0)
			return refuse_property(widget->type, properties[i], error);
	widget_apply(widget, arguments);
	return true;
}

static bool has_big_digits(const struct widget *widget)
{
	return widget->type->has_big_digits || widget_get(widget, P_BIG).boolean;
}

struct box widget_box(const struct widget *widget, struct size size)
{
	struct box box = widget->box;

	if (!box.width)
		box.width = MAX(size.cols - box.col, 1);
	if (!box.height)
		box.height = has_big_digits(widget) ? MAX(size.rows - box.row, 1) : 1;
	return box;
}

bool widget_check_box(const struct widget *widget, struct size size, struct error *error)
{
	struct box box = widget_box(widget, size);

	if (box.col + box.width > size.cols)
		return refuse(error, "col %d and width %d reach past the panel's %d columns",
			      box.col + 1, box.width, size.cols);
	if (box.row + box.height > size.rows)
		return refuse(error, "row %d and height %d reach past the panel's %d rows",
			      box.row + 1, box.height, size.rows);
	if (has_big_digits(widget) && box.height < 2)
		return refuse(error,
			      "big digits need a height of 2 to 4, and from row %d they have %d",
			      box.row + 1, box.height);
	return true;
}

static enum param_kind kind_at(const struct widget *widget, int index)
{
	return param_specs[widget->type->properties[index].param].kind;
}

static bool is_text(enum param_kind kind)
{
	return kind == KIND_TEXT || kind == KIND_LINES || kind == KIND_NAME;
}

bool widget_keeps_moving(const struct widget *widget, const struct widget *old)
{
	if (widget->type != old->type)
		return false;
	if (index_of(widget->type, P_RESTART) >= 0 && !widget_get(widget, P_RESTART).boolean)
		return true;
	for (int i = 0; widget->type->properties[i].param; i++)
		if (is_text(kind_at(widget, i)) &&
		    !equal(widget->values[i].text, old->values[i].text))
			return false;
	return true;
}

/* The size of what a value points to. */
static size_t data_size(const struct widget *widget, int index)
{
	const union value *value = &widget->values[index];

	if (is_text(kind_at(widget, index)))
		return strlen(value->text) + 1;
	return kind_at(widget, index) == KIND_NUMBERS ? value->numbers.count * sizeof(double) : 0;
}

struct widget *widget_copy(const struct widget *widget)
{
	size_t sizes[MOST_PROPERTIES] = { 0 }, total = sizeof *widget;

	for (int i = 0; widget->type->properties[i].param; i++) {
		sizes[i] = data_size(widget, i);
		total += roundup(sizes[i], sizeof(double));
	}
	struct widget *copy = memcpy(must(malloc(total)), widget, sizeof *widget);
	char *data = (char *)(copy + 1);

	atomic_init(&copy->references, 1);
	for (int i = 0; i < MOST_PROPERTIES; i++) {
		union value *value = &copy->values[i];

		if (sizes[i] && kind_at(widget, i) == KIND_NUMBERS)
			value->numbers.at = memcpy(data, value->numbers.at, sizes[i]);
		else if (sizes[i])
			value->text = memcpy(data, value->text, sizes[i]);
		data += roundup(sizes[i], sizeof(double));
	}
	return copy;
}

struct widget *widget_ref(struct widget *widget)
{
	widget->references++;
	return widget;
}

void widget_unref(struct widget *widget)
{
	if (--widget->references == 0)
		free(widget);
}

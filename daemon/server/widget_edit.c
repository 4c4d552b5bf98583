#include "server/edit.h"
#include "server/handlers.h"
#include "util/suggest.h"

static void read_box(struct box *box, const struct arguments *arguments)
{
	if (arguments->given & P(ROW))
		box->row = arguments->of[P_ROW].integer - 1;
	if (arguments->given & P(COL))
		box->col = arguments->of[P_COL].integer - 1;
	if (arguments->given & P(WIDTH))
		box->width = arguments->of[P_WIDTH].integer;
	if (arguments->given & P(HEIGHT))
		box->height = arguments->of[P_HEIGHT].integer;
}

static void read_text_properties(struct widget *widget, const struct arguments *arguments)
{
	if (arguments->given & P(TEXT))
		widget->text = arguments->of[P_TEXT].text;
	if (arguments->given & P(FORMAT))
		widget->text = arguments->of[P_FORMAT].text;
	if (arguments->given & P(ALIGN))
		widget->align = arguments->of[P_ALIGN].integer;
	if (arguments->given & P(OVERFLOW))
		widget->overflow = arguments->of[P_OVERFLOW].integer;
	if (arguments->given & P(STEP))
		widget->step = arguments->of[P_STEP].time;
	if (arguments->given & P(PAUSE))
		widget->pause = arguments->of[P_PAUSE].time;
	if (arguments->given & P(RESTART))
		widget->restart = arguments->of[P_RESTART].boolean;
	if (arguments->given & P(BLINK))
		widget->blink = arguments->of[P_BLINK].boolean;
	if (arguments->given & P(BIG))
		widget->big = arguments->of[P_BIG].boolean;
}

static bool read_values(struct widget *widget, const cJSON *list, struct error *error)
{
	const struct param_spec *spec = &param_specs[P_VALUE];
	const cJSON *item;
	double value;

	if (!cJSON_IsArray(list))
		return refuse(error, "values must be a list of numbers, not %s", quote(list).text);
	widget->value_count = 0;
	cJSON_ArrayForEach(item, list) {
		if (!read_number(item, P_VALUES, spec->min, spec->max, &value, error))
			return refuse(error, "values must all be numbers, unlike %s",
				      quote(item).text);
		widget_append_value(widget, value);
	}
	return true;
}

static void read_bound(double *bound, const struct arguments *arguments, enum param param)
{
	if (arguments->given & PARAM_BIT(param))
		*bound = arguments->nulls & PARAM_BIT(param) ? NAN : arguments->of[param].number;
}

bool widget_read_properties(struct widget *widget, const struct arguments *arguments,
			    struct error *error)
{
	read_box(&widget->box, arguments);
	read_text_properties(widget, arguments);
	read_bound(&widget->min, arguments, P_MIN);
	read_bound(&widget->max, arguments, P_MAX);
	if (arguments->given & P(DIRECTION))
		widget->direction = arguments->of[P_DIRECTION].integer;
	if (arguments->given & P(VALUES) &&
	    !read_values(widget, arguments->of[P_VALUES].json, error))
		return false;
	if (arguments->given & P(VALUE) && widget->type == WIDGET_GRAPH)
		widget_append_value(widget, arguments->of[P_VALUE].number);
	else if (arguments->given & P(VALUE))
		widget->value = arguments->of[P_VALUE].number;
	return true;
}

bool widget_check_box(const struct widget *widget, struct size size, struct error *error)
{
	struct box box = widget_box(widget, size.cols, size.rows);

	if (box.col + box.width > size.cols)
		return refuse(error, "col %d and width %d reach past the panel's %d columns",
			      box.col + 1, box.width, size.cols);
	if (box.row + box.height > size.rows)
		return refuse(error, "row %d and height %d reach past the panel's %d rows",
			      box.row + 1, box.height, size.rows);
	if (widget_is_big(widget) && box.height < 2)
		return refuse(error,
			      "big digits need a height of 2 to 4, and from row %d they have %d",
			      box.row + 1, box.height);
	return true;
}

static bool check_big_text(const struct widget *widget, struct call *call)
{
	const char *rest = widget->text;
	struct character character;

	while (text_next(&rest, &character))
		if (!character.single || character.first >= 0x80 ||
		    !(strchr(BIG_CHARACTERS, (int)character.first) ||
		      (character.first == '\n' && !*rest)))
			return refuse(
				call->error,
				"the text of a big widget may hold only digits, space, ':', '.' and '-', not \"%s\"",
				character.utf8);
	if (big_min_width(widget->text) >
	    widget_box(widget, call->size.cols, call->size.rows).width)
		warn(call, "the big text is wider than its widget, and was cut");
	return true;
}

static bool check_range(const struct widget *widget, struct error *error)
{
	bool bar = widget->type == WIDGET_BAR;
	double min = or_default(widget->min, bar ? BAR_MIN : -INFINITY);
	double max = or_default(widget->max, bar ? BAR_MAX : INFINITY);

	return min < max ||
	       refuse(error, "min must be less than max, but they are %g and %g", min, max);
}

static bool check_properties(enum widget_type type, const struct arguments *arguments,
			     struct error *error)
{
	uint64_t own = widget_properties(type) | BOX_PARAMS;
	uint64_t foreign = arguments->given & WIDGET_PARAMS & ~(own | P(WIDGET) | P(TYPE));

	if (!foreign)
		return true;
	const char *name = param_specs[__builtin_ctzll(foreign)].name;

	return refuse(error, "a %s widget has no parameter %s; the nearest is %s",
		      param_specs[P_TYPE].words[type], name, param_nearest(name, own));
}

bool widget_read(struct widget *widget, const struct widget *old, const struct arguments *arguments,
		 struct call *call)
{
	const char *name = arguments->of[P_WIDGET].text;
	bool has_type = arguments->given & P(TYPE);

	if (*name == '_' && widget_text_row(name) < 0)
		return refuse(
			call->error,
			"widget names that begin with _ are the daemon's own; choose another than %s",
			name);
	if (!old && !has_type)
		return refuse(call->error, "the widget %s is new, so it needs a type: %s", name,
			      list_words(param_specs[P_TYPE].words).text);
	if (old && (!has_type || (int)old->type == arguments->of[P_TYPE].integer)) {
		*widget = *old;
	} else {
		widget_init(widget, name, arguments->of[P_TYPE].integer);
		widget->box = old ? old->box : widget->box;
	}
	return check_properties(widget->type, arguments, call->error) &&
	       widget_read_properties(widget, arguments, call->error) &&
	       widget_check_box(widget, call->size, call->error) &&
	       check_range(widget, call->error) &&
	       (widget->type != WIDGET_BIG || check_big_text(widget, call));
}

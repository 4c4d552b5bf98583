#include "monitor/template.h"

#include "util/config_line.h"
#include "util/parse.h"

#define DIGITS "0123456789"

enum { MOST_DECIMALS = 9 };

static struct part *add_part(struct row *row, enum part_type type)
{
	row->parts = must(reallocarray(row->parts, (size_t)row->count + 1, sizeof *row->parts));
	row->parts[row->count] = (struct part){ type, .decimals = AS_READ };
	return &row->parts[row->count++];
}

/* "4", ".1" or "5.1". */
static bool parse_digits(struct part *part, const char *format)
{
	size_t length = strspn(format, DIGITS);
	const char *rest = format + length;

	if (*rest &&
	    (!strchr(".,", *rest) || !parse_integer(rest + 1, 0, MOST_DECIMALS, &part->decimals)))
		return false;
	part->width = length > 2 ? MAX_COLS + 1 : (int)strtol(format, NULL, 10);
	return *format && part->width <= MAX_COLS;
}

static bool parse_picture(struct part *part, const char *format)
{
	static const char *const pictures[] = { "bar", "graph", NULL };
	int picture = parse_word(format, pictures);

	if (picture >= 0)
		part->type = PART_BAR + picture;
	return picture >= 0;
}

static bool parse_unit(struct part *part, const char *format)
{
	static const char *const units[] = { "duration", "bytes", NULL };

	part->unit = UNIT_DURATION + parse_word(format, units);
	return part->unit;
}

static bool parse_big(struct part *part, const char *format)
{
	if (strcasecmp(format, "big") == 0)
		part->type = PART_BIG;
	return part->type == PART_BIG;
}

/* If `parse` takes what follows the last |, that is cut off. */
static bool cut_format(struct part *part, char *field,
		       bool (*parse)(struct part *part, const char *format))
{
	char *bar = strrchr(field, '|');

	if (!bar || !parse(part, trim_blanks(bar + 1)))
		return false;
	*bar = '\0';
	return true;
}

/* They are taken from the right, since a | may also be part of a name, as in time:%H|%M|5. */
static bool parse_formats(struct part *part, char *field, struct error *error)
{
	const char *last = strrchr(field, '|');

	if (!last || cut_format(part, field, parse_picture))
		return true;
	bool is_big = cut_format(part, field, parse_big);
	bool has_digits = cut_format(part, field, parse_digits);

	return cut_format(part, field, parse_unit) || has_digits || is_big ||
	       refuse(error,
		      "\"%.30s\" will not do behind the |; give bar, graph, big, bytes, duration, a width up to %d, decimals such as .1, or both as in 5.1",
		      last + 1 + strspn(last + 1, BLANKS), MAX_COLS);
}

/* Takes what stands between braces, and cuts it up. */
static bool parse_field(struct row *row, char *field, struct monitor_config *config,
			struct error *error)
{
	struct part *part = add_part(row, equal(field, ">") ? PART_GAP : PART_VALUE);

	if (part->type == PART_GAP)
		return true;
	if (!parse_formats(part, field, error) ||
	    !(part->value = find_value(config, trim_blanks(field), error)))
		return false;
	value_use(part->value);
	row->has_big |= part->type == PART_BIG;
	part->value->used_in_graph |= part->type == PART_GRAPH;
	bool needs_number = part->type > PART_GAP || part->unit ||
			    (part->decimals != AS_READ && !part->value->builtin);

	return !needs_number || value_use_as_number(part->value, error);
}

static bool parse_braces(struct row *row, const char **rest, struct monitor_config *config,
			 struct error *error)
{
	const char *inside = *rest + 1;
	size_t length = strcspn(inside, "{}");

	if (*(*rest)++ == '}')
		return refuse(error, "a } has no { before it; write }} to show one");
	*rest += length + (inside[length] == '}');
	if (inside[length] != '}')
		return refuse(error, "{%.*s lacks its }; write {{ to show a brace",
			      (int)MIN(length, 40), inside);
	char *field = must(strndup(inside, length));
	bool valid = parse_field(row, trim_blanks(field), config, error);

	free(field);
	return valid;
}

static void parse_text(struct row *row, const char **rest)
{
	struct buffer raw = { 0 }, text = { 0 };

	for (const char *at = *rest; *at && (!strchr("{}", *at) || at[1] == *at); *rest = at) {
		buffer_add_byte(&raw, *at);
		at += strchr("{}", *at) ? 2 : 1;
	}
	append_visible(&text, buffer_text(&raw), LIMIT_TEXT);
	if (text.length)
		add_part(row, PART_TEXT)->text = text.data;
	buffer_free(&raw);
}

bool row_parse(struct row *row, const char **rest, struct monitor_config *config,
	       struct error *error)
{
	row->is_given = true;
	if (strlen(*rest) > LIMIT_TEXT) {
		*rest = "";
		return refuse(error, "that is too long; keep it to %d bytes", LIMIT_TEXT);
	}
	for (parse_text(row, rest); **rest; parse_text(row, rest)) {
		if (!parse_braces(row, rest, config, error))
			return false;
		if (row->parts[row->count - 1].type >= PART_BIG &&
		    row->filler_count++ == MOST_FILLERS)
			return refuse(
				error,
				"a row may have %d of {>}, bars, graphs and big values at most",
				MOST_FILLERS);
	}
	return true;
}

void row_free(struct row *row)
{
	for (int i = 0; i < row->count; i++)
		free(row->parts[i].text);
	free(row->parts);
}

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

/* Cuts off "|4", "|.1" or "|5.1". */
static bool cut_digits(struct part *part, char *field)
{
	char *bar = strrchr(field, '|');
	const char *format = bar ? trim_blanks(bar + 1) : "",
		   *rest = format + strspn(format, DIGITS);

	if (!*format || rest - format > 2 || strtol(format, NULL, 10) > MAX_COLS ||
	    (*rest &&
	     (!strchr(".,", *rest) || !parse_integer(rest + 1, 0, MOST_DECIMALS, &part->decimals))))
		return false;
	part->width = (int)strtol(format, NULL, 10);
	*bar = '\0';
	return true;
}

/* Cuts off a | and the word, if the field ends so. */
static bool cut_word(char *field, const char *word)
{
	char *bar = strrchr(field, '|');

	if (!bar || strcasecmp(trim_blanks(bar + 1), word) != 0)
		return false;
	*bar = '\0';
	return true;
}

/* They are taken from the right, since a | may also be part of a name, as in time:%H|%M|5. */
static bool parse_formats(struct part *part, char *field, struct error *error)
{
	const char *last = strrchr(field, '|');

	part->type = cut_word(field, "bar")	? PART_BAR
		     : cut_word(field, "graph") ? PART_GRAPH
		     : cut_word(field, "big")	? PART_BIG
						: PART_VALUE;
	if (!last || part->type > PART_GAP)
		return true;
	bool has_digits = cut_digits(part, field);

	part->unit = cut_word(field, "bytes")	   ? UNIT_BYTES
		     : cut_word(field, "duration") ? UNIT_DURATION
						   : NO_UNIT;
	return part->unit || has_digits || part->type == PART_BIG ||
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

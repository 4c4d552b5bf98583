#include "server/state/records.h"

#include "base/log.h"
#include "server/rpc/describe.h"
#include "server/rpc/methods.h"
#include "util/clock.h"
#include "util/utf8.h"

#define FORMAT "lcdd state"
#define HEADER "{\"format\":\"" FORMAT "\",\"version\":1}"

enum { MOST_LOGGED_RECORDS = 20 };

double records_version(const char *line)
{
	cJSON *header = json_parse(line);
	double version =
		equal(json_string(header, "format"), FORMAT) ? json_number(header, "version") : 0;

	cJSON_Delete(header);
	return version;
}

bool records_begin_like(const char *text)
{
	return strlen(text) > strlen("{\"format\":\"") && starts_with(HEADER, text);
}

static void put(FILE *file, cJSON *record)
{
	struct buffer line = { 0 };

	json_print(&line, record);
	fprintf(file, "%s\n", line.data);
	buffer_free(&line);
	cJSON_Delete(record);
}

static cJSON *request(const char *method, cJSON *params)
{
	cJSON *record = cJSON_CreateObject();

	cJSON_AddStringToObject(record, "method", method);
	cJSON_AddItemToObject(record, "params", params);
	return record;
}

static cJSON *object_of(const char *name, cJSON *value)
{
	cJSON *object = cJSON_CreateObject();

	cJSON_AddItemToObject(object, name, value);
	return object;
}

/* The screen comes after its widgets, each of which would start its time to live anew. */
static void put_screen(FILE *file, const struct saved_screen *screen, const struct boot *boot)
{
	for (size_t i = 0; i < screen->widgets.count; i++) {
		cJSON *params = describe_widget(screen->widgets.at[i]);

		cJSON_AddStringToObject(params, "screen", screen->name);
		put(file, request("widget.set", params));
	}
	cJSON *record = request("screen.set", describe_screen(screen->name, &screen->properties));

	if (screen->expiry != NEVER) {
		cJSON_AddNumberToObject(record, "expires",
					to_seconds(boot->started + screen->expiry));
		cJSON_AddStringToObject(record, "boot", boot->id);
		cJSON_AddNumberToObject(record, "expires_monotonic", to_seconds(screen->expiry));
	}
	put(file, record);
}

void records_write(FILE *file, const struct snapshot *snapshot)
{
	cJSON *backlight = request("backlight.set", describe_backlight(&snapshot->backlight));
	cJSON *contrast = request("display.set",
				  object_of("contrast", json_exact_number(snapshot->contrast)));

	/* What the config gave goes with a setting, to tell later whether that has been edited. */
	cJSON_AddItemToObject(backlight, "configured",
			      describe_backlight(&snapshot->configured_backlight));
	cJSON_AddItemToObject(contrast, "configured",
			      json_exact_number(snapshot->configured_contrast));
	fputs(HEADER "\n", file);
	put(file, backlight);
	put(file, contrast);
	put(file,
	    request("display.set", object_of("on", cJSON_CreateBool(snapshot->display_is_on))));
	for (size_t i = 0; i < snapshot->glyph_count; i++)
		put(file,
		    request("glyph.set", describe_glyph(&snapshot->glyphs[i], SHAPE_ROWS_5X10)));
	for (size_t i = 0; i < snapshot->screen_count; i++)
		put_screen(file, &snapshot->screens[i], &snapshot->boot);
	put(file, object_of("end", cJSON_CreateTrue()));
}

struct reading {
	struct display *display;
	const struct boot *boot;
	bool has_outdated; /* records that would now be saved differently */
};

static bool is_outdated(const struct config *config, const cJSON *record)
{
	const cJSON *then = json_member(record, "configured");
	struct buffer text = { 0 };

	if (!then)
		return false;
	cJSON *now = cJSON_IsObject(then) ? describe_backlight(&config->backlight)
					  : json_exact_number(config->contrast);

	/* Only numbers that have been parsed compare by their value. */
	json_print(&text, now);
	cJSON_Delete(now);
	now = json_parse(text.data);
	bool outdated = !cJSON_Compare(then, now, true);

	cJSON_Delete(now);
	buffer_free(&text);
	return outdated;
}

/* The real time may have been set since, so it counts only across a reboot. */
static void restore_expiry(struct reading *reading, struct edit *edit, const cJSON *record)
{
	const struct boot *boot = reading->boot;
	bool same_boot = *boot->id && equal(json_string(record, "boot"), boot->id);
	double expiry = same_boot ? json_number(record, "expires_monotonic")
				  : json_number(record, "expires") - to_seconds(boot->started);

	if (!json_member(record, "expires"))
		return;
	reading->has_outdated |= !same_boot;
	edit_limit_expiry(edit, json_string(json_member(record, "params"), "screen"),
			  from_seconds(CLAMP(expiry, 0, 4 * LONGEST_TIME_SECONDS)));
}

static bool replay(struct reading *reading, const cJSON *record, struct error *error)
{
	struct display *display = reading->display;
	const struct method *method = method_find(json_string(record, "method"), error);
	struct call call = { display, .edit = display_edit(display, ORIGIN_SAVED, error) };

	if (!method || method->kind != METHOD_CHANGES)
		return refuse(error, "it is no record");
	if (is_outdated(display_config(display), record)) {
		reading->has_outdated = true;
		return true;
	}
	bool done = method_call(method, &call, json_member(record, "params"));

	cJSON_Delete(call.result);
	if (done)
		restore_expiry(reading, &call.edit, record);
	return done;
}

static cJSON *parse_record(const char *line, size_t length)
{
	return strlen(line) == length && utf8_is_valid(line) ? json_parse(line) : NULL;
}

enum read_result records_read(FILE *file, const char *path, struct display *display,
			      const struct boot *boot)
{
	struct reading reading = { display, boot };
	int number = 0, unreadable = 0;
	bool ended = false;
	char *line = NULL;
	size_t size = 0;
	struct error error;

	for (ssize_t length; (length = getline(&line, &size, file)) >= 0;) {
		if (++number == 1 || strspn(line, " \t\r\n") == (size_t)length)
			continue;
		cJSON *record = parse_record(line, (size_t)length);

		if (json_member(record, "end"))
			ended = true;
		else if (!replay(&reading, record, &error) && unreadable++ < MOST_LOGGED_RECORDS)
			log_line(LOG_WARNING, "%s:%d: this line is left out: %s", path, number,
				 error.message);
		cJSON_Delete(record);
	}
	free(line);
	if (!ended)
		log_line(LOG_WARNING, "%s: its end is missing; what comes before is restored",
			 path);
	return !ended || unreadable   ? READ_DAMAGED
	       : reading.has_outdated ? READ_OUTDATED
				      : READ_WHOLE;
}

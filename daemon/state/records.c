#include "state/records.h"

#include "server/describe.h"
#include "server/methods.h"
#include "util/utf8.h"

#define FORMAT "lcdd state"
enum { FORMAT_VERSION = 1 };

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

/* What the config gave for a setting, to tell later whether it has been edited. */
static cJSON *configured(const struct display *display, const char *method)
{
	if (equal(method, "backlight.set"))
		return describe_light(&display->config.light, LIGHT_PARAMS);
	return cJSON_CreateNumber(display->config.contrast);
}

static void put_setting(FILE *file, const struct display *display, const char *method,
			cJSON *params)
{
	cJSON *record = request(method, params);

	cJSON_AddItemToObject(record, "configured", configured(display, method));
	put(file, record);
}

/* The screen comes after its widgets, each of which would start its time to live anew. */
static void put_screen(FILE *file, const struct screen *screen)
{
	const struct widget *widget;

	TAILQ_FOREACH(widget, &screen->widgets, link) {
		cJSON *params = describe_widget(widget);

		cJSON_AddStringToObject(params, "screen", screen->name);
		put(file, request("widget.set", params));
	}
	cJSON *record = request("screen.set", describe_screen(screen));

	if (screen->expires != NEVER)
		cJSON_AddNumberToObject(
			record, "expires",
			to_seconds(screen->expires - clock_now() + clock_read(CLOCK_REALTIME)));
	put(file, record);
}

void records_write(FILE *file, const struct display *display)
{
	cJSON *header = object_of("format", cJSON_CreateString(FORMAT));
	const struct screen *screen;

	cJSON_AddNumberToObject(header, "version", FORMAT_VERSION);
	put(file, header);
	put_setting(file, display, "backlight.set",
		    describe_light(&display->lighting.general, LIGHT_PARAMS));
	put_setting(file, display, "display.set",
		    object_of("contrast", cJSON_CreateNumber(display->lighting.contrast)));
	put(file, request("display.set", object_of("on", cJSON_CreateBool(display->on))));
	for (size_t i = 0; i < display->font.glyph_count; i++)
		put(file, request("glyph.set",
				  describe_glyph(&display->font.glyphs[i], SHAPE_ROWS_5X10)));
	TAILQ_FOREACH(screen, &display->scene.screens, link)
		if (!screen->properties.owner)
			put_screen(file, screen);
	put(file, object_of("end", cJSON_CreateTrue()));
}

static bool is_outdated(const struct display *display, const cJSON *record)
{
	const cJSON *then = json_member(record, "configured");
	cJSON *now = then ? configured(display, json_string(record, "method")) : NULL;
	bool outdated = then && !cJSON_Compare(then, now, true);

	cJSON_Delete(now);
	return outdated;
}

/* A board without a real-time clock can wake up in the past, so the time left has its cap. */
static void restore_expiry(struct display *display, const cJSON *record, int64_t now)
{
	struct screen *screen =
		scene_find(&display->scene, json_string(json_member(record, "params"), "screen"));
	double left = json_number(record, "expires") - to_seconds(clock_read(CLOCK_REALTIME));

	if (screen && screen->expires != NEVER && json_member(record, "expires"))
		screen->expires =
			now + from_seconds(CLAMP(left, 0, to_seconds(screen->properties.ttl)));
}

static bool replay(struct display *display, const cJSON *record, struct error *error)
{
	const struct method *method = method_find(json_string(record, "method"), error);
	struct call call = { .display = display, .error = error };

	if (!method || method->kind != METHOD_CHANGES)
		return refuse(error, "it is no record");
	if (is_outdated(display, record))
		return true;
	bool done = method_call(method, &call, json_member(record, "params"));

	cJSON_Delete(call.result);
	if (done)
		restore_expiry(display, record, call.now);
	return done;
}

static bool check_header(const cJSON *header, struct error *error)
{
	if (!equal(json_string(header, "format"), FORMAT))
		return refuse(error, "it is no header");
	if (json_number(header, "version") != FORMAT_VERSION)
		return refuse(error, "it is of version %g, and this lcdd reads %d",
			      json_number(header, "version"), FORMAT_VERSION);
	return true;
}

static bool read_lines(FILE *file, struct display *display, struct error *error)
{
	bool valid = true, ended = false;
	char *line = NULL;
	size_t size = 0;
	int number = 0;

	while (valid && getline(&line, &size, file) >= 0) {
		cJSON *record = utf8_is_valid(line) ? json_parse(line) : NULL;

		ended = json_member(record, "end");
		valid = ++number == 1 ? check_header(record, error)
				      : ended || replay(display, record, error);
		cJSON_Delete(record);
	}
	free(line);
	if (!valid)
		error_prefix(error, "line %d: ", number);
	return valid && (ended || refuse(error, "its end is missing"));
}

bool records_read(FILE *file, struct display *display, struct error *error)
{
	struct lighting lighting = display->lighting;
	bool whole = read_lines(file, display, error);

	scene_expire(&display->scene, whole ? clock_now() : NEVER);
	if (!display->scene.screen_count) {
		scene_init(&display->scene);
		display->greeting = true;
	}
	if (!whole) {
		font_delete_all_glyphs(&display->font);
		display->lighting = lighting;
		display->on = true;
	}
	return whole;
}

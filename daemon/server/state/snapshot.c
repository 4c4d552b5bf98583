#include "server/state/snapshot.h"

#include "util/clock.h"
#include "util/small_file.h"

/* The service's sandbox hides the kernel's file, so its unit passes the id on, without dashes. */
static void read_boot_id(struct boot *boot)
{
	const char *id = getenv("LCDD_BOOT_ID");
	char line[40];
	size_t length = 0;

	if (!id)
		read_small_file(line, sizeof line, NULL, "/proc/sys/kernel/random/boot_id");
	for (id = id ? id : line; *id && length < sizeof boot->id - 1; id++)
		if (strchr("0123456789abcdef", *id))
			boot->id[length++] = *id;
	boot->id[length] = '\0';
}

void boot_update(struct boot *boot)
{
	int64_t started = clock_read(CLOCK_REALTIME) - clock_now();

	if (!*boot->id)
		read_boot_id(boot);
	if (llabs(started - boot->started) > SECOND)
		boot->started = started;
}

static void add_screen(struct snapshot *snapshot, const struct screen *screen)
{
	snapshot->screens = must(reallocarray(snapshot->screens, snapshot->screen_count + 1,
					      sizeof *snapshot->screens));
	struct saved_screen *saved = &snapshot->screens[snapshot->screen_count++];

	*saved = (struct saved_screen){ .properties = screen->properties,
					.expiry = screen->expires,
					.widgets = screen_widgets(screen) };
	copy_string(saved->name, sizeof saved->name, screen->name);
}

struct snapshot *snapshot_take(const struct display *display, const struct boot *boot)
{
	const struct scene *scene = display_scene(display);
	const struct font *font = &scene->font;
	const struct screen *screen;
	struct snapshot *snapshot = must(malloc(sizeof *snapshot));

	*snapshot = (struct snapshot){
		.boot = *boot,
		.backlight = scene->lighting.general,
		.configured_backlight = display_config(display)->backlight,
		.contrast = scene->lighting.contrast,
		.configured_contrast = display_config(display)->contrast,
		.display_is_on = scene->display_is_on,
		.glyphs = must(calloc(font->glyph_count + 1, sizeof *font->glyphs)),
		.glyph_count = font->glyph_count,
	};
	for (size_t i = 0; i < font->glyph_count; i++)
		snapshot->glyphs[i] = font->glyphs[i];
	TAILQ_FOREACH(screen, &scene->screens, link)
		if (!screen->properties.owner)
			add_screen(snapshot, screen);
	return snapshot;
}

void snapshot_free(struct snapshot *snapshot)
{
	for (size_t i = 0; i < snapshot->screen_count; i++)
		widget_list_free(&snapshot->screens[i].widgets);
	free(snapshot->screens);
	free(snapshot->glyphs);
	free(snapshot);
}

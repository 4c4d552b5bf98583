/* The part of edit.h that concerns the whole panel: glyphs, backlight, contrast, display on. */
#include "scene/edit.h"
#include "scene/private.h"
#include "util/utf8.h"

static void changed(struct edit *edit)
{
	edit->scene->revision++;
	scene_changed(edit->scene);
}

/*
 * A glyph is known by its character without joiners, and is listed and saved so. Read again, that
 * can be several characters, such as a man and a laptop, so `as_listed` takes it as it is.
 */
static bool read_character(struct edit *edit, const char *text, bool as_listed,
			   char key[CHARACTER_SIZE])
{
	struct character character, next;
	const char *rest = text;

	if (as_listed && *text && copy_string(key, CHARACTER_SIZE, text))
		return true;
	if (!text_next(&rest, &character) || character.first == '\n' || text_next(&rest, &next))
		return refuse(edit->error, "char must be one visible character, not \"%.40s\"",
			      text);
	return copy_string(key, CHARACTER_SIZE, character.utf8);
}

static void glyph_changed(struct edit *edit, const char *character)
{
	screen_forget_shapes(edit->scene->drawn, utf8_next(&character));
	changed(edit);
}

int edit_glyph_height(const struct edit *edit)
{
	return edit->origin == ORIGIN_SAVED ? SHAPE_ROWS_5X10 : font_height(&edit->scene->font);
}

bool edit_set_glyph(struct edit *edit, const char *character, const struct shape *shape)
{
	struct font *font = &edit->scene->font;
	char key[CHARACTER_SIZE];

	if (!read_character(edit, character,
			    edit->origin == ORIGIN_SAVED || font_find_glyph(font, character), key))
		return false;
	const struct custom_glyph *old = font_find_glyph(font, key);

	if (old && same_bytes(&old->shape, shape, sizeof *shape))
		return true;
	if (!old && font->glyph_count >= LIMIT_GLYPHS)
		return fail(edit->error, ERROR_LIMIT, "there may be %d glyphs at most; delete some",
			    LIMIT_GLYPHS);
	font_set_glyph(font, key, shape);
	glyph_changed(edit, key);
	return true;
}

bool edit_delete_glyph(struct edit *edit, const char *character)
{
	struct font *font = &edit->scene->font;
	char key[CHARACTER_SIZE];

	if (!read_character(edit, character, font_find_glyph(font, character), key))
		return false;
	const struct custom_glyph *glyph = font_find_glyph(font, key);

	if (!glyph)
		return fail(edit->error, ERROR_NOT_FOUND,
			    "there is no glyph for \"%s\"; glyph.list shows those that have one",
			    key);
	font_delete_glyph(font, glyph);
	glyph_changed(edit, key);
	return true;
}

/* Saved settings are kept even while their hardware is out of the config. */
static bool require(struct edit *edit, bool configured, const char *section)
{
	return configured || edit->origin == ORIGIN_SAVED ||
	       fail(edit->error, ERROR_NOT_CONFIGURED,
		    "no %s output is configured; give one under [%s] in the config", section,
		    section);
}

bool edit_check_backlight(struct edit *edit)
{
	return require(edit, edit->scene->lighting.profile.colors, "backlight");
}

void edit_note_shortfall(struct edit *edit, const struct backlight_change *change)
{
	const char *shortfall = light_shortfall(&edit->scene->lighting.profile, change);

	if (shortfall && edit->origin == ORIGIN_CLIENT)
		buffer_printf(&edit->warnings, "%s\n", shortfall);
}

bool edit_set_backlight(struct edit *edit, const struct backlight_change *change)
{
	if (!edit_check_backlight(edit))
		return false;
	edit_note_shortfall(edit, change);
	lighting_change(&edit->scene->lighting, change, edit->now);
	changed(edit);
	return true;
}

bool edit_set_contrast(struct edit *edit, double contrast)
{
	if (!require(edit, edit->scene->lighting.profile.has_contrast, "contrast"))
		return false;
	edit->scene->lighting.contrast = contrast;
	changed(edit);
	return true;
}

void edit_switch_display(struct edit *edit, bool on)
{
	edit->scene->display_is_on = on;
	changed(edit);
}

#include "tools/setup/trial.h"

#include <stdio.h>

#include "tools/dialogue.h"
#include "util/parse.h"

struct trial {
	struct draft *draft;
	bool size_is_known;
	struct config config;
	struct panel panel;
};

bool parse_draft(const struct draft *draft, struct config *config)
{
	const struct config_source source = { .path = "" };
	struct buffer text = { 0 }, mistakes = { 0 };

	draft_write(draft, &text);
	bool valid = config_parse(config, &source, text.data, text.length, &mistakes);

	/* Without the line numbers, as the user has seen no file. */
	for (char *rest = mistakes.data; rest && *rest;)
		say_failure("%s", strchr(strsep(&rest, "\n"), ' ') + 1);
	buffer_free(&text);
	buffer_free(&mistakes);
	return valid;
}

/*
 * Puts `first` at the top left, and `last` at the bottom right. It starts the panel anew, since the
 * user may have moved a wire.
 */
static bool show(struct trial *trial, const struct draft *draft, const char *first,
		 const char *last)
{
	struct frame frame = { .image.on = true };
	uint8_t *bottom = frame.image.codes[draft->model->rows - 1];
	struct error error;

	panel_disconnect(&trial->panel);
	if (dialogue_is_cancelled() || !parse_draft(draft, &trial->config))
		return false;
	trial->panel = (struct panel){ .settings = trial->config.panel };
	memset(frame.image.codes, ' ', sizeof frame.image.codes);
	memcpy(frame.image.codes[0], first, strnlen(first, MAX_COLS));
	memcpy(bottom + draft->model->cols - strlen(last), last, strnlen(last, MAX_COLS));
	frame.levels = config_initial_levels(&trial->config);
	if (!panel_show(&trial->panel, &frame, &error))
		return say_failure("%s", error.message);
	if (*panel_notice(&trial->panel))
		say("Note: %s", panel_notice(&trial->panel));
	return true;
}

/* All that one controller holds. A panel shows as much of each line as it is wide. */
static bool show_ruler(struct trial *trial)
{
	struct draft widest = *trial->draft;
	struct error ignored;

	widest.model = model_find("40x2", &ignored);
	return show(trial, &widest, "-------8--12--16--20--24--------------40",
		    " Hello! --------------------------------");
}

static bool show_corners(struct trial *trial)
{
	return show(trial, trial->draft, "Hello", "OK");
}

static bool show_pattern(struct trial *trial)
{
	return trial->size_is_known ? show_corners(trial) : show_ruler(trial);
}

/* Two backpacks differ only in the level that lights them, which no read can tell. */
static bool check_light(struct trial *trial)
{
	struct error ignored;
	struct draft *draft = trial->draft;
	const struct board *usual = board_find("pcf8574", &ignored);

	if (draft->board != usual || draft->controller ||
	    agree("Look at the panel. Is its light on?"))
		return true;
	draft->board = board_find("lcm1602", &ignored);
	if (!show_pattern(trial))
		return false;
	if (agree("Is it on now?"))
		return true;
	say("Then check that the small jumper sits on the two pins at the backpack's end, and that VCC has 5 V. Some panels have no light.");
	draft->board = usual;
	return show_pattern(trial);
}

/* Steps through the range, to the side that more modules need first. */
static void try_other_contrast(struct draft *draft)
{
	enum { FIRST = 75, STEP = 15, HIGHEST = 90 };

	draft->contrast = draft->contrast ? draft->contrast % HIGHEST + STEP : FIRST;
	say("This panel has no contrast screw. Trying a contrast of %d %%.", draft->contrast);
}

static void advise_on_blank(struct draft *draft)
{
	if (draft_has_booster(draft)) {
		try_other_contrast(draft);
		return;
	}
	if (draft->controller || draft->model->address) {
		say("This panel has no contrast screw. Check its wires and its supply: many need 5 V.");
		return;
	}
	if (draft->board) {
		say("Turn the contrast screw: it is in the small, usually blue box on the back of the panel. Turn it slowly with a screwdriver, both ways, until text appears. If nothing ever does, check that VCC has 5 V.");
		return;
	}
	say("Turn the contrast screw or knob (the potentiometer on the panel's pin 3) slowly, both ways, until text appears. If only blocks come, check the wires, and that pin 5 (R/W) goes to ground. If nothing does, check that pin 2 has 5 V.");
}

static void advise_on_garbage(struct draft *draft)
{
	if (draft->is_slow)
		say("That did not help. Look for a loose wire, or a bad solder joint%s.",
		    draft->address ? "" : ", and check the order of the wires on pins 11 to 14");
	else
		say("Some panels are slower than their data sheet says. Trying more slowly.");
	draft->is_slow = !draft->is_slow;
}

static bool check_text(struct trial *trial)
{
	enum { TEXT, BLANK, GARBAGE, OTHER_LINES };
	char choices[128];

	snprintf(choices, sizeof choices, "%s\nNothing, or only blocks\nOther characters\n%s",
		 trial->size_is_known ? "The word Hello" : "Dashes and numbers",
		 trial->draft->address ? "" : "It is no use: let me name other lines\n");
	do {
		say_blank_line();
		int seen = choose("What does the panel show?", choices);

		if (seen == TEXT || seen == OTHER_LINES)
			return seen == TEXT;
		if (seen == BLANK)
			advise_on_blank(trial->draft);
		if (seen == GARBAGE)
			advise_on_garbage(trial->draft);
	} while (show_pattern(trial));
	return false;
}

/* Those who know the size may type that, as 20x4 or 2004. NULL if there is no such panel. */
static const struct model *ask_size(void)
{
	char rows[ANSWER_SIZE] = "", cols[ANSWER_SIZE] = "", name[2 * ANSWER_SIZE];
	const struct model *model;
	struct error error;

	if (!ask("How many rows of text does it show?", rows))
		return NULL;
	if ((model = model_find(rows, &error)))
		return model;
	if (!ask("What is the last number in the top row?", cols))
		return NULL;
	snprintf(name, sizeof name, "%sx%s", cols, rows);
	/* Most panels with one row of 16 hold their right half in the second line. */
	if (equal(name, "16x1"))
		copy_string(name, sizeof name, "16x1-linear");
	else if (equal(name, "8x1") && agree("Is the word Hello behind it?"))
		copy_string(name, sizeof name, "16x1");
	if (!(model = model_find(name, &error)))
		say("No panel has %s rows of %s characters. Answer in digits: most have 2 or 4 rows, and 16 or 20 as the last number.",
		    rows, cols);
	return model;
}

static bool corners_are_right(struct trial *trial)
{
	return show_corners(trial) &&
	       agree("Is Hello at the top left, and OK in the very last two places at the bottom right?");
}

static bool check_size(struct trial *trial)
{
	const struct model *model = trial->draft->model;

	if (trial->size_is_known && corners_are_right(trial))
		return true;
	if (model->address)
		return !dialogue_is_cancelled() &&
		       say_failure(
			       "Then it is no %s. lcdd --list-models shows the others, for --model.",
			       model->name);
	while (show_ruler(trial)) {
		if (!(model = ask_size()))
			continue;
		trial->draft->model = model;
		if (corners_are_right(trial))
			return true;
	}
	return false;
}

bool try_panel(struct draft *draft, bool size_is_known)
{
	struct trial trial = { draft, size_is_known };
	bool done = dialogue_assumes_yes() ? show_corners(&trial)
					   : show_pattern(&trial) && check_light(&trial) &&
						     check_text(&trial) && check_size(&trial);

	panel_disconnect(&trial.panel);
	return done;
}

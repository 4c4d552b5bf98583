#include "tools/setup/trial.h"

#include <stdio.h>

#include "tools/dialogue.h"
#include "tools/setup/merge.h"
#include "tools/setup/questions.h"

struct trial {
	struct draft *draft;
	const char *old_text;
	bool size_is_known;
	int blank_steps; /* how many cures for a blank panel have been tried */
	struct panel panel;
};

/*
 * Puts `first` at the top left, and `last` at the bottom right. It starts the panel anew, since the
 * user may have moved a wire.
 */
static bool show(struct trial *trial, const struct draft *draft, const char *first,
		 const char *last)
{
	struct frame frame = { .image.on = true,
			       .levels = { .duty = { FULL_DUTY, FULL_DUTY, FULL_DUTY },
					   .lit = BIT(COLORS) - 1 } };
	uint8_t *bottom = frame.image.codes[draft->model->rows - 1];
	struct error error;
	struct merge merge;
	bool is_valid = merge_config(&merge, draft, trial->old_text);

	merge_free(&merge);
	panel_disconnect(&trial->panel);
	if (dialogue_is_cancelled() || !is_valid)
		return false;
	trial->panel = (struct panel){ .settings = merge.config.panel };
	memset(frame.image.codes, ' ', sizeof frame.image.codes);
	memcpy(frame.image.codes[0], first, strnlen(first, MAX_COLS));
	memcpy(bottom + draft->model->cols - strlen(last), last, strnlen(last, MAX_COLS));
	frame.levels.duty[CONTRAST] = (uint32_t)(merge.config.contrast / 100 * FULL_DUTY);
	if (!panel_show(&trial->panel, &frame, NULL, &error))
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

/* Steps once through the range, to the side that more modules need first. */
static bool try_other_contrast(struct draft *draft)
{
	enum { FIRST = 75, STEP = 15, HIGHEST = 90 };

	if (draft->contrast == FIRST - STEP)
		return false;
	draft->contrast = draft->contrast ? draft->contrast % HIGHEST + STEP : FIRST;
	say("This panel has no contrast screw. Trying a contrast of %d %%.", draft->contrast);
	return true;
}

static void try_other_speed(struct draft *draft)
{
	if (draft->is_slow)
		say("Going slowly did not help. Look for a loose wire, or a bad solder joint%s.",
		    draft->address ? "" : ", and check the order of the wires on pins 11 to 14");
	else
		say("Some panels are slower than their data sheet says. Trying more slowly.");
	draft->is_slow = !draft->is_slow;
}

static void advise_on_contrast(const struct draft *draft)
{
	if (draft->controller || draft->model->address)
		say("This panel has no contrast screw. Check that each of its wires sits firmly on the right pin.");
	else if (draft->address)
		say("Turn the contrast screw: it is in the small, usually blue box on the back of the panel. Turn it slowly with a screwdriver, both ways, until text appears. It can take several turns.");
	else
		say("Turn the contrast screw or knob (the potentiometer on the panel's pin 3) slowly, both ways, until text appears. Without one, try pin 3 on ground.");
}

static void advise_on_wiring(struct draft *draft)
{
	const struct board *other;

	if (!draft->address)
		say("Check that the panel's pin 5 (R/W) goes to ground, and follow the wires from pins 4 and 6: these two are easily swapped.");
	else if (!draft->board)
		say("Check the solder joints. If the panel has a reset pin, that must be high.");
	else if ((other = ask_board(
			  draft->board->expander,
			  "Its pins may be wired in another way. Which backpack shall be tried?")))
		draft->board = other;
}

/* Goes one step further each time. False when none is left. */
static bool advise_on_blank(struct trial *trial)
{
	enum { CONTRAST_STEP, SUPPLY_STEP, SLOW_STEP, FAST_STEP, WIRING_STEP };
	struct draft *draft = trial->draft;

	if (draft_has_booster(draft) && try_other_contrast(draft))
		return true;
	int step = trial->blank_steps++;

	if (step == CONTRAST_STEP)
		advise_on_contrast(draft);
	else if (step == SUPPLY_STEP && draft_has_booster(draft))
		say("Measure its supply: it must be the voltage that you chose.");
	else if (step == SUPPLY_STEP)
		say("Check its supply. Most panels need 5 V: on 3.3 V they light up, but show nothing.");
	else if (step == SLOW_STEP || step == FAST_STEP)
		try_other_speed(draft);
	else if (step == WIRING_STEP)
		advise_on_wiring(draft);
	else
		return say_failure(
			"There is nothing more to try with this wiring. Look for a bad solder joint, or try another panel. More is in /usr/share/doc/lcdd/troubleshooting.md");
	return true;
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
		if (seen == BLANK && !advise_on_blank(trial))
			return false;
		if (seen == GARBAGE)
			try_other_speed(trial->draft);
	} while (show_pattern(trial));
	return false;
}

/* Those who know the size may type that, as 20x4 or 2004. NULL if there is no such panel. */
static const struct model *ask_size(void)
{
	char rows[ANSWER_SIZE] = "", cols[ANSWER_SIZE] = "";
	const struct model *model;
	struct error error;

	if (!ask("How many rows of text does it show?", rows))
		return NULL;
	if ((model = model_find(rows, &error)))
		return model;
	if (!ask("What is the last number in the top row?", cols))
		return NULL;
	struct text name = text_of("%sx%s", cols, rows);

	/* Most panels with one row of 16 hold their right half in the second line. */
	if (equal(name.text, "16x1"))
		return model_find("16x1-linear", &error);
	if (equal(name.text, "8x1") && agree("Is the word Hello behind it?"))
		return model_find("16x1", &error);
	if (!(model = model_find(name.text, &error)))
		say("No panel has %s rows of %s characters. Answer in digits: most have 2 or 4 rows, and 16 or 20 as the last number.",
		    rows, cols);
	return model;
}

static bool corners_are_right(struct trial *trial)
{
	return show_corners(trial) &&
	       agree("Is Hello at the top left, and OK in the corner at the bottom right?");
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
		const struct model *size = ask_size();

		if (!size)
			continue;
		bool is_same = size->cols == model->cols && size->rows == model->rows &&
			       size->split == model->split;

		/* A panel that is known by name stays so. */
		trial->draft->model = is_same ? model : size;
		if (corners_are_right(trial))
			return true;
	}
	return false;
}

/* A serial panel is told its size, so a ruler could not show it. */
static bool check_serial(struct trial *trial)
{
	const struct serial_protocol *protocol = draft_controller(trial->draft)->protocol;
	const char *caution = protocol->caution;
	char size[ANSWER_SIZE];
	struct error error;

	copy_string(size, sizeof size, trial->draft->model->name);
	while (!trial->size_is_known && ask("How many columns and rows does it have?", size)) {
		const struct model *model = model_find(size, &error);

		trial->size_is_known =
			model && !*model->description && model->cols <= protocol->most_cols;
		if (trial->size_is_known)
			trial->draft->model = model;
		else
			say("Give a size such as 16x2, with %d columns at most.",
			    protocol->most_cols);
	}
	if (corners_are_right(trial))
		return true;
	if (trial->panel.bus && !dialogue_is_cancelled())
		say("Then it has another size or baud rate; see man lcdd-serial. %s%s",
		    caution ? "Note that " : "", caution ? caution : "");
	return false;
}

bool try_panel(struct setup *setup, bool size_is_known)
{
	struct trial trial = { &setup->draft, setup->old_text.data, size_is_known };
	bool done = dialogue_assumes_yes() ? show_corners(&trial)
		    : draft_controller(trial.draft)->protocol
			    ? check_serial(&trial)
			    : show_pattern(&trial) && check_light(&trial) && check_text(&trial) &&
				      check_size(&trial);

	panel_disconnect(&trial.panel);
	return done;
}

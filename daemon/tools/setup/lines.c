#include "tools/setup/lines.h"

#include "hardware/host/raspberry_pi.h"
#include "tools/dialogue.h"
#include "tools/setup/merge.h"

static bool choose_pi_wiring(struct draft *draft)
{
	struct buffer choices = { 0 };

	for (const struct pi_wiring *wiring = pi_wirings; wiring < pi_wirings + PI_WIRINGS;
	     wiring++) {
		for (int line = 0; line < LINE_E2; line++)
			buffer_printf(&choices, "%sGPIO%-2d (%2d)", line ? " " : "",
				      wiring->gpios[line], pi_header_pin(wiring->gpios[line]));
		buffer_add_byte(&choices, '\n');
	}
	buffer_add(&choices, "Other ones\n");
	say("Where do these pins of the panel go? The Pi's header pins are in brackets.");
	int chosen =
		choose("     4, RS       6, E        11, DB4     12, DB5     13, DB6     14, DB7",
		       choices.data);
	bool is_usual = chosen != NO_CHOICE && chosen < PI_WIRINGS;

	if (is_usual)
		draft_wire(draft, &pi_wirings[chosen]);
	buffer_free(&choices);
	return is_usual;
}

/* A label survives renumbering, but need not be unique, and a list is split at blanks. */
static const char *best_name(const struct gpio_chips *list, const struct gpio_chip *chip)
{
	int same_label = 0;

	for (size_t i = 0; i < list->count; i++)
		same_label += equal(list->chips[i].chip.label, chip->label);
	return same_label > 1 || strchr(chip->label, ' ') ? chip->name : chip->label;
}

/* Returns what makes a line's name of a number that is put behind it. */
static struct text ask_numbering(const struct scan *scan)
{
	static const char *const pi_prefixes[] = { "GPIO", "pin", "wpi" };
	static const char pi_choices[] =
		"The GPIO's own number, also called BCM, as in most tutorials\n"
		"The pin's place on the header, from 1 to 40\n"
		"wiringPi's number\n";
	const struct gpio_chips *list = &scan->gpio;
	struct buffer chips = { 0 };

	for (size_t i = 0; i < list->count; i++)
		buffer_printf(&chips, "A line of %s (%s)\n", list->chips[i].chip.name,
			      list->chips[i].chip.label);
	int chosen = choose("What does a bare number mean? The answer holds for all lines.",
			    scan->on_pi ? pi_choices : buffer_text(&chips));

	buffer_free(&chips);
	if (chosen == NO_CHOICE)
		return (struct text){ "" };
	return scan->on_pi ? text_of("%s", pi_prefixes[chosen])
			   : text_of("%s:", best_name(list, &list->chips[chosen].chip));
}

/* Says what is wrong with the line, by itself or beside the earlier ones. */
static bool check_line(const struct setup *setup, int line)
{
	struct draft so_far = setup->draft;
	struct gpio_place place = { 0 };
	struct error error;
	struct merge merge;

	draft_unwire(&so_far, line + 1);
	bool is_valid = merge_config(&merge, &so_far, setup->old_text.data);

	merge_free(&merge);
	return is_valid && (gpio_find(merge.config.panel.wiring.gpio.chip,
				      &setup->draft.lines[line], 1, &place, &error) ||
			    say_failure("%s", error.message));
}

static void ask_line(struct setup *setup, int line, struct text *prefix)
{
	static const char texts[DRAFT_LINES][24] = {
		"RS, the panel's pin 4:", "E, pin 6:",	  "DB4, pin 11:",      "DB5, pin 12:",
		"DB6, pin 13:",		  "DB7, pin 14:", "E2, the second E:",
	};
	char *name = setup->draft.lines[line], answer[ANSWER_SIZE];

	copy_string(answer, sizeof answer, starts_with(name, PLACEHOLDER) ? "" : name);
	for (; ask(texts[line], answer); *answer = '\0') {
		bool is_bare = !answer[strspn(answer, "0123456789")] && !equal(answer, name);

		if (is_bare && !*prefix->text)
			*prefix = ask_numbering(&setup->scan);
		snprintf(name, DRAFT_LINE_SIZE, "%s%s", is_bare ? prefix->text : "", answer);
		if (dialogue_is_cancelled() || check_line(setup, line))
			return;
	}
}

bool ask_wiring(struct setup *setup, bool offers_usual)
{
	struct draft *draft = &setup->draft;
	struct text prefix = { "" };

	if (!offers_usual || !choose_pi_wiring(draft)) {
		say(setup->scan.on_pi
			    ? "Name each line as GPIO25, or by its place on the header as pin22."
			    : "Name each line as the board's manual does, such as PA12 or GPIO3_C1, or as CHIP:OFFSET. lcdd --probe lists the chips.");
		if (draft_has_two_controllers(draft))
			say("A 40x4 has its pins in another order: go by their names, and not by these numbers.");
		for (int line = 0; line < LINE_E2; line++)
			ask_line(setup, line, &prefix);
	}
	if (draft_has_two_controllers(draft))
		ask_line(setup, LINE_E2, &prefix);
	if (!dialogue_is_cancelled())
		say("The panel's pin 5 (R/W) must go to ground, or it can put 5 V on these lines.");
	return agree("Is that so, and may lcdd drive them now?");
}

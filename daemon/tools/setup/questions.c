#include "tools/setup/questions.h"

#include <stdio.h>

#include "hardware/host/raspberry_pi.h"
#include "tools/dialogue.h"
#include "tools/identify.h"
#include "tools/setup/trial.h"

enum { PCF8574A_ADDRESS = 0x3f, MOST_CONTROLLER_TYPES = 16 };

static const struct board *ask_board(enum expander_type expander, const char *question)
{
	const struct board *first = boards;
	struct buffer choices = { 0 };

	while (first->expander != expander)
		first++;
	for (const struct board *board = first; *board->names && board->expander == expander;
	     board++)
		buffer_printf(&choices, "%s%s\n", board->names[0],
			      board == first ? " (the usual one)" : "");
	buffer_add(&choices, "None of these, or it is no panel\n");
	int chosen = choose(question, choices.data);

	buffer_free(&choices);
	return chosen != NO_CHOICE && *first[chosen].names && first[chosen].expander == expander
		       ? first + chosen
		       : NULL;
}

static const struct board *identify_backpack(const struct finding *finding)
{
	struct error error;
	const struct board *board = identify_board(finding->adapter.path, finding->address, &error);

	if (!board) {
		say("It is not recognised: %s", error.message);
		return dialogue_assumes_yes()
			       ? NULL
			       : ask_board(PCF8574, "If it is a backpack, which one?");
	}
	if (board->expander != PCF8574 && !dialogue_assumes_yes())
		return ask_board(board->expander, "It is an MCP expander. On which backpack?");
	say("It is %s the backpack \"%s\".",
	    board->expander == PCF8574 ? "wired like" : "taken for", board->names[0]);
	return board;
}

static bool ask_module(const struct finding *finding, const struct modules *modules,
		       struct draft *draft)
{
	const struct controller *others[MOST_CONTROLLER_TYPES] = { 0 }, **next = others;
	struct buffer choices = { 0 };

	buffer_add(&choices,
		   "A panel with a backpack: a small extra board with a contrast screw\n");
	for (size_t i = 0; i < modules->count; i++)
		buffer_printf(&choices, "%s\n", modules->fitting[i]->description);
	for (const struct controller *const *each = controllers; *each; each++) {
		/* An ST7036 has a pin that chooses the lowest bit of its address. */
		if (((*each)->i2c_address | 1) != (finding->address | 1))
			continue;
		*next++ = *each;
		buffer_printf(&choices, "Another module, with the controller %s\n", (*each)->name);
	}
	buffer_add(&choices, "None of these; lcdd cannot drive a graphic OLED, for example\n");
	int chosen = choose("The bus cannot tell what it is. Which is it?", choices.data);

	buffer_free(&choices);
	if (chosen == NO_CHOICE)
		return false;
	if (chosen == 0)
		return (draft->board = identify_backpack(finding));
	if (chosen <= (int)modules->count)
		return (draft->model = modules->fitting[chosen - 1]);
	return (draft->controller = others[chosen - 1 - (int)modules->count]);
}

static bool fits_draft(const struct modules *modules, const struct draft *draft)
{
	for (size_t i = 0; i < modules->count; i++)
		if (modules->fitting[i] == draft->model)
			return true;
	return !modules->assumed && draft->controller && draft->controller->i2c_address;
}

static bool assume_module(const struct modules *modules, struct draft *draft)
{
	struct buffer names = { 0 };

	list_modules(modules, &names);
	if (!modules->assumed)
		say("The bus cannot tell what it is.%s%s",
		    modules->count ? " --model can name it: " : "", buffer_text(&names));
	else if (modules->count > 1)
		say("It is taken for a %s. Its light chip fits each of these, which --model can name: %s",
		    modules->assumed->name, names.data);
	else
		say("It is a %s.", modules->assumed->description);
	buffer_free(&names);
	draft->controller = NULL;
	return modules->assumed && (draft->model = modules->assumed);
}

static bool recognise_module(const struct finding *finding, struct draft *draft)
{
	struct modules modules = identify_module(finding->adapter.path, finding->address);

	if (fits_draft(&modules, draft))
		return true;
	if (dialogue_assumes_yes() || (modules.assumed && modules.count == 1))
		return assume_module(&modules, draft);
	return ask_module(finding, &modules, draft);
}

static bool ask_supply(struct draft *draft)
{
	if (!draft_has_booster(draft))
		return true;
	if (dialogue_assumes_yes()) {
		say("Its supply is taken to be %s V.", draft->has_5_volts ? "5" : "3.3");
		return true;
	}
	int chosen =
		choose("Which voltage is on the panel's VDD pin? A wrong answer can damage it.",
		       "3.3 V (pin 1 or 17 of a Raspberry Pi)\n5 V (pin 2 or 4)\n");

	draft->has_5_volts = chosen == 1;
	return chosen != NO_CHOICE;
}

bool identify_panel(const struct finding *finding, struct draft *draft, bool module_is_named)
{
	/* No known module is at a PCF8574A's usual address. */
	if (!may_be_module(finding->address) || finding->address == PCF8574A_ADDRESS)
		return (draft->board = identify_backpack(finding));
	return (module_is_named || recognise_module(finding, draft)) && ask_supply(draft);
}

/* A WS0010 takes an HD44780's start once, after power-on, so no pattern would tell. */
void ask_for_oled(struct draft *draft)
{
	if (!draft->controller && !*draft->model->description &&
	    !agree("Is it an LCD, as most are? An OLED has glowing characters, and no backlight."))
		draft->controller = &ws0010;
}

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
	say("Where on the Pi do these pins of the panel go? The header's pins are in brackets.");
	int chosen =
		choose("     4, RS       6, E        11, DB4     12, DB5     13, DB6     14, DB7",
		       choices.data);
	bool is_usual = chosen != NO_CHOICE && chosen < PI_WIRINGS;

	if (is_usual)
		draft_wire(draft, &pi_wirings[chosen]);
	buffer_free(&choices);
	return is_usual;
}

static bool ask_line(struct draft *draft, int line)
{
	static const char questions[DRAFT_LINES][24] = {
		"RS, the panel's pin 4:", "E, pin 6:",	  "DB4, pin 11:",      "DB5, pin 12:",
		"DB6, pin 13:",		  "DB7, pin 14:", "E2, the second E:",
	};

	_Static_assert(sizeof *draft->lines == ANSWER_SIZE, "an answer goes into the draft");
	return ask(questions[line], draft->lines[line]);
}

static void ask_lines(struct draft *draft, bool on_pi)
{
	say(on_pi ? "Name each line as GPIO25, or by its place on the header as pin22."
		  : "Name each line as the board's manual does, such as PA12 or GPIO3_C1, or as CHIP:OFFSET. lcdd --probe lists the chips.");
	if (draft_has_two_controllers(draft))
		say("A 40x4 has its pins in another order: go by their names, and not by these numbers.");
	for (int line = 0; line < LINE_E2; line++)
		ask_line(draft, line);
}

bool ask_wiring(struct draft *draft, bool on_pi)
{
	bool is_usual = on_pi && !*draft->lines[LINE_RS] && choose_pi_wiring(draft);
	struct config config;

	for (bool is_valid = false; !is_valid && !dialogue_is_cancelled(); is_usual = false) {
		if (!is_usual)
			ask_lines(draft, on_pi);
		if (draft_has_two_controllers(draft))
			ask_line(draft, LINE_E2);
		is_valid = !dialogue_is_cancelled() && parse_draft(draft, &config);
	}
	return agree(
		"The panel's pin 5 (R/W) must go to ground, or it can put 5 V on these lines. Is that so, and may lcdd drive them now?");
}

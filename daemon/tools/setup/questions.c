#include "tools/setup/questions.h"

#include "tools/dialogue.h"
#include "tools/identify.h"

enum { MOST_CONTROLLER_TYPES = 16 };

const struct board *ask_board(enum expander_type expander, const char *question)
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

/* A test tells only the kind of expander, and on a PCF8574 which pin is E. */
static bool may_be_old_backpack(const struct setup *setup, const struct finding *finding,
				const struct board *found)
{
	const struct wiring *old = &setup->old.panel.wiring;

	if (!setup->draft_is_old || old->type != BUS_BACKPACK)
		return false;
	if (!found)
		return is_at(&old->i2c, finding);
	return found->expander == old->backpack.expander &&
	       (found->expander != PCF8574 || BIT(found->bits[E1]) == old->backpack.pins[E1]);
}

static bool identify_backpack(struct setup *setup, const struct finding *finding)
{
	struct draft *draft = &setup->draft;
	struct error error;
	const struct board *board = identify_board(finding->adapter.path, finding->address, &error);

	if (!board)
		say("It is not recognised: %s", error.message);
	if (may_be_old_backpack(setup, finding, board) &&
	    (dialogue_assumes_yes() || !draft->board) &&
	    agree("The config has a pin map that may fit it. Keep that?")) {
		say("It is taken for the backpack that the config describes.");
		return true;
	}
	if (!board && !dialogue_assumes_yes())
		board = ask_board(PCF8574, "If it is a backpack, which one?");
	else if (board && board->expander != PCF8574 && !dialogue_assumes_yes())
		board = ask_board(board->expander, "It is an MCP expander. On which backpack?");
	else if (board)
		say("It is %s the backpack \"%s\".",
		    board->expander == PCF8574 ? "wired like" : "taken for", board->names[0]);
	return (draft->board = board);
}

static bool ask_module(struct setup *setup, const struct finding *finding,
		       const struct modules *modules)
{
	struct draft *draft = &setup->draft;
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
	if (draft->model->address)
		draft->model = draft_new(NULL).model;
	draft->controller = NULL;
	if (chosen == 0)
		return identify_backpack(setup, finding);
	draft->board = NULL;
	if (chosen <= (int)modules->count)
		return (draft->model = modules->fitting[chosen - 1]);
	return (draft->controller = others[chosen - 1 - (int)modules->count]);
}

static bool fits_draft(const struct modules *modules, const struct draft *draft)
{
	for (size_t i = 0; i < modules->count; i++)
		if (modules->fitting[i] == draft->model)
			return true;
	if (modules->assumed)
		return draft->controller == controller_find(modules->assumed->controller);
	return draft->controller && draft->controller->i2c_address;
}

static bool assume_module(const struct modules *modules, struct draft *draft)
{
	if (!modules->assumed)
		say("The bus cannot tell what it is.%s%s",
		    modules->count ? " --model can name it: " : "", modules->names.text);
	else if (modules->count > 1)
		say("It is taken for a %s. Its light chip fits each of these, which --model can name: %s",
		    modules->assumed->name, modules->names.text);
	else
		say("It is a %s.", modules->assumed->description);
	draft->controller = NULL;
	draft->board = NULL;
	return modules->assumed && (draft->model = modules->assumed);
}

static bool recognise_module(struct setup *setup, const struct finding *finding)
{
	struct modules modules = identify_module(finding->adapter.path, finding->address);

	if (dialogue_assumes_yes() &&
	    (fits_draft(&modules, &setup->draft) ||
	     (!modules.assumed && may_be_old_backpack(setup, finding, NULL))))
		return true;
	if (dialogue_assumes_yes() || (modules.assumed && modules.count == 1))
		return assume_module(&modules, &setup->draft);
	return ask_module(setup, finding, &modules);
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

bool identify_panel(struct setup *setup, const struct finding *finding)
{
	bool is_old_module = setup->draft_is_old && setup->old.panel.wiring.type == BUS_NATIVE_I2C;

	if (!is_old_module && !is_module_address(finding->address))
		return identify_backpack(setup, finding);
	return (names_module(setup) || recognise_module(setup, finding)) &&
	       ask_supply(&setup->draft);
}

/* A WS0010 takes an HD44780's start once, after power-on, so no pattern would tell. */
void ask_for_oled(struct draft *draft)
{
	if (dialogue_assumes_yes() || *draft->model->description ||
	    (draft->controller && draft->controller != &ws0010))
		return;
	bool is_lcd = agree("Is it an LCD, as most are, and no OLED with glowing characters?");

	draft->controller = is_lcd ? NULL : &ws0010;
}

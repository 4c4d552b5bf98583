/* All that is printed can be saved as a config: the findings are its comments. */
#include "tools/dialogue.h"
#include "tools/draft.h"
#include "tools/identify.h"
#include "tools/tools.h"

#define comment(...) say("# " __VA_ARGS__)

/* Returns the one with the most lines, which has none if there is no chip. */
static struct gpio_chip print_chips(const struct gpio_chips *list)
{
	struct gpio_chip largest = { 0 };

	comment("GPIO chips");
	for (size_t i = 0; i < list->count; i++) {
		const struct gpio_chip *chip = &list->chips[i].chip;

		comment("  /dev/%s: %s, %u lines", chip->name, chip->label, chip->line_count);
		if (chip->line_count > largest.line_count)
			largest = *chip;
	}
	if (!gpio_is_built_in || list->incomplete)
		comment("  %s", gpio_is_built_in ? list->error.message : NO_GPIO_MESSAGE);
	else if (!list->count)
		comment("  none: there is no " GPIO_CHIP_PATTERN);
	return largest;
}

static void guess_backpack(const struct finding *finding, bool identify, struct draft *draft)
{
	struct error error;

	if (may_be_module(finding->address))
		comment("The board is the usual one. --probe never reads at 0x%02x; lcdd --setup finds out.",
			finding->address);
	else if (!identify || finding->in_use)
		comment("The board is the usual one. lcdd --probe --identify finds out, by writing%s.",
			finding->in_use ? ", once that lcdd is stopped" : "");
	else if (!(draft->board = identify_board(finding->adapter.path, finding->address, &error)))
		comment("The board is not identified: %s", error.message);
	else if (draft->board->expander != PCF8574)
		comment("The board is the usual one with this MCP expander; lcdd.conf(5) has others.");
	if (!draft->board)
		draft->board = boards;
}

/* False if no known module has that address. */
static bool guess_module(const struct finding *finding, bool identify, struct draft *draft)
{
	if (!identify || finding->in_use) {
		if (finding->address != aip31068.i2c_address)
			return false;
		comment("This is a guess. lcdd --probe --identify can tell more, and lcdd --setup asks.");
		draft->controller = &aip31068;
		return true;
	}
	struct modules modules = identify_module(finding->adapter.path, finding->address);

	if (modules.assumed) {
		comment("Its light chip fits: %s", modules.names.text);
		draft->model = modules.assumed;
	} else if (modules.count) {
		comment("Which is it? Without a light chip, these look alike: %s",
			modules.names.text);
		comment("Give its name as the model, and drop the controller. lcdd --setup asks, also about a backpack.");
		/* An AiP31068 comes to no harm from the start of an ST703x, which is blank without
		 * it. */
		draft->controller = finding->address == st7032.i2c_address ? &st7032 : &st7036;
	}
	return modules.assumed || modules.count;
}

static void guess_lines(bool on_pi, const struct gpio_chip *chip, struct draft *draft)
{
	comment("No backpack answers. For a panel on GPIO lines, put in those that you wired.");
	if (on_pi) {
		draft_wire(draft, &pi_wirings[0]);
		return;
	}
	/* Any real line could be one that the board needs for itself. */
	comment("Give each by its name, or as CHIP:OFFSET, such as %s:12", chip->label);
	draft_unwire(draft, LINE_RS);
}

/* True if one is a panel. The draft is then that of the first. */
static bool print_ttys(struct draft *first)
{
	size_t count;
	struct usb_tty *ttys = tty_list_usb(&count);
	struct draft draft;
	bool found = false;

	comment("Serial ports on USB%s", count ? "" : ": none");
	for (const struct usb_tty *tty = ttys; tty < ttys + count; tty++) {
		bool is_panel = draft_for_tty(&draft, tty);

		comment("  %s: %04x:%04x, %s", tty->path, tty->vendor, tty->product,
			is_panel ? draft_controller(&draft)->name : "not a panel's id");
		if (is_panel && !found)
			*first = draft;
		found |= is_panel;
	}
	free(ttys);
	return found;
}

static void print_config(const struct draft *draft)
{
	struct settings settings = draft_settings(draft);
	struct buffer text = { 0 };

	if (!*draft->model->controller)
		comment("Count the columns and rows: the model may be 20x4, or another size.");
	for (enum key key = 0; key < KEY_COUNT; key++)
		draft_write_key(&settings, key, &text);
	fputs(text.data, stdout);
	buffer_free(&text);
}

void probe(bool identify)
{
	struct scan scan;
	struct draft draft;

	scan_buses(&scan, identify);
	struct gpio_chip chip = print_chips(&scan.gpio);

	comment("I2C buses");
	say_lines("#   ", buffer_text(&scan.report));
	say_lines("#   ", scan_advice(&scan));
	bool is_on_usb = print_ttys(&draft);

	if (is_on_usb || scan.count || chip.line_count) {
		putchar('\n');
		if (!is_on_usb || scan.count)
			draft = draft_new(scan.count ? scan.findings : NULL);
		if (!is_on_usb && !scan.count)
			guess_lines(scan.on_pi, &chip, &draft);
		if (scan.count && !guess_module(scan.findings, identify, &draft))
			guess_backpack(scan.findings, identify, &draft);
		print_config(&draft);
	} else {
		comment("No hardware to make a config for. lcdd --simulate runs without any.");
	}
	scan_free(&scan);
}

/* The steps of --setup, in their order. */
#include <stdio.h>
#include <unistd.h>

#include "base/wait.h"
#include "config/buses.h"
#include "tools/dialogue.h"
#include "tools/setup/lines.h"
#include "tools/setup/merge.h"
#include "tools/setup/questions.h"
#include "tools/setup/save.h"
#include "tools/setup/serial.h"
#include "tools/setup/trial.h"
#include "tools/tools.h"
#include "util/clock.h"
#include "util/utf8.h"

#define BUS_WAIT (3 * SECOND)
#define BUS_POLL (100 * MILLISECOND)

static void scan_again(struct setup *setup)
{
	scan_free(&setup->scan);
	scan_buses(&setup->scan, true);
}

static void look_at_buses(struct setup *setup)
{
	const struct scan *scan = &setup->scan;

	if (setup->system.may_change)
		load_i2c_dev();
	scan_again(setup);
	if (!setup->system.may_change || !scan->on_pi || scan->has_bus || scan->count ||
	    !switch_pi_i2c_on(&setup->system))
		return;
	/* The bus appears only once udev has loaded its driver. */
	for (int64_t end = clock_now() + BUS_WAIT;
	     !scan->has_bus && clock_now() < end && !dialogue_is_cancelled(); scan_again(setup))
		wait_until(clock_now() + BUS_POLL);
}

static bool load_old_config(struct setup *setup)
{
	const struct config_source source = { .path = "", .is_reload = true };
	struct buffer bytes = { 0 }, mistakes = { 0 };
	bool loaded = load_for_saving(setup->path, &bytes);

	setup->old_text = decode_whole(bytes.data, bytes.length);
	if (!setup->old_text.length)
		buffer_add(&setup->old_text,
			   "# See lcdd.conf(5). After a change: sudo systemctl reload lcdd\n");
	config_parse(&setup->old, &source, setup->old_text.data, setup->old_text.length, &mistakes);
	buffer_free(&mistakes);
	buffer_free(&bytes);
	return loaded;
}

/*
 * Starts the draft from the old config, as far as that can be about this panel. A module has a
 * fixed address, while any other panel can be moved. `finding` is NULL for GPIO lines.
 */
static void start_draft(struct setup *setup, const struct finding *finding)
{
	const struct config *old = &setup->old;
	struct draft *draft = &setup->draft, fresh = draft_new(finding);
	bool may_have_moved =
		old->bus->describe_signal && !(finding && is_module_address(finding->address));
	bool is_old = !names_module(setup) && old->model &&
		      (may_have_moved || (finding && is_at(&old->panel.wiring.i2c, finding)));

	*draft = draft_of(old);
	draft->bus = fresh.bus;
	draft->address = fresh.address;
	if (!is_old) {
		draft->model = fresh.model;
		draft->controller = NULL;
	}
	if (!is_old || !finding)
		draft->board = NULL;
	if (setup->model)
		draft->model = setup->model;
	setup->draft_is_old = is_old;
}

/* A service that is offline could take its panel back at any moment. */
static bool take_from_service(struct setup *setup, const struct finding *finding)
{
	bool is_configured = is_at(&setup->old.panel.wiring.i2c, finding);
	struct error error;

	if ((finding->in_use || is_configured) && !stop_service(&setup->system, is_configured))
		return false;
	if (scan_address(finding->adapter.path, finding->address, true, &error) != I2C_IN_USE)
		return true;
	return say_failure("Another lcdd drives it. To set that panel up, stop that lcdd first.");
}

static bool is_panel(struct setup *setup, const struct finding *finding)
{
	if (names_module(setup) && setup->model->address != finding->address)
		return false;
	say("Something answers at 0x%02x on %s.", finding->address, finding->adapter.path);
	start_draft(setup, finding);
	bool found = agree("May lcdd write to it, to see whether it is the panel?") &&
		     take_from_service(setup, finding) && identify_panel(setup, finding);

	setup->uses_pi_header = found && finding->adapter.use == ADAPTER_PI_HEADER;
	return found;
}

/* The machine may have several panels. That of the old config comes first, and for --yes alone. */
static bool find_on_i2c(struct setup *setup)
{
	const struct finding *findings = setup->scan.findings, *end = findings + setup->scan.count;
	const struct finding *old = findings;

	while (old < end && !is_at(&setup->old.panel.wiring.i2c, old))
		old++;
	if (old < end && is_panel(setup, old))
		return true;
	setup->tries_no_other = old < end && dialogue_assumes_yes() && !names_module(setup);
	if (setup->tries_no_other)
		return false;
	for (const struct finding *each = findings; each < end && !dialogue_is_cancelled(); each++)
		if (each != old && is_panel(setup, each))
			return true;
	return false;
}

static bool try_draft(struct setup *setup)
{
	bool size_is_known = setup->model || setup->draft.model->address;

	if (!size_is_known && dialogue_assumes_yes())
		say("Its size is taken to be %s; --model gives another.", setup->draft.model->name);
	return try_panel(setup, size_is_known);
}

static bool find_on_gpio(struct setup *setup)
{
	start_draft(setup, NULL);
	if (!gpio_is_built_in)
		return say_failure("Sorry: " NO_GPIO_MESSAGE ".");
	ask_for_oled(&setup->draft);
	for (bool offers_usual = setup->scan.on_pi;
	     ask_wiring(setup, offers_usual) && stop_service(&setup->system, false);
	     offers_usual = false)
		if (try_draft(setup))
			return true;
	return false;
}

static void say_nothing_found(const struct setup *setup)
{
	say("No panel was found on I2C.");
	say_lines("  ", buffer_text(&setup->scan.report));
	say_lines("  ", scan_advice(&setup->scan));
	say("For a panel on USB or a serial port, see man lcdd-serial.");
	if (setup->system.switched_i2c_on)
		say("I2C stays on only until the next boot.");
	say_blank_line();
}

static bool find_panel(struct setup *setup)
{
	enum { ON_I2C, ON_GPIO };
	bool names_serial = setup->model && *setup->model->controller && !names_module(setup);
	/* USB is quick to look at and needs nothing switched on, but the old panel comes first. */
	bool tries_usb_first = names_serial || !setup->old.panel.wiring.i2c.address;
	int connection = ON_I2C;

	while (connection == ON_I2C) {
		if (tries_usb_first && find_on_serial(setup))
			return true;
		if (setup->tries_no_other)
			return false;
		if (names_serial)
			return say_failure(
				"No %s was set up. For one that is not on USB, see man lcdd-serial.",
				setup->model->name);
		look_at_buses(setup);
		if (setup->system.needs_reboot)
			return say_failure(
				"Now restart the board with sudo reboot, and then run sudo lcdd --setup again.");
		if (find_on_i2c(setup)) {
			ask_for_oled(&setup->draft);
			return try_draft(setup);
		}
		if (!tries_usb_first && find_on_serial(setup))
			return true;
		if (dialogue_is_cancelled() || setup->tries_no_other)
			return false;
		say_nothing_found(setup);
		if (names_module(setup))
			return say_failure("A %s would answer at 0x%02x.", setup->model->name,
					   setup->model->address);
		if (dialogue_assumes_yes())
			return say_failure(
				"For a panel on GPIO lines, or to be asked, leave out --yes.");
		connection = choose(
			"How is the panel connected?",
			"By four wires (GND, VCC, SDA, SCL). I have checked them: look again\n"
			"By ten or more wires, straight to its long row of pins\n");
	}
	return connection == ON_GPIO && find_on_gpio(setup);
}

/* --yes leaves the choice that an old config for a plate has made. */
static void offer_buttons(struct setup *setup)
{
	const struct wiring *old = &setup->old.panel.wiring;
	struct draft *draft = &setup->draft;
	bool is_decided = dialogue_assumes_yes()
				  ? old->type == BUS_BACKPACK && old->backpack.expander == MCP23017
				  : setup->old.keys.plate_buttons;

	draft->uses_buttons = draft->board && draft->board->buttons && !is_decided &&
			      agree("Use the plate's buttons, to page through screens and menus?");
}

static bool write_config(struct setup *setup)
{
	struct merge merge;

	offer_buttons(setup);
	bool done = merge_config(&merge, &setup->draft, setup->old_text.data) &&
		    !dialogue_is_cancelled();

	say_blank_line();
	if (done && equal(merge.text.data, setup->old_text.data)) {
		say("%s says that already.", setup->path);
	} else if (done) {
		say_lines("", buffer_text(&merge.changes));
		say_blank_line();
		done = agree(text_of("Write this to %s?", setup->path).text) &&
		       save_file(setup->path, &merge.text);
	}
	merge_free(&merge);
	return done;
}

static void say_what_is_next(const struct setup *setup, bool online)
{
	const char *user = setup->system.new_member;

	say_blank_line();
	if (!online) {
		say("To drive the panel, run:");
		if (setup->system.has_service)
			say("  sudo systemctl reload-or-restart lcdd");
		else
			say("  %slcdd --config %s", setup->system.may_change ? "sudo " : "",
			    setup->path);
		return;
	}
	say("The panel is ready. Try:");
	if (user)
		say("  newgrp lcd      # only until %s has logged in again", user);
	say("  lcdctl write Hello world");
	say("  lcdctl demo");
}

/* A step that fails does not keep the others from being done. */
static bool change_system(struct setup *setup, bool *online)
{
	bool done = !setup->uses_pi_header || keep_pi_i2c_on(&setup->system);

	done &= join_group(&setup->system);
	done &= start_service(&setup->system, online);
	return (!*online || offer_monitor()) && done;
}

static bool run_steps(struct setup *setup)
{
	bool online = false;

	if (!find_panel(setup) || !write_config(setup)) {
		say("%s is as it was.", setup->path);
		return false;
	}
	if (setup->system.may_change && !change_system(setup, &online))
		return false;
	if (dialogue_is_cancelled())
		return say_failure(
			"The config is written. For the rest, run sudo lcdd --setup again.");
	say_what_is_next(setup, online);
	return true;
}

bool set_up(const char *path, const struct model *model, bool assume_yes)
{
	struct setup setup = { path ? path : SYSTEM_CONFIG, model, .system.may_change = !path };

	dialogue_start(assume_yes);
	if (setup.system.may_change && geteuid() != 0)
		return say_failure("This changes the system, so it needs root: sudo lcdd --setup");
	bool done = load_old_config(&setup);

	if (done && !assume_yes)
		say("This finds your panel and writes %s. It asks before each change. Enter means yes, and Ctrl-C leaves.",
		    setup.path);
	done = done && (!setup.system.may_change || stop_lcdproc()) && run_steps(&setup);
	resume_service(&setup.system);
	scan_free(&setup.scan);
	buffer_free(&setup.old_text);
	return done;
}

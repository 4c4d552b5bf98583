/* The steps of --setup, in their order. */
#include <stdio.h>
#include <unistd.h>

#include "hardware/host/gpio_chip.h"
#include "tools/dialogue.h"
#include "tools/setup/merge.h"
#include "tools/setup/questions.h"
#include "tools/setup/save.h"
#include "tools/setup/system.h"
#include "tools/setup/trial.h"
#include "tools/tools.h"

struct setup {
	const char *path;
	const struct model *model; /* from --model */
	struct config old;
	bool has_old, changes_system;
	struct system system;
	struct scan scan;
	struct draft draft;
	bool uses_pi_header;
};

static void scan_again(struct setup *setup)
{
	scan_free(&setup->scan);
	scan_buses(&setup->scan, true);
}

static void look_at_buses(struct setup *setup)
{
	const struct scan *scan = &setup->scan;

	if (setup->changes_system)
		load_i2c_dev();
	scan_again(setup);
	if (setup->changes_system && scan->on_pi && !scan->has_bus && !scan->count &&
	    switch_pi_i2c_on(&setup->system))
		scan_again(setup);
}

static void load_old_config(struct setup *setup)
{
	const struct config_source source = { .path = setup->path };
	struct buffer mistakes = { 0 };

	setup->has_old = config_load(&setup->old, &source, &mistakes);
	buffer_free(&mistakes);
}

static bool is_in_old_config(const struct setup *setup, const struct finding *finding)
{
	const struct i2c_target *i2c = &setup->old.panel.wiring.i2c;

	return setup->has_old && i2c->address == finding->address &&
	       equal(i2c->path, finding->adapter.path);
}

static bool release_panel(struct setup *setup, bool even_if_offline)
{
	return !setup->changes_system || stop_service(&setup->system, even_if_offline);
}

static bool names_module(const struct setup *setup)
{
	return setup->model && setup->model->address;
}

/* Where nothing may be asked, the old config of the same panel knows better than the defaults. */
static struct draft new_draft(const struct setup *setup, const struct finding *finding)
{
	struct draft draft = draft_new(finding);

	if (dialogue_assumes_yes() && finding && is_in_old_config(setup, finding)) {
		draft.model = setup->old.model;
		if (!names_module(setup) && !draft.model->address &&
		    setup->old.panel.controller.type != &hd44780)
			draft.controller = setup->old.panel.controller.type;
		draft.has_5_volts = !setup->old.panel.controller.booster;
	}
	if (setup->model)
		draft.model = setup->model;
	return draft;
}

/* A service that is offline could take its panel back at any moment. */
static bool take_from_service(struct setup *setup, const struct finding *finding)
{
	bool is_configured = is_in_old_config(setup, finding);
	struct error error;

	if ((finding->in_use || is_configured) && !release_panel(setup, is_configured))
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
	setup->draft = new_draft(setup, finding);
	setup->uses_pi_header = finding->adapter.use == ADAPTER_PI_HEADER;
	return agree("May lcdd write to it, to see whether it is the panel?") &&
	       take_from_service(setup, finding) &&
	       identify_panel(finding, &setup->draft, names_module(setup));
}

static bool find_on_i2c(struct setup *setup)
{
	for (size_t i = 0; i < setup->scan.count && !dialogue_is_cancelled(); i++)
		if (is_panel(setup, &setup->scan.findings[i]))
			return true;
	return false;
}

static bool try_draft(struct setup *setup)
{
	bool size_is_known = setup->model || setup->draft.model->address;

	if (!size_is_known && dialogue_assumes_yes())
		say("Its size is taken to be %s; --model gives another.", setup->draft.model->name);
	return try_panel(&setup->draft, size_is_known);
}

static bool find_on_gpio(struct setup *setup)
{
	setup->draft = new_draft(setup, NULL);
	setup->uses_pi_header = false;
	if (!gpio_is_built_in)
		return say_failure("Sorry: " NO_GPIO_MESSAGE ".");
	ask_for_oled(&setup->draft);
	while (ask_wiring(&setup->draft, setup->scan.on_pi) && release_panel(setup, false))
		if (try_draft(setup))
			return true;
	return false;
}

static void say_nothing_found(const struct setup *setup)
{
	say("No panel was found on I2C.");
	say_lines("  ", buffer_text(&setup->scan.report));
	say_lines("  ", scan_advice(&setup->scan));
	if (setup->system.switched_i2c_on)
		say("I2C stays on only until the next boot.");
	say_blank_line();
}

static bool find_panel(struct setup *setup)
{
	enum { ON_I2C, ON_GPIO };
	int connection = ON_I2C;

	while (connection == ON_I2C) {
		look_at_buses(setup);
		if (setup->system.needs_reboot)
			return say_failure(
				"Now restart the board with sudo reboot, and then run sudo lcdd --setup again.");
		if (find_on_i2c(setup)) {
			ask_for_oled(&setup->draft);
			return try_draft(setup);
		}
		if (dialogue_is_cancelled())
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

/* If the old config uses the plate's buttons, its [keys] is kept, and nothing need be asked. */
static void offer_buttons(struct setup *setup)
{
	struct draft *draft = &setup->draft;

	draft->uses_buttons = draft->board && draft->board->buttons &&
			      !(setup->has_old && setup->old.keys.plate_buttons) &&
			      agree("Use the plate's buttons, to page through screens and menus?");
}

static bool write_config(struct setup *setup)
{
	struct buffer text = { 0 };

	offer_buttons(setup);
	say_blank_line();
	draft_write(&setup->draft, &text);
	say_lines("  ", text.data);
	say_blank_line();
	buffer_clear(&text);
	merge_config(&setup->draft, setup->path, &text);
	bool done = agree("Write this to %s?", setup->path) && save_file(setup->path, &text);

	buffer_free(&text);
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
			say("  %slcdd --config %s", setup->changes_system ? "sudo " : "",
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
	if (setup->changes_system && !change_system(setup, &online))
		return false;
	if (dialogue_is_cancelled())
		return say_failure(
			"The config is written. For the rest, run sudo lcdd --setup again.");
	say_what_is_next(setup, online);
	return true;
}

bool set_up(const char *path, const struct model *model, bool assume_yes)
{
	struct setup setup = { path ? path : DEFAULT_CONFIG, model, .changes_system = !path };

	dialogue_start(assume_yes);
	if (setup.changes_system && geteuid() != 0)
		return say_failure("This changes the system, so it needs root: sudo lcdd --setup");
	if (!can_save(setup.path))
		return false;
	if (!assume_yes)
		say("This finds your panel and writes %s. It asks before each change. Enter means yes, and Ctrl-C leaves.",
		    setup.path);
	load_old_config(&setup);
	bool done = run_steps(&setup);

	resume_service(&setup.system);
	scan_free(&setup.scan);
	return done;
}

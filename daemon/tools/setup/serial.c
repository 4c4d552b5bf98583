#include "tools/setup/serial.h"

#include <sys/stat.h>
#include <unistd.h>

#include "tools/dialogue.h"
#include "tools/setup/trial.h"

static bool is_same_port(const char *a, const char *b)
{
	struct stat first, second;

	return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

static bool is_named_by_old_config(struct setup *setup, const struct usb_tty *tty)
{
	const struct wiring *old = &setup->old.panel.wiring;

	return old->type == BUS_SERIAL && old->serial.protocol &&
	       serial_has_id(old->serial.protocol, tty) &&
	       (!*old->serial.device || is_same_port(old->serial.device, tty->path));
}

/* False if --model names another panel. */
static bool take_model(struct setup *setup)
{
	const struct model *model = setup->model, *found = setup->draft.model;

	if (!model)
		return true;
	if (*model->controller ? !equal(model->controller, found->controller)
			       : *found->controller &&
					 (model->cols != found->cols || model->rows != found->rows))
		return false;
	if (*model->controller || !*found->controller)
		setup->draft.model = model;
	return true;
}

/* Other devices share the ids of a panel that cannot answer, so --yes writes to none of those. */
static bool offer(struct setup *setup, const char *path, bool is_old, bool has_id)
{
	struct draft *draft = &setup->draft;
	const struct controller *controller = draft_controller(draft);

	if (dialogue_is_cancelled() || setup->tries_no_other || !take_model(setup))
		return false;
	setup->tries_no_other = is_old && dialogue_assumes_yes();
	say("%s the %s is on %s.", has_id ? "By its USB id," : "By the old config,",
	    draft->controller ? controller->name : draft->model->name, path);
	if (dialogue_assumes_yes() && !(has_id && controller->protocol->answers)) {
		if (!is_old)
			say("--yes leaves it alone. To set it up, leave out --yes.");
		return is_old;
	}
	return agree("May lcdd write to it, to see whether it is the panel?") &&
	       (setup->old.panel.wiring.type != BUS_SERIAL || stop_service(&setup->system, true)) &&
	       try_panel(setup, setup->model || !draft->controller);
}

static bool offer_old_panel(struct setup *setup, const struct usb_tty *ttys, size_t count)
{
	const struct wiring *old = &setup->old.panel.wiring;
	const char *path = old->serial.device;
	size_t named = 0;

	if (old->type != BUS_SERIAL || !old->serial.protocol || !setup->old.model)
		return false;
	for (size_t i = 0; i < count; i++)
		if (is_named_by_old_config(setup, &ttys[i]) && !named++)
			path = ttys[i].path;
	/* One Crystalfontz may have been swapped for another panel. */
	for (size_t i = 0; i < count && !named && old->serial.protocol->answers; i++)
		if (is_same_port(path, ttys[i].path) && draft_for_tty(&setup->draft, &ttys[i]))
			return false;
	setup->draft = draft_of(&setup->old);
	if (named > 1)
		copy_string(setup->draft.device, sizeof setup->draft.device, path);
	return (named || access(path, F_OK) == 0) && offer(setup, path, true, named);
}

bool find_on_serial(struct setup *setup)
{
	size_t count;
	struct usb_tty *ttys = tty_list_usb(&count);
	bool found = offer_old_panel(setup, ttys, count), skips_old = true;

	for (size_t i = 0; i < count && !found; i++) {
		if (skips_old && is_named_by_old_config(setup, &ttys[i]))
			skips_old = false;
		else if (draft_for_tty(&setup->draft, &ttys[i]))
			found = offer(setup, ttys[i].path, false, true);
	}
	free(ttys);
	return found;
}

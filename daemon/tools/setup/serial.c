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

static bool is_named_by_old_config(const struct serial_search *search, const struct usb_tty *tty)
{
	const struct wiring *old = &search->old->panel.wiring;

	return old->type == BUS_SERIAL && old->serial.protocol &&
	       serial_has_id(old->serial.protocol, tty) &&
	       (!*old->serial.device || is_same_port(old->serial.device, tty->path));
}

/* False if --model names another panel. */
static bool take_model(const struct serial_search *search)
{
	const struct model *model = search->model, *found = search->draft->model;

	if (!model)
		return true;
	if (*model->controller ? !equal(model->controller, found->controller)
			       : *found->controller &&
					 (model->cols != found->cols || model->rows != found->rows))
		return false;
	if (*model->controller || !*found->controller)
		search->draft->model = model;
	return true;
}

/* Other devices share the ids of a panel that cannot answer, so --yes writes to none of those. */
static bool offer(const struct serial_search *search, const char *path, bool is_old, bool has_id)
{
	struct draft *draft = search->draft;
	const struct controller *controller = draft_controller(draft);

	if (dialogue_is_cancelled() || !take_model(search))
		return false;
	say("%s the %s is on %s.", has_id ? "By its USB id," : "By the old config,",
	    draft->controller ? controller->name : draft->model->name, path);
	if (dialogue_assumes_yes() && !(has_id && controller->protocol->answers)) {
		if (!is_old)
			say("--yes leaves it alone. To set it up, leave out --yes.");
		return is_old;
	}
	return agree("May lcdd write to it, to see whether it is the panel?") &&
	       (!search->system || search->old->panel.wiring.type != BUS_SERIAL ||
		stop_service(search->system, true)) &&
	       try_panel(draft, search->old_text, search->model || !draft->controller);
}

static bool offer_old_panel(const struct serial_search *search, const struct usb_tty *ttys,
			    size_t count)
{
	const struct wiring *old = &search->old->panel.wiring;
	const char *path = old->serial.device;
	size_t named = 0;

	if (old->type != BUS_SERIAL || !old->serial.protocol || !search->old->model)
		return false;
	for (size_t i = 0; i < count; i++)
		if (is_named_by_old_config(search, &ttys[i]) && !named++)
			path = ttys[i].path;
	*search->draft = draft_of(search->old);
	if (named > 1)
		copy_string(search->draft->device, sizeof search->draft->device, path);
	return (named || access(path, F_OK) == 0) && offer(search, path, true, named);
}

bool find_on_serial(const struct serial_search *search)
{
	size_t count;
	struct usb_tty *ttys = tty_list_usb(&count);
	bool found = offer_old_panel(search, ttys, count), skips_old = true;

	for (size_t i = 0; i < count && !found; i++) {
		if (skips_old && is_named_by_old_config(search, &ttys[i]))
			skips_old = false;
		else if (draft_for_tty(search->draft, &ttys[i]))
			found = offer(search, ttys[i].path, false, true);
	}
	free(ttys);
	return found;
}

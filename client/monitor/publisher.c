#include "monitor/publisher.h"

#include "cli/messages.h"
#include "monitor/layout.h"
#include "util/parse.h"

/*
 * A new song scrolls from its start, but a row that changes more often than this keeps moving, or
 * its end would never be seen.
 */
#define STEADY_TEXT (15 * SECOND)

/* For a screen whose name another client has, or that the daemon has refused. */
#define RETRY_INTERVAL (2 * SECOND)

struct published {
	struct screen *screen;
	cJSON *widgets; /* NULL unless the daemon has the screen */
	cJSON *wanted;	/* during an update, if the screen is to be sent */
	bool outdated;	/* to be sent even if none of its values has changed */
	bool is_taken;	/* another client had its name in the latest list */
	bool waits;	/* for the next retry */
	bool wait_logged;
	int64_t text_since[MAX_ROWS];
};

static int priority_of(const cJSON *properties)
{
	int priority =
		parse_word(json_string(properties, "priority"), param_specs[P_PRIORITY].words);

	return priority < 0 ? PRIORITY_NORMAL : priority;
}

static struct published *find(const struct publisher *publisher, const char *name)
{
	for (size_t i = 0; name && i < publisher->config->screen_count; i++)
		if (equal(publisher->screens[i].screen->name, name))
			return &publisher->screens[i];
	return NULL;
}

static void withdraw(struct publisher *publisher, struct published *published)
{
	if (published->widgets)
		requests_add_for(publisher->requests, "screen.delete", "screen",
				 published->screen->name);
	cJSON_Delete(published->widgets);
	published->widgets = NULL;
}

void publisher_start(struct publisher *publisher, const struct monitor_config *config,
		     struct requests *requests, struct panel_size size)
{
	*publisher =
		(struct publisher){ config, requests, size,
				    must(calloc(config->screen_count, sizeof(struct published))),
				    .is_first_update = true };
	for (size_t i = 0; i < config->screen_count; i++)
		publisher->screens[i] = (struct published){ &config->screens[i], .outdated = true };
}

void publisher_stop(struct publisher *publisher)
{
	for (size_t i = 0; publisher->config && i < publisher->config->screen_count; i++) {
		withdraw(publisher, &publisher->screens[i]);
		cJSON_Delete(publisher->screens[i].wanted);
	}
	free(publisher->screens);
	*publisher = (struct publisher){ 0 };
}

static bool same_member(const cJSON *a, const cJSON *b, const char *name)
{
	return cJSON_Compare(json_member(a, name), json_member(b, name), true);
}

static bool same_widgets(const cJSON *sent, const cJSON *wanted)
{
	if (!sent)
		return false;
	for (sent = sent->child, wanted = wanted->child; sent && wanted;
	     sent = sent->next, wanted = wanted->next)
		if (!same_member(sent, wanted, "widget") || !same_member(sent, wanted, "type"))
			return false;
	return !sent && !wanted;
}

static void send_screen(struct publisher *publisher, const struct screen *screen,
			const cJSON *widgets)
{
	cJSON *params = cJSON_Duplicate(screen->properties, true);

	cJSON_AddItemToObject(params, "widgets", cJSON_Duplicate(widgets, true));
	requests_add(publisher->requests, "screen.set", screen->name, params);
}

/* Without its type this cannot create a widget, so it fails if someone has deleted the screen. */
static void send_difference(struct publisher *publisher, struct published *published,
			    const cJSON *sent, const cJSON *wanted, int64_t now)
{
	cJSON *params = params_with("screen", published->screen->name);
	int64_t *since = &published->text_since[(int)json_number(wanted, "row") - 1];

	cJSON_AddStringToObject(params, "widget", json_string(wanted, "widget"));
	for (const cJSON *member = wanted->child; member; member = member->next)
		if (!same_member(sent, wanted, member->string))
			cJSON_AddItemToObject(params, member->string,
					      cJSON_Duplicate(member, true));
	if (json_member(params, "text")) {
		cJSON_AddBoolToObject(params, "restart", now - *since >= STEADY_TEXT);
		*since = now;
	}
	requests_add(publisher->requests, "widget.set", published->screen->name, params);
}

static void wait_for_retry(struct publisher *publisher, struct published *published,
			   const char *reason)
{
	if (!published->wait_logged)
		log_notice("[screen %s] is not shown, and will be tried again: %s",
			   published->screen->name, reason);
	published->wait_logged = published->waits = true;
	if (!publisher->retry_at)
		publisher->retry_at = clock_now() + RETRY_INTERVAL;
}

static void publish(struct publisher *publisher, struct published *published, int64_t now)
{
	cJSON *widgets = published->wanted;

	if (same_widgets(published->widgets, widgets)) {
		const cJSON *sent = published->widgets->child;

		for (const cJSON *wanted = widgets->child; wanted;
		     wanted = wanted->next, sent = sent->next)
			if (!cJSON_Compare(sent, wanted, true))
				send_difference(publisher, published, sent, wanted, now);
	} else if (published->is_taken) {
		wait_for_retry(
			publisher, published,
			"another client has a screen of that name; rename one, or see lcdctl screen delete");
		return;
	} else {
		send_screen(publisher, published->screen, widgets);
	}
	published->wanted = published->widgets;
	published->widgets = widgets;
}

/* The daemon would begin with the screen that came last. */
static void show_first_screen(struct publisher *publisher)
{
	const struct screen *first = NULL;
	int highest = MAX(publisher->others_priority - 1, PRIORITY_HIDDEN);

	for (size_t i = 0; i < publisher->config->screen_count; i++) {
		const struct published *published = &publisher->screens[i];
		int priority = priority_of(published->screen->properties);

		if (cJSON_GetArraySize(published->widgets) && priority > highest) {
			first = published->screen;
			highest = priority;
		}
	}
	if (first)
		requests_add_for(publisher->requests, "screen.show", "screen", first->name);
}

static bool needs_update(const struct published *published)
{
	return published->outdated || layout_is_outdated(published->screen);
}

static bool is_time_to_retry(const struct publisher *publisher, int64_t now)
{
	return publisher->retry_at && now >= publisher->retry_at;
}

bool publisher_has_work(const struct publisher *publisher, int64_t now)
{
	for (size_t i = 0; publisher->config && i < publisher->config->screen_count; i++)
		if (needs_update(&publisher->screens[i]))
			return true;
	return is_time_to_retry(publisher, now);
}

/* Tells whether any screen is to be set as a whole, which would create it or take it over. */
static bool lay_out_screens(struct publisher *publisher, int64_t now)
{
	bool retries = is_time_to_retry(publisher, now), sets_whole = false;

	publisher->retry_at = retries ? 0 : publisher->retry_at;
	for (size_t i = 0; i < publisher->config->screen_count; i++) {
		struct published *published = &publisher->screens[i];

		published->outdated |= published->waits && retries;
		published->waits &= !retries;
		cJSON_Delete(published->wanted);
		published->wanted = NULL;
		if (!needs_update(published) || published->waits || published->screen->dismissed ||
		    condition_truth(&published->screen->when) != IS_TRUE)
			continue;
		published->wanted = layout_screen(published->screen, publisher->size);
		sets_whole |= !same_widgets(published->widgets, published->wanted);
	}
	return sets_whole;
}

void publisher_update(struct publisher *publisher, int64_t now)
{
	const struct monitor_config *config = publisher->config;

	publisher->has_listed = lay_out_screens(publisher, now) && !publisher->has_listed;
	if (publisher->has_listed) {
		requests_add(publisher->requests, "screen.list", "", NULL);
		return;
	}
	for (size_t i = 0; i < config->screen_count; i++) {
		struct published *published = &publisher->screens[i];

		if (published->wanted)
			publish(publisher, published, now);
		else if (condition_truth(&published->screen->when) != IS_TRUE)
			withdraw(publisher, published);
		published->outdated = false;
	}
	for (size_t i = 0; i < config->value_count; i++)
		config->values[i]->changed = false;
	if (publisher->is_first_update)
		show_first_screen(publisher);
	publisher->is_first_update = false;
}

/* With a ttl, it may just as well have run out. */
static bool can_be_dismissed(const struct screen *screen)
{
	return priority_of(screen->properties) == PRIORITY_ALERT &&
	       !json_member(screen->properties, "ttl");
}

void end_dismissals(struct monitor_config *config)
{
	for (size_t i = 0; i < config->screen_count; i++)
		if (config->screens[i].dismissed)
			config->screens[i].dismissed =
				condition_truth(&config->screens[i].when) != IS_FALSE;
}

void carry_dismissals_over(const struct monitor_config *from, struct monitor_config *to)
{
	for (size_t i = 0; i < from->screen_count; i++)
		for (size_t j = 0; from->screens[i].dismissed && j < to->screen_count; j++)
			if (equal(from->screens[i].name, to->screens[j].name))
				to->screens[j].dismissed = can_be_dismissed(&to->screens[j]);
}

/* The screen's ttl has passed, or someone has deleted it. */
static void mark_deleted(struct published *published)
{
	cJSON_Delete(published->widgets);
	published->widgets = NULL;
	published->outdated = true;
	published->screen->dismissed = can_be_dismissed(published->screen);
}

static void on_screen_list(struct publisher *publisher, const cJSON *list)
{
	bool listed[LIMIT_SCREENS] = { false };
	const cJSON *entry;

	publisher->others_priority = PRIORITY_HIDDEN;
	cJSON_ArrayForEach(entry, list) {
		const struct published *published = find(publisher, json_string(entry, "screen"));

		if (published)
			listed[published - publisher->screens] = true;
		if (!published || !published->widgets)
			publisher->others_priority =
				MAX(publisher->others_priority, priority_of(entry));
	}
	for (size_t i = 0; i < publisher->config->screen_count; i++) {
		struct published *published = &publisher->screens[i];

		published->is_taken = listed[i] && !published->widgets;
		if (!listed[i] && published->widgets &&
		    !json_member(published->screen->properties, "ttl"))
			mark_deleted(published);
	}
}

static void on_refusal(struct publisher *publisher, const cJSON *reply)
{
	struct published *lost = find(publisher, reply_subject(reply, "widget.set"));
	struct published *gone = find(publisher, reply_subject(reply, "screen.delete"));
	struct published *refused = find(publisher, reply_subject(reply, "screen.set"));

	if (lost)
		mark_deleted(lost);
	if (gone && !gone->waits)
		gone->screen->dismissed = can_be_dismissed(gone->screen);
	if (refused) {
		/* What the daemon may still have of it would go stale. */
		withdraw(publisher, refused);
		wait_for_retry(publisher, refused,
			       json_string(json_member(reply, "error"), "message"));
	}
}

void publisher_receive(struct publisher *publisher, const cJSON *message)
{
	const char *visible = json_string(json_member(message, "params"), "screen");

	if (!publisher->config)
		return;
	if (json_member(message, "error"))
		on_refusal(publisher, message);
	else if (reply_subject(message, "screen.list"))
		on_screen_list(publisher, json_member(json_member(message, "result"), "screens"));
	else if (equal(json_string(message, "method"), "screen") && !find(publisher, visible))
		requests_add(publisher->requests, "screen.list", "", NULL);
}

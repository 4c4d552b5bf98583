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
	cJSON *widgets;	  /* NULL unless the daemon has the screen */
	bool is_stale;	  /* the daemon may not have those widgets after all */
	bool may_set;	  /* in this update, its name was found free, or still ours */
	int64_t retry_at; /* 0 if it has never had to wait */
	int64_t text_since[MAX_ROWS];
};

static int priority_of(const cJSON *properties)
{
	int priority =
		parse_word(json_string(properties, "priority"), param_specs[P_PRIORITY].words);

	return priority < 0 ? PRIORITY_NORMAL : priority;
}

static bool has_ttl(const struct screen *screen)
{
	return json_member(screen->properties, "ttl");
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
	struct screen *screen = published->screen;

	if (!published->widgets)
		return;
	requests_add_for(publisher->requests, "screen.delete", "screen", screen->name);
	cJSON_Delete(screen->withdrawn);
	screen->withdrawn = condition_truth(&screen->when) == IS_FALSE
				    ? NULL
				    : cJSON_Duplicate(published->widgets, true);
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
		publisher->screens[i].screen = &config->screens[i];
	requests_add(requests, "screen.list", "", NULL);
}

void publisher_stop(struct publisher *publisher)
{
	for (size_t i = 0; publisher->config && i < publisher->config->screen_count; i++)
		withdraw(publisher, &publisher->screens[i]);
	free(publisher->screens);
	*publisher = (struct publisher){ 0 };
}

static bool same_member(const cJSON *a, const cJSON *b, const char *name)
{
	return cJSON_Compare(json_member(a, name), json_member(b, name), true);
}

/* Whether the daemon has widgets of the same names and types, so that differences will do. */
static bool has_widgets(const struct published *published, const cJSON *wanted)
{
	const cJSON *sent = published->widgets;

	if (!sent || published->is_stale)
		return false;
	for (sent = sent->child, wanted = wanted->child; sent && wanted;
	     sent = sent->next, wanted = wanted->next)
		if (!same_member(sent, wanted, "widget") || !same_member(sent, wanted, "type"))
			return false;
	return !sent && !wanted;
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
	if (json_member(params, "text") && equal(json_string(wanted, "type"), "text")) {
		cJSON_AddBoolToObject(params, "restart", now - *since >= STEADY_TEXT);
		*since = now;
	}
	requests_add(publisher->requests, "widget.set", published->screen->name, params);
}

static void publish(struct publisher *publisher, struct published *published, cJSON *widgets,
		    int64_t now)
{
	if (has_widgets(published, widgets)) {
		const cJSON *sent = published->widgets->child;

		for (const cJSON *wanted = widgets->child; wanted;
		     wanted = wanted->next, sent = sent->next)
			if (!cJSON_Compare(sent, wanted, true))
				send_difference(publisher, published, sent, wanted, now);
	} else {
		cJSON *params = cJSON_Duplicate(published->screen->properties, true);

		cJSON_AddItemReferenceToObject(params, "widgets", widgets);
		requests_add(publisher->requests, "screen.set", published->screen->name, params);
	}
	cJSON_Delete(published->widgets);
	published->widgets = widgets;
	published->is_stale = false;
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

int64_t publisher_due(const struct publisher *publisher)
{
	for (size_t i = 0; publisher->config && i < publisher->config->value_count; i++)
		if (publisher->config->values[i]->changed)
			return 0;
	return publisher->config ? publisher->due : NEVER;
}

/* screen.set would take over another client's screen, so the update first asks whose it is. */
static bool lay_out_screens(struct publisher *publisher, cJSON **wanted, int64_t now)
{
	bool is_ready = true;

	for (size_t i = 0; i < publisher->config->screen_count; i++) {
		const struct published *published = &publisher->screens[i];
		struct screen *screen = published->screen;

		if (now < published->retry_at || condition_truth(&screen->when) != IS_TRUE)
			continue;
		wanted[i] = layout_screen(screen, publisher->size);
		/* With a ttl, it may just as well have run out, and a new text is a new alert. */
		if (screen->dismissed && has_ttl(screen))
			screen->dismissed = cJSON_Compare(wanted[i], screen->withdrawn, true);
		if (screen->dismissed) {
			cJSON_Delete(wanted[i]);
			wanted[i] = NULL;
		} else if (!published->may_set && !has_widgets(published, wanted[i])) {
			requests_add_for(publisher->requests, "screen.get", "screen", screen->name);
			is_ready = false;
		}
	}
	return is_ready;
}

void publisher_update(struct publisher *publisher, int64_t now)
{
	const struct monitor_config *config = publisher->config;
	cJSON *wanted[LIMIT_SCREENS] = { NULL };

	if (!lay_out_screens(publisher, wanted, now)) {
		for (size_t i = 0; i < config->screen_count; i++)
			cJSON_Delete(wanted[i]);
		return;
	}
	publisher->due = NEVER;
	for (size_t i = 0; i < config->screen_count; i++) {
		struct published *published = &publisher->screens[i];

		if (wanted[i])
			publish(publisher, published, wanted[i], now);
		else
			withdraw(publisher, published);
		if (now < published->retry_at)
			publisher->due = MIN(publisher->due, published->retry_at);
		published->may_set = false;
	}
	for (size_t i = 0; i < config->value_count; i++)
		config->values[i]->changed = false;
	if (publisher->is_first_update)
		show_first_screen(publisher);
	publisher->is_first_update = false;
}

static bool is_alert(const struct screen *screen)
{
	return priority_of(screen->properties) == PRIORITY_ALERT;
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
	for (size_t i = 0; i < from->screen_count; i++) {
		const struct screen *old = &from->screens[i];

		for (size_t j = 0; j < to->screen_count; j++) {
			struct screen *new = &to->screens[j];

			if (equal(old->name, new->name) && is_alert(old) && is_alert(new) &&
			    has_ttl(old) == has_ttl(new)) {
				new->dismissed = old->dismissed;
				new->withdrawn = cJSON_Duplicate(old->withdrawn, true);
			}
		}
	}
}

static void wait_for_retry(struct publisher *publisher, struct published *published,
			   const char *reason)
{
	if (!published->retry_at)
		log_notice("[screen %s] is not shown, and will be tried again: %s",
			   published->screen->name, reason);
	published->retry_at = clock_now() + RETRY_INTERVAL;
	publisher->due = 0;
}

static void mark_stale(struct publisher *publisher, struct published *published)
{
	published->is_stale = true;
	publisher->due = 0;
}

static void on_screen_list(struct publisher *publisher, const cJSON *list)
{
	bool listed[LIMIT_SCREENS] = { false };
	const cJSON *entry;

	publisher->others_priority = PRIORITY_HIDDEN;
	cJSON_ArrayForEach(entry, list) {
		const struct published *published = find(publisher, json_string(entry, "screen"));

		if (published && published->widgets)
			listed[published - publisher->screens] = true;
		else
			publisher->others_priority =
				MAX(publisher->others_priority, priority_of(entry));
	}
	for (size_t i = 0; i < publisher->config->screen_count; i++)
		if (!listed[i] && publisher->screens[i].widgets &&
		    !has_ttl(publisher->screens[i].screen))
			mark_stale(publisher, &publisher->screens[i]);
}

static void on_screen_get(struct publisher *publisher, struct published *published,
			  const cJSON *reply)
{
	bool is_ours = published->widgets &&
		       cJSON_IsTrue(json_member(json_member(reply, "result"), "bound"));

	/* Its ttl has passed, or someone has deleted it. */
	if (published->widgets && !is_ours) {
		cJSON_Delete(published->widgets);
		published->widgets = NULL;
		published->screen->dismissed =
			is_alert(published->screen) && !has_ttl(published->screen);
	}
	published->may_set =
		is_ours || json_number(json_member(reply, "error"), "code") == ERROR_NOT_FOUND;
	if (!published->may_set)
		wait_for_retry(
			publisher, published,
			"another client has a screen of that name; rename one, or see lcdctl screen delete");
}

static void on_refusal(struct publisher *publisher, const cJSON *reply)
{
	struct published *lost = find(publisher, reply_subject(reply, "widget.set"));
	struct published *gone = find(publisher, reply_subject(reply, "screen.delete"));
	struct published *refused = find(publisher, reply_subject(reply, "screen.set"));

	if (lost)
		mark_stale(publisher, lost);
	if (gone && clock_now() >= gone->retry_at)
		gone->screen->dismissed = is_alert(gone->screen) && gone->screen->withdrawn;
	if (refused)
		wait_for_retry(publisher, refused,
			       json_string(json_member(reply, "error"), "message"));
}

void publisher_receive(struct publisher *publisher, const cJSON *message)
{
	const char *visible = json_string(json_member(message, "params"), "screen");

	if (!publisher->config)
		return;
	struct published *asked = find(publisher, reply_subject(message, "screen.get"));

	if (asked)
		on_screen_get(publisher, asked, message);
	else if (json_member(message, "error"))
		on_refusal(publisher, message);
	else if (reply_subject(message, "screen.list"))
		on_screen_list(publisher, json_member(json_member(message, "result"), "screens"));
	else if (equal(json_string(message, "method"), "screen") && !find(publisher, visible))
		requests_add(publisher->requests, "screen.list", "", NULL);
}

/* lcdctl monitor: the loop that joins the sources, the screens and the daemon. */
#include "commands/handlers.h"
#include "monitor/actions.h"
#include "monitor/check.h"
#include "monitor/events.h"
#include "monitor/load.h"
#include "monitor/publisher.h"
#include "monitor/source.h"

#define RECONNECT_INTERVAL (500 * MILLISECOND)

/* How long an update waits for readings that are under way, so that they share one frame. */
#define GATHER_FIRST (300 * MILLISECOND)
#define GATHER (20 * MILLISECOND)

struct monitor {
	const char *path;
	struct buffer bytes; /* the file, parsed again if the size changes the default screens */
	struct monitor_config *config;
	struct panel_size size;
	struct sources sources;
	int64_t started, update_by;

	struct link *link;
	struct requests requests;
	struct publisher publisher; /* started once the daemon has told its size */
	struct actions actions;
	int64_t reconnect_at;
	bool disconnect_logged;
};

static void start_publishing(struct monitor *monitor)
{
	publisher_stop(&monitor->publisher);
	warn_of_missing_rows(monitor->config, monitor->size);
	publisher_start(&monitor->publisher, monitor->config, &monitor->requests, monitor->size);
	actions_offer(&monitor->actions, monitor->config);
}

static void replace_config(struct monitor *monitor, struct monitor_config *config)
{
	publisher_stop(&monitor->publisher);
	sources_stop(&monitor->sources);
	monitor_config_free(monitor->config);
	monitor->config = config;
	monitor->started = clock_now();
	if (config)
		sources_start(&monitor->sources, config);
}

static bool load(struct monitor *monitor)
{
	struct buffer bytes = { 0 };
	struct monitor_config *config =
		load_bytes(monitor->path, &bytes)
			? load_from_bytes(monitor->path, &bytes, monitor->size)
			: NULL;

	if (!config) {
		buffer_free(&bytes);
		return false;
	}
	buffer_free(&monitor->bytes);
	monitor->bytes = bytes;
	replace_config(monitor, config);
	return true;
}

static void reload(struct monitor *monitor)
{
	bool was_publishing = monitor->publisher.config;

	if (!load(monitor)) {
		log_notice("the config is not reloaded; the screens stay as they are");
		return;
	}
	log_notice("the config is reloaded");
	if (was_publishing)
		start_publishing(monitor);
}

static void set_size(struct monitor *monitor, struct panel_size size)
{
	bool same = same_bytes(&size, &monitor->size, sizeof size);

	monitor->size = size;
	monitor->disconnect_logged = false;
	if (!same && monitor->config->has_default_screens)
		replace_config(monitor, monitor_config_parse(buffer_text(&monitor->bytes),
							     monitor->bytes.length, size));
	if (!same || !monitor->publisher.config)
		start_publishing(monitor);
}

static void on_message(struct monitor *monitor, const cJSON *message)
{
	if (equal(json_string(message, "method"), "panel"))
		requests_add(&monitor->requests, "info", "", NULL);
	else if (reply_subject(message, "info") && json_member(message, "result"))
		set_size(monitor, size_from_info(json_member(message, "result")));
	warn_of_unshown(json_member(message, "result"));
	publisher_receive(&monitor->publisher, message);
	actions_receive(&monitor->actions, monitor->config, message, monitor->size.rows);
}

static void disconnect(struct monitor *monitor, const struct error *error)
{
	if (!monitor->disconnect_logged)
		log_notice("waiting for the daemon: %s", error->message);
	monitor->disconnect_logged = true;
	monitor->reconnect_at = clock_now() + RECONNECT_INTERVAL;
	link_close(monitor->link);
	publisher_stop(&monitor->publisher);
	requests_reset(&monitor->requests);
}

/* Replies come as batches. Any other line but a notification means that one will never come. */
static bool on_line(struct monitor *monitor, const char *line, struct error *error)
{
	cJSON *json = json_parse(line);
	bool is_batch = cJSON_IsArray(json), is_notification = json_member(json, "method");

	monitor->requests.unanswered -= is_batch;
	for (const cJSON *reply = is_batch ? json->child : NULL; reply; reply = reply->next)
		on_message(monitor, reply);
	if (is_notification)
		on_message(monitor, json);
	cJSON_Delete(json);
	return is_batch || is_notification ||
	       refuse(error, "%s answers %.200s", monitor->link->path, line);
}

static void receive(struct monitor *monitor)
{
	struct error error;

	do {
		const char *line = link_receive(monitor->link, &error);

		if (!line || !on_line(monitor, line, &error))
			disconnect(monitor, &error);
	} while (link_has_line(monitor->link));
}

static void subscribe_and_ask_size(struct monitor *monitor)
{
	requests_add(&monitor->requests, "subscribe", "",
		     json_parse("{\"events\":[\"panel\",\"screen\"]}"));
	requests_add(&monitor->requests, "info", "", NULL);
}

/* Nothing is sent while a reply is due, so a slow daemon gets only the newest values. */
static void update_screens(struct monitor *monitor, int64_t now)
{
	if (monitor->requests.unanswered || !publisher_has_work(&monitor->publisher)) {
		monitor->update_by = NEVER;
		return;
	}
	if (monitor->update_by == NEVER)
		monitor->update_by = now + GATHER;
	if (now < monitor->started + GATHER_FIRST && !sources_all_tried(&monitor->sources))
		monitor->update_by = monitor->started + GATHER_FIRST;
	else if (now >= monitor->update_by || !sources_are_reading(&monitor->sources)) {
		publisher_update(&monitor->publisher, now);
		monitor->update_by = NEVER;
	}
}

/* Reads what is due and sends what has changed. Returns when to call it again. */
static int64_t work(struct monitor *monitor, int64_t now)
{
	int64_t next = sources_update(&monitor->sources, now);
	struct error error;

	if (monitor->link->fd < 0 && now >= monitor->reconnect_at)
		subscribe_and_ask_size(monitor);
	actions_update(&monitor->actions, monitor->publisher.size.rows);
	update_screens(monitor, now);
	if (!requests_send(&monitor->requests, monitor->link, &error))
		disconnect(monitor, &error);
	return MIN(next, monitor->link->fd < 0 ? monitor->reconnect_at : monitor->update_by);
}

enum status run_monitor(struct client *client)
{
	if (client->options.flags & FLAG_CHECK)
		return check_monitor(client);
	struct monitor monitor = { client->options.config, .size = ASSUMED_SIZE,
				   .link = &client->link };
	monitor.actions.requests = &monitor.requests;
	int signals = events_open();
	bool loaded = load(&monitor);

	for (unsigned events = 0; loaded && !(events & EVENT_STOP);) {
		if (events & EVENT_RELOAD)
			reload(&monitor);
		if (events & EVENT_DAEMON)
			receive(&monitor);
		int64_t until = work(&monitor, clock_now());

		events = events_wait(signals, monitor.link->fd, until);
	}
	actions_stop(&monitor.actions);
	replace_config(&monitor, NULL);
	requests_reset(&monitor.requests);
	buffer_free(&monitor.bytes);
	events_close(signals);
	return loaded ? DONE : BAD_CONFIG;
}

/* lcdctl monitor: the loop that joins the sources, the screens and the daemon. */
#include "commands/handlers.h"
#include "monitor/actions.h"
#include "monitor/check.h"
#include "monitor/child.h"
#include "monitor/load.h"
#include "monitor/processes.h"
#include "monitor/publisher.h"
#include "monitor/source.h"
#include "util/systemd.h"

/* How long an update waits for readings that are under way, so that they share one frame. */
#define GATHER_FIRST (300 * MILLISECOND)
#define GATHER (20 * MILLISECOND)

struct monitor {
	const char *path;
	struct monitor_config *config;
	struct panel_size size;
	struct sources sources;
	int64_t started, update_by;

	struct loop loop;
	struct requests requests;
	struct publisher publisher; /* started once the daemon has told its size */
	struct actions actions;
	bool disconnect_logged;
};

static void start_publishing(struct monitor *monitor)
{
	publisher_stop(&monitor->publisher);
	warn_of_missing_rows(monitor->config, monitor->size);
	publisher_start(&monitor->publisher, monitor->config, &monitor->requests, monitor->size);
	runs_set_size(&monitor->actions.runs, monitor->size);
	actions_offer(&monitor->actions, monitor->config);
}

static void replace_config(struct monitor *monitor, struct monitor_config *config)
{
	publisher_stop(&monitor->publisher);
	sources_stop(&monitor->sources);
	runs_adopt(&monitor->actions.runs, config);
	if (config && monitor->config)
		carry_dismissals_over(monitor->config, config);
	monitor_config_free(monitor->config);
	monitor->config = config;
	monitor->started = clock_now();
	if (config)
		sources_start(&monitor->sources, config);
}

static void reload(void *owner)
{
	struct monitor *monitor = owner;
	bool was_publishing = monitor->publisher.config;
	struct monitor_config *config = load_config(monitor->path, monitor->size);

	if (!config) {
		log_notice("the config is not reloaded; the screens stay as they are");
		return;
	}
	replace_config(monitor, config);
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
		replace_config(monitor, monitor_config_parse(buffer_text(&monitor->config->bytes),
							     monitor->config->bytes.length, size));
	if (!same || !monitor->publisher.config)
		start_publishing(monitor);
}

static void handle_message(struct monitor *monitor, const cJSON *message)
{
	if (equal(json_string(message, "method"), "panel"))
		requests_add(&monitor->requests, "info", "", NULL);
	else if (reply_subject(message, "info") && json_member(message, "result"))
		set_size(monitor, size_from_info(json_member(message, "result")));
	print_warnings(json_member(message, "result"));
	publisher_receive(&monitor->publisher, message);
	actions_receive(&monitor->actions, monitor->config, message);
}

/* Replies come as batches. Any other line but a notification means that one will never come. */
static void on_message(void *owner, const char *line, cJSON *message)
{
	struct monitor *monitor = owner;

	if (cJSON_IsArray(message)) {
		monitor->requests.unanswered--;
		for (const cJSON *reply = message->child; reply; reply = reply->next)
			handle_message(monitor, reply);
	} else if (json_member(message, "method")) {
		handle_message(monitor, message);
	} else {
		error_set(&monitor->loop.link->error, ERROR_UNREACHABLE, "%s answers %.200s",
			  monitor->loop.link->path, line);
		link_close(monitor->loop.link);
	}
}

static void on_connect(void *owner)
{
	struct monitor *monitor = owner;

	children_set_socket(monitor->loop.link);
	requests_add(&monitor->requests, "subscribe", "",
		     json_parse("{\"events\":[\"panel\",\"screen\"]}"));
	requests_add(&monitor->requests, "info", "", NULL);
}

static void on_disconnect(void *owner)
{
	struct monitor *monitor = owner;

	if (!monitor->disconnect_logged)
		log_notice("waiting for the daemon: %s", monitor->loop.link->error.message);
	monitor->disconnect_logged = true;
	monitor->actions.runs.size = (struct panel_size){ 0 };
	publisher_stop(&monitor->publisher);
	requests_reset(&monitor->requests);
}

/* Nothing is sent while a reply is due, so a slow daemon gets only the newest values. */
static int64_t next_update(const struct monitor *monitor)
{
	return monitor->requests.unanswered ? NEVER : publisher_due(&monitor->publisher);
}

static void update_screens(struct monitor *monitor, int64_t now)
{
	if (now < next_update(monitor)) {
		monitor->update_by = NEVER;
		return;
	}
	if (monitor->update_by == NEVER)
		monitor->update_by = now + GATHER;
	if (now < monitor->started + GATHER_FIRST && sources_longest_wait(&monitor->sources))
		monitor->update_by = monitor->started + GATHER_FIRST;
	else if (now >= monitor->update_by || !sources_are_reading(&monitor->sources)) {
		publisher_update(&monitor->publisher, now);
		monitor->update_by = NEVER;
	}
}

static void send_changes(void *owner)
{
	struct monitor *monitor = owner;

	actions_follow_conditions(monitor->config);
	end_dismissals(monitor->config);
	update_screens(monitor, clock_now());
	monitor->loop.wake_at =
		monitor->update_by == NEVER ? next_update(monitor) : monitor->update_by;
	requests_send(&monitor->requests, monitor->loop.link);
}

static enum status keep_screens(struct client *client)
{
	struct monitor monitor = {
		client->options.config,
		.size = ASSUMED_SIZE,
		.loop = { &client->link, &monitor, .on_reconnect = on_connect,
			  .on_disconnect = on_disconnect, .on_message = on_message,
			  .before_sleep = send_changes },
		.actions = { .runs = { &monitor.requests } },
	};

	handle_signal(SIGHUP, reload, &monitor);
	struct monitor_config *config = load_config(monitor.path, monitor.size);

	if (!config)
		return BAD_CONFIG;
	systemd_notify("READY=1");
	unsetenv("NOTIFY_SOCKET"); /* it is not for the commands */
	if (link_open(&client->link))
		on_connect(&monitor);
	children_set_socket(&client->link);
	replace_config(&monitor, config);
	loop_run(&monitor.loop);
	runs_stop(&monitor.actions.runs);
	replace_config(&monitor, NULL);
	requests_reset(&monitor.requests);
	return DONE;
}

enum status run_monitor(struct client *client)
{
	if (client->options.flags & FLAG_EXAMPLE || client->count)
		return print_example(client);
	handle_signal(SIGTERM, loop_stop, NULL);
	handle_signal(SIGINT, loop_stop, NULL);
	handle_signal(SIGPIPE, NULL, NULL);
	processes_track();
	enum status status =
		client->options.flags & FLAG_CHECK ? check_monitor(client) : keep_screens(client);

	processes_kill_all();
	return status;
}

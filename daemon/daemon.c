#include "daemon.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <sysexits.h>
#include <unistd.h>

#include "base/log.h"
#include "server/lcdproc/lcdproc.h"
#include "server/net/listener.h"
#include "server/net/sockets.h"
#include "server/rpc/server.h"
#include "server/state/state.h"
#include "supervision.h"
#include "util/systemd.h"

struct daemon {
	struct config_source source;
	char socket[SOCKET_PATH_SIZE];
	struct stat socket_file;
	bool activated;

	struct display *display;
	struct state *state;
	struct control *control;
	struct hub hub;
	struct server server;
	struct lcdproc lcdproc;
	struct listener json_listener, lcdproc_listener;
	struct supervision supervision;
	ev_signal terminate, interrupt, hang_up;
};

static const char *state_path(const struct daemon *daemon, struct server_config *server)
{
	if (!*server->state && server->keeps_state && *daemon->socket)
		snprintf(server->state, sizeof server->state, "%s.state", daemon->socket);
	return server->state;
}

static void apply_socket_access(const struct daemon *daemon, const struct server_config *server)
{
	struct error error;

	if (!daemon->activated && !set_socket_access(daemon->socket, &daemon->socket_file,
						     server->group, server->mode, &error))
		log_line(LOG_ERR, "%s", error.message);
}

static int open_socket(struct daemon *daemon, const struct server_config *server)
{
	struct error error;
	int fd = activated_socket(daemon->socket);

	daemon->activated = fd >= 0;
	if (daemon->activated)
		return fd;
	copy_string(daemon->socket, sizeof daemon->socket, server->socket);
	fd = listen_unix(daemon->socket, &daemon->socket_file, &error);
	if (fd < 0)
		log_line(LOG_ERR, "%s", error.message);
	else
		apply_socket_access(daemon, server);
	return fd;
}

static void listen_for_lcdproc(struct daemon *daemon, const struct server_config *server)
{
	listener_stop(&daemon->lcdproc_listener);
	if (!server->lcdproc_size) {
		lcdproc_dismiss_clients(&daemon->lcdproc);
		return;
	}
	struct address_name address = name_address(&server->lcdproc, server->lcdproc_size);
	int fd = listen_tcp(&server->lcdproc, server->lcdproc_size);

	if (fd < 0) {
		log_line(
			LOG_ERR,
			"cannot listen for LCDproc clients on %s: %s; if LCDd has that port, stop it and reload lcdd",
			address.text, strerror(errno));
		return;
	}
	listener_start(&daemon->lcdproc_listener, &daemon->hub, fd, &lcdproc_protocol,
		       &daemon->lcdproc);
	log_line(LOG_INFO, "LCDproc's clients are served on %s", address.text);
}

static void on_hang_up(struct ev_loop *loop, ev_signal *watcher, int events)
{
	struct daemon *daemon = CONTAINER_OF(watcher, struct daemon, hang_up);
	struct config config;

	systemd_notify("RELOADING=1\nMONOTONIC_USEC=%" PRId64, clock_now() / MICROSECOND);
	daemon->source.is_reload = true;
	if (config_load(&config, &daemon->source)) {
		if (!daemon->activated && !equal(daemon->socket, config.server.socket))
			log_line(LOG_WARNING, "the socket stays %s until lcdd is restarted",
				 daemon->socket);
		display_configure(daemon->display, &config);
		control_configure(daemon->control);
		state_set_path(daemon->state, state_path(daemon, &config.server));
		apply_socket_access(daemon, &config.server);
		listen_for_lcdproc(daemon, &config.server);
		log_line(LOG_INFO, "the config is reloaded");
	} else {
		log_line(LOG_ERR, "the old config stays in force");
	}
	systemd_notify("READY=1");
}

static void on_termination(struct ev_loop *loop, ev_signal *watcher, int events)
{
	ev_break(loop, EVBREAK_ALL);
}

static void watch_signals(struct daemon *daemon, struct ev_loop *loop)
{
	ev_signal_init(&daemon->terminate, on_termination, SIGTERM);
	ev_signal_init(&daemon->interrupt, on_termination, SIGINT);
	ev_signal_init(&daemon->hang_up, on_hang_up, SIGHUP);
	ev_signal_start(loop, &daemon->terminate);
	ev_signal_start(loop, &daemon->interrupt);
	ev_signal_start(loop, &daemon->hang_up);
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
}

static void start(struct daemon *daemon, struct ev_loop *loop, struct config *config, int fd)
{
	log_line(LOG_INFO, "lcdd %s serves a %s on %s", LCDD_VERSION, config->model->name,
		 daemon->socket);
	daemon->hub.loop = loop;
	daemon->display = display_start(loop, config);
	daemon->state = state_start(daemon->display, state_path(daemon, &config->server));
	daemon->control = control_start(daemon->display);
	server_init(&daemon->server, daemon->display, daemon->control);
	daemon->server.state_failure = state_failure(daemon->state);
	lcdproc_init(&daemon->lcdproc, daemon->display, daemon->control);
	listener_start(&daemon->json_listener, &daemon->hub, fd, &json_protocol, &daemon->server);
	listen_for_lcdproc(daemon, &config->server);
	supervision_start(&daemon->supervision, daemon->display);
	systemd_notify("READY=1");
}

static void stop(struct daemon *daemon)
{
	systemd_notify("STOPPING=1");
	supervision_stop(&daemon->supervision);
	listener_stop(&daemon->lcdproc_listener);
	hub_close_all(&daemon->hub);
	control_stop(daemon->control);
	state_stop(daemon->state);
	display_stop(daemon->display);
	/* Last, so that no successor starts before the state is saved and the pins are free. */
	if (!daemon->activated)
		remove_socket(daemon->socket, &daemon->socket_file);
	listener_stop(&daemon->json_listener);
}

static int load_and_start(struct daemon *daemon, struct ev_loop *loop, struct config *config)
{
	if (!config_load(config, &daemon->source))
		return EX_CONFIG;
	int fd = open_socket(daemon, &config->server);

	if (fd < 0)
		return EXIT_FAILURE;
	start(daemon, loop, config, fd);
	return EXIT_SUCCESS;
}

static int serve(struct daemon *daemon, struct ev_loop *loop, bool verbose)
{
	/* Not on the stack, whose pages would stay in use. */
	struct config *config = must(malloc(sizeof *config));

	watch_signals(daemon, loop);
	int status = load_and_start(daemon, loop, config);

	free(config);
	if (status != EXIT_SUCCESS)
		return status;
	daemon->server.verbose = verbose;
	ev_run(loop, 0);
	stop(daemon);
	return EXIT_SUCCESS;
}

int daemon_run(const struct config_source *source, bool verbose)
{
	struct daemon *daemon = must(calloc(1, sizeof *daemon));
	struct ev_loop *loop = must(ev_loop_new(EVFLAG_NOENV));

	daemon->source = *source;
	int status = serve(daemon, loop, verbose);

	ev_signal_stop(loop, &daemon->terminate);
	ev_signal_stop(loop, &daemon->interrupt);
	ev_signal_stop(loop, &daemon->hang_up);
	ev_loop_destroy(loop);
	free(daemon);
	return status;
}

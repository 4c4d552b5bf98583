/* The config file, understood; see docs/configuration.md. */
#pragma once

#include <sys/socket.h>
#include <sys/types.h>

#include "address.h"
#include "config/models.h"
#include "hardware/input/settings.h"
#include "hardware/light/output.h"
#include "hardware/panel/panel.h"
#include "scene/font/rom.h"
#include "scene/lighting.h"
#include "util/buffer.h"

enum { MESSAGE_TEXT_SIZE = 1024, STATE_PATH_SIZE = 256 };

struct server_config {
	char socket[SOCKET_PATH_SIZE];
	gid_t group; /* (gid_t)-1 for the daemon's own */
	mode_t mode;
	bool keeps_state;
	char state[STATE_PATH_SIZE]; /* empty for beside the socket */
	struct sockaddr_storage lcdproc;
	socklen_t lcdproc_size; /* 0 if it is off */
};

struct config {
	const struct model *model;
	enum rom rom;
	int slots;		      /* how many custom characters the glass can show */
	const struct bus_config *bus; /* as the file has it, even if the panel is simulated */
	struct panel_settings panel;
	int64_t repair;

	struct output_spec outputs[CHANNELS];
	struct light_profile profile;
	struct backlight backlight;
	double contrast;

	struct input_settings keys;

	char greeting[MESSAGE_TEXT_SIZE], farewell[MESSAGE_TEXT_SIZE];
	bool keep_at_exit;
	int64_t rotate;

	struct server_config server;
};

/* What the command line says. */
struct config_source {
	const char *path;	   /* NULL for no file at all */
	const struct model *model; /* these two win over the file */
	const char *socket;
	bool simulate;
	bool is_reload; /* clients are waiting, so the GPIO chips are not searched for warnings */
};

/* `mistakes` gets a line for each. A config that is valid can still leave warnings there. */
bool config_parse(struct config *config, const struct config_source *source, const char *bytes,
		  size_t count, struct buffer *mistakes);

/* Reads the file, and logs those lines. */
bool config_load(struct config *config, const struct config_source *source);

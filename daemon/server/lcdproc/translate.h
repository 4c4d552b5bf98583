#pragma once

#include "server/lcdproc/model.h"

/* Brings the scene up to date with this screen. Returns when frames or the heartbeat move on. */
int64_t translate_screen(struct client_screen *screen, int64_t now);

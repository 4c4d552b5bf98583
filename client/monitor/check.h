#pragma once

#include "../client.h"

/* lcdctl monitor --check */
enum status check_monitor(struct client *client);

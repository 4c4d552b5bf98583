#pragma once

#include "connection/client.h"

/* lcdctl monitor --check */
enum status check_monitor(struct client *client);

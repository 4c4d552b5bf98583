/*
 * A service's side of systemd's protocols, as sd_notify(3) and sd_listen_fds(3) describe them.
 * Linking libsystemd for these would cost a quarter of the daemon's private memory.
 */
#pragma once

#include <stdint.h>

#include "util/basics.h"

/* Sends lines such as "READY=1". Without systemd it does nothing. */
void systemd_notify(const char *format, ...) PRINTF_LIKE(1, 2);

/* The time within which systemd wants to hear "WATCHDOG=1" again, or 0. */
int64_t systemd_watchdog(void);

/* The first descriptor that was passed by socket activation, or -1. */
int systemd_first_socket(void);

/* The host's I2C buses, and what each is for. */
#pragma once

#include "hardware/host/i2c_device.h"

enum adapter_use {
	ADAPTER_GENERAL,
	ADAPTER_PI_HEADER, /* pins 3 and 5 */
	ADAPTER_DISPLAY,   /* a monitor's DDC lines, where HDCP answers at a backpack's address */
	ADAPTER_SYSTEM,	   /* a mainboard's SMBus, or a Pi's bus for camera, touch screen and HAT */
};

struct adapter {
	int number;
	char path[I2C_PATH_SIZE], name[64];
	enum adapter_use use;
};

/* N for /dev/i2c-N or a link to it; else -1. */
int adapter_number(const char *path);

/* In the order of their numbers. The caller frees the list. */
struct adapter *list_adapters(bool on_pi, size_t *count);

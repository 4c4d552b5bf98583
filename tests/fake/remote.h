/* What tests call, through ctypes, to build the world, to harm it and to look at it. */
#pragma once

#include "fake/glass.h"

/* `pins` has one for each wire. */
void remote_create(const char *root, const int *pins, int expander, int chip, int khz,
		   int light_address);

void remote_label_chip(int chip, const char *label);
void remote_name_line(int pin, const char *name);
void remote_set(const char *knob, int64_t value);

/* A knob, a member of the controllers' tally, or some of the first controller's state. */
int64_t remote_get(const char *name);
int remote_light_register(int index);
const char *remote_objection(void);
void remote_reset_counts(void);

/* power_cycle, reset_expander, reset_light, glitch, scramble SEED, or corrupt INDEX of DDRAM. */
void remote_harm(const char *harm, int number);

void remote_look(int cols, int rows, int split, struct seen_cell *cells);

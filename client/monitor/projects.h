/*
 * The ready projects, which the build embeds from the folder projects. Each is a monitor.conf whose
 * first line is its summary. Lines between "#if CONDITION", "#elif CONDITION", "#else" and "#end"
 * are for some panels only, and these may nest. The conditions are:
 *
 *   20x4        the panel has at least that many columns and rows
 *   sensor      {temp} has something to show
 *   short-name  the host's name leaves room for the time in its row
 */
#pragma once

#include "monitor/config.h"

struct project {
	const char *name, *text;
};

/* The default screens come first. It ends with one that has no name. */
extern const struct project projects[];

/* Appends the file for a panel of that size, without the rows that the panel lacks. */
void project_write(const struct project *project, struct panel_size size, bool has_sensor,
		   struct buffer *out);

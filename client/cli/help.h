#pragma once

#include "commands/commands.h"

void print_usage(void);
void print_command_usage(const struct command *command);

/* For the shells. The arguments are the words so far, and last the one that is being typed. */
void print_completions(struct client *client);

/* What the steps of --setup share. */
#pragma once

#include "tools/draft.h"
#include "tools/setup/system.h"

struct setup {
	const char *path;
	const struct model *model; /* from --model, or NULL */
	struct buffer old_text;
	struct config old; /* as far as it has no mistakes */
	struct system system;
	struct scan scan;

	struct draft draft;
	bool draft_is_old; /* it began as the old config's panel */
	bool uses_pi_header;
	bool tries_no_other; /* --yes has found the panel of the old config */
};

static inline bool names_module(const struct setup *setup)
{
	return setup->model && setup->model->address;
}

/* The result of screen.get. Thousands of widgets take long to print, so that is done in slices. */
#pragma once

#include <cJSON.h>

#include "scene/scene.h"

struct screen_description {
	cJSON *properties; /* NULL unless one is being printed */
	struct widget_list widgets;
	size_t printed; /* how many of them */
	struct buffer text;
};

/* Later changes to the screen do not show in it. */
void description_begin(struct screen_description *description, const struct screen *screen);

/* Returns true when all widgets are printed. */
bool description_continue(struct screen_description *description);

/* The caller frees the result. */
cJSON *description_finish(struct screen_description *description);

void description_discard(struct screen_description *description);

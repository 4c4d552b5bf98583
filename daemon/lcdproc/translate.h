#pragma once

#include "lcdproc/model.h"

/* Makes the page's screen in the scene match it. Returns when frames or the heartbeat move on. */
int64_t translate_page(struct page *page, int64_t now);

/* Serves LCDproc's client protocol, version 0.3, on the same scene as the JSON one. */
#pragma once

#include "server/lcdproc/model.h"

/* Its service is a struct lcdproc. */
extern const struct protocol lcdproc_protocol;

void lcdproc_init(struct lcdproc *service, struct display *display, struct control *control);
void lcdproc_dismiss_clients(struct lcdproc *service);

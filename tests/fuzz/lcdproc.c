/* Any bytes get whole lines, and leave nothing behind once the client has gone. */
#include "server/lcdproc/lcdproc.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct display *display = fuzz_start(size);
	struct control *control = control_start(display);
	struct lcdproc service;

	lcdproc_init(&service, display, control);
	struct buffer replies = fuzz_converse(display, &lcdproc_protocol, &service, data, size);

	if ((replies.length && replies.data[replies.length - 1] != '\n') ||
	    display_scene(display)->screen_count || display_scene(display)->widget_count ||
	    service.widget_count || service.text_bytes)
		abort();
	control_stop(control);
	buffer_free(&replies);
	fuzz_stop(display);
	return 0;
}

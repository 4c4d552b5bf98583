/* Any bytes get whole lines, and leave nothing behind once the client has gone. */
#include "lcdproc/lcdproc.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct display display;
	struct lcdproc service;

	fuzz_start(&display, size);
	lcdproc_init(&service, &display);
	struct buffer replies = fuzz_converse(&display, &lcdproc_protocol, &service, data, size);

	if ((replies.length && replies.data[replies.length - 1] != '\n') ||
	    display.scene.screen_count || service.part_count || service.text_bytes)
		abort();
	buffer_free(&replies);
	fuzz_stop(&display);
	return 0;
}

/* Any bytes get replies that are JSON, and leave a state that is the same once it is restored. */
#include "fuzz.h"
#include "server/rpc/server.h"
#include "server/state/records.h"
#include "util/clock.h"
#include "util/utf8.h"

static void check_replies(char *replies)
{
	while (replies && *replies) {
		const char *line = strsep(&replies, "\n");
		cJSON *json = json_parse(line);

		if (!json || !replies || !utf8_is_valid(line) || strchr(line, '\033'))
			abort();
		cJSON_Delete(json);
	}
}

/* Without the times left, which restoring shortens. */
static char *saved_text(const struct display *display)
{
	struct snapshot *snapshot = snapshot_take(display, &(struct boot){ 0 });
	char *text = NULL;
	size_t length;
	FILE *file = must(open_memstream(&text, &length));

	for (size_t i = 0; i < snapshot->screen_count; i++)
		snapshot->screens[i].expiry = NEVER;
	records_write(file, snapshot);
	fclose(file);
	snapshot_free(snapshot);
	return text;
}

/* On a panel of another model. */
static void check_restoring(const struct display *display, size_t size)
{
	struct display *restored = fuzz_start(size + 1);
	char *before = saved_text(display);
	FILE *file = must(fmemopen(before, strlen(before), "r"));

	if (records_read(file, "state", restored, &(struct boot){ 0 }) != READ_WHOLE)
		abort();
	char *after = saved_text(restored);

	if (!equal(before, after))
		abort();
	fclose(file);
	free(before);
	free(after);
	fuzz_stop(restored);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct display *display = fuzz_start(size);
	struct control *control = control_start(display);
	struct server server;

	server_init(&server, display, control);
	struct buffer replies = fuzz_converse(display, &json_protocol, &server, data, size);

	control_stop(control);
	check_replies(replies.data);
	check_restoring(display, size);
	buffer_free(&replies);
	fuzz_stop(display);
	return 0;
}

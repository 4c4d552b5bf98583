/* Any bytes get replies that are JSON, and leave a state that can be saved and restored. */
#include "fuzz.h"
#include "server/server.h"
#include "state/records.h"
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

static void check_restoring(const struct display *display, size_t size)
{
	FILE *file = must(tmpfile());
	struct display restored;
	struct error error;

	records_write(file, display);
	if (fseek(file, 0, SEEK_SET))
		abort();
	fuzz_start(&restored, size + 1);
	if (!records_read(file, &restored, &error) ||
	    restored.font.glyph_count != display->font.glyph_count)
		abort();
	fuzz_stop(&restored);
	fclose(file);
}

static void ignore_change(struct server *server)
{
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct display display;
	struct server server;

	fuzz_start(&display, size);
	server_init(&server, &display, ignore_change);
	struct buffer replies = fuzz_converse(&display, &json_protocol, &server, data, size);

	check_replies(replies.data);
	check_restoring(&display, size);
	buffer_free(&replies);
	fuzz_stop(&display);
	return 0;
}

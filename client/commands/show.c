#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "commands/handlers.h"
#include "picture/picture.h"

static enum status print_picture(struct client *client)
{
	cJSON *frame = client->result;
	struct tty tty = tty_of_stdout();
	struct buffer out = { 0 };
	struct picture picture;

	client->result = NULL;
	enum status status = call(client, "rom.get", NULL);

	picture_init(&picture, frame, client->result);
	/* Printed once, it may scroll; and in a file, a wide panel may be wider than 80 columns. */
	tty.rows = INT_MAX;
	if (!isatty(STDOUT_FILENO))
		tty.cols = MAX(tty.cols, picture_width(&picture) / 2 + 8);
	if (client->options.flags & FLAG_SVG)
		picture_to_svg(&picture, &out);
	else
		picture_to_terminal(&picture, tty, &out);
	if (status == DONE)
		fputs(out.data, stdout);
	buffer_free(&out);
	cJSON_Delete(frame);
	return status;
}

static void print_lines(const cJSON *frame)
{
	const cJSON *line;

	cJSON_ArrayForEach(line, json_member(frame, "lines"))
		puts(cJSON_IsString(line) ? line->valuestring : "");
}

enum status run_show(struct client *client)
{
	if (client->options.flags & FLAG_JSON || !(client->options.flags & (FLAG_DOTS | FLAG_SVG)))
		return query(client, "frame.get", NULL, print_lines);
	return try_call(client, "frame.get", NULL) ? print_picture(client) : report(client);
}

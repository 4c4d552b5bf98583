#include "input/input.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

void input_read(struct input *input)
{
	char bytes[4096];
	ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);

	if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
		poll(&(struct pollfd){ STDIN_FILENO, POLLIN }, 1, -1);
		return;
	}
	input->ended = count <= 0;
	input->error = count < 0 ? errno : 0;
	if (input->keeps_bytes)
		buffer_append(&input->text, bytes, (size_t)MAX(count, 0));
	else
		decoder_feed(&input->decoder, bytes, (size_t)MAX(count, 0), &input->converter.held);
	converter_run(&input->converter, input->ended, &input->text);
	if (input->ended)
		converter_free(&input->converter);
}

enum status input_close(struct input *input, enum status status)
{
	converter_free(&input->converter);
	buffer_free(&input->text);
	if (status == DONE && input->error)
		return complain(WRONG_USAGE, "cannot read the input: %s", strerror(input->error));
	return status;
}

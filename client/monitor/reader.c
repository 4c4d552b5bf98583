#include "monitor/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "cli/messages.h"
#include "connection/loop.h"
#include "util/utf8.h"

enum { STACK_SIZE = 256 * 1024 };

/* Which file a pattern stands for. It outlasts reloads, during which a sensor may be away. */
struct choice {
	struct choice *next;
	char *pattern, *path;
	size_t matches; /* the most that the pattern has had at once */
};

static struct choice *choices;
static pthread_mutex_t choices_lock = PTHREAD_MUTEX_INITIALIZER;

/* It has copies of what it needs, since its thread may outlast the config. */
struct reader {
	atomic_int users; /* the owner, and the thread while there is one */
	const struct builtin *builtin;
	char *argument; /* or the file's pattern */
	bool whole_file;
	size_t limit;
	int64_t timeout;
	ev_async *done;
	struct reading result;
};

struct reader *reader_new(const struct value *value, ev_async *done)
{
	struct reader *reader = must(calloc(1, sizeof *reader));
	const char *colon = strchr(value->name, ':');

	atomic_init(&reader->users, 1);
	reader->done = done;
	reader->builtin = value->builtin;
	reader->argument = must(strdup(value->file ? value->file : colon ? colon + 1 : ""));
	reader->whole_file = value_needs_whole_output(value);
	reader->limit = value_output_limit(value);
	reader->timeout = value->timeout;
	reader->result.sample = (struct sample){ reader->argument, "" };
	return reader;
}

void reader_free(struct reader *reader)
{
	if (!reader || atomic_fetch_sub(&reader->users, 1) > 1)
		return;
	close_bus(&reader->result.sample);
	buffer_free(&reader->result.output);
	free(reader->argument);
	free(reader);
}

/* Gives up at the timeout on a FIFO or a serial port that stays silent. Fails with errno set. */
static bool read_output(struct reader *reader, int fd)
{
	int64_t deadline = reader->result.sample.now + reader->timeout;
	struct buffer *output = &reader->result.output;
	struct decoder decoder = { 0 };
	/* A serial port has no end. */
	bool is_whole = reader->whole_file && !isatty(fd);
	char bytes[4096];

	for (size_t total = 0; total < 2 * reader->limit && output->length < reader->limit;) {
		struct timespec left = to_timespec(MAX(deadline - clock_now(), 0));

		errno = ETIMEDOUT;
		if (ppoll(&(struct pollfd){ fd, POLLIN }, 1, &left, NULL) <= 0)
			return false;
		ssize_t count = read(fd, bytes, sizeof bytes);

		if (count < 0)
			return false;
		decoder_feed(&decoder, bytes, (size_t)count, output);
		if (!count || (!is_whole && strchr(buffer_text(output), '\n')))
			break;
		total += (size_t)count;
	}
	return true;
}

static struct choice *choice_for(const char *pattern)
{
	for (struct choice *choice = choices; choice; choice = choice->next)
		if (equal(choice->pattern, pattern))
			return choice;
	struct choice *choice = must(malloc(sizeof *choice));

	*choice = (struct choice){ choices, must(strdup(pattern)), must(strdup(pattern)) };
	return choices = choice;
}

/* Once a pattern has matched several files, another one would be another sensor. */
static void choose_match(const char *pattern, char path[PATH_MAX])
{
	glob_t found = { 0 };

	glob(pattern, 0, NULL, &found);
	pthread_mutex_lock(&choices_lock);
	struct choice *choice = choice_for(pattern);
	bool stays = choice->matches > 1;

	for (size_t i = 0; i < found.gl_pathc; i++)
		stays |= equal(found.gl_pathv[i], choice->path);
	if (!stays) {
		free(choice->path);
		choice->path = must(strdup(found.gl_pathc ? found.gl_pathv[0] : pattern));
	}
	copy_string(path, PATH_MAX, choice->path);
	bool has_more = found.gl_pathc > choice->matches;

	choice->matches = MAX(choice->matches, found.gl_pathc);
	pthread_mutex_unlock(&choices_lock);
	for (size_t i = 0; has_more && i < found.gl_pathc; i++)
		if (!equal(found.gl_pathv[i], path))
			log_warning("%s also matches %s, but only %s is read; name one in full",
				    pattern, found.gl_pathv[i], path);
	globfree(&found);
}

static bool read_file(struct reader *reader, struct error *error)
{
	char path[PATH_MAX];

	choose_match(reader->argument, path);
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);

	buffer_clear(&reader->result.output);
	bool done = (fd >= 0 && read_output(reader, fd)) ||
		    refuse(error, "cannot read %s: %s", path, strerror(errno));

	if (fd >= 0)
		close(fd);
	return done;
}

static void read_source(struct reader *reader)
{
	struct reading *result = &reader->result;

	result->sample.number = NAN;
	result->sample.incomplete = false;
	result->failed = reader->builtin ? !reader->builtin->read(&result->sample, &result->error)
					 : !read_file(reader, &result->error);
}

static void *run_thread(void *argument)
{
	struct reader *reader = argument;
	ev_async *done = reader->done;

	read_source(reader);
	reader_free(reader);
	ev_async_send(main_loop(), done);
	return NULL;
}

static void start_thread(struct reader *reader)
{
	pthread_attr_t attributes;
	pthread_t thread;

	pthread_attr_init(&attributes);
	pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	reader->users++;
	int cause = pthread_create(&thread, &attributes, run_thread, reader);

	pthread_attr_destroy(&attributes);
	if (!cause)
		return;
	reader->users--;
	reader->result.failed = true;
	error_set(&reader->result.error, ERROR_LIMIT, "cannot start a thread: %s", strerror(cause));
}

void reader_start(struct reader *reader, int64_t now)
{
	reader->result.sample.now = now;
	if (reader->builtin && !reader->builtin->may_block)
		read_source(reader);
	else
		start_thread(reader);
}

const struct reading *reader_result(const struct reader *reader)
{
	return reader->users > 1 ? NULL : &reader->result;
}

#include "framer.h"
#include "suites.h"

static void note(struct buffer *log, const struct framer *framer, enum framer_event event,
		 const struct error *error)
{
	if (event == FRAMER_MESSAGE)
		buffer_printf(log, "<%s>", framer->message.data);
	else if (event == FRAMER_ERROR)
		buffer_printf(log, "!%d", error->code);
}

/* With a seed, the stream arrives in random pieces. */
static struct buffer events_of(const char *stream, size_t length, unsigned *seed)
{
	const char *end = stream + length;
	struct framer framer = { 0 };
	struct buffer log = { 0 };
	struct error error;

	while (stream < end) {
		ptrdiff_t size = seed ? 1 + rand_r(seed) % 7 : end - stream;
		const char *piece_end = stream + MIN(size, end - stream);

		while (stream < piece_end)
			note(&log, &framer, framer_feed(&framer, &stream, piece_end, &error),
			     &error);
	}
	note(&log, &framer, framer_finish(&framer, &error), &error);
	framer_free(&framer);
	return log;
}

static void expect_events(const char *stream, size_t length, const char *wanted)
{
	struct buffer log = events_of(stream, length, NULL);

	ck_assert_str_eq(buffer_text(&log), wanted);
	buffer_free(&log);
}

static const char *const streams[][2] = {
	{ "{}\n[1]\r\n", "<{}><[1]>" },
	{ "{\"a\":1}{\"b\":[true,null,-1.5e3]}", "<{\"a\":1}><{\"b\":[true,null,-1.5e3]}>" },
	{ "\xef\xbb\xbf\n  {\n  \"a\": {\n  }\n}\n", "<{\n  \"a\": {\n  }\n}>" },
	{ "{\"a\":\"}\\\"{\"}", "<{\"a\":\"}\\\"{\"}>" },
	{ "{\"a\":\"21\xb0 \x80\"}", "<{\"a\":\"21° €\"}>" },
	{ "{\"a\\u0000b\":1}", "<{\"a\\u0000b\":1}>" },
	{ "[\n{},\n{}\n]\n", "<[\n{},\n{}\n]>" },
	{ "hello\n{}", "<hello\n><{}>" },
	{ "{\"a\":\"open\n{}\n", "!-32700<{}>" },
	{ "{\"a\":1\n{}\n", "!-32700<{}>" },
	{ "{\"a\":1\n  {}\n", "!-32700<{}>" },
	{ "{\"a\":1\n[{}]\n", "!-32700<[{}]>" },
	{ "{\"a\":\n{}\n", "!-32700<{}>" },
	{ "[{}\n{}\n", "!-32700<{}>" },
	{ "{\"a\":1] {}\n{}\n", "!-32700<{}>" },
	{ "{\"a\":tru}\n{}", "!-32700<{}>" },
	{ "{\"a\":1,}\n{}", "!-32700<{}>" },
	{ "{\"a\":\"\\uZZZZ\"}\n{}", "!-32700<{}>" },
	{ "{\"a\":\"two\nlines\"}\n{}", "!-32700<{}>" },
	{ "{\n  a: [\n    {\n      \"b\": 1\n    }\n  ]\n}\n{}", "!-32700<{}>" },
	{ "{\"a\":\nhello\nworld\n", "!-32700<world\n>" },
	{ "{\"a\":1", "!-32700" },
	{ "[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]", "<[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]>" },
	{ "[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]\n{}", "!2<{}>" },
};

START_TEST(streams_give_their_messages)
{
	expect_events(streams[_i][0], strlen(streams[_i][0]), streams[_i][1]);
}
END_TEST

START_TEST(the_size_limit_is_exact)
{
	struct buffer stream = { 0 }, wanted = { 0 };

	buffer_add(&stream, "[\"");
	buffer_repeat(&stream, 'x', LIMIT_MESSAGE - 4 + _i);
	buffer_add(&stream, "\"]");
	buffer_printf(&wanted, _i ? "%.0s!2<{}>" : "<%s><{}>", stream.data);
	buffer_add(&stream, "\n{}");
	struct buffer log = events_of(stream.data, stream.length, NULL);

	ck_assert(equal(buffer_text(&log), buffer_text(&wanted)));
	buffer_free(&log);
	buffer_free(&stream);
	buffer_free(&wanted);
}
END_TEST

START_TEST(any_split_gives_the_same_messages)
{
	unsigned seed = seed_for(_i);
	struct buffer stream = { 0 };

	for (int i = 0; i < 30; i++)
		buffer_add(&stream, streams[(size_t)rand_r(&seed) % COUNT(streams)][0]);
	for (int i = 0; i < 5; i++)
		stream.data[(size_t)rand_r(&seed) % stream.length] = (char)rand_r(&seed);
	struct buffer whole = events_of(stream.data, stream.length, NULL);
	struct buffer split = events_of(stream.data, stream.length, &seed);

	ck_assert_uint_gt(whole.length, 0);
	ck_assert_str_eq(buffer_text(&split), buffer_text(&whole));
	buffer_free(&whole);
	buffer_free(&split);
	buffer_free(&stream);
}
END_TEST

SUITE(framer)
{
	Suite *suite;
	TCase *tests = new_suite("framer", &suite);

	add_table_test(tests, streams_give_their_messages, streams);
	tcase_add_loop_test(tests, the_size_limit_is_exact, 0, 2);
	tcase_add_loop_test(tests, any_split_gives_the_same_messages, 0, 40);
	return suite;
}

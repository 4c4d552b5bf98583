#include "tools/dialogue.h"

#include <ctype.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "util/parse.h"

/* The width leaves room for an answer in 80 columns. */
enum { WIDTH = 75 };

static bool assumes_yes;
static volatile sig_atomic_t cancelled;
static int empty_input;

static void cancel(int number)
{
	cancelled = true;
	/* A read that is just about to begin would otherwise wait for a key. */
	dup2(empty_input, STDIN_FILENO);
}

void dialogue_start(bool assume_yes)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	/* Without SA_RESTART, so that a signal ends the wait for an answer. */
	const struct sigaction action = { .sa_handler = cancel };

	assumes_yes = assume_yes;
	empty_input = open("/dev/null", O_RDONLY | O_CLOEXEC);
	for (size_t i = 0; i < COUNT(signals); i++)
		sigaction(signals[i], &action, NULL);
	setvbuf(stdout, NULL, _IOLBF, 0);
}

bool dialogue_assumes_yes(void)
{
	return assumes_yes;
}

bool dialogue_is_cancelled(void)
{
	return cancelled;
}

static void wrap(char *text)
{
	char *line = text, *blank = NULL;

	for (char *at = text; *at; at++) {
		if (*at == ' ')
			blank = at;
		if (at - line >= WIDTH && blank) {
			*blank = '\n';
			line = blank + 1;
			blank = NULL;
		}
	}
}

bool print_paragraph(FILE *stream, struct text paragraph)
{
	if (*paragraph.text != ' ' && *paragraph.text != '#')
		wrap(paragraph.text);
	fprintf(stream, "%s\n", paragraph.text);
	return false;
}

void say_lines(const char *indent, const char *lines)
{
	for (const char *end; (end = strchr(lines, '\n')); lines = end + 1)
		say("%s%.*s", indent, (int)(end - lines), lines);
}

void say_blank_line(void)
{
	putchar('\n');
}

/* Gives the line without the blanks around it. */
static bool read_answer(char answer[ANSWER_SIZE])
{
	size_t length = 0;
	int byte = EOF;

	fflush(stdout);
	while (!cancelled && (byte = getchar()) != EOF && byte != '\n')
		if (length < ANSWER_SIZE - 1 && (length || !isspace(byte)))
			answer[length++] = (char)byte;
	while (length && isspace((unsigned char)answer[length - 1]))
		length--;
	answer[length] = '\0';
	if (byte == EOF && !length)
		cancelled = true;
	if (cancelled || !isatty(STDIN_FILENO))
		say_blank_line();
	return !cancelled;
}

bool agree(const char *question)
{
	static const char *const words[] = { "n", "no", "y", "yes", "", NULL };
	struct text prompt = text_of("%s [Y/n]", question);
	char answer[ANSWER_SIZE];

	wrap(prompt.text);
	while (!assumes_yes && !cancelled) {
		printf("%s ", prompt.text);
		if (!read_answer(answer))
			break;
		int word = parse_word(answer, words);

		if (word >= 0)
			return *words[word] != 'n';
		say("Please answer y or n.");
	}
	return !cancelled;
}

bool ask(const char *question, char answer[ANSWER_SIZE])
{
	char typed[ANSWER_SIZE] = "";

	while (!cancelled) {
		printf("%s ", question);
		if (*answer)
			printf("[%s] ", answer);
		if (read_answer(typed) && *typed)
			copy_string(answer, ANSWER_SIZE, typed);
		if (*answer)
			break;
	}
	return !cancelled;
}

int choose(const char *question, const char *choices)
{
	int count = 0, chosen;

	if (cancelled || !*choices)
		return NO_CHOICE;
	say("%s", question);
	for (const char *end; (end = strchr(choices, '\n')); choices = end + 1)
		say("  %d) %.*s", ++count, (int)(end - choices), choices);
	for (char answer[ANSWER_SIZE] = ""; ask("Its number:", answer); *answer = '\0') {
		answer[strcspn(answer, ").")] = '\0';
		if (parse_integer(answer, 1, count, &chosen))
			return chosen - 1;
		say("Please type a number from 1 to %d, or press Ctrl-C to leave.", count);
	}
	return NO_CHOICE;
}

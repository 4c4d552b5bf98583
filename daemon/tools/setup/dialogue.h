/*
 * What --setup says and asks. Once the input has ended or a signal has come, the dialogue is
 * cancelled: every question then fails at once, so that nothing more is changed.
 */
#pragma once

#include "util/basics.h"

enum { ANSWER_SIZE = 64, NO_CHOICE = -1 };

/* With `assume_yes`, only agree() may be used. */
void dialogue_start(bool assume_yes);
bool dialogue_assumes_yes(void);
bool dialogue_is_cancelled(void);

/* Prints a paragraph, wrapped unless it begins with a blank. */
void say(const char *format, ...) PRINTF_LIKE(1, 2);
void say_lines(const char *lines);
void say_blank_line(void);

/* The same on standard error. It is false, for `return complain(...)`. */
bool complain(const char *format, ...) PRINTF_LIKE(1, 2);

/* A question for yes or no. Enter alone is yes. */
bool agree(const char *format, ...) PRINTF_LIKE(1, 2);

/* Enter alone keeps what `answer` holds, unless that is nothing. */
bool ask(const char *question, char answer[ANSWER_SIZE]);

/* `choices` has a line for each. Returns the index of the chosen one. */
int choose(const char *question, const char *choices);

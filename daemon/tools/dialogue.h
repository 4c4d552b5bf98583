/*
 * What the tools say and ask. Once the input has ended or a signal has come, the dialogue is
 * cancelled: every question then fails at once, so that nothing more is changed.
 */
#pragma once

#include <stdio.h>

#include "base/text.h"

enum { ANSWER_SIZE = 64, NO_CHOICE = -1 };

/* With `assume_yes`, only agree() may be used. */
void dialogue_start(bool assume_yes);
bool dialogue_assumes_yes(void);
bool dialogue_is_cancelled(void);

/* Wraps it, unless it begins with a blank or #. It is false, for `return say_failure(...)`. */
bool print_paragraph(FILE *stream, struct text paragraph);
#define say(...) print_paragraph(stdout, text_of(__VA_ARGS__))
#define say_failure(...) print_paragraph(stderr, text_of(__VA_ARGS__))

void say_lines(const char *indent, const char *lines);
void say_blank_line(void);

/* A question for yes or no. Enter alone is yes. */
bool agree(const char *question);

/* Enter alone keeps what `answer` holds, unless that is nothing. */
bool ask(const char *question, char answer[ANSWER_SIZE]);

/* `choices` has a line for each. Returns the index of the chosen one. */
int choose(const char *question, const char *choices);

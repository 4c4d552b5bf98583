/* lcdctl test */
#include <stdio.h>
#include <unistd.h>

#include "handlers.h"
#include "stage.h"
#include "util/utf8.h"

/* Fills each row with the characters of `cycle`, after its number if `numbered`. */
static void fill(struct stage *stage, const char *cycle, bool numbered)
{
	for (int row = 1; row <= stage->rows; row++) {
		struct buffer line = { 0 };
		const char *rest = cycle;

		for (int col = 0; col < stage->cols; col++) {
			uint32_t character = utf8_next(&rest);

			if (numbered && col == 0)
				character = (uint32_t)('A' + row - 1);
			utf8_append(&line, numbered && col == stage->cols - 1 ? '<' : character);
			rest = *rest ? rest : cycle;
		}
		stage_call(stage, "write", "'row':%d,'text':'%s'", row, buffer_text(&line));
		buffer_free(&line);
	}
}

static void explain(struct stage *stage, const char *explanation)
{
	bool asks = isatty(STDIN_FILENO) && !options_given(&stage->client->options, P_DURATION);

	stage_hold(stage, 0);
	if (stage->status != DONE)
		return;
	printf("%s\n%s", explanation, asks ? "  Press Enter to go on. " : "");
	fflush(stdout);
	for (int key = 0; asks && key != '\n' && key != EOF;)
		key = getchar();
	stage_hold(stage, !asks);
}

enum status run_test(struct client *client)
{
	struct stage stage = stage_open(client, "test", 1.5);

	stage_reset(&stage, "white");
	fill(&stage, "█ ", false);
	explain(&stage,
		"Contrast: every other cell is a solid block.\n"
		"  All dark, or nothing at all: turn the potentiometer on Vo.\n"
		"  One row of blocks only: the panel hears nothing; check RS, E, R/W and ground.");
	fill(&stage, "U*", false);
	explain(&stage,
		"Wiring: every row reads U*U*U*, which moves each data line both ways.\n"
		"  Other characters: data lines are swapped or loose, or the board is another.");
	fill(&stage, "1234567890", true);
	explain(&stage,
		"Size: the rows begin with A, B, ... from the top, count on from 2, and end with <.\n"
		"  Rows missing, shifted or out of order: correct model. Half a row: try 16x1-linear or 16x1.");
	stage_reset(&stage, "white");
	stage_call(&stage, "write", "'text':'\\uf05c \\uf0e0 \\uf092'");
	explain(&stage, "ROM: the characters tell what to set as rom.\n"
			"  ¥ α    a00         \\ à Γ  a02         ¥ α É  ws0010-western1\n"
			"  ¢ Д    cyrillic    \\ β Æ  st7066-0b   ¢ Д â  ws0010-russian\n"
			"  ¥ á Æ  st7032");
	return stage.status;
}

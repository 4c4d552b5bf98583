/* lcdctl test */
#include <stdio.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "commands/bound_screen.h"
#include "commands/handlers.h"
#include "util/small_file.h"
#include "util/utf8.h"

/* Fills each row with the characters of `cycle`, after its number if `numbered`. */
static void fill(struct bound_screen *screen, const char *cycle, bool numbered)
{
	for (int row = 1; row <= screen->rows; row++) {
		struct buffer line = { 0 };
		const char *rest = cycle;

		for (int col = 0; col < screen->cols; col++) {
			uint32_t character = utf8_next(&rest);

			if (numbered && col == 0)
				character = (uint32_t)('A' + row - 1);
			utf8_append(&line, numbered && col == screen->cols - 1 ? '<' : character);
			rest = *rest ? rest : cycle;
		}
		SCREEN_CALL(screen, "write", { P_ROW, .number = row },
			    { P_TEXT, buffer_text(&line) });
		buffer_free(&line);
	}
}

static void explain(struct bound_screen *screen, const char *explanation)
{
	bool asks = isatty(STDIN_FILENO) && !options_given(&screen->client->options, P_DURATION);

	screen_hold(screen, 0);
	if (screen->status != DONE)
		return;
	printf("%s\n%s", explanation, asks ? "  Press Enter to go on. " : "");
	fflush(stdout);
	for (int key = 0; asks && key != '\n' && key != EOF;)
		key = getchar();
	screen_hold(screen, !asks);
}

/* People paste this in public, so it has no host name, address or path. */
static void print_report(const cJSON *info)
{
	struct utsname system = { 0 };
	char board[100];

	uname(&system);
	read_small_file(board, sizeof board, NULL, "/proc/device-tree/model");
	puts("\nWorking or not, please complete this and paste it into lcdd's issue tracker:\n");
	print_panel_summary(info);
	printf("Board: %s\nKernel: Linux %s, %s\n", board, system.release, system.machine);
	puts("Printed on the panel and its backpack:\n"
	     "Supply (3.3 or 5 V), and level shifter:\n"
	     "Patterns that looked wrong, and how:\n"
	     "The characters of the last pattern:");
}

enum status run_test(struct client *client)
{
	struct bound_screen screen = screen_open(client, "test", 1.5);

	screen_reset(&screen, "white");
	fill(&screen, "█ ", false);
	explain(&screen,
		"Contrast: every other cell is a solid block.\n"
		"  All dark, or nothing at all: turn the potentiometer on Vo.\n"
		"  One row of blocks only: the panel hears nothing; check RS, E, R/W and ground.");
	fill(&screen, "U*", false);
	explain(&screen,
		"Wiring: every row reads U*U*U*, which moves each data line both ways.\n"
		"  Other characters: data lines are swapped or loose, or [i2c] board is wrong.");
	fill(&screen, "1234567890", true);
	explain(&screen,
		"Size: the rows begin with A, B and so on, count on from 2, and end with <.\n"
		"  Rows missing, shifted or out of order: correct [panel] model.\n"
		"  Half of a single row: try the other of 16x1 and 16x1-linear.");
	screen_reset(&screen, "white");
	SCREEN_CALL(&screen, "write", { P_TEXT, "\uf05c \uf0e0 \uf092" });
	explain(&screen, "ROM: the characters tell what to set as [panel] rom.\n"
			 "  ¥ α    a00         \\ à Γ  a02         ¥ α É  ws0010-western1\n"
			 "  ¢ Д    cyrillic    \\ β Æ  st7066-0b   ¢ Д â  ws0010-russian\n"
			 "  ¥ á Æ  st7032      Ö ↓    us2066-a");
	if (screen.status != UNREACHABLE && try_call(client, "info", NULL))
		print_report(client->result);
	return screen.status;
}

#include "handlers.h"
#include "stage.h"

enum { STEPS = 20 };

/* Two lines in the middle of the panel; on one row, only the first. */
static void caption(struct stage *stage, const char *first, const char *second)
{
	int row = (stage->rows + 1) / 2;

	stage_call(stage, "write", "'row':%d,'text':'%s','align':'center'", row, first);
	if (stage->rows > 1)
		stage_call(stage, "write", "'row':%d,'text':'%s','align':'center'", row + 1,
			   second);
}

static bool is_wide(const struct stage *stage)
{
	return stage->cols >= 16;
}

static void greet(struct stage *stage)
{
	stage_reset(stage, "#b4dc3c");
	caption(stage, "♥ lcdd ♥", is_wide(stage) ? "says hello" : "hello");
	stage_hold(stage, 0.6);
}

static void speak(struct stage *stage)
{
	static const char *const phrases[][4] = {
		{ "Grüße aus Köln", "21,5°C · 3,20 €", "Grüße", "21,5°C" },
		{ "Dzień dobry", "Příliš žlutý kůň", "Żółć", "Příliš" },
		{ "Привет!", "Γειά σου!", "Привет!", "Γειά!" },
	};
	int first = is_wide(stage) ? 0 : 2;

	stage_reset(stage, "white");
	for (size_t i = 0; i < COUNT(phrases); i++) {
		caption(stage, phrases[i][first], phrases[i][first + 1]);
		stage_hold(stage, 0.4);
	}
}

static void play(struct stage *stage)
{
	int clock_width = is_wide(stage) ? 5 : 0;

	stage_reset(stage, "#50c8ff");
	stage_call(stage, "write", "'text':'▶'");
	stage_call(
		stage, "widget.set",
		"'widget':'title','type':'text','col':3,'pause':0.8,'text':'Prélude à l’après-midi d’un faune'");
	if (stage->rows > 2)
		stage_call(stage, "write", "'row':2,'text':'♪ Claude Debussy'");
	for (int step = 0; step <= STEPS; step++) {
		if (stage->rows > 1)
			stage_call(
				stage, "widget.set",
				"'widget':'bar','type':'bar','row':%d,'width':%d,'max':%d,'value':%d",
				stage->rows, stage->cols - clock_width, STEPS, step);
		if (stage->rows > 1 && clock_width)
			stage_call(stage, "write", "'row':%d,'align':'right','text':'%d:%02d'",
				   stage->rows, step * 29 / 60, step * 29 % 60);
		stage_hold(stage, 1.4 / STEPS);
	}
}

static void plot(struct stage *stage)
{
	static const int loads[] = { 12, 18, 15, 34, 61, 83, 95, 78, 86,
				     64, 41, 47, 29, 20, 38, 55, 26 };
	int top = MIN(stage->rows, 2);

	stage_reset(stage, "#ffb428");
	for (int step = -stage->cols; step < STEPS; step++) {
		int load = loads[(size_t)(step + MAX_COLS) % COUNT(loads)];

		stage_call(stage, "write", "'text':'%s %d%%'", is_wide(stage) ? "CPU load" : "CPU",
			   load);
		stage_call(
			stage, "widget.set",
			"'widget':'load','type':'graph','row':%d,'height':%d,'min':0,'max':100,'value':%d",
			top, stage->rows - top + 1, load);
		if (step >= 0)
			stage_hold(stage, 1.2 / STEPS);
	}
}

static void tell_time(struct stage *stage)
{
	stage_reset(stage, "#78f0b4");
	stage_call(stage, "widget.set", "'widget':'time','type':'clock','align':'center','big':%s",
		   stage->rows > 1 ? "true" : "false");
	stage_hold(stage, 0.8);
}

static void alarm_and_leave(struct stage *stage)
{
	stage_reset(stage, "#ff5a46");
	caption(stage, is_wide(stage) ? "🔔 Door open" : "🔔 Door",
		is_wide(stage) ? "alerts go first" : "open");
	stage_hold(stage, 0.6);
	stage_reset(stage, "#b4dc3c");
	caption(stage, is_wide(stage) ? "Your turn:" : "Try",
		is_wide(stage) ? "lcdctl write Hi" : "lcdctl");
	stage_hold(stage, 0.6);
}

enum status run_demo(struct client *client)
{
	struct stage stage = stage_open(client, "demo", 5);

	greet(&stage);
	speak(&stage);
	play(&stage);
	plot(&stage);
	tell_time(&stage);
	alarm_and_leave(&stage);
	return stage.status;
}

#include "hardware/input/keypad.h"

#include "base/worker.h"
#include "hardware/bus/expander.h"
#include "hardware/host/gpio_lines.h"
#include "util/clock.h"

/* For what has no interrupt. A quick turn of a knob is a transition every 2.5 ms. */
#define KNOB_POLL MILLISECOND
#define BUTTON_POLL (10 * MILLISECOND)
#define PLATE_POLL (20 * MILLISECOND)

enum { MOST_PENDING = 2 * GPIO_EDGES_PER_READ * INPUT_KEYS };

const enum input_key plate_keys[PLATE_BUTTONS] = { INPUT_ENTER, INPUT_RIGHT, INPUT_DOWN, INPUT_UP,
						   INPUT_LEFT };

/* A line or the plate. While it is not open, `due` is the next try, and else the next poll. */
struct source {
	int64_t due;
	struct retry retry;
	struct error error;
	bool is_open;
};

struct line {
	struct source source;
	struct gpio_lines *input;
	struct button button;
};

struct keypad {
	struct input_settings settings;
	struct key_sink *sink;
	struct line lines[INPUT_KEYS];
	struct knob knob;

	struct source plate;
	struct i2c_device plate_device;
	uint8_t plate_levels; /* a button that is pressed is low */

	size_t pending_count;
	struct pending_edge {
		struct gpio_edge edge;
		enum input_key key;
	} pending[MOST_PENDING]; /* the oldest first */
};

unsigned input_own_keys(const struct input_settings *settings)
{
	unsigned keys = 0;

	for (int key = 0; key < INPUT_KEYS; key++)
		keys |= *settings->lines[key] ? BIT(key) : 0;
	for (int bit = 0; bit < PLATE_BUTTONS; bit++)
		keys |= settings->plate_buttons & BIT(bit) ? BIT(plate_keys[bit]) : 0;
	return keys;
}

struct keypad *keypad_new(const struct input_settings *settings, struct key_sink *sink)
{
	struct keypad *keypad = must(calloc(1, sizeof *keypad));

	keypad->settings = *settings;
	keypad->sink = sink;
	keypad->knob.steps = settings->knob_steps;
	for (int key = 0; key < INPUT_KEYS; key++) {
		keypad->lines[key].source.due = *settings->lines[key] ? 0 : NEVER;
		keypad->lines[key].button = (struct button){ key, settings->debounce };
	}
	keypad->plate.due = settings->plate_buttons ? 0 : NEVER;
	keypad->plate_levels = settings->plate_buttons;
	return keypad;
}

static void close_line(struct keypad *keypad, enum input_key key)
{
	struct line *line = &keypad->lines[key];

	gpio_lines_close(line->input);
	line->input = NULL;
	if (line->button.pressed)
		keypad->sink->change(keypad->sink, key, KEY_LOST, clock_now());
	line->button.closed = line->button.pressed = false;
}

/* The plate is polled more slowly than a button bounces, so each change counts. */
static void set_plate_levels(struct keypad *keypad, uint8_t levels, enum key_change rise)
{
	uint8_t changed = (levels ^ keypad->plate_levels) & keypad->settings.plate_buttons;

	for (int bit = 0; bit < PLATE_BUTTONS; bit++)
		if (changed & BIT(bit))
			keypad->sink->change(keypad->sink, plate_keys[bit],
					     levels & BIT(bit) ? rise : KEY_PRESSED, clock_now());
	keypad->plate_levels = levels;
}

static void close_plate(struct keypad *keypad)
{
	if (keypad->plate.is_open)
		i2c_close(&keypad->plate_device);
	set_plate_levels(keypad, keypad->settings.plate_buttons, KEY_LOST);
}

void keypad_free(struct keypad *keypad)
{
	if (!keypad)
		return;
	for (int key = 0; key < INPUT_KEYS; key++)
		close_line(keypad, key);
	close_plate(keypad);
	free(keypad);
}

const char *keypad_failure(const struct keypad *keypad)
{
	for (int key = 0; key < INPUT_KEYS; key++)
		if (keypad->lines[key].source.retry.delay)
			return keypad->lines[key].source.error.message;
	return keypad->plate.retry.delay ? keypad->plate.error.message : "";
}

static void give_up(struct source *source, const char *name)
{
	error_prefix(&source->error, "[keys] %s: ", name);
	source->is_open = false;
	retry_later(&source->retry);
	source->due = source->retry.at;
}

static bool is_knob(enum input_key key)
{
	return key >= INPUT_CW;
}

static bool open_line(struct keypad *keypad, enum input_key key)
{
	const struct input_settings *settings = &keypad->settings;
	struct line *line = &keypad->lines[key];
	struct error *error = &line->source.error;
	struct gpio_place place = { 0 };
	unsigned high;

	if (!gpio_find(settings->chip, &settings->lines[key], 1, &place, error) ||
	    !(line->input = gpio_input_open(&place, settings->active_low, error)) ||
	    !gpio_lines_get(line->input, &high, error))
		return false;
	if (is_knob(key))
		keypad->knob.closed[key - INPUT_CW] = high != settings->active_low;
	else /* a button that is closed already is no press */
		line->button.closed = line->button.pressed = high != settings->active_low;
	line->source =
		(struct source){ gpio_input_fd(line->input) < 0 ? 0 : NEVER, .is_open = true };
	return true;
}

static void add_pending(struct keypad *keypad, enum input_key key, struct gpio_edge edge)
{
	size_t at = keypad->pending_count++;

	for (; at && keypad->pending[at - 1].edge.time > edge.time; at--)
		keypad->pending[at] = keypad->pending[at - 1];
	keypad->pending[at] = (struct pending_edge){ edge, key };
}

/*
 * A button is read again when its debounce time ends, and that reading is dated just before the
 * end. Otherwise a spike that one poll has caught would be taken to last until the next.
 */
static int poll_line(struct line *line, int64_t now, struct gpio_edge *reading)
{
	int64_t settles = button_settling_time(&line->button);
	unsigned high;

	if (MIN(line->source.due, settles) > now)
		return 0;
	reading->time = MIN(now, settles - 1);
	line->source.due = now + (is_knob(line->button.key) ? KNOB_POLL : BUTTON_POLL);
	if (!gpio_lines_get(line->input, &high, &line->source.error))
		return -1;
	reading->high = high;
	return 1;
}

/* Lowers `*complete` to the time up to which all of the line's edges are pending. */
static bool read_line(struct keypad *keypad, enum input_key key, int64_t *complete)
{
	struct line *line = &keypad->lines[key];
	struct gpio_edge edges[GPIO_EDGES_PER_READ];
	int count = gpio_input_fd(line->input) >= 0
			    ? gpio_input_read(line->input, edges, &line->source.error)
			    : poll_line(line, *complete, edges);

	for (int i = 0; i < count && keypad->pending_count < MOST_PENDING; i++) {
		edges[i].time = MIN(edges[i].time, clock_now());
		add_pending(keypad, key, edges[i]);
	}
	if (count == GPIO_EDGES_PER_READ)
		*complete = MIN(*complete, edges[count - 1].time);
	return count >= 0;
}

/*
 * The knob's direction is told by the order of two lines' edges. So an edge after `complete` stays
 * pending, as the other line may have an earlier one that has not been read yet.
 */
static void decode_pending(struct keypad *keypad, int64_t complete)
{
	size_t taken = 0;

	for (; taken < keypad->pending_count && keypad->pending[taken].edge.time <= complete;
	     taken++) {
		const struct pending_edge *next = &keypad->pending[taken];
		bool closed = next->edge.high != keypad->settings.active_low;

		for (int key = 0; key < INPUT_CW; key++)
			button_advance(&keypad->lines[key].button, next->edge.time, keypad->sink);
		if (is_knob(next->key))
			knob_set(&keypad->knob, next->key - INPUT_CW, closed, next->edge.time,
				 keypad->sink);
		else if (keypad->lines[next->key].input)
			button_set(&keypad->lines[next->key].button, closed, next->edge.time,
				   keypad->sink);
	}
	keypad->pending_count -= taken;
	memmove(keypad->pending, keypad->pending + taken,
		keypad->pending_count * sizeof *keypad->pending);
}

static int64_t run_lines(struct keypad *keypad, struct pollfd watched[INPUT_KEYS])
{
	int64_t complete = clock_now();

	for (int key = 0; key < INPUT_KEYS; key++) {
		struct source *source = &keypad->lines[key].source;

		if (source->is_open ? read_line(keypad, key, &complete)
				    : source->due > complete || open_line(keypad, key))
			continue;
		close_line(keypad, key);
		give_up(source, is_knob(key) ? "knob" : param_specs[P_KEY].words[key]);
	}
	decode_pending(keypad, complete);
	int64_t next = knob_advance(&keypad->knob, complete, keypad->sink);

	for (int key = 0; key < INPUT_KEYS; key++) {
		struct line *line = &keypad->lines[key];
		int64_t button_due = button_advance(&line->button, complete, keypad->sink);

		next = MIN(next, MIN(button_due, line->source.due));
		watched[key] =
			(struct pollfd){ line->input ? gpio_input_fd(line->input) : -1, POLLIN };
	}
	return keypad->pending_count ? 0 : next;
}

static void poll_plate(struct keypad *keypad)
{
	struct source *plate = &keypad->plate;
	uint8_t levels = keypad->plate_levels;

	plate->is_open = plate->is_open || i2c_open_target(&keypad->plate_device,
							   &keypad->settings.plate, &plate->error);
	if (plate->is_open &&
	    expander_read_buttons(&keypad->plate_device, keypad->settings.plate_buttons, &levels,
				  &plate->error)) {
		set_plate_levels(keypad, levels, KEY_RELEASED);
		*plate = (struct source){ clock_now() + PLATE_POLL, .is_open = true };
	} else {
		close_plate(keypad);
		give_up(plate, "board");
	}
}

int64_t keypad_run(struct keypad *keypad, struct pollfd watched[INPUT_KEYS])
{
	if (keypad->plate.due <= clock_now())
		poll_plate(keypad);
	int64_t lines_due = run_lines(keypad, watched);

	return MIN(keypad->plate.due, lines_due);
}

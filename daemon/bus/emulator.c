#include "bus/emulator.h"

/* The data sheets' minima at 2.7 V, in nanoseconds. */
enum { MIN_ADDRESS_SETUP = 60, MIN_DATA_SETUP = 195, MIN_HIGH = 460, MIN_CYCLE = 1200 };
#define RESET_TIME (40 * MILLISECOND)

void emulator_power_on(struct emulator *emulator, int64_t now)
{
	*emulator = (struct emulator){
		.khz = emulator->khz,
		.pins = emulator->pins,
		.tally = emulator->tally,
		.function = HD44780_EIGHT_BIT,
		.entry_mode = HD44780_INCREMENT,
		.busy_until = now + RESET_TIME,
	};
	memset(emulator->ddram, ' ', sizeof emulator->ddram);
	memset(emulator->cgram, 0x0a, sizeof emulator->cgram);
}

void emulator_object(struct emulator *emulator, const char *objection)
{
	if (!emulator->tally.objections++)
		copy_string(emulator->tally.objection, sizeof emulator->tally.objection, objection);
}

static uint8_t *addressed_cell(struct emulator *emulator)
{
	return emulator->in_cgram ? &emulator->cgram[emulator->counter % CGRAM_SIZE]
				  : &emulator->ddram[emulator->counter % DDRAM_SIZE];
}

static int ring_step(int position, int size, bool up)
{
	return (position + (up ? 1 : size - 1)) % size;
}

static void step_counter(struct emulator *emulator, bool up)
{
	int size = emulator->in_cgram ? CGRAM_SIZE : DDRAM_SIZE;

	emulator->counter = ring_step(emulator->counter, size, up);
}

static void point_at(struct emulator *emulator, bool in_cgram, int counter)
{
	emulator->in_cgram = in_cgram;
	emulator->counter = counter;
	emulator->prefetched = *addressed_cell(emulator);
}

static void move(struct emulator *emulator, uint8_t instruction)
{
	bool right = instruction & HD44780_SHIFT_RIGHT;

	if (instruction & HD44780_SHIFT_DISPLAY)
		emulator->shift = ring_step(emulator->shift, DDRAM_SIZE, !right);
	else
		step_counter(emulator, right);
}

static void go_home(struct emulator *emulator, bool clear)
{
	if (clear) {
		memset(emulator->ddram, ' ', sizeof emulator->ddram);
		emulator->entry_mode |= HD44780_INCREMENT;
		emulator->tally.clears++;
	}
	emulator->shift = 0;
	point_at(emulator, false, 0);
}

/* Each of these returns how long the controller is busy. */
static int64_t execute(struct emulator *emulator, uint8_t byte)
{
	bool two_lines = emulator->function & HD44780_TWO_LINES;

	emulator->tally.instructions++;
	if (byte >= HD44780_DDRAM_ADDRESS) {
		point_at(emulator, false, ddram_index(byte - HD44780_DDRAM_ADDRESS, two_lines));
	} else if (byte >= HD44780_CGRAM_ADDRESS) {
		point_at(emulator, true, byte - HD44780_CGRAM_ADDRESS);
	} else if (byte >= HD44780_FUNCTION) {
		emulator->function = byte;
		if (emulator->wakes < 2)
			return emulator->wakes++ ? WAKE_TIME : FIRST_WAKE_TIME;
	} else if (byte >= HD44780_SHIFT) {
		move(emulator, byte);
	} else if (byte >= HD44780_CONTROL) {
		emulator->control = byte;
	} else if (byte >= HD44780_ENTRY_MODE) {
		emulator->entry_mode = byte;
	} else if (byte) {
		go_home(emulator, byte == HD44780_CLEAR);
		return hd44780_time(HOME_TIME, emulator->khz);
	}
	return hd44780_time(INSTRUCTION_TIME, emulator->khz);
}

static int64_t access_ram(struct emulator *emulator, bool reading)
{
	bool up = emulator->entry_mode & HD44780_INCREMENT;

	if (!reading)
		*addressed_cell(emulator) = emulator->latch;
	step_counter(emulator, up);
	if (reading)
		emulator->prefetched = *addressed_cell(emulator);
	else if (!emulator->in_cgram && emulator->entry_mode & HD44780_SHIFT_ON_WRITE)
		emulator->shift = ring_step(emulator->shift, DDRAM_SIZE, up);
	emulator->tally.reads += reading;
	emulator->tally.writes += !reading;
	return hd44780_time(DATA_TIME, emulator->khz);
}

static void enable_rose(struct emulator *emulator, int64_t now)
{
	bool status = emulator->pins.rw && !emulator->pins.rs, busy = now < emulator->busy_until;

	if (now - emulator->addressed < MIN_ADDRESS_SETUP)
		emulator_object(emulator, "E rose too soon after RS or R/W");
	if (now - emulator->rose < MIN_CYCLE)
		emulator_object(emulator, "E's cycle was too short");
	emulator->rose = now;
	if (emulator->awaits_low_half)
		return;
	emulator->ignores_byte = status || busy;
	if (busy && !status)
		emulator_object(emulator, "the controller was still busy");
	if (status)
		emulator->latch = (uint8_t)((busy ? HD44780_BUSY : 0) | (emulator->counter & 0x7f));
	else if (emulator->pins.rw)
		emulator->latch = emulator->prefetched;
}

static void enable_fell(struct emulator *emulator, int64_t now)
{
	struct emulator_pins pins = emulator->pins;

	if (now - emulator->rose < MIN_HIGH)
		emulator_object(emulator, "E's pulse was too short");
	if (!pins.rw && now - emulator->data_changed < MIN_DATA_SETUP)
		emulator_object(emulator, "the data changed as E fell");
	if (!pins.rw)
		emulator->latch = emulator->awaits_low_half
					  ? (uint8_t)((emulator->latch & 0xf0) | pins.data >> 4)
					  : pins.data;
	emulator->awaits_low_half =
		!emulator->awaits_low_half && !(emulator->function & HD44780_EIGHT_BIT);
	if (emulator->awaits_low_half || emulator->ignores_byte || (pins.rw && !pins.rs))
		return;
	if (!emulator->tally.first_op)
		emulator->tally.first_op = now;
	emulator->tally.last_op = now;
	emulator->busy_until = now + (pins.rs ? access_ram(emulator, pins.rw)
					      : execute(emulator, emulator->latch));
}

void emulator_drive(struct emulator *emulator, struct emulator_pins pins, int64_t now)
{
	struct emulator_pins before = emulator->pins;

	if (pins.rs != before.rs || pins.rw != before.rw) {
		emulator->addressed = now;
		if (before.e)
			emulator_object(emulator, "RS or R/W changed while E was high");
	}
	if (pins.data != before.data)
		emulator->data_changed = now;
	if (before.e && !pins.e)
		enable_fell(emulator, now);
	emulator->pins = pins;
	if (!before.e && pins.e)
		enable_rose(emulator, now);
}

uint8_t emulator_output(const struct emulator *emulator)
{
	if (!emulator->pins.e || !emulator->pins.rw)
		return 0xff;
	return (uint8_t)(emulator->latch << (emulator->awaits_low_half ? 4 : 0));
}

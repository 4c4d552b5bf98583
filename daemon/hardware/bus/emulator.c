#include "hardware/bus/emulator.h"

/* The data sheets' minima at 2.7 V, in nanoseconds. */
enum { MIN_ADDRESS_SETUP = 60, MIN_DATA_SETUP = 195, MIN_HIGH = 460, MIN_CYCLE = 1200 };
#define RESET_TIME (40 * MILLISECOND)

/* Execution times in nanoseconds, as an HD44780 has them at 270 kHz. */
enum { INSTRUCTION_TIME = 39000, DATA_TIME = 43000, HOME_TIME = 1530000 };
enum { FIRST_FUNCTION_SET_TIME = 4100000, SECOND_FUNCTION_SET_TIME = 100000 };
enum { ST703X_TIME = 26300, ST703X_HOME_TIME = 1080000, WS0010_CLEAR_TIME = 6200000 };

static int64_t execution_time(const struct emulator *emulator, int64_t on_hd44780)
{
	if (emulator->chip == EMULATED_ST703X)
		return (on_hd44780 == HOME_TIME ? ST703X_HOME_TIME : ST703X_TIME) * INT64_C(380) /
		       emulator->khz;
	return howmany(on_hd44780 * 270, emulator->khz);
}

void emulator_power_on(struct emulator *emulator, int64_t now)
{
	*emulator = (struct emulator){
		.chip = emulator->chip,
		.khz = emulator->khz,
		.pins = emulator->pins,
		.tally = emulator->tally,
		.function = HD44780_EIGHT_BIT,
		.entry_mode = emulator->chip == EMULATED_WS0010 ? 0 : HD44780_INCREMENT,
		.contrast = 32,
		.function_sets = emulator->chip == EMULATED_HD44780 ? 0 : 2,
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

/* The instructions that other chips have in place of an HD44780's. False if it is none of them. */
static bool execute_extension(struct emulator *emulator, uint8_t byte)
{
	bool in_table_1 = emulator->chip == EMULATED_ST703X && emulator->function & 1;
	int group = byte >> 4;

	if (emulator->chip == EMULATED_WS0010 && (byte & 0xf3) == 0x13) {
		emulator->graphic_mode = byte & 0x08;
		emulator->powered = byte & 0x04;
		return true;
	}
	if (!in_table_1)
		return false;
	if (group == 5) {
		emulator->booster = byte & 0x04;
		emulator->contrast = (uint8_t)((byte & 0x03) << 4 | (emulator->contrast & 0x0f));
	} else if (group == 6) {
		emulator->follower = byte & 0x08;
		emulator->gain = byte & 0x07;
	} else if (group == 7) {
		emulator->contrast = (uint8_t)((emulator->contrast & 0x30) | (byte & 0x0f));
	}
	return group == 1 || (group >= 4 && group <= 7);
}

/* Each of these returns how long the controller is busy. */
static int64_t execute(struct emulator *emulator, uint8_t byte)
{
	bool two_lines = emulator->function & HD44780_TWO_LINES;

	emulator->tally.instructions++;
	if (execute_extension(emulator, byte))
		return execution_time(emulator, INSTRUCTION_TIME);
	if (byte >= HD44780_DDRAM_ADDRESS) {
		point_at(emulator, false, ddram_index(byte - HD44780_DDRAM_ADDRESS, two_lines));
	} else if (byte >= HD44780_CGRAM_ADDRESS) {
		point_at(emulator, true, byte - HD44780_CGRAM_ADDRESS);
	} else if (byte >= HD44780_FUNCTION) {
		/* Once on a 4-bit bus, a WS0010 stays there. */
		if (emulator->chip == EMULATED_WS0010 && !(emulator->function & HD44780_EIGHT_BIT))
			byte &= (uint8_t)~HD44780_EIGHT_BIT;
		emulator->function = byte;
		if (emulator->function_sets < 2)
			return emulator->function_sets++ ? SECOND_FUNCTION_SET_TIME
							 : FIRST_FUNCTION_SET_TIME;
	} else if (byte >= HD44780_SHIFT) {
		move(emulator, byte);
	} else if (byte >= HD44780_CONTROL) {
		emulator->control = byte;
	} else if (byte >= HD44780_ENTRY_MODE) {
		emulator->entry_mode = byte;
	} else if (byte) {
		go_home(emulator, byte == HD44780_CLEAR);
		return emulator->chip == EMULATED_WS0010 && byte == HD44780_CLEAR
			       ? WS0010_CLEAR_TIME
			       : execution_time(emulator, HOME_TIME);
	}
	return execution_time(emulator, INSTRUCTION_TIME);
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
	return execution_time(emulator, DATA_TIME);
}

static void act_on_latch(struct emulator *emulator, bool rs, bool reading, int64_t now)
{
	if (!emulator->tally.first_op)
		emulator->tally.first_op = now;
	emulator->tally.last_op = now;
	emulator->busy_until =
		now + (rs ? access_ram(emulator, reading) : execute(emulator, emulator->latch));
}

void emulator_receive(struct emulator *emulator, bool rs, uint8_t byte, int64_t now)
{
	emulator->latch = byte;
	if (now < emulator->busy_until)
		emulator_object(emulator, "the controller was still busy");
	else
		act_on_latch(emulator, rs, false, now);
}

/* After the fifth zero in a row, a WS0010 on a 4-bit bus expects a low half. */
static bool falls_into_step(struct emulator *emulator)
{
	struct emulator_pins pins = emulator->pins;

	emulator->zero_pulses =
		pins.rs || pins.rw || pins.data & 0xf0 ? 0 : emulator->zero_pulses + 1;
	if (emulator->chip != EMULATED_WS0010 || emulator->function & HD44780_EIGHT_BIT ||
	    emulator->zero_pulses != 5)
		return false;
	emulator->latch = 0;
	emulator->awaits_low_half = true;
	return true;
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
	if (falls_into_step(emulator))
		return;
	if (!pins.rw)
		emulator->latch = emulator->awaits_low_half
					  ? (uint8_t)((emulator->latch & 0xf0) | pins.data >> 4)
					  : pins.data;
	emulator->awaits_low_half =
		!emulator->awaits_low_half && !(emulator->function & HD44780_EIGHT_BIT);
	if (!emulator->awaits_low_half && !emulator->ignores_byte && (pins.rs || !pins.rw))
		act_on_latch(emulator, pins.rs, pins.rw, now);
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

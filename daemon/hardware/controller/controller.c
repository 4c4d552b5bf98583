#include "hardware/controller/controller.h"

#include <strings.h>

#include "util/parse.h"

#define ADDRESS_OF(name) &(name),
const struct controller *const controllers[] = { CONTROLLERS(ADDRESS_OF) NULL };

const struct controller *controller_find(const char *name)
{
	for (const struct controller *const *each = controllers; *each; each++)
		if (strcasecmp(name, (*each)->name) == 0 ||
		    parse_word(name, (*each)->compatible) >= 0)
			return *each;
	return NULL;
}

uint32_t controller_time(const struct controller_settings *settings, uint32_t nominal)
{
	return (uint32_t)howmany((int64_t)nominal * settings->type->timing.khz,
				 settings->oscillator_khz);
}

static uint32_t clear_time(const struct controller_settings *settings)
{
	const struct controller_timing *timing = &settings->type->timing;

	return MAX(controller_time(settings, timing->clear), timing->shortest_clear);
}

struct controller_traits controller_traits(const struct controller_settings *settings)
{
	int khz = settings->oscillator_khz;

	return (struct controller_traits){
		/* The data sheets ask for 40 ms; the rest is for a supply that is still rising. */
		.power_on_time = 50 * MILLISECOND * 100 / MIN(khz, 100),
		.write_time = controller_time(settings, settings->type->timing.data),
		.longest_time = clear_time(settings),
		.oscillator_khz = khz,
		.emulated_as = settings->type->emulated_as,
	};
}

void op_list_add(struct op_list *list, enum op_kind kind, int byte, uint32_t busy)
{
	list->ops[list->count++] = (struct op){ .kind = (uint8_t)kind,
						.controller = list->controller,
						.byte = (uint8_t)byte,
						.busy = busy };
}

void op_list_instruct(struct op_list *list, int instruction)
{
	const struct controller *type = list->settings->type;
	bool clears = instruction == HD44780_CLEAR, homes = instruction == HD44780_HOME;
	uint32_t nominal = homes ? type->timing.home : type->timing.instruction;

	op_list_add(list, OP_INSTRUCTION, instruction,
		    clears ? clear_time(list->settings) : controller_time(list->settings, nominal));
	list->ops[list->count - 1].is_slow = clears || (homes && !type->home_may_be_instant);
}

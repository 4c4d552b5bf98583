#include "server/rpc/handlers.h"

bool handle_key_press(struct call *call)
{
	if (!display_config(call->display)->keys.inject)
		return fail(
			call->edit.error, ERROR_NOT_CONFIGURED,
			"clients may not press keys, as a key can start another user's command; to allow it, set inject = yes under [keys] in the config");
	control_press(call->control, call->arguments.of[P_KEY].integer,
		      call->arguments.of[P_SECONDS].time);
	return true;
}

bool handle_key_take(struct call *call)
{
	const struct input_settings *settings = &display_config(call->display)->keys;
	const union value *of = call->arguments.of;
	struct taker *taker = &call->caller->taker;
	struct claim claim = { of[P_KEYS].words, of[P_HOLD].time };
	unsigned unwired = settings->inject ? 0 : claim.keys & ~input_wired_keys(settings);

	if (claim.hold && claim.keys >> INPUT_CW)
		return refuse(call->edit.error,
			      "a knob cannot be held; take cw and ccw without hold");
	if (of[P_APPEND].boolean && taker->count == LIMIT_TAKES)
		return fail(call->edit.error, ERROR_LIMIT,
			    "a connection may take keys in %d ways at most", LIMIT_TAKES);
	if (of[P_SCREEN].text) {
		copy_string(claim.screen, sizeof claim.screen, of[P_SCREEN].text);
		claim.owner = of[P_BOUND].boolean ? call->caller : NULL;
	}
	if (!of[P_APPEND].boolean)
		taker_clear(taker);
	if (claim.keys)
		takers_add(&call->control->takers, taker, &claim);
	if (unwired)
		buffer_printf(&call->edit.warnings,
			      "the panel has no key %s; name it under [keys] in lcdd's config\n",
			      param_specs[P_KEY].words[__builtin_ctz(unwired)]);
	return true;
}

/* Any file is either refused in clean text, or describes a panel that can be driven. */
#include "fuzz.h"
#include "util/utf8.h"

static void drive(const struct config *config)
{
	struct panel panel = { config->panel };
	struct error error;

	panel.settings.wiring.type = BUS_SIMULATOR;
	panel.settings.light_chip.colors = 0;
	if (!panel_show(&panel, &(struct frame){ 0 }, NULL, &error))
		abort();
	panel_disconnect(&panel);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct config_source source = { "f", .simulate = size % 4 == 0 };
	struct buffer mistakes = { 0 };
	struct config config;

	if (config_parse(&config, &source, (const char *)data, size, &mistakes))
		drive(&config);
	else if (!mistakes.length || !utf8_is_valid(mistakes.data) || strchr(mistakes.data, '\033'))
		abort();
	buffer_free(&mistakes);
	return 0;
}

#include "monitor/projects.h"

#include <limits.h>
#include <unistd.h>

static bool holds(const char *condition, struct panel_size size, bool has_sensor)
{
	char hostname[HOST_NAME_MAX + 1] = "", *rest;

	if (starts_with(condition, "sensor"))
		return has_sensor;
	if (starts_with(condition, "short-name")) {
		gethostname(hostname, sizeof hostname);
		return size.cols >= 16 && (int)(strlen(hostname) + strlen(" 12:00")) <= size.cols;
	}
	return size.cols >= strtol(condition, &rest, 10) && size.rows >= strtol(rest + 1, NULL, 10);
}

void project_write(const struct project *project, struct panel_size size, bool has_sensor,
		   struct buffer *out)
{
	/* Each has a bit for every #if that is open, the innermost lowest. */
	unsigned skipping = 0, decided = 0;

	for (const char *line = project->text, *next; *line; line = next) {
		next = strchr(line, '\n') + 1;
		if (starts_with(line, "#if ")) {
			skipping <<= 1;
			decided <<= 1;
		}
		if (starts_with(line, "#if ") || starts_with(line, "#el")) {
			bool is_chosen =
				!(decided & 1) && (starts_with(line, "#else") ||
						   holds(strchr(line, ' ') + 1, size, has_sensor));

			skipping = (skipping & ~1U) | !is_chosen;
			decided |= is_chosen;
		} else if (starts_with(line, "#end")) {
			skipping >>= 1;
			decided >>= 1;
		} else if (!skipping && !(starts_with(line, "row") && line[3] - '0' > size.rows)) {
			buffer_append(out, line, (size_t)(next - line));
		}
	}
}

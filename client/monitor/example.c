/* lcdctl monitor --example. */
#include <stdio.h>

#include "commands/handlers.h"
#include "monitor/builtins.h"
#include "monitor/load.h"
#include "monitor/projects.h"

static enum status list_projects(void)
{
	for (const struct project *project = projects; project->name; project++) {
		const char *summary = project->text + strlen("# ");

		printf("%-12s %.*s\n", project->name, (int)strcspn(summary, "\n"), summary);
	}
	return DONE;
}

static enum status print_project(struct client *client, const struct project *project)
{
	bool has_daemon = try_call(client, "info", NULL);
	struct panel_size size = has_daemon ? size_from_info(client->result) : ASSUMED_SIZE;
	struct buffer text = { 0 };

	if (!has_daemon)
		log_warning("the panel's size is not known, so this is for a %dx%d: %s", size.cols,
			    size.rows, client->link.error.message);
	project_write(project, size, has_cpu_sensor(), &text);
	fputs(text.data, stdout);
	buffer_free(&text);
	return DONE;
}

enum status print_example(struct client *client)
{
	if ((client->options.flags & (FLAG_EXAMPLE | FLAG_CHECK | FLAG_CONFIG)) != FLAG_EXAMPLE)
		return complain(
			WRONG_USAGE,
			"give either --example NAME, which prints a ready file, or --config FILE, which runs one or with --check checks it");
	if (!client->count)
		return list_projects();
	for (const struct project *project = projects; project->name; project++)
		if (strcasecmp(project->name, client->arguments[0]) == 0)
			return print_project(client, project);
	return complain(WRONG_USAGE,
			"there is no example \"%.40s\"; lcdctl monitor --example lists them",
			client->arguments[0]);
}

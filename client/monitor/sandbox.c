#include "monitor/sandbox.h"

#include <limits.h>
#include <sys/stat.h>

#include "cli/messages.h"
#include "monitor/keys.h"

#define WORD_ENDS " \t\"'`<>|;&()=,"

/* Whether the file, or a folder on the way to it, is closed to other users. Cuts the path up. */
static bool is_private(char *path)
{
	struct stat status;

	for (char *slash; (slash = strrchr(path, '/')); *slash = '\0')
		if (stat(path, &status) == 0 &&
		    !(status.st_mode & (S_ISDIR(status.st_mode) ? S_IXOTH : S_IROTH)))
			return true;
	return false;
}

/* NULL if nothing is in the way. A command may well keep files of its own in its /tmp. */
static const char *obstacle(const char *word, bool is_in_command)
{
	char path[PATH_MAX];
	bool exists = *word == '/' && realpath(word, path);

	if (!exists)
		copy_string(path, sizeof path, word);
	if (starts_with(path, "/tmp/") || starts_with(path, "/var/tmp/"))
		return exists || !is_in_command
			       ? "has a /tmp of its own; move it to /run or /var/lib"
			       : NULL;
	if (starts_with(path, "/home/") || starts_with(path, "/root/") ||
	    starts_with(path, "/run/user/"))
		return is_private(path)
			       ? "runs as a user who may not read it; move it, or see chmod o+rX"
			       : NULL;
	if (starts_with(path, "~/") || starts_with(path, "$HOME") || starts_with(path, "${HOME}") ||
	    (!is_in_command && *path != '/'))
		return "runs as another user, in /; give the whole path";
	return equal(word, "sudo") ? "may gain no privileges; add its user to a group" : NULL;
}

static void warn_of_word(const struct entries *entries, const char *word, bool is_in_command)
{
	const char *reason = obstacle(word, is_in_command);

	if (reason)
		log_warning("[%s %s]: %s will not work in the service lcdd-monitor, which %s",
			    entries->file->syntax->sections[entries->section].name, entries->name,
			    word, reason);
}

void warn_of_sandbox(const struct monitor_config *config)
{
	static const int commands[] = { VALUE_COMMAND, ACTION_COMMAND, ACTION_OTHERWISE };

	for (size_t i = 0; i < config->file.named_count; i++) {
		const struct entries *entries = &config->file.named[i];

		if (entries->values[VALUE_FILE])
			warn_of_word(entries, entries->values[VALUE_FILE], false);
		for (size_t j = 0; j < COUNT(commands); j++) {
			const char *text = entries->values[commands[j]];
			char *words = text ? must(strdup(text)) : NULL;

			for (char *rest = words; rest;)
				warn_of_word(entries, strsep(&rest, WORD_ENDS), true);
			free(words);
		}
	}
}

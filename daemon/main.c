#include <getopt.h>
#include <locale.h>
#include <malloc.h>
#include <stdio.h>
#include <sysexits.h>

#include "base/log.h"
#include "config/describe.h"
#include "daemon.h"
#include "tools/tools.h"
#include "util/json.h"

enum { EXIT_USAGE = 2 };

static const char usage[] =
	"Usage: lcdd [OPTION]...\n"
	"Drives a character LCD, and serves lcdctl and other clients on a socket.\n"
	"To begin, connect the panel and run: sudo lcdd --setup\n"
	"\n"
	"      --setup         find the panel, write its config and start the service;\n"
	"                      with --config, only write that file\n"
	"  -y, --yes           let --setup ask nothing; the size comes from --model\n"
	"      --check         validate the config and print the wiring\n"
	"      --simulate      model the panel; needs no hardware and no config\n"
	"\n"
	"  -c, --config FILE   instead of " SYSTEM_CONFIG "\n"
	"  -s, --socket PATH   instead of the config's, or " SYSTEM_SOCKET "\n"
	"      --model NAME    instead of the config's\n"
	"  -v, --verbose       log each request\n"
	"      --probe         find GPIO chips and panels, and print a config\n"
	"      --identify      let --probe write to a backpack, to tell its pin map\n"
	"      --list-models\n"
	"  -h, --help\n"
	"  -V, --version\n";

enum { SIMULATE = 256, MODEL, SETUP, CHECK, PROBE, IDENTIFY, LIST_MODELS };

struct options {
	struct config_source source;
	int action;	  /* the option that asks for it, or 0 to serve */
	bool mixes_setup; /* with another action */
	bool verbose, identify, yes;
};

static bool take_option(struct options *options, int option, struct error *error)
{
	struct sockaddr_un address;

	switch (option) {
	case 'c':
		options->source.path = optarg;
		return true;
	case 's':
		options->source.socket = optarg;
		return socket_address(optarg, &address, error);
	case 'v':
		options->verbose = true;
		return true;
	case SIMULATE:
		options->source.simulate = true;
		return true;
	case MODEL:
		options->source.model = model_find(optarg, error);
		return options->source.model;
	case IDENTIFY:
		options->identify = true;
		return true;
	case 'y':
		options->yes = true;
		return true;
	case '?':
		return refuse(error, "lcdd --help lists the options");
	default:
		options->mixes_setup |=
			options->action && (options->action == SETUP) != (option == SETUP);
		if (options->action != 'h')
			options->action = option;
		return true;
	}
}

static bool parse_options(struct options *options, int argc, char **argv, struct error *error)
{
	static const struct option known[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "verbose", no_argument, NULL, 'v' },
		{ "simulate", no_argument, NULL, SIMULATE },
		{ "model", required_argument, NULL, MODEL },
		{ "setup", no_argument, NULL, SETUP },
		{ "yes", no_argument, NULL, 'y' },
		{ "check", no_argument, NULL, CHECK },
		{ "probe", no_argument, NULL, PROBE },
		{ "identify", no_argument, NULL, IDENTIFY },
		{ "list-models", no_argument, NULL, LIST_MODELS },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};

	for (int option; (option = getopt_long(argc, argv, "c:s:vyhV", known, NULL)) >= 0;)
		if (!take_option(options, option, error))
			return false;
	if (options->action == 'h')
		return true;
	for (const struct option *each = known; each->name && optind < argc; each++)
		if (strcasecmp(argv[optind], each->name) == 0)
			return refuse(error, "lcdd has options and no commands; run %slcdd --%s",
				      each->val == SETUP ? "sudo " : "", each->name);
	if (options->mixes_setup)
		return refuse(error, "--setup goes with no other action; run one after the other");
	if (optind < argc)
		return refuse(error, "\"%s\" is no option; a config file goes behind --config",
			      argv[optind]);
	if (options->identify && options->action != PROBE)
		return refuse(error, "--identify goes with --probe");
	if (options->yes && options->action != SETUP)
		return refuse(error, "--yes goes with --setup");
	if (options->action == SETUP && options->source.simulate)
		return refuse(error, "--setup is for a real panel; --simulate needs no config");
	if (!options->source.path && !options->source.simulate && options->action != SETUP)
		options->source.path = SYSTEM_CONFIG;
	return true;
}

static int check(const struct config_source *source)
{
	static struct config config; /* or main would hold it on the daemon's stack too */

	if (!config_load(&config, source))
		return EX_CONFIG;
	print_wiring(&config);
	return EXIT_SUCCESS;
}

static int act(const struct options *options)
{
	switch (options->action) {
	case 'h':
		fputs(usage, stdout);
		break;
	case 'V':
		puts("lcdd " LCDD_VERSION);
		break;
	case LIST_MODELS:
		print_models();
		break;
	case PROBE:
		probe(options->identify);
		break;
	case SETUP:
		return set_up(options->source.path, options->source.model, options->yes)
			       ? EXIT_SUCCESS
			       : EXIT_FAILURE;
	case CHECK:
		return check(&options->source);
	default:
		return daemon_run(&options->source, options->verbose);
	}
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	struct options options = { 0 };
	struct error error;

	/* The threads hardly allocate, so arenas of their own would only cost memory. */
	mallopt(M_ARENA_MAX, 1);
	/* For the names of days and months in clocks. */
	setlocale(LC_TIME, "");
	json_init();
	if (parse_options(&options, argc, argv, &error))
		return act(&options);
	log_line(LOG_ERR, "%s", error.message);
	return EXIT_USAGE;
}

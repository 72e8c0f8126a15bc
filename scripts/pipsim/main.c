// SPDX-License-Identifier: GPL-2.0
/* pipsim: the command-line front end of the chip models. */
#include "options.h"

#include <signal.h>

#ifndef VERSION
#define VERSION	"(unknown version)"
#endif

static int run(const struct command *command, int argc, char **argv)
{
	struct options options;
	int status = EXIT_SUCCESS;

	if (options_parse(&options, command, argc, argv))
		status = EXIT_USAGE;
	else if (options.help)
		print_help(stdout, command);
	else
		status = command->run(&options);
	options_free(&options);
	if (status == EXIT_USAGE)
		fprintf(stderr, "Try 'pipsim %s --help'.\n", command->name);
	return status;
}

static int dispatch(int argc, char **argv)
{
	static const struct command *const commands[] = {
		&render_command, &decode_command, &fields_command, NULL
	};
	const struct command *const *command;
	const char *name = argc > 1 ? argv[1] : "";

	for (command = commands; *command; command++) {
		if (!strcmp(name, (*command)->name))
			return run(*command, argc - 1, argv + 1);
	}
	if (!strcmp(name, "--version")) {
		puts("pipsim " VERSION);
	} else if (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help")) {
		print_help(stdout, NULL);
	} else {
		if (*name)
			message(NULL, 0, "unknown command '%s'", name);
		print_help(stderr, NULL);
		return EXIT_USAGE;
	}
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	int status;

	/* As errors of write(), these get a message and a clean-up. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);

	status = dispatch(argc, argv);
	if (status != EXIT_FAILURE && flush(stdout, "standard output"))
		return EXIT_FAILURE;
	return status;
}

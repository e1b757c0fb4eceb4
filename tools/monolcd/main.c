// SPDX-License-Identifier: GPL-2.0-only
/* The dispatcher: it reads the command line, and runs one of the commands in cmd/. */

#include <assert.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "cmd/command.h"
#include "lib/panel.h"
#include "lib/util.h"

/* What getopt_long() returns for an option that belongs to a command. */
#define OF_COMMAND	0
#define MAX_OPTIONS	64

static const struct command *const commands[] = {
	&enable_command, &disable_command, &list_command, &doctor_command, &test_command,
	&selftest_command, &clear_command, &show_command, &screenshot_command, &text_command,
	&draw_command, &set_command, &eeprom_command, &console_command, &bridge_command,
};

/* Scripts use --t for --threshold, which --text would make ambiguous. */
#define SHORT_THRESHOLD	't'

/* An option may stand before its command, so those of all commands are added to these. */
static struct option options[MAX_OPTIONS + 1] = {
	{ "panel", required_argument, NULL, 'p' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	/* Likewise --p for --panel, beside --plays. */
	{ "p", required_argument, NULL, 'p' },
	{ "t", no_argument, NULL, SHORT_THRESHOLD },
};

/* For each of those: its last argument, "" if it takes none, or NULL if it was not given. */
static const char *given[MAX_OPTIONS];

/* The place of an option in the table, or else the first free one. */
static size_t option_index(const char *name)
{
	size_t i = 0;

	while (options[i].name && strcmp(options[i].name, name))
		i++;
	assert(i < MAX_OPTIONS);

	return i;
}

static void gather_options(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		for_each_option(option, commands[i]) {
			options[option_index(option->name)] = (struct option){
				option->name, option->flag ? no_argument : required_argument,
				NULL, OF_COMMAND
			};
		}
	}
}

/* Give the command its options. Return false if another command's was given too. */
static bool deliver_options(const struct command *command)
{
	for_each_option(option, command) {
		const char **value = &given[option_index(option->name)];

		if (option->flag)
			*option->flag = *value;
		else
			*option->value = *value;
		*value = NULL;
	}
	for (size_t i = 0; i < ARRAY_SIZE(given); i++)
		if (given[i])
			return false;

	return true;
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];

	return NULL;
}

static void print_help(void)
{
	puts("usage: monolcd [-p PANEL] COMMAND [ARGUMENT...]\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-30s%s\n", command_synopsis(commands[i]), commands[i]->summary);
	puts("\n  -p, --panel PANEL             its label or device, if there are several\n"
	     "  -h, --help                    with a command: its options, and an example\n"
	     "  -V, --version\n\n"
	     "Exit status: 1 device error or failed test, 2 wrong usage,\n"
	     "3 no such panel, 4 bad input file.");
}

static int dispatch(const struct command *command, struct request *request, bool help)
{
	if (help && !command->help) {
		command_print_help(command);
		return 0;
	}
	if (!deliver_options(command) || request->count < command->min ||
	    request->count > command->max || (request->name && command->panel == PANEL_REFUSED))
		command_refuse(command);
	if (help) {
		command->help(request);
		return 0;
	}

	if (command->panel == PANEL_NEEDED || (command->panel == PANEL_OPTIONAL && request->name))
		request->panel = panel_choose(request->name);

	return command->run(request);
}

int main(int argc, char **argv)
{
	const struct command *command;
	struct request request = { };
	int option, index, status;
	bool help = false;

	gather_options();
	while ((option = getopt_long(argc, argv, "p:hV", options, &index)) != -1) {
		switch (option) {
		case OF_COMMAND:
			given[index] = optarg ?: "";
			break;
		case SHORT_THRESHOLD:
			given[option_index("threshold")] = "";
			break;
		case 'p':
			request.name = optarg;
			break;
		case 'h':
			help = true;
			break;
		case 'V':
			puts("monolcd " VERSION);
			return 0;
		default:
			errx(EXIT_USAGE, "try 'monolcd --help'");
		}
	}

	command = optind < argc ? find_command(argv[optind]) : NULL;
	if (help && !command) {
		print_help();
		return 0;
	}
	if (optind == argc)
		errx(EXIT_USAGE, "a command is needed; try 'monolcd --help'");
	if (!command)
		errx(EXIT_USAGE, "no command '%s'; try 'monolcd --help'", argv[optind]);

	request.words = argv + optind + 1;
	request.count = argc - optind - 1;
	status = dispatch(command, &request, help);
	if (fflush(stdout))
		err(EXIT_DEVICE, "standard output");

	return status;
}

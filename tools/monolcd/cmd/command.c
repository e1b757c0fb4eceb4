// SPDX-License-Identifier: GPL-2.0-only
/* A command's help and usage. */

#include <stdio.h>

#include "../lib/util.h"
#include "command.h"

const char *command_synopsis(const struct command *command)
{
	return command->operands ? format("%s %s", command->name, command->operands) :
				   command->name;
}

static void print_option(const char *option, const char *help)
{
	printf("  %-22s%s\n", option, help);
}

void command_print_help(const struct command *command)
{
	printf("usage: monolcd %s\n\n%s\n\nOptions:\n", command_synopsis(command),
	       command->description);
	if (command->panel != PANEL_REFUSED)
		print_option("-p, --panel PANEL", "its label or device, if there are several");
	for_each_option(option, command)
		print_option(format("    --%s %s", option->name, option->argument ?: ""),
			     option->help);
	print_option("-h, --help", "print this help");
	printf("\nExample:\n  %s\n", command->example);
}

void command_refuse(const struct command *command)
{
	errx(EXIT_USAGE, "usage: monolcd %s", command_synopsis(command));
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* What a command tells the dispatcher of itself, and what it gets. */
#ifndef CMD_COMMAND_H
#define CMD_COMMAND_H

#include <stdbool.h>

#include "../lib/panel.h"

/**
 * struct request - the command line, without the options
 * @panel: the chosen panel, or NULL; see &enum panel_use
 * @name: what was given with -p, or NULL
 * @count: the number of @words
 * @words: the operands, followed by NULL
 */
struct request {
	const struct panel *panel;
	const char *name;
	int count;
	char **words;
};

enum panel_use {
	PANEL_NEEDED,	/* the one that -p names, or the only one */
	PANEL_OPTIONAL,	/* only if -p is given */
	PANEL_BY_NAME,	/* the command has work that needs no driver, and looks for it itself */
	PANEL_REFUSED,	/* -p is wrong usage */
};

/**
 * struct command_option - a long option
 * @name: without its dashes; if two commands have it, both or neither must take an argument
 * @help: one line
 * @flag: set if the option is given; NULL if it takes an argument
 * @argument: the argument's name in the help
 * @value: gets the argument
 */
struct command_option {
	const char *name, *help;
	bool *flag;
	const char *argument;
	const char **value;
};

/**
 * struct command - one of the tool's commands
 * @name: as it is typed
 * @operands: the rest of its line of usage
 * @min: the least number of operands
 * @max: the greatest number
 * @summary: its line in "monolcd --help"
 * @description: the text of its own --help
 * @example: a whole command line
 * @options: NULL, or a list that ends with one without a name
 * @panel: how it chooses a panel
 * @run: returns the exit status
 * @help: optional: print the help in place of command_print_help(), if it depends on the operands
 */
struct command {
	const char *name, *operands;
	int min, max;
	const char *summary, *description, *example;
	const struct command_option *options;
	enum panel_use panel;
	int (*run)(const struct request *request);
	void (*help)(const struct request *request);
};

#define for_each_option(option, command) \
	for (const struct command_option *(option) = (command)->options; \
	     (option) && (option)->name; (option)++)

extern const struct command bridge_command, clear_command, console_command, disable_command,
	doctor_command, draw_command, eeprom_command, enable_command, list_command,
	screenshot_command, selftest_command, set_command, show_command, test_command, text_command;

/* Its name and its operands. */
const char *command_synopsis(const struct command *command);
void command_print_help(const struct command *command);
/* Print its line of usage, and exit. */
_Noreturn void command_refuse(const struct command *command);

#endif

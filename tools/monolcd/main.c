// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/monolcd.h"

static const struct command {
	const char *name, *operands, *summary;
	int (*run)(const struct request *request);
	int min, max;
} commands[] = {
	{ "enable", "PANEL [NAME=VALUE...]", "load a panel at boot; see 'enable --help'",
	  command_enable, 0, INT_MAX },
	{ "disable", "[PANEL]", "undo that, by default for all", command_disable, 0, 1 },
	{ "list", "[--json]", "the panels and their nodes", command_list },
	{ "doctor", "", "say why a panel is not showing", command_doctor },
	{ "test", "[rom]", "show a pattern that reveals wrong wiring", command_test, 0, 1 },
	{ "selftest", "", "check the panel, and print a report", command_selftest },
	{ "clear", "", "empty the glass", command_clear },
	{ "show", "[OPTION...] FILE", "show a picture, or play an animation", command_show, 1, 1 },
	{ "screenshot", "FILE", "save the picture or the text", command_screenshot, 1, 1 },
	{ "text", "[ROW...]", "show text, by default from stdin", command_text, 0, INT_MAX },
	{ "draw", "[SCRIPT]", "draw with the panel's own commands", command_draw, 0, 1 },
	{ "set", "NAME [VALUE]", "contrast, backlight, invert, dither or plain",
	  command_set, 1, 2 },
	{ "eeprom", "backup|restore FILE", "copy the EEPROM, and verify", command_eeprom, 2, 2 },
	{ "console", "on|off [--text] [VT]", "move a virtual terminal; or 'console tidy'",
	  command_console, 1, 2 },
	{ "bridge", "[--keys DEVICE] [LINK]", "be a display for LCDproc and lcd4linux",
	  command_bridge, 0, 1 },
};

static void print_help(void)
{
	puts("usage: monolcd [-p PANEL] COMMAND [ARGUMENT...]\n");
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		printf("  %-30s%s\n", format("%s %s", c->name, c->operands), c->summary);
	puts("\n  -p, --panel PANEL             its label or device, if there are several\n"
	     "      --root DIR                enable and disable: take all paths below DIR\n"
	     "      --threshold               show: cut at half grey, with no dither\n"
	     "      --plays N                 show: play an animation N times; 0 has no end\n"
	     "      --spare-desktop           console on: leave a desktop the keyboard\n"
	     "  -h, --help\n"
	     "  -V, --version\n\n"
	     "Exit status: 1 device error or failed test, 2 wrong usage,\n"
	     "3 no such panel, 4 bad input file.");
}

static int run(const char *name, const char *panel, struct request *request)
{
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		bool edits_boot = c->run == command_enable || c->run == command_disable;

		if (strcmp(name, c->name))
			continue;
		if (request->count < c->min || request->count > c->max ||
		    (edits_boot ? panel : request->root) ||
		    (request->json && c->run != command_list) ||
		    (request->keys && c->run != command_bridge) ||
		    ((request->text || request->spare_desktop) && c->run != command_console) ||
		    ((request->threshold || request->plays) && c->run != command_show))
			errx(EXIT_USAGE, "usage: monolcd %s %s", c->name, c->operands);
		/* These two also have work that needs no panel with a driver. */
		if (c->run == command_selftest || c->run == command_console)
			request->name = panel;
		else if (panel ||
			 (!edits_boot && c->run != command_list && c->run != command_doctor))
			request->panel = panel_choose(panel);

		return c->run(request);
	}
	errx(EXIT_USAGE, "no command '%s'; try --help", name);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "root", required_argument, NULL, 'r' },
		{ "keys", required_argument, NULL, 'k' },
		{ "json", no_argument, NULL, 'j' },
		{ "threshold", no_argument, NULL, 't' },
		{ "plays", required_argument, NULL, 'n' },
		{ "text", no_argument, NULL, 'x' },
		{ "spare-desktop", no_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		/* Scripts use these abbreviations, which the names above make ambiguous. */
		{ "p", required_argument, NULL, 'p' },
		{ "t", no_argument, NULL, 't' },
		{ }
	};
	struct request request = { };
	const char *panel = NULL;
	int option, status;

	while ((option = getopt_long(argc, argv, "p:hV", options, NULL)) != -1) {
		switch (option) {
		case 'p':
			panel = optarg;
			break;
		case 'r':
			request.root = optarg;
			break;
		case 'k':
			request.keys = optarg;
			break;
		case 'j':
			request.json = true;
			break;
		case 't':
			request.threshold = true;
			break;
		case 'n':
			request.plays = optarg;
			break;
		case 'x':
			request.text = true;
			break;
		case 's':
			request.spare_desktop = true;
			break;
		case 'h':
			request.help = true;
			break;
		case 'V':
			puts("monolcd " VERSION);
			return 0;
		default:
			errx(EXIT_USAGE, "try --help");
		}
	}
	if (request.help && (optind == argc || strcmp(argv[optind], "enable"))) {
		print_help();
		return 0;
	}
	if (optind == argc)
		errx(EXIT_USAGE, "a command is needed; try --help");

	request.words = argv + optind + 1;
	request.count = argc - optind - 1;
	status = run(argv[optind], panel, &request);
	if (fflush(stdout))
		err(EXIT_DEVICE, "standard output");

	return status;
}

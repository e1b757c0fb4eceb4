// SPDX-License-Identifier: GPL-2.0-only
/* monolcd console */

#include <string.h>
#include <unistd.h>

#include "../console/console.h"
#include "../lib/util.h"
#include "command.h"

static struct {
	bool text;
	bool spare_desktop;
} options;

static const struct command_option option_list[] = {
	{ "text", "show a copy of the terminal in the panel's own text", &options.text },
	{ "spare-desktop", "do not take the keyboard from a desktop", &options.spare_desktop },
	{ }
};

static void need_root(void)
{
	if (geteuid())
		errx(EXIT_DEVICE, "moving the console needs sudo");
}

/* udev runs this when a display comes or goes. */
static int run_tidy(const struct request *request)
{
	if (request->count > 1 || request->name || options.text || options.spare_desktop)
		errx(EXIT_USAGE, "usage: monolcd console tidy");
	need_root();
	if (!loans_were_made() && !find_path("/sys/class/graphics/fb*/device/glass"))
		return 0;

	loans_open();
	if (!fbcon_is_running() && default_monitor() >= 0)
		fbcon_start(1, default_monitor());
	tidy_terminals();

	return 0;
}

static int run_switch(const struct request *request)
{
	const struct panel *panel = panel_choose(request->name);
	bool on = parse_switch(request->words[0]), as_text = options.text || !panel->fb;
	long vt = 0;

	if (request->count > 1 && !parse_number(request->words[1], 1, MAX_NR_CONSOLES, &vt))
		errx(EXIT_USAGE, "a virtual terminal is 1 to %d", MAX_NR_CONSOLES);
	need_root();
	loans_open();

	if (!on)
		console_off(panel, vt, as_text);
	else if (as_text)
		text_console_on(panel, vt ?: 1, options.spare_desktop);
	else
		graphic_console_on(panel, vt ?: 1, options.spare_desktop);

	return 0;
}

static int run_console(const struct request *request)
{
	return strcmp(request->words[0], "tidy") ? run_switch(request) : run_tidy(request);
}

const struct command console_command = {
	.name = "console",
	.operands = "on|off [--text] [VT]",
	.min = 1,
	.max = 2,
	.summary = "move a virtual terminal; or 'console tidy'",
	.description =
		"Move a virtual terminal, by default 1, to the panel, or give it back. This\n"
		"needs sudo. 'monolcd console tidy', which udev runs, gives the monitor every\n"
		"terminal that no panel was given.",
	.example = "sudo monolcd console on --text 2",
	.options = option_list,
	.panel = PANEL_BY_NAME,
	.run = run_console,
};

// SPDX-License-Identifier: GPL-2.0-only
/* monolcd doctor */

#include "../doctor/doctor.h"
#include "command.h"

static struct {
	const char *root;
} options;

static const struct command_option option_list[] = {
	{ "root", "take all paths below DIR", .argument = "DIR", .value = &options.root },
	{ }
};

static int run_doctor(const struct request *request)
{
	return doctor_run(options.root);
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say why a panel is not showing",
	.description =
		"Follow every panel from the device tree to its driver, and print each problem\n"
		"with its remedy. Use sudo, so that it can read the kernel's log. The exit\n"
		"status is 1 if there is a problem.",
	.example = "sudo monolcd doctor",
	.options = option_list,
	.panel = PANEL_OPTIONAL,
	.run = run_doctor,
};

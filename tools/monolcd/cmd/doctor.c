// SPDX-License-Identifier: GPL-2.0-only
/* monolcd doctor */

#include "../doctor/doctor.h"
#include "command.h"

static int run_doctor(const struct request *request)
{
	return doctor_run();
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say why a panel is not showing",
	.description =
		"Follow every panel from the device tree to its driver, and print each problem\n"
		"with its remedy. Use sudo, so that it can read the kernel's log. The exit\n"
		"status is 1 if there is a problem.",
	.example = "sudo monolcd doctor",
	.panel = PANEL_OPTIONAL,
	.run = run_doctor,
};

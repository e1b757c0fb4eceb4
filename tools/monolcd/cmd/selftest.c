// SPDX-License-Identifier: GPL-2.0-only
/* monolcd selftest */

#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "../doctor/doctor.h"
#include "../lib/util.h"
#include "../selftest/selftest.h"
#include "command.h"

/* Whether the panel that is meant can only be one whose probe has failed. */
static bool is_unbound(const char *name)
{
	struct panel *panels;
	size_t count = panels_find(&panels);
	glob_t found;

	if (!name)
		return !count;
	for (size_t i = 0; i < count; i++)
		if (!strcmp(name, panels[i].label))
			return false;

	glob("/sys/bus/{platform,i2c,serial}/devices/*", GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i];
		const char *label = read_value(format("%s/of_node/label", device)) ?: "";

		if ((!strcmp(name, label) || !strcmp(name, basename(device))) &&
		    access(format("%s/driver", device), F_OK))
			return true;
	}

	return false;
}

static int run_selftest(const struct request *request)
{
	const struct panel *panel;

	if (geteuid())
		errx(EXIT_DEVICE, "the self-test needs sudo");

	report_system();
	if (is_unbound(request->name)) {
		report_verdict("answer", failed("no driver has the panel; see below"));
		report_end();
		doctor_run(NULL);
		return EXIT_DEVICE;
	}

	panel = panel_choose(request->name);
	if (access(DEBUGFS, F_OK))
		errx(EXIT_DEVICE, "the self-test needs debugfs on /sys/kernel/debug");
	if (access(debug_file(panel, "exam"), F_OK))
		errx(EXIT_DEVICE, "the loaded driver is older than this tool; reboot");
	if (!strcmp(panel_get(panel, "owner") ?: "", "draw"))
		errx(EXIT_DEVICE,
		     "%s shows a native drawing, which cannot be put back; run 'monolcd clear' first",
		     panel->label);

	return run_and_put_back(panel, selftest_run);
}

const struct command selftest_command = {
	.name = "selftest",
	.summary = "check the panel, and print a report",
	.description =
		"Check the wiring and what the driver assumes of the panel, and print a\n"
		"report. This needs sudo. Where the panel cannot be read, it asks you what the\n"
		"glass shows. It puts the picture and the settings back afterwards.",
	.example = "sudo monolcd selftest >report.txt",
	.panel = PANEL_BY_NAME,
	.run = run_selftest,
};

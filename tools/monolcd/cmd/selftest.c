// SPDX-License-Identifier: GPL-2.0-only
/* monolcd selftest: go through the assumptions on a panel's page of the manual. */

#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../selftest/selftest.h"

static const struct page *page_of(const struct panel *panel)
{
	static const struct page *const pages[] = {
		&t6963c_page, &ks0108_page, &hd44780_page, &lcd6402b_page, &ic202_page,
	};

	for (size_t i = 0; i < ARRAY_SIZE(pages); i++)
		if (!strncmp(panel->driver, pages[i]->name, strlen(pages[i]->name)))
			return pages[i];
	errx(EXIT_DEVICE, "there is no self-test for the driver %s", panel->driver);
}

/* With an @obstacle, that is the reason why none is checked. */
static void run_checks(const struct panel *panel, const struct check *check, const char *obstacle)
{
	for (; check->name; check++)
		report_verdict(check->name,
			       obstacle ? not_checked("%s", obstacle) : check->run(panel));
}

static int test_panel(const struct panel *panel)
{
	const struct page *page = page_of(panel);
	const char *obstacle = NULL;
	struct verdict first;

	report_settings(panel);
	/* The assumptions are about the planners' own ways, and no other traffic may interfere. */
	panel_set(panel, "plain", "0");
	panel_set(panel, "refresh_interval_ms", "0");
	if (is_readable(panel)) {
		panel_set(panel, "check_interval_ms", "0");
		examine(panel);
	}

	first = page->basics->run(panel);
	report_verdict(page->basics->name, first);
	if (first.outcome == FAILED && is_readable(panel))
		obstacle = format("mend '%s' first", page->basics->name);
	run_checks(panel, page->basics + 1, obstacle);
	run_checks(panel, page->assumptions, obstacle);

	return report_end();
}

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

int command_selftest(const struct request *request)
{
	const struct panel *panel;

	if (geteuid())
		errx(EXIT_DEVICE, "the self-test needs sudo");

	report_system();
	if (is_unbound(request->name)) {
		report_verdict("answer", failed("no driver has the panel; see below"));
		report_end();
		command_doctor(request);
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

	return run_and_put_back(panel, test_panel);
}

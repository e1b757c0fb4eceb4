// SPDX-License-Identifier: GPL-2.0-only
/* Going through the assumptions on a panel's page of the manual. */

#include <string.h>

#include "selftest.h"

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

int selftest_run(const struct panel *panel)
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

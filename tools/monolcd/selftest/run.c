// SPDX-License-Identifier: GPL-2.0-only
/* Going through the assumptions on a panel's page of the manual. */

#include <string.h>

#include "../lib/kind.h"
#include "selftest.h"

static const struct checklist *checklists;

void checklist_register(struct checklist *checklist)
{
	checklist->next = checklists;
	checklists = checklist;
}

static const struct checklist *checklist_of(const struct panel *panel)
{
	const struct panel_kind *kind = kind_by_driver(panel->driver);

	for (const struct checklist *list = checklists; kind && list; list = list->next)
		if (!strcmp(list->name, kind->checks))
			return list;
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
	const struct checklist *list = checklist_of(panel);
	const char *obstacle = NULL;
	struct verdict first;

	report_settings(panel);
	/* The assumptions are about the planners' own ways, and no other traffic may interfere. */
	panel_set(panel, "plain", "0");
	panel_set(panel, "refresh_interval_ms", "0");
	if (is_readable(panel)) {
		panel_set(panel, "check_interval_ms", "0");
		run_diagnosis(panel);
	}

	first = list->basics->run(panel);
	report_verdict(list->basics->name, first);
	if (first.outcome == FAILED && is_readable(panel))
		obstacle = format("mend '%s' first", list->basics->name);
	run_checks(panel, list->basics + 1, obstacle);
	run_checks(panel, list->assumptions, obstacle);

	return report_end();
}

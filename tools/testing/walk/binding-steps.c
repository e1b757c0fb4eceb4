// SPDX-License-Identifier: GPL-2.0-only
/* The walk's steps that take a driver away and bring it back, or let time pass. */

#include <stdlib.h>
#include <string.h>

#include "walk.h"

static void note_unbound(struct walker *walker)
{
	walker->bound = false;
	terminals_taken_back(walker);
}

/* An IC202 probes in the background, and adds its drawing node last. */
static void await_bound(struct walker *walker)
{
	const char *last = strstr(walker->panel.driver, "ic202") ? "misc/lcddraw*" : "tty";
	const char *parent = strdup(panel_root(&walker->panel).device);

	while (!find_name(path("%s{,/*}/%s", parent, last)))
		sleep_ms(50);
	free((void *)parent);
	walker->panel = find_panel(walker->panel.name);
	walker->bound = true;
	walker->told = TOLD_UNKNOWN;
	walker->light = -1;
}

static bool step_unbind(const struct step *step)
{
	struct panel root = panel_root(&step->walker->panel);

	if (!step->walker->bound)
		return false;

	expect(panel_bind(&root, false), "%s cannot be unbound", root.name);
	note_unbound(step->walker);

	return true;
}

static bool step_bind(const struct step *step)
{
	struct panel root = panel_root(&step->walker->panel);

	if (step->walker->bound)
		return false;

	require(panel_bind(&root, true), "bind %s", root.name);
	await_bound(step->walker);

	return true;
}

static bool step_reload(const struct step *step)
{
	struct panel root = panel_root(&step->walker->panel);
	char *module = realpath(path("%s/module", root.driver), NULL);

	require(module, "find the module of %s", root.name);
	expect(!run("rmmod %s", basename(module)), "%s cannot be unloaded", module);
	note_unbound(step->walker);
	require(!run("modprobe %s", basename(module)), "load %s", module);
	await_bound(step->walker);
	free(module);

	return true;
}

static bool step_suspend(const struct step *step)
{
	suspend_system();

	return true;
}

static bool step_wait(const struct step *step)
{
	sleep_ms(step->number / 4);

	return true;
}

const struct action binding_actions[] = {
	{ "unbind", "p", 5, step_unbind, true },
	{ "bind", "p", 40, step_bind, true },
	{ "reload", "p", 1, step_reload, true },
	{ "suspend", "", 2, step_suspend, true },
	{ "wait", "n", 20, step_wait },
	{ }
};

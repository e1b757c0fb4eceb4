// SPDX-License-Identifier: GPL-2.0-only
/* What a test needs of its machine, and panels that no earlier test has left its mark on. */

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fresh.h"

#define MODELS		"/sys/kernel/debug/lcdsim"
/* A module has had its supply for longer than this when a board's kernel comes to it. */
#define POWER_ON_MS	500
#define PROBE_MS	20000

static struct fresh {
	struct panel panel;
	bool violations_allowed;
} fresh[MAX_PANELS];
static int fresh_count;

void need(bool holds, const char *what, ...)
{
	char line[128];

	if (holds)
		return;

	FORMAT(line, what);
	if (getenv("RIG_STRICT"))
		fail("it needs %s", line);
	else
		skip("it needs %s", line);
	leave_test();
}

void need_board(const char *boards)
{
	const char *board = getenv("RIG_BOARD");

	if (!boards)
		return;

	need(board, "the rig's models");
	need(!strcmp(boards, ANY_MODELS) || strstr(path(" %s ", boards), path(" %s ", board)),
	     "one of the boards '%s'", boards);
	/* run_kselftest.sh has left the folder that "vm --share" fills. */
	require(!chdir("/share"), "enter the shared folder");
}

void need_boot_word(const char *word)
{
	need(strstr(path(" %s ", read_text("/proc/cmdline")), path(" %s ", word)),
	     "%s on the kernel's command line", word);
}

/* The labels in a device's node, and in the nodes of the further panels on an IC202's line. */
static void find_labels(const char *device, glob_t *labels)
{
	bool is_line = strstr(device, "/serial/");

	glob(path("%s/of_node/%slabel", device, is_line ? "{,*/}" : ""), GLOB_BRACE, NULL, labels);
}

static bool has_label(const char *device, const char *label)
{
	bool found = false;
	glob_t labels;

	find_labels(device, &labels);
	for (size_t i = 0; i < labels.gl_pathc; i++)
		found |= !strcmp(read_text(labels.gl_pathv[i]), label);
	globfree(&labels);

	return found && strncmp(read_text(path("%s/of_node/compatible", device)), "lcdsim,", 7);
}

/* A panel's driver may add a platform device with the same node, so that bus comes last. */
static const char *find_device(const char *label)
{
	const char *device = NULL;
	glob_t all;

	glob("/sys/bus/{serial,i2c,platform}/devices/*", GLOB_BRACE, NULL, &all);
	for (size_t i = 0; i < all.gl_pathc && !device; i++)
		if (has_label(all.gl_pathv[i], label))
			device = path("%s", all.gl_pathv[i]);
	globfree(&all);
	require(device, "find the device with the label %s", label);

	return device;
}

static void renew_models(const char *device)
{
	glob_t labels;

	find_labels(device, &labels);
	for (size_t i = 0; i < labels.gl_pathc; i++) {
		const char *control = path(MODELS "/%s/control", read_text(labels.gl_pathv[i]));

		if (!access(control, F_OK))
			require(write_text(control, "renew"), "write to %s", control);
	}
	globfree(&labels);
}

static struct panel await_panel(const char *label)
{
	static struct panel panels[MAX_PANELS];

	for (int ms = 0; ms < PROBE_MS; ms += 20) {
		for (int i = count_panels() ? find_panels(panels) : 0; i--;)
			if (!strcmp(panels[i].name, label))
				return panels[i];
		sleep_ms(20);
	}

	return find_panel(label);
}

static struct fresh *record_of(const struct panel *panel)
{
	for (int i = 0; i < fresh_count; i++)
		if (!strcmp(fresh[i].panel.name, panel->name))
			return &fresh[i];

	require(fresh_count < MAX_PANELS, "keep track of so many panels");
	fresh[fresh_count].panel = *panel;

	return &fresh[fresh_count++];
}

static void unbind_device(const char *device)
{
	const char *unbind = path("%s/driver/unbind", device);

	if (!access(unbind, F_OK))
		require(write_text(unbind, basename(device)), "unbind %s", device);
}

void unbind_panel(const char *label)
{
	unbind_device(find_device(label));
}

struct panel fresh_panel_with_periods(const char *label)
{
	const char *device = find_device(label);
	struct panel panel;

	unbind_device(device);
	renew_models(device);
	sleep_ms(POWER_ON_MS);
	require(write_text(path("%s/subsystem/drivers_probe", device), basename(device)),
		"bind %s", label);

	panel = await_panel(label);
	record_of(&panel)->violations_allowed = false;

	return panel;
}

struct panel fresh_panel(const char *label)
{
	struct panel panel = fresh_panel_with_periods(label);

	panel_periods_off(&panel);
	settle(&panel);

	return panel;
}

void allow_violations(const struct panel *panel)
{
	record_of(panel)->violations_allowed = true;
}

void check_fresh_panels(void)
{
	for (int i = 0; i < fresh_count; i++)
		if (!fresh[i].violations_allowed && violations(&fresh[i].panel))
			fail("the model of %s has counted violations", fresh[i].panel.name);
}

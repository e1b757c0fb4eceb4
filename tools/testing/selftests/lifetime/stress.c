// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drivers that go and come back while every node is in use, on the board "all"; or for
 * "overlay" on the board "sockets". A report from the kernel fails the run.
 * usage: test-stress PANEL|suspend|rmmod|overlay...
 */

#include <string.h>

#include "sweep.h"
#include "users.h"

#define DRIVERS	"t6963c ks0108-gpio ks0108-ic202 hd44780-serial hd44780-parallel lcd6402b"
#define SHARED	"monolcd-hd44780 monolcd-drm monolcd-text monolcd-draw monolcd-core"
#define PANELS	6

static struct panel panels[MAX_PANELS];

static void await_panels(void)
{
	for (int i = 0; i < 600 && count_panels() < PANELS; i++)
		sleep_ms(100);
	require(find_panels(panels) == PANELS, "find all the panels");

	/* An IC202 probes in the background, and adds its drawing node last. */
	for (int i = 0; i < PANELS; i++)
		while (strstr(panels[i].driver, "ic202") && !panel_has(&panels[i], "misc/lcddraw*"))
			sleep_ms(100);
}

static void use_all(void)
{
	for (int i = 0; i < PANELS; i++)
		users_start(&panels[i]);
	sleep_ms(roll(100));
}

static void check_all_alive(void)
{
	console_off();
	for (int i = 0; i < PANELS; i++)
		check_alive(&panels[i]);
}

static void test_rebind(const char *name, int cycles)
{
	struct panel panel, root;

	test("%s: %d cycles of unbind and bind under load", name, cycles);
	await_panels();
	periods_off();
	console_off();
	panel = find_panel(name);
	root = panel_root(&panel);
	for (int i = 0; i < cycles; i++) {
		users_start(&panel);
		if (panel_has(&panel, "graphics") && i % 8 == 0)
			run("con2fbmap 1 %s; echo console >/dev/tty1",
			    find_name(path("%s/graphics/fb*", panel.device)) + 2);
		sleep_ms(roll(100));
		check(panel_bind(&root, false));
		sleep_ms(30);

		/* The old files are closed before the driver is back, or after. */
		if (i % 4 < 2)
			users_stop();
		check(panel_bind(&root, true));
		users_stop();
		panel = find_panel(name);
	}
	console_off();
	check_alive(&panel);
}

static void test_suspend(int cycles)
{
	test("%d cycles of suspend and resume under load", cycles);
	await_panels();
	use_all();
	for (int i = 0; i < cycles; i++) {
		suspend_system();
		sleep_ms(roll(200));
	}
	users_stop();
	check_all_alive();
}

static void test_rmmod(int cycles)
{
	test("%d cycles of rmmod under load; what is open keeps its module", cycles);
	await_panels();
	for (int i = 0; i < cycles; i++) {
		use_all();
		check(!run("rmmod " DRIVERS));
		check(!run("for m in drm text draw; do ! rmmod monolcd-$m || exit; done 2>&-"));
		users_stop();
		/* The last reference to a tty is dropped by a worker. */
		check(!run("sleep 1; rmmod " SHARED "; ! grep monolcd /proc/modules"));
		check(!run("modprobe -a " DRIVERS));
		await_panels();
	}
	check_all_alive();
}

static void test_overlay(int cycles)
{
	test("%d cycles of applying an overlay, and removing it under load", cycles);
	run("modprobe -a " DRIVERS);
	for (int i = 0; i < cycles; i++) {
		require(change_tree("plug plugged.dtbo"), "apply the overlay");
		await_panels();
		if (!i)
			check_all_alive();
		use_all();
		check(change_tree("unplug"));
		check_equal(count_panels(), 0);
		sleep_ms(30);
		users_stop();
	}
}

int main(int argc, char **argv)
{
	while (*++argv) {
		if (!strcmp(*argv, "overlay"))
			test_overlay(effort(2));
		else if (!strcmp(*argv, "suspend"))
			test_suspend(effort(2));
		else if (!strcmp(*argv, "rmmod"))
			test_rmmod(1 + effort(1) / 5);
		else
			test_rebind(*argv, effort(8));
	}

	return tests_done();
}

// SPDX-License-Identifier: GPL-2.0-only
/* Drivers that go and come back while every node is in use. A kernel warning fails the run. */

#include <string.h>

#include "fixture.h"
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

static struct panel fresh_for_rebinding(const char *label)
{
	struct panel panel = fresh_panel(label);

	allow_violations(&panel);
	await_panels();
	periods_off();
	console_off();

	return panel;
}

PREPARED_FIXTURE(rebind, "all", fresh_for_rebinding)
PANEL_VARIANT(rebind, t6963c, "t6963c");
PANEL_VARIANT(rebind, ks0108, "ks0108");
PANEL_VARIANT(rebind, lcd_1602, "lcd-1602");
PANEL_VARIANT(rebind, 402a, "402a");
PANEL_VARIANT(rebind, lcd6402b, "lcd6402b");
PANEL_VARIANT(rebind, ic202, "ic202");

TEST_F(rebind, cycles_of_unbind_and_bind_under_load)
{
	struct panel panel = self->panel, root = panel_root(&panel);

	for (int i = 0; i < effort(8); i++) {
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
		panel = find_panel(variant->label);
	}
	console_off();
	check_alive(&panel);
}

FIXTURE(all_panels) { };

FIXTURE_SETUP(all_panels)
{
	static const char *const labels[PANELS] = {
		"t6963c", "ks0108", "lcd-1602", "402a", "lcd6402b", "ic202",
	};

	fixture_begin(_metadata, "all");
	for (int i = 0; i < PANELS; i++) {
		struct panel panel = fresh_panel_with_periods(labels[i]);

		allow_violations(&panel);
	}
	await_panels();
	console_off();
}

FIXTURE_TEARDOWN(all_panels)
{
	fixture_end(_metadata);
}

TEST_F(all_panels, cycles_of_suspend_and_resume_under_load)
{
	use_all();
	for (int i = 0; i < effort(2); i++) {
		suspend_system();
		sleep_ms(roll(200));
	}
	users_stop();
	check_all_alive();
}

/* What is open keeps its module. */
TEST_F(all_panels, cycles_of_rmmod_under_load)
{
	for (int i = 0; i < 1 + effort(1) / 5; i++) {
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

BOARD_FIXTURE(overlay, "sockets")

TEST_F(overlay, cycles_of_applying_it_and_removing_it_under_load)
{
	need(is_debug_kernel(), "the debug kernel");
	run("modprobe -a " DRIVERS);
	for (int i = 0; i < effort(2); i++) {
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

TEST_HARNESS_MAIN

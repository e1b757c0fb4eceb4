// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the manual calls faults of the kernel's console happens between two monitors too, with none
 * of our drivers loaded. A kernel that lacks a fault skips its test.
 */

#include <string.h>

#include "consoles.h"
#include "fixture.h"

/* tty1 is on the monitor "small", and all other terminals are on "large". */
FIXTURE(two_monitors) { };

FIXTURE_SETUP(two_monitors)
{
	fixture_begin(_metadata, "bare");
	displays_reset("large");
	require(monitor_plug("small", true) && !run("con2fbmap 1 %d", monitor_fb("small")) &&
		vt_print(2, QUIET), "put tty1 on a second monitor");
}

FIXTURE_TEARDOWN(two_monitors)
{
	if (desktop_is_running())
		desktop_stop();
	fixture_end(_metadata);
}

static void check_fault(bool happens)
{
	check(!strstr(read_text("/proc/modules"), "monolcd"));
	if (!happens)
		skip("this kernel does not do that");
}

/* That follows a switch from the desktop to a terminal on another display. */
TEST_F(two_monitors, a_desktops_display_stays_dead)
{
	desktop_start();
	vt_switch(1);
	vt_switch(2);
	vt_print(2, "hello");
	check_fault(!vt_shows_on(2, "large"));
	vt_switch(DESKTOP_VT);
}

/* It does so on whichever display it is. */
TEST_F(two_monitors, a_new_terminal_gets_the_font_of_the_one_in_front)
{
	check(!vt_load_font(1, 6, 10));
	check_fault(!strcmp(vt_font(3), "6x10x256"));
}

TEST_F(two_monitors, a_replaced_display_does_not_get_its_terminals_back)
{
	check(monitor_plug("large", false) && monitor_plug("wide", true));
	check_fault(vt_display(2) == monitor_fb("small"));
}

TEST_HARNESS_MAIN

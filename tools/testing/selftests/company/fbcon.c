// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the manual calls faults of the kernel's console happens between two monitors too. This runs
 * on the board "bare", with the monitor "large". A kernel that lacks a fault skips its test.
 */

#include <string.h>

#include "company.h"
#include "sweep.h"
#include "terminal.h"

static void check_fault(bool happens)
{
	check(!strstr(read_text("/proc/modules"), "monolcd"));
	if (!happens)
		skip("this kernel does not do that");
}

int main(void)
{
	require(monitor_plug("small", true) && !run("con2fbmap 1 %d", monitor_fb("small")) &&
		vt_print(2, CLEAR "\033[?25l"), "put tty1 on a second monitor");

	test("from a desktop to a terminal on another display: the desktop's display stays dead");
	desktop_start();
	vt_switch(1);
	vt_switch(2);
	vt_print(2, "hello");
	check_fault(!vt_shows_on(2, "large"));
	vt_switch(DESKTOP_VT);
	desktop_stop();

	test("a new terminal gets the font of the one in front, on whichever display");
	vt_switch(1);
	check(!vt_load_font(1, 6, 10));
	check_fault(!strcmp(vt_font(3), "6x10x256"));

	test("a display that is replaced does not get its terminals back");
	check(monitor_plug("large", false) && monitor_plug("wide", true));
	check_fault(vt_display(2) == monitor_fb("small"));

	return tests_done();
}

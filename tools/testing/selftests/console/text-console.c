// SPDX-License-Identifier: GPL-2.0-only
/* console=ttyLCD0, on the board "402a" with printk.time=0. */

#include <string.h>

#include "sweep.h"
#include "text.h"

int main(void)
{
	struct panel panel = find_panel("402a");

	test("the only panel is /dev/lcd and ttyLCD0, and needs no DRM");
	check_text(lcd_node(&panel), "/dev/lcd");
	check(strstr(read_text("/proc/consoles"), "ttyLCD0"));
	check(run("grep -q drm /proc/modules"));

	test("kernel messages show, and so does /dev/console");
	write_text("/dev/kmsg", "<2>disk on fire\n");
	settle(&panel);
	write_text("/dev/console", "login:");
	settle(&panel);
	check_text(glass_text(&panel), "disk on fire|login:");

	/* This prints far more than the ring holds, some of it with interrupts off. */
	test("a flood from atomic context ends on its last line");
	write_text("/proc/sysrq-trigger", "q");
	write_text("/proc/sysrq-trigger", "m");
	write_text("/dev/kmsg", "<2>the end\n");
	settle(&panel);
	check(strstr(glass_text(&panel), "the end|"));

	test("the console leaves with its panel, and comes back");
	check(panel_bind(&panel, false));
	check(!strstr(read_text("/proc/consoles"), "ttyLCD0"));
	check(panel_bind(&panel, true));
	write_text("/dev/kmsg", "<2>again\n");
	settle(&panel);
	check_text(glass_text(&panel), "again|");
	check_equal(violations(&panel), 0);

	return tests_done();
}

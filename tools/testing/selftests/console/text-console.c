// SPDX-License-Identifier: GPL-2.0-only
/* A character LCD as the kernel's console, by console=ttyLCD0. */

#include <string.h>

#include "fixture.h"
#include "text.h"

FIXTURE(kernel_console) { };

FIXTURE_SETUP(kernel_console)
{
	fixture_begin(_metadata, "402a");
	need_boot_word("console=ttyLCD0");
	need_boot_word("printk.time=0");
}

FIXTURE_TEARDOWN(kernel_console)
{
	fixture_end(_metadata);
}

/* This looks at the panel as the boot has left it, unless another test has bound it since. */
TEST_F(kernel_console, the_only_panel_has_the_first_names_and_needs_no_drm)
{
	struct panel panel = find_panel("402a");

	check_text(lcd_node(&panel), "/dev/lcd");
	check(strstr(read_text("/proc/consoles"), "ttyLCD0"));
	check(run("grep -q drm /proc/modules"));
	write_text("/dev/kmsg", "<2>booted\n");
	settle(&panel);
	check_text(glass_text(&panel), "booted|");
	check_equal(violations(&panel), 0);
}

TEST_F(kernel_console, messages_show_and_so_does_dev_console)
{
	struct panel panel = fresh_panel("402a");

	write_text("/dev/kmsg", "<2>disk on fire\n");
	settle(&panel);
	write_text("/dev/console", "login:");
	settle(&panel);
	check_text(glass_text(&panel), "disk on fire|login:");
}

/* This prints far more than the ring holds, some of it with interrupts off. */
TEST_F(kernel_console, a_flood_from_atomic_context_ends_on_its_last_line)
{
	struct panel panel = fresh_panel("402a");

	write_text("/proc/sysrq-trigger", "q");
	write_text("/proc/sysrq-trigger", "m");
	write_text("/dev/kmsg", "<2>the end\n");
	settle(&panel);
	check(strstr(glass_text(&panel), "the end|"));
}

TEST_F(kernel_console, it_leaves_with_its_panel_and_comes_back)
{
	struct panel panel = fresh_panel("402a");

	check(panel_bind(&panel, false));
	check(!strstr(read_text("/proc/consoles"), "ttyLCD0"));
	check(panel_bind(&panel, true));
	write_text("/dev/kmsg", "<2>again\n");
	settle(&panel);
	check_text(glass_text(&panel), "again|");
}

TEST_HARNESS_MAIN

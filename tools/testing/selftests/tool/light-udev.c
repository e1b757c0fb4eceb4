// SPDX-License-Identifier: GPL-2.0-only
/* What is done often starts no process under udev, on the board "all" with "--company udev". */

#include <stdlib.h>
#include <string.h>

#include "company.h"
#include "screen.h"
#include "sweep.h"
#include "text.h"

#define SWITCHES	200
/* The kernel may start a thread for a work queue at any time. */
#define KERNEL_THREADS	4

static long long count_events(void)
{
	return atoll(read_text("/sys/kernel/uevent_seqnum"));
}

static long long count_processes(void)
{
	return atoll(strstr(read_text("/proc/stat"), "\nprocesses ") + strlen("\nprocesses "));
}

/* Write two values in turn, and return how many processes were started meanwhile. */
static long long switch_light(const struct panel *panel, const char *file, const char *off,
			      const char *on)
{
	long long before = count_processes();

	file = strdupa(file);
	for (int i = 0; i < SWITCHES; i++) {
		check(write_text(file, i % 2 ? on : off));
		sleep_ms(20);
		check_equal(model_stat(panel, "backlight"), i % 2);
	}
	sleep_ms(1000);

	return count_processes() - before;
}

static void test_light(const char *name)
{
	struct panel panel = find_panel(name);
	long long events = count_events();

	test("%s: switching the light by an escape or the panel's file is no event", name);
	check(!lcd_print(&panel, "\flight"));
	check_range(switch_light(&panel, lcd_node(&panel), "\033[L-", "\033[L+"), 0,
		    KERNEL_THREADS);
	check_range(switch_light(&panel, path("%s/light", panel.device), "0", "1"), 0,
		    KERNEL_THREADS);
	check_equal(count_events(), events);

	test("%s: nor is switching it with the tool", name);
	for (int on = 0; on <= 1; on++) {
		check(!run("monolcd -p %s set backlight %d", name, on));
		check_equal(model_stat(&panel, "backlight"), on);
	}
	check_equal(count_events(), events);
}

static void test_brightness(const struct panel *panel)
{
	const char *file = strdupa(path("%s/backlight/%s/brightness", panel->device,
					find_name(path("%s/backlight/*", panel->device))));

	/* The backlight class sends these events, and udev takes them all with one worker. */
	test("our rules run nothing for a write to the brightness");
	check_range(switch_light(panel, file, "0", "1"), 0, 1 + KERNEL_THREADS);

	test("but they still give the group that file after udevadm trigger");
	check(!run("chgrp 0 %s && udevadm trigger -s backlight", file));
	udev_settle();
	check(!run("[ $(stat -c %%g %s) = %d ]", file, GROUP_VIDEO));
}

static void test_others(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);
	const char *blank = strdupa(path("/sys/class/graphics/%s/blank", basename(fb_node(panel))));
	long long events = count_events();

	test("nor is writing, blanking, or a change of owner or of a setting an event");
	check(!lcd_print(panel, "\ftext") && !tty_print(panel, "tty"));
	check(panel_set(panel, "font", "2") && panel_set(panel, "owner", "graphics"));
	check(screen_noise(&screen) && write_text(blank, "4"));
	settle(panel);
	check(write_text(blank, "0") && panel_set(panel, "invert", "1"));
	check(panel_set(panel, "contrast", "30") && panel_set(panel, "refresh", "1"));
	settle(panel);
	screen_close(&screen);
	screen = screen_open(panel, BY_DRM);
	check(screen_noise(&screen));
	screen_close(&screen);
	check_equal(count_events(), events);
}

int main(void)
{
	struct panel lcd6402b = find_panel("lcd6402b");

	periods_off();
	udev_start();
	test_light("lcd6402b");
	test_light("402a");
	test_brightness(&lcd6402b);
	test_others(&lcd6402b);

	return tests_done();
}

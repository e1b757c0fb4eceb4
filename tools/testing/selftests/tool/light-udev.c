// SPDX-License-Identifier: GPL-2.0-only
/* What is done often starts no process under udev, on the board "all" with "--company udev". */

#include <stdlib.h>
#include <string.h>

#include "company.h"
#include "fixture.h"
#include "screen.h"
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

/* Return once udev has dealt with the panel's coming. */
static struct panel fresh_under_udev(const char *label)
{
	struct panel panel;

	need(udev_is_running(), "vm --company udev");
	need_boot_word("fbcon=map:9");
	periods_off();
	panel = fresh_panel(label);
	udev_settle();

	return panel;
}

PREPARED_FIXTURE(light, "all", fresh_under_udev)
PANEL_VARIANT(light, lcd6402b, "lcd6402b");
PANEL_VARIANT(light, lcd402a, "402a");

TEST_F(light, switching_it_by_an_escape_or_the_panels_file_is_no_event)
{
	struct panel panel = self->panel;
	long long events = count_events();

	check(!lcd_print(&panel, "\flight"));
	check_range(switch_light(&panel, lcd_node(&panel), "\033[L-", "\033[L+"), 0,
		    KERNEL_THREADS);
	check_range(switch_light(&panel, path("%s/light", panel.device), "0", "1"), 0,
		    KERNEL_THREADS);
	check_equal(count_events(), events);
}

TEST_F(light, switching_it_with_the_tool_is_no_event)
{
	long long events = count_events();

	check(!lcd_print(&self->panel, "\flight"));
	for (int on = 0; on <= 1; on++) {
		check(!run("monolcd -p %s set backlight %d", self->panel.name, on));
		check_equal(model_stat(&self->panel, "backlight"), on);
	}
	check_equal(count_events(), events);
}

PREPARED_FIXTURE(rules, "all", fresh_under_udev)
PANEL_VARIANT(rules, lcd6402b, "lcd6402b");

static const char *brightness_file(const struct panel *panel)
{
	return path("%s/backlight/%s/brightness", panel->device,
		    find_name(path("%s/backlight/*", panel->device)));
}

/* The backlight class sends these events, and udev takes them all with one worker. */
TEST_F(rules, they_run_nothing_for_a_write_to_the_brightness)
{
	const struct panel *panel = &self->panel;

	check(!lcd_print(panel, "\flight"));
	check_range(switch_light(panel, brightness_file(panel), "0", "1"), 0, 1 + KERNEL_THREADS);
}

TEST_F(rules, they_give_the_group_the_brightness_after_udevadm_trigger)
{
	const char *file = brightness_file(&self->panel);

	check(!run("chgrp 0 %s && udevadm trigger -s backlight", file));
	udev_settle();
	check(!run("[ $(stat -c %%g %s) = %d ]", file, GROUP_VIDEO));
}

TEST_F(rules, writing_blanking_and_changing_the_owner_or_a_setting_are_no_events)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);
	const char *blank = strdupa(path("/sys/class/graphics/%s/blank", basename(fb_node(panel))));
	long long events = count_events();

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

TEST_HARNESS_MAIN

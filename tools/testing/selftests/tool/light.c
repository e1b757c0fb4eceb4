// SPDX-License-Identifier: GPL-2.0-only
/* The backlight has one state: the last request wins, and nothing else changes it. */

#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "screen.h"
#include "text.h"

#define FLASH_MS	4000

enum way { BY_ESCAPE, BY_TOOL, BY_FILE, BY_BRIGHTNESS, BY_POWER, WAYS };

static const char *device_file(const struct panel *panel, const char *file)
{
	const char *own = find_name(path("%s/backlight/*", panel->device));

	return path("/sys/class/backlight/%s/%s",
		    own ?: find_name(path("/sys/class/backlight/*%s*", panel->name)), file);
}

static bool has_device(const struct panel *panel)
{
	return !panel_has(panel, "of_node/backlight-gpios");
}

static void request(const struct panel *panel, enum way way, bool on)
{
	if (way == BY_ESCAPE)
		check(write_text(lcd_node(panel), on ? "\033[L+" : "\033[L-"));
	else if (way == BY_TOOL)
		check(!run("monolcd -p %s set backlight %s", panel->name, on ? "on" : "off"));
	else if (way == BY_FILE)
		check(panel_set(panel, "light", on ? "1" : "0"));
	else if (way == BY_BRIGHTNESS)
		check(write_text(device_file(panel, "brightness"), on ? "1" : "0"));
	else
		check(write_text(device_file(panel, "bl_power"), on ? "0" : "4"));
}

static void check_light(const struct panel *panel, bool on)
{
	settle(panel);
	check_equal(model_stat(panel, "backlight"), on);
	check_equal(atoi(panel_get(panel, "light")), on);
}

/* A backlight device that is not the panel's own keeps its state while the panel is rebound. */
static struct panel fresh_and_lit(const char *label)
{
	struct panel panel;

	need_boot_word("fbcon=map:9");
	console_off();
	periods_off();
	panel = fresh_panel(label);
	if (has_device(&panel))
		require(write_text(device_file(&panel, "bl_power"), "0") &&
			write_text(device_file(&panel, "brightness"), "1"), "switch the light on");

	return panel;
}

PREPARED_FIXTURE(light, "all", fresh_and_lit)
PANEL_VARIANT(light, lcd6402b, "lcd6402b");
PANEL_VARIANT(light, lcd402a, "402a");
PANEL_VARIANT(light, lcd1602, "lcd-1602");

/* The class keeps bl_power apart from brightness, so neither of those undoes the other. */
TEST_F(light, each_way_of_asking_undoes_each_other)
{
	const struct panel *panel = &self->panel;
	int ways = has_device(panel) ? WAYS : BY_BRIGHTNESS;

	check(!lcd_print(panel, "\flight"));
	for (int off = 0; off < ways; off++) {
		for (int on = 0; on < ways; on++) {
			if (on >= BY_BRIGHTNESS && on != off && (on == BY_POWER || off == BY_POWER))
				continue;
			request(panel, off, false);
			check_light(panel, false);
			request(panel, on, true);
			check_light(panel, true);
		}
	}
}

static void check_stays_off(const struct panel *panel, enum way way)
{
	request(panel, way, false);
	check(!tty_print(panel, "\033cafter a reset"));
	check(panel_set(panel, "refresh", "1"));
	if (panel_has(panel, "width")) {
		settle(panel);
		check(panel_set(panel, "owner", "graphics"));
	}
	check_light(panel, false);
	suspend_system();
	check_light(panel, false);
	request(panel, way, true);
	check_light(panel, true);
}

TEST_F(light, a_reset_a_refresh_another_front_and_a_suspend_leave_it_off)
{
	check(!lcd_print(&self->panel, "\flight"));
	check_stays_off(&self->panel, BY_ESCAPE);
	if (has_device(&self->panel))
		check_stays_off(&self->panel, BY_POWER);
}

TEST_F(light, a_flash_ends_where_it_began_unless_a_request_has_come_since)
{
	const struct panel *panel = &self->panel;

	check(!lcd_print(panel, "\033[L-\033[L*"));
	check_light(panel, true);
	sleep_ms(FLASH_MS);
	check_light(panel, false);

	check(!lcd_print(panel, "\033[L*"));
	request(panel, BY_TOOL, false);
	check_light(panel, false);

	check(!lcd_print(panel, "\033[L*"));
	request(panel, BY_TOOL, true);
	sleep_ms(FLASH_MS);
	check(!lcd_print(panel, "\033[L*"));
	sleep_ms(FLASH_MS);
	check_light(panel, true);
}

/* These panels' lights have a device of the backlight class. */
PREPARED_FIXTURE(device, "all", fresh_and_lit)
PANEL_VARIANT(device, lcd6402b, "lcd6402b");
PANEL_VARIANT(device, lcd402a, "402a");

/* The backlight class takes the blanking of any framebuffer for that of every light's own. */
static void blank_other_display(bool blanked)
{
	struct panel other = find_panel("t6963c");

	check(write_text(path("/sys/class/graphics/%s/blank", basename(fb_node(&other))),
			 blanked ? "4" : "0"));
}

TEST_F(device, the_light_obeys_a_request_while_another_display_is_blanked)
{
	const struct panel *panel = &self->panel;

	for (int way = BY_ESCAPE; way < WAYS; way++) {
		request(panel, BY_ESCAPE, true);
		blank_other_display(false);
		blank_other_display(true);
		request(panel, way, false);
		check_light(panel, false);
		request(panel, way, true);
		check_light(panel, true);
	}
	blank_other_display(false);
}

TEST_F(device, another_displays_blanking_leaves_the_light_as_it_was)
{
	const struct panel *panel = &self->panel;

	blank_other_display(true);
	for (int on = 0; on <= 1; on++) {
		request(panel, BY_FILE, on);
		blank_other_display(false);
		check_light(panel, on);
		blank_other_display(true);
		check_light(panel, on);
	}
	blank_other_display(false);
}

/* The escape's own effect is still on its way when the later request comes. */
TEST_F(device, a_write_to_it_straight_after_an_escape_wins)
{
	const struct panel *panel = &self->panel;

	for (int on = 0; on <= 1; on++) {
		request(panel, BY_ESCAPE, !on);
		request(panel, BY_BRIGHTNESS, on);
		check_light(panel, on);
	}
}

TEST_HARNESS_MAIN

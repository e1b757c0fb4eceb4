// SPDX-License-Identifier: GPL-2.0-only
/* The backlight has one state: the last request wins, and nothing else changes it. */

#include <stdlib.h>
#include <string.h>

#include "screen.h"
#include "sweep.h"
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

/* The class keeps bl_power apart from brightness, so neither of those undoes the other. */
static void test_pairs(const struct panel *panel, int ways)
{
	test("%s: each way of asking undoes each other", panel->name);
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

static void test_bystanders(const struct panel *panel, enum way way)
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

static void test_flash(const struct panel *panel)
{
	test("%s: a flash ends where it began, unless a request has come since", panel->name);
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

static void blank(const char *file, bool blanked)
{
	check(write_text(file, blanked ? "4" : "0"));
}

/* The backlight class takes the blanking of any framebuffer for that of every light's own. */
static void test_other_display(const struct panel *panel, const struct panel *other)
{
	const char *file = strdupa(path("/sys/class/graphics/%s/blank", basename(fb_node(other))));

	test("%s: the light obeys a request while another display is blanked", panel->name);
	for (int way = BY_ESCAPE; way < WAYS; way++) {
		request(panel, BY_ESCAPE, true);
		blank(file, false);
		blank(file, true);
		request(panel, way, false);
		check_light(panel, false);
		request(panel, way, true);
		check_light(panel, true);
	}

	test("%s: another display's blanking leaves the light as it was", panel->name);
	for (int on = 0; on <= 1; on++) {
		request(panel, BY_FILE, on);
		blank(file, false);
		check_light(panel, on);
		blank(file, true);
		check_light(panel, on);
	}
	blank(file, false);
}

/* The escape's own effect is still on its way when the later request comes. */
static void test_overtaking(const struct panel *panel)
{
	test("%s: a write to the device straight after an escape wins", panel->name);
	for (int on = 0; on <= 1; on++) {
		request(panel, BY_ESCAPE, !on);
		request(panel, BY_BRIGHTNESS, on);
		check_light(panel, on);
	}
}

int main(void)
{
	static const char *const names[] = { "lcd6402b", "402a", "lcd-1602" };
	struct panel other = find_panel("t6963c");

	console_off();
	periods_off();
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel panel = find_panel(names[i]);

		test_pairs(&panel, has_device(&panel) ? WAYS : BY_BRIGHTNESS);

		test("%s: a reset, a refresh, another front and a suspend leave it off", names[i]);
		test_bystanders(&panel, BY_ESCAPE);
		if (has_device(&panel))
			test_bystanders(&panel, BY_POWER);

		if (has_device(&panel)) {
			test_other_display(&panel, &other);
			test_overtaking(&panel);
		}

		test_flash(&panel);
		check_equal(violations(&panel), 0);
	}

	return tests_done();
}

// SPDX-License-Identifier: GPL-2.0-only
/* The IC202's line: cost, pacing, faults, addressing, I/O pins and power save. */

#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keys.h"
#include "screen.h"
#include "variants.h"

#define KEYS	"/sys/devices/platform/wired_keys"
#define LIGHT	"/sys/class/backlight/wired_light/brightness"
/* The time within which faults.md promises that stray dots heal, at 19200 baud. */
#define HEALING_MS	70000

PREPARED_FIXTURE(cost, VARIANTS_BOARD, fresh_ic202)
PANEL_VARIANT(cost, plain, "plain");

TEST_F(cost, a_frame_takes_at_most_1120_bytes_and_a_cell_15)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct box boxes[] = { picture_box(&screen.picture), { 40, 24, 8, 8 } };
	static const int budgets[] = { 1120, 15 };

	for (size_t i = 0; i < ARRAY_SIZE(boxes); i++) {
		long long before = settle(&panel);

		picture_noise(&screen.picture, boxes[i]);
		screen_show(&screen, boxes[i]);
		sleep_ms(2000);
		check_range(model_stat(&panel, "writes") - before, 1, budgets[i]);
		check_equal(wrong_dots(&panel, &screen.picture), 0);
	}
	screen_close(&screen);
}

PREPARED_FIXTURE(slow, VARIANTS_BOARD, fresh_ic202)
PANEL_VARIANT(slow, slow_cts, "slow_cts");
PANEL_VARIANT(slow, slow_fifo, "slow_fifo");
PANEL_VARIANT(slow, slow_rx, "slow_rx");
PANEL_VARIANT(slow, slow_tx, "slow_tx");

TEST_F(slow, frames_with_every_byte_value_overrun_nothing)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);

	for (int frame = 0; frame < effort(100); frame++) {
		for (int y = 0; y < 64; y++)
			for (int x = 0; x < 128; x++)
				DOT(&screen.picture, x, y) = (frame + y / 8 * 128 + x) >> y % 8 & 1;
		screen_show(&screen, picture_box(&screen.picture));
		sleep_ms(40);
	}
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	check_equal(panel_counter(&panel, "errors"), 0);
	screen_close(&screen);
}

/* Unbind or bind the serial driver, not just the display. */
static bool line_bind(const struct panel *panel, bool bind)
{
	struct panel line = panel_root(panel);
	bool done = panel_bind(&line, bind);

	console_off();
	periods_off();

	return done;
}

PREPARED_FIXTURE(boot_messages, VARIANTS_BOARD, fresh_ic202)
PANEL_VARIANT(boot_messages, plain, "plain");
PANEL_VARIANT(boot_messages, paced, "paced");
PANEL_VARIANT(boot_messages, blind, "blind");

TEST_F(boot_messages, the_first_frame_after_them_is_right)
{
	static const char *const messages[] = {
		"[    0.000000] Booting Linux on physical CPU 0x0",
		"usb 1-1: new U\377\377\377\377",
		"KD\377 Z..an endless string", "C",
	};
	struct panel panel = self->panel;

	for (size_t i = 0; i < ARRAY_SIZE(messages) && i < effort(ARRAY_SIZE(messages)); i++) {
		struct screen screen;

		check(line_bind(&panel, false));
		for (const char *c = messages[i]; *c; c++) {
			model_control(&panel, "extra %d", (uint8_t)*c);
			sleep_ms(5);
		}
		check(line_bind(&panel, true));
		panel = find_panel(variant->label);
		screen = screen_open(&panel, BY_WRITE);
		screen_noise(&screen);
		check_equal(wrong_dots(&panel, &screen.picture), 0);
		screen_close(&screen);
	}
	check_equal(model_stat(&panel, "reads") > 0, !!strcmp(variant->label, "blind"));
}

PREPARED_FIXTURE(padding, VARIANTS_BOARD, fresh_ic202)
PANEL_VARIANT(padding, blind, "blind");

TEST_F(padding, a_panel_that_is_switched_off_in_a_refresh_goes_blank)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);

	screen_noise(&screen);
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	screen_close(&screen);
	check(panel_set(&panel, "refresh", "1"));
	sleep_ms(30);
	check(line_bind(&panel, false));
	check_equal(count_dots(&panel), 0);
	check(line_bind(&panel, true));
}

TEST_F(padding, unbinding_does_not_wait_for_that_of_a_first_start)
{
	struct panel panel = self->panel;
	long long start;

	check(line_bind(&panel, false) && line_bind(&panel, true));
	sleep_ms(100);
	start = now_us();
	check(line_bind(&panel, false));
	check_range(now_us() - start, 0, 1000000);
}

/* The driver looks at CTS before each burst, so only a stop within one leaves bytes behind. */
static void hold_cts_within_burst(const struct panel *panel)
{
	for (int tries = 0; tries < 50; tries++) {
		model_control(panel, "stuck_line off");
		usleep(1000 + roll(1000));
		model_control(panel, "stuck_line on");
		sleep_ms(2);
		if (model_stat(panel, "held"))
			return;
	}
}

static struct panel fresh_for_faults(const char *label)
{
	struct panel panel = fresh_ic202(label);

	allow_violations(&panel);

	return panel;
}

PREPARED_FIXTURE(cts_held, VARIANTS_BOARD, fresh_for_faults)
PANEL_VARIANT(cts_held, plain, "plain");

TEST_F(cts_held, ten_seconds_within_a_frame_log_one_line_and_the_picture_returns)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);
	int complaints = count_in_log("update failed");

	screen_noise(&screen);
	sleep_ms(200);
	model_control(&panel, "stuck_line on");
	sleep_ms(10000);
	model_control(&panel, "stuck_line off");
	sleep_ms(4000);
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	check_equal(count_in_log("update failed"), complaints + 1);
	screen_close(&screen);
}

TEST_F(cts_held, unbinding_takes_a_bounded_time_with_bytes_left_in_the_fifo)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);
	long long start;

	screen_noise(&screen);
	sleep_ms(200);
	hold_cts_within_burst(&panel);
	check(model_stat(&panel, "held") > 0);
	start = now_us();
	check(line_bind(&panel, false));
	check_range(now_us() - start, 0, 7000000);
	screen_close(&screen);
	model_control(&panel, "stuck_line off");
	check(line_bind(&panel, true));
}

PREPARED_FIXTURE(healing, VARIANTS_BOARD, fresh_for_faults)
PANEL_VARIANT(healing, plain, "plain");
PANEL_VARIANT(healing, paced, "paced");

TEST_F(healing, read_back_on_request_repairs_the_glass)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);

	screen_noise(&screen);
	settle(&panel);
	panel_set(&panel, "check", "1");
	sleep_ms(3000);
	check_equal(panel_counter(&panel, "repairs"), 0);
	model_control(&panel, "noise");
	panel_set(&panel, "check", "1");
	sleep_ms(3000);
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	screen_close(&screen);
}

TEST_F(healing, the_picture_heals_unaided_after_a_lost_or_corrupt_byte)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);

	screen_noise(&screen);
	settle(&panel);
	panel_set(&panel, "check_interval_ms", "3000");
	/* The first fault may meet the check that follows a redraw, so one is too few. */
	for (int i = 0; i < 8; i++) {
		model_control(&panel, "%s %d", i % 2 ? "lose" : "corrupt", 20 + roll(900));
		screen_noise(&screen);
		/* The next fault follows the repair closely, and so waits longest for a check. */
		check_range(await_view(&panel, &screen.picture, 5000, HEALING_MS), 0, HEALING_MS);
	}
	panel_set(&panel, "check_interval_ms", "0");
	screen_close(&screen);
}

FIXTURE(shared_line) {
	struct panel panels[LINE_PANELS];
};

FIXTURE_VARIANT(shared_line) {
	const char *line;
};

FIXTURE_VARIANT_ADD(shared_line, four_cts) { "four_cts" };
FIXTURE_VARIANT_ADD(shared_line, four_rx) { "four_rx" };

FIXTURE_SETUP(shared_line)
{
	fixture_begin(_metadata, VARIANTS_BOARD);
	fresh_line(variant->line, self->panels);
}

FIXTURE_TEARDOWN(shared_line)
{
	fixture_end(_metadata);
}

TEST_F(shared_line, four_changing_pictures_get_a_fair_share_each)
{
	const struct panel *panels = self->panels;
	struct screen screens[LINE_PANELS];
	long long frames[LINE_PANELS];

	for (int i = 0; i < LINE_PANELS; i++) {
		screens[i] = screen_open(&panels[i], BY_WRITE);
		frames[i] = panel_counter(&panels[i], "frames");
	}
	for (int round = 0; round < 40; round++) {
		screen_noise(&screens[round % LINE_PANELS]);
		sleep_ms(100);
	}
	for (int i = 0; i < LINE_PANELS; i++) {
		check_equal(wrong_dots(&panels[i], &screens[i].picture), 0);
		check_equal(violations(&panels[i]), 0);
		frames[i] = panel_counter(&panels[i], "frames") - frames[i];
		check_range(frames[i], frames[0] > 3 ? frames[0] - 2 : 2, frames[0] + 2);
		screen_close(&screens[i]);
	}
}

/* This panel and the light on its pin need each other, so they stay bound as they booted. */
FIXTURE(pins) {
	struct panel panel;
};

FIXTURE_SETUP(pins)
{
	fixture_begin(_metadata, VARIANTS_BOARD);
	quieten_board();
	self->panel = find_panel("wired");
	model_control(&self->panel, "release");
	require(write_text(LIGHT, "1"), "switch the light on");
	bind_keys("wired", true);
}

FIXTURE_TEARDOWN(pins)
{
	bind_keys("wired", false);
	check_equal(violations(&self->panel), 0);
	fixture_end(_metadata);
}

TEST_F(pins, a_button_reaches_evdev_within_100_ms_during_redraws)
{
	struct panel panel = self->panel;
	pid_t redraw = redraw_start(&panel);
	int fd = keys_open(KEYS);

	for (int i = 0; i < 4 * effort(10); i++) {
		long long start;
		struct key_event key;

		sleep_ms(60 + roll(50));
		start = now_us();
		model_control(&panel, i % 2 ? "release" : "press %d", i % 4 ? 7 : 1);
		key = keys_next(fd, 500);
		check(key.code == (i % 4 < 2 ? KEY_OK : KEY_BACK) && key.value == !(i % 2));
		check_range(key.us - start, 0, 100000);
	}
	redraw_stop(redraw);
	close(fd);
}

TEST_F(pins, evtest_sees_a_button_during_redraws)
{
	struct panel panel = self->panel;
	pid_t redraw = redraw_start(&panel);

	run("(sleep 1; echo press 1 >%s/control) & timeout 2 evtest %s >/tmp/out 2>&1",
	    panel.model, keys_node(KEYS));
	check(strstr(read_text("/tmp/out"), "(KEY_OK), value 1"));
	model_control(&panel, "release");
	redraw_stop(redraw);
}

TEST_F(pins, a_gpio_backlight_on_a_pin_is_the_panels_light)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);

	screen_noise(&screen);
	settle(&panel);
	check_equal(model_stat(&panel, "ports_low"), 1);
	check(write_text(LIGHT, "0"));
	settle(&panel);
	check_equal(model_stat(&panel, "ports_low"), 0);
	screen_close(&screen);
}

static struct panel fresh_with_keys(const char *label)
{
	struct panel panel = fresh_ic202(label);

	bind_keys(label, true);

	return panel;
}

PREPARED_FIXTURE(taps, VARIANTS_BOARD, fresh_with_keys)
PANEL_VARIANT(taps, tapped, "tapped");

TEST_F(taps, all_of_50_ms_arrive_at_9600_baud_during_redraws_and_read_back)
{
	struct panel panel = self->panel;
	pid_t redraw = redraw_start(&panel);
	int fd = keys_open("/sys/devices/platform/tapped_keys");
	int taps = effort(100), presses = 0, releases = 0;

	check(panel_set(&panel, "check_interval_ms", "2000"));
	for (int i = 0; i < taps; i++) {
		struct key_event key;

		if (i % 16 == 5)
			check(panel_set(&panel, "refresh", "1"));
		model_control(&panel, "press %d", i % 3 ? 1 : 7);
		sleep_ms(50);
		model_control(&panel, "release");
		sleep_ms(250 + roll(50));
		while ((key = keys_next(fd, 0)).code) {
			presses += key.value == 1;
			releases += key.value == 0;
		}
	}
	check_equal(presses, taps);
	check_equal(releases, taps);
	check_equal(panel_counter(&panel, "repairs") + panel_counter(&panel, "errors"), 0);

	redraw_stop(redraw);
	close(fd);
	bind_keys("tapped", false);
}

PREPARED_FIXTURE(power, VARIANTS_BOARD, fresh_ic202)
PANEL_VARIANT(power, plain, "plain");
PANEL_VARIANT(power, resettable, "resettable");

/* Only a panel with a reset line is put into power save. Another has its display turned off. */
TEST_F(power, the_picture_goes_and_returns_with_blanking_and_suspend)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);
	long long wakings = model_stat(&panel, "wakings");
	bool saves = !strcmp(variant->label, "resettable");

	screen_noise(&screen);
	settle(&panel);
	ioctl(screen.fd, FBIOBLANK, FB_BLANK_POWERDOWN);
	settle(&panel);
	check_equal(count_dots(&panel), 0);
	check_equal(model_stat(&panel, "asleep") > 0, saves);
	ioctl(screen.fd, FBIOBLANK, FB_BLANK_UNBLANK);
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	suspend_system();
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	check_equal(model_stat(&panel, "wakings"), wakings + 2 * saves);
	screen_close(&screen);
}

TEST_HARNESS_MAIN

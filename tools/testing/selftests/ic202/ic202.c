// SPDX-License-Identifier: GPL-2.0-only
/* The IC202's line: cost, pacing, faults, addressing, I/O pins and power save. */

#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keys.h"
#include "screen.h"
#include "sweep.h"

#define KEYS	"/sys/devices/platform/wired_keys"
/* The time within which faults.md promises that stray dots heal, at 19200 baud. */
#define HEALING_MS	70000

static void test_cost(void)
{
	struct panel panel = find_panel("plain");
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct box boxes[] = { picture_box(&screen.picture), { 40, 24, 8, 8 } };
	static const int budgets[] = { 1120, 15 };

	test("a frame costs at most 1,120 bytes, and a cell 15");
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

static void test_slow(const char *name)
{
	struct panel panel = find_panel(name);
	struct screen screen = screen_open(&panel, BY_WRITE);

	test("%s: %d frames with every byte value overrun nothing", name, effort(100));
	for (int frame = 0; frame < effort(100); frame++) {
		for (int y = 0; y < 64; y++)
			for (int x = 0; x < 128; x++)
				DOT(&screen.picture, x, y) = (frame + y / 8 * 128 + x) >> y % 8 & 1;
		screen_show(&screen, picture_box(&screen.picture));
		sleep_ms(40);
	}
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	check_equal(violations(&panel), 0);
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

static void test_boot_messages(const char *name)
{
	static const char *const messages[] = {
		"[    0.000000] Booting Linux on physical CPU 0x0",
		"usb 1-1: new U\377\377\377\377",
		"KD\377 Z..an endless string", "C",
	};
	struct panel panel = find_panel(name);

	test("%s: after boot messages on the line, the first frame is right", name);
	for (size_t i = 0; i < ARRAY_SIZE(messages) && i < effort(ARRAY_SIZE(messages)); i++) {
		struct screen screen;

		check(line_bind(&panel, false));
		for (const char *c = messages[i]; *c; c++) {
			model_control(&panel, "extra %d", (uint8_t)*c);
			sleep_ms(5);
		}
		check(line_bind(&panel, true));
		panel = find_panel(name);
		screen = screen_open(&panel, BY_WRITE);
		screen_noise(&screen);
		check_equal(wrong_dots(&panel, &screen.picture), 0);
		screen_close(&screen);
	}
	check_equal(violations(&panel), 0);
	check_equal(model_stat(&panel, "reads") > 0, !!strcmp(name, "blind"));
}

static void test_cancelled_refresh(void)
{
	struct panel panel = find_panel("blind");
	struct screen screen = screen_open(&panel, BY_WRITE);

	test("a panel that is switched off in the padding of a refresh goes blank");
	screen_noise(&screen);
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	screen_close(&screen);
	check(panel_set(&panel, "refresh", "1"));
	sleep_ms(30);
	check(line_bind(&panel, false));
	check_equal(count_dots(&panel), 0);
	check(line_bind(&panel, true));
	sleep_ms(1000);
}

static void test_long_padding(void)
{
	struct panel panel = find_panel("blind");
	long long start;

	test("unbinding does not wait for the padding of a first start");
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

static void test_cts_held(void)
{
	struct panel panel = find_panel("plain");
	struct screen screen = screen_open(&panel, BY_WRITE);
	int complaints = count_in_log("update failed");
	long long start;

	test("CTS held for 10 s mid-frame gives one log line, and the picture returns");
	screen_noise(&screen);
	sleep_ms(200);
	model_control(&panel, "stuck_line on");
	sleep_ms(10000);
	model_control(&panel, "stuck_line off");
	sleep_ms(4000);
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	check_equal(count_in_log("update failed"), complaints + 1);

	test("with CTS held and bytes left in the UART's FIFO, unbinding takes a bounded time");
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

static void test_healing(const char *name)
{
	struct panel panel = find_panel(name);
	struct screen screen = screen_open(&panel, BY_WRITE);

	test("%s: read-back on request repairs the glass", name);
	screen_noise(&screen);
	settle(&panel);
	panel_set(&panel, "check", "1");
	sleep_ms(3000);
	check_equal(panel_counter(&panel, "repairs"), 0);
	model_control(&panel, "noise");
	panel_set(&panel, "check", "1");
	sleep_ms(3000);
	check_equal(wrong_dots(&panel, &screen.picture), 0);

	test("%s: after a byte is lost or corrupted, the picture heals unaided", name);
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

static void test_four(const char *line)
{
	struct screen screens[4];
	struct panel panels[4];
	long long frames[4];

	test("%s: four modules show four changing pictures, with a fair share each", line);
	for (int i = 0; i < 4; i++) {
		panels[i] = find_panel(path("%s%d", line, i));
		screens[i] = screen_open(&panels[i], BY_WRITE);
		frames[i] = panel_counter(&panels[i], "frames");
	}
	for (int round = 0; round < 40; round++) {
		screen_noise(&screens[round % 4]);
		sleep_ms(100);
	}
	for (int i = 0; i < 4; i++) {
		check_equal(wrong_dots(&panels[i], &screens[i].picture), 0);
		check_equal(violations(&panels[i]), 0);
		frames[i] = panel_counter(&panels[i], "frames") - frames[i];
		check_range(frames[i], frames[0] > 3 ? frames[0] - 2 : 2, frames[0] + 2);
		screen_close(&screens[i]);
	}
	for (int i = 0; i < 4; i++)
		panel_bind(&panels[i], false);
}

static void test_pins(void)
{
	struct panel panel = find_panel("wired");
	pid_t redraw = redraw_start(&panel);
	int fd = keys_open(KEYS);

	test("a button reaches evdev within 100 ms during constant redraw");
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

	test("evtest sees it");
	run("(sleep 1; echo press 1 >%s/control) & timeout 2 evtest %s >/tmp/out 2>&1",
	    panel.model, keys_node(KEYS));
	check(strstr(read_text("/tmp/out"), "(KEY_OK), value 1"));
	model_control(&panel, "release");
	redraw_stop(redraw);
	close(fd);

	test("gpio-backlight on a pin is the panel's own light");
	settle(&panel);
	check_equal(model_stat(&panel, "ports_low"), 1);
	check(write_text("/sys/class/backlight/wired_light/brightness", "0"));
	settle(&panel);
	check_equal(model_stat(&panel, "ports_low"), 0);
	check_equal(violations(&panel), 0);
	run("echo wired_keys >/sys/bus/platform/drivers/gpio-keys-polled/unbind");
}

static void test_taps(void)
{
	struct panel panel = find_panel("tapped");
	pid_t redraw = redraw_start(&panel);
	int fd = keys_open("/sys/devices/platform/tapped_keys");
	int taps = effort(100), presses = 0, releases = 0;

	test("%d taps of 50 ms at 9600 baud all arrive, during redraws and read-back", taps);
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
	check_equal(violations(&panel), 0);
	check_equal(panel_counter(&panel, "repairs") + panel_counter(&panel, "errors"), 0);

	redraw_stop(redraw);
	close(fd);
	run("echo tapped_keys >/sys/bus/platform/drivers/gpio-keys-polled/unbind");
	panel_bind(&panel, false);
}

static void test_power(const char *name, bool saves)
{
	struct panel panel = find_panel(name);
	struct screen screen = screen_open(&panel, BY_WRITE);
	long long wakings = model_stat(&panel, "wakings");

	test("%s: blanking %s, and the picture returns", name,
	     saves ? "saves power" : "switches the display off");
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
	check_equal(violations(&panel), 0);
	screen_close(&screen);
}

int main(void)
{
	console_off();
	periods_off();
	test_pins();
	test_taps();
	test_four("four_cts");
	test_four("four_rx");
	test_cost();
	test_power("plain", false);
	test_power("resettable", true);
	test_slow("slow_cts");
	test_slow("slow_fifo");
	test_slow("slow_rx");
	test_slow("slow_tx");
	test_boot_messages("plain");
	test_boot_messages("paced");
	test_boot_messages("blind");
	test_cancelled_refresh();
	test_long_padding();
	test_cts_held();
	test_healing("plain");
	test_healing("paced");

	return tests_done();
}

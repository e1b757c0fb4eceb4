// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's keypad, by interrupt and by polling. */

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "keys.h"
#include "sweep.h"

#define LATENCY_US	50000

static const int default_keys[] = {
	KEY_1, KEY_2, KEY_3, KEY_4, KEY_5, KEY_6, KEY_7, KEY_8, KEY_9, KEY_0, KEY_DOT,
	KEY_BACKSPACE, KEY_UP, KEY_DOWN, KEY_ENTER, KEY_ESC,
};

static void check_tap(const struct panel *panel, int fd, int key, int code)
{
	long long start = now_us();
	struct key_event down, up;

	model_control(panel, "tap %d", key);
	down = keys_next(fd, 500);
	up = keys_next(fd, 500);
	check(down.code == code && down.value == 1 && down.scan == key - 1);
	check(up.code == code && up.value == 0);
	check_range(down.us - start, 0, LATENCY_US);
}

static void test_keypad(const struct panel *panel)
{
	int fd = keys_open(panel->device);
	pid_t redraw;

	test("%s: %d bouncing presses during redraws each arrive once, in time", panel->name,
	     effort(100));
	ioctl(fd, EVIOCGRAB, 1);
	model_control(panel, "bounce_us 7000");
	redraw = redraw_start(panel);
	for (int i = 0; i < effort(100); i++) {
		int key = i < 16 ? i : roll(2) * 15;

		sleep_ms(roll(30));
		check_tap(panel, fd, key + 1, default_keys[key]);
	}
	redraw_stop(redraw);
	check_equal(keys_next(fd, 1000).code, 0);

	test("%s: refused transfers and impossible codes make no key", panel->name);
	model_control(panel, "bad_key 12");
	model_control(panel, "tap 3");
	for (struct key_event key; (key = keys_next(fd, 300)).code;)
		check_equal(key.code, KEY_3);
	model_control(panel, "bad_key 0");
	model_control(panel, "nak 20");
	panel_set(panel, "refresh", "1");
	check_equal(keys_next(fd, 3000).code, 0);
	check_tap(panel, fd, 5, KEY_5);

	test("%s: a held key is released when the module stops answering", panel->name);
	model_control(panel, "press 6");
	check_equal(keys_next(fd, 100).value, 1);
	model_control(panel, "nak 1000000");
	check_equal(keys_next(fd, 200).code, KEY_6);
	model_control(panel, "release");
	sleep_ms(100);
	model_control(panel, "nak 0");
	while (keys_next(fd, 200).code)
		;
	check_equal(violations(panel), 0);
	close(fd);
}

static void test_repeat_and_remap(const struct panel *panel)
{
	int fd = keys_open(panel->device), remap[] = { 1, KEY_F5 }, repeats = 0;
	struct panel mapped = find_panel("advancing");
	struct key_event key;

	test("a held key repeats, and keys can be remapped");
	ioctl(fd, EVIOCGRAB, 1);
	check(!ioctl(fd, EVIOCSKEYCODE, remap));
	model_control(panel, "press 2");
	sleep_ms(600);
	model_control(panel, "release");
	while ((key = keys_next(fd, 200)).code)
		repeats += check_equal(key.code, KEY_F5) && key.value == 2;
	check_range(repeats, 5, 15);
	close(fd);

	test("linux,keymap gives only the keys that it lists");
	fd = keys_open(mapped.device);
	model_control(&mapped, "tap 1");
	check_equal(keys_next(fd, 200).code, 0);
	check_tap(&mapped, fd, 2, KEY_F1);
	close(fd);
}

static void test_programs(const struct panel *panel)
{
	int tty = open("/dev/tty1", O_RDONLY | O_NOCTTY | O_NONBLOCK);
	char line[16] = "";

	test("evtest sees a key");
	run("(sleep 1; echo tap 13 >%s/control) & timeout 2 evtest %s >/tmp/out 2>&1",
	    panel->model, keys_node(panel->device));
	check(strstr(read_text("/tmp/out"), "(KEY_UP), value 1"));

	test("the keypad types into the console");
	tcflush(tty, TCIFLUSH);
	for (const char *key = "\4\13\12\17"; *key; key++) {
		model_control(panel, "tap %d", *key);
		sleep_ms(150);
	}
	check(read(tty, line, sizeof(line) - 1) > 0);
	check_text(line, "4.0\n");
	close(tty);
}

static void test_idle_and_wake(const struct panel *panel)
{
	long long writes, start;

	test("with an interrupt, an idle keypad causes no traffic");
	sleep_ms(1000);
	writes = settle(panel);
	sleep_ms(1000);
	check_equal(settle(panel), writes);

	test("a key wakes the system");
	model_control(panel, "delay_ms 1000");
	model_control(panel, "tap 1");
	start = now_us();
	suspend_system();
	check_range(now_us() - start, 1000000, 1800000);
	model_control(panel, "delay_ms 0");
}

static void test_variants(void)
{
	static const char *const names[] = { "plain", "contrary", "polled" };
	struct panel plain = find_panel("plain"), busy_pin = find_panel("busy_pin");

	panel_bind(&busy_pin, false);
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel panel = find_panel(names[i]);

		test_keypad(&panel);
	}
	test_repeat_and_remap(&plain);
	test_programs(&plain);
	test_idle_and_wake(&plain);
}

/* With the names of panels, run only what depends on the bus. */
int main(int argc, char **argv)
{
	console_off();
	periods_off();
	if (argc == 1)
		test_variants();
	for (int i = 1; i < argc; i++) {
		struct panel panel = find_panel(argv[i]);

		test_keypad(&panel);
	}

	return tests_done();
}

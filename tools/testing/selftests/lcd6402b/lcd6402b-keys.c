// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's keypad, by interrupt and by polling. */

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "keys.h"
#include "screen.h"
#include "variants.h"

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

/* The panel is in use, with a small picture. */
static struct panel fresh_bouncing_keypad(const char *label)
{
	struct panel panel = fresh_lcd6402b(label);
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct box cell = { 0, 0, 8, 8 };

	picture_noise(&screen.picture, cell);
	screen_show(&screen, cell);
	screen_close(&screen);
	settle(&panel);
	model_control(&panel, "bounce_us 7000");

	return panel;
}

/* What depends on the bus, and on how the driver learns of a key. */
FIXTURE(keypad) {
	struct panel panel;
	int fd;
};

FIXTURE_VARIANT(keypad) {
	const char *board, *label;
};

FIXTURE_VARIANT_ADD(keypad, plain) { VARIANTS_BOARD, "plain" };
FIXTURE_VARIANT_ADD(keypad, contrary) { VARIANTS_BOARD, "contrary" };
FIXTURE_VARIANT_ADD(keypad, polled) { VARIANTS_BOARD, "polled" };
FIXTURE_VARIANT_ADD(keypad, gpio_bus) { GPIO_BUS_BOARD, "plain" };
FIXTURE_VARIANT_ADD(keypad, gpio_bus_stretching) { GPIO_BUS_BOARD, "stretching" };

FIXTURE_SETUP(keypad)
{
	fixture_begin(_metadata, variant->board);
	self->panel = fresh_bouncing_keypad(variant->label);
	self->fd = keys_open(self->panel.device);
	ioctl(self->fd, EVIOCGRAB, 1);
}

FIXTURE_TEARDOWN(keypad)
{
	close(self->fd);
	fixture_end(_metadata);
}

TEST_F(keypad, bouncing_presses_during_redraws_arrive_once_and_in_time)
{
	const struct panel *panel = &self->panel;
	pid_t redraw = redraw_start(panel);
	int fd = self->fd;

	for (int i = 0; i < effort(100); i++) {
		int key = i < 16 ? i : roll(2) * 15;

		sleep_ms(roll(30));
		check_tap(panel, fd, key + 1, default_keys[key]);
	}
	redraw_stop(redraw);
	check_equal(keys_next(fd, 1000).code, 0);
}

TEST_F(keypad, refused_transfers_and_impossible_codes_make_no_key)
{
	const struct panel *panel = &self->panel;
	int fd = self->fd;

	model_control(panel, "bad_key 12");
	model_control(panel, "tap 3");
	for (struct key_event key; (key = keys_next(fd, 300)).code;)
		check_equal(key.code, KEY_3);
	model_control(panel, "bad_key 0");
	model_control(panel, "nak 20");
	panel_set(panel, "refresh", "1");
	check_equal(keys_next(fd, 3000).code, 0);
	check_tap(panel, fd, 5, KEY_5);
}

TEST_F(keypad, a_held_key_is_released_when_the_module_stops_answering)
{
	const struct panel *panel = &self->panel;
	int fd = self->fd;

	model_control(panel, "press 6");
	check_equal(keys_next(fd, 100).value, 1);
	model_control(panel, "nak 1000000");
	check_equal(keys_next(fd, 200).code, KEY_6);
	model_control(panel, "release");
	sleep_ms(100);
	model_control(panel, "nak 0");
	while (keys_next(fd, 200).code)
		;
}

PREPARED_FIXTURE(uses, VARIANTS_BOARD, fresh_bouncing_keypad)
PANEL_VARIANT(uses, plain, "plain");

TEST_F(uses, a_held_key_repeats_and_can_be_remapped)
{
	const struct panel *panel = &self->panel;
	int fd = keys_open(panel->device), remap[] = { 1, KEY_F5 }, repeats = 0;
	struct key_event key;

	ioctl(fd, EVIOCGRAB, 1);
	check(!ioctl(fd, EVIOCSKEYCODE, remap));
	model_control(panel, "press 2");
	sleep_ms(600);
	model_control(panel, "release");
	while ((key = keys_next(fd, 200)).code)
		repeats += check_equal(key.code, KEY_F5) && key.value == 2;
	check_range(repeats, 5, 15);
	close(fd);
}

TEST_F(uses, evtest_sees_a_key)
{
	const struct panel *panel = &self->panel;

	run("(sleep 1; echo tap 13 >%s/control) & timeout 2 evtest %s >/tmp/out 2>&1",
	    panel->model, keys_node(panel->device));
	check(strstr(read_text("/tmp/out"), "(KEY_UP), value 1"));
}

TEST_F(uses, the_keypad_types_into_the_console)
{
	const struct panel *panel = &self->panel;
	int tty = open("/dev/tty1", O_RDONLY | O_NOCTTY | O_NONBLOCK);
	char line[16] = "";

	tcflush(tty, TCIFLUSH);
	for (const char *key = "\4\13\12\17"; *key; key++) {
		model_control(panel, "tap %d", *key);
		sleep_ms(150);
	}
	check(read(tty, line, sizeof(line) - 1) > 0);
	check_text(line, "4.0\n");
	close(tty);
}

TEST_F(uses, an_idle_keypad_with_an_interrupt_causes_no_traffic)
{
	const struct panel *panel = &self->panel;
	long long writes;

	sleep_ms(1000);
	writes = settle(panel);
	sleep_ms(1000);
	check_equal(settle(panel), writes);
}

TEST_F(uses, a_key_wakes_the_system)
{
	const struct panel *panel = &self->panel;
	long long start;

	model_control(panel, "delay_ms 1000");
	model_control(panel, "tap 1");
	start = now_us();
	suspend_system();
	check_range(now_us() - start, 1000000, 1800000);
	model_control(panel, "delay_ms 0");
}

PREPARED_FIXTURE(keymap, VARIANTS_BOARD, fresh_lcd6402b)
PANEL_VARIANT(keymap, advancing, "advancing");

TEST_F(keymap, only_the_listed_keys_arrive)
{
	int fd = keys_open(self->panel.device);

	model_control(&self->panel, "tap 1");
	check_equal(keys_next(fd, 200).code, 0);
	check_tap(&self->panel, fd, 2, KEY_F1);
	close(fd);
}

TEST_HARNESS_MAIN

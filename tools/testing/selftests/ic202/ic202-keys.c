// SPDX-License-Identifier: GPL-2.0-only
/* Keys on an IC202's pins: what they report, that no short tap is lost, and how soon they come. */

#include <fcntl.h>
#include <linux/gpio.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "company.h"
#include "fixture.h"
#include "keys.h"
#include "screen.h"

#define LINES		"/sys/bus/serial/drivers/ks0108-ic202"
#define POLLED_KEYS	"/sys/devices/platform/polled_keys"
#define OK_PIN		1
#define BACK_PIN	7
/* The promises are for ordinary kernels. The debug kernel takes sixteen times the instructions. */
#define TAP_MS		(is_debug_kernel() ? 100 : 50)
#define PAUSE_MS	120
#define ARRIVAL_MS	500
#define BUSY		4
/* A scan comes at a tick of the kernel's timer, so two runs may differ by one. */
#define TICK_US		4000
#define LATER_US	(is_debug_kernel() ? 5 * TICK_US : TICK_US)

/* The event device of the panel under test. */
static int keys;

static struct panel panel_with_keys(const char *label)
{
	const struct sched_param finger = { 99 };
	bool polled = !strcmp(label, "polled");
	struct panel panel;

	/* This driver would keep the pins of a controller that has gone. */
	write_text("/sys/bus/platform/drivers/gpio-keys-polled/unbind", basename(POLLED_KEYS));
	/* The other panels' keys would be scanned all the while, which slows the rig down. */
	run("cd " LINES " && for line in serial*; do [ ! -e $line ] || echo $line >unbind; done");
	panel = fresh_panel(label);
	/* A model also counts the bytes for another unit on its line. */
	periods_off();
	console_off();
	if (polled)
		write_text("/sys/bus/platform/drivers_probe", basename(POLLED_KEYS));

	keys = keys_open(polled ? POLLED_KEYS : panel.device);
	require(!ioctl(keys, EVIOCGRAB, 1), "keep the keys from the console");
	/* A finger does not wait for the CPU. */
	require(!sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &finger), "get priority");

	return panel;
}

static void check_next(int code, int value)
{
	struct key_event key = keys_next(keys, ARRIVAL_MS);

	check_equal(key.code, code);
	check_equal(key.value, value);
}

static void check_key_works(const struct panel *panel)
{
	model_control(panel, "press %d", OK_PIN);
	check_next(KEY_OK, 1);
	model_control(panel, "release");
	check_next(KEY_OK, 0);
}

/* Tap at any point of the driver's periods. Return how long the press took, or -1 if it is lost. */
static long long tap(const struct panel *panel, int pin)
{
	struct key_event down, up;
	long long pressed;

	usleep(PAUSE_MS * 1000 + roll(40000));
	pressed = now_us();
	model_control(panel, "press %d", pin);
	sleep_ms(TAP_MS);
	model_control(panel, "release");

	down = keys_next(keys, ARRIVAL_MS);
	up = keys_next(keys, ARRIVAL_MS);
	if (down.code != (pin == OK_PIN ? KEY_OK : KEY_BACK) || down.value != 1 ||
	    up.code != down.code || up.value)
		return -1;

	return down.us - pressed;
}

PREPARED_FIXTURE(events, "ic202-keys", panel_with_keys)
PANEL_VARIANT(events, rts_cts, "usual");
PANEL_VARIANT(events, tx_rx, "slow_rx");
PANEL_VARIANT(events, second_unit, "second");

TEST_F(events, a_pin_gives_its_code_and_its_number)
{
	struct key_event key;

	model_control(&self->panel, "press %d", BACK_PIN);
	key = keys_next(keys, ARRIVAL_MS);
	check_equal(key.code, KEY_BACK);
	check_equal(key.value, 1);
	check_equal(key.scan, BACK_PIN);
}

TEST_F(events, two_can_be_held_and_neither_repeats)
{
	const struct panel *panel = &self->panel;

	model_control(panel, "press %d", BACK_PIN);
	check_next(KEY_BACK, 1);
	model_control(panel, "press %d", OK_PIN);
	check_next(KEY_OK, 1);
	check_equal(keys_next(keys, 2000).code, 0);
	model_control(panel, "release");
	check_next(KEY_OK, 0);
	check_next(KEY_BACK, 0);
}

TEST_F(events, a_pin_without_a_code_is_no_key)
{
	model_control(&self->panel, "press 2");
	check_equal(keys_next(keys, ARRIVAL_MS).code, 0);
}

TEST_F(events, a_code_can_be_changed)
{
	unsigned int mapping[] = { OK_PIN, KEY_MENU };

	check(!ioctl(keys, EVIOCSKEYCODE, mapping));
	model_control(&self->panel, "press %d", OK_PIN);
	check_next(KEY_MENU, 1);
}

TEST_F(events, they_work_after_a_suspend)
{
	suspend_system();
	sleep_ms(2000);
	check_key_works(&self->panel);
}

TEST_F(events, unbinding_with_a_key_down_ends_the_scanning)
{
	const struct panel *panel = &self->panel;
	long long writes;

	model_control(panel, "press %d", OK_PIN);
	check_next(KEY_OK, 1);
	check(panel_bind(panel, false));

	writes = model_stat(panel, "writes");
	sleep_ms(1000);
	check_equal(model_stat(panel, "writes"), writes);
}

PREPARED_FIXTURE(lone, "ic202-keys", panel_with_keys)
PANEL_VARIANT(lone, rts_cts, "usual");

/* Return the descriptor of the line, or -1 with errno. */
static int request_input(int chip, int pin)
{
	struct gpio_v2_line_request request = {
		.offsets = { pin },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_INPUT,
	};

	return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -1 : request.fd;
}

TEST_F(lone, only_the_other_pins_are_free)
{
	struct panel line = panel_root(&self->panel);
	int chip = open(path("/dev/%s", find_name(path("%s/gpiochip*", line.device))), O_RDWR);
	struct gpio_v2_line_values values = { .mask = 1 };
	int spare = request_input(chip, 2);

	check(request_input(chip, OK_PIN) < 0 && errno == EBUSY);

	model_control(&self->panel, "press 2");
	sleep_ms(100);
	check(!ioctl(spare, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
	check_equal(values.bits, 0);
	check_key_works(&self->panel);
}

TEST_F(lone, a_unit_that_hangs_has_no_key_down)
{
	const struct panel *panel = &self->panel;

	allow_violations(panel);
	model_control(panel, "press %d", OK_PIN);
	check_next(KEY_OK, 1);

	model_control(panel, "stuck 1");
	check_equal(keys_next(keys, 5000).code, KEY_OK);
	model_control(panel, "release");
	model_control(panel, "stuck 0");
	sleep_ms(10000);
	check_key_works(panel);
}

TEST_F(lone, udev_lets_the_group_video_read_them)
{
	need(!access("/bin/udevadm", X_OK), "udev");
	udev_settle();
	check(!run("[ $(stat -Lc %%G%%a /dev/monolcd/usual/keys) = video640 ]"));
}

PREPARED_FIXTURE(autorepeat, "ic202-keys", panel_with_keys)
PANEL_VARIANT(autorepeat, tx_rx, "repeating");

TEST_F(autorepeat, a_held_key_repeats)
{
	model_control(&self->panel, "press %d", OK_PIN);
	check_next(KEY_OK, 1);
	check_next(KEY_OK, 2);
}

PREPARED_FIXTURE(taps, "ic202-keys", panel_with_keys)
PANEL_VARIANT(taps, rts_cts, "slow");
PANEL_VARIANT(taps, tx_rx, "slow_rx");
PANEL_VARIANT(taps, gpio_keys_polled, "polled");

/* The taps go on during read-back and refreshes, with a new frame before every fourth. */
TEST_F(taps, none_is_lost_among_frames_of_noise)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);
	int taps = effort(250), lost = 0;

	check(panel_set(panel, "check_interval_ms", "2000"));
	for (int i = 0; i < taps; i++) {
		if (i % 4 == 0)
			screen_noise(&screen);
		if (i % 64 == 5)
			check(panel_set(panel, "refresh", "1"));
		lost += tap(&self->panel, i % 3 ? OK_PIN : BACK_PIN) < 0;
	}
	note("%d of %d taps were lost, during %lld frames", lost, taps,
	     panel_counter(panel, "frames"));
	check_equal(lost, 0);
	check_range(await_view(panel, &screen.picture, 500, 20000), 0, 20000);
	check_equal(panel_counter(panel, "repairs") + panel_counter(panel, "errors"), 0);
	screen_close(&screen);
}

/* The unit draws this by itself, and cannot read its pins meanwhile. */
static void paint_inverse(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			DOT(picture, x, y) = !DOT(picture, x, y);
}

/* The frames come from another process, so that they fall at any point of a tap. */
TEST_F(taps, none_is_lost_while_the_whole_glass_flashes)
{
	const struct panel *panel = &self->panel;
	pid_t flasher = fork();
	int lost = 0;

	if (!flasher) {
		struct screen screen = screen_open(panel, BY_WRITE);

		do {
			paint_inverse(&screen.picture);
			sleep_ms(200);
		} while (screen_show(&screen, picture_box(&screen.picture)));
		_exit(0);
	}

	for (int i = 0; i < effort(100); i++)
		lost += tap(panel, OK_PIN) < 0;
	redraw_stop(flasher);
	check_equal(lost, 0);
	check(panel_counter(panel, "frames") > effort(50));
}

TEST_F(taps, a_glass_that_is_inverted_in_strips_is_right)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);

	for (int i = 0; i < 4; i++) {
		if (i == 2)
			picture_noise(&screen.picture, picture_box(&screen.picture));
		else
			paint_inverse(&screen.picture);
		screen_show(&screen, picture_box(&screen.picture));
		check_range(await_view(panel, &screen.picture, 100, 5000), 0, i == 2 ? 5000 : 500);
	}
	screen_close(&screen);
}

PREPARED_FIXTURE(busy, "ic202-keys", panel_with_keys)
PANEL_VARIANT(busy, rts_cts, "usual");

static long long slowest_press(const struct panel *panel, int processes)
{
	long long slowest = 0, sum = 0;
	int taps = MAX(effort(100), 60);

	busy_start(processes);
	for (int i = 0; i < taps; i++) {
		long long us = tap(panel, OK_PIN);

		check(us >= 0);
		slowest = MAX(slowest, us);
		sum += us;
	}
	busy_stop();
	note("beside %d busy processes: mean %lld us, slowest %lld us", processes, sum / taps,
	     slowest);

	return slowest;
}

TEST_F(busy, presses_come_promptly)
{
	long long idle_us;

	need(sysconf(_SC_NPROCESSORS_ONLN) == 1, "a single CPU");
	idle_us = slowest_press(&self->panel, 0);
	check_range(slowest_press(&self->panel, BUSY), 1, idle_us + LATER_US);
}

TEST_HARNESS_MAIN

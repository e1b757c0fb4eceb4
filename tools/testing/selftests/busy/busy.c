// SPDX-License-Identifier: GPL-2.0-only
/* Panels and keys beside four busy processes, on the board "busy" with one CPU. */

#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "company.h"
#include "fixture.h"
#include "keys.h"
#include "one-cpu.h"
#include "screen.h"
#include "text.h"

#define BUSY		4
#define SLOWDOWN	3
#define SCREENS		MAX(effort(20), 8)
#define TAPS		MAX(effort(30), 12)
/* Enough to meet the worst point of a period of polling. */
#define IDLE_TAPS	60
/* Time for the slowest screen, and for the workers to earn what it took. */
#define SCREEN_MS	400
#define SCROLL_ROWS	16
#define PASSING_US	5000
/* A poll comes at a tick of the kernel's timer, so two runs may differ by one. */
#define TICK_US		4000
/* The kernel polls an IC202's keys, and passes on its replies, at the usual priority. */
#define SERIAL_KEY_US	40000

/* Begin at any point of the busy processes' turns, and of the kernel's ticks. */
static long long begin(const struct panel *panel)
{
	model_control(panel, "watch");
	usleep(1000 + roll(20000));

	return now_us();
}

static long long await_glass(const struct panel *panel, long long asked)
{
	long long changed;

	sleep_ms(SCREEN_MS);
	settle(panel);
	changed = model_stat(panel, "changed_ns") / 1000;
	check(changed > asked);

	return changed - asked;
}

/* Change every cell, and return the time from the write until the glass was right. */
static long long time_text(const struct panel *panel, const char *node, int n)
{
	const char *page = random_page(panel, n % 2 ? 'a' : 'A');
	int fd = open(node, O_WRONLY | O_NOCTTY), len = strlen(page);
	long long asked = begin(panel);

	check_equal(write(fd, page, len), len);
	close(fd);

	return await_glass(panel, asked);
}

static long long time_lcd(const struct panel *panel, int n)
{
	return time_text(panel, lcd_node(panel), n);
}

static long long time_tty(const struct panel *panel, int n)
{
	return time_text(panel, tty_node(panel), n);
}

/* Show the screen's picture in one piece, and return the time until the glass had it. */
static long long time_picture(const struct panel *panel, struct screen *screen)
{
	struct dumb_buffer *buffer = &screen->buffer, ready = *buffer;
	long long asked, us;

	ready.map = malloc(ready.size);
	require(ready.map, "allocate a frame");
	dumb_paint(&ready, &screen->picture, picture_box(&screen->picture));
	if (screen->method == BY_DRM)
		memcpy(buffer->map, ready.map, ready.size);
	settle(panel);

	asked = begin(panel);
	if (screen->method == BY_DRM)
		check(!drmModeDirtyFB(screen->fd, buffer->id, NULL, 0));
	else if (screen->method == BY_MMAP)
		memcpy(buffer->map, ready.map, ready.size);
	else
		check_equal(pwrite(screen->fd, ready.map, ready.size, 0), ready.size);
	us = await_glass(panel, asked);
	check_equal(wrong_dots(panel, &screen->picture), 0);
	free(ready.map);

	return us;
}

/* What the next two functions draw on. */
static struct screen screen;

static long long time_frame(const struct panel *panel, int n)
{
	picture_noise(&screen.picture, picture_box(&screen.picture));

	return time_picture(panel, &screen);
}

/* Moving the start line shows the old top rows at the foot, until those have been written over. */
static long long time_passing_dots(const struct panel *panel, int n)
{
	struct picture *picture = &screen.picture;
	int kept = picture->height - SCROLL_ROWS;

	memmove(picture->dots, &DOT(picture, 0, SCROLL_ROWS), kept * picture->width);
	picture_noise(picture, (struct box){ 0, kept, picture->width, SCROLL_ROWS });
	time_picture(panel, &screen);

	return flicker_longest_us(panel);
}

typedef long long (*timing_fn)(const struct panel *panel, int n);

/* The first time is not counted, as it may take the glass from another front. */
static long long longest(const struct panel *panel, timing_fn time, int count, int busy)
{
	long long most = 0;

	time(panel, 0);
	busy_start(busy);
	for (int n = 1; n <= count; n++) {
		long long us = time(panel, n);

		most = MAX(most, us);
	}
	busy_stop();
	note("%s: %lld us beside %d busy processes", panel->name, most, busy);

	return most;
}

static void check_slowdown(const struct panel *panel, timing_fn time)
{
	long long idle_us = longest(panel, time, 3, 0);

	check_range(longest(panel, time, SCREENS, BUSY), 1, SLOWDOWN * idle_us);
}

FIXTURE(text) { struct panel panel; };

FIXTURE_VARIANT(text) {
	const char *label;
	timing_fn time;
};

FIXTURE_VARIANT_ADD(text, hd44780) { "hd44780", time_lcd };
FIXTURE_VARIANT_ADD(text, lcd1602) { "lcd1602", time_lcd };
FIXTURE_VARIANT_ADD(text, pcf8574) { "pcf8574", time_lcd };
FIXTURE_VARIANT_ADD(text, t6963c) { "t6963c", time_lcd };
FIXTURE_VARIANT_ADD(text, ks0108) { "ks0108", time_lcd };
FIXTURE_VARIANT_ADD(text, hd44780_tty) { "hd44780", time_tty };

FIXTURE_SETUP(text)
{
	fixture_begin(_metadata, "busy");
	self->panel = fresh_on_one_cpu(variant->label);
}

FIXTURE_TEARDOWN(text)
{
	fixture_end(_metadata);
}

TEST_F(text, the_slowest_screen_takes_at_most_three_times_as_long_as_when_idle)
{
	check_slowdown(&self->panel, variant->time);
}

FIXTURE(pictures) { struct panel panel; };

FIXTURE_VARIANT(pictures) {
	const char *label;
	enum method method;
};

FIXTURE_VARIANT_ADD(pictures, t6963c_write) { "t6963c", BY_WRITE };
FIXTURE_VARIANT_ADD(pictures, ks0108_write) { "ks0108", BY_WRITE };
FIXTURE_VARIANT_ADD(pictures, ks0108_mmap) { "ks0108", BY_MMAP };
FIXTURE_VARIANT_ADD(pictures, ks0108_drm) { "ks0108", BY_DRM };

static void open_screen(const struct panel *panel, enum method method)
{
	require(panel_set(panel, "owner", "graphics"), "give the glass to the graphics front");
	screen = screen_open(panel, method);
}

FIXTURE_SETUP(pictures)
{
	fixture_begin(_metadata, "busy");
	self->panel = fresh_on_one_cpu(variant->label);
	open_screen(&self->panel, variant->method);
}

FIXTURE_TEARDOWN(pictures)
{
	screen_close(&screen);
	fixture_end(_metadata);
}

TEST_F(pictures, the_slowest_frame_takes_at_most_three_times_as_long_as_when_idle)
{
	check_slowdown(&self->panel, time_frame);
}

PREPARED_FIXTURE(scroll, "busy", fresh_on_one_cpu)
PANEL_VARIANT(scroll, ks0108, "ks0108");

TEST_F(scroll, dots_are_wrong_for_no_longer_than_is_allowed_when_idle)
{
	const struct panel *panel = &self->panel;
	long long idle_us;

	open_screen(panel, BY_WRITE);
	time_frame(panel, 0);
	idle_us = longest(panel, time_passing_dots, 3, 0);
	/* The debug kernel is too slow for the drivers' limit even when idle. */
	check_range(longest(panel, time_passing_dots, SCREENS, BUSY), 1,
		    is_debug_kernel() ? idle_us * 5 / 4 : PASSING_US);
	screen_close(&screen);
}

static int keys;

/* Return how long a press of 50 ms took to be reported. */
static long long time_tap(const struct panel *panel, int n)
{
	long long pressed = begin(panel);
	struct key_event down, up;

	model_control(panel, "press 1");
	sleep_ms(50);
	model_control(panel, "release");
	sleep_ms(150);
	down = keys_next(keys, 0);
	up = keys_next(keys, 0);
	check(down.value == 1 && up.code && !up.value);

	return down.us - pressed;
}

FIXTURE(keypad) { struct panel panel; };

FIXTURE_VARIANT(keypad) {
	const char *label;
	int slack_us;
	const char *device;	/* that has the keys, if the panel's own does not */
};

FIXTURE_VARIANT_ADD(keypad, lcd6402b) { "lcd6402b", TICK_US };
FIXTURE_VARIANT_ADD(keypad, polled) { "polled", TICK_US };
FIXTURE_VARIANT_ADD(keypad, ic202) { "ic202", SERIAL_KEY_US, "/sys/devices/platform/ic202_keys" };

FIXTURE_SETUP(keypad)
{
	const struct sched_param finger = { 2 };

	fixture_begin(_metadata, "busy");
	need_one_quiet_cpu();
	/* Keys of another device would go with the panel whose GPIO lines they are on. */
	self->panel = variant->device ? find_panel(variant->label) : fresh_panel(variant->label);
	keys = keys_open(variant->device ?: self->panel.device);
	ioctl(keys, EVIOCGRAB, 1);
	/* A finger does not wait for the CPU. */
	require(!sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &finger), "get priority");
}

FIXTURE_TEARDOWN(keypad)
{
	close(keys);
	fixture_end(_metadata);
}

TEST_F(keypad, every_key_arrives_hardly_later_than_when_idle)
{
	long long idle_us = longest(&self->panel, time_tap, IDLE_TAPS, 0);

	check_range(longest(&self->panel, time_tap, TAPS, BUSY), 1, idle_us + variant->slack_us);
}

TEST_HARNESS_MAIN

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
#include "keys.h"
#include "screen.h"
#include "sweep.h"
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

static void test_screens(const char *name, const char *way, timing_fn time)
{
	struct panel panel = find_panel(name);
	long long idle_us;

	test("%s: the slowest screen by %s takes at most %d times as long as when idle", name,
	     way, SLOWDOWN);
	idle_us = longest(&panel, time, 3, 0);
	check_range(longest(&panel, time, SCREENS, BUSY), 1, SLOWDOWN * idle_us);
	check_equal(violations(&panel), 0);
}

static void test_frames(const char *name, enum method method)
{
	struct panel panel = find_panel(name);

	require(panel_set(&panel, "owner", "graphics"), "give the glass to the graphics front");
	screen = screen_open(&panel, method);
	test_screens(name, method_names[method], time_frame);
	screen_close(&screen);
}

static void test_scroll(void)
{
	struct panel panel = find_panel("ks0108");
	long long idle_us;

	test("a KS0108's scroll has wrong dots for no longer than is allowed when idle");
	screen = screen_open(&panel, BY_WRITE);
	time_frame(&panel, 0);
	idle_us = longest(&panel, time_passing_dots, 3, 0);
	/* The debug kernel is too slow for the drivers' limit even when idle. */
	check_range(longest(&panel, time_passing_dots, SCREENS, BUSY), 1,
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

static void test_keys(const char *name, const char *device, int slack_us)
{
	struct panel panel = find_panel(name);
	long long idle_us;

	test("%s: every key arrives, within %d ms of the slowest when idle", name, slack_us / 1000);
	keys = keys_open(device ?: panel.device);
	ioctl(keys, EVIOCGRAB, 1);
	idle_us = longest(&panel, time_tap, IDLE_TAPS, 0);
	check_range(longest(&panel, time_tap, TAPS, BUSY), 1, idle_us + slack_us);
	close(keys);
}

int main(void)
{
	static const char *const names[] = { "hd44780", "lcd1602", "pcf8574", "t6963c", "ks0108" };
	const struct sched_param finger = { 2 };

	require(sysconf(_SC_NPROCESSORS_ONLN) == 1, "have one CPU");
	periods_off();
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		test_screens(names[i], "/dev/lcd", time_lcd);
	test_screens("hd44780", "the tty", time_tty);
	test_frames("t6963c", BY_WRITE);
	for (int method = 0; method < METHODS; method++)
		test_frames("ks0108", method);
	test_scroll();

	/* A finger does not wait for the CPU. */
	require(!sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &finger), "get priority");
	test_keys("lcd6402b", NULL, TICK_US);
	test_keys("polled", NULL, TICK_US);
	test_keys("ic202", "/sys/devices/platform/ic202_keys", SERIAL_KEY_US);

	return tests_done();
}

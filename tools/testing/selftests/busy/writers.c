// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writers that never pause, or that meet a busy bus, on the board "busy" with one CPU.
 * With an argument, on any board: only a program that writes text to every panel.
 */

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "bystander.h"
#include "company.h"
#include "drawing.h"
#include "screen.h"
#include "sweep.h"

#define WATCH_MS	2000
#define LEAST_PERCENT	30
#define STALL_US	100000
#define LEAST_WRITES	100
/* The hold after a clear, a screen on a CPU that the writer mostly has, and two looks. */
#define STILL_MS	250
#define LOOK_MS		20
#define WRITE_US	20000
#define PAGES		3

/* A node, and a few writes to it that each fill the glass. */
struct target {
	struct panel panel;
	int fd;
	size_t len;
	uint8_t *bytes[PAGES];
	long long writes;
};

static void open_framebuffer(struct target *target)
{
	for (int i = 0; i < PAGES; i++) {
		struct screen screen = screen_open(&target->panel, BY_WRITE);

		check(screen_noise(&screen));
		target->len = screen.buffer.size;
		target->bytes[i] = screen.buffer.map;
		close(screen.fd);
	}
	target->fd = open(fb_node(&target->panel), O_WRONLY);
}

static void open_text(struct target *target)
{
	for (int i = 0; i < PAGES; i++) {
		target->bytes[i] = (uint8_t *)strdup(random_page(&target->panel, 'A'));
		target->len = strlen((char *)target->bytes[i]);
	}
	target->fd = open(lcd_node(&target->panel), O_WRONLY);
	check(!lcd_print(&target->panel, "\f"));
}

/* @context is an array of targets, up to one with no length. */
static void redraw_all(void *context, int n)
{
	for (struct target *target = context; target->len; target++) {
		lseek(target->fd, 0, SEEK_SET);
		require(write(target->fd, target->bytes[roll(PAGES)], target->len) == target->len,
			"redraw %s", target->panel.name);
	}
}

static void test_bystander(const struct panel *panels, int count, bool pictures)
{
	struct target *targets = calloc(count + 1, sizeof(*targets)), *target;
	struct bystander bystander;

	test("%s: beside endless redraws, a busy process has its share and is not held up",
	     count == 1 ? panels->name : pictures ? "several panels" : "text on every panel");
	require(targets, "allocate the targets");
	for (int i = 0; i < count; i++) {
		targets[i].panel = panels[i];
		if (pictures && panel_has(&panels[i], "width"))
			open_framebuffer(&targets[i]);
		else
			open_text(&targets[i]);
	}
	/* The worst stall comes when the workers have all their credit. */
	sleep_ms(1000);
	for (target = targets; target->len; target++)
		target->writes = model_stat(&target->panel, "writes");

	bystander = bystander_watch(WATCH_MS, redraw_all, targets);
	note("%d%% of the CPU, stalled for %d us", bystander.share_percent, bystander.stall_us);
	check_range(bystander.share_percent, LEAST_PERCENT, 100);
	check_range(bystander.stall_us, 0, STALL_US);

	/* No panel has been left out for that. */
	for (target = targets; target->len; target++) {
		check_range(model_stat(&target->panel, "writes") - target->writes, LEAST_WRITES,
			    LLONG_MAX);
		check_equal(violations(&target->panel), 0);
		close(target->fd);
	}
	free(targets);
}

/* With priority and the briefest of sleeps, it cuts in anywhere, as one on another CPU would. */
static void clear_and_print(const struct panel *panel)
{
	int fd = open(lcd_node(panel), O_WRONLY), us = is_debug_kernel() ? 200 : 60;

	require(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 2 }), "get priority");
	for (int n = 0;; n++) {
		dprintf(fd, "\f%d", n);
		usleep(us);
	}
}

static void test_clearing(const char *name)
{
	struct panel panel = find_panel(name);
	long long moved, still_us = 0, writes = 0;
	pid_t writer;

	test("%s: the glass keeps moving under a loop that clears and prints", name);
	check(!lcd_print(&panel, "\f"));
	writer = fork();
	if (!writer)
		clear_and_print(&panel);

	moved = now_us();
	for (long long end = moved + 1000 * WATCH_MS; now_us() < end;) {
		long long before = writes;

		sleep_ms(LOOK_MS);
		writes = model_stat(&panel, "writes");
		still_us = MAX(still_us, now_us() - moved);
		if (writes != before)
			moved = now_us();
	}
	process_stop(writer);
	note("still for %lld us", still_us);
	check_range(still_us / 1000, 0, STILL_MS);
}

static void check_prompt(const struct panel *panel, const char *text)
{
	long long start = now_us();

	check(write_text(lcd_node(panel), text));
	check_range(now_us() - start, 0, WRITE_US);
}

static void test_busy_bus(void)
{
	struct panel panel = find_panel("lcd6402b");

	test("no text write waits for an LCD6402B's figure, not even one that switches the light");
	check(!lcd_print(&panel, "\f"));
	check_equal(model_stat(&panel, "backlight"), 1);
	check(write_text(draw_node(&panel), "\x3a\x40\x20\x9a\x7f"));
	sleep_ms(100);
	check_prompt(&panel, "\033[L-");
	check_text(panel_get(&panel, "light"), "0");
	check_prompt(&panel, "\033[L*");
	check_prompt(&panel, "\033[L-word");

	test("the light and the text follow once the figure is done");
	check_equal(model_stat(&panel, "backlight"), 1);
	check(!lcd_send(lcd_node(&panel), "", 0));
	check_equal(model_stat(&panel, "backlight"), 0);
	check_equal(violations(&panel), 0);
}

int main(int argc, char **argv)
{
	static const char *const names[] = { "hd44780", "lcd1602", "pcf8574", "t6963c", "ks0108" };
	static struct panel panels[MAX_PANELS];

	require(sysconf(_SC_NPROCESSORS_ONLN) == 1, "have one CPU");
	periods_off();
	if (argc > 1) {
		test_bystander(panels, find_panels(panels), false);
		return tests_done();
	}

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		panels[i] = find_panel(names[i]);
		test_bystander(&panels[i], 1, true);
	}
	test_bystander(panels, ARRAY_SIZE(names), true);
	test_clearing("hd44780");
	test_clearing("ks0108");
	test_busy_bus();

	return tests_done();
}

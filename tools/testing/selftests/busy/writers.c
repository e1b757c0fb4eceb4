// SPDX-License-Identifier: GPL-2.0-only
/* Writers that never pause, or that meet a busy bus, on one CPU. */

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
#include "fixture.h"
#include "one-cpu.h"
#include "screen.h"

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

/* With @pictures, graphic panels get those. All others get text. */
static void check_bystander(const struct panel *panels, int count, bool pictures)
{
	struct target *targets = calloc(count + 1, sizeof(*targets)), *target;
	struct bystander bystander;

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
		close(target->fd);
	}
	free(targets);
}

PREPARED_FIXTURE(one_panel, "busy", fresh_on_one_cpu)
PANEL_VARIANT(one_panel, hd44780, "hd44780");
PANEL_VARIANT(one_panel, lcd1602, "lcd1602");
PANEL_VARIANT(one_panel, pcf8574, "pcf8574");
PANEL_VARIANT(one_panel, t6963c, "t6963c");
PANEL_VARIANT(one_panel, ks0108, "ks0108");

TEST_F(one_panel, endless_redraws_leave_a_busy_process_its_share)
{
	check_bystander(&self->panel, 1, true);
}

BOARD_FIXTURE(several_panels, "busy")

TEST_F(several_panels, endless_redraws_leave_a_busy_process_its_share)
{
	static const char *const labels[] = { "hd44780", "lcd1602", "pcf8574", "t6963c", "ks0108" };
	struct panel panels[ARRAY_SIZE(labels)];

	need_one_quiet_cpu();
	for (size_t i = 0; i < ARRAY_SIZE(labels); i++)
		panels[i] = fresh_panel(labels[i]);
	check_bystander(panels, ARRAY_SIZE(labels), true);
}

BOARD_FIXTURE(ten_panels, "ten")

TEST_F(ten_panels, endless_text_leaves_a_busy_process_its_share)
{
	static struct panel panels[MAX_PANELS];
	int count;

	need_one_quiet_cpu();
	count = find_panels(panels);
	for (int i = 0; i < count; i++)
		panels[i] = fresh_panel(panels[i].name);
	check_bystander(panels, count, false);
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

PREPARED_FIXTURE(clearing, "busy", fresh_on_one_cpu)
PANEL_VARIANT(clearing, hd44780, "hd44780");
PANEL_VARIANT(clearing, ks0108, "ks0108");

TEST_F(clearing, the_glass_keeps_moving_under_a_loop_that_clears_and_prints)
{
	struct panel panel = self->panel;
	long long moved, still_us = 0, writes = 0;
	pid_t writer;

	check(!lcd_print(&panel, "\f"));
	writer = fork();
	require(writer >= 0, "start a process");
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

PREPARED_FIXTURE(busy_bus, "busy", fresh_on_one_cpu)
PANEL_VARIANT(busy_bus, lcd6402b, "lcd6402b");

TEST_F(busy_bus, no_text_write_waits_for_a_figure_even_if_it_switches_the_light)
{
	struct panel panel = self->panel;

	check(!lcd_print(&panel, "\f"));
	check_equal(model_stat(&panel, "backlight"), 1);
	check(write_text(draw_node(&panel), "\x3a\x40\x20\x9a\x7f"));
	sleep_ms(100);
	check_prompt(&panel, "\033[L-");
	check_text(panel_get(&panel, "light"), "0");
	check_prompt(&panel, "\033[L*");
	check_prompt(&panel, "\033[L-word");

	/* The light and the text follow once the figure is done. */
	check_equal(model_stat(&panel, "backlight"), 1);
	check(!lcd_send(lcd_node(&panel), "", 0));
	check_equal(model_stat(&panel, "backlight"), 0);
}

TEST_HARNESS_MAIN

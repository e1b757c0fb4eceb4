// SPDX-License-Identifier: GPL-2.0-only
/*
 * Floods, on the board "ten". Time is virtual, so it is a count of instructions and waits.
 * Each load comes in eleven parts: one to warm up, one as the measure, and nine more.
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "drawing.h"
#include "fixture.h"
#include "screen.h"
#include "users.h"

#define PARTS		10
#define SLACK_KIB	512

static struct panel panels[MAX_PANELS];
static struct screen screens[MAX_PANELS];
static int count, text_fd;

static struct panel fresh_on_quiet_board(const char *label)
{
	need_boot_word("fbcon=map:9");
	console_off();
	periods_off();

	return fresh_panel(label);
}

PREPARED_FIXTURE(text, "ten", fresh_on_quiet_board)
PANEL_VARIANT(text, 402a, "402a");

PREPARED_FIXTURE(frames, "ten", fresh_on_quiet_board)
PANEL_VARIANT(frames, t6963c, "t6963c");

PREPARED_FIXTURE(limits, "ten", fresh_on_quiet_board)
PANEL_VARIANT(limits, lcd6402b, "lcd6402b");

BOARD_FIXTURE(ten_panels, "ten")

static long long kernel_kib(void)
{
	static const char *const kinds[] = { "SUnreclaim:", "VmallocUsed:", "Shmem:" };
	long long kib = 0;

	/* Let what waits for a grace period go. */
	sleep_ms(1000);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		kib += atoll(strstr(read_text("/proc/meminfo"), kinds[i]) + strlen(kinds[i]));

	return kib;
}

static void check_flat(void (*load)(int size), int size)
{
	long long before, one, all, grown;

	load(size / PARTS);
	before = kernel_kib();
	all = now_us();
	load(size / PARTS);
	one = now_us() - all;
	for (int i = 1; i < PARTS; i++)
		load(size / PARTS);
	all = now_us() - all;
	grown = kernel_kib() - before;

	note("ten times the work took %.2f times as long; memory grew by %lld KiB",
	     (double)all / one, grown);
	/* A short part is swayed by when the bus is busy; and KASAN keeps what is freed. */
	if (effort(100) < 100 || is_debug_kernel())
		return;
	check_range(all, 1, one * PARTS * 3 / 2);
	check_range(grown, -100 * SLACK_KIB, SLACK_KIB);
}

static void print(int bytes)
{
	static const char line[] = "\033[1mline\033[m of a log, with 21.5°C in it, 50 bytes\n";
	static char text[20 * (sizeof(line) - 1)];

	for (size_t at = 0; at < sizeof(text); at += sizeof(line) - 1)
		memcpy(text + at, line, sizeof(line) - 1);
	for (; bytes > 0; bytes -= sizeof(text))
		check_equal(write(text_fd, text, sizeof(text)), sizeof(text));
}

static void flood_with_text(const struct panel *panel, const char *node)
{
	text_fd = open(node, O_WRONLY | O_NOCTTY);
	check_flat(print, effort(200000));
	close(text_fd);
	check_alive(panel);
}

TEST_F(text, a_flood_of_the_lcd_node_costs_linear_time_and_no_memory)
{
	flood_with_text(&self->panel, lcd_node(&self->panel));
}

TEST_F(text, a_flood_of_the_tty_node_costs_linear_time_and_no_memory)
{
	flood_with_text(&self->panel, tty_node(&self->panel));
}

static void change_dot(struct screen *screen)
{
	struct box dot = { roll(screen->picture.width), roll(screen->picture.height), 1, 1 };

	picture_flip(&screen->picture, dot);
	check(screen_show(screen, dot));
}

static void offer(int frames)
{
	while (frames--)
		change_dot(screens);
}

TEST_F(frames, a_flood_costs_linear_time_and_no_memory)
{
	const struct panel *panel = &self->panel;

	*screens = screen_open(panel, BY_DRM);
	check_flat(offer, effort(2000));
	check_equal(wrong_dots(panel, &screens->picture), 0);
	screen_close(screens);
}

static void update_all(int rounds)
{
	while (rounds--) {
		for (int i = 0; i < count; i++)
			if (screens[i].picture.dots)
				change_dot(&screens[i]);
			else
				check(write_text(lcd_node(&panels[i]), path("\r%03d", roll(99))));
		sleep_ms(20);
	}
}

/* The largest panels are among them. */
TEST_F(ten_panels, they_start_blank_and_take_updates_all_at_once)
{
	count = find_panels(panels);
	check_equal(count, 10);
	for (int i = 0; i < count; i++) {
		panels[i] = fresh_on_quiet_board(panels[i].name);
		check_equal(count_dots(&panels[i]), 0);
	}

	for (int i = 0; i < count; i++) {
		if (!panel_has(&panels[i], "graphics"))
			continue;
		screens[i] = screen_open(&panels[i], BY_WRITE);
		screen_noise(&screens[i]);
		panel_set(&panels[i], "owner", "graphics");
		settle(&panels[i]);
	}
	check_flat(update_all, PARTS * effort(4));

	for (int i = 0; i < count; i++) {
		if (screens[i].picture.dots) {
			check_equal(wrong_dots(&panels[i], &screens[i].picture), 0);
			screen_close(&screens[i]);
		} else {
			check_alive(&panels[i]);
		}
	}
}

static void wake(int signal)
{
}

TEST_F(limits, a_writer_that_outruns_the_bus_waits_until_a_signal)
{
	const struct panel *panel = &self->panel;
	static char dots[1 << 20];
	int fd = open(draw_node(panel), O_WRONLY);
	long long start;
	ssize_t written;

	for (size_t at = 0; at < sizeof(dots); at += 4)
		memcpy(dots + at, "\x4a\1\1\1", 4);
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = wake }, NULL);
	start = now_us();
	setitimer(ITIMER_REAL, &(struct itimerval){ .it_value.tv_usec = 300000 }, NULL);
	written = write(fd, dots, sizeof(dots));
	check_range(now_us() - start, 300000, 400000);
	check_range(written, 1, 16384);
	close(fd);
}

TEST_F(limits, a_write_beyond_the_framebuffer_is_refused)
{
	struct screen screen = screen_open(&self->panel, BY_WRITE);
	static char dots[1 << 20];

	check_equal(pwrite(screen.fd, dots, sizeof(dots), 0), screen.buffer.size);
	check(pwrite(screen.fd, dots, 1, screen.buffer.size) < 0 && errno == ENOSPC);
	screen_close(&screen);
}

TEST_HARNESS_MAIN

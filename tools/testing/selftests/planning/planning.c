// SPDX-License-Identifier: GPL-2.0-only
/*
 * What planning costs in CPU and memory, a console that is flooded, and flicker, on the
 * board "bench". In virtual time a nanosecond is an instruction, so these are counts, not timings.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "screen.h"
#include "sweep.h"

#define TRACING	"/sys/kernel/tracing/"

static const struct limit {
	const char *panel;
	int instructions, frame_ms;
} limits[] = {
	{ "t6963c", 1000000, 13 }, { "t6963c_240x128", 5000000, 48 }, { "ks0108", 1000000, 9 },
	{ "ic202", 1000000, 560 }, { "lcd6402b", 1000000, 560 },
};

static long long instructions(const struct panel *panel)
{
	settle(panel);

	return panel_counter(panel, "convert_ns") + panel_counter(panel, "plan_ns");
}

static void test_instructions(const struct panel *panel, const struct limit *limit)
{
	struct screen screen = screen_open(panel, BY_DRM);
	struct box all = picture_box(&screen.picture), cell = { 64, 32, 8, 8 };
	long long frame = 0, one = 0, before, cost;

	test("%s: instructions to convert and plan", panel->name);
	for (int density = 2; density <= 128; density *= 2) {
		for (int i = 0; i < all.width * all.height; i++)
			screen.picture.dots[i] = !roll(density) ^ (density == 8);
		before = instructions(panel);
		screen_show(&screen, all);
		cost = instructions(panel) - before;
		frame = cost > frame ? cost : frame;

		picture_noise(&screen.picture, cell);
		before += cost;
		screen_show(&screen, cell);
		cost = instructions(panel) - before;
		one = cost > one ? cost : one;
	}
	note("at most %lld for a frame, and %lld for a cell", frame, one);
	check_range(frame, 1, limit->instructions);
	check_range(one, 1, all.width == 128 ? 150000 : limit->instructions);
	screen_close(&screen);
}

static void test_flood(const struct panel *panel, const struct limit *limit)
{
	struct picture soon, later;
	long long frames;

	test("%s: a flood skips frames, and is on the glass within two of them", panel->name);
	run("con2fbmap 1 %s", fb_node(panel) + 7);
	/* The last panel's flood has left the very picture with which this one ends. */
	write_text("/dev/tty1", "\033[2J\033[?25l");
	settle(panel);
	frames = panel_counter(panel, "frames");
	run("(yes | head -n 300; seq 300) >/dev/tty1");
	sleep_ms(2 * limit->frame_ms);
	soon = read_glass(panel);

	settle(panel);
	later = read_glass(panel);
	check(picture_count(&later) > 0);
	check_equal(picture_compare(&soon, &later), 0);
	check_range(panel_counter(panel, "frames") - frames, 1, 300);
	picture_free(&soon);
	picture_free(&later);
}

/* Noise scrolls under ever taller headings, until the planner no longer dares to scroll. */
static void test_flicker(const char *name)
{
	struct panel panel = find_panel(name);
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct picture *p = &screen.picture;
	int longest_us = 0;

	test("%s: a heading over a scroll is never out of place for more than 5 ms", name);
	screen_noise(&screen);
	settle(&panel);
	for (int rows = 4; rows <= 36; rows += 2) {
		memmove(&DOT(p, 0, rows), &DOT(p, 0, rows + 1), (p->height - rows - 1) * p->width);
		model_control(&panel, "watch");
		screen_show(&screen, picture_box(p));
		check_equal(wrong_dots(&panel, p), 0);
		longest_us = MAX(longest_us, flicker_longest_us(&panel));
	}
	note("%s: %d us", name, longest_us);
	check_range(longest_us, 1, 5000);
	screen_close(&screen);
}

/* Add up a number over the lines of @file in which one of our modules is the caller. */
static long long our_bytes(const char *file, const char *before_number)
{
	static const char *const modules[] = { "[monolcd", "[t6963c", "[ks0108", "[lcd6402b" };
	FILE *stream = fopen(file, "r");
	long long total = 0;
	char line[512];

	require(stream, "open %s", file);
	while (fgets(line, sizeof(line), stream))
		for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
			if (strstr(line, modules[i]))
				total += atoll(strstr(line, before_number) + strlen(before_number));
	fclose(stream);

	return total;
}

static long long kmalloced(void)
{
	long long total = our_bytes(TRACING "trace", "bytes_alloc=");

	require(!run(": >" TRACING "trace"), "empty the trace");

	return total;
}

static long long vmalloced(void)
{
	return our_bytes("/proc/vmallocinfo", " ");
}

/* Two pages of 32 bits a pixel, and the page that vmalloc() keeps free after them. */
static long long framebuffer_bytes(const struct picture *picture)
{
	return roundup(2 * 4 * picture->width * picture->height, getpagesize()) + getpagesize();
}

static void test_memory(const struct panel *panel)
{
	struct screen screen;
	long long bytes;

	test("%s: at most 256 KiB beyond the framebuffer at probe, and nothing for a frame",
	     panel->name);
	check(panel_bind(panel, false));
	kmalloced();
	bytes = -vmalloced();
	check(panel_bind(panel, true));
	settle(panel);
	screen = screen_open(panel, BY_WRITE);
	bytes += kmalloced() + vmalloced() - framebuffer_bytes(&screen.picture);
	note("%lld bytes", bytes);
	check_range(bytes, 4096, 256 * 1024);

	for (int i = 0; i < 3; i++) {
		picture_noise(&screen.picture, picture_box(&screen.picture));
		screen_show(&screen, picture_box(&screen.picture));
		sleep_ms(1000);
	}
	check_equal(kmalloced(), 0);
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

int main(void)
{
	write_text("/dev/tty1", "\033[?25l");
	periods_off();
	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		struct panel panel = find_panel(limits[i].panel);

		test_instructions(&panel, &limits[i]);
		test_flood(&panel, &limits[i]);
	}

	console_off();
	test_flicker("t6963c");
	test_flicker("t6963c_240x128");
	test_flicker("t_read");
	test_flicker("ks0108");
	test_flicker("k_read");

	require(!run("mount -t tracefs trace " TRACING) &&
		write_text(TRACING "events/kmem/kmalloc/enable", "1"), "trace kmalloc()");
	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		struct panel panel = find_panel(limits[i].panel);

		test_memory(&panel);
	}

	return tests_done();
}

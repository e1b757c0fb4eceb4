// SPDX-License-Identifier: GPL-2.0-only
/*
 * What planning costs in CPU and memory, a console that is flooded, and flicker, on the
 * board "bench". In virtual time a nanosecond is an instruction, so these are counts, not timings.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "fixture.h"
#include "screen.h"

#define TRACING		"/sys/kernel/tracing/"
#define TRACE_KMALLOC	TRACING "events/kmem/kmalloc/enable"

static struct panel fresh_without_console(const char *label)
{
	struct panel panel;

	need_boot_word("fbcon=font:VGA8x8");
	/* The console comes back whenever the first framebuffer does. */
	write_text("/dev/tty1", "\033[?25l");
	console_off();
	panel = fresh_panel(label);
	console_off();

	return panel;
}

FIXTURE(costs) {
	struct panel panel;
};

/* The most that a frame may take to convert and plan, and then to reach the glass. */
FIXTURE_VARIANT(costs) {
	const char *label;
	int instructions, frame_ms;
};

FIXTURE_VARIANT_ADD(costs, t6963c) { "t6963c", 1000000, 13 };
FIXTURE_VARIANT_ADD(costs, t6963c_240x128) { "t6963c_240x128", 5000000, 48 };
FIXTURE_VARIANT_ADD(costs, ks0108) { "ks0108", 1000000, 9 };
FIXTURE_VARIANT_ADD(costs, ic202) { "ic202", 1000000, 560 };
FIXTURE_VARIANT_ADD(costs, lcd6402b) { "lcd6402b", 1000000, 560 };

FIXTURE_SETUP(costs)
{
	fixture_begin(_metadata, "bench");
	self->panel = fresh_without_console(variant->label);
}

FIXTURE_TEARDOWN(costs)
{
	console_off();
	if (!access(TRACE_KMALLOC, F_OK))
		write_text(TRACE_KMALLOC, "0");
	fixture_end(_metadata);
}

static long long instructions(const struct panel *panel)
{
	settle(panel);

	return panel_counter(panel, "convert_ns") + panel_counter(panel, "plan_ns");
}

TEST_F(costs, instructions_to_convert_and_plan)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_DRM);
	struct box all = picture_box(&screen.picture), cell = { 64, 32, 8, 8 };
	long long frame = 0, one = 0, before, cost;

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
	check_range(frame, 1, variant->instructions);
	check_range(one, 1, all.width == 128 ? 150000 : variant->instructions);
	screen_close(&screen);
}

TEST_F(costs, a_flood_skips_frames_and_is_on_the_glass_within_two)
{
	const struct panel *panel = &self->panel;
	struct picture soon, later;
	long long frames;

	run("con2fbmap 1 %s", fb_node(panel) + 7);
	/* An earlier flood may have left the very picture with which this one ends. */
	write_text("/dev/tty1", "\033[2J\033[?25l");
	settle(panel);
	frames = panel_counter(panel, "frames");
	run("(yes | head -n 300; seq 300) >/dev/tty1");
	sleep_ms(2 * variant->frame_ms);
	soon = read_glass(panel);

	settle(panel);
	later = read_glass(panel);
	check(picture_count(&later) > 0);
	check_equal(picture_compare(&soon, &later), 0);
	check_range(panel_counter(panel, "frames") - frames, 1, 300);
	picture_free(&soon);
	picture_free(&later);
}

PREPARED_FIXTURE(flicker, "bench", fresh_without_console)
PANEL_VARIANT(flicker, t6963c, "t6963c");
PANEL_VARIANT(flicker, t6963c_240x128, "t6963c_240x128");
PANEL_VARIANT(flicker, t_read, "t_read");
PANEL_VARIANT(flicker, ks0108, "ks0108");
PANEL_VARIANT(flicker, k_read, "k_read");

/* Noise scrolls under ever taller headings, until the planner no longer dares to scroll. */
TEST_F(flicker, a_heading_over_a_scroll_is_out_of_place_for_at_most_5_ms)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct picture *p = &screen.picture;
	int longest_us = 0;

	screen_noise(&screen);
	settle(&panel);
	for (int rows = 4; rows <= 36; rows += 2) {
		memmove(&DOT(p, 0, rows), &DOT(p, 0, rows + 1), (p->height - rows - 1) * p->width);
		model_control(&panel, "watch");
		screen_show(&screen, picture_box(p));
		check_equal(wrong_dots(&panel, p), 0);
		longest_us = MAX(longest_us, flicker_longest_us(&panel));
	}
	note("%s: %d us", panel.name, longest_us);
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

/* The framebuffer itself does not count. */
TEST_F(costs, a_probe_takes_at_most_256_kib_and_a_frame_nothing)
{
	const struct panel *panel = &self->panel;
	struct screen screen;
	long long bytes;

	require((!access(TRACE_KMALLOC, F_OK) || !run("mount -t tracefs trace " TRACING)) &&
		write_text(TRACE_KMALLOC, "1"), "trace kmalloc()");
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

TEST_HARNESS_MAIN

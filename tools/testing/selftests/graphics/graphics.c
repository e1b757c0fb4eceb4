// SPDX-License-Identifier: GPL-2.0-only
/* The graphics front as programs meet it: cost, pacing, blanking and sysfs. */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "screen.h"
#include "sweep.h"

static const struct budget {
	const char *panel;
	int frame, cell;
} budgets[] = {
	{ "t6963c", 1040, 48 },
	{ "ks0108", 1056, 11 },
};

static long long cost_of(const struct panel *panel, struct screen *screen, struct box box)
{
	long long before = settle(panel);

	check(screen_show(screen, box));
	check_equal(wrong_dots(panel, &screen->picture), 0);

	return model_stat(panel, "writes") - before;
}

static void test_first_write(const struct panel *panel)
{
	struct screen screen;

	test("%s: with no console, a plain write shows", panel->name);
	screen = screen_open(panel, BY_WRITE);
	check(screen_noise(&screen));
	check_equal(wrong_dots(panel, &screen.picture), 0);

	test("%s: a write of exactly one row shows", panel->name);
	for (int y = 0; y < screen.picture.height; y += screen.picture.height - 1) {
		struct box row = { 0, y, screen.picture.width, 1 };

		picture_flip(&screen.picture, row);
		cost_of(panel, &screen, row);
	}
	screen_close(&screen);
}

static void test_cost(const struct panel *panel, const struct budget *budget, enum method method)
{
	struct screen screen = screen_open(panel, method);
	struct box all = picture_box(&screen.picture);
	long long idle_pins;

	test("%s: cost of a frame, a cell and no change, by %s", panel->name, method_names[method]);
	screen_noise(&screen);
	settle(panel);
	idle_pins = model_stat(panel, "idle_pin_writes");

	picture_flip(&screen.picture, all);
	check_range(cost_of(panel, &screen, all), 1, budget->frame);
	picture_noise(&screen.picture, all);
	check_range(cost_of(panel, &screen, all), 1, budget->frame);

	for (int i = 0; i < 4; i++) {
		struct box cell = { roll(all.width / 8) * 8, roll(all.height / 8) * 8, 8, 8 };

		picture_flip(&screen.picture, cell);
		check_range(cost_of(panel, &screen, i % 2 ? all : cell), 1, budget->cell);
	}
	check_equal(cost_of(panel, &screen, all), 0);
	check_equal(model_stat(panel, "idle_pin_writes"), idle_pins);
	screen_close(&screen);
}

static void test_short_lived(const struct panel *panel, const struct budget *budget)
{
	struct screen screen = screen_open(panel, BY_MMAP);
	struct picture want = picture_new(screen.picture.width, screen.picture.height);
	long long before;

	test("%s: a drawing shows though the program exits at once", panel->name);
	picture_noise(&screen.picture, picture_box(&want));
	memcpy(want.dots, screen.picture.dots, want.width * want.height);
	screen_close(&screen);
	if (!fork()) {
		screen = screen_open(panel, BY_MMAP);
		dumb_paint(&screen.buffer, &want, picture_box(&want));
		_exit(0);
	}
	sleep_ms(100);
	check_equal(wrong_dots(panel, &want), 0);

	test("%s: %d cycles of open, one pixel, close cost a few writes each", panel->name,
	     effort(1000));
	before = settle(panel);
	for (int i = 0; i < effort(1000); i++) {
		struct box pixel = { roll(want.width), roll(want.height), 1, 1 };

		screen = screen_open(panel, i % 2 ? BY_MMAP : BY_WRITE);
		picture_flip(&want, pixel);
		DOT(&screen.picture, pixel.x, pixel.y) = DOT(&want, pixel.x, pixel.y);
		screen_show(&screen, pixel);
		screen_close(&screen);
	}
	check_equal(wrong_dots(panel, &want), 0);
	check_range(settle(panel) - before, 1, 20 * budget->frame);
	picture_free(&want);
}

static void test_newest_wins(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_DRM);
	long long frames, skipped;

	test("%s: a writer outruns the bus, and the newest frame wins", panel->name);
	settle(panel);
	frames = panel_counter(panel, "frames");
	skipped = panel_counter(panel, "frames_skipped");
	for (int i = 0; i < 50; i++)
		check(screen_noise(&screen));
	check_equal(wrong_dots(panel, &screen.picture), 0);

	frames = panel_counter(panel, "frames") - frames;
	check_range(frames, 1, 25);
	check_equal(panel_counter(panel, "frames_skipped") - skipped, 50 - frames);
	screen_close(&screen);
}

static void test_page_flips(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_DRM);
	struct box all = picture_box(&screen.picture);
	struct dumb_buffer back = dumb_create(screen.fd, all.width, all.height);
	drmEventContext events = { .version = 2 };
	long long start = now_us();

	test("%s: page flips come at the rate of the mode", panel->name);
	picture_noise(&screen.picture, (struct box){ 0, 0, 16, 16 });
	dumb_paint(&back, &screen.picture, all);
	for (int i = 0; i < 50; i++) {
		uint32_t next = i % 2 ? back.id : screen.buffer.id;

		check(!drmModePageFlip(screen.fd, screen.crtc, next, DRM_MODE_PAGE_FLIP_EVENT, 0) &&
		      !drmHandleEvent(screen.fd, &events));
	}
	munmap(back.map, back.size);
	check_equal(screen.mode.vrefresh, 50);
	check_range(now_us() - start, 49 * 20000, 100 * 20000);
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

static void test_panning(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_DRM);
	struct picture big = picture_new(screen.picture.width + 9, screen.picture.height + 20);
	struct dumb_buffer buffer = dumb_create(screen.fd, big.width, big.height);
	drmModeClip clip = { 0, 0, big.width, 30 };

	test("%s: a part of a larger buffer shows, and follows damage", panel->name);
	picture_noise(&big, picture_box(&big));
	dumb_paint(&buffer, &big, picture_box(&big));
	check(!drmModeSetCrtc(screen.fd, screen.crtc, buffer.id, 5, 11, &screen.connector, 1,
			      &screen.mode));
	picture_flip(&big, (struct box){ 0, 0, clip.x2, clip.y2 });
	dumb_paint(&buffer, &big, picture_box(&big));
	check(!drmModeDirtyFB(screen.fd, buffer.id, &clip, 1));

	for (int y = 0; y < screen.picture.height; y++)
		for (int x = 0; x < screen.picture.width; x++)
			DOT(&screen.picture, x, y) = DOT(&big, x + 5, y + 11);
	check_equal(wrong_dots(panel, &screen.picture), 0);
	munmap(buffer.map, buffer.size);
	picture_free(&big);
	screen_close(&screen);
}

static void test_invert_and_blank(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);
	int all = screen.picture.width * screen.picture.height;

	test("%s: invert flips every dot, cleared areas too", panel->name);
	screen_show(&screen, picture_box(&screen.picture));
	check(panel_set(panel, "invert", "1\n"));
	settle(panel);
	check_equal(count_dots(panel), all);
	screen_noise(&screen);
	settle(panel);
	check_equal(count_dots(panel), all - picture_count(&screen.picture));
	check(!panel_set(panel, "invert", "maybe"));
	check(panel_set(panel, "invert", "0"));
	check_equal(wrong_dots(panel, &screen.picture), 0);

	test("%s: blanking clears the glass and puts out the light", panel->name);
	check_equal(model_stat(panel, "backlight"), 1);
	check(!ioctl(screen.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	screen_noise(&screen);
	settle(panel);
	check_equal(count_dots(panel), 0);
	check_equal(model_stat(panel, "backlight"), 0);
	check(!ioctl(screen.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	check_equal(model_stat(panel, "backlight"), 1);
	screen_close(&screen);
}

static void test_refresh(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);
	long long before, one;

	test("%s: refresh mends corrupt RAM and registers", panel->name);
	screen_noise(&screen);
	settle(panel);
	model_control(panel, "noise");
	model_control(panel, "reset");
	check(panel_set(panel, "refresh", "1"));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	before = settle(panel);
	check(panel_set(panel, "refresh", "1"));
	one = settle(panel) - before;

	test("%s: an idle panel has no traffic but the configured refresh", panel->name);
	check(panel_set(panel, "refresh_interval_ms", "0"));
	before = settle(panel);
	sleep_ms(120000);
	check_equal(settle(panel), before);
	check(!panel_set(panel, "refresh_interval_ms", "5"));
	check(panel_set(panel, "refresh_interval_ms", "10000"));
	sleep_ms(35000);
	check_equal(settle(panel), before + 3 * one);
	check(panel_set(panel, "refresh_interval_ms", "0"));
	screen_close(&screen);
}

int main(void)
{
	periods_off();
	test("sysfs describes the panels");
	for (size_t i = 0; i < ARRAY_SIZE(budgets); i++) {
		struct panel panel = find_panel(budgets[i].panel);

		check_text(panel_get(&panel, "glass"), i ? "positive" : "negative");
		check_text(panel_get(&panel, "owner"), "graphics");
		check(!panel_set(&panel, "owner", "nobody"));
	}

	for (size_t i = 0; i < ARRAY_SIZE(budgets); i++) {
		struct panel panel = find_panel(budgets[i].panel);

		test_first_write(&panel);
		for (int method = 0; method < METHODS; method++)
			test_cost(&panel, &budgets[i], method);
		test_short_lived(&panel, &budgets[i]);
		test_newest_wins(&panel);
		test_page_flips(&panel);
		test_panning(&panel);
		test_invert_and_blank(&panel);
		test_refresh(&panel);

		test("%s: the sheet was kept to, and the bus never read", panel.name);
		check_equal(violations(&panel), 0);
		check_equal(model_stat(&panel, "reads"), 0);
		check_equal(panel_counter(&panel, "bus_cycles"), model_stat(&panel, "writes"));
	}

	return tests_done();
}

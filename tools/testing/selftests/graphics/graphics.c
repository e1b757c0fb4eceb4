// SPDX-License-Identifier: GPL-2.0-only
/* The graphics front as programs meet it: cost, pacing, blanking and sysfs. */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fixture.h"
#include "screen.h"

FIXTURE(graphics) {
	struct panel panel;
};

/* @frame and @cell are the most writes that each may cost. */
FIXTURE_VARIANT(graphics) {
	const char *label, *glass;
	int frame, cell;
};

FIXTURE_VARIANT_ADD(graphics, t6963c) { "t6963c", "negative", .frame = 1040, .cell = 48 };
FIXTURE_VARIANT_ADD(graphics, ks0108) { "ks0108", "positive", .frame = 1056, .cell = 11 };

FIXTURE_SETUP(graphics)
{
	fixture_begin(_metadata, "all");
	need_boot_word("fbcon=map:9");
	console_off();
	periods_off();
	self->panel = fresh_panel(variant->label);
}

/* These panels have no read line, and the driver's count of cycles must be the model's. */
FIXTURE_TEARDOWN(graphics)
{
	long long writes = settle(&self->panel);

	check_equal(model_stat(&self->panel, "reads"), 0);
	check_equal(panel_counter(&self->panel, "bus_cycles"), writes);
	fixture_end(_metadata);
}

TEST_F(graphics, sysfs_describes_the_panel)
{
	check_text(panel_get(&self->panel, "glass"), variant->glass);
	check_text(panel_get(&self->panel, "owner"), "graphics");
	check(!panel_set(&self->panel, "owner", "nobody"));
}

static long long cost_of(const struct panel *panel, struct screen *screen, struct box box)
{
	long long before = settle(panel);

	check(screen_show(screen, box));
	check_equal(wrong_dots(panel, &screen->picture), 0);

	return model_stat(panel, "writes") - before;
}

TEST_F(graphics, writes_of_a_frame_and_of_one_row_show_with_no_console)
{
	const struct panel *panel = &self->panel;
	struct screen screen;

	screen = screen_open(panel, BY_WRITE);
	check(screen_noise(&screen));
	check_equal(wrong_dots(panel, &screen.picture), 0);

	for (int y = 0; y < screen.picture.height; y += screen.picture.height - 1) {
		struct box row = { 0, y, screen.picture.width, 1 };

		picture_flip(&screen.picture, row);
		cost_of(panel, &screen, row);
	}
	screen_close(&screen);
}

static void check_costs(const struct panel *panel, enum method method, int per_frame, int per_cell)
{
	struct screen screen = screen_open(panel, method);
	struct box all = picture_box(&screen.picture);
	long long idle_pins;

	screen_noise(&screen);
	settle(panel);
	idle_pins = model_stat(panel, "idle_pin_writes");

	picture_flip(&screen.picture, all);
	check_range(cost_of(panel, &screen, all), 1, per_frame);
	picture_noise(&screen.picture, all);
	check_range(cost_of(panel, &screen, all), 1, per_frame);

	for (int i = 0; i < 4; i++) {
		struct box cell = { roll(all.width / 8) * 8, roll(all.height / 8) * 8, 8, 8 };

		picture_flip(&screen.picture, cell);
		check_range(cost_of(panel, &screen, i % 2 ? all : cell), 1, per_cell);
	}
	check_equal(cost_of(panel, &screen, all), 0);
	check_equal(model_stat(panel, "idle_pin_writes"), idle_pins);
	screen_close(&screen);
}

TEST_F(graphics, cost_of_a_frame_a_cell_and_no_change_by_write)
{
	check_costs(&self->panel, BY_WRITE, variant->frame, variant->cell);
}

TEST_F(graphics, cost_of_a_frame_a_cell_and_no_change_by_mmap)
{
	check_costs(&self->panel, BY_MMAP, variant->frame, variant->cell);
}

TEST_F(graphics, cost_of_a_frame_a_cell_and_no_change_by_drm)
{
	check_costs(&self->panel, BY_DRM, variant->frame, variant->cell);
}

TEST_F(graphics, a_drawing_shows_though_its_program_exits_at_once)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_MMAP);
	struct picture want = picture_new(screen.picture.width, screen.picture.height);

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
	picture_free(&want);
}

TEST_F(graphics, cycles_of_open_one_pixel_and_close_cost_a_few_writes_each)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);
	struct picture want = picture_new(screen.picture.width, screen.picture.height);
	long long before;

	screen_noise(&screen);
	memcpy(want.dots, screen.picture.dots, want.width * want.height);
	screen_close(&screen);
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
	check_range(settle(panel) - before, 1, 20 * variant->frame);
	picture_free(&want);
}

TEST_F(graphics, the_newest_frame_wins_when_a_writer_outruns_the_bus)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_DRM);
	long long frames, skipped;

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

TEST_F(graphics, page_flips_come_at_the_rate_of_the_mode)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_DRM);
	struct box all = picture_box(&screen.picture);
	struct dumb_buffer back = dumb_create(screen.fd, all.width, all.height);
	drmEventContext events = { .version = 2 };
	long long start = now_us();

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

TEST_F(graphics, a_part_of_a_larger_buffer_shows_and_follows_damage)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_DRM);
	struct picture big = picture_new(screen.picture.width + 9, screen.picture.height + 20);
	struct dumb_buffer buffer = dumb_create(screen.fd, big.width, big.height);
	drmModeClip clip = { 0, 0, big.width, 30 };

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

TEST_F(graphics, invert_flips_every_dot_also_in_cleared_areas)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);
	int all = screen.picture.width * screen.picture.height;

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
	screen_close(&screen);
}

TEST_F(graphics, blanking_clears_the_glass_and_puts_out_the_light)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);

	screen_noise(&screen);
	settle(panel);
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

TEST_F(graphics, a_refresh_mends_corrupt_ram_and_registers)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);

	screen_noise(&screen);
	settle(panel);
	model_control(panel, "noise");
	model_control(panel, "reset");
	check(panel_set(panel, "refresh", "1"));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

TEST_F(graphics, an_idle_panel_has_no_traffic_but_the_configured_refresh)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);
	long long before, one;

	screen_noise(&screen);
	before = settle(panel);
	check(panel_set(panel, "refresh", "1"));
	one = settle(panel) - before;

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

TEST_HARNESS_MAIN

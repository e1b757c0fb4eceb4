// SPDX-License-Identifier: GPL-2.0-only
/* Depths, pages, DRM's formats, the dither, and the console's colours. */

#include <drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fixture.h"
#include "screen.h"

#define GLYPH_BYTES	32

/* The panel under test, what it should show, and its open framebuffer. */
static struct panel panel;
static struct picture want;
static int fb;

static struct fb_var_screeninfo get_mode(void)
{
	struct fb_var_screeninfo mode;

	require(!ioctl(fb, FBIOGET_VSCREENINFO, &mode), "get the mode");

	return mode;
}

static struct fb_fix_screeninfo get_layout(void)
{
	struct fb_fix_screeninfo layout;

	require(!ioctl(fb, FBIOGET_FSCREENINFO, &layout), "get the layout");

	return layout;
}

static int set_mode(const char *arguments)
{
	return run("/usr/bin/fbset -fb %s %s 2>/dev/null", fb_node(&panel), arguments);
}

static struct panel open_fresh(const char *label)
{
	console_off();
	periods_off();
	panel = fresh_panel(label);
	console_off();
	fb = open(fb_node(&panel), O_RDWR);
	want = picture_new(get_mode().xres, get_mode().yres);

	return panel;
}

static struct panel open_with_console(const char *label)
{
	open_fresh(label);
	require(!run("con2fbmap 1 %s", fb_node(&panel) + 7), "move the console");

	return panel;
}

PREPARED_FIXTURE(console, "framebuffers", open_with_console)
PANEL_VARIANT(console, upright, "upright");

PREPARED_FIXTURE(pictures, "framebuffers", open_fresh)
PANEL_VARIANT(pictures, upright, "upright");
PANEL_VARIANT(pictures, turned, "turned");

PREPARED_FIXTURE(device, "framebuffers", open_fresh)
PANEL_VARIANT(device, upright, "upright");

/* Store @want at a depth, from column @left of each row on. */
static void pack(uint8_t *bytes, int pitch, int depth, int left, bool lowest_bit_first)
{
	memset(bytes, 0, pitch * want.height);
	for (int y = 0; y < want.height; y++, bytes += pitch) {
		for (int x = left; x < left + want.width; x++) {
			if (!DOT(&want, x - left, y))
				continue;
			if (depth > 1)
				memset(bytes + x * depth / 8, 0xff, depth / 8);
			else
				bytes[x / 8] |= lowest_bit_first ? 1 << x % 8 : 0x80 >> x % 8;
		}
	}
}

static void new_noise(void)
{
	picture_noise(&want, picture_box(&want));
}

/* The tool must see and draw what the glass shows, at any depth and pan. */
static void check_tool(void)
{
	check_equal(run("cd /tmp && monolcd -p %s screenshot a.pbm && monolcd -p %s clear",
			panel.name, panel.name), 0);
	check_equal(settled_dots(&panel), 0);
	check_equal(run("monolcd -p %s show /tmp/a.pbm", panel.name), 0);
	check_equal(wrong_dots(&panel, &want), 0);
}

/* A frame of that depth fills the glass. A second page shows after a pan, and not before. */
static void check_depth(int depth)
{
	int pitch = (want.width * depth + 7) / 8, size = pitch * want.height;
	struct fb_var_screeninfo mode;
	uint8_t *bytes = malloc(size), *map;

	check_equal(set_mode(path("-depth %d", depth)), 0);
	check_equal(get_mode().bits_per_pixel, depth);
	check_equal(get_mode().green.length, depth == 1 ? 1 : depth == 16 ? 6 : 8);
	check_equal(get_layout().visual, depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR);
	check_equal(get_layout().line_length, pitch);
	check_equal(get_layout().smem_len, size);
	memset(bytes, 0xff, size);
	check_equal(pwrite(fb, bytes, size, 0), size);
	check_equal(settled_dots(&panel), want.width * want.height);
	check(pwrite(fb, bytes, 1, size) < 0 && errno == ENOSPC);
	new_noise();
	pack(bytes, pitch, depth, 0, true);
	check_equal(pwrite(fb, bytes, size, 0), size);
	check_equal(wrong_dots(&panel, &want), 0);

	check_equal(set_mode(path("-vyres %d", 2 * want.height)), 0);
	map = mmap(NULL, 2 * size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	require(map != MAP_FAILED, "map two pages");
	memset(map + size, 0xff, size);
	check_equal(wrong_dots(&panel, &want), 0);
	mode = get_mode();
	mode.yoffset = want.height;
	check(!ioctl(fb, FBIOPAN_DISPLAY, &mode));
	check_equal(settled_dots(&panel), want.width * want.height);
	new_noise();
	pack(map + size, pitch, depth, 0, true);
	check_equal(wrong_dots(&panel, &want), 0);
	check_tool();
	mode.yoffset++;
	check(ioctl(fb, FBIOPAN_DISPLAY, &mode) && errno == EINVAL);

	munmap(map, 2 * size);
	check_equal(set_mode(path("-vyres %d", want.height)), 0);
	check_equal(get_mode().yoffset, 0);
	free(bytes);
}

TEST_F(pictures, each_depth_has_two_pages)
{
	check_depth(16);
	check_depth(1);
	check_depth(32);
}

TEST_F(device, a_mode_that_cannot_be_set_fails_and_changes_nothing)
{
	static const char *const refused[] = {
		"-depth 8", "-depth 24", "-xres 32", "-yres 16", "-vxres 1000", "-vyres 1000",
		"-rgba 8/0,8/8,8/16,0/0", "-rgba 8,8,8,8", "-depth 16 -rgba 5,5,5,0", "-nonstd 1",
		"-laced true", "-grayscale true",
	};
	struct fb_var_screeninfo before = get_mode(), after;

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		if (!check(set_mode(refused[i])))
			note("%s", refused[i]);
	after = get_mode();
	check(!memcmp(&before, &after, sizeof(after)));
	check_text(get_layout().id, "monolcddrmfb");
}

TEST_F(device, waiting_for_the_vertical_blank_paces_to_50_hz)
{
	long long start;

	check_equal(set_mode("-depth 32"), 0);
	start = now_us();
	for (int i = 0; i < 25; i++)
		check(!ioctl(fb, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }));
	check_range(now_us() - start, 24 * 20000, 50 * 20000);
}

static void check_drm_format(uint32_t fourcc, int depth)
{
	struct screen screen = screen_open(&panel, BY_DRM);
	struct dumb_buffer buffer = dumb_create(screen.fd, want.width + 8, want.height);
	uint32_t handles[4] = { drmModeGetFB(screen.fd, buffer.id)->handle }, id = 0;
	uint32_t pitches[4] = { buffer.pitch }, offsets[4] = { };

	new_noise();
	pack(buffer.map, buffer.pitch, depth, 3, false);
	check(!drmModeAddFB2(screen.fd, want.width + 8, want.height, fourcc, handles, pitches,
			     offsets, &id, 0));
	check(!drmModeSetCrtc(screen.fd, screen.crtc, id, 3, 0, &screen.connector, 1,
			      &screen.mode));
	check_equal(wrong_dots(&panel, &want), 0);
	munmap(buffer.map, buffer.size);
	screen_close(&screen);
}

TEST_F(pictures, drm_takes_rgb565_r8_and_r1)
{
	check_drm_format(DRM_FORMAT_RGB565, 16);
	check_drm_format(DRM_FORMAT_R8, 8);
	/* Debian 12's libdrm has no name for R1. */
	check_drm_format(fourcc_code('R', '1', ' ', ' '), 1);
}

TEST_F(device, it_gives_way_to_drm_and_returns_with_its_newest_picture)
{
	struct screen below = screen_open(&panel, BY_WRITE), above = screen_open(&panel, BY_DRM);

	screen_noise(&above);
	screen_noise(&below);
	check_equal(set_mode("-depth 32"), 0);
	check_equal(wrong_dots(&panel, &above.picture), 0);
	screen_close(&above);
	check_equal(wrong_dots(&panel, &below.picture), 0);
	screen_close(&below);
}

/* Fill the screen with a grey, and return how many of each 64 dots are driven. */
static int show_grey(struct screen *screen, uint8_t grey)
{
	memset(screen->buffer.map, grey, screen->buffer.size);
	if (screen->method == BY_DRM)
		drmModeDirtyFB(screen->fd, screen->buffer.id, NULL, 0);

	return settled_dots(&panel) * 64 / (want.width * want.height);
}

static void check_dither(enum method method)
{
	struct screen screen = screen_open(&panel, method);

	check_equal(show_grey(&screen, 128), 64);
	check_equal(show_grey(&screen, 127), 0);
	check(panel_set(&panel, "dither", "1"));
	check_equal(settled_dots(&panel), want.width * want.height / 2);
	for (int grey = 0; grey < 256; grey += 51)
		check_equal(show_grey(&screen, grey), (grey * 64 + 127) / 255);

	/* The tool reads the framebuffer, so it must come to the same pattern. */
	if (method != BY_DRM) {
		show_grey(&screen, 90);
		picture_free(&want);
		want = read_view(&panel);
		check_tool();
	}
	check(!panel_set(&panel, "dither", "some") && panel_set(&panel, "dither", "0"));
	screen_close(&screen);
}

TEST_F(pictures, dithered_dots_are_in_proportion_to_the_grey_by_drm)
{
	check_dither(BY_DRM);
}

TEST_F(pictures, dithered_dots_are_in_proportion_to_the_grey_by_mmap)
{
	check_dither(BY_MMAP);
}

/* The console's default colours in the order of their escapes, as 0.3 R + 0.6 G + 0.1 B. */
static const int brightness[16] = {
	0, 51, 102, 102, 17, 68, 119, 170, 85, 136, 187, 238, 102, 153, 204, 255,
};

/* The console has a bright background as blinking. */
static const char *colours(int foreground, int background)
{
	return path("\033[0;%s%s3%d;4%dm", foreground > 7 ? "1;" : "", background > 7 ? "5;" : "",
		    foreground % 8, background % 8);
}

static bool is_reversed(int foreground, int background)
{
	if (foreground == background)
		return brightness[background] >= 128;

	return brightness[background] > brightness[foreground];
}

static void draw_cell(const uint8_t *glyph, int column, int row, bool reversed)
{
	for (int y = 0; y < 8; y++)
		for (int x = 0; x < 8; x++)
			DOT(&want, column * 8 + x, row * 8 + y) = (glyph[y] >> (7 - x) & 1) ^
								  reversed;
}

/* On 16x8 cells: a column for each foreground, and a row for each of eight backgrounds. */
static void check_colours(const uint8_t *glyphs, int first_background, bool erase)
{
	for (int row = 0; row < 8; row++) {
		int background = first_background + row;
		const char *line = path("\033[%dH", row + 1);

		for (int foreground = 0; foreground < 16; foreground++) {
			/* An erased cell is never bold, so it has no bright foreground. */
			int ink = erase ? foreground % 8 : foreground;

			line = path("%s%s%s", line, colours(foreground, background),
				    erase ? "\033[X\033[C" : "R");
			draw_cell(glyphs + (erase ? ' ' : 'R') * GLYPH_BYTES, foreground, row,
				  is_reversed(ink, background));
		}
		check(write_text("/dev/tty1", line));
	}
	check_equal(wrong_dots(&panel, &want), 0);
}

static void check_every_pair_of_colours(void)
{
	static uint8_t glyphs[512 * GLYPH_BYTES];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, GLYPH_BYTES, 512, glyphs };
	int tty = open("/dev/tty1", O_RDONLY | O_NOCTTY);

	require(!ioctl(tty, KDFONTOP, &font) && font.height == 8, "read the console's 8x8 font");
	close(tty);
	write_text("/dev/tty1", "\033c\033[?25l");
	for (int background = 0; background < 16; background += 8) {
		check_colours(glyphs, background, false);
		check_colours(glyphs, background, true);
	}
}

TEST_F(console, the_brighter_colour_is_the_ink)
{
	check_every_pair_of_colours();
}

TEST_F(console, the_brighter_colour_is_the_ink_with_dither)
{
	check(panel_set(&panel, "dither", "1"));
	check_every_pair_of_colours();
}

TEST_F(console, the_brighter_colour_is_the_ink_at_depth_16)
{
	check_equal(set_mode("-depth 16"), 0);
	check_every_pair_of_colours();
}

TEST_F(console, it_shows_the_same_text_at_depth_1)
{
	check_equal(set_mode("-depth 16"), 0);
	write_text("/dev/tty1", "\033c\033[?25lplain \033[7mreverse\033[m");
	settle(&panel);
	picture_free(&want);
	want = read_view(&panel);
	check_equal(set_mode("-depth 1"), 0);
	write_text("/dev/tty1", "\033c\033[?25lplain \033[7mreverse\033[m");
	check_equal(wrong_dots(&panel, &want), 0);
}

/* Some kernels mark the pages that a program has only read, and must take that back. */
TEST_F(device, one_that_was_mapped_and_only_read_is_freed_cleanly)
{
	int size = get_layout().smem_len, sum = 0;
	struct screen screen = screen_open(&panel, BY_WRITE);
	uint8_t *map;

	screen_noise(&screen);
	screen_close(&screen);
	settle(&panel);
	map = mmap(NULL, size, PROT_READ, MAP_SHARED, fb, 0);
	require(map != MAP_FAILED, "map the framebuffer");
	for (int i = 0; i < size; i += 4)
		sum += map[i];
	check(sum > 0);
	check_equal(set_mode("-depth 1"), 0);
	munmap(map, size);
	close(fb);
	check(panel_bind(&panel, false));
	sleep_ms(500);
	check_equal(count_in_log("Bad page"), 0);
}

TEST_HARNESS_MAIN

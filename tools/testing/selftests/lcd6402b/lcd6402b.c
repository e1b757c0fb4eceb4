// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's instructions, text, light, contrast and power, on its board of variants. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "drawing.h"
#include "screen.h"
#include "variants.h"

#define CLEAR		"21 01 41 00 42 ff 69 01"
#define INT_PIN		(1 << 8)

static const struct drawing drawings[] = {
	{ "the sheet's line", "3a 0c 06 52 38 21", 45, { 12, 6, 45, 28 } },
	{ "gRESET", "64 00 00 09 09 41 ff 08 4a 05 06 01", 1, { 5, 6, 1, 1 } },
	{ "gCLS", "64 00 00 09 09 2a 05 05 21 01 4a 01 02 01", 1, { 1, 2, 1, 1 } },
	{ "gORIGIN", "2a 0a 14 4a 01 02 01", 1, { 11, 22, 1, 1 } },
	{ "gBGCLR and gPIX", "42 00 4a 03 04 00", 1, { 3, 4, 1, 1 } },
	{ "gFGCLR", "41 ff 64 00 00 09 09", 0 },
	{ "gMODE", "43 01 64 00 00 09 09 64 00 00 09 04", 50, { 0, 5, 10, 5 } },
	{ "gRECT", "5c 02 0a 0b 03", 32, { 2, 3, 10, 8 } },
	{ "gRECTF", "64 02 0a 0b 03", 80, { 2, 3, 10, 8 } },
	{ "gRECT from the top right", "5c 0b 03 02 0a", 32, { 2, 3, 10, 8 } },
	{ "gRECTF from the top left", "64 02 03 0b 0a", 80, { 2, 3, 10, 8 } },
	{ "gCIRCLE", "3a 20 20 99 02", 12, { 30, 30, 5, 5 } },
	{ "gCIRCLEF", "3a 20 20 9a 02", 21, { 30, 30, 5, 5 } },
	{ "gHRAST", "3a 04 05 79 81 79 80", 3, { 4, 5, 9, 1 } },
	{ "gVRAST", "3a 04 05 a1 81 a1 80", 3, { 4, 5, 1, 9 } },
	{ "gHBMP as 8a", "3a 03 02 8a 02 02 80 00 00 03", 3, { 3, 2, 16, 2 } },
	{ "gHBMP as 88", "3a 03 02 88 01 01 18", 2, { 6, 2, 2, 1 } },
	{ "gVBMP", "3a 10 10 aa 03 01 ff 00 ff", ANY_DOTS, { 16, 9, 3, 15 } },
	{ "gFONT and gPUTC", "69 00 3a 0a 0a 71 48", ANY_DOTS, { 10, 10, 3, 5 } },
	{ "gPUTS", "69 02 3a 0a 0a 80 48 69 00", ANY_DOTS, { 10, 10, 12, 16 } },
	{ "gCALLI as f1", "f1 fd 08", 6, { 1, 1, 3, 2 } },
	{ "gCALLI as f0", "f0 fd 08", 6, { 1, 1, 3, 2 } },
};

static const char *const refusals[][2] = {
	{ "91", "no such instruction" },
	{ "3a 80 00", "x must be 0 to 127" },
	{ "64 00 00 00 40", "y must be 0 to 63" },
	{ "41 01", "a colour is 00 or ff" },
	{ "69 03", "a font is 0 to 2, or 8 to 15" },
	{ "80 41 07 00", "a character is 20 to 7f" },
	{ "8a 00 01", "the width must be 1 to 16 bytes" },
	{ "f1 fe 00", "fd must follow" },
	{ "21 02", "01 must follow" },
};

/* What depends on how the data sheet is read runs on a model of each reading. */
PREPARED_FIXTURE(readings, VARIANTS_BOARD, fresh_lcd6402b)
PANEL_VARIANT(readings, plain, "plain");
PANEL_VARIANT(readings, contrary, "contrary");

PREPARED_FIXTURE(usual, VARIANTS_BOARD, fresh_lcd6402b)
PANEL_VARIANT(usual, plain, "plain");

/* This model is busy while it saves the contrast, and cuts a figure short at an abort. */
PREPARED_FIXTURE(slow_work, VARIANTS_BOARD, fresh_lcd6402b)
PANEL_VARIANT(slow_work, contrary, "contrary");

/* Each of these tests is about one panel of the board. */
BOARD_FIXTURE(special, VARIANTS_BOARD)

TEST_F(readings, every_instruction_draws_its_figure)
{
	store_object(&self->panel);
	check_drawings(&self->panel, CLEAR, drawings, ARRAY_SIZE(drawings));
}

TEST_F(usual, a_wrong_instruction_is_refused)
{
	check_refusals(&self->panel, "4a 01 01 01", refusals, ARRAY_SIZE(refusals));
}

TEST_F(readings, the_context_outlasts_text_pictures_and_a_refresh)
{
	const struct panel *panel = &self->panel;

	draw(panel, CLEAR " 2a 05 05 3a 01 01 43 01");
	lcd_print(panel, "\fx");
	panel_set(panel, "owner", "graphics");
	settle(panel);
	lcd_print(panel, "\f");
	draw(panel, "52 04 01 4a 02 01 01");
	check_text(panel_get(panel, "owner"), "draw");
	panel_set(panel, "refresh", "1");
	settle(panel);
	check_drawn(panel, 3, (struct box){ 6, 6, 4, 1 });
	draw(panel, "52 04 03");
	check_drawn(panel, 4, (struct box){ 6, 6, 4, 3 });
}

/* The disc takes 140 ms to draw, and the block 100. */
TEST_F(slow_work, a_refresh_does_not_cut_a_figure_short)
{
	const struct panel *panel = &self->panel;
	static const uint8_t disc[] = { 0x3a, 64, 32, 0x9a, 30 };
	struct box block = { 0, 0, 128, 16 };
	struct screen screen;
	int dots, fd;

	draw(panel, CLEAR " 3a 40 20 9a 1e");
	dots = count_dots(panel);
	draw(panel, CLEAR);
	fd = open(draw_node(panel), O_WRONLY);
	check_equal(write(fd, disc, sizeof(disc)), sizeof(disc));
	sleep_ms(40);
	panel_set(panel, "refresh", "1");
	check_equal(settled_dots(panel), dots);
	close(fd);

	panel_set(panel, "owner", "graphics");
	screen = screen_open(panel, BY_DRM);
	picture_fill(&screen.picture, picture_box(&screen.picture), 1);
	screen_show(&screen, picture_box(&screen.picture));
	settle(panel);
	picture_fill(&screen.picture, block, 0);
	screen_show(&screen, block);
	sleep_ms(40);
	panel_set(panel, "refresh", "1");
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

TEST_F(slow_work, drawing_waits_while_the_contrast_is_saved)
{
	const struct panel *panel = &self->panel;

	draw(panel, CLEAR);
	check(panel_set(panel, "contrast", "20"));
	draw(panel, "4a 01 01 01");
	check_equal(model_stat(panel, "contrast"), 20);
}

TEST_F(usual, a_writer_that_outruns_the_bus_gets_eagain_and_loses_nothing)
{
	const struct panel *panel = &self->panel;
	static const uint8_t dot[] = { 0x4a, 1, 1, 1 };
	int fd = open(draw_node(panel), O_WRONLY | O_NONBLOCK), count = 0;

	draw(panel, CLEAR " 43 01");
	while (write(fd, dot, sizeof(dot)) > 0 && count < 100000)
		count++;
	check(errno == EAGAIN && count < 3000);
	check(!fsync(fd));
	check_equal(count_dots(panel), count % 2);
	close(fd);
}

TEST_F(usual, a_drawing_reports_a_bus_error_and_the_next_works)
{
	const struct panel *panel = &self->panel;

	draw(panel, CLEAR);
	model_control(panel, "nak 1000000");
	check_equal(draw(panel, "4a 01 01 01"), EIO);
	model_control(panel, "nak 0");
	sleep_ms(2000);
	check_equal(draw(panel, CLEAR " 4a 01 01 01"), 0);
	check_equal(count_dots(panel), 1);
}

TEST_F(readings, text_in_each_font_takes_the_glass_and_gives_it_back)
{
	static const struct {
		const char *font;
		int columns, rows;
	} fonts[] = { { "0", 32, 10 }, { "2", 21, 4 }, { "9 8x10\n", 16, 6 }, { "1", 21, 8 } };
	const struct panel *panel = &self->panel;

	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		require(panel_set(panel, "font", fonts[i].font), "set font %s", fonts[i].font);
		check_native_text(panel, fonts[i].columns, fonts[i].rows);
	}
	check_text(panel_get(panel, "font"), "1 6x8");
	check(!panel_set(panel, "font", "3") && !panel_set(panel, "font", "8"));
	check(!panel_set(panel, "font", "1 4x8") && !panel_set(panel, "font", "1x"));
}

TEST_F(special, the_device_tree_can_choose_a_custom_font)
{
	struct panel panel = fresh_lcd6402b("detail");

	check_native_text(&panel, 16, 6);
}

static long long time_for(const struct panel *panel, struct screen *screen, struct box box)
{
	long long before;

	settle(panel);
	before = model_stat(panel, "busy_ns");
	picture_noise(&screen->picture, box);
	screen_show(screen, box);
	check_equal(wrong_dots(panel, &screen->picture), 0);

	return (model_stat(panel, "busy_ns") - before) / 1000;
}

/* The times are those for which the panel is busy. */
TEST_F(usual, a_frame_takes_at_most_560_ms_and_a_cell_10)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_DRM);
	struct box all = picture_box(&screen.picture);

	for (int i = 0; i < 2; i++) {
		check_range(time_for(panel, &screen, all), 1, 560000);
		check_range(time_for(panel, &screen, (struct box){ 40, 24, 8, 8 }), 1, 10000);
	}
	screen_close(&screen);
}

TEST_F(usual, a_refresh_paints_over_stray_dots)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_DRM);

	screen_noise(&screen);
	settle(panel);
	model_control(panel, "noise");
	panel_set(panel, "refresh", "1");
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

TEST_F(usual, refused_transfers_are_retried)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_DRM);

	settle(panel);
	for (int naks = 1; naks < 40; naks *= 3) {
		screen_noise(&screen);
		sleep_ms(100);
		model_control(panel, "nak %d", naks);
		sleep_ms(3000);
		check_equal(wrong_dots(panel, &screen.picture), 0);
	}
	screen_close(&screen);
}

TEST_F(readings, it_stands_by_when_idle_and_powers_down_on_blank_and_suspend)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);

	screen_noise(&screen);
	settle(panel);
	sleep_ms(600);
	check(model_stat(panel, "standby") && model_stat(panel, "backlight"));
	ioctl(screen.fd, FBIOBLANK, FB_BLANK_POWERDOWN);
	settle(panel);
	check(model_stat(panel, "powered_down") && !model_stat(panel, "backlight"));
	ioctl(screen.fd, FBIOBLANK, FB_BLANK_UNBLANK);
	check_equal(wrong_dots(panel, &screen.picture), 0);
	suspend_system();
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

TEST_F(readings, the_backlight_class_switches_the_light_and_a_refresh_keeps_that)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);
	const char *light = strdup(path("/sys/class/backlight/%s/brightness",
					find_name(path("%s/backlight/*", panel->device))));

	screen_show(&screen, picture_box(&screen.picture));
	settle(panel);
	check(model_stat(panel, "backlight"));
	check(write_text(light, "0") && !model_stat(panel, "backlight"));
	panel_set(panel, "refresh", "1");
	settle(panel);
	check(!model_stat(panel, "backlight"));
	check(write_text(light, "1") && model_stat(panel, "backlight"));
	screen_close(&screen);
}

TEST_F(usual, the_contrast_is_written_only_when_it_changes)
{
	const struct panel *panel = &self->panel;

	check_text(panel_get(panel, "contrast"), "32");
	check(panel_set(panel, "contrast", "32") && !panel_set(panel, "contrast", "64"));
	check_equal(model_stat(panel, "contrast_changes"), 0);
	check(panel_set(panel, "contrast", "7\n"));
	check(panel_bind(panel, false) && panel_bind(panel, true));
	periods_off();
	check_text(panel_get(panel, "contrast"), "7");
	check_equal(model_stat(panel, "contrast_changes"), 1);
}

TEST_F(special, the_device_tree_can_set_the_contrast)
{
	struct panel panel = fresh_lcd6402b("polled");

	check_text(panel_get(&panel, "contrast"), "40");
}

TEST_F(special, int_is_a_gpio_output_unless_it_has_another_use)
{
	struct gpio_v2_line_request line = {
		.num_lines = 1, .config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	struct panel taken = fresh_lcd6402b("plain"), panel = fresh_lcd6402b("polled");
	int chip = open(path("/dev/%s", find_name(path("%s/gpiochip*", panel.device))), O_RDWR);

	check(!find_name(path("%s/gpiochip*", taken.device)));
	check(!ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &line));
	panel_set(&panel, "refresh", "1");
	settle(&panel);
	check_equal(model_stat(&panel, "levels") & INT_PIN, 0);
	check(!ioctl(line.fd, GPIO_V2_LINE_SET_VALUES_IOCTL,
		     &(struct gpio_v2_line_values){ .bits = 1, .mask = 1 }));
	check_equal(model_stat(&panel, "levels") & INT_PIN, INT_PIN);
	close(line.fd);
	close(chip);
}

PREPARED_FIXTURE(wear, VARIANTS_BOARD, fresh_lcd6402b)
PANEL_VARIANT(wear, advancing, "advancing");

TEST_F(wear, probes_and_frames_write_neither_eeprom_nor_contrast)
{
	const struct panel *panel = &self->panel;
	struct screen screen;

	for (int i = 0; i < effort(100); i++)
		check(panel_bind(panel, false) && panel_bind(panel, true));
	periods_off();
	screen = screen_open(panel, BY_WRITE);
	for (int i = 0; i < effort(1000); i++) {
		struct box box = { roll(120), roll(60), 8, 2 };

		picture_flip(&screen.picture, box);
		screen_show(&screen, box);
		sleep_ms(i ? 45 : 100);
	}
	check_equal(wrong_dots(panel, &screen.picture), 0);
	check_range(panel_counter(panel, "frames"), effort(1000), effort(2000) + 1);
	check_equal(model_stat(panel, "eeprom_writes"), 0);
	check_equal(model_stat(panel, "contrast_changes"), 0);
	screen_close(&screen);
}

TEST_HARNESS_MAIN

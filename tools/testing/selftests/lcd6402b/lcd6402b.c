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
#include "sweep.h"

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

static void test_drawing(const struct panel *panel)
{
	store_object(panel);
	test_drawings(panel, CLEAR, drawings, ARRAY_SIZE(drawings));

	test("%s: the drawing context outlasts text, pictures and a refresh", panel->name);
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
static void test_refresh_in_a_figure(const struct panel *panel)
{
	static const uint8_t disc[] = { 0x3a, 64, 32, 0x9a, 30 };
	struct box block = { 0, 0, 128, 16 };
	struct screen screen;
	int dots, fd;

	test("%s: a refresh does not cut a figure short", panel->name);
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

static void test_slow_contrast(const struct panel *panel)
{
	test("%s: drawing waits while the contrast is being saved", panel->name);
	draw(panel, CLEAR);
	check(panel_set(panel, "contrast", "20"));
	draw(panel, "4a 01 01 01");
	check_equal(model_stat(panel, "contrast"), 20);
	check_equal(violations(panel), 0);
}

static void test_backlog(const struct panel *panel)
{
	static const uint8_t dot[] = { 0x4a, 1, 1, 1 };
	int fd = open(draw_node(panel), O_WRONLY | O_NONBLOCK), count = 0;

	test("a writer that outruns the bus gets EAGAIN, and nothing is lost");
	draw(panel, CLEAR " 43 01");
	while (write(fd, dot, sizeof(dot)) > 0 && count < 100000)
		count++;
	check(errno == EAGAIN && count < 3000);
	check(!fsync(fd));
	check_equal(count_dots(panel), count % 2);
	close(fd);

	test("a drawing that meets a bus error reports it, and the next one works");
	model_control(panel, "nak 1000000");
	check_equal(draw(panel, "4a 01 01 01"), EIO);
	model_control(panel, "nak 0");
	sleep_ms(2000);
	check_equal(draw(panel, CLEAR " 4a 01 01 01"), 0);
	check_equal(count_dots(panel), 1);
}

static void test_fonts(const struct panel *panel)
{
	static const struct {
		const char *font;
		int columns, rows;
	} fonts[] = { { "0", 32, 10 }, { "2", 21, 4 }, { "9 8x10\n", 16, 6 }, { "1", 21, 8 } };

	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		require(panel_set(panel, "font", fonts[i].font), "set font %s", fonts[i].font);
		test_native_text(panel, fonts[i].columns, fonts[i].rows);
	}
	check_text(panel_get(panel, "font"), "1 6x8");
	check(!panel_set(panel, "font", "3") && !panel_set(panel, "font", "8"));
	check(!panel_set(panel, "font", "1 4x8") && !panel_set(panel, "font", "1x"));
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

static void test_picture(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_DRM);
	struct box all = picture_box(&screen.picture);

	test("a frame takes at most 560 ms of panel time, and a cell 10 ms");
	for (int i = 0; i < 2; i++) {
		check_range(time_for(panel, &screen, all), 1, 560000);
		check_range(time_for(panel, &screen, (struct box){ 40, 24, 8, 8 }), 1, 10000);
	}

	test("a refresh paints over stray dots");
	model_control(panel, "noise");
	panel_set(panel, "refresh", "1");
	check_equal(wrong_dots(panel, &screen.picture), 0);

	test("refused transfers are retried, and the picture is right");
	for (int naks = 1; naks < 40; naks *= 3) {
		screen_noise(&screen);
		sleep_ms(100);
		model_control(panel, "nak %d", naks);
		sleep_ms(3000);
		check_equal(wrong_dots(panel, &screen.picture), 0);
	}
	screen_close(&screen);
}

static void test_power(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);
	const char *light = strdup(path("/sys/class/backlight/%s/brightness",
					find_name(path("%s/backlight/*", panel->device))));

	test("%s: standby when idle; power down on blank and suspend", panel->name);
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

	test("%s: the backlight class switches the light, and a refresh keeps that", panel->name);
	check(model_stat(panel, "backlight"));
	check(write_text(light, "0") && !model_stat(panel, "backlight"));
	panel_set(panel, "refresh", "1");
	settle(panel);
	check(!model_stat(panel, "backlight"));
	check(write_text(light, "1") && model_stat(panel, "backlight"));
	screen_close(&screen);
}

static void test_contrast(const struct panel *panel)
{
	struct panel preset = find_panel("polled");

	test("contrast is written only when it changes");
	check_text(panel_get(panel, "contrast"), "32");
	check(panel_set(panel, "contrast", "32") && !panel_set(panel, "contrast", "64"));
	check_equal(model_stat(panel, "contrast_changes"), 0);
	check(panel_set(panel, "contrast", "7\n"));
	check(panel_bind(panel, false) && panel_bind(panel, true));
	periods_off();
	check_text(panel_get(panel, "contrast"), "7");
	check_equal(model_stat(panel, "contrast_changes"), 1);
	check_text(panel_get(&preset, "contrast"), "40");
}

static void test_gpio(void)
{
	struct gpio_v2_line_request line = {
		.num_lines = 1, .config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	struct panel panel = find_panel("polled"), taken = find_panel("plain");
	int chip = open(path("/dev/%s", find_name(path("%s/gpiochip*", panel.device))), O_RDWR);

	test("INT is a GPIO output, unless it has another use");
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

static void test_wear(const struct panel *panel)
{
	struct screen screen;

	test("%s: %d probes and %d frames wear nothing out", panel->name, effort(100),
	     effort(1000));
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

int main(void)
{
	struct panel plain = find_panel("plain"), contrary = find_panel("contrary");
	struct panel custom = find_panel("detail"), advancing = find_panel("advancing");
	const struct panel *both[] = { &plain, &contrary };
	struct panel polled = find_panel("polled"), busy_pin = find_panel("busy_pin");

	periods_off();
	test_gpio();
	/* Their polling would only slow the rest down. */
	panel_bind(&busy_pin, false);
	test_contrast(&plain);
	panel_bind(&polled, false);

	for (size_t i = 0; i < ARRAY_SIZE(both); i++) {
		test_power(both[i]);
		test_fonts(both[i]);
		test_drawing(both[i]);
	}
	test_refresh_in_a_figure(&contrary);
	test_slow_contrast(&contrary);
	test_native_text(&custom, 16, 6);
	test_refusals(&plain, "4a 01 01 01", refusals, ARRAY_SIZE(refusals));
	test_backlog(&plain);
	panel_set(&plain, "owner", "graphics");
	test_picture(&plain);
	test_wear(&advancing);

	test("the sheet was kept to");
	check_equal(violations(&plain) + violations(&contrary) + violations(&custom) +
		    violations(&advancing) + violations(&polled), 0);

	return tests_done();
}

// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C's text layer and its read-back, on the board "geometry-0". */

#include <stdlib.h>
#include <string.h>

#include "drawing.h"
#include "fixture.h"
#include "quiet.h"
#include "screen.h"

/* The fewest and the most dots over a second, in which anything that blinks does. */
static void check_blinks(const struct panel *panel, int least, int most)
{
	int low = count_dots(panel), high = low;

	for (int i = 0; i < 5; i++) {
		int dots;

		sleep_ms(200);
		dots = count_dots(panel);
		low = dots < low ? dots : low;
		high = dots > high ? dots : high;
	}
	check_equal(low, least);
	check_equal(high, most);
}

/* Give a fresh panel a picture of noise, for the text to cover. */
static struct screen prepare(struct panel *panel, const char *label)
{
	struct screen screen;

	*panel = quiet_panel(label);
	screen = screen_open(panel, BY_WRITE);
	screen_noise(&screen);

	return screen;
}

FIXTURE(layer) {
	struct panel panel;
	struct screen screen;
	int font_width;
};

FIXTURE_VARIANT(layer) { const char *label; };
PANEL_VARIANT(layer, wide_font, "t128x64_8");
PANEL_VARIANT(layer, narrow_font, "t128x64_6");
PANEL_VARIANT(layer, dual_scan, "t_dual");
PANEL_VARIANT(layer, polled, "t_polled");

FIXTURE_SETUP(layer)
{
	fixture_begin(_metadata, "geometry-0");
	self->screen = prepare(&self->panel, variant->label);
	self->font_width = panel_property(&self->panel, "toshiba,font-width", 8);
}

/* Whatever the text was, the picture comes back whole. */
FIXTURE_TEARDOWN(layer)
{
	panel_set(&self->panel, "owner", "graphics");
	check_equal(wrong_dots(&self->panel, &self->screen.picture), 0);
	screen_close(&self->screen);
	fixture_end(_metadata);
}

TEST_F(layer, text_is_in_rom_codes_and_glyphs)
{
	const struct panel *panel = &self->panel;
	long long before;

	check_equal(atoi(panel_get(panel, "columns")),
		    self->screen.picture.width / self->font_width);
	lcd_print(panel, "\fabc");
	before = model_stat(panel, "writes");
	lcd_print(panel, "d");
	check_range(model_stat(panel, "writes") - before, 1, 5);
	check(!strncmp(glass_text(panel), "ABCD", 4));

	/* Russian takes the Latin letters that look the same, and glyphs for the rest. */
	tty_print(panel, "\fРАКЕТА\nДобрый день");
	check(!strncmp(glass_text(panel), "0!+%4!", 6));
	check(!strchr(glass_text(panel), '?' - ' '));
}

TEST_F(layer, the_hardware_shows_cursor_reverse_blink_and_custom_glyphs)
{
	const struct panel *panel = &self->panel;
	int width = self->font_width, rows = atoi(panel_get(panel, "rows"));

	lcd_print(panel, "\f\033[Lx2y%d;\033[LC", rows - 1);
	check_drawn(panel, width, (struct box){ 2 * width, 8 * rows - 1, width, 1 });
	lcd_print(panel, "\033[Lc\033[LB");
	check_blinks(panel, 0, 8 * width);
	lcd_print(panel, "\033[Lb\033[LG11f11;\001");
	check_drawn(panel, 7, (struct box){ 2 * width + (width == 8), 8 * rows - 8, 5, 2 });
	tty_print(panel, "\f\033[7m \033[m");
	check_drawn(panel, 8 * width, (struct box){ 0, 0, width, 8 });
	tty_print(panel, "\f\033[5m\xef\x80\x81\033[m");
	check_blinks(panel, 0, 7);
}

FIXTURE(read_back) { struct panel panel; };
FIXTURE_VARIANT(read_back) { const char *owner; };
FIXTURE_VARIANT_ADD(read_back, graphics) { "graphics" };
FIXTURE_VARIANT_ADD(read_back, text) { "text" };

FIXTURE_SETUP(read_back)
{
	struct screen screen;

	fixture_begin(_metadata, "geometry-0");
	screen = prepare(&self->panel, "t_polled");
	settle(&self->panel);
	screen_close(&screen);
}

FIXTURE_TEARDOWN(read_back)
{
	panel_periods_off(&self->panel);
	fixture_end(_metadata);
}

TEST_F(read_back, finds_nothing_amiss_then_repairs_ram_and_registers)
{
	const struct panel *panel = &self->panel;
	long long repairs = panel_counter(panel, "repairs");
	struct picture want;

	panel_set(panel, "check_interval_ms", "2000");
	tty_print(panel, "\fCafé");
	panel_set(panel, "owner", variant->owner);
	sleep_ms(7000);
	want = read_view(panel);
	check_equal(panel_counter(panel, "repairs"), repairs);

	allow_violations(panel);
	model_control(panel, "noise");
	sleep_ms(4000);
	check_equal(wrong_dots(panel, &want), 0);
	model_control(panel, "reset");
	sleep_ms(4000);
	check_equal(wrong_dots(panel, &want), 0);
	picture_free(&want);
}

TEST_HARNESS_MAIN

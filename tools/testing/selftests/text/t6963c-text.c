// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C's text layer and its read-back, on the board "geometry-0". */

#include <stdlib.h>
#include <string.h>

#include "drawing.h"
#include "screen.h"
#include "sweep.h"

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

static void test_text(const char *name)
{
	struct panel panel = find_panel(name);
	struct screen screen = screen_open(&panel, BY_WRITE);
	int width = panel_property(&panel, "toshiba,font-width", 8);
	int rows = atoi(panel_get(&panel, "rows"));
	long long before;

	test("%s: text in ROM codes, a character for at most 5 writes", name);
	screen_noise(&screen);
	check_equal(atoi(panel_get(&panel, "columns")), screen.picture.width / width);
	lcd_print(&panel, "\fabc");
	before = model_stat(&panel, "writes");
	lcd_print(&panel, "d");
	check_range(model_stat(&panel, "writes") - before, 1, 5);
	check(!strncmp(glass_text(&panel), "ABCD", 4));

	test("%s: Russian is look-alikes and glyphs", name);
	tty_print(&panel, "\fРАКЕТА\nДобрый день");
	check(!strncmp(glass_text(&panel), "0!+%4!", 6));
	check(!strchr(glass_text(&panel), '?' - ' '));

	test("%s: the hardware's cursor, reverse and blink, and custom glyphs", name);
	lcd_print(&panel, "\f\033[Lx2y%d;\033[LC", rows - 1);
	check_drawn(&panel, width, (struct box){ 2 * width, 8 * rows - 1, width, 1 });
	lcd_print(&panel, "\033[Lc\033[LB");
	check_blinks(&panel, 0, 8 * width);
	lcd_print(&panel, "\033[Lb\033[LG11f11;\001");
	check_drawn(&panel, 7, (struct box){ 2 * width + (width == 8), 8 * rows - 8, 5, 2 });
	tty_print(&panel, "\f\033[7m \033[m");
	check_drawn(&panel, 8 * width, (struct box){ 0, 0, width, 8 });
	tty_print(&panel, "\f\033[5m\xef\x80\x81\033[m");
	check_blinks(&panel, 0, 7);

	panel_set(&panel, "owner", "graphics");
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	check_equal(violations(&panel), 0);
	screen_close(&screen);
}

static void test_read_back(const char *owner)
{
	struct panel panel = find_panel("t_polled");
	long long repairs = panel_counter(&panel, "repairs");
	struct picture want;

	test("%s: read-back finds nothing amiss, then repairs RAM and registers", owner);
	panel_set(&panel, "check_interval_ms", "2000");
	tty_print(&panel, "\fCafé");
	panel_set(&panel, "owner", owner);
	sleep_ms(7000);
	want = read_view(&panel);
	check_equal(panel_counter(&panel, "repairs"), repairs);

	model_control(&panel, "noise");
	sleep_ms(4000);
	check_equal(wrong_dots(&panel, &want), 0);
	model_control(&panel, "reset");
	sleep_ms(4000);
	check_equal(wrong_dots(&panel, &want), 0);
	picture_free(&want);
}

int main(void)
{
	console_off();
	periods_off();
	test_text("t128x64_8");
	test_text("t128x64_6");
	test_text("t_dual");
	test_text("t_polled");
	test_read_back("graphics");
	test_read_back("text");

	return tests_done();
}

// SPDX-License-Identifier: GPL-2.0-only
/* Each HD44780 geometry and wiring, at both ends of the oscillator's range. */

#include <stdlib.h>
#include <string.h>

#include "sweep.h"
#include "text.h"

#define BOARD_PANELS	15
#define GLYPH_DOTS	23

static int columns, rows;

/* Fill the glass, with no two rows alike, and return what it should read. */
static const char *fill(const struct panel *panel)
{
	char want[200], bytes[200];
	int len = 0;

	for (int y = 0; y < rows; y++) {
		for (int x = 0; x < columns; x++, len++)
			want[len] = 'A' + roll(26);
		want[len++] = '|';
	}
	for (int i = 0; i < len; i++)
		bytes[i] = want[i] == '|' ? '\n' : want[i];
	check_equal(lcd_print(panel, "\033[H%.*s", len - 1, bytes), 0);

	return path("%.*s", len - 1, want);
}

static void check_fill(const struct panel *panel)
{
	const char *want = fill(panel);

	check_text(glass_text(panel), want);
}

static void test_geometry(const struct panel *panel, int hz)
{
	test("%s at %d Hz: text and glyphs in every row, one cursor, and clear", panel->name, hz);
	check_equal(columns, panel_property(panel, "display-width-chars", 16));
	check_equal(rows, panel_property(panel, "display-height-chars", 2));
	check_fill(panel);

	lcd_print(panel, "\f\033[LG21f11111f11111f00;");
	check_equal(count_dots(panel), 0);
	for (int y = 0; y < rows; y++) {
		lcd_print(panel, "\033[Lx%dy%d;\002\r\033[LC", columns - 1, y);
		check_equal(count_dots(panel), (y + 1) * GLYPH_DOTS + 5);
	}
	lcd_print(panel, "\f\033[Lc");
	check_equal(count_dots(panel), 0);
}

static void test_probe_state(const struct panel *panel, int hz)
{
	static const int half_bytes[] = { -8, -4, 0x00, 0x20, 0x80 };

	test("%s at %d Hz: probe from 8-bit mode, 4-bit mode and mid-byte", panel->name, hz);
	for (size_t i = 0; i < ARRAY_SIZE(half_bytes); i++) {
		check(panel_bind(panel, false));
		sleep_ms(10);
		model_control(panel, "interface %d", half_bytes[i] == -8 ? 8 : 4);
		if (half_bytes[i] >= 0)
			model_control(panel, "strobe %d", half_bytes[i]);
		check(panel_bind(panel, true));
		if (panel_has(panel, "check"))
			panel_set(panel, "check_interval_ms", "0");
		check_fill(panel);
	}
}

static void test_refresh(const struct panel *panel, int hz)
{
	/* Half a byte, or a whole one: a shift, a character, a change of entry mode. */
	static const int strobes[] = { 0x18, 0x158, 0x05 };
	struct picture want;
	long long blankings;

	test("%s at %d Hz: one refresh undoes a stray pulse and corrupt RAM", panel->name, hz);
	fill(panel);
	lcd_print(panel, "\033[H\033[LG21f11111f11111f00;\002\033[LC");
	want = read_glass(panel);
	blankings = model_stat(panel, "blankings");

	for (size_t i = 0; i < ARRAY_SIZE(strobes); i++) {
		sleep_ms(10);
		model_control(panel, "strobe %d", strobes[i]);
		model_control(panel, "noise");
		sleep_ms(10);
		check(panel_set(panel, "refresh", "1"));
		check_equal(wrong_dots(panel, &want), 0);
	}
	check_equal(model_stat(panel, "blankings"), blankings);
	lcd_print(panel, "\033[Lc");
	picture_free(&want);
}

int main(void)
{
	static const int clocks[] = { 190000, 350000 };
	static struct panel panels[MAX_PANELS];
	int count;

	sweep_begin("characters");
	count = find_panels(panels);
	periods_off();
	test("every panel of the board has probed");
	check_equal(count, BOARD_PANELS);

	for (int i = 0; i < count; i++) {
		const struct panel *panel = &panels[i];

		panels[i] = fresh_panel(panel->name);
		columns = atoi(panel_get(panel, "columns"));
		rows = atoi(panel_get(panel, "rows"));
		for (size_t c = 0; c < ARRAY_SIZE(clocks) && c < effort(2); c++) {
			model_control(panel, "clock_hz %d", clocks[c]);
			test_geometry(panel, clocks[c]);
			test_probe_state(panel, clocks[c]);
			test_refresh(panel, clocks[c]);
		}

		test("%s: the sheet was kept to, with reads only on a read line", panel->name);
		check_equal(violations(panel), 0);
		check_equal(model_stat(panel, "reads") > 0, panel_property(panel, "rw-gpios", 0) &&
			    !panel_property(panel, "write-only", 0));
	}

	return tests_done();
}

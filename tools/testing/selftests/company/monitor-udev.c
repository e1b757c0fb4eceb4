// SPDX-License-Identifier: GPL-2.0-only
/* Under udev, our rules put the terminals right whenever a display comes or goes. */

#include <string.h>

#include "fixture.h"
#include "monitor.h"

FIXTURE(rules) { };

FIXTURE_SETUP(rules)
{
	fixture_begin(_metadata, "neighbourly");
	need(udev_is_running(), "vm --company udev");
}

FIXTURE_TEARDOWN(rules)
{
	fixture_end(_metadata);
}

TEST_F(rules, a_late_monitor_gets_the_terminals_that_were_not_moved_by_hand)
{
	begin_with(NULL);
	check_equal(vt_display(1), panel_fb(&ks0108));
	vt_print(1, QUIET "login:");
	check_range(settled_dots(&ks0108), 30, 200);
	plug("large", true);
	check_usual(1, "large", LARGE_SIZE);
	check_usual(2, "large", LARGE_SIZE);
	check_text(vt_first_row(1), "login:");
	check(vt_shows_on(1, "large"));
	check_equal(settled_dots(&ks0108), 0);

	check(!run("con2fbmap 2 %d", panel_fb(&t6963c)));
	plug("small", true);
	check_equal(vt_display(2), panel_fb(&t6963c));
}

/* Neither a terminal that is opened meanwhile keeps it, nor the panel's own after an unbind. */
TEST_F(rules, a_panels_font_does_not_stay_on_the_monitor)
{
	begin_with(NULL);
	plug("large", true);
	console_on(&ks0108, "on", 1);
	vt_print(9, "");
	udev_settle();
	check_usual(9, "large", LARGE_SIZE);

	bind(&ks0108, false);
	check_usual(1, "large", LARGE_SIZE);
}

TEST_F(rules, a_character_lcds_narrow_font_goes_when_it_is_unbound)
{
	struct panel lcd40x2;

	begin_with("small");
	lcd40x2 = fresh_panel(LCD_40X2);
	console_on(&lcd40x2, "on", 1);
	check_text(vt_font(1), "3x8x512");
	bind(&lcd40x2, false);
	check_text(vt_font(1), "8x8x256");
	check_text(vt_size(1), "16x8");
	bind(&lcd40x2, true);
}

/* The firmware's framebuffer goes (u) before the real one comes (p), the panel (b) before "on". */
static void check_order(const char *order, const char *words)
{
	note("in the order %s, with console %s", order, words);
	displays_reset("large");
	for (const char *event = order; *event; event++) {
		if (*event == 'u' || *event == 'p') {
			plug(*event == 'u' ? "large" : "wide", *event == 'p');
		} else if (*event == 'b') {
			ks0108 = fresh_panel("ks0108");
			udev_settle();
		} else {
			command(&ks0108, words);
		}
	}

	vt_switch(1);
	vt_print(1, QUIET "here");
	check_range(settled_dots(&ks0108), 30, 80);
	check_text(vt_size(1), strstr(words, "text") ? "21x8" : "25x8");
	check_usual(2, "wide", WIDE_SIZE);
	check_shows_on(2, "wide");
	command(&ks0108, "off");
	check_usual(1, "wide", WIDE_SIZE);
	check_fresh_panels();
}

TEST_F(rules, in_any_order_the_monitor_has_its_login_and_the_panel_its_console)
{
	static const char *const orders[] = { "ubop", "boup", "buop", "ubpo", "bupo", "upbo" };
	int count = 1 + effort(ARRAY_SIZE(orders) - 1);

	for (size_t i = 0; i < count && i < ARRAY_SIZE(orders); i++) {
		check_order(orders[i], "on");
		check_order(orders[i], "on --text");
	}
}

TEST_HARNESS_MAIN

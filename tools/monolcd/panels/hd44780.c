// SPDX-License-Identifier: GPL-2.0-only
/* What the panels with an HD44780 share, on any bus. */

#include "../overlay/rules.h"
#include "hd44780.h"

#define HD44780_HALF_LINE	20

void hd44780_check_settings(const struct setup *setup)
{
	long columns = setup_number(setup, "display_width");
	long rows = setup_number(setup, "display_height");
	bool two_chips = rows > 2 && columns > HD44780_HALF_LINE;
	bool split = setup_has(setup, "split_row");

	require(!two_chips || setup_has(setup, "pin_en2"),
		"a %ldx%ld panel has two controllers: use the panel 402a, with pin_en2",
		columns, rows);
	require(two_chips || !setup_has(setup, "pin_en2"), "pin_en2 is for over 80 characters");
	require(!split || (rows == 1 && !(columns % 2)),
		"split_row needs display_height=1 and an even width");
	require(!setup_has(setup, "font_5x11") || (rows == 1 && !split),
		"font_5x11 needs display_height=1, and no split_row");
}

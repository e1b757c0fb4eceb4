/* SPDX-License-Identifier: GPL-2.0-only */
/* The text core's parsers on the host, and the HD44780 layer wired to a model. */
#ifndef HOST_TEXT_TESTBED_H
#define HOST_TEXT_TESTBED_H

#include "backpack-hw.h"
#include "testbed.h"
#include "text-screen.h"

struct text {
	struct monolcd_screen *screen;
	struct monolcd_view *view, *before;
	struct monolcd_charlcd charlcd;
	struct monolcd_terminal terminal;
};

struct text text_new(struct monolcd_layout layout);
void text_free(struct text *text);
void text_to_lcd(struct text *text, const char *bytes, bool utf8);
void text_to_tty(struct text *text, const char *bytes);
/* Bring the view up to date. */
void text_resolve(struct text *text);
/* Resolve, and return the codes as a model's "text" gives them, with 0 as 8. */
const char *text_codes(struct text *text);
/* Something that a program might send to /dev/lcd in UTF-8. */
const char *text_random_piece(const struct monolcd_layout *layout);

enum hd44780_bus { THREE_WIRES, FOUR_BITS, EIGHT_BITS, BACKPACK_100_KHZ, BACKPACK_400_KHZ };

struct hd44780_testbed {
	struct board board;
	struct text text;
	struct hd44780_hw hw;
	struct hd44780_plan plan;
	struct backpack_stream stream;
	bool known, started;
};

struct hd44780_testbed *hd44780_testbed_new(int columns, int rows, enum hd44780_bus bus, int wiring,
					    const char *options);
/* Unless @known, initialise first; a cold start if not yet @started. */
int hd44780_testbed_show(struct hd44780_testbed *bed);
void hd44780_testbed_free(struct hd44780_testbed *bed);

#endif

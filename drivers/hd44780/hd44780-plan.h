/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780's instructions, and the way from views to lists of them. Plain C. */
#ifndef HD44780_PLAN_H
#define HD44780_PLAN_H

#include <monolcd/text-view.h>

#define HD44780_CLEAR		0x01
#define HD44780_HOME		0x02
#define HD44780_ENTRY_INCREMENT	0x06
#define HD44780_DISPLAY		0x08
#define HD44780_DISPLAY_BLINK	0x01
#define HD44780_DISPLAY_CURSOR	0x02
#define HD44780_DISPLAY_ON	0x04
#define HD44780_SHIFT_LEFT	0x18
#define HD44780_SHIFT_RIGHT	0x1c
#define HD44780_FUNCTION	0x20
#define HD44780_FUNCTION_5X11	0x04
#define HD44780_FUNCTION_2_LINE	0x08
#define HD44780_FUNCTION_8_BIT	0x10
#define HD44780_SET_CGRAM	0x40
#define HD44780_SET_DDRAM	0x80
/* Leave the graphic mode, and switch the supply for the dots on. */
#define WS0010_CHARACTER_MODE	0x17

#define HD44780_MAX_CHIPS	2
#define HD44780_MAX_ROWS	4
#define HD44780_LINE_CELLS	40
#define HD44780_CELLS		80
#define HD44780_CGRAM_SIZE	64

/* The initialiser of a &struct monolcd_text_features. */
#define HD44780_FEATURES {			\
	.line_cells = HD44780_LINE_CELLS,	\
	.row_addresses = HD44780_MAX_ROWS,	\
	.tall_glyphs = true,			\
	.mirrored_glyphs = true,		\
	.hides_text = true,			\
}

/* A word of a command list is a byte, this bit if it is data, and the chips that get it. */
#define HD44780_DATA		BIT(8)
#define HD44780_CHIPS_SHIFT	9
#define HD44780_TO(chips)	((chips) << HD44780_CHIPS_SHIFT)

/* At worst each byte of both RAMs has an address before it, and there are some settings. */
#define HD44780_CHIP_WORDS	(2 * (HD44780_CELLS + HD44780_CGRAM_SIZE) + 16)

/**
 * struct hd44780_chip - what the planner knows of one controller; -1 is unknown
 * @ddram: a copy of the display RAM; the second line starts at index 40
 * @cgram: a copy of the glyph RAM
 * @address: the instruction that would set its address counter to what it is
 * @display: the last Display Control instruction sent
 */
struct hd44780_chip {
	s16 ddram[HD44780_CELLS];
	s16 cgram[HD44780_CGRAM_SIZE];
	int address;
	int display;
};

/**
 * struct hd44780_plan - the planner's state
 * @chips: how many controllers there are; the second has rows 3 and 4
 * @split: the right half of the only row is the controller's second line
 * @eight_bit: the controllers' interface is 8 bits wide
 * @ws0010: the controllers are WS0010s
 * @dear_seeks: setting an address takes longer than writing a character
 * @plain: never shift the display
 * @function: the last Function Set instruction sent
 * @shift: how far the controllers shift the display to the left, in cells
 * @chip: what is known of each controller
 * @words: the command list
 * @len: number of entries used in @words
 */
struct hd44780_plan {
	unsigned int chips;
	bool split;
	bool eight_bit;
	bool ws0010;
	bool dear_seeks;
	bool plain;
	u8 function;
	unsigned int shift;
	struct hd44780_chip chip[HD44780_MAX_CHIPS];
	u16 words[HD44780_MAX_CHIPS * HD44780_CHIP_WORDS];
	unsigned int len;
};

u8 hd44780_plan_function(const struct hd44780_plan *plan, u8 modes);
void hd44780_plan_view(struct hd44780_plan *plan, const struct monolcd_view *want, bool redraw);
void hd44780_plan_sample(struct hd44780_plan *plan, const struct monolcd_view *shown);

#endif

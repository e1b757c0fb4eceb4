// SPDX-License-Identifier: GPL-2.0-only
/* The terminal, which shares its screen and cursor with /dev/lcd. FFH switches between them. */

#include "fuzz.h"

static bool to_lcd;

static void feed(struct text *text, u8 byte, bool utf8)
{
	if (byte == 0xff)
		to_lcd = !to_lcd;
	else if (to_lcd)
		monolcd_charlcd_feed(&text->charlcd, text->screen, byte, utf8);
	else
		monolcd_terminal_feed(&text->terminal, text->screen, byte, utf8);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	to_lcd = false;
	fuzz_text(data, size, feed);

	return 0;
}

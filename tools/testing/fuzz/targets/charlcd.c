// SPDX-License-Identifier: GPL-2.0-only
/* The escapes of /dev/lcd. */

#include "fuzz.h"

static void feed(struct text *text, u8 byte, bool utf8)
{
	monolcd_charlcd_feed(&text->charlcd, text->screen, byte, utf8);
	assert(text->charlcd.len <= MONOLCD_ESCAPE_MAX);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	fuzz_text(data, size, feed);

	return 0;
}

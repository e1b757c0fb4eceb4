// SPDX-License-Identifier: GPL-2.0-only
/* UTF-8, a byte at a time. The kernel's own decoders want whole characters. */

#include "../text-screen.h"

/* The second byte rules out overlong forms, surrogates and what is beyond Unicode. */
static bool monolcd_utf8_continues(const struct monolcd_utf8 *utf8, u8 byte)
{
	u32 c = utf8->c << 6 | (byte & 0x3f);

	if ((byte & 0xc0) != 0x80)
		return false;
	if (utf8->have > 1 || utf8->need == 2)
		return true;
	if (utf8->need == 3)
		return c >= 0x800 >> 6 && c >> 5 != 0xd800 >> 11;

	return c >= 0x10000 >> 12 && c <= 0x10ffff >> 12;
}

/**
 * monolcd_utf8_feed() - decode one more byte
 * @utf8: the decoder
 * @byte: the byte
 * @out: room for %MONOLCD_UTF8_MAX_OUT characters
 *
 * Each byte that is not part of a valid character gives one %MONOLCD_UNKNOWN.
 *
 * Return: how many characters are in @out.
 */
unsigned int monolcd_utf8_feed(struct monolcd_utf8 *utf8, u8 byte, u32 *out)
{
	unsigned int n = 0;

	if (utf8->have && monolcd_utf8_continues(utf8, byte)) {
		utf8->c = utf8->c << 6 | (byte & 0x3f);
		if (++utf8->have < utf8->need)
			return 0;
		utf8->have = 0;
		*out = utf8->c;
		return 1;
	}

	for (; utf8->have; utf8->have--)
		out[n++] = MONOLCD_UNKNOWN;

	if (byte >= 0xc2 && byte <= 0xf4) {
		utf8->need = 2 + (byte >= 0xe0) + (byte >= 0xf0);
		utf8->c = byte & (0x7f >> utf8->need);
		utf8->have = 1;
	} else {
		out[n++] = byte < 0x80 ? byte : MONOLCD_UNKNOWN;
	}

	return n;
}

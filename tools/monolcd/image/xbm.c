// SPDX-License-Identifier: GPL-2.0-only
/* X bitmaps, which are C source: a width, a height, and an array in which a set bit is black. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/encoding.h"
#include "decoder.h"

static void blank_comments(char *text)
{
	while ((text = strchr(text, '/'))) {
		char *end = text + 1;

		if (text[1] == '/') {
			end = strchrnul(text, '\n');
		} else if (text[1] == '*') {
			end = strstr(text + 2, "*/");
			end = end ? end + 2 : strchr(text, 0);
		}
		memset(text, ' ', end - text);
		text = end;
	}
}

/* The number that is defined for a name with this ending, or 0. */
static long long find_size(const char *text, const char *ending)
{
	while ((text = strcasestr(text, ending))) {
		text += strlen(ending);
		if (isblank((uint8_t)*text))
			return strtoll(text, NULL, 0);
	}

	return 0;
}

/* X10's bitmaps are arrays of "short". */
static int bits_a_number(const char *declaration)
{
	for (const char *at = declaration; (at = strstr(at, "short")); at++)
		if (at > declaration && isspace((uint8_t)at[-1]) && isspace((uint8_t)at[5]))
			return 16;

	return 8;
}

static unsigned int next_number(struct decoder *decoder, char **at, int bits)
{
	char *start = *at + strspn(*at, ", \t\n");
	unsigned long value = strtoul(start, at, 0);

	if (*at == start || value >> bits)
		decoder_broken(decoder);

	return value;
}

void decode_xbm(struct decoder *decoder)
{
	char *text = decoder_hold(decoder), *at;
	long long width, height;
	uint8_t *row;
	int bits;

	text_tidy(text, false);
	blank_comments(text);
	at = strchr(text, '{');
	if (!at)
		decoder_broken(decoder);

	*at++ = 0;
	width = find_size(text, "width");
	height = find_size(text, "height");
	bits = bits_a_number(text);
	decoder_begin(decoder, width, height, MAX_PIXELS);
	decoder_raster(decoder, width, height);

	row = decoder_allocate(decoder, width);
	for (int y = 0; y < height; y++) {
		for (unsigned int x = 0, value = 0; x < width; x++, value >>= 1) {
			if (x % bits == 0)
				value = next_number(decoder, &at, bits);
			row[x] = value & 1 ? BLACK : WHITE;
		}
		decoder_row(decoder, y, row, GREY);
	}

	/* With numbers left over, the width or the height is wrong. */
	if (at[strspn(at, ", \t\n")] != '}')
		decoder_fail(decoder, "the array does not end after %lldx%lld pixels", width,
			     height);
	decoder_end_frame(decoder, 0);
}

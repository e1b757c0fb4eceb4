// SPDX-License-Identifier: GPL-2.0-only
/* Bitmaps in the layouts of the two panels. */

#include "script.h"

#define G_CURSOR	0x3a
#define G_PIX		0x4a
#define G_HBMP		0x8a

static uint8_t row_byte(const struct dots *dots, int x, int y)
{
	uint8_t byte = 0;

	for (int i = 0; i < 8; i++)
		byte = byte << 1 | dots->driven[y][x + i];

	return byte;
}

/* gHBMP takes whole bytes, and padding would paint paper. So the last columns go dot by dot. */
uint8_t *emit_lcd6402b_bitmap(uint8_t *at, int x, int y, const struct dots *dots)
{
	int bytes = dots->width / 8;

	if (bytes) {
		*at++ = G_CURSOR;
		*at++ = x;
		*at++ = y;
		*at++ = G_HBMP;
		*at++ = bytes;
		*at++ = dots->height;
	}
	for (int i = 0; i < bytes * dots->height; i++)
		*at++ = row_byte(dots, i % bytes * 8, i / bytes);

	for (int row = 0; row < dots->height; row++) {
		for (int column = bytes * 8; column < dots->width; column++) {
			*at++ = G_PIX;
			*at++ = x + column;
			*at++ = y + row;
			*at++ = dots->driven[row][column];
		}
	}

	return at;
}

/* Bands of eight rows, with a byte for each column. */
static uint8_t *emit_bands(uint8_t *at, const struct dots *dots, bool top_is_highest)
{
	for (int top = 0; top < dots->height; top += 8) {
		for (int x = 0; x < dots->width; x++) {
			uint8_t byte = 0;

			for (int i = 0; i < 8 && top + i < dots->height; i++)
				byte |= dots->driven[top + i][x] << (top_is_highest ? 7 - i : i);
			*at++ = byte;
		}
	}

	return at;
}

uint8_t *emit_lcd6402b_bands(uint8_t *at, const struct dots *dots)
{
	*at++ = dots->width;
	*at++ = dots->height / 8;

	return emit_bands(at, dots, true);
}

uint8_t *emit_ic202_bands(uint8_t *at, const struct dots *dots)
{
	return emit_bands(at, dots, false);
}

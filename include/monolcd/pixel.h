/* SPDX-License-Identifier: GPL-2.0-only */
/* Which pixels become dots. Plain C without the kernel's types, as the tool uses it too. */
#ifndef MONOLCD_PIXEL_H
#define MONOLCD_PIXEL_H

/* Brightness goes from 0 to this. */
#define MONOLCD_WHITE		2550
/* Without dither, a pixel that is at least this bright is a dot. */
#define MONOLCD_THRESHOLD	1280

/* The brightness of three levels from 0 to 255, by the weights of BT.601 in tenths. */
static inline unsigned int monolcd_brightness(unsigned int red, unsigned int green,
					      unsigned int blue)
{
	return 3 * red + 6 * green + blue;
}

static inline unsigned int monolcd_rgb565_brightness(unsigned int pixel)
{
	unsigned int red = pixel >> 11, green = pixel >> 5 & 0x3f, blue = pixel & 0x1f;

	return monolcd_brightness(red << 3 | red >> 2, green << 2 | green >> 4,
				  blue << 3 | blue >> 2);
}

/*
 * The threshold at a place in a dithered picture: an 8x8 Bayer matrix. Black is below all
 * of its 64 steps and white above them, so two-coloured text stays as it is.
 */
static inline unsigned int monolcd_dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int step = 0, bit;

	for (bit = 0; bit < 3; bit++)
		step = step << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return (2 * step + 1) * MONOLCD_WHITE / 128;
}

#endif

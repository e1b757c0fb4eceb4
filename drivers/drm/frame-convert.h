/* SPDX-License-Identifier: GPL-2.0-only */
/* From a program's pixels to a frame of dots. Plain C, which the host tests compile too. */
#ifndef MONOLCD_FRAME_CONVERT_H
#define MONOLCD_FRAME_CONVERT_H

#include <monolcd/frame.h>

/**
 * enum monolcd_format - how pixels are stored; all are little-endian
 * @MONOLCD_XRGB8888: four bytes a pixel
 * @MONOLCD_RGB565: two bytes a pixel
 * @MONOLCD_GREY8: one byte a pixel
 * @MONOLCD_MONO_MSB: one bit a pixel, with the leftmost in bit 7; 1 is white
 * @MONOLCD_MONO_LSB: one bit a pixel, with the leftmost in bit 0; 1 is white
 */
enum monolcd_format {
	MONOLCD_XRGB8888,
	MONOLCD_RGB565,
	MONOLCD_GREY8,
	MONOLCD_MONO_MSB,
	MONOLCD_MONO_LSB,
};

/**
 * struct monolcd_picture - an upright picture of the glass's size, within a buffer
 * @rows: the start of the buffer's row that is the picture's first
 * @left: the buffer's column that is the picture's first
 * @pitch: the bytes from one row to the next
 * @format: the format of the pixels
 */
struct monolcd_picture {
	const u8 *rows;
	unsigned int left;
	unsigned int pitch;
	enum monolcd_format format;
};

void monolcd_frame_convert(struct monolcd_frame *frame, unsigned int rotation, bool dither,
			   const struct monolcd_picture *picture,
			   const struct monolcd_rect *damage);

#endif

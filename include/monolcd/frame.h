/* SPDX-License-Identifier: GPL-2.0-only */
/* One-bit pictures. Plain C, which the host tests compile too. */
#ifndef MONOLCD_FRAME_H
#define MONOLCD_FRAME_H

#include <linux/types.h>

/*
 * An update may show a dot wrong in passing while it makes this long a run of writes, at their
 * nominal pace. With the time of the GPIO calls, that stays under 5 ms.
 */
#define MONOLCD_PASSING_NS	2600000

/**
 * struct monolcd_frame - a picture as the controller sees the glass
 * @width: width in dots
 * @height: height in dots
 * @stride: length of a row of @bits, in bytes
 * @bits: rows from the top, bit 7 leftmost; 1 is a driven dot, and padding is 0
 */
struct monolcd_frame {
	unsigned int width;
	unsigned int height;
	unsigned int stride;
	u8 *bits;
};

/**
 * struct monolcd_rect - a rectangle, in dots
 * @x1: leftmost column
 * @y1: top row
 * @x2: first column to the right of the rectangle
 * @y2: first row below the rectangle
 */
struct monolcd_rect {
	int x1, y1, x2, y2;
};

static inline size_t monolcd_frame_size(const struct monolcd_frame *frame)
{
	return (size_t)frame->stride * frame->height;
}

static inline u8 *monolcd_frame_row(const struct monolcd_frame *frame, unsigned int y)
{
	return frame->bits + y * frame->stride;
}

/* Eight dots downwards from @x, @y, with the top one in bit 0. */
static inline u8 monolcd_frame_slice(const struct monolcd_frame *frame, unsigned int x,
				     unsigned int y)
{
	const u8 *byte = monolcd_frame_row(frame, y) + x / 8;
	unsigned int i;
	u8 slice = 0;

	for (i = 0; i < 8; i++, byte += frame->stride)
		slice |= ((*byte >> (7 - x % 8)) & 1) << i;

	return slice;
}

/* Where on the glass a part of the upright picture is. @rotation is counter-clockwise. */
static inline struct monolcd_rect monolcd_frame_turn(const struct monolcd_frame *frame,
						     unsigned int rotation,
						     struct monolcd_rect part)
{
	const int w = frame->width, h = frame->height;

	switch (rotation) {
	case 90:
		return (struct monolcd_rect){ w - part.y2, part.x1, w - part.y1, part.x2 };
	case 180:
		return (struct monolcd_rect){ w - part.x2, h - part.y2, w - part.x1, h - part.y1 };
	case 270:
		return (struct monolcd_rect){ part.y1, h - part.x2, part.y2, h - part.x1 };
	default:
		return part;
	}
}

int monolcd_frame_scroll(const struct monolcd_frame *want, const struct monolcd_frame *shown);
void monolcd_frame_invert(struct monolcd_frame *frame);

#endif

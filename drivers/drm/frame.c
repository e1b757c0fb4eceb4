// SPDX-License-Identifier: GPL-2.0-only
/* From pixels to dots, with rotation and dither. */

#include <linux/minmax.h>

#include <monolcd/pixel.h>

#include "frame-convert.h"

/**
 * struct monolcd_walk - a path through a picture that follows one row of the glass
 * @x: the picture's column at the glass's first dot of that row
 * @y: the picture's row there
 * @dx: the change of @x from one dot to the next: -1, 0 or 1
 * @dy: the change of @y from one dot to the next: -1, 0 or 1
 */
struct monolcd_walk {
	int x, y;
	int dx, dy;
};

static __always_inline unsigned int monolcd_pixel(enum monolcd_format format, const u8 *row,
						  unsigned int x)
{
	switch (format) {
	case MONOLCD_XRGB8888:
		return monolcd_brightness(row[4 * x + 2], row[4 * x + 1], row[4 * x]);
	case MONOLCD_RGB565:
		return monolcd_rgb565_brightness(row[2 * x + 1] << 8 | row[2 * x]);
	case MONOLCD_GREY8:
		return monolcd_brightness(row[x], row[x], row[x]);
	case MONOLCD_MONO_MSB:
		return row[x / 8] & 0x80 >> x % 8 ? MONOLCD_WHITE : 0;
	default:
		return row[x / 8] & 1 << x % 8 ? MONOLCD_WHITE : 0;
	}
}

/* Convert the dots from @from to before @end. Dot n has the threshold @thresholds[n % 8]. */
static __always_inline void monolcd_convert_dots(enum monolcd_format format, u8 *dots, int from,
						 int end, const struct monolcd_picture *picture,
						 struct monolcd_walk walk, const u16 *thresholds)
{
	const u8 *row = picture->rows + (size_t)(walk.y + from * walk.dy) * picture->pitch;
	unsigned int x = picture->left + walk.x + from * walk.dx;
	long row_step = walk.dy * (long)picture->pitch;

	while (from < end) {
		int stop = min(end, (from | 7) + 1);
		unsigned int mask = (1 << (stop - from)) - 1;
		unsigned int shift = -stop & 7, bits = 0;
		u8 *byte = &dots[from / 8];

		for (; from < stop; from++, x += walk.dx, row += row_step)
			bits = bits << 1 | (monolcd_pixel(format, row, x) >= thresholds[from & 7]);
		*byte = (*byte & ~(mask << shift)) | bits << shift;
	}
}

static void monolcd_convert_row(u8 *dots, int from, int end, const struct monolcd_picture *picture,
				struct monolcd_walk walk, bool dither)
{
	u16 thresholds[8];
	int i;

	for (i = 0; i < 8; i++)
		thresholds[i] = MONOLCD_THRESHOLD;
	for (i = 0; i < 8 && dither; i++)
		thresholds[i] = monolcd_dither_threshold(walk.x + i * walk.dx,
							 walk.y + i * walk.dy);

	/* The usual format gets a loop of its own, with no choice left in it. */
	if (picture->format == MONOLCD_XRGB8888)
		monolcd_convert_dots(MONOLCD_XRGB8888, dots, from, end, picture, walk, thresholds);
	else
		monolcd_convert_dots(picture->format, dots, from, end, picture, walk, thresholds);
}

static struct monolcd_walk monolcd_walk_of(const struct monolcd_frame *frame,
					   unsigned int rotation, int y)
{
	const int right = frame->width - 1, bottom = frame->height - 1;

	switch (rotation) {
	case 90:
		return (struct monolcd_walk){ y, right, 0, -1 };
	case 180:
		return (struct monolcd_walk){ right, bottom - y, -1, 0 };
	case 270:
		return (struct monolcd_walk){ bottom - y, 0, 0, 1 };
	default:
		return (struct monolcd_walk){ 0, y, 1, 0 };
	}
}

/**
 * monolcd_frame_convert() - copy a damaged part of a picture to a frame
 * @frame: the frame
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @dither: show greys as patterns of dots
 * @picture: the upright picture
 * @damage: the part of @picture to copy
 */
void monolcd_frame_convert(struct monolcd_frame *frame, unsigned int rotation, bool dither,
			   const struct monolcd_picture *picture, const struct monolcd_rect *damage)
{
	struct monolcd_rect glass = monolcd_frame_turn(frame, rotation, *damage);
	int y;

	for (y = glass.y1; y < glass.y2; y++)
		monolcd_convert_row(monolcd_frame_row(frame, y), glass.x1, glass.x2, picture,
				    monolcd_walk_of(frame, rotation, y), dither);
}

/**
 * monolcd_frame_invert() - flip every dot
 * @frame: the frame
 */
void monolcd_frame_invert(struct monolcd_frame *frame)
{
	u8 last = 0xff << (-frame->width & 7);
	unsigned int x, y;

	for (y = 0; y < frame->height; y++) {
		u8 *row = monolcd_frame_row(frame, y);

		for (x = 0; x < frame->stride - 1; x++)
			row[x] ^= 0xff;
		row[x] ^= last;
	}
}

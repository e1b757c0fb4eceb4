// SPDX-License-Identifier: GPL-2.0-only
/* From XRGB8888 to dots, with rotation. */

#include <linux/minmax.h>

#include <monolcd/frame.h>

/* Half brightness or more, by the BT.601 weights in tenths. */
static bool monolcd_pixel_is_dot(const u8 *bgr)
{
	return bgr[0] + 6 * bgr[1] + 3 * bgr[2] >= 10 * 128;
}

static void monolcd_convert_row(u8 *row, int x, int end, const u8 *pixel, long step)
{
	while (x < end) {
		int stop = min(end, (x | 7) + 1);
		unsigned int mask = (1 << (stop - x)) - 1;
		unsigned int shift = -stop & 7, bits = 0;
		u8 *byte = &row[x / 8];

		for (; x < stop; x++, pixel += step)
			bits = bits << 1 | monolcd_pixel_is_dot(pixel);
		*byte = (*byte & ~(mask << shift)) | bits << shift;
	}
}

/**
 * monolcd_frame_convert() - copy a damaged part of a framebuffer to a frame
 * @frame: the frame
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @xrgb: the top left pixel of the upright picture
 * @pitch: its bytes a row
 * @damage: the part of it to copy
 */
void monolcd_frame_convert(struct monolcd_frame *frame, unsigned int rotation,
			   const u8 *xrgb, unsigned int pitch, const struct monolcd_rect *damage)
{
	const int w = frame->width, h = frame->height;
	struct monolcd_rect glass, d = *damage;
	/* Where the glass's first dot is in the picture, and the steps from it. */
	long origin, right, down, row = pitch;
	int y;

	switch (rotation) {
	case 90:
		glass = (struct monolcd_rect){ w - d.y2, d.x1, w - d.y1, d.x2 };
		origin = (w - 1) * row;
		right = -row;
		down = 4;
		break;
	case 180:
		glass = (struct monolcd_rect){ w - d.x2, h - d.y2, w - d.x1, h - d.y1 };
		origin = (h - 1) * row + (w - 1) * 4;
		right = -4;
		down = -row;
		break;
	case 270:
		glass = (struct monolcd_rect){ d.y1, h - d.x2, d.y2, h - d.x1 };
		origin = (h - 1) * 4;
		right = row;
		down = -4;
		break;
	default:
		glass = d;
		origin = 0;
		right = 4;
		down = row;
	}

	for (y = glass.y1; y < glass.y2; y++)
		monolcd_convert_row(monolcd_frame_row(frame, y), glass.x1, glass.x2,
				    xrgb + (origin + y * down + glass.x1 * right), right);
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

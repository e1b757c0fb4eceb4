/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of image files share. A reader hands over rows, and never the whole picture. */
#ifndef DECODER_H
#define DECODER_H

#include <setjmp.h>
#include <stdio.h>

#include "../lib/util.h"
#include "animation.h"

#define MAX_PIXELS	120000000
/* Of a file that must be in memory as a whole: a pipe, a WebP or an XBM. */
#define MAX_HELD_BYTES	(64 << 20)
/* What a reader may hold, which leaves the whole tool within 128 MB. */
#define MEMORY_BUDGET	112000000

/* The samples of a pixel, at a byte each. */
enum channels { GREY = 1, GREY_ALPHA, RGB, RGB_ALPHA };

/* What a picture needs to be upright. The axes are swapped last. */
struct orientation {
	bool mirror_x, mirror_y, swap;
};

struct decoder {
	FILE *stream;
	size_t size;			/* of the file, in bytes */
	char *held;			/* all of those, if they are in memory */
	struct fit fit;
	struct animation *animation;
	struct orientation orientation;	/* a reader sets it before decoder_begin() */
	int width, height;		/* of the animation, before it is turned upright */
	struct scaler *scaler;
	struct cleanup *cleanups;
	const char *why;
	jmp_buf failed;
};

/* decoder.c */
__printf(2, 3) _Noreturn void decoder_fail(struct decoder *decoder, const char *why, ...);
_Noreturn void decoder_broken(struct decoder *decoder);
/* Call @release when the reader returns or fails, so @object cannot be on its stack. */
void decoder_defer(struct decoder *decoder, void (*release)(void *object), void *object);
void decoder_release(struct decoder *decoder);
/* Zeroes that last as long. */
void *decoder_allocate(struct decoder *decoder, size_t size);
void decoder_read(struct decoder *decoder, void *bytes, size_t size);
void decoder_seek(struct decoder *decoder, uint64_t offset);
/* The whole file, followed by a NUL. */
void *decoder_hold(struct decoder *decoder);
/* How many pixels of this size a reader may hold. */
int decoder_room(const struct decoder *decoder, int pixel_bytes);

/* scale.c. Give the picture's size, and then that of the rows, which may be reduced. */
void decoder_begin(struct decoder *decoder, long long width, long long height, int max_pixels);
void decoder_raster(struct decoder *decoder, int width, int height);
/* Give each pixel of a frame once, in any order: here every @step of row @y, from @x on. */
void decoder_pixels(struct decoder *decoder, int y, int x, int step, const uint8_t *samples,
		    enum channels channels);
void decoder_end_frame(struct decoder *decoder, int duration_ms);

static inline void decoder_row(struct decoder *decoder, int y, const uint8_t *samples,
			       enum channels channels)
{
	decoder_pixels(decoder, y, 0, 1, samples, channels);
}

/* By the weights of ITU-R BT.601, as in a JPEG. */
static inline uint8_t grey_of(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

static inline uint32_t little_endian(const uint8_t *bytes, int count)
{
	uint32_t value = 0;

	while (count--)
		value = value << 8 | bytes[count];

	return value;
}

/* exif.c. Data that is broken or has no orientation leaves the picture as it is. */
struct orientation exif_orientation(const uint8_t *bytes, size_t size);

void decode_bmp(struct decoder *decoder);
void decode_gif(struct decoder *decoder);
void decode_ico(struct decoder *decoder);
void decode_jpeg(struct decoder *decoder);
void decode_netpbm(struct decoder *decoder);
void decode_png(struct decoder *decoder);
void decode_webp(struct decoder *decoder);
void decode_xbm(struct decoder *decoder);

/* bmp.c. The bitmap of an icon, at @offset in the file. */
void decode_icon_bitmap(struct decoder *decoder, uint32_t offset);

/* jpeg-blocks.c. For a JPEG of several scans that is read at an eighth of its size. */
struct jpeg_decompress_struct;
void jpeg_keep_only_means(struct jpeg_decompress_struct *jpeg);

#endif

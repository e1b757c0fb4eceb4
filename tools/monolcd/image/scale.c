// SPDX-License-Identifier: GPL-2.0-only
/* Scaling a picture as its rows arrive, and turning it upright. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "decoder.h"

#define MAX_SIDE		1000000
#define MAX_FRAMES		10000
#define MAX_FILM_BYTES		(64 << 20)
/* In all frames together, which bounds the wait for the first. */
#define MAX_FILM_PIXELS		1000000000
/* Browsers take a shorter time for none, and files rely on that. */
#define MIN_DURATION_MS		11
#define DEFAULT_DURATION_MS	100

/* The sums over the pixels that one pixel of a frame covers. Each grey is weighted by its alpha. */
struct bin {
	uint64_t grey, alpha;
	uint32_t count;
};

struct scaler {
	int width, height;	/* of the rows that arrive */
	int columns, rows;	/* of @bins, which are no more than either those or a frame's */
	int *column_of;		/* for each pixel of a row */
	struct bin *bins;
};

void decoder_begin(struct decoder *decoder, long long width, long long height, int max_pixels)
{
	bool swap = decoder->orientation.swap;
	int across = swap ? decoder->fit.height : decoder->fit.width;
	int down = swap ? decoder->fit.width : decoder->fit.height;

	if (width < 1 || height < 1)
		decoder_broken(decoder);
	if (width > MAX_SIDE || height > MAX_SIDE)
		decoder_fail(decoder, "%lldx%lld is past the limit of %d pixels a side",
			     width, height, MAX_SIDE);
	if (width * height > max_pixels)
		decoder_fail(decoder, "%lldx%lld is past the limit of %d million pixels%s",
			     width, height, max_pixels / 1000000,
			     max_pixels < MAX_PIXELS ? " for this kind of file" : "");

	if (!decoder->fit.enlarge) {
		across = MIN(across, width);
		down = MIN(down, height);
	}
	decoder->width = MAX(1, MIN(across, width * down / height));
	decoder->height = MAX(1, MIN(down, height * across / width));
	decoder->animation->width = swap ? decoder->height : decoder->width;
	decoder->animation->height = swap ? decoder->width : decoder->height;
}

/* Bin n of @bins starts at pixel n * @pixels / @bins. */
static int bin_of(int pixel, int pixels, int bins)
{
	return ((int64_t)(pixel + 1) * bins - 1) / pixels;
}

void decoder_raster(struct decoder *decoder, int width, int height)
{
	struct scaler *scaler = decoder_allocate(decoder, sizeof(*scaler));

	scaler->width = width;
	scaler->height = height;
	scaler->columns = MIN(width, decoder->width);
	scaler->rows = MIN(height, decoder->height);
	scaler->bins = decoder_allocate(decoder,
					scaler->columns * scaler->rows * sizeof(struct bin));
	scaler->column_of = decoder_allocate(decoder, width * sizeof(int));
	for (int x = 0; x < width; x++)
		scaler->column_of[x] = bin_of(x, width, scaler->columns);
	decoder->scaler = scaler;
}

void decoder_pixels(struct decoder *decoder, int y, int x, int step, const uint8_t *samples,
		    enum channels channels)
{
	const struct scaler *scaler = decoder->scaler;
	struct bin *row = scaler->bins + bin_of(y, scaler->height, scaler->rows) * scaler->columns;
	bool has_alpha = channels == GREY_ALPHA || channels == RGB_ALPHA;

	for (const uint8_t *s = samples; x < scaler->width; x += step, s += channels) {
		unsigned int grey = channels < RGB ? s[0] : grey_of(s[0], s[1], s[2]);
		unsigned int alpha = has_alpha ? s[channels - 1] : OPAQUE;
		struct bin *bin = &row[scaler->column_of[x]];

		bin->grey += grey * alpha;
		bin->alpha += alpha;
		bin->count++;
	}
}

static struct pixel mean_at(const struct decoder *decoder, int x, int y)
{
	const struct scaler *scaler = decoder->scaler;
	int column = x * scaler->columns / decoder->width, row = y * scaler->rows / decoder->height;
	const struct bin *bin = &scaler->bins[row * scaler->columns + column];

	if (!bin->alpha)
		return (struct pixel){ };

	return (struct pixel){ bin->grey / bin->alpha, bin->alpha / bin->count };
}

static int upright_index(const struct decoder *decoder, int x, int y)
{
	if (decoder->orientation.mirror_x)
		x = decoder->width - 1 - x;
	if (decoder->orientation.mirror_y)
		y = decoder->height - 1 - y;

	return decoder->orientation.swap ? x * decoder->height + y : y * decoder->width + x;
}

void decoder_end_frame(struct decoder *decoder, int duration_ms)
{
	const struct scaler *scaler = decoder->scaler;
	struct animation *animation = decoder->animation;
	int size = animation->width * animation->height * sizeof(struct pixel);
	int most = MIN(MAX_FILM_BYTES / size, MAX_FILM_PIXELS / (scaler->width * scaler->height));
	struct frame *frame;

	if (animation->count == MIN(most, MAX_FRAMES))
		decoder_fail(decoder, "past the limit of %d frames of this size", animation->count);

	animation->frames = reallocarray(animation->frames, animation->count + 1, sizeof(*frame));
	if (!animation->frames)
		err(EXIT_DEVICE, "a frame");

	frame = &animation->frames[animation->count++];
	frame->duration_ms = duration_ms < MIN_DURATION_MS ? DEFAULT_DURATION_MS : duration_ms;
	frame->pixels = allocate(size);
	for (int y = 0; y < decoder->height; y++)
		for (int x = 0; x < decoder->width; x++)
			frame->pixels[upright_index(decoder, x, y)] = mean_at(decoder, x, y);
	memset(scaler->bins, 0, scaler->columns * scaler->rows * sizeof(struct bin));
}

// SPDX-License-Identifier: GPL-2.0-only
/* monolcd show: scaling and dithering. */

#include <sys/param.h>

#include "monolcd.h"

/* The mean of the part of @from that pixel @x, @y of a picture of @width by @height covers. */
static int sample(const struct image *from, int x, int y, int width, int height)
{
	int left = (int64_t)x * from->width / width, top = (int64_t)y * from->height / height;
	int right = MAX((int64_t)(x + 1) * from->width / width, left + 1);
	int bottom = MAX((int64_t)(y + 1) * from->height / height, top + 1);
	int64_t sum = 0;

	for (y = top; y < bottom; y++)
		for (x = left; x < right; x++)
			sum += from->grey[y * from->width + x];

	return sum / ((right - left) * (bottom - top));
}

/* Fit @from into the middle of @glass, with Floyd and Steinberg's error diffusion or without. */
static void fit(struct image *glass, const struct image *from, bool dither)
{
	int width = MAX(1, MIN(glass->width, (int64_t)from->width * glass->height / from->height));
	int height = MAX(1, MIN(glass->height, (int64_t)from->height * glass->width / from->width));
	int left = (glass->width - width) / 2, top = (glass->height - height) / 2;
	int *errors = allocate((width + 2) * (height + 1) * sizeof(*errors));

	for (int y = 0; y < height; y++) {
		int *here = errors + y * (width + 2) + 1, *below = here + width + 2;
		uint8_t *row = glass->grey + (top + y) * glass->width + left;

		for (int x = 0; x < width; x++) {
			int grey = sample(from, x, y, width, height) + here[x] / 16, error;

			row[x] = grey < 128 ? 0 : 255;
			error = dither ? grey - row[x] : 0;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
}

int command_show(const struct request *request)
{
	struct image glass = glass_blank(request->panel);
	struct image picture = image_load(request->words[0], glass_ground(request->panel));

	fit(&glass, &picture, !request->threshold);
	glass_write(request->panel, &glass);

	return 0;
}

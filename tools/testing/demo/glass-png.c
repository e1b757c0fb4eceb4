// SPDX-License-Identifier: GPL-2.0-only
/* Draw a model's glass.pbm as the module would look: dots, glass, light and bezel. */

#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

/* In pixels. */
#define PITCH	5
#define MARGIN	18
#define BEZEL	16
#define SHADOW	2

struct look {
	const char *name;
	float glass[3], dot[3];
};

static const struct look looks[] = {
	{ "negative", { 28, 62, 222 }, { 226, 240, 255 } },
	{ "positive", { 168, 200, 48 }, { 24, 42, 30 } },
};

/* A character module has no dots between its cells. 0 for a graphic one. */
static int cell_width, cell_height;

/* How far the pixel at @x, @y of the dot area is from glass to dot colour. */
static float ink(const struct picture *picture, int x, int y)
{
	int column = x / PITCH, row = y / PITCH;

	if (x < 0 || y < 0 || column >= picture->width || row >= picture->height)
		return 0;
	if (cell_width && (column % cell_width == cell_width - 1 ||
			   row % cell_height == cell_height - 1))
		return 0;
	if (x % PITCH == PITCH - 1 || y % PITCH == PITCH - 1)
		return DOT(picture, column, row) ? 0.45f : 0;

	return DOT(picture, column, row) ? 1 : 0.07f;
}

static void shade(const struct picture *picture, const struct look *look, const png_image *image,
		  int x, int y, uint8_t *rgb)
{
	int edge = fminf(fminf(x, image->width - 1 - x), fminf(y, image->height - 1 - y));
	int gx = x - BEZEL - MARGIN, gy = y - BEZEL - MARGIN;
	float mix = fmaxf(ink(picture, gx, gy), 0.2f * ink(picture, gx - SHADOW, gy - SHADOW));
	/* The light comes from the right-hand edge, and the bezel casts a shadow. */
	float light = (0.86f + 0.14f * x / image->width) * fminf(1, 0.6f + (edge - BEZEL) / 20.f);

	for (int i = 0; i < 3; i++)
		rgb[i] = edge < BEZEL ? 26 + 22 * (edge < 2 || edge == BEZEL - 1) :
			 light * (look->glass[i] + mix * (look->dot[i] - look->glass[i]));
}

int main(int argc, char **argv)
{
	png_image image = { .version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_RGB };
	struct picture picture;
	uint8_t *pixels;
	int written;

	if (argc < 4 || (argc > 4 && sscanf(argv[4], "%dx%d", &cell_width, &cell_height) != 2)) {
		fputs("usage: glass-png IN.pbm OUT.png positive|negative [CELL_WxH]\n", stderr);
		return 2;
	}

	picture = picture_load(argv[1]);
	image.width = picture.width * PITCH + 2 * (MARGIN + BEZEL);
	image.height = picture.height * PITCH + 2 * (MARGIN + BEZEL);
	pixels = malloc(PNG_IMAGE_SIZE(image));
	if (!pixels)
		return 1;

	for (unsigned int y = 0; y < image.height; y++)
		for (unsigned int x = 0; x < image.width; x++)
			shade(&picture, &looks[!!strcmp(argv[3], looks[0].name)], &image, x, y,
			      &pixels[3 * (y * image.width + x)]);

	written = png_image_write_to_file(&image, argv[2], 0, pixels, 0, NULL);
	if (!written)
		fprintf(stderr, "glass-png: %s: %s\n", argv[2], image.message);
	free(pixels);
	picture_free(&picture);

	return !written;
}

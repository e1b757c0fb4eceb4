// SPDX-License-Identifier: GPL-2.0-only
/* Saving an image as PNG or PBM. */

#include <netpbm/pbm.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

#include "../lib/save.h"
#include "../lib/util.h"
#include "export.h"

static void encode_pbm(FILE *stream, const struct image *image)
{
	bit *row = allocate(image->width);

	pbm_writepbminit(stream, image->width, image->height, false);
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++)
			row[x] = image->grey[y * image->width + x] ? PBM_WHITE : PBM_BLACK;
		pbm_writepbmrow(stream, row, image->width, false);
	}
}

static void encode_png(FILE *stream, const struct image *image)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = PNG_FORMAT_GRAY,
	};

	if (!png_image_write_to_stdio(&png, stream, false, image->grey, image->width, NULL))
		errx(EXIT_DEVICE, "making a PNG: %s", png.message);
}

void image_save(const char *file, const struct image *image)
{
	const char *type = strrchr(basename(file), '.') ?: ".png";
	size_t size;
	char *bytes;
	FILE *stream = open_memstream(&bytes, &size);

	if (!strcasecmp(type, ".pbm"))
		encode_pbm(stream, image);
	else if (!strcasecmp(type, ".png"))
		encode_png(stream, image);
	else
		errx(EXIT_USAGE, "%s: a picture is saved as .png or .pbm", file);

	if (fclose(stream))
		err(EXIT_DEVICE, "%s", file);
	write_output(file, bytes, size);
}

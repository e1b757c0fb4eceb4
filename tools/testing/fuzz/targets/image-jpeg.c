// SPDX-License-Identifier: GPL-2.0-only
/* Exif data, and our store for a progressive JPEG's blocks: the input patches such a file. */

#include <stdio.h>

#include <jpeglib.h>

#include "images.h"

#define WIDTH	264
#define HEIGHT	136

static u8 *sample;
static unsigned long sample_size;

static void make_sample(void)
{
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;
	u8 pixels[WIDTH * RGB], *row = pixels;

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_mem_dest(&jpeg, &sample, &sample_size);
	jpeg.image_width = WIDTH;
	jpeg.image_height = HEIGHT;
	jpeg.input_components = RGB;
	jpeg.in_color_space = JCS_RGB;
	jpeg_set_defaults(&jpeg);
	jpeg_simple_progression(&jpeg);
	jpeg_start_compress(&jpeg, TRUE);
	for (int y = 0; y < HEIGHT; y++) {
		for (size_t i = 0; i < sizeof(pixels); i++)
			pixels[i] = y < DCTSIZE ? i * y : 0;
		jpeg_write_scanlines(&jpeg, &row, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	u8 *file;

	exif_orientation(data, size);

	if (!sample)
		make_sample();
	file = memcpy(malloc(sample_size), sample, sample_size);
	/* The first two bytes keep it a JPEG. */
	for (size_t at = 0; at + 3 <= size; at += 3)
		file[2 + little_endian(data + at, 2) % (sample_size - 2)] = data[at + 2];
	fuzz_image(file, sample_size, file, 0);
	free(file);

	return 0;
}

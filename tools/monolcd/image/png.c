// SPDX-License-Identifier: GPL-2.0-only
/* PNG, by way of libpng. */

#include <png.h>
#include <string.h>

#include "decoder.h"

struct reader {
	png_structp png;
	png_infop info;
};

static void on_error(png_structp png, const char *message)
{
	decoder_fail(png_get_error_ptr(png), "the picture is broken or cut short: %s", message);
}

/* The other warnings are about chunks that make no difference here. */
static void on_warning(png_structp png, const char *message)
{
	struct decoder *decoder = png_get_error_ptr(png);

	if (strstr(message, "CRC error"))
		decoder->animation->damage = "a checksum is wrong, so the picture may be damaged";
}

static void release(void *object)
{
	struct reader *reader = object;

	png_destroy_read_struct(&reader->png, &reader->info, NULL);
}

/* The library would need the whole picture to put the passes together. */
static void read_passes(struct decoder *decoder, png_structp png, png_infop info, uint8_t *row)
{
	int width = png_get_image_width(png, info), height = png_get_image_height(png, info);

	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		int left = PNG_PASS_START_COL(pass), top = PNG_PASS_START_ROW(pass);

		for (int y = top; y < height && left < width; y += PNG_PASS_ROW_OFFSET(pass)) {
			png_read_row(png, row, NULL);
			decoder_pixels(decoder, y, left, PNG_PASS_COL_OFFSET(pass), row,
				       png_get_channels(png, info));
		}
	}
}

static void read_rows(struct decoder *decoder, png_structp png, png_infop info, uint8_t *row)
{
	for (unsigned int y = 0; y < png_get_image_height(png, info); y++) {
		png_read_row(png, row, NULL);
		decoder_row(decoder, y, row, png_get_channels(png, info));
	}
}

static void read_png(struct decoder *decoder, png_structp png, png_infop info)
{
	png_uint_32 exif_size;
	uint8_t *exif, *row;

	png_init_io(png, decoder->stream);
	/* Each chunk's checksum covers what zlib's does, and only that one can be a warning. */
	png_set_crc_action(png, PNG_CRC_WARN_USE, PNG_CRC_WARN_USE);
	png_set_option(png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
	/* decoder_begin() has the limits, and names them. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Texts and profiles would only take memory. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep)"eXIf", 1);
	png_read_info(png, info);

	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		decoder->orientation = exif_orientation(exif, exif_size);
	decoder_begin(decoder, png_get_image_width(png, info), png_get_image_height(png, info),
		      MAX_PIXELS);
	decoder_raster(decoder, png_get_image_width(png, info), png_get_image_height(png, info));

	png_set_expand(png);
	png_set_strip_16(png);
	png_read_update_info(png, info);
	row = decoder_allocate(decoder, png_get_rowbytes(png, info));
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7)
		read_passes(decoder, png, info, row);
	else
		read_rows(decoder, png, info, row);
	decoder_end_frame(decoder, 0);
}

void decode_png(struct decoder *decoder)
{
	struct reader *reader = decoder_allocate(decoder, sizeof(*reader));

	decoder_defer(decoder, release, reader);
	reader->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
	reader->info = png_create_info_struct(reader->png);
	if (!reader->info)
		errx(EXIT_DEVICE, "libpng is out of memory");

	read_png(decoder, reader->png, reader->info);
}

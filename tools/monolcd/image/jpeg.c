// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, by way of libjpeg, which can skip the detail that the glass has no dots for. */

#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "decoder.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define MAX_MARKER_SIZE	0xffff
/* The library leaves at least this many pixels each way for a dot to be the mean of. */
#define OVERSAMPLING	2
/* Of a file with several scans, in full; the budget must also allow for a pipe's bytes. */
#define MAX_HELD_SAMPLES ((MEMORY_BUDGET - MAX_HELD_BYTES) / sizeof(JCOEF))

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	decoder_fail(jpeg->client_data, "%s", message);
}

/* After these warnings, the library makes up what is missing. */
static void on_message(j_common_ptr jpeg, int level)
{
	struct decoder *decoder = jpeg->client_data;

	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
		decoder_broken(decoder);
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
		decoder->animation->damage =
			"the file is damaged, so a part of the picture is wrong";
	}
}

static void release(void *jpeg)
{
	jpeg_destroy_decompress(jpeg);
}

static struct orientation find_orientation(j_decompress_ptr jpeg)
{
	/* XMP data has the same marker. */
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length > 4 && !memcmp(marker->data, "Exif", 4))
			return exif_orientation(marker->data, marker->data_length);

	return (struct orientation){ };
}

static unsigned int choose_reduction(const struct decoder *decoder, j_decompress_ptr jpeg)
{
	uint64_t samples = (uint64_t)jpeg->image_width * jpeg->image_height * jpeg->num_components;
	unsigned int by = DCTSIZE;

	if (jpeg_has_multiple_scans(jpeg) && samples > MAX_HELD_SAMPLES)
		return by;

	while (by > 1 && (jpeg->image_width / by < OVERSAMPLING * decoder->width ||
			  jpeg->image_height / by < OVERSAMPLING * decoder->height))
		by /= 2;

	return by;
}

/* In place. Adobe's files, which are nearly all, hold the inks inverted. */
static void inks_to_grey(j_decompress_ptr jpeg, uint8_t *row)
{
	uint8_t flip = jpeg->saw_Adobe_marker ? 0 : WHITE;
	const uint8_t *ink = row;

	for (unsigned int x = 0; x < jpeg->output_width; x++, ink += 4)
		row[x] = grey_of(ink[0] ^ flip, ink[1] ^ flip, ink[2] ^ flip) * (ink[3] ^ flip) /
			 WHITE;
}

void decode_jpeg(struct decoder *decoder)
{
	j_decompress_ptr jpeg = decoder_allocate(decoder, sizeof(*jpeg));
	uint8_t *row;

	jpeg->client_data = decoder;
	jpeg->err = jpeg_std_error(decoder_allocate(decoder, sizeof(*jpeg->err)));
	jpeg->err->error_exit = on_error;
	jpeg->err->emit_message = on_message;
	jpeg_create_decompress(jpeg);
	decoder_defer(decoder, release, jpeg);
	jpeg_stdio_src(jpeg, decoder->stream);
	jpeg_save_markers(jpeg, EXIF_MARKER, MAX_MARKER_SIZE);
	jpeg_read_header(jpeg, TRUE);

	decoder->orientation = find_orientation(jpeg);
	decoder_begin(decoder, jpeg->image_width, jpeg->image_height, MAX_PIXELS);
	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_GRAYSCALE;
	jpeg->scale_num = 1;
	jpeg->scale_denom = choose_reduction(decoder, jpeg);
	if (jpeg->scale_denom == DCTSIZE && jpeg_has_multiple_scans(jpeg))
		jpeg_keep_only_means(jpeg);

	jpeg_start_decompress(jpeg);
	decoder_raster(decoder, jpeg->output_width, jpeg->output_height);
	row = decoder_allocate(decoder, jpeg->output_width * jpeg->output_components);
	for (unsigned int y = 0; y < jpeg->output_height; y++) {
		jpeg_read_scanlines(jpeg, &row, 1);
		if (jpeg->out_color_space == JCS_CMYK)
			inks_to_grey(jpeg, row);
		decoder_row(decoder, y, row, GREY);
	}
	decoder_end_frame(decoder, 0);
}

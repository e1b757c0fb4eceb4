// SPDX-License-Identifier: GPL-2.0-only
/* Windows and OS/2 bitmaps. No small library reads the run-length ones, or reads by rows. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "decoder.h"

#define FILE_HEADER_SIZE	14
#define FILE_PIXELS_AT		10

/* The sizes of the header's versions, and the offsets in all but the first. */
#define CORE_SIZE	12
#define INFO_SIZE	40
#define V5_SIZE		124
enum { AT_WIDTH = 4, AT_HEIGHT = 8, AT_DEPTH = 14, AT_COMPRESSION = 16, AT_COLOURS = 32 };

enum { BI_RGB, BI_RLE8, BI_RLE4, BI_BITFIELDS, BI_ALPHABITFIELDS = 6 };
/* What follows a count of 0 in run-length data. Anything else counts literal pixels. */
enum { END_OF_LINE, END_OF_BITMAP, DELTA };
enum { RED, GREEN, BLUE, ALPHA, MASKS };

struct bitmap {
	struct decoder *decoder;
	int64_t width, height;
	bool downwards;
	unsigned int depth, compression;
	uint32_t masks[MASKS];
	uint8_t palette[256];	/* as greys */
	off_t start;		/* of the pixels in the file */
	size_t pitch;		/* of a row there */
	uint8_t *bytes;		/* such a row */
	struct pixel *row;
};

static void read_masks(struct bitmap *bitmap, uint8_t *header, uint32_t size)
{
	static const uint32_t narrow[MASKS] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t wide[MASKS] = { 0xff0000, 0x00ff00, 0x0000ff, 0xff000000 };
	int count = bitmap->compression == BI_ALPHABITFIELDS ? MASKS : ALPHA;

	if (bitmap->compression < BI_BITFIELDS) {
		memcpy(bitmap->masks, bitmap->depth == 16 ? narrow : wide, sizeof(wide));
		if (bitmap->depth != 32)
			bitmap->masks[ALPHA] = 0;
		return;
	}

	/* Later versions have the masks in the header, where they follow this one. */
	if (size == INFO_SIZE)
		decoder_read(bitmap->decoder, header + INFO_SIZE, 4 * count);
	for (int i = 0; i < MASKS; i++)
		bitmap->masks[i] = little_endian(header + INFO_SIZE + 4 * i, 4);
	if (!(bitmap->masks[RED] | bitmap->masks[GREEN] | bitmap->masks[BLUE]))
		decoder_broken(bitmap->decoder);
}

/* A palette ends early where the pixels start, if that is known. */
static void read_palette(struct bitmap *bitmap, uint32_t colours, int entry_size)
{
	uint8_t entry[4];

	if (!colours || colours > ARRAY_SIZE(bitmap->palette))
		colours = 1 << bitmap->depth;

	for (uint32_t i = 0; i < colours; i++) {
		if (i && bitmap->start && ftello(bitmap->decoder->stream) >= bitmap->start)
			break;
		decoder_read(bitmap->decoder, entry, entry_size);
		bitmap->palette[i] = grey_of(entry[2], entry[1], entry[0]);
	}
}

static bool is_known(unsigned int depth, unsigned int compression)
{
	switch (compression) {
	case BI_RGB:
		return depth == 24 || (depth && depth <= 32 && powerof2(depth));
	case BI_RLE8:
		return depth == 8;
	case BI_RLE4:
		return depth == 4;
	case BI_BITFIELDS:
	case BI_ALPHABITFIELDS:
		return depth == 16 || depth == 32;
	default:
		return false;
	}
}

static void read_header(struct bitmap *bitmap)
{
	uint8_t header[V5_SIZE] = { };
	uint32_t size;

	decoder_read(bitmap->decoder, header, sizeof(size));
	size = little_endian(header, sizeof(size));
	if (size < CORE_SIZE || size > V5_SIZE)
		decoder_broken(bitmap->decoder);
	decoder_read(bitmap->decoder, header + sizeof(size), size - sizeof(size));

	if (size == CORE_SIZE) {
		bitmap->width = little_endian(header + 4, 2);
		bitmap->height = little_endian(header + 6, 2);
		bitmap->depth = little_endian(header + 10, 2);
	} else {
		bitmap->width = (int32_t)little_endian(header + AT_WIDTH, 4);
		bitmap->height = (int32_t)little_endian(header + AT_HEIGHT, 4);
		bitmap->depth = little_endian(header + AT_DEPTH, 2);
		bitmap->compression = little_endian(header + AT_COMPRESSION, 4);
	}
	bitmap->downwards = bitmap->height < 0;
	bitmap->height = llabs(bitmap->height);
	if (!is_known(bitmap->depth, bitmap->compression))
		decoder_fail(bitmap->decoder, "cannot read a BMP of %u bits with compression %u",
			     bitmap->depth, bitmap->compression);

	if (bitmap->depth <= 8)
		read_palette(bitmap, little_endian(header + AT_COLOURS, 4),
			     size == CORE_SIZE ? 3 : 4);
	else
		read_masks(bitmap, header, size);
	if (!bitmap->start)
		bitmap->start = ftello(bitmap->decoder->stream);
}

static size_t pitch_of(int width, int depth)
{
	return howmany(width * depth, 32) * 4;
}

static void begin(struct bitmap *bitmap)
{
	struct decoder *decoder = bitmap->decoder;

	decoder_begin(decoder, bitmap->width, bitmap->height, MAX_PIXELS);
	decoder_raster(decoder, bitmap->width, bitmap->height);
	bitmap->pitch = pitch_of(bitmap->width, bitmap->depth);
	bitmap->bytes = decoder_allocate(decoder, bitmap->pitch);
	bitmap->row = decoder_allocate(decoder, bitmap->width * sizeof(*bitmap->row));
}

/* @line counts in the order of the file. */
static void add_row(const struct bitmap *bitmap, int line)
{
	decoder_row(bitmap->decoder, bitmap->downwards ? line : bitmap->height - 1 - line,
		    (uint8_t *)bitmap->row, GREY_ALPHA);
}

static uint32_t value_at(const uint8_t *bytes, int x, int depth)
{
	if (depth >= 8)
		return little_endian(bytes + x * (depth / 8), depth / 8);

	return bytes[x * depth / 8] >> (8 - depth - x * depth % 8) & ((1 << depth) - 1);
}

static uint8_t sample_of(uint32_t value, uint32_t mask)
{
	int shift;

	if (!mask)
		return 0;

	shift = __builtin_ctz(mask);
	if (mask >> shift == UINT8_MAX)
		return value >> shift;

	return (uint64_t)(value & mask) * UINT8_MAX / mask;
}

static struct pixel pixel_of(const struct bitmap *bitmap, uint32_t value)
{
	const uint32_t *masks = bitmap->masks;

	if (bitmap->depth <= 8)
		return (struct pixel){ bitmap->palette[value], OPAQUE };

	return (struct pixel){
		grey_of(sample_of(value, masks[RED]), sample_of(value, masks[GREEN]),
			sample_of(value, masks[BLUE])),
		masks[ALPHA] ? sample_of(value, masks[ALPHA]) : OPAQUE,
	};
}

/* The last row may lack its padding. */
static void read_line(const struct bitmap *bitmap, uint64_t start, int line, int depth)
{
	decoder_seek(bitmap->decoder, start + (uint64_t)line * pitch_of(bitmap->width, depth));
	decoder_read(bitmap->decoder, bitmap->bytes, howmany(bitmap->width * depth, 8));
}

/* Many writers leave the alpha channel at 0, and mean an opaque picture. */
static bool uses_alpha(const struct bitmap *bitmap)
{
	for (int line = 0; line < bitmap->height && bitmap->masks[ALPHA]; line++) {
		read_line(bitmap, bitmap->start, line, bitmap->depth);
		for (int x = 0; x < bitmap->width; x++)
			if (value_at(bitmap->bytes, x, bitmap->depth) & bitmap->masks[ALPHA])
				return true;
	}

	return false;
}

/* After an icon's pixels comes a bit for each, which is set where it is transparent. */
static void apply_icon_mask(const struct bitmap *bitmap, int line)
{
	read_line(bitmap, bitmap->start + bitmap->height * bitmap->pitch, line, 1);
	for (int x = 0; x < bitmap->width; x++)
		if (value_at(bitmap->bytes, x, 1))
			bitmap->row[x].alpha = 0;
}

static void read_plain(struct bitmap *bitmap, bool is_icon)
{
	if (!uses_alpha(bitmap))
		bitmap->masks[ALPHA] = 0;

	for (int line = 0; line < bitmap->height; line++) {
		read_line(bitmap, bitmap->start, line, bitmap->depth);
		for (int x = 0; x < bitmap->width; x++)
			bitmap->row[x] = pixel_of(bitmap,
						  value_at(bitmap->bytes, x, bitmap->depth));
		if (is_icon && !bitmap->masks[ALPHA])
			apply_icon_mask(bitmap, line);
		add_row(bitmap, line);
	}
}

/* What the runs leave out has the palette's first colour. */
static void clear_row(struct bitmap *bitmap)
{
	for (int x = 0; x < bitmap->width; x++)
		bitmap->row[x] = pixel_of(bitmap, 0);
}

static int finish_rows(struct bitmap *bitmap, int line, int count)
{
	for (; count && line < bitmap->height; count--) {
		add_row(bitmap, line++);
		clear_row(bitmap);
	}

	return line;
}

/* Pixels past the end of the row are padding. */
static int put_run(struct bitmap *bitmap, int x, const uint8_t *bytes, int count)
{
	for (int i = 0; i < count && x < bitmap->width; i++)
		bitmap->row[x++] = pixel_of(bitmap, value_at(bytes, i, bitmap->depth));

	return x;
}

static void read_runs(struct bitmap *bitmap)
{
	uint8_t code[2], bytes[UINT8_MAX + 1];

	decoder_seek(bitmap->decoder, bitmap->start);
	clear_row(bitmap);
	for (int x = 0, line = 0; line < bitmap->height;) {
		decoder_read(bitmap->decoder, code, sizeof(code));
		if (code[0]) {
			x = put_run(bitmap, x, memset(bytes, code[1], code[0]), code[0]);
		} else if (code[1] == END_OF_LINE) {
			line = finish_rows(bitmap, line, 1);
			x = 0;
		} else if (code[1] == END_OF_BITMAP) {
			line = finish_rows(bitmap, line, bitmap->height);
		} else if (code[1] == DELTA) {
			decoder_read(bitmap->decoder, code, sizeof(code));
			x = MIN(x + code[0], bitmap->width);
			line = finish_rows(bitmap, line, code[1]);
		} else {
			decoder_read(bitmap->decoder, bytes,
				     howmany(code[1] * bitmap->depth, 16) * 2);
			x = put_run(bitmap, x, bytes, code[1]);
		}
	}
}

static void read_bitmap(struct bitmap *bitmap, bool is_icon)
{
	read_header(bitmap);
	/* An icon's height counts its mask too. */
	if (is_icon)
		bitmap->height /= 2;

	begin(bitmap);
	if (bitmap->compression == BI_RLE8 || bitmap->compression == BI_RLE4)
		read_runs(bitmap);
	else
		read_plain(bitmap, is_icon);
	decoder_end_frame(bitmap->decoder, 0);
}

void decode_bmp(struct decoder *decoder)
{
	struct bitmap bitmap = { decoder };
	uint8_t header[FILE_HEADER_SIZE];

	decoder_read(decoder, header, sizeof(header));
	bitmap.start = little_endian(header + FILE_PIXELS_AT, 4);
	read_bitmap(&bitmap, false);
}

void decode_icon_bitmap(struct decoder *decoder, uint32_t offset)
{
	struct bitmap bitmap = { decoder };

	decoder_seek(decoder, offset);
	read_bitmap(&bitmap, true);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Windows icons and favicons: a directory of bitmaps and PNGs, of which the best is read. */

#include <string.h>

#include "decoder.h"

#define HEADER_SIZE	6
#define AT_COUNT	4
#define ENTRY_SIZE	16
enum { AT_WIDTH = 0, AT_DEPTH = 6, AT_OFFSET = 12 };
/* A width of 0 stands for this. */
#define WIDEST		256

void decode_ico(struct decoder *decoder)
{
	uint8_t header[HEADER_SIZE], entry[ENTRY_SIZE], magic[4];
	uint32_t best = 0, offset = 0;

	decoder_read(decoder, header, sizeof(header));
	for (int count = little_endian(header + AT_COUNT, 2); count; count--) {
		uint32_t rank;

		decoder_read(decoder, entry, sizeof(entry));
		rank = (entry[AT_WIDTH] ?: WIDEST) << 16 | little_endian(entry + AT_DEPTH, 2);
		if (rank > best) {
			best = rank;
			offset = little_endian(entry + AT_OFFSET, 4);
		}
	}

	decoder_seek(decoder, offset);
	decoder_read(decoder, magic, sizeof(magic));
	if (memcmp(magic, "\x89PNG", sizeof(magic))) {
		decode_icon_bitmap(decoder, offset);
	} else {
		decoder_seek(decoder, offset);
		decode_png(decoder);
	}
}

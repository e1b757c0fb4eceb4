// SPDX-License-Identifier: GPL-2.0-only
/*
 * For a progressive JPEG, libjpeg keeps 128 bytes for each block of 8x8 samples, which is 150 to
 * 400 MB at 50 megapixels. At an eighth of the size only a block's mean shows, and to follow the
 * later scans it is enough to know which other coefficients are not zero. These "virtual arrays",
 * which an application may supply, keep just that, in 10 bytes.
 */

#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include "decoder.h"

struct blocks {
	unsigned int width, height;	/* in blocks */
	JCOEF *means;
	uint64_t *used;			/* bit n is set if coefficient n is not zero */
	JBLOCKARRAY window;		/* the rows that the library is working on, in full */
	unsigned int window_height;
	unsigned int first, changed;	/* the window's place, and its rows to be stored */
};

static jvirt_barray_ptr request(j_common_ptr jpeg, int pool, boolean zeroed, JDIMENSION width,
				JDIMENSION height, JDIMENSION window_height)
{
	struct decoder *decoder = jpeg->client_data;
	struct blocks *blocks = decoder_allocate(decoder, sizeof(*blocks));

	blocks->width = width;
	blocks->height = height;
	blocks->means = decoder_allocate(decoder, width * height * sizeof(*blocks->means));
	blocks->used = decoder_allocate(decoder, width * height * sizeof(*blocks->used));
	blocks->window = jpeg->mem->alloc_barray(jpeg, pool, width, window_height);
	blocks->window_height = window_height;

	return (jvirt_barray_ptr)blocks;
}

static void store_row(struct blocks *blocks, unsigned int y, JBLOCKROW row)
{
	for (unsigned int x = 0, at = y * blocks->width; x < blocks->width; x++, at++) {
		uint64_t used = 0;

		for (int n = DCTSIZE2 - 1; n > 0; n--)
			used = (used | !!row[x][n]) << 1;
		blocks->means[at] = row[x][0];
		blocks->used[at] = used;
	}
}

/* For the output, there must be no made-up detail. */
static void load_row(const struct blocks *blocks, unsigned int y, JBLOCKROW row, bool for_scan)
{
	memset(row, 0, blocks->width * sizeof(*row));
	for (unsigned int x = 0, at = y * blocks->width; x < blocks->width; x++, at++) {
		row[x][0] = blocks->means[at];
		for (uint64_t used = for_scan ? blocks->used[at] : 0; used; used &= used - 1)
			row[x][__builtin_ctzll(used)] = 1;
	}
}

static JBLOCKARRAY access_rows(j_common_ptr jpeg, jvirt_barray_ptr array, JDIMENSION first,
			       JDIMENSION count, boolean writable)
{
	struct blocks *blocks = (struct blocks *)array;

	if (count > blocks->window_height || first + count > blocks->height)
		decoder_broken(jpeg->client_data);

	for (unsigned int i = 0; i < blocks->changed; i++)
		store_row(blocks, blocks->first + i, blocks->window[i]);
	for (unsigned int i = 0; i < count; i++)
		load_row(blocks, first + i, blocks->window[i], writable);
	blocks->first = first;
	blocks->changed = writable ? count : 0;

	return blocks->window;
}

void jpeg_keep_only_means(j_decompress_ptr jpeg)
{
	jpeg->mem->request_virt_barray = request;
	jpeg->mem->access_virt_barray = access_rows;
	jpeg->do_block_smoothing = FALSE;
}

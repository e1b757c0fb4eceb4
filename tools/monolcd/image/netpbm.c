// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, by way of libnetpbm. */

#include <netpbm/pam.h>

#include "decoder.h"

/* The library's error handler has no argument for it. */
static struct decoder *current;

static void on_error(const char *message)
{
	decoder_fail(current, "%s", message);
}

static void release(void *row)
{
	pnm_freepamrow(row);
}

void decode_netpbm(struct decoder *decoder)
{
	struct pam pam;
	uint8_t *row;
	tuple *tuples;

	current = decoder;
	pm_init("monolcd", 0);
	pm_setusererrormsgfn(on_error);
	pnm_readpaminit(decoder->stream, &pam, PAM_STRUCT_SIZE(tuple_type));
	decoder_begin(decoder, pam.width, pam.height, MAX_PIXELS);
	decoder_raster(decoder, pam.width, pam.height);
	if (pam.depth > RGB_ALPHA)
		decoder_fail(decoder, "more than %d channels", RGB_ALPHA);

	tuples = pnm_allocpamrow(&pam);
	decoder_defer(decoder, release, tuples);
	row = decoder_allocate(decoder, pam.width * pam.depth);
	for (int y = 0; y < pam.height; y++) {
		uint8_t *at = row;

		pnm_readpamrow(&pam, tuples);
		for (int x = 0; x < pam.width; x++)
			for (unsigned int i = 0; i < pam.depth; i++)
				*at++ = tuples[x][i] * UINT8_MAX / pam.maxval;
		decoder_row(decoder, y, row, pam.depth);
	}
	decoder_end_frame(decoder, 0);
}

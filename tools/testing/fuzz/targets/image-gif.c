// SPDX-License-Identifier: GPL-2.0-only
/* A GIF's extensions, and the laying of its frames over each other. */

#include "images.h"

/* 9x4 pixels in two colours, and a frame of one pixel. */
#define SCREEN		"GIF89a\x09\0\4\0\x80\0\0" "\0\0\0\xff\xff\xff"
#define FRAME		",\0\0\0\0\1\0\1\0\0" "\2\2\x4c\1\0"
#define TRY(start)	fuzz_image(start, sizeof(start) - 1, data, size)

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	TRY("GIF89a");
	TRY(SCREEN FRAME);
	TRY(SCREEN FRAME "!\xf9\4\x08\0\0\0\0,");

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* An X bitmap. */

#include "images.h"

#define TRY(start)	fuzz_image(start, sizeof(start) - 1, data, size)

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	TRY("#define a_width ");
	TRY("#define a_width 9\n#define a_height 1\n");

	return 0;
}

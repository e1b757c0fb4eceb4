// SPDX-License-Identifier: GPL-2.0-only
/* A bitmap, by itself and in an icon. Some starts are given, so that short runs reach pixels. */

#include "images.h"

#define FILE_HEADER	"BM\0\0\0\0\0\0\0\0\0\0\0\0"
#define ICON_HEADER	"\0\0\1\0\1\0" "\0\0\0\0\0\0\0\0\0\0\0\0\x16\0\0\0"
/* Of 9x4 pixels, up to the depth. */
#define INFO		"\x28\0\0\0\x09\0\0\0\4\0\0\0\1\0"
#define TWO_COLOURS	"\0\0\0\0\0\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0"
#define TRY(start)	fuzz_image(start, sizeof(start) - 1, data, size)

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	TRY("BM");
	TRY(FILE_HEADER INFO);
	TRY(FILE_HEADER INFO "\x08\0\1\0\0\0" TWO_COLOURS);
	TRY(FILE_HEADER INFO "\x04\0\2\0\0\0" TWO_COLOURS);
	TRY(FILE_HEADER INFO "\x10\0\6\0\0\0");
	TRY("\0\0\1\0");
	TRY(ICON_HEADER INFO);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The UTF-8 decoder, against the C library's. */

#include <locale.h>
#include <wchar.h>

#include "fuzz.h"

#define LAST_CHARACTER	0x10ffff

/* Decode a character, and return its length. An invalid byte is one of its own. */
static size_t reference(const u8 *data, size_t size, u32 *c)
{
	wchar_t wide;
	size_t len = mbrtowc(&wide, (const char *)data, size, &(mbstate_t){ });
	bool valid = len <= size && wide <= LAST_CHARACTER;

	*c = valid ? wide : MONOLCD_UNKNOWN;

	return valid && len ? len : 1;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct monolcd_utf8 utf8 = { };
	u32 out[MONOLCD_UTF8_MAX_OUT], want;
	size_t done = 0;

	assert(MB_CUR_MAX > 1 || setlocale(LC_CTYPE, "C.UTF-8"));
	for (size_t i = 0; i < size; i++) {
		unsigned int count = monolcd_utf8_feed(&utf8, data[i], out);

		for (unsigned int n = 0; n < count; n++) {
			done += reference(data + done, size - done, &want);
			assert(out[n] == want);
		}
		assert(done + utf8.have == i + 1);
	}

	return 0;
}

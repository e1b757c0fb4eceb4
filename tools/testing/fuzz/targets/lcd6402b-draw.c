// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's validator: all that it passes, the model must take. */

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct testbed *bed = testbed_lcd6402b("dot_ns=1000");
	struct monolcd_syntax syntax = { };
	int len;

	assert(!bed->init(bed, true));
	for (size_t at = 0; at < size; at += max(len, 1)) {
		len = fuzz_measure(lcd6402b_measure, &syntax, data + at, size - at);
		assert(len <= 0 || !lcd6402b_instruct(&bed->lcd6402b.hw, data + at, len));
	}
	assert(!lcd6402b_wait(&bed->lcd6402b.hw) && !bed->board.sim->violations);
	testbed_free(bed);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's validator: all that it passes, the model must take. */

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct jig *jig = jig_lcd6402b("dot_ns=1000");
	struct monolcd_syntax syntax = { };
	int len;

	assert(!jig->init(jig, true));
	for (size_t at = 0; at < size; at += max(len, 1)) {
		len = fuzz_measure(lcd6402b_measure, &syntax, data + at, size - at);
		assert(len <= 0 || !lcd6402b_instruct(&jig->lcd6402b.hw, data + at, len));
	}
	assert(!lcd6402b_wait(&jig->lcd6402b.hw) && !jig->board.sim->violations);
	jig_free(jig);

	return 0;
}

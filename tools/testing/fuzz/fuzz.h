/* SPDX-License-Identifier: GPL-2.0-only */
/* What the fuzz targets share. Each is one file, and aborts on a wrong result. */
#ifndef FUZZ_H
#define FUZZ_H

#include <assert.h>

#include "text-testbed.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

/* The first byte picks a display. The rest go through @feed, and the planners show the result. */
void fuzz_text(const u8 *data, size_t size, void (*feed)(struct text *text, u8 byte, bool utf8));
/* Measure an instruction, and see that no part of it passes for a whole one. */
int fuzz_measure(monolcd_measure_fn measure, struct monolcd_syntax *syntax, const u8 *data,
		 size_t size);
/* Free what the tool's format() has made. */
void fuzz_free_messages(void);

#endif

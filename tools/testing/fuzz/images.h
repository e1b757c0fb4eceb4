/* SPDX-License-Identifier: GPL-2.0-only */
/* What the targets for image files share. */
#ifndef FUZZ_IMAGES_H
#define FUZZ_IMAGES_H

#include "image/decoder.h"
#include "fuzz.h"

/* Read a file of @start and then @data: it gives a reason, or frames that fit the glass. */
void fuzz_image(const void *start, size_t start_size, const u8 *data, size_t size);
/* The linker's name for the function that images.c wraps. */
void __real_decoder_begin(struct decoder *decoder, long long width, long long height, int most);

#endif

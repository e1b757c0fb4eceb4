/* SPDX-License-Identifier: GPL-2.0-only */
/* Saving an image as PNG or PBM. */
#ifndef IMAGE_EXPORT_H
#define IMAGE_EXPORT_H

#include "../lib/image.h"

void image_save(const char *file, const struct image *image);

#endif

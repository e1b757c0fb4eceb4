/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture in memory. */
#ifndef LIB_IMAGE_H
#define LIB_IMAGE_H

#include <stdint.h>

/* A byte a pixel, as the eye sees it: 0 is black, and 255 is white. */
struct image {
	int width, height;
	uint8_t *grey;
};

#endif

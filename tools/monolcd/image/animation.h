/* SPDX-License-Identifier: GPL-2.0-only */
/* An image file, scaled for the glass. A still picture is an animation of one frame. */
#ifndef IMAGE_ANIMATION_H
#define IMAGE_ANIMATION_H

#include <stdbool.h>
#include <stddef.h>

#include "../lib/image.h"

#define BLACK		0
#define HALF_GREY	128
#define WHITE		255
#define OPAQUE		255
/* Greys that differ by less than this are a plain area's noise. */
#define NOISE		16

struct pixel {
	uint8_t grey, alpha;
};

struct frame {
	struct pixel *pixels;
	int duration_ms;
};

struct animation {
	int width, height;
	int count;
	int plays;	/* how often the file asks to be played; 0 is for ever */
	struct frame *frames;
	const char *damage;	/* what to tell the user of a file that is only partly sound */
};

/* The room for a picture, which keeps its shape. */
struct fit {
	int width, height;
	bool enlarge;
};

/* load.c. These return why the file cannot be read, or NULL. */
const char *animation_load(const char *file, struct fit fit, struct animation *animation);
/* @bytes are followed by a NUL, and may be changed. */
const char *animation_decode(char *bytes, size_t size, struct fit fit, struct animation *animation);
void animation_free(struct animation *animation);

/* dots.c. How an animation's transparent parts are shown. */
struct backdrop {
	uint8_t grey;
	bool stencil;	/* the artwork is drawn in the opposite of @grey, whatever its own tone */
	bool outline;	/* artwork in the backdrop's own tone gets a line around it */
};

struct backdrop animation_backdrop(const struct animation *animation, uint8_t ground, bool dither);
/* Put a frame, in black and white, in the middle of @image, and the backdrop around it. */
void animation_render(const struct animation *animation, int index, struct backdrop backdrop,
		      bool dither, struct image *image);

#endif

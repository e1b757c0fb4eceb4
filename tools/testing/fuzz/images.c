// SPDX-License-Identifier: GPL-2.0-only
/* What the targets for image files share. */

#include "images.h"

#define WIDTH		16
#define HEIGHT		8
#define FUZZ_PIXELS	100000

/* A few bytes can describe a picture that takes seconds, so the linker lowers the limit here. */
void __wrap_decoder_begin(struct decoder *decoder, long long width, long long height, int most)
{
	__real_decoder_begin(decoder, width, height, FUZZ_PIXELS);
}

static void render(const struct animation *animation)
{
	struct backdrop backdrop = animation_backdrop(animation, BLACK, true);
	u8 grey[WIDTH * HEIGHT];
	struct image image = { WIDTH, HEIGHT, grey };

	assert(animation->width >= 1 && animation->width <= WIDTH);
	assert(animation->height >= 1 && animation->height <= HEIGHT);
	for (int i = 0; i < animation->count; i++) {
		assert(animation->frames[i].duration_ms > 0);
		animation_render(animation, i, backdrop, true, &image);
	}
}

void fuzz_image(const void *start, size_t start_size, const u8 *data, size_t size)
{
	char *file = calloc(1, start_size + size + 1);
	struct fit fit = { WIDTH, HEIGHT, size % 2 };
	struct animation animation;
	const char *why;

	memcpy(mempcpy(file, start, start_size), data, size);
	why = animation_decode(file, start_size + size, fit, &animation);
	assert(!why == (animation.count > 0));
	if (!why)
		render(&animation);

	animation_free(&animation);
	free(file);
}

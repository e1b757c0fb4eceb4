// SPDX-License-Identifier: GPL-2.0-only
/*
 * What "monolcd show" makes of a file for 128x64 dots, without a panel. It prints a line with the
 * number of plays and each frame's time, and then the frames, at a byte a dot.
 * usage: render-image FILE positive|negative dither|threshold
 */

#include <stdio.h>
#include <string.h>

#include "image/animation.h"
#include "lib/util.h"

#define WIDTH	128
#define HEIGHT	64

int main(int argc, char **argv)
{
	uint8_t grey[WIDTH * HEIGHT];
	struct image image = { WIDTH, HEIGHT, grey };
	struct backdrop backdrop;
	struct animation animation;
	const char *why;
	bool dither;

	if (argc != 4)
		errx(EXIT_USAGE, "usage: FILE positive|negative dither|threshold");

	why = animation_load(argv[1], (struct fit){ WIDTH, HEIGHT, true }, &animation);
	if (why)
		errx(EXIT_INPUT, "%s", why);
	if (animation.damage)
		warnx("%s", animation.damage);

	printf("%d", animation.plays);
	for (int i = 0; i < animation.count; i++)
		printf(" %d", animation.frames[i].duration_ms);
	putchar('\n');

	dither = !strcmp(argv[3], "dither");
	backdrop = animation_backdrop(&animation, strcmp(argv[2], "negative") ? WHITE : BLACK,
				      dither);
	for (int i = 0; i < animation.count; i++) {
		animation_render(&animation, i, backdrop, dither, &image);
		fwrite(grey, 1, sizeof(grey), stdout);
	}
	animation_free(&animation);

	return 0;
}

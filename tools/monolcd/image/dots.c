// SPDX-License-Identifier: GPL-2.0-only
/*
 * From greys to dots. Artwork with transparent parts was drawn for some background, and would
 * vanish on glass of its own tone. Its edges tell which background that was.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../lib/util.h"
#include "animation.h"

/* With less than one part in this many transparent, a picture only has its corners cut. */
#define CLEAR_SHARE	32
/* If more than one part in this many of its edges would vanish, artwork needs an outline. */
#define OUTLINE_SHARE	8
/* Greys this close are hard to tell apart at an edge. */
#define ONE_TONE	48
/* Below this alpha, a pixel's grey is too imprecise to count. */
#define FAINT		32
#define HALF_OPAQUE	128

struct survey {
	uint64_t all, clear;		/* pixels, in units of alpha */
	uint64_t edges[WHITE + 1];	/* likewise, for each grey */
	int darkest, lightest;
};

static const struct { int x, y; } neighbours[] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };

/* Return NULL beyond the frame. */
static const struct pixel *neighbour(const struct animation *animation,
				     const struct pixel *pixels, int at, int which)
{
	int x = at % animation->width + neighbours[which].x;
	int y = at / animation->width + neighbours[which].y;

	if (x < 0 || y < 0 || x == animation->width || y == animation->height)
		return NULL;

	return &pixels[y * animation->width + x];
}

static bool is_edge(const struct animation *animation, const struct pixel *pixels, int at)
{
	if (pixels[at].alpha < OPAQUE)
		return true;

	for (size_t i = 0; i < ARRAY_SIZE(neighbours); i++) {
		const struct pixel *next = neighbour(animation, pixels, at, i);

		if (next && next->alpha < HALF_OPAQUE)
			return true;
	}

	return false;
}

static void survey_frame(struct survey *survey, const struct animation *animation,
			 const struct pixel *pixels)
{
	for (int at = 0; at < animation->width * animation->height; at++) {
		struct pixel pixel = pixels[at];

		survey->all += OPAQUE;
		survey->clear += OPAQUE - pixel.alpha;
		if (is_edge(animation, pixels, at))
			survey->edges[pixel.grey] += pixel.alpha;
		if (pixel.alpha >= FAINT) {
			survey->darkest = MIN(survey->darkest, pixel.grey);
			survey->lightest = MAX(survey->lightest, pixel.grey);
		}
	}
}

/* How much of the edges is less than @distance from @grey. */
static uint64_t edges_near(const struct survey *survey, int grey, int distance)
{
	uint64_t sum = 0;

	for (int other = BLACK; other <= WHITE; other++)
		if (abs(other - grey) < distance)
			sum += survey->edges[other];

	return sum;
}

struct backdrop animation_backdrop(const struct animation *animation, uint8_t ground, bool dither)
{
	struct survey survey = { .darkest = WHITE, .lightest = BLACK };
	struct backdrop backdrop = { ground };
	uint64_t edges;

	for (int i = 0; i < animation->count; i++)
		survey_frame(&survey, animation, animation->frames[i].pixels);
	if (survey.clear < survey.all / CLEAR_SHARE)
		return backdrop;

	edges = edges_near(&survey, BLACK, WHITE + 1);
	/* A stencil would wipe out the shades that a dither can show. */
	backdrop.stencil = edges_near(&survey, ground, HALF_GREY) > edges / 2 &&
			   survey.lightest - survey.darkest < (dither ? NOISE : ONE_TONE);
	if (backdrop.stencil)
		return backdrop;

	if (edges_near(&survey, ground, dither ? ONE_TONE : HALF_GREY) > edges / 2)
		backdrop.grey = WHITE - ground;
	backdrop.outline = edges_near(&survey, backdrop.grey, ONE_TONE) > edges / OUTLINE_SHARE;

	return backdrop;
}

static bool is_outline(const struct animation *animation, const struct pixel *pixels, int at,
		       int backdrop)
{
	for (size_t i = 0; i < ARRAY_SIZE(neighbours) && pixels[at].alpha < HALF_OPAQUE; i++) {
		const struct pixel *next = neighbour(animation, pixels, at, i);

		if (next && next->alpha >= HALF_OPAQUE && abs(next->grey - backdrop) < ONE_TONE)
			return true;
	}

	return false;
}

static int flatten(const struct animation *animation, const struct pixel *pixels, int at,
		   struct backdrop backdrop)
{
	int opposite = WHITE - backdrop.grey, alpha = pixels[at].alpha;
	int grey = backdrop.stencil ? opposite : pixels[at].grey;

	if (backdrop.outline && is_outline(animation, pixels, at, backdrop.grey))
		return opposite;

	return (grey * alpha + backdrop.grey * (OPAQUE - alpha)) / OPAQUE;
}

/* The dither is Floyd and Steinberg's error diffusion. */
void animation_render(const struct animation *animation, int index, struct backdrop backdrop,
		      bool dither, struct image *image)
{
	int left = (image->width - animation->width) / 2;
	int top = (image->height - animation->height) / 2;
	int *errors = allocate((animation->width + 2) * (animation->height + 1) * sizeof(*errors));
	const struct pixel *pixels = animation->frames[index].pixels;

	memset(image->grey, backdrop.grey, image->width * image->height);
	for (int y = 0; y < animation->height; y++) {
		int *here = errors + y * (animation->width + 2) + 1;
		int *below = here + animation->width + 2;
		uint8_t *row = image->grey + (top + y) * image->width + left;

		for (int x = 0; x < animation->width; x++) {
			int grey = flatten(animation, pixels, y * animation->width + x, backdrop);
			int error;

			grey += here[x] / 16;
			row[x] = grey < HALF_GREY ? BLACK : WHITE;
			error = dither ? grey - row[x] : 0;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
	free(errors);
}

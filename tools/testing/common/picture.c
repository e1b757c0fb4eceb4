// SPDX-License-Identifier: GPL-2.0-only
/* Pictures for tests. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "picture.h"

struct picture picture_new(int width, int height)
{
	struct picture picture = { width, height, calloc(width, height) };

	require(picture.dots, "allocate a picture");

	return picture;
}

void picture_free(struct picture *picture)
{
	free(picture->dots);
	picture->dots = NULL;
}

void picture_unpack(struct picture *picture, const uint8_t *bits)
{
	uint8_t *dot = picture->dots;
	int width = picture->width;

	for (int y = 0; y < picture->height; y++, bits += (width + 7) / 8)
		for (int x = 0; x < width; x++)
			*dot++ = bits[x >> 3] >> (~x & 7) & 1;
}

void picture_pack(const struct picture *picture, uint8_t *bits)
{
	int width = picture->width, stride = (width + 7) / 8;
	const uint8_t *dot = picture->dots;

	memset(bits, 0, stride * picture->height);
	for (int y = 0; y < picture->height; y++, bits += stride)
		for (int x = 0; x < width; x++)
			bits[x >> 3] |= *dot++ << (~x & 7);
}

struct picture picture_load(const char *pbm)
{
	FILE *file = fopen(pbm, "rb");
	struct picture picture;
	int width = 0, height = 0;
	uint8_t *bits;

	require(file && fscanf(file, "P4 %d %d%*c", &width, &height) == 2, "read %s", pbm);
	picture = picture_new(width, height);
	bits = calloc(width, height);
	require(bits && fread(bits, (width + 7) / 8 * height, 1, file) == 1, "read %s", pbm);
	picture_unpack(&picture, bits);
	free(bits);
	fclose(file);

	return picture;
}

struct box picture_random_box(const struct picture *picture)
{
	struct box box = { .x = roll(picture->width), .y = roll(picture->height) };

	box.width = 1 + roll(picture->width - box.x);
	box.height = 1 + roll(picture->height - box.y);

	return box;
}

void picture_noise(struct picture *picture, struct box box)
{
	unsigned int bits = 0;

	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = 0; x < box.width; x++) {
			bits = x % 16 ? bits >> 1 : roll(1 << 16);
			DOT(picture, box.x + x, y) = bits & 1;
		}
	}
}

void picture_fill(struct picture *picture, struct box box, bool dot)
{
	for (int y = box.y; y < box.y + box.height; y++)
		memset(picture_dot(picture, box.x, y), dot, box.width);
}

void picture_flip(struct picture *picture, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			DOT(picture, x, y) ^= 1;
}

void picture_turn_clockwise(struct picture *picture)
{
	struct picture turned = picture_new(picture->height, picture->width);

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			DOT(&turned, turned.width - 1 - y, x) = DOT(picture, x, y);
	picture_free(picture);
	*picture = turned;
}

int picture_count(const struct picture *picture)
{
	int count = 0;

	for (int i = 0; i < picture->width * picture->height; i++)
		count += picture->dots[i];

	return count;
}

int picture_compare(const struct picture *is, const struct picture *want)
{
	int wrong = 0, size = want->width * want->height;

	if (is->width != want->width || is->height != want->height) {
		note("the picture is %dx%d, not %dx%d", is->width, is->height, want->width,
		     want->height);
		return size;
	}
	if (!memcmp(is->dots, want->dots, size))
		return 0;

	for (int i = 0; i < size; i++)
		if (is->dots[i] != want->dots[i] && !wrong++)
			note("the first wrong dot is at %d,%d", i % is->width, i / is->width);

	return wrong;
}

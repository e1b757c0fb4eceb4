/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures for tests: a byte a dot, so that they share no layout with a driver. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>
#include <stdint.h>

struct picture {
	int width, height;
	uint8_t *dots;
};

struct box {
	int x, y, width, height;
};

#define DOT(picture, x, y)	(*picture_dot(picture, x, y))

static inline uint8_t *picture_dot(const struct picture *picture, int x, int y)
{
	return &picture->dots[y * picture->width + x];
}

static inline struct box picture_box(const struct picture *picture)
{
	return (struct box){ 0, 0, picture->width, picture->height };
}

struct picture picture_new(int width, int height);
void picture_free(struct picture *picture);
struct picture picture_load(const char *pbm);
/* To and from the rows of a raw PBM. */
void picture_unpack(struct picture *picture, const uint8_t *bits);
void picture_pack(const struct picture *picture, uint8_t *bits);

struct box picture_random_box(const struct picture *picture);
void picture_noise(struct picture *picture, struct box box);
void picture_fill(struct picture *picture, struct box box, bool dot);
void picture_flip(struct picture *picture, struct box box);
void picture_turn_clockwise(struct picture *picture);
int picture_count(const struct picture *picture);
/* How many dots differ. The first is noted. */
int picture_compare(const struct picture *is, const struct picture *want);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The glass as an image, by way of the framebuffer. */
#ifndef LIB_FRAMEBUFFER_H
#define LIB_FRAMEBUFFER_H

#include <stdbool.h>
#include <sys/types.h>

#include "image.h"
#include "panel.h"

uint8_t glass_ground(const struct panel *panel);
struct image glass_blank(const struct panel *panel);
struct image glass_read(const struct panel *panel);
void glass_clear(const struct panel *panel);
void glass_write(const struct panel *panel, const struct image *image);
/* The sysfs file that blanks and wakes the framebuffer. */
const char *blank_file(const struct panel *panel);
/* Warn if a DRM program hides the framebuffer, and return whether one does. */
bool warn_of_drm_program(const struct panel *panel);
/* As glass_write(), but warn if the image is hidden. */
void glass_show(const struct panel *panel, const struct image *image);
/* For the frames that follow it. Return false once something else has drawn on the glass. */
struct framebuffer *glass_follow(const struct panel *panel);
bool glass_write_next(struct framebuffer *fb, const struct image *image);

/* The page of the framebuffer that shows, byte for byte. */
struct pixels {
	uint8_t *bytes;
	size_t size;
	off_t start;
};

struct pixels pixels_save(const struct panel *panel);
void pixels_restore(const struct panel *panel, const struct pixels *pixels);

#endif

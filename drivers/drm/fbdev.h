/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the framebuffer share. */
#ifndef MONOLCD_FBDEV_H
#define MONOLCD_FBDEV_H

#include <linux/fb.h>

#include "gfx-internal.h"

/* The most screens that the framebuffer can hold, one below the other. */
#define MONOLCD_FBDEV_PAGES	2
#define MONOLCD_CONSOLE_COLOURS	16

/* Entries of the palette, which at one bit a pixel are also the pixels' values. */
#define MONOLCD_PEN_BLACK	0
#define MONOLCD_PEN_WHITE	1

/**
 * struct monolcd_fbdev - /dev/fbN, which lives as long as a file is open
 * @gfx: the graphics front, of whose DRM device this holds a reference
 * @info: the framebuffer, whose memory has room for all pages at the greatest depth
 * @deferred: tracks writes through mmap()
 * @brightness: of each of the console's colours; under the console's lock
 * @palette: black and white in the present format, for the kernel's drawing helpers
 * @lock: guards the rest; the console takes it in any context
 * @visible: the part of the memory that the glass shows
 * @top: the row of the memory at which @visible starts
 * @damage: what has changed in @visible since it was last converted
 * @written_from: the first row of the memory that a program has written since fbcon last drew
 * @written_to: the row after the last such, or 0 if there is none
 */
struct monolcd_fbdev {
	struct monolcd_gfx *gfx;
	struct fb_info *info;
	struct fb_deferred_io deferred;
	u16 brightness[MONOLCD_CONSOLE_COLOURS];
	u32 palette[MONOLCD_CONSOLE_COLOURS];

	spinlock_t lock; /* guards the rest */
	struct monolcd_picture visible;
	unsigned int top;
	struct monolcd_rect damage;
	u32 written_from, written_to;
};

/* fbdev.c */
void monolcd_fbdev_damage(struct monolcd_fbdev *fbdev, u32 x, u32 y, u32 width, u32 height);

/* fbdev-client.c: the framebuffer's turn on the DRM device. */
int monolcd_client_add(struct monolcd_gfx *gfx);
int monolcd_client_show(struct monolcd_gfx *gfx, bool force);
int monolcd_client_blank(struct monolcd_gfx *gfx, bool blank);

/* fbdev-console.c: drawing for fbcon. */
int monolcd_fbdev_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			    unsigned int blue, unsigned int alpha, struct fb_info *info);
void monolcd_fbdev_note_written(struct monolcd_fbdev *fbdev, u32 from, u32 to);
int monolcd_fbdev_cursor(struct fb_info *info, struct fb_cursor *cursor);
void monolcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void monolcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void monolcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image);

/* fbdev-mode.c: depths, pages and panning. */
void monolcd_fbdev_init_mode(struct fb_info *info);
int monolcd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int monolcd_fbdev_set_par(struct fb_info *info);
int monolcd_fbdev_pan(struct fb_var_screeninfo *var, struct fb_info *info);

#endif

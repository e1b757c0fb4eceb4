// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer's depths, pages and panning. What it cannot do, it refuses. */

#include "fbdev.h"

#define MONOLCD_DEFAULT_BITS	32

/**
 * struct monolcd_depth - a way to store the framebuffer's pixels
 * @bits: the number of bits a pixel
 * @format: the same for the conversion to dots
 * @visual: the same for programs
 * @white: the value of a white pixel
 * @red: where red is in a pixel
 * @green: where green is in a pixel
 * @blue: where blue is in a pixel
 */
struct monolcd_depth {
	u32 bits;
	enum monolcd_format format;
	u32 visual;
	u32 white;
	struct fb_bitfield red, green, blue;
};

/* One bit is laid out as ssd1307fb has it, and 16 bits as fbtft has them. */
static const struct monolcd_depth monolcd_depths[] = {
	{ 1, MONOLCD_MONO_LSB, FB_VISUAL_MONO10, 1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 16, MONOLCD_RGB565, FB_VISUAL_TRUECOLOR, 0xffff, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, MONOLCD_XRGB8888, FB_VISUAL_TRUECOLOR, 0xffffff, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

static const struct monolcd_depth *monolcd_find_depth(u32 bits)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(monolcd_depths); i++)
		if (monolcd_depths[i].bits == bits)
			return &monolcd_depths[i];

	return NULL;
}

/* Programs that change the depth leave a colour's place and length zero, or as they were. */
static bool monolcd_field_fits(const struct fb_bitfield *asked, const struct fb_bitfield *old,
			       const struct fb_bitfield *new)
{
	return (!asked->offset || asked->offset == old->offset || asked->offset == new->offset) &&
	       (!asked->length || asked->length == old->length || asked->length == new->length) &&
	       !asked->msb_right;
}

static bool monolcd_pixels_fit(const struct fb_var_screeninfo *var,
			       const struct fb_var_screeninfo *old,
			       const struct monolcd_depth *depth)
{
	if (var->nonstd || var->transp.length)
		return false;
	if (var->grayscale && depth->visual != FB_VISUAL_MONO10)
		return false;

	return monolcd_field_fits(&var->red, &old->red, &depth->red) &&
	       monolcd_field_fits(&var->green, &old->green, &depth->green) &&
	       monolcd_field_fits(&var->blue, &old->blue, &depth->blue);
}

static bool monolcd_geometry_fits(const struct fb_var_screeninfo *var,
				  const struct drm_display_mode *mode)
{
	return var->xres == mode->hdisplay && var->yres == mode->vdisplay &&
	       var->xres_virtual <= var->xres &&
	       var->yres_virtual <= MONOLCD_FBDEV_PAGES * var->yres &&
	       !var->xoffset && !var->rotate && !(var->vmode & FB_VMODE_MASK);
}

/* Fill in all that follows from the mode and the depth. The glass has no video timing. */
static void monolcd_describe(struct fb_var_screeninfo *var, const struct drm_display_mode *mode,
			     const struct monolcd_depth *depth)
{
	*var = (struct fb_var_screeninfo){
		.xres = mode->hdisplay,
		.yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = max_t(u32, var->yres_virtual, mode->vdisplay),
		.yoffset = var->yoffset,
		.bits_per_pixel = depth->bits,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
		.width = mode->width_mm,
		.height = mode->height_mm,
	};
}

int monolcd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct monolcd_depth *depth = monolcd_find_depth(var->bits_per_pixel);
	struct monolcd_fbdev *fbdev = info->par;
	const struct drm_display_mode *mode = &fbdev->gfx->mode;

	if (!depth || !monolcd_pixels_fit(var, &info->var, depth) ||
	    !monolcd_geometry_fits(var, mode))
		return -EINVAL;

	monolcd_describe(var, mode, depth);
	if (var->yoffset <= var->yres_virtual - var->yres)
		return 0;

	/* A program that only gives up the second page does not think of the old pan. */
	if (var->yoffset != info->var.yoffset)
		return -EINVAL;
	var->yoffset = 0;

	return 0;
}

int monolcd_fbdev_pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = info->par;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->top = var->yoffset;
	fbdev->visible = (struct monolcd_picture){
		.rows = (u8 *)info->screen_buffer + var->yoffset * info->fix.line_length,
		.pitch = info->fix.line_length,
		.format = monolcd_find_depth(info->var.bits_per_pixel)->format,
	};
	spin_unlock_irqrestore(&fbdev->lock, flags);

	monolcd_fbdev_damage(fbdev, 0, var->yoffset, info->var.xres, info->var.yres);

	return 0;
}

static void monolcd_lay_out(struct fb_info *info)
{
	const struct monolcd_depth *depth = monolcd_find_depth(info->var.bits_per_pixel);
	u32 pitch = DIV_ROUND_UP(info->var.xres * depth->bits, BITS_PER_BYTE);
	struct monolcd_fbdev *fbdev = info->par;

	/* What is left from another depth would show as noise. */
	if (pitch != info->fix.line_length)
		memset(info->screen_buffer, 0, MONOLCD_FBDEV_PAGES * info->var.yres * pitch);

	fbdev->palette[MONOLCD_PEN_WHITE] = depth->white;
	info->fix.visual = depth->visual;
	info->fix.line_length = pitch;
	info->fix.smem_len = info->var.yres_virtual * pitch;
	info->screen_size = info->fix.smem_len;
	monolcd_fbdev_pan(&info->var, info);
}

int monolcd_fbdev_set_par(struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	monolcd_lay_out(info);
	/*
	 * The mode is set even if a DRM master keeps the glass for now. X switches to a text
	 * terminal before it stops being the master, so that switch takes the glass by force.
	 */
	monolcd_client_show(fbdev->gfx, info->var.activate & FB_ACTIVATE_KD_TEXT);

	return 0;
}

void monolcd_fbdev_init_mode(struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = info->par;

	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.xpanstep = 1;
	info->fix.ypanstep = 1;
	monolcd_describe(&info->var, &fbdev->gfx->mode, monolcd_find_depth(MONOLCD_DEFAULT_BITS));
	monolcd_lay_out(info);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing for fbcon. No threshold keeps every pair of colours apart, so each cell is
 * drawn in black and white, with white for the brighter of its own two colours.
 */

#include <linux/vt_kern.h>

#include <monolcd/pixel.h>

#include "fbdev.h"

static void monolcd_fbdev_stroke(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct monolcd_fbdev *fbdev = info->par;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->written_to = 0;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	monolcd_front_prolong(&fbdev->gfx->front);
	monolcd_fbdev_damage(fbdev, x, y, width, height);
}

/* A program has drawn in the rows of the memory from @from to before @to. */
void monolcd_fbdev_note_written(struct monolcd_fbdev *fbdev, u32 from, u32 to)
{
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->written_from = fbdev->written_to ? min(fbdev->written_from, from) : from;
	fbdev->written_to = max(fbdev->written_to, to);
	spin_unlock_irqrestore(&fbdev->lock, flags);
}

/*
 * Each blink redraws the cursor's cell, and would cut a hole in a program's picture. So the
 * cursor rests there until the console next draws. An error has fbcon draw it as usual.
 */
int monolcd_fbdev_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	const struct fb_image *cell = &cursor->image;
	struct monolcd_fbdev *fbdev = info->par;
	unsigned long flags;
	bool covered;

	spin_lock_irqsave(&fbdev->lock, flags);
	covered = cell->dy < fbdev->written_to && cell->dy + cell->height > fbdev->written_from;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	return covered ? 0 : -ENXIO;
}

int monolcd_fbdev_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			    unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = info->par;

	if (index < MONOLCD_CONSOLE_COLOURS)
		fbdev->brightness[index] = monolcd_brightness(red >> 8, green >> 8, blue >> 8);

	return 0;
}

/* Whether a cell has a white ground. */
static bool monolcd_is_reversed(struct fb_info *info, u32 foreground, u32 background)
{
	struct monolcd_fbdev *fbdev = info->par;
	unsigned int ink = fbdev->brightness[foreground % MONOLCD_CONSOLE_COLOURS];
	unsigned int ground = fbdev->brightness[background % MONOLCD_CONSOLE_COLOURS];

	if (info->fix.visual == FB_VISUAL_MONO10)
		return background > foreground;

	/* Programs pad a light box with spaces of the box's own colour. */
	if (ground == ink)
		return ground >= MONOLCD_THRESHOLD;

	return ground > ink;
}

/*
 * Erased cells must look like spaces in the same colours, but a fill tells only the
 * background. The foreground is that of the erase character of the terminal being drawn.
 */
static bool monolcd_fill_is_reversed(struct fb_info *info, u32 background)
{
	unsigned int attribute;
	struct vc_data *vc;

	if (!IS_ENABLED(CONFIG_VT) || info->fix.visual == FB_VISUAL_MONO10)
		return background;

	vc = vc_cons[fg_console].d;
	if (!vc)
		return false;

	/* A font of 512 glyphs takes the lowest bit of the attribute. */
	attribute = vc->vc_video_erase_char >> (vc->vc_hi_font_mask ? 9 : 8);

	return attribute >> 4 == background && monolcd_is_reversed(info, attribute, background);
}

void monolcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect plain = *rect;

	plain.color = monolcd_fill_is_reversed(info, rect->color) ? MONOLCD_PEN_WHITE :
								    MONOLCD_PEN_BLACK;
	sys_fillrect(info, &plain);
	monolcd_fbdev_stroke(info, rect->dx, rect->dy, rect->width, rect->height);
}

void monolcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	monolcd_fbdev_stroke(info, area->dx, area->dy, area->width, area->height);
}

void monolcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	/* A deeper image is the boot logo, which brings a palette of its own. */
	if (image->depth == 1) {
		bool reversed = monolcd_is_reversed(info, image->fg_color, image->bg_color);

		plain.fg_color = reversed ? MONOLCD_PEN_BLACK : MONOLCD_PEN_WHITE;
		plain.bg_color = reversed ? MONOLCD_PEN_WHITE : MONOLCD_PEN_BLACK;
	}
	sys_imageblit(info, &plain);
	monolcd_fbdev_stroke(info, image->dx, image->dy, image->width, image->height);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN: its life, and how changes to its memory reach the worker. It is not DRM's
 * emulation, which has one depth and hides the colours of the console's cells.
 */

#include <linux/delay.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_drv.h>

#include "fbdev.h"

/* Programs look for the name that DRM's emulation would give. */
#define MONOLCD_FBDEV_NAME	"monolcddrmfb"
/* Writes through mmap() are collected for this long. */
#define MONOLCD_FBDEV_DEFER	(HZ / 20)
#define MONOLCD_MAX_PIXEL_BYTES	4
#define MONOLCD_CMAP_SIZE	256
/* Room for the glyphs that fbcon draws in one call. */
#define MONOLCD_PIXMAP_SIZE	SZ_8K

/* Note a changed rectangle of the memory, and kick the worker. It does not sleep. */
void monolcd_fbdev_damage(struct monolcd_fbdev *fbdev, u32 x, u32 y, u32 width, u32 height)
{
	const struct drm_display_mode *mode = &fbdev->gfx->mode;
	struct monolcd_rect *damage = &fbdev->damage, new;
	unsigned long flags;
	bool visible;

	spin_lock_irqsave(&fbdev->lock, flags);
	new.x1 = x;
	new.x2 = min_t(int, x + width, mode->hdisplay);
	new.y1 = max_t(int, y - fbdev->top, 0);
	new.y2 = min_t(int, y + height - fbdev->top, mode->vdisplay);
	visible = new.x1 < new.x2 && new.y1 < new.y2;
	if (visible && !damage->x2) {
		*damage = new;
	} else if (visible) {
		damage->x1 = min(damage->x1, new.x1);
		damage->y1 = min(damage->y1, new.y1);
		damage->x2 = max(damage->x2, new.x2);
		damage->y2 = max(damage->y2, new.y2);
	}
	spin_unlock_irqrestore(&fbdev->lock, flags);

	if (visible && READ_ONCE(fbdev->gfx->fbdev_shown))
		monolcd_gfx_kick(fbdev->gfx);
}

/* With the front's lock held: if the framebuffer has the plane, convert its damage or all. */
void monolcd_fbdev_collect(struct monolcd_gfx *gfx, bool all)
{
	struct monolcd_fbdev *fbdev = gfx->fbdev;
	struct monolcd_picture picture;
	struct monolcd_rect damage;

	if (!fbdev || !gfx->fbdev_shown)
		return;

	spin_lock_irq(&fbdev->lock);
	picture = fbdev->visible;
	damage = fbdev->damage;
	fbdev->damage = (struct monolcd_rect){ };
	spin_unlock_irq(&fbdev->lock);

	if (all)
		damage = (struct monolcd_rect){ 0, 0, gfx->mode.hdisplay, gfx->mode.vdisplay };
	monolcd_gfx_convert(gfx, &picture, &damage);
}

/* A program has changed these bytes. Whole rows cost next to nothing. */
static void monolcd_fbdev_damage_bytes(struct fb_info *info, u32 start, u32 len)
{
	u32 pitch = READ_ONCE(info->fix.line_length);
	u32 first = start / pitch, end = DIV_ROUND_UP(start + len, pitch);

	monolcd_fbdev_note_written(info->par, first, end);
	monolcd_fbdev_damage(info->par, 0, first, info->var.xres, end - first);
}

static ssize_t monolcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				   loff_t *pos)
{
	struct monolcd_fbdev *fbdev = info->par;
	unsigned long size = READ_ONCE(info->screen_size);
	loff_t start = *pos;
	ssize_t ret;

	/* Linux 6.1 would copy as much as fits, and then report only an error. */
	if (start < size)
		count = min_t(size_t, count, size - start);

	ret = fb_sys_write(info, buf, count, pos);
	if (ret <= 0)
		return ret;

	atomic_inc(&fbdev->gfx->pending);
	monolcd_fbdev_damage_bytes(info, start, ret);

	return ret;
}

static void monolcd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list)
		monolcd_fbdev_damage_bytes(info, page->offset, PAGE_SIZE);
}

static int monolcd_fbdev_blank(int blank, struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = info->par;

	/* An oops unblanks the console in a context where no mode can be set. */
	if (oops_in_progress)
		return -EBUSY;

	/* Behind a DRM master there is nothing to blank, and that is no error. */
	monolcd_client_blank(fbdev->gfx, blank != FB_BLANK_UNBLANK);

	return 0;
}

static int monolcd_fbdev_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	const u32 period_ms = MSEC_PER_SEC / MONOLCD_GFX_HZ;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	/* The glass has no vertical blank. This only paces a program that flips pages. */
	fsleep((period_ms - (u32)ktime_to_ms(ktime_get()) % period_ms) * USEC_PER_MSEC);

	return 0;
}

/* The one user that is not a program is fbcon. */
static int monolcd_fbdev_open(struct fb_info *info, int user)
{
	struct monolcd_fbdev *fbdev = info->par;

	if (!user)
		WRITE_ONCE(fbdev->gfx->front.console, true);

	return 0;
}

static int monolcd_fbdev_release(struct fb_info *info, int user)
{
	struct monolcd_fbdev *fbdev = info->par;

	if (!user)
		WRITE_ONCE(fbdev->gfx->front.console, false);

	return 0;
}

/* The size of the memory: all pages at the greatest depth. */
static u32 monolcd_fbdev_capacity(const struct monolcd_fbdev *fbdev)
{
	const struct drm_display_mode *mode = &fbdev->gfx->mode;

	return PAGE_ALIGN(MONOLCD_FBDEV_PAGES * mode->hdisplay * mode->vdisplay *
			  MONOLCD_MAX_PIXEL_BYTES);
}

/*
 * In some kernels, deferred I/O ties each page that a program touches to the device's file, but
 * unties only those that were written. A page must not be freed like that.
 */
static void monolcd_fbdev_untie_pages(struct fb_info *info)
{
	u32 offset;

	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
}

static void monolcd_fbdev_free(struct fb_info *info)
{
	struct monolcd_fbdev *fbdev = info->par;
	struct drm_device *drm = &fbdev->gfx->drm;

	/* Deferred I/O lets go of this many bytes, and an earlier mode may have used them all. */
	info->fix.smem_len = monolcd_fbdev_capacity(fbdev);
	if (info->fbdefio) {
		fb_deferred_io_cleanup(info);
		monolcd_fbdev_untie_pages(info);
	}
	fb_dealloc_cmap(&info->cmap);
	kfree(info->pixmap.addr);
	vfree(info->screen_buffer);
	framebuffer_release(info);
	drm_dev_put(drm);
}

static const struct fb_ops monolcd_fbdev_ops = {
	.owner = THIS_MODULE,
	.fb_open = monolcd_fbdev_open,
	.fb_release = monolcd_fbdev_release,
	.fb_read = fb_sys_read,
	.fb_write = monolcd_fbdev_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_ioctl = monolcd_fbdev_ioctl,
	.fb_compat_ioctl = monolcd_fbdev_ioctl,
	.fb_check_var = monolcd_fbdev_check_var,
	.fb_set_par = monolcd_fbdev_set_par,
	.fb_pan_display = monolcd_fbdev_pan,
	.fb_blank = monolcd_fbdev_blank,
	.fb_setcolreg = monolcd_fbdev_setcolreg,
	.fb_fillrect = monolcd_fbdev_fillrect,
	.fb_copyarea = monolcd_fbdev_copyarea,
	.fb_imageblit = monolcd_fbdev_imageblit,
	.fb_cursor = monolcd_fbdev_cursor,
	.fb_destroy = monolcd_fbdev_free,
};

/* register_framebuffer() would allocate this too, but if that fails, fbcon draws into NULL. */
static int monolcd_fbdev_init_pixmap(struct fb_pixmap *pixmap)
{
	pixmap->addr = kmalloc(MONOLCD_PIXMAP_SIZE, GFP_KERNEL);
	if (!pixmap->addr)
		return -ENOMEM;

	pixmap->size = MONOLCD_PIXMAP_SIZE;
	pixmap->flags = FB_PIXMAP_SYSTEM;
	pixmap->buf_align = 1;
	pixmap->scan_align = 1;
	pixmap->access_align = BITS_PER_TYPE(u32);

	return 0;
}

static int monolcd_fbdev_init_memory(struct monolcd_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;
	int ret;

	/* Deferred I/O sizes its tables by this. The mode then shows programs less. */
	info->fix.smem_len = monolcd_fbdev_capacity(fbdev);
	info->screen_buffer = __vmalloc(info->fix.smem_len, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!info->screen_buffer)
		return -ENOMEM;

	ret = monolcd_fbdev_init_pixmap(&info->pixmap);
	if (ret)
		return ret;

	ret = fb_alloc_cmap(&info->cmap, MONOLCD_CMAP_SIZE, 0);
	if (ret)
		return ret;

	fbdev->deferred.delay = MONOLCD_FBDEV_DEFER;
	fbdev->deferred.deferred_io = monolcd_fbdev_deferred_io;
	info->fbdefio = &fbdev->deferred;
	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;

	return ret;
}

static struct monolcd_fbdev *monolcd_fbdev_alloc(struct monolcd_gfx *gfx)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct monolcd_fbdev), gfx->drm.dev);
	struct monolcd_fbdev *fbdev;
	int ret;

	if (!info)
		return ERR_PTR(-ENOMEM);

	drm_dev_get(&gfx->drm);
	fbdev = info->par;
	fbdev->gfx = gfx;
	fbdev->info = info;
	spin_lock_init(&fbdev->lock);
	info->fbops = &monolcd_fbdev_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;
	strscpy(info->fix.id, MONOLCD_FBDEV_NAME, sizeof(info->fix.id));

	ret = monolcd_fbdev_init_memory(fbdev);
	if (ret) {
		monolcd_fbdev_free(info);
		return ERR_PTR(ret);
	}

	monolcd_fbdev_init_mode(info);

	return fbdev;
}

static void monolcd_fbdev_attach(struct monolcd_gfx *gfx, struct monolcd_fbdev *fbdev)
{
	mutex_lock(&gfx->lock);
	gfx->fbdev = fbdev;
	mutex_unlock(&gfx->lock);
}

static void monolcd_fbdev_remove(void *data)
{
	struct monolcd_fbdev *fbdev = data;

	monolcd_fbdev_attach(fbdev->gfx, NULL);
	unregister_framebuffer(fbdev->info);
}

int devm_monolcd_fbdev_add(struct monolcd_gfx *gfx)
{
	struct monolcd_fbdev *fbdev;
	int ret;

	ret = monolcd_client_add(gfx);
	if (ret)
		return ret;

	/* Only a console would set the mode, and without one a write() must show too. */
	ret = monolcd_client_show(gfx, false);
	if (ret && ret != -EBUSY)
		return ret;

	fbdev = monolcd_fbdev_alloc(gfx);
	if (IS_ERR(fbdev))
		return PTR_ERR(fbdev);

	monolcd_fbdev_attach(gfx, fbdev);
	ret = register_framebuffer(fbdev->info);
	/* If only fbcon has failed to take it, it is registered in spite of the error. */
	if (ret && !refcount_read(&fbdev->info->count)) {
		monolcd_fbdev_attach(gfx, NULL);
		monolcd_fbdev_free(fbdev->info);
		return dev_err_probe(gfx->drm.dev, ret, "cannot register the framebuffer\n");
	}

	return devm_add_action_or_reset(gfx->drm.dev, monolcd_fbdev_remove, fbdev);
}

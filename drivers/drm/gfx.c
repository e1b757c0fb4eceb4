// SPDX-License-Identifier: GPL-2.0-only
/* The graphics front: its DRM device, and its hand-over to the worker. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include <monolcd/compat.h>
#include <monolcd/property.h>

#include "gfx-internal.h"

#define MONOLCD_MAX_SIZE_MM	1000
/* fbcon scrolls by redrawing each row, and half a scroll costs far more than a whole one. */
#define MONOLCD_GATHER_US	2000

/* Have the worker look, unless the driver has been unbound. It does not sleep. */
void monolcd_gfx_kick(struct monolcd_gfx *gfx)
{
	if (monolcd_front_enter(&gfx->front)) {
		monolcd_panel_kick(gfx->panel);
		monolcd_front_exit(&gfx->front);
	}
}

/* With the front's lock held: bring a part of the wanted frame up to date. */
void monolcd_gfx_convert(struct monolcd_gfx *gfx, const struct monolcd_picture *picture,
			 const struct monolcd_rect *damage)
{
	u64 start = ktime_get_ns();

	monolcd_frame_convert(&gfx->wanted, gfx->rotation, READ_ONCE(gfx->dither), picture, damage);
	gfx->convert_ns += ktime_get_ns() - start;
}

static int monolcd_gfx_flush(struct monolcd_front *front, enum monolcd_reason reason)
{
	struct monolcd_gfx *gfx = container_of(front, struct monolcd_gfx, front);
	struct monolcd_frame *next = &gfx->panel->frames.next;
	struct monolcd_stats *stats = &gfx->panel->stats;
	int pending;
	u64 start;

	mutex_lock(&gfx->lock);
	pending = atomic_xchg(&gfx->pending, 0);
	stats->frames_skipped += pending ? pending - 1 : 0;
	monolcd_fbdev_collect(gfx, false);
	start = ktime_get_ns();
	memcpy(next->bits, gfx->wanted.bits, monolcd_frame_size(next));
	stats->convert_ns += gfx->convert_ns;
	gfx->convert_ns = 0;
	mutex_unlock(&gfx->lock);

	if (READ_ONCE(gfx->invert))
		monolcd_frame_invert(next);

	return monolcd_frames_show(gfx->panel, reason, start);
}

/* This follows a commit that is under way, and takes in stores to a mapping that wait. */
static void monolcd_gfx_hand_over(struct monolcd_front *front)
{
	monolcd_kms_convert_again(container_of(front, struct monolcd_gfx, front));
}

static const struct monolcd_front_ops monolcd_gfx_front_ops = {
	.name = "graphics",
	.gather_us = MONOLCD_GATHER_US,
	.flush = monolcd_gfx_flush,
	.hand_over = monolcd_gfx_hand_over,
};

DEFINE_DRM_GEM_FOPS(monolcd_gfx_fops);

static const struct drm_driver monolcd_gfx_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	MONOLCD_DRM_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &monolcd_gfx_fops,
	.name = "monolcd",
	.desc = "Monochrome LCD",
	.major = 1,
};

static int monolcd_gfx_init_mode(struct monolcd_gfx *gfx, u32 width, u32 height)
{
	struct device *dev = gfx->panel->dev;
	u32 width_mm, height_mm;
	int ret;

	ret = monolcd_property_choice(dev, "rotation", &gfx->rotation, 0, 0, 90, 180, 270);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "width-mm", &width_mm, 0, 0, MONOLCD_MAX_SIZE_MM);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "height-mm", &height_mm, 0, 0, MONOLCD_MAX_SIZE_MM);
	if (ret)
		return ret;

	if (gfx->rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	gfx->mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm)
	};
	gfx->mode.clock = DIV_ROUND_CLOSEST(width * height * MONOLCD_GFX_HZ, 1000);
	drm_mode_set_crtcinfo(&gfx->mode, 0);

	return 0;
}

static int monolcd_gfx_init_frame(struct monolcd_gfx *gfx)
{
	gfx->wanted = gfx->panel->frames.next;
	gfx->wanted.bits = drmm_kzalloc(&gfx->drm, monolcd_frame_size(&gfx->wanted), GFP_KERNEL);

	return gfx->wanted.bits ? 0 : -ENOMEM;
}

static void monolcd_gfx_unregister(void *data)
{
	struct monolcd_gfx *gfx = data;

	drm_dev_unplug(&gfx->drm);
	drm_atomic_helper_shutdown(&gfx->drm);
	monolcd_panel_remove_front(&gfx->front);
}

/**
 * devm_monolcd_gfx_register() - give a panel a DRM device and a framebuffer
 * @panel: the panel
 * @width: of the glass in dots, as the controller sees it
 * @height: likewise
 * @ops: the controller, which may be called at once
 *
 * Return: 0 or an error.
 */
int devm_monolcd_gfx_register(struct monolcd_panel *panel, unsigned int width,
			      unsigned int height, const struct monolcd_gfx_ops *ops)
{
	struct device *dev = panel->dev;
	struct monolcd_gfx *gfx;
	int ret;

	/*
	 * Only the CPU reads a buffer, but importing one maps it for the device. An I2C
	 * client has no mask for that, and a narrow one would have the buffer bounced.
	 */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return dev_err_probe(dev, ret, "cannot set a DMA mask\n");

	gfx = devm_drm_dev_alloc(dev, &monolcd_gfx_driver, struct monolcd_gfx, drm);
	if (IS_ERR(gfx))
		return PTR_ERR(gfx);

	panel->gfx = gfx;
	gfx->panel = panel;
	gfx->invert = device_property_read_bool(dev, "invert");
	gfx->dither = device_property_read_bool(dev, "dither");
	gfx->front.ops = &monolcd_gfx_front_ops;
	gfx->front.content = MONOLCD_CONTENT_PICTURE;
	mutex_init(&gfx->lock);

	ret = monolcd_gfx_init_mode(gfx, width, height);
	if (ret)
		return ret;

	ret = devm_monolcd_frames_init(panel, width, height, ops);
	if (ret)
		return ret;

	ret = monolcd_gfx_init_frame(gfx);
	if (ret)
		return ret;

	ret = monolcd_kms_init(gfx);
	if (ret)
		return ret;

	ret = drm_dev_register(&gfx->drm, 0);
	if (ret)
		return ret;

	monolcd_panel_add_front(panel, &gfx->front);

	ret = devm_add_action_or_reset(dev, monolcd_gfx_unregister, gfx);
	if (ret)
		return ret;

	ret = devm_device_add_group(dev, &monolcd_gfx_group);
	if (ret)
		return ret;

	return devm_monolcd_fbdev_add(gfx);
}
EXPORT_SYMBOL_GPL(devm_monolcd_gfx_register);

MODULE_DESCRIPTION("DRM and framebuffer front of the monolcd panel drivers");
MODULE_LICENSE("GPL");

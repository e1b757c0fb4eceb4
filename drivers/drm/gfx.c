// SPDX-License-Identifier: GPL-2.0-only
/* The graphics front: its DRM device, and its hand-over to the worker. */

#include <linux/delay.h>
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
/* Changes that follow each other within this time become one frame. */
#define MONOLCD_GATHER_US	2000
/* While fbcon keeps drawing, a frame waits at most this many times as long. */
#define MONOLCD_GATHER_ROUNDS	8

/* Have the worker look, unless the driver has been unbound. It does not sleep. */
void monolcd_gfx_kick(struct monolcd_gfx *gfx)
{
	int idx;

	if (drm_dev_enter(&gfx->drm, &idx)) {
		monolcd_panel_kick(gfx->panel);
		drm_dev_exit(idx);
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

/* fbcon scrolls by redrawing each row, and half a scroll costs far more than a whole one. */
static void monolcd_gfx_gather(struct monolcd_gfx *gfx)
{
	unsigned int rounds = 0;

	do {
		WRITE_ONCE(gfx->console_drew, false);
		usleep_range(MONOLCD_GATHER_US, MONOLCD_GATHER_US + MONOLCD_GATHER_US / 8);
	} while (READ_ONCE(gfx->console_drew) && ++rounds < MONOLCD_GATHER_ROUNDS);
}

static int monolcd_gfx_flush(struct monolcd_front *front, bool redraw)
{
	struct monolcd_gfx *gfx = container_of(front, struct monolcd_gfx, front);
	size_t size = monolcd_frame_size(&gfx->wanted);
	struct monolcd_stats *stats = &gfx->panel->stats;
	int pending, ret;
	u64 start;

	monolcd_gfx_gather(gfx);

	mutex_lock(&gfx->lock);
	pending = atomic_xchg(&gfx->pending, 0);
	stats->frames_skipped += pending ? pending - 1 : 0;
	monolcd_fbdev_collect(gfx, false);
	start = ktime_get_ns();
	memcpy(gfx->sending.bits, gfx->wanted.bits, size);
	stats->convert_ns += gfx->convert_ns;
	gfx->convert_ns = 0;
	mutex_unlock(&gfx->lock);

	if (READ_ONCE(gfx->invert))
		monolcd_frame_invert(&gfx->sending);
	if (!redraw && !memcmp(gfx->sending.bits, gfx->shown.bits, size))
		return 0;

	gfx->ops->plan(gfx->panel, &gfx->sending, redraw ? NULL : &gfx->shown);
	stats->plan_ns += ktime_get_ns() - start;

	ret = gfx->ops->send(gfx->panel);
	if (ret)
		return ret;

	swap(gfx->sending.bits, gfx->shown.bits);
	stats->frames++;

	return 0;
}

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

static int monolcd_gfx_init_frames(struct monolcd_gfx *gfx, u32 width, u32 height)
{
	struct monolcd_frame *frames[] = { &gfx->wanted, &gfx->sending, &gfx->shown };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(frames); i++) {
		*frames[i] = (struct monolcd_frame){ width, height, DIV_ROUND_UP(width, 8) };
		frames[i]->bits = drmm_kzalloc(&gfx->drm, monolcd_frame_size(frames[i]),
					       GFP_KERNEL);
		if (!frames[i]->bits)
			return -ENOMEM;
	}

	return 0;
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
	gfx->ops = ops;
	gfx->invert = device_property_read_bool(dev, "invert");
	gfx->dither = device_property_read_bool(dev, "dither");
	gfx->front.name = "graphics";
	gfx->front.flush = monolcd_gfx_flush;
	mutex_init(&gfx->lock);

	ret = monolcd_gfx_init_mode(gfx, width, height);
	if (ret)
		return ret;

	ret = monolcd_gfx_init_frames(gfx, width, height);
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

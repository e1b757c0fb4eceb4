// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's fbdev emulation, and what it needs to be safe for every writer. */

#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include <monolcd/compat.h>

#include "gfx-internal.h"

/*
 * The emulation works out an empty rectangle for a write that ends at the end of
 * the row that it began in, and so loses it. Whole rows cost next to nothing.
 */
static void monolcd_fbdev_damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	int idx;

	/* Newer kernels wait for a vertical blank here, and warn if removal takes it away. */
	if (!drm_dev_enter(helper->dev, &idx))
		return;

	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip.x1 = 0;
	helper->damage_clip.x2 = helper->fb->width;
	spin_unlock_irq(&helper->damage_lock);

	to_monolcd_gfx(helper->dev)->stock_damage_work(work);
	drm_dev_exit(idx);
}

/*
 * In some kernels, 6.12 among them, mmap() of the framebuffer overwrites the
 * owner of its shmem pages, and freeing the buffer then loops for ever.
 */
static void monolcd_fbdev_return_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_object *obj = data;
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(obj);
	size_t i;

	for (i = 0; i < obj->size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = obj->filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(obj);
}

/* Keep the buffer's pages until the emulation and all its users are gone. */
static int monolcd_fbdev_hold_pages(struct drm_gem_object *obj)
{
	int ret = drm_gem_shmem_pin(to_drm_gem_shmem_obj(obj));

	if (ret)
		return ret;

	drm_gem_object_get(obj);

	return drmm_add_action_or_reset(obj->dev, monolcd_fbdev_return_pages, obj);
}

int monolcd_fbdev_init(struct monolcd_gfx *gfx)
{
	struct drm_fb_helper *helper;

	drm_client_setup(&gfx->drm, NULL);

	helper = gfx->drm.fb_helper;
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !helper || !helper->fb)
		return 0;

	gfx->stock_damage_work = helper->damage_work.func;
	/* The console may be drawing already, and the new function must find the old one. */
	smp_store_release(&helper->damage_work.func, monolcd_fbdev_damage_work);

	/* Only a console would set the mode, and without one a write() shows nothing. */
	drm_fb_helper_set_par(monolcd_fb_info(helper));

	return monolcd_fbdev_hold_pages(helper->fb->obj[0]);
}

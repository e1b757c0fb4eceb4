// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's fbdev emulation, and what it needs to be safe for every writer. */

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "compat.h"
#include "gfx-internal.h"

/*
 * The emulation works out an empty rectangle for a write that ends at the end of
 * the row that it began in, and so loses it. Whole rows cost next to nothing.
 */
static int monolcd_fbdev_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	clip->x1 = 0;
	clip->x2 = helper->fb->width;

	return to_monolcd_gfx(helper->dev)->stock_fb_funcs->fb_dirty(helper, clip);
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

	gfx->stock_fb_funcs = helper->funcs;
	gfx->fb_funcs = *helper->funcs;
	gfx->fb_funcs.fb_dirty = monolcd_fbdev_dirty;
	/* The console may be drawing already, and must find the copy complete. */
	smp_store_release(&helper->funcs, &gfx->fb_funcs);

	/* Only a console would set the mode, and without one a write() shows nothing. */
	drm_fb_helper_set_par(helper->info);

	return monolcd_fbdev_hold_pages(helper->fb->obj[0]);
}

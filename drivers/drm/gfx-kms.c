// SPDX-License-Identifier: GPL-2.0-only
/* The mode-setting objects. A commit only updates the wanted frame. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include <monolcd/compat.h>

#include "gfx-internal.h"

static int monolcd_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static const u32 monolcd_fourccs[] = {
	[MONOLCD_XRGB8888] = DRM_FORMAT_XRGB8888,
	[MONOLCD_RGB565] = DRM_FORMAT_RGB565,
	[MONOLCD_GREY8] = DRM_FORMAT_R8,
	[MONOLCD_MONO_MSB] = DRM_FORMAT_R1,
};

/* The DRM core has checked that the plane takes the buffer's format. */
static enum monolcd_format monolcd_format_of(const struct drm_framebuffer *fb)
{
	unsigned int format = ARRAY_SIZE(monolcd_fourccs) - 1;

	while (format && monolcd_fourccs[format] != fb->format->format)
		format--;

	return format;
}

static void monolcd_plane_convert(struct monolcd_gfx *gfx, struct drm_plane_state *old,
				  struct drm_plane_state *new)
{
	const u8 *pixels = to_drm_shadow_plane_state(new)->data[0].vaddr;
	int left = new->src.x1 >> 16, top = new->src.y1 >> 16;
	const struct monolcd_picture picture = {
		.rows = pixels + (size_t)top * new->fb->pitches[0],
		.left = left,
		.pitch = new->fb->pitches[0],
		.format = monolcd_format_of(new->fb),
	};
	struct drm_rect clip, screen;

	/* One box around all clips bounds the work. The planner finds what has changed in it. */
	if (READ_ONCE(gfx->fbdev_shown))
		drm_rect_init(&clip, left, top, gfx->mode.hdisplay, gfx->mode.vdisplay);
	else if (!drm_atomic_helper_damage_merged(old, new, &clip))
		return;

	drm_rect_init(&screen, 0, 0, gfx->mode.hdisplay, gfx->mode.vdisplay);
	drm_rect_translate(&clip, -left, -top);
	if (!drm_rect_intersect(&clip, &screen))
		return;

	mutex_lock(&gfx->lock);
	WRITE_ONCE(gfx->fbdev_shown, false);
	monolcd_gfx_convert(gfx, &picture,
			    &(struct monolcd_rect){ clip.x1, clip.y1, clip.x2, clip.y2 });
	atomic_inc(&gfx->pending);
	mutex_unlock(&gfx->lock);
}

/* The plane has no pixels of its own: it shows the framebuffer, or else nothing. */
static void monolcd_plane_replace(struct monolcd_gfx *gfx, bool by_fbdev)
{
	mutex_lock(&gfx->lock);
	WRITE_ONCE(gfx->fbdev_shown, by_fbdev);
	memset(gfx->wanted.bits, 0, monolcd_frame_size(&gfx->wanted));
	monolcd_fbdev_collect(gfx, true);
	atomic_inc(&gfx->pending);
	mutex_unlock(&gfx->lock);
}

static void monolcd_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct monolcd_gfx *gfx = to_monolcd_gfx(plane->dev);

	if (!new->visible || new->fb == READ_ONCE(gfx->stand_in_fb)) {
		monolcd_plane_replace(gfx, new->visible);
		return;
	}

	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		return;

	monolcd_plane_convert(gfx, old, new);
	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

/* Convert all of what the plane shows, whether or not it is known to have changed. */
int monolcd_kms_convert_again(struct monolcd_gfx *gfx)
{
	struct drm_framebuffer *fb;
	int ret;

	ret = drm_modeset_lock_single_interruptible(&gfx->plane.mutex);
	if (ret)
		return ret;

	fb = gfx->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&gfx->plane.mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}

static const struct drm_plane_helper_funcs monolcd_plane_helpers = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = monolcd_plane_check,
	.atomic_update = monolcd_plane_update,
};

static const struct drm_plane_funcs monolcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static int monolcd_plane_init(struct monolcd_gfx *gfx)
{
	int ret;

	ret = drm_universal_plane_init(&gfx->drm, &gfx->plane, 0, &monolcd_plane_funcs,
				       monolcd_fourccs, ARRAY_SIZE(monolcd_fourccs), NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&gfx->plane, &monolcd_plane_helpers);
	drm_plane_enable_fb_damage_clips(&gfx->plane);

	return 0;
}

static enum drm_mode_status monolcd_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_monolcd_gfx(crtc->dev)->mode);
}

static void monolcd_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	struct monolcd_gfx *gfx = to_monolcd_gfx(crtc->dev);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &gfx->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &gfx->plane);

	WRITE_ONCE(gfx->front.active, crtc_state->active);
	monolcd_gfx_kick(gfx);

	monolcd_vblank_complete(crtc, crtc_state, new && old->fb != new->fb);
}

static void monolcd_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_on(crtc);
}

static void monolcd_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
}

static const struct drm_crtc_helper_funcs monolcd_crtc_helpers = {
	.mode_valid = monolcd_crtc_mode_valid,
	.atomic_flush = monolcd_crtc_flush,
	.atomic_enable = monolcd_crtc_enable,
	.atomic_disable = monolcd_crtc_disable,
};

static const struct drm_crtc_funcs monolcd_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = monolcd_vblank_enable,
	.disable_vblank = monolcd_vblank_disable,
};

static int monolcd_crtc_init(struct monolcd_gfx *gfx)
{
	drm_crtc_helper_add(&gfx->crtc, &monolcd_crtc_helpers);

	return drm_crtc_init_with_planes(&gfx->drm, &gfx->crtc, &gfx->plane, NULL,
					 &monolcd_crtc_funcs, NULL);
}

static int monolcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_monolcd_gfx(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs monolcd_connector_helpers = {
	.get_modes = monolcd_connector_get_modes,
};

static const struct drm_connector_funcs monolcd_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_encoder_funcs monolcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int monolcd_output_init(struct monolcd_gfx *gfx)
{
	int ret;

	ret = drm_encoder_init(&gfx->drm, &gfx->encoder, &monolcd_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	gfx->encoder.possible_crtcs = drm_crtc_mask(&gfx->crtc);

	ret = drm_connector_init(&gfx->drm, &gfx->connector, &monolcd_connector_funcs,
				 DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	drm_connector_helper_add(&gfx->connector, &monolcd_connector_helpers);

	return drm_connector_attach_encoder(&gfx->connector, &gfx->encoder);
}

/*
 * The usual tail waits for a vertical blank after every commit, which would slow
 * every writer down. This one waits only after a flip.
 */
static void monolcd_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs monolcd_config_helpers = {
	.atomic_commit_tail = monolcd_commit_tail,
};

static const struct drm_mode_config_funcs monolcd_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

int monolcd_kms_init(struct monolcd_gfx *gfx)
{
	struct drm_mode_config *config = &gfx->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&gfx->drm);
	if (ret)
		return ret;

	config->min_width = gfx->mode.hdisplay;
	config->min_height = gfx->mode.vdisplay;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &monolcd_config_funcs;
	config->helper_private = &monolcd_config_helpers;

	ret = monolcd_plane_init(gfx);
	if (ret)
		return ret;

	ret = monolcd_crtc_init(gfx);
	if (ret)
		return ret;

	ret = monolcd_output_init(gfx);
	if (ret)
		return ret;

	ret = monolcd_vblank_init(gfx);
	if (ret)
		return ret;

	/* This allocates the first states, and does not say if it could not. */
	drm_mode_config_reset(&gfx->drm);

	return gfx->plane.state && gfx->crtc.state && gfx->connector.state ? 0 : -ENOMEM;
}

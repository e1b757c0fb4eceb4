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

static void monolcd_plane_convert(struct monolcd_gfx *gfx, struct drm_plane_state *state,
				  struct drm_rect *clip)
{
	const u8 *pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;
	int left = state->src.x1 >> 16, top = state->src.y1 >> 16;
	unsigned int pitch = state->fb->pitches[0];
	struct monolcd_rect damage;
	struct drm_rect screen;

	drm_rect_init(&screen, 0, 0, gfx->mode.hdisplay, gfx->mode.vdisplay);
	drm_rect_translate(clip, -left, -top);
	if (!drm_rect_intersect(clip, &screen))
		return;

	damage = (struct monolcd_rect){ clip->x1, clip->y1, clip->x2, clip->y2 };
	monolcd_frame_convert(&gfx->wanted, gfx->rotation, pixels + (size_t)top * pitch + left * 4,
			      pitch, &damage);
}

static void monolcd_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct monolcd_gfx *gfx = to_monolcd_gfx(plane->dev);
	u64 start = ktime_get_ns();
	struct drm_rect clip;

	/* One box around all clips bounds the work. The planner finds what has changed in it. */
	if (new->visible && (!drm_atomic_helper_damage_merged(old, new, &clip) ||
			     drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE)))
		return;

	mutex_lock(&gfx->lock);
	if (new->visible)
		monolcd_plane_convert(gfx, new, &clip);
	else
		memset(gfx->wanted.bits, 0, monolcd_frame_size(&gfx->wanted));
	gfx->pending++;
	gfx->convert_ns += ktime_get_ns() - start;
	mutex_unlock(&gfx->lock);

	if (new->visible)
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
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
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	int ret;

	ret = drm_universal_plane_init(&gfx->drm, &gfx->plane, 0, &monolcd_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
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
	int idx;

	if (drm_dev_enter(crtc->dev, &idx)) {
		WRITE_ONCE(gfx->front.active, crtc_state->active);
		monolcd_panel_kick(gfx->panel);
		drm_dev_exit(idx);
	}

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

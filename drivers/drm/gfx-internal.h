/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the graphics front share. */
#ifndef MONOLCD_GFX_INTERNAL_H
#define MONOLCD_GFX_INTERNAL_H

#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include <monolcd/gfx.h>

/* The rate of the mode, which paces page flips. It has no bearing on the bus. */
#define MONOLCD_GFX_HZ	50

/**
 * struct monolcd_gfx - the graphics front, which lives as long as a file is open
 * @drm: the device
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @mode: its only mode, which is upright
 * @vblank_timer: ticks while vertical blanking events are wanted
 * @stock_damage_work: the fbdev emulation's own function for its damage
 * @panel: valid in the worker, in sysfs, and within drm_dev_enter()
 * @front: our place on the panel
 * @ops: the controller
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @invert: flip every dot; read and written once
 * @lock: guards @wanted, @pending and @convert_ns; never held across bus work
 * @wanted: the newest frame
 * @pending: commits since the worker last took @wanted
 * @convert_ns: the time that they took
 * @sending: the worker's copy of @wanted
 * @shown: the worker's shadow of the glass
 */
struct monolcd_gfx {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct hrtimer vblank_timer;
	work_func_t stock_damage_work;

	struct monolcd_panel *panel;
	struct monolcd_front front;
	const struct monolcd_gfx_ops *ops;
	u32 rotation;
	bool invert;

	struct mutex lock; /* see above */
	struct monolcd_frame wanted;
	unsigned int pending;
	u64 convert_ns;

	struct monolcd_frame sending;
	struct monolcd_frame shown;
};

static inline struct monolcd_gfx *to_monolcd_gfx(struct drm_device *drm)
{
	return container_of(drm, struct monolcd_gfx, drm);
}

int monolcd_kms_init(struct monolcd_gfx *gfx);
int monolcd_fbdev_init(struct monolcd_gfx *gfx);

int monolcd_vblank_init(struct monolcd_gfx *gfx);
int monolcd_vblank_enable(struct drm_crtc *crtc);
void monolcd_vblank_disable(struct drm_crtc *crtc);
void monolcd_vblank_complete(struct drm_crtc *crtc, struct drm_crtc_state *state, bool flipped);

#endif

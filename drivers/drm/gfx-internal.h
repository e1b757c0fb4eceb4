/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the graphics front share. */
#ifndef MONOLCD_GFX_INTERNAL_H
#define MONOLCD_GFX_INTERNAL_H

#include <linux/hrtimer.h>

#include <drm/drm_client.h>
#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include <monolcd/gfx.h>

#include "frame-convert.h"

struct monolcd_fbdev;

/* The rate of the mode, which paces page flips. It has no bearing on the bus. */
#define MONOLCD_GFX_HZ	50

/**
 * struct monolcd_gfx - the graphics front, which lives as long as a file is open
 * @drm: the DRM device
 * @plane: the device's only plane
 * @crtc: the device's only CRTC
 * @encoder: the device's only encoder
 * @connector: the device's only connector
 * @mode: the device's only mode, which is upright
 * @vblank_timer: ticks while vertical blanking events are wanted
 * @client: sets the mode on behalf of the framebuffer; valid within drm_dev_enter()
 * @stand_in: the buffer that @client puts on @plane; its pixels are never read
 * @stand_in_fb: the DRM framebuffer of @stand_in, or NULL; read and written once
 * @panel: the panel; valid in the worker, in sysfs, and within monolcd_front_enter()
 * @front: our place on the panel
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @invert: flip every dot; read and written once
 * @dither: show greys as patterns of dots; read and written once
 * @pending: the number of commits and writes since the worker last took @wanted
 * @lock: guards the members from @fbdev to @convert_ns; never held across bus work
 * @fbdev: the framebuffer, or NULL while there is none
 * @fbdev_shown: @stand_in is on the plane; also read once without @lock
 * @wanted: the newest frame, less the framebuffer's damage that has not been collected
 * @convert_ns: the time spent on converting pixels since the worker last took @wanted
 */
struct monolcd_gfx {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct hrtimer vblank_timer;
	struct drm_client_dev client;
	struct drm_client_buffer *stand_in;
	struct drm_framebuffer *stand_in_fb;

	struct monolcd_panel *panel;
	struct monolcd_front front;
	u32 rotation;
	bool invert;
	bool dither;
	atomic_t pending;

	struct mutex lock; /* guards the next four */
	struct monolcd_fbdev *fbdev;
	bool fbdev_shown;
	struct monolcd_frame wanted;
	u64 convert_ns;
};

static inline struct monolcd_gfx *to_monolcd_gfx(struct drm_device *drm)
{
	return container_of(drm, struct monolcd_gfx, drm);
}

void monolcd_gfx_kick(struct monolcd_gfx *gfx);
void monolcd_gfx_convert(struct monolcd_gfx *gfx, const struct monolcd_picture *picture,
			 const struct monolcd_rect *damage);
extern const struct attribute_group monolcd_gfx_group;

int monolcd_kms_init(struct monolcd_gfx *gfx);
int monolcd_kms_convert_again(struct monolcd_gfx *gfx);

#if IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)
int devm_monolcd_fbdev_add(struct monolcd_gfx *gfx);
void monolcd_fbdev_collect(struct monolcd_gfx *gfx, bool all);
#else
static inline int devm_monolcd_fbdev_add(struct monolcd_gfx *gfx)
{
	return 0;
}

static inline void monolcd_fbdev_collect(struct monolcd_gfx *gfx, bool all)
{
}
#endif

int monolcd_vblank_init(struct monolcd_gfx *gfx);
int monolcd_vblank_enable(struct drm_crtc *crtc);
void monolcd_vblank_disable(struct drm_crtc *crtc);
void monolcd_vblank_complete(struct drm_crtc *crtc, struct drm_crtc_state *state, bool flipped);

#endif

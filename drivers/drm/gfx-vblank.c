// SPDX-License-Identifier: GPL-2.0-only
/*
 * A vertical blank from a timer. These panels have none, and without one a
 * program that flips pages would run flat out. It does not follow the bus, so a
 * slow panel holds nobody up.
 */

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include <monolcd/compat.h>

#include "gfx-internal.h"

#define MONOLCD_VBLANK_PERIOD	ns_to_ktime(NSEC_PER_SEC / MONOLCD_GFX_HZ)

static enum hrtimer_restart monolcd_vblank_tick(struct hrtimer *timer)
{
	struct monolcd_gfx *gfx = container_of(timer, struct monolcd_gfx, vblank_timer);

	if (drm_crtc_handle_vblank(&gfx->crtc))
		hrtimer_start(timer, MONOLCD_VBLANK_PERIOD, HRTIMER_MODE_REL);

	return HRTIMER_NORESTART;
}

int monolcd_vblank_enable(struct drm_crtc *crtc)
{
	hrtimer_start(&to_monolcd_gfx(crtc->dev)->vblank_timer, MONOLCD_VBLANK_PERIOD,
		      HRTIMER_MODE_REL);

	return 0;
}

void monolcd_vblank_disable(struct drm_crtc *crtc)
{
	/* The caller holds a lock that a tick takes. A late tick stops by itself. */
	hrtimer_try_to_cancel(&to_monolcd_gfx(crtc->dev)->vblank_timer);
}

/* Report a commit as done: a flip at the next tick, plain damage at once. */
void monolcd_vblank_complete(struct drm_crtc *crtc, struct drm_crtc_state *state, bool flipped)
{
	struct drm_pending_vblank_event *event = state->event;
	bool paced;

	if (!event)
		return;

	state->event = NULL;
	paced = flipped || event->base.file_priv || event->base.fence;

	spin_lock_irq(&crtc->dev->event_lock);
	if (paced && state->active && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void monolcd_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int monolcd_vblank_init(struct monolcd_gfx *gfx)
{
	int ret;

	hrtimer_setup(&gfx->vblank_timer, monolcd_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	ret = drm_vblank_init(&gfx->drm, 1);
	if (ret)
		return ret;

	return drmm_add_action_or_reset(&gfx->drm, monolcd_vblank_release, &gfx->vblank_timer);
}

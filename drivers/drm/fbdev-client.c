// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer takes turns with DRM programs as a DRM client. It puts a substitute on the
 * plane, and the plane shows the framebuffer's pixels for as long as that is there. So it
 * gives way to a program that sets a mode, and comes back when the last one has left.
 */

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>

#include <monolcd/compat.h>

#include "fbdev.h"

/* Take the plane. Without @force, a DRM master keeps it and the result is -EBUSY. */
int monolcd_client_show(struct monolcd_gfx *gfx, bool force)
{
	int idx, ret;

	if (!drm_dev_enter(&gfx->drm, &idx))
		return -ENODEV;

	if (force)
		ret = drm_client_modeset_commit_locked(&gfx->client);
	else
		ret = drm_client_modeset_commit(&gfx->client);
	drm_dev_exit(idx);

	return ret;
}

/* Switch the panel off or on. The result is -EBUSY if a DRM master has it. */
int monolcd_client_blank(struct monolcd_gfx *gfx, bool blank)
{
	int idx, ret;

	if (!drm_dev_enter(&gfx->drm, &idx))
		return -ENODEV;

	ret = drm_client_modeset_dpms(&gfx->client, blank ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON);
	drm_dev_exit(idx);

	return ret;
}

static int monolcd_client_restore(struct drm_client_dev *client, bool force)
{
	return monolcd_client_show(to_monolcd_gfx(client->dev), force);
}

static int monolcd_client_restore_gently(struct drm_client_dev *client)
{
	return monolcd_client_restore(client, false);
}

static void monolcd_client_unregister(struct drm_client_dev *client)
{
	struct monolcd_gfx *gfx = to_monolcd_gfx(client->dev);

	WRITE_ONCE(gfx->stand_in_fb, NULL);
	drm_client_buffer_delete(gfx->stand_in);
	drm_client_release(client);
}

static const struct drm_client_funcs monolcd_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = monolcd_client_unregister,
	.restore = MONOLCD_CLIENT_RESTORE(monolcd_client_restore, monolcd_client_restore_gently),
};

/*
 * There is one CRTC, one connector and one mode, so there is nothing for
 * drm_client_modeset_probe() to choose. It also leaks the connector if memory runs out.
 */
static int monolcd_client_prepare(struct monolcd_gfx *gfx)
{
	struct drm_mode_set *modeset = gfx->client.modesets;
	u32 width = gfx->mode.hdisplay, height = gfx->mode.vdisplay;

	/* This fills in the connector's status and modes, for those who only read sysfs. */
	mutex_lock(&gfx->drm.mode_config.mutex);
	gfx->connector.funcs->fill_modes(&gfx->connector, width, height);
	mutex_unlock(&gfx->drm.mode_config.mutex);

	/* Releasing the client frees the mode and puts the connector. */
	modeset->mode = drm_mode_duplicate(&gfx->drm, &gfx->mode);
	if (!modeset->mode)
		return -ENOMEM;

	drm_mode_set_name(modeset->mode);
	drm_connector_get(&gfx->connector);
	modeset->connectors[modeset->num_connectors++] = &gfx->connector;

	gfx->stand_in = drm_client_buffer_create_dumb(&gfx->client, width, height,
						      DRM_FORMAT_XRGB8888);
	if (IS_ERR(gfx->stand_in))
		return PTR_ERR(gfx->stand_in);

	modeset->fb = gfx->stand_in->fb;
	WRITE_ONCE(gfx->stand_in_fb, modeset->fb);

	return 0;
}

/* The DRM core removes the client when the device is unregistered. */
int monolcd_client_add(struct monolcd_gfx *gfx)
{
	int ret;

	ret = drm_client_init(&gfx->drm, &gfx->client, "fbdev", &monolcd_client_funcs);
	if (ret)
		return ret;

	ret = monolcd_client_prepare(gfx);
	if (ret) {
		drm_client_release(&gfx->client);
		return ret;
	}

	drm_client_register(&gfx->client);

	return 0;
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* The graphics front: a DRM device, and through it a framebuffer and a console. */
#ifndef MONOLCD_GFX_H
#define MONOLCD_GFX_H

#include <monolcd/frame.h>
#include <monolcd/panel.h>

/**
 * struct monolcd_gfx_ops - how a controller shows frames; called by the worker
 * @plan: work out how to get from @shown to @want, which differs, with no I/O;
 *	@shown is NULL unless @reason is %MONOLCD_CHANGE
 * @send: send what @plan has prepared; return 0, or an error that starts the recovery
 */
struct monolcd_gfx_ops {
	void (*plan)(struct monolcd_panel *panel, const struct monolcd_frame *want,
		     const struct monolcd_frame *shown, enum monolcd_reason reason);
	int (*send)(struct monolcd_panel *panel);
};

int devm_monolcd_gfx_register(struct monolcd_panel *panel, unsigned int width,
			      unsigned int height, const struct monolcd_gfx_ops *ops);

#endif

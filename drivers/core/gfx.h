/* SPDX-License-Identifier: GPL-2.0-only */
/* The graphics front: a DRM device, and through it a framebuffer and a console. */
#ifndef MONOLCD_GFX_H
#define MONOLCD_GFX_H

#include "frame.h"
#include "panel.h"

/**
 * typedef monolcd_draw_fn - make the glass show a frame; called by the worker
 * @panel: the panel
 * @want: the frame
 * @shown: what the glass shows now, which differs; NULL if that is not known
 *
 * Return: 0, or an error that starts the recovery.
 */
typedef int (*monolcd_draw_fn)(struct monolcd_panel *panel, const struct monolcd_frame *want,
			       const struct monolcd_frame *shown);

int devm_monolcd_gfx_register(struct monolcd_panel *panel, unsigned int width,
			      unsigned int height, monolcd_draw_fn draw);

#endif

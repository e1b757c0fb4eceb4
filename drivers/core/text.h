/* SPDX-License-Identifier: GPL-2.0-only */
/* The text front: /dev/lcdN, /dev/ttyLCDN and a kernel console. It does not need DRM. */
#ifndef MONOLCD_TEXT_H
#define MONOLCD_TEXT_H

#include "panel.h"
#include "text-view.h"

/**
 * typedef monolcd_print_fn - make the glass show a view; called by the worker
 * @panel: the panel
 * @want: the view
 * @shown: what the glass shows now, which differs; NULL if that is not known
 *
 * Return: 0, or an error that starts the recovery.
 */
typedef int (*monolcd_print_fn)(struct monolcd_panel *panel, const struct monolcd_view *want,
				const struct monolcd_view *shown);

int devm_monolcd_text_register(struct monolcd_panel *panel, const struct monolcd_layout *layout,
			       monolcd_print_fn print);

#endif

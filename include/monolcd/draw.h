/* SPDX-License-Identifier: GPL-2.0-only */
/* The drawing front: /dev/lcddrawN, which takes a controller's own instructions. */
#ifndef MONOLCD_DRAW_H
#define MONOLCD_DRAW_H

#include <monolcd/draw-syntax.h>
#include <monolcd/panel.h>

/**
 * struct monolcd_draw_ops - a controller's instructions
 * @measure: checks one instruction and returns its length
 * @await: called by the worker to wait until the last instruction is done; needed only
 *	if @send returns before that
 * @send: called by the worker with one whole, valid instruction
 * @finish: called by the worker when the queue is empty; may be NULL
 */
struct monolcd_draw_ops {
	monolcd_measure_fn measure;
	int (*await)(struct monolcd_panel *panel);
	int (*send)(struct monolcd_panel *panel, const u8 *bytes, size_t len);
	void (*finish)(struct monolcd_panel *panel);
};

int devm_monolcd_draw_register(struct monolcd_panel *panel, const struct monolcd_draw_ops *ops);

#endif

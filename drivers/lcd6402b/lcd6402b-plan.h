/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From frames and views to graphic instructions. Plain C.
 *
 * The sheet does not say whether white ink or paper erases a dot, and dots cannot be
 * read back. So every change is made with black ink in XOR mode, or by clearing the
 * screen, which work under either reading. Only a refresh paints, and if white does
 * not erase, that does no harm.
 */
#ifndef LCD6402B_PLAN_H
#define LCD6402B_PLAN_H

#include <monolcd/frame.h>
#include <monolcd/cmdlist.h>
#include <monolcd/shapes.h>
#include <monolcd/text-view.h>

#include "lcd6402b-syntax.h"

#define LCD6402B_STRIDE		(LCD6402B_WIDTH / 8)
#define LCD6402B_FRAME_SIZE	(LCD6402B_STRIDE * LCD6402B_HEIGHT)

#define LCD6402B_MODE_FLIP	(LCD6402B_MODE_INK_XOR | LCD6402B_MODE_NO_PAPER)
#define LCD6402B_MODE_PAINT	0

/**
 * struct lcd6402b_plan - the picture planner's state
 * @costs: the time that each kind of instruction takes, in microseconds
 * @shown: what the glass shows
 * @shapes: working memory and result of monolcd_shapes_plan()
 */
struct lcd6402b_plan {
	struct monolcd_costs costs;
	u8 shown[LCD6402B_FRAME_SIZE];
	struct monolcd_shapes shapes;
};

void lcd6402b_plan_init(struct lcd6402b_plan *plan, bool streams);

/* Each of these adds to a command list, and leaves the panel with black ink in XOR mode. */
void lcd6402b_plan_settings(struct monolcd_cmdlist *cmds);
void lcd6402b_plan_clear(struct monolcd_cmdlist *cmds);
void lcd6402b_plan_frame(struct monolcd_cmdlist *cmds, struct lcd6402b_plan *plan,
			 const struct monolcd_frame *want);
void lcd6402b_plan_repaint(struct monolcd_cmdlist *cmds, const struct lcd6402b_plan *plan);

bool lcd6402b_fit_font(struct monolcd_font *font);
void lcd6402b_plan_cell(struct monolcd_cmdlist *cmds, const struct monolcd_view *want,
			const struct monolcd_view *shown, unsigned int index, bool repaint);
void lcd6402b_plan_margins(struct monolcd_cmdlist *cmds, const struct monolcd_view *view);

#endif

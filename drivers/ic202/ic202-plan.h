/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From frames and views to IC202 commands. Plain C.
 *
 * The sheet does not say what an upload does below a last band that is not whole, or
 * whether the graphics mode applies to it. So uploads are whole bands, in "replace" mode.
 */
#ifndef IC202_PLAN_H
#define IC202_PLAN_H

#include <monolcd/frame.h>
#include <monolcd/script.h>
#include <monolcd/shapes.h>
#include <monolcd/text-view.h>

#include "ic202-syntax.h"

#define IC202_STRIDE		(IC202_WIDTH / 8)
#define IC202_FRAME_SIZE	(IC202_STRIDE * IC202_HEIGHT)

/**
 * struct ic202_plan - the planners' state
 * @limit: length in bytes of the longest command that the line should carry in one piece
 * @plain: change pictures only by uploads
 * @mode: the unit's graphics mode, or 0 if that is not known
 * @text_mode: the controller's text mode, or 0 if that is not known
 * @shares_glyphs: a program has defined characters too, so text may use only the first
 * @defined: mask of the valid entries of @glyphs
 * @glyphs: the rows of the controller's first user-defined characters
 * @shown: the picture on the glass
 * @shapes: working memory and result of monolcd_shapes_plan()
 */
struct ic202_plan {
	unsigned int limit;
	bool plain;
	u8 mode;
	u8 text_mode;
	bool shares_glyphs;
	u8 defined;
	u8 glyphs[MONOLCD_GLYPHS][MONOLCD_GLYPH_ROWS];
	u8 shown[IC202_FRAME_SIZE];
	struct monolcd_shapes shapes;
};

void ic202_plan_frame(struct monolcd_script *script, struct ic202_plan *plan,
		      const struct monolcd_frame *want, bool redraw);

bool ic202_fit_font(struct monolcd_font *font);
void ic202_plan_font(struct monolcd_script *script, struct ic202_plan *plan,
		     const struct monolcd_view *want);
void ic202_plan_row(struct monolcd_script *script, struct ic202_plan *plan,
		    const struct monolcd_view *want, const struct monolcd_view *shown, int row);

#endif

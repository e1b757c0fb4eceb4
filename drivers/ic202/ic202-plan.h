/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From frames and views to IC202 commands. Plain C.
 *
 * The sheet does not say what an upload does below a last band that is not whole, or
 * whether the graphics mode applies to it. So uploads are whole bands, in "replace" mode.
 */
#ifndef IC202_PLAN_H
#define IC202_PLAN_H

#include <monolcd/cmdlist.h>
#include <monolcd/frame.h>
#include <monolcd/shapes.h>
#include <monolcd/text-view.h>

#include "ic202-syntax.h"

#define IC202_STRIDE		(IC202_WIDTH / 8)
#define IC202_BANDS		(IC202_HEIGHT / 8)
#define IC202_FRAME_SIZE	(IC202_STRIDE * IC202_HEIGHT)

/**
 * struct ic202_plan - the planners' state
 * @limit: length in bytes of the longest command that the line should carry in one piece
 * @byte_us: a byte's time on the line
 * @access_us: the time that the unit is allowed for one access to its display
 * @plain: change pictures only by uploads
 * @in_strips: cut large rectangles up, so that no command keeps the unit busy for long
 * @mode: the unit's graphics mode, or 0 if that is not known
 * @text_mode: the controller's text mode, or 0 if that is not known
 * @shares_glyphs: a program has defined characters too, so text may use only the first
 * @defined: mask of the valid entries of @glyphs
 * @glyphs: the rows of the controller's first user-defined characters
 * @shown: the picture on the glass
 * @age: for each byte of each band, how many frames ago it was last written, up to 255; in text,
 *	0 if it has been written since the last check
 * @shapes: working memory and result of monolcd_shapes_plan()
 */
struct ic202_plan {
	unsigned int limit;
	u32 byte_us;
	u32 access_us;
	bool plain;
	bool in_strips;
	u8 mode;
	u8 text_mode;
	bool shares_glyphs;
	u8 defined;
	u8 glyphs[MONOLCD_GLYPHS][MONOLCD_GLYPH_ROWS];
	u8 shown[IC202_FRAME_SIZE];
	u8 age[IC202_BANDS][IC202_WIDTH];
	struct monolcd_shapes shapes;
};

void ic202_plan_frame(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
		      const struct monolcd_frame *want, bool redraw);
void ic202_note_written(struct ic202_plan *plan, struct monolcd_shape box);
unsigned int ic202_plan_oldest(struct ic202_plan *plan);

bool ic202_fit_font(struct monolcd_font *font);
void ic202_plan_font(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
		     const struct monolcd_view *want);
void ic202_plan_row(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
		    const struct monolcd_view *want, const struct monolcd_view *shown, int row);

#endif

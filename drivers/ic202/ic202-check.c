// SPDX-License-Identifier: GPL-2.0-only
/* Reading an IC202's glass back, and setting again what cannot be read. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <monolcd/text.h>

#include "ic202-display.h"

#define IC202_SAMPLE_BYTES	4

/* Read eight rows, as a byte for each column. */
static int ic202_copy(struct ic202_display *display, u8 x, u8 y, u8 width, u8 *slices)
{
	const u8 request[] = { IC202_HARDCOPY, x, y, x + width - 1, y + 7 };
	struct ic202_unit *unit = display->unit;
	int ret;

	ret = ic202_begin(display, sizeof(request) + width, 0);
	if (ret)
		return ret;

	return ic202_end_turn(unit, ic202_request(unit, request, sizeof(request), slices));
}

/* Compare @width bytes of one band, from the byte @first on. */
static int ic202_compare(struct ic202_display *display, unsigned int first, unsigned int width)
{
	struct monolcd_frame shown = {
		IC202_WIDTH, IC202_HEIGHT, IC202_STRIDE, display->plan.shown
	};
	u8 x = first % IC202_WIDTH, y = first / IC202_WIDTH * 8;
	u8 slices[IC202_CHUNK];
	unsigned int i;
	int ret;

	ret = ic202_copy(display, x, y, width, slices);
	if (ret)
		return ret;

	for (i = 0; i < width; i++)
		if (slices[i] != monolcd_frame_slice(&shown, x + i, y))
			return MONOLCD_DAMAGED;

	return MONOLCD_INTACT;
}

static int ic202_check_sample(struct ic202_display *display)
{
	unsigned int first = ic202_plan_oldest(&display->plan);

	return ic202_compare(display, first - first % IC202_SAMPLE_BYTES, IC202_SAMPLE_BYTES);
}

/* Read the glass between frames: a piece at a time, or as much as the last frame took. */
static int ic202_check_whole(struct ic202_display *display)
{
	unsigned int pieces = 1, width;
	int ret;

	if (display->unread)
		pieces += display->sent / display->piece;
	else
		display->unread = IC202_FRAME_SIZE;
	display->sent = 0;

	while (pieces-- && display->unread) {
		width = min((display->unread - 1) % IC202_WIDTH + 1, display->piece);
		display->unread -= width;
		ret = ic202_compare(display, display->unread, width);
		if (ret != MONOLCD_INTACT)
			return ret;
	}

	return display->unread ? -EAGAIN : MONOLCD_INTACT;
}

/* The first letter or digit that has not been printed since the last check, or -1. */
static int ic202_find_old_letter(const struct ic202_plan *plan, const struct monolcd_view *view)
{
	int i;

	for (i = 0; i < view->columns * view->rows; i++) {
		unsigned int x = i % view->columns * view->font.width;
		unsigned int y = i / view->columns * view->font.height;
		u8 code = view->cells[i];

		if (isascii(code) && isalnum(code) && plan->age[y / 8][x])
			return i;
	}

	return -1;
}

/* The fonts' dots are not known, but a letter has some in its middle rows until a reset. */
static int ic202_look_for_ink(struct ic202_display *display, const struct monolcd_view *view,
			      int cell)
{
	u8 width = view->font.width, height = min_t(u8, view->font.height, 8);
	u8 top = cell / view->columns * view->font.height + (view->font.height - height) / 2;
	u8 y = min_t(u8, top, IC202_HEIGHT - 8), rows = GENMASK(height - 1, 0) << (top - y);
	u8 slices[IC202_CHUNK];
	int i, ret;

	ret = ic202_copy(display, cell % view->columns * width, y, width, slices);
	if (ret)
		return ret;

	for (i = 0; i < width; i++)
		if (slices[i] & rows)
			return MONOLCD_INTACT;

	return MONOLCD_DAMAGED;
}

/* All of the text is cheaper to print again than to read. */
static int ic202_check_text(struct ic202_display *display, bool whole)
{
	const struct monolcd_view *view = monolcd_text_shown(&display->panel);
	int cell = whole ? -1 : ic202_find_old_letter(&display->plan, view);
	int ret;

	if (cell < 0)
		ret = ic202_show_text(&display->panel, view, NULL, MONOLCD_REPAINT);
	else
		ret = ic202_look_for_ink(display, view, cell);
	memset(display->plan.age, 1, sizeof(display->plan.age));

	return ret;
}

/* With the turn held: set again what a hard copy does not show. */
static int ic202_restate(struct ic202_display *display)
{
	int ret;

	ret = ic202_switch_on(display);
	if (ret)
		return ret;

	if (display->panel.content == MONOLCD_CONTENT_PICTURE && display->plan.mode) {
		ret = ic202_send(display->unit, IC202_MODE, display->plan.mode);
		if (ret)
			return ret;
	}

	ret = ic202_set_pins(display->unit);
	if (ret)
		return ret;

	return ic202_finish(display->unit);
}

int ic202_check(struct monolcd_panel *panel, bool whole)
{
	struct ic202_display *display = to_ic202_display(panel);
	int ret = MONOLCD_INTACT;

	if (display->panel.content == MONOLCD_CONTENT_TEXT)
		ret = ic202_check_text(display, whole);
	else if (display->panel.content == MONOLCD_CONTENT_PICTURE)
		ret = whole ? ic202_check_whole(display) : ic202_check_sample(display);
	if (ret != MONOLCD_INTACT)
		return ret;

	ret = ic202_begin(display, IC202_SHORT_TURN, 0);
	if (ret)
		return ret;

	return ic202_end_turn(display->unit, ic202_restate(display));
}

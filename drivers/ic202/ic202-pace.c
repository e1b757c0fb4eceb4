// SPDX-License-Identifier: GPL-2.0-only
/*
 * How much work a command may be for the unit, for lines on which it cannot say.
 * The sheet gives no times, so this counts accesses to the display's RAM, generously.
 */

#include <linux/math.h>

#include "ic202-pace.h"
#include "ic202-syntax.h"

#define IC202_SCREEN	(IC202_WIDTH * IC202_HEIGHT / 8 * IC202_UPDATE)

static unsigned int ic202_span(u8 from, u8 to)
{
	return abs(to - from) + 1;
}

static unsigned int ic202_area(const u8 *corners)
{
	return ic202_span(corners[0], corners[2]) * (ic202_span(corners[1], corners[3]) / 8 + 2) *
	       IC202_UPDATE;
}

static unsigned int ic202_outline(const u8 *corners)
{
	return 2 * (ic202_span(corners[0], corners[2]) + ic202_span(corners[1], corners[3])) *
	       IC202_UPDATE;
}

static unsigned int ic202_final_effort(const u8 *command)
{
	switch (command[0]) {
	case IC202_WHOLE:
	case IC202_BAR:
		return IC202_SCREEN;
	case IC202_INVERT:
	case IC202_ERASE:
	case IC202_FILL:
	case IC202_PATTERN:
		return ic202_area(command + 1);
	case IC202_BOX:
	case IC202_ROUND_BOX:
		return ic202_area(command + 1) + ic202_outline(command + 1);
	case IC202_LINE:
	case IC202_FRAME:
	case IC202_ROUND_FRAME:
		return ic202_outline(command + 1);
	case IC202_LINE_TO:
		return IC202_WIDTH * IC202_UPDATE;
	default:
		return IC202_UPDATE;
	}
}

/**
 * ic202_effort() - the work that one byte of a command sets off
 * @command: the command
 * @len: its length
 * @index: the byte
 * @cell_dots: the area of a character in the present font
 *
 * Return: a number of accesses.
 */
unsigned int ic202_effort(const u8 *command, size_t len, size_t index, unsigned int cell_dots)
{
	/* A character may lie across one band more than it is high. */
	if ((command[0] == IC202_STRING || command[0] == IC202_CHARACTER) && index >= 3)
		return 1 + cell_dots / 8 * 3 * IC202_UPDATE;
	/* An upload may touch one band more than it is high, unless it starts on a band. */
	if (command[0] == IC202_UPLOAD && index >= IC202_UPLOAD_HEADER)
		return command[2] % 8 || command[4] % 8 ? 1 + 2 * IC202_UPDATE : 2;

	/* Padding may be going into the worst kind of upload. */
	if (!command[0])
		return 1 + 2 * IC202_UPDATE;

	return 1 + (index == len - 1 ? ic202_final_effort(command) : 0);
}

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A name for each row of dots, so that a glyph can be drawn in the source: O is a dot, and _ is
 * a gap. The names count up in binary, so the rightmost dot is bit 0. Plain C.
 */
#ifndef MONOLCD_TEXT_ROWS_H
#define MONOLCD_TEXT_ROWS_H

/* Five dots wide. */
enum {
	_____, ____O, ___O_, ___OO, __O__, __O_O, __OO_, __OOO,
	_O___, _O__O, _O_O_, _O_OO, _OO__, _OO_O, _OOO_, _OOOO,
	O____, O___O, O__O_, O__OO, O_O__, O_O_O, O_OO_, O_OOO,
	OO___, OO__O, OO_O_, OO_OO, OOO__, OOO_O, OOOO_, OOOOO,
};

/* Three dots wide. */
enum {
	___, __O, _O_, _OO, O__, O_O, OO_, OOO,
};

#endif

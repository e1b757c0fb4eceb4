// SPDX-License-Identifier: GPL-2.0-only
/*
 * The printable characters of ASCII in two sizes, for text that is drawn as dots. They stand
 * side by side in strips, starting with the space.
 */

#include "text-faces.h"
#include "text-rows.h"

#define STRIP		8
#define SMALL_STRIP	12

/* 5x7, and a row for descenders. */
static const u8 face[][MONOLCD_FACE_HEIGHT][STRIP] = {
	{
		/*space    !      "      #      $      %      &      '   */
		{ _____, __O__, _O_O_, _O_O_, __O__, OO__O, _O___, __O__ },
		{ _____, __O__, _O_O_, _O_O_, _OOOO, OO__O, O_O__, __O__ },
		{ _____, __O__, _O_O_, OOOOO, O_O__, ___O_, O_O__, __O__ },
		{ _____, __O__, _____, _O_O_, _OOO_, __O__, _O___, _____ },
		{ _____, __O__, _____, OOOOO, __O_O, _O___, O_O_O, _____ },
		{ _____, _____, _____, _O_O_, OOOO_, O__OO, O__O_, _____ },
		{ _____, __O__, _____, _O_O_, __O__, O__OO, _OO_O, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, _____ },
	},
	{
		/*  (      )      *      +      ,      -      .      /   */
		{ ___O_, _O___, _____, _____, _____, _____, _____, ____O },
		{ __O__, __O__, _O_O_, __O__, _____, _____, _____, ___O_ },
		{ _O___, ___O_, __O__, __O__, _____, _____, _____, ___O_ },
		{ _O___, ___O_, OOOOO, OOOOO, _____, OOOOO, _____, __O__ },
		{ _O___, ___O_, __O__, __O__, _____, _____, _____, _O___ },
		{ __O__, __O__, _O_O_, __O__, _OO__, _____, _OO__, _O___ },
		{ ___O_, _O___, _____, _____, __O__, _____, _OO__, O____ },
		{ _____, _____, _____, _____, _O___, _____, _____, _____ },
	},
	{
		/*  0      1      2      3      4      5      6      7   */
		{ _OOO_, __O__, _OOO_, _OOO_, ___O_, OOOOO, _OOO_, OOOOO },
		{ O___O, _OO__, O___O, O___O, __OO_, O____, O____, ____O },
		{ O__OO, O_O__, ____O, ____O, _O_O_, OOOO_, O____, ___O_ },
		{ O_O_O, __O__, __OO_, __OO_, O__O_, ____O, OOOO_, ___O_ },
		{ OO__O, __O__, _O___, ____O, OOOOO, ____O, O___O, __O__ },
		{ O___O, __O__, O____, O___O, ___O_, O___O, O___O, __O__ },
		{ _OOO_, OOOOO, OOOOO, _OOO_, ___O_, _OOO_, _OOO_, __O__ },
		{ _____, _____, _____, _____, _____, _____, _____, _____ },
	},
	{
		/*  8      9      :      ;      <      =      >      ?   */
		{ _OOO_, _OOO_, _____, _____, _____, _____, _____, _OOO_ },
		{ O___O, O___O, _____, _____, ___OO, _____, OO___, O___O },
		{ O___O, O___O, _OO__, _OO__, _OO__, OOOOO, __OO_, ____O },
		{ _OOO_, _OOOO, _OO__, _OO__, O____, _____, ____O, __OO_ },
		{ O___O, ____O, _____, _____, _OO__, OOOOO, __OO_, __O__ },
		{ O___O, ____O, _OO__, _OO__, ___OO, _____, OO___, _____ },
		{ _OOO_, _OOO_, _OO__, __O__, _____, _____, _____, __O__ },
		{ _____, _____, _____, _O___, _____, _____, _____, _____ },
	},
	{
		/*  @      A      B      C      D      E      F      G   */
		{ _OOO_, _OOO_, OOOO_, _OOO_, OOOO_, OOOOO, OOOOO, _OOO_ },
		{ O___O, O___O, O___O, O___O, O___O, O____, O____, O___O },
		{ O_OOO, O___O, O___O, O____, O___O, O____, O____, O____ },
		{ O_O_O, OOOOO, OOOO_, O____, O___O, OOOO_, OOOO_, O__OO },
		{ O_OOO, O___O, O___O, O____, O___O, O____, O____, O___O },
		{ O____, O___O, O___O, O___O, O___O, O____, O____, O___O },
		{ _OOOO, O___O, OOOO_, _OOO_, OOOO_, OOOOO, O____, _OOOO },
		{ _____, _____, _____, _____, _____, _____, _____, _____ },
	},
	{
		/*  H      I      J      K      L      M      N      O   */
		{ O___O, _OOO_, ___OO, O___O, O____, O___O, O___O, _OOO_ },
		{ O___O, __O__, ____O, O__O_, O____, OO_OO, OO__O, O___O },
		{ O___O, __O__, ____O, O_O__, O____, O_O_O, OO__O, O___O },
		{ OOOOO, __O__, ____O, OO___, O____, O_O_O, O_O_O, O___O },
		{ O___O, __O__, O___O, O_O__, O____, O___O, O__OO, O___O },
		{ O___O, __O__, O___O, O__O_, O____, O___O, O__OO, O___O },
		{ O___O, _OOO_, _OOO_, O___O, OOOOO, O___O, O___O, _OOO_ },
		{ _____, _____, _____, _____, _____, _____, _____, _____ },
	},
	{
		/*  P      Q      R      S      T      U      V      W   */
		{ OOOO_, _OOO_, OOOO_, _OOO_, OOOOO, O___O, O___O, O___O },
		{ O___O, O___O, O___O, O___O, __O__, O___O, O___O, O___O },
		{ O___O, O___O, O___O, O____, __O__, O___O, O___O, O___O },
		{ OOOO_, O___O, OOOO_, _OOO_, __O__, O___O, _O_O_, O_O_O },
		{ O____, O___O, O__O_, ____O, __O__, O___O, _O_O_, O_O_O },
		{ O____, O_O_O, O___O, O___O, __O__, O___O, __O__, OO_OO },
		{ O____, _OOO_, O___O, _OOO_, __O__, _OOO_, __O__, O___O },
		{ _____, ____O, _____, _____, _____, _____, _____, _____ },
	},
	{
		/*  X      Y      Z      [      \      ]      ^      _   */
		{ O___O, O___O, OOOOO, _OOO_, O____, _OOO_, __O__, _____ },
		{ O___O, O___O, ____O, _O___, _O___, ___O_, _O_O_, _____ },
		{ _O_O_, _O_O_, ___O_, _O___, _O___, ___O_, O___O, _____ },
		{ __O__, __O__, __O__, _O___, __O__, ___O_, _____, _____ },
		{ _O_O_, __O__, _O___, _O___, ___O_, ___O_, _____, _____ },
		{ O___O, __O__, O____, _O___, ___O_, ___O_, _____, _____ },
		{ O___O, __O__, OOOOO, _OOO_, ____O, _OOO_, _____, _____ },
		{ _____, _____, _____, _____, _____, _____, _____, OOOOO },
	},
	{
		/*  `      a      b      c      d      e      f      g   */
		{ _O___, _____, O____, _____, ____O, _____, __OOO, _____ },
		{ __O__, _____, O____, _____, ____O, _____, _O___, _____ },
		{ _____, _OOO_, OOOO_, _OOO_, _OOOO, _OOO_, OOOO_, _OOOO },
		{ _____, ____O, O___O, O____, O___O, O___O, _O___, O___O },
		{ _____, _OOOO, O___O, O____, O___O, OOOOO, _O___, O___O },
		{ _____, O___O, O___O, O___O, O___O, O____, _O___, _OOOO },
		{ _____, _OOOO, OOOO_, _OOO_, _OOOO, _OOO_, _O___, ____O },
		{ _____, _____, _____, _____, _____, _____, _____, _OOO_ },
	},
	{
		/*  h      i      j      k      l      m      n      o   */
		{ O____, __O__, ___O_, O____, _OO__, _____, _____, _____ },
		{ O____, _____, _____, O____, __O__, _____, _____, _____ },
		{ OOOO_, _OO__, __OO_, O___O, __O__, OOOO_, O_OO_, _OOO_ },
		{ O___O, __O__, ___O_, O__O_, __O__, O_O_O, OO__O, O___O },
		{ O___O, __O__, ___O_, OOO__, __O__, O_O_O, O___O, O___O },
		{ O___O, __O__, ___O_, O__O_, __O__, O_O_O, O___O, O___O },
		{ O___O, _OOO_, O__O_, O___O, ___OO, O_O_O, O___O, _OOO_ },
		{ _____, _____, _OO__, _____, _____, _____, _____, _____ },
	},
	{
		/*  p      q      r      s      t      u      v      w   */
		{ _____, _____, _____, _____, _O___, _____, _____, _____ },
		{ _____, _____, _____, _____, _O___, _____, _____, _____ },
		{ OOOO_, _OOOO, O_OO_, _OOOO, OOOO_, O___O, O___O, O___O },
		{ O___O, O___O, OO__O, O____, _O___, O___O, O___O, O___O },
		{ O___O, O___O, O____, _OOO_, _O___, O___O, _O_O_, O_O_O },
		{ OOOO_, _OOOO, O____, ____O, _O___, O__OO, _O_O_, O_O_O },
		{ O____, ____O, O____, OOOO_, __OOO, _OO_O, __O__, _O_O_ },
		{ O____, ____O, _____, _____, _____, _____, _____, _____ },
	},
	{
		/*  x      y      z      {      |      }      ~   */
		{ _____, _____, _____, ___OO, __O__, OO___, _____ },
		{ _____, _____, _____, __O__, __O__, __O__, _____ },
		{ O___O, O___O, OOOOO, __O__, __O__, __O__, _O___ },
		{ _O_O_, O___O, ___O_, OO___, __O__, ___OO, O_O_O },
		{ __O__, O___O, __O__, __O__, __O__, __O__, ___O_ },
		{ _O_O_, _OOOO, _O___, __O__, __O__, __O__, _____ },
		{ O___O, ____O, OOOOO, ___OO, __O__, OO___, _____ },
		{ _____, _OOO_, _____, _____, _____, _____, _____ },
	},
};

/* 3x5, and a row for descenders. */
static const u8 small_face[][MONOLCD_SMALL_FACE_HEIGHT][SMALL_STRIP] = {
	{
		/*      !    "    #    $    %    &    '    (    )    *    +  */
		{ ___, _O_, O_O, O_O, _OO, O_O, _O_, _O_, __O, O__, ___, ___ },
		{ ___, _O_, O_O, OOO, OO_, __O, O_O, _O_, _O_, _O_, O_O, _O_ },
		{ ___, _O_, ___, O_O, _OO, _O_, _O_, ___, _O_, _O_, _O_, OOO },
		{ ___, ___, ___, OOO, OO_, O__, O_O, ___, _O_, _O_, O_O, _O_ },
		{ ___, _O_, ___, O_O, _O_, O_O, _OO, ___, __O, O__, ___, ___ },
		{ ___, ___, ___, ___, ___, ___, ___, ___, ___, ___, ___, ___ },
	},
	{
		/* ,    -    .    /    0    1    2    3    4    5    6    7  */
		{ ___, ___, ___, __O, OOO, _O_, OO_, OO_, O_O, OOO, _OO, OOO },
		{ ___, ___, ___, __O, O_O, OO_, __O, __O, O_O, O__, O__, __O },
		{ ___, OOO, ___, _O_, O_O, _O_, _O_, _O_, OOO, OO_, OOO, _O_ },
		{ ___, ___, ___, O__, O_O, _O_, O__, __O, __O, __O, O_O, _O_ },
		{ _O_, ___, _O_, O__, OOO, OOO, OOO, OO_, __O, OO_, OOO, _O_ },
		{ O__, ___, ___, ___, ___, ___, ___, ___, ___, ___, ___, ___ },
	},
	{
		/* 8    9    :    ;    <    =    >    ?    @    A    B    C  */
		{ OOO, OOO, ___, ___, __O, ___, O__, OO_, _O_, _O_, OO_, _OO },
		{ O_O, O_O, _O_, _O_, _O_, OOO, _O_, __O, O_O, O_O, O_O, O__ },
		{ OOO, OOO, ___, ___, O__, ___, __O, _O_, OOO, OOO, OO_, O__ },
		{ O_O, __O, ___, ___, _O_, OOO, _O_, ___, O__, O_O, O_O, O__ },
		{ OOO, OO_, _O_, _O_, __O, ___, O__, _O_, _OO, O_O, OO_, _OO },
		{ ___, ___, ___, O__, ___, ___, ___, ___, ___, ___, ___, ___ },
	},
	{
		/* D    E    F    G    H    I    J    K    L    M    N    O  */
		{ OO_, OOO, OOO, _OO, O_O, OOO, __O, O_O, O__, O_O, OO_, _O_ },
		{ O_O, O__, O__, O__, O_O, _O_, __O, O_O, O__, OOO, O_O, O_O },
		{ O_O, OO_, OO_, O_O, OOO, _O_, __O, OO_, O__, OOO, O_O, O_O },
		{ O_O, O__, O__, O_O, O_O, _O_, O_O, O_O, O__, O_O, O_O, O_O },
		{ OO_, OOO, O__, _OO, O_O, OOO, _O_, O_O, OOO, O_O, O_O, _O_ },
		{ ___, ___, ___, ___, ___, ___, ___, ___, ___, ___, ___, ___ },
	},
	{
		/* P    Q    R    S    T    U    V    W    X    Y    Z    [  */
		{ OO_, _O_, OO_, _OO, OOO, O_O, O_O, O_O, O_O, O_O, OOO, OO_ },
		{ O_O, O_O, O_O, O__, _O_, O_O, O_O, O_O, O_O, O_O, __O, O__ },
		{ OO_, O_O, OO_, _O_, _O_, O_O, O_O, OOO, _O_, _O_, _O_, O__ },
		{ O__, O_O, O_O, __O, _O_, O_O, _O_, OOO, O_O, _O_, O__, O__ },
		{ O__, _O_, O_O, OO_, _O_, OOO, _O_, O_O, O_O, _O_, OOO, OO_ },
		{ ___, __O, ___, ___, ___, ___, ___, ___, ___, ___, ___, ___ },
	},
	{
		/* \    ]    ^    _    `    a    b    c    d    e    f    g  */
		{ O__, _OO, _O_, ___, O__, ___, O__, ___, __O, ___, __O, ___ },
		{ O__, __O, O_O, ___, _O_, _OO, OO_, _OO, _OO, _O_, _O_, _OO },
		{ _O_, __O, ___, ___, ___, O_O, O_O, O__, O_O, OOO, OOO, O_O },
		{ __O, __O, ___, ___, ___, O_O, O_O, O__, O_O, O__, _O_, _OO },
		{ __O, _OO, ___, ___, ___, _OO, OO_, _OO, _OO, _OO, _O_, __O },
		{ ___, ___, ___, OOO, ___, ___, ___, ___, ___, ___, ___, OO_ },
	},
	{
		/* h    i    j    k    l    m    n    o    p    q    r    s  */
		{ O__, _O_, __O, O__, OO_, ___, ___, ___, ___, ___, ___, ___ },
		{ OO_, ___, ___, O__, _O_, OOO, OO_, _O_, OO_, _OO, O_O, _OO },
		{ O_O, _O_, __O, O_O, _O_, OOO, O_O, O_O, O_O, O_O, OO_, OO_ },
		{ O_O, _O_, __O, OO_, _O_, O_O, O_O, O_O, O_O, O_O, O__, __O },
		{ O_O, _O_, __O, O_O, _OO, O_O, O_O, _O_, OO_, _OO, O__, OO_ },
		{ ___, ___, OO_, ___, ___, ___, ___, ___, O__, __O, ___, ___ },
	},
	{
		/* t    u    v    w    x    y    z    {    |    }    ~  */
		{ _O_, ___, ___, ___, ___, ___, ___, _OO, _O_, OO_, ___ },
		{ OOO, O_O, O_O, O_O, O_O, O_O, OOO, _O_, _O_, _O_, _OO },
		{ _O_, O_O, O_O, O_O, _O_, O_O, __O, OO_, _O_, _OO, OO_ },
		{ _O_, O_O, O_O, OOO, _O_, _OO, O__, _O_, _O_, _O_, ___ },
		{ _OO, _OO, _O_, OOO, O_O, __O, OOO, _OO, _O_, OO_, ___ },
		{ ___, ___, ___, ___, ___, OO_, ___, ___, ___, ___, ___ },
	},
};

/* Fill in the rows of a character from ' ' to '~'. Bit 4 is the leftmost dot. */
void monolcd_face_draw(u8 ascii, u8 *rows)
{
	unsigned int index = ascii - ' ', y;

	for (y = 0; y < MONOLCD_FACE_HEIGHT; y++)
		rows[y] = face[index / STRIP][y][index % STRIP];
}

/* Fill in the rows of a small character from ' ' to '~'. Bit 2 is the leftmost dot. */
void monolcd_small_face_draw(u8 ascii, u8 *rows)
{
	unsigned int index = ascii - ' ', y;

	for (y = 0; y < MONOLCD_SMALL_FACE_HEIGHT; y++)
		rows[y] = small_face[index / SMALL_STRIP][y][index % SMALL_STRIP];
}

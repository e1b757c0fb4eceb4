/* SPDX-License-Identifier: GPL-2.0-only */
/* How a controller describes the syntax of its drawing instructions. Plain C. */
#ifndef MONOLCD_DRAW_SYNTAX_H
#define MONOLCD_DRAW_SYNTAX_H

#include <linux/types.h>

/* The longest instruction: a picture of the whole glass, and its header. */
#define MONOLCD_MAX_INSTRUCTION	1029

/**
 * struct monolcd_syntax - a validator's memory, and its reason for a refusal
 * @state: what earlier instructions have set that bears on later ones; 0 at first
 * @why: what is wrong with an invalid instruction
 */
struct monolcd_syntax {
	u32 state;
	const char *why;
};

/**
 * typedef monolcd_measure_fn - check the instruction at the start of some bytes
 * @syntax: the validator; its state changes only with a whole, valid instruction
 * @bytes: input that starts at an instruction
 * @len: length of @bytes, at least 1
 *
 * Return: the instruction's length, 0 if more bytes are needed, or -1 if it is invalid.
 */
typedef int (*monolcd_measure_fn)(struct monolcd_syntax *syntax, const u8 *bytes, size_t len);

static inline int monolcd_invalid(struct monolcd_syntax *syntax, const char *why)
{
	syntax->why = why;

	return -1;
}

#endif

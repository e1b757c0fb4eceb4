/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the LCD6402B model share. */
#ifndef SIM_LCD6402B_MODEL_H
#define SIM_LCD6402B_MODEL_H

#include "canvas.h"

enum lcd6402b_model_register {
	R_CMD = 0x20, R_STATUS, R_NEWKEY, R_KEY, R_CUX, R_CUY, R_ORX, R_ORY, R_NVML, R_NVMH,
	R_OPTION, R_INS, R_CONTRAST, R_FGCLR, R_BGCLR, R_MODE, R_FONT, R_COUNT
};

struct lcd6402b_model {
	struct sim sim;

	/* The readings of the sheet; all are 0 by default. */
	u32 ins_advances;	/* the register address moves on after INS */
	u32 no_advance;		/* it never moves on */
	u32 detail_opcodes;	/* gHBMP is 88H, gCALLI F0H, and 42H and 43H are none */
	u32 white_is_clear;	/* white ink and paper leave a dot as it is */
	u32 vbmp_from_top;	/* gVBMP has its origin at the top left */
	u32 wide_advance;	/* a character advances the cursor by one dot more */
	u32 busy_midway;	/* BSY is set between the bytes of an instruction */
	u32 int_latches;	/* only a write to STATUS lets go of INT */
	u32 wake_naks;		/* the transfer that ends standby is not acknowledged */
	u32 abort_homes;	/* 91H puts the cursor at 0, 0 */
	u32 abort_cuts;		/* 91H loses a figure that is still being drawn */
	u32 corners_matter;	/* a rectangle is drawn only from its bottom left corner */
	u32 contrast_busy;	/* a write to CONTRAST takes as long as one to the EEPROM */
	u32 stretches;		/* it draws each byte of a bitmap as it comes, with SCL held low */

	/* What breaks an assumption of the manual; likewise. */
	u32 drawing_uses_data;	/* an instruction overwrites DATA0 */
	u32 reset_keeps_data;	/* a reset leaves the DATA registers alone */
	u32 busy_hides;		/* while it is busy, all registers but STATUS read as 0 */
	u32 xor_paints;		/* XOR is taken for OR */
	u32 pix_paints;		/* so it is by gPIX alone */
	u32 top_corner_first;	/* a rectangle is drawn only from its top left corner */
	u32 text_from_bottom;	/* a character has its origin at the bottom left */
	u32 int_ignores_busy;	/* INT does not show BSY */
	u32 ignores_reset;	/* the reset pin does nothing */
	u32 down_stops_eeprom;	/* a page is not read while it is powered down */

	u32 address, write_protect, dot_ns, bounce_us, tap_ms;
	/* A key goes down this long after the command for it. */
	u32 delay_ms;
	/* Faults to come: key codes to garble. */
	u32 bad_key;
	u32 eeprom_writes, contrast, contrast_changes, backlight, standby, powered_down, hangs;
	/* Bytes written to registers. */
	u32 changes;

	u8 reg[R_COUNT], context[R_COUNT], pointer;
	bool has_pointer, in_reset, int_low, seen_busy, has_memory;
	u64 now, ready_at, boot_at, saved_at, held_until;

	/* The interpreter. */
	u8 bytes[3 + 255 * 255];
	unsigned int len, swallowed;
	bool hung;
	struct canvas canvas;
	/* For abort_cuts: the dots before the last instruction, and when that ends. */
	u8 undrawn[CANVAS_HEIGHT][CANVAS_WIDTH];
	u64 drawn_at;

	/* The key that is or was down, and from when to when. */
	u8 key;
	u64 down_at, up_at;

	u8 page[32];
	int page_address;
	u8 eeprom[32768];
};

void lcd6402b_model_work(struct lcd6402b_model *m, u64 now, u64 ns);
void lcd6402b_model_clear(struct lcd6402b_model *m, u64 now);
void lcd6402b_model_defaults(struct lcd6402b_model *m);
void lcd6402b_model_interpret(struct lcd6402b_model *m, u64 now, u8 byte);
void lcd6402b_model_recall(struct lcd6402b_model *m, u64 now, u8 object);
size_t lcd6402b_model_text(struct sim *sim, char *buf);

#endif

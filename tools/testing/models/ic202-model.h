/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the IC202 model share. */
#ifndef SIM_IC202_MODEL_H
#define SIM_IC202_MODEL_H

#include "canvas.h"

#define IC202_MODEL_BUFFER	256

struct ic202_model_bar {
	u8 definition[9];
	bool defined;
	int length;
};

struct ic202_model {
	struct sim sim;
	u32 baud, address;
	/* Its buffer, the room left in that when it says stop, and its speed. */
	u32 buffer, headroom, access_ns;
	/* The readings of the sheet; both are 0 by default. */
	u32 mode_applies;	/* the graphics mode applies to uploads */
	u32 whole_bands;	/* an upload also writes the rest of its last band */
	/* What breaks an assumption of the manual; likewise. */
	u32 upload_adds;	/* an upload only sets dots */
	u32 copy_inverted;	/* a hard copy has a 0 for each dot */
	u32 grey_pattern;	/* pattern 1 leaves out every other dot of a character */
	u32 nul_draws;		/* a NUL between commands sets a dot */
	/* The I/O pins that something outside holds low, and those that it does. */
	u32 pulled_low, ports_low;
	/* Bytes of commands that are not queries or padding; times that it woke from Q. */
	u32 changes, asleep, wakings;

	u16 queue[IC202_MODEL_BUFFER];
	u64 queued_at[IC202_MODEL_BUFFER];
	unsigned int head, queued;
	u64 ready_at, reset_at;
	bool in_reset, selected, display_on;

	/* The command so far. Nothing is held against one that a stranger had a hand in. */
	u8 bytes[5 + 255 * 32];
	unsigned int len;
	bool foreign;

	u8 reply[2 + 1024];
	unsigned int reply_len, replied;

	u8 mode, text_direction, text_mode, text_pattern, font, zoom_x, zoom_y;
	int last_x, last_y, text_x, text_y;
	u8 glyph_ram[64];
	struct ic202_model_bar bar[8];
	struct canvas canvas;
};

static inline bool ic202_model_check(struct ic202_model *m, bool holds, const char *violation)
{
	sim_check(&m->sim, holds || m->foreign, violation);

	return holds;
}

unsigned int ic202_model_glyph_bytes(const struct ic202_model *m);
/* Each returns its work, in accesses to the display's RAM. */
unsigned int ic202_model_draw(struct ic202_model *m, const u8 *b);
unsigned int ic202_model_upload(struct ic202_model *m, const u8 *b, unsigned int index);
unsigned int ic202_model_character(struct ic202_model *m, u8 code);
unsigned int ic202_model_hardcopy(struct ic202_model *m, const u8 *b);
size_t ic202_model_text(struct sim *sim, char *buf);

#endif

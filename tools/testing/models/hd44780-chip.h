/* SPDX-License-Identifier: GPL-2.0-only */
/* HD44780 controllers and their glass, whichever bus they are on. */
#ifndef SIM_HD44780_CHIP_H
#define SIM_HD44780_CHIP_H

#include "sim.h"

struct hd44780_model_chip {
	u8 ddram[128], cgram[64];
	u8 address, shift, output;
	bool in_cgram, increment, auto_shift;
	bool on, cursor, blink;
	bool eight_bit, two_lines, tall;
	/* In 4-bit mode: half a byte has been moved, and what it was. */
	bool half;
	u8 nibble;
	/* Function sets since power-on, of which the first few are slow. */
	unsigned int wakes;
	u64 ready_at;
	/* WS0010: its supply for the dots is on; graphic mode; its rows have changed places. */
	bool glowing, graphic, swapped;
	/* WS0010: strobes in a row with RS and DB4 to DB7 low. */
	unsigned int zeros;
};

struct hd44780_model {
	struct sim sim;
	u32 columns, rows, clock_hz;
	/* The right half of the row is the second line; the glass has 11 rows of dots. */
	u32 split, tall_glass;
	/* Keep a blinking cursor in its dark phase, so that pictures can be compared. */
	u32 steady_blink;
	/* On the parallel bus: only DB4 to DB7 are wired, and the others read as this. */
	u32 four_wires, low_pins;
	/* The parallel bus has the times of an HD44780 at 3 V; the controller is a WS0010. */
	u32 slow_bus, ws0010;
	/* Against the assumption, the glyph RAM reads as 0. */
	u32 hidden_glyphs;
	/* Likewise: the ROM has other signs beyond ASCII; five zeros swap a WS0010's rows. */
	u32 other_rom, restart_swaps;
	/* Whole bytes written; and how often the glass was cleared or switched off. */
	u32 bytes, blankings;
	/* How long each of the first function sets takes, up to a 0. */
	const u32 *wake_ns;
	struct hd44780_model_chip chip[2];
};

extern const struct sim_field hd44780_model_options[], hd44780_model_counters[];

unsigned int hd44780_model_chips(const struct hd44780_model *m);
void hd44780_model_configure(struct sim *sim);
void hd44780_model_power_on(struct hd44780_model *m, u64 now, const u32 *wake_ns);
bool hd44780_model_busy(const struct hd44780_model *m, unsigned int n, u64 now);
/* One strobe of the controller's own interface, with the levels of DB0 to DB7. */
void hd44780_model_write(struct hd44780_model *m, unsigned int n, u64 now, bool rs, u8 pins);
u8 hd44780_model_read(struct hd44780_model *m, unsigned int n, u64 now, bool rs);
void hd44780_model_read_done(struct hd44780_model *m, unsigned int n, u64 now, bool rs);
void hd44780_model_render(struct sim *sim, u64 now, u8 *bits);
size_t hd44780_model_text(struct sim *sim, char *buf);
bool hd44780_model_control(struct sim *sim, u64 now, const char *command, u32 arg);

#endif

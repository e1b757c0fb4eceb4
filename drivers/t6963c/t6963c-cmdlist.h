/* SPDX-License-Identifier: GPL-2.0-only */
/* The T6963C's commands, and lists of them. Plain C. */
#ifndef T6963C_CMDLIST_H
#define T6963C_CMDLIST_H

#include <linux/bits.h>
#include <linux/types.h>

#define T6963C_SET_CURSOR		0x21
#define T6963C_SET_OFFSET		0x22
#define T6963C_SET_ADDRESS		0x24
#define T6963C_SET_TEXT_HOME		0x40
#define T6963C_SET_TEXT_AREA		0x41
#define T6963C_SET_GRAPHIC_HOME		0x42
#define T6963C_SET_GRAPHIC_AREA		0x43

#define T6963C_MODE			0x80
#define T6963C_MODE_OR			0x00
#define T6963C_MODE_XOR			0x01
#define T6963C_MODE_ATTRIBUTES		0x04
#define T6963C_MODE_CG_RAM		0x08

#define T6963C_DISPLAY			0x90
#define T6963C_DISPLAY_BLINK		0x01
#define T6963C_DISPLAY_CURSOR		0x02
#define T6963C_DISPLAY_TEXT		0x04
#define T6963C_DISPLAY_GRAPHICS		0x08

#define T6963C_AUTO_WRITE		0xb0
#define T6963C_AUTO_READ		0xb1
#define T6963C_AUTO_RESET		0xb2
#define T6963C_WRITE_INCREMENT		0xc0

/* On a dual-scan panel, the lower half's RAM is this far above the upper half's. */
#define T6963C_LOWER_HALF		0x8000

/* A word of a command list is a byte, with this bit set if it is a command. */
#define T6963C_COMMAND			BIT(8)

#define T6963C_UNKNOWN			-1

/* The size of a block of RAM in &t6963c_cmdlist.written, and of that map. */
#define T6963C_BLOCK			8
#define T6963C_WRITTEN_SIZE		(2 * T6963C_LOWER_HALF / T6963C_BLOCK / 8)

/*
 * A command below 80H that arrives at the end of a display line has to wait, and a write
 * during that wait is lost. Assumed: the wait is at most this many times a command's own time.
 */
#define T6963C_FIRST_PROMPT_COMMAND	0x80
#define T6963C_LINE_WAIT_COMMANDS	4

/* How long a word may keep the controller busy, in times of an ordinary write. */
static inline unsigned int t6963c_word_time(u16 word)
{
	bool waits = word & T6963C_COMMAND && (word & 0xff) < T6963C_FIRST_PROMPT_COMMAND;

	return waits ? 1 + T6963C_LINE_WAIT_COMMANDS : 1;
}

/**
 * struct t6963c_cmdlist - bus writes to be made
 * @words: buffer for the writes, or NULL if they are only to be counted
 * @len: number of writes
 * @time: the sum of their t6963c_word_time()
 * @address: the controller's address pointer after them, or %T6963C_UNKNOWN
 * @for_reading: the runs will be read, not written; no sheet says where that leaves the pointer
 * @sample_period: if not 0, runs keep only a few in every so many of their bytes
 * @sample_count: the bytes that have been put in runs while @sample_period was set
 * @sample_address: the address of the next such byte
 * @written: a bit for each block of the RAM that has been written, and so is in the next sample
 * @in_run: auto mode has been entered, and not yet left
 */
struct t6963c_cmdlist {
	u16 *words;
	unsigned int len;
	unsigned int time;
	int address;
	bool for_reading;
	unsigned int sample_period;
	unsigned int sample_count;
	unsigned int sample_address;
	u8 *written;
	bool in_run;
};

void t6963c_cmdlist_restart(struct t6963c_cmdlist *cmds);
void t6963c_cmdlist_command(struct t6963c_cmdlist *cmds, u8 command);
void t6963c_cmdlist_set(struct t6963c_cmdlist *cmds, u8 command, u16 value);
void t6963c_cmdlist_open(struct t6963c_cmdlist *cmds, unsigned int address);
void t6963c_cmdlist_put(struct t6963c_cmdlist *cmds, u8 data);
void t6963c_cmdlist_close(struct t6963c_cmdlist *cmds);
void t6963c_cmdlist_all(struct t6963c_cmdlist *cmds, unsigned int address, const u8 *data,
			unsigned int len);
void t6963c_cmdlist_update(struct t6963c_cmdlist *cmds, unsigned int address,
			   const u8 *want, const u8 *have, unsigned int len);

#endif

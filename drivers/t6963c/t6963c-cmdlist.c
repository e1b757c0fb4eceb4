// SPDX-License-Identifier: GPL-2.0-only
/* The cheapest writes that change a stretch of the T6963C's RAM. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "t6963c-cmdlist.h"

/* Costs in bus writes. */
#define T6963C_SEEK_COST	3
#define T6963C_AUTO_COST	2
#define T6963C_SINGLE_COST	2

#define T6963C_SAMPLE_BYTES	4

static void t6963c_cmdlist_word(struct t6963c_cmdlist *cmds, u16 word)
{
	if (cmds->words)
		cmds->words[cmds->len] = word;
	cmds->len++;
	cmds->time += t6963c_word_time(word);
}

/* Begin a command list for a controller of which nothing is known. */
void t6963c_cmdlist_restart(struct t6963c_cmdlist *cmds)
{
	cmds->len = 0;
	cmds->address = T6963C_UNKNOWN;
}

void t6963c_cmdlist_command(struct t6963c_cmdlist *cmds, u8 command)
{
	t6963c_cmdlist_word(cmds, T6963C_COMMAND | command);
}

/* A command with two operand bytes, which go first. */
void t6963c_cmdlist_set(struct t6963c_cmdlist *cmds, u8 command, u16 value)
{
	t6963c_cmdlist_word(cmds, value & 0xff);
	t6963c_cmdlist_word(cmds, value >> 8);
	t6963c_cmdlist_command(cmds, command);
}

static void t6963c_cmdlist_seek(struct t6963c_cmdlist *cmds, unsigned int address)
{
	if (cmds->address != (int)address)
		t6963c_cmdlist_set(cmds, T6963C_SET_ADDRESS, address);
	cmds->address = address;
}

static void t6963c_cmdlist_enter(struct t6963c_cmdlist *cmds, unsigned int address)
{
	t6963c_cmdlist_seek(cmds, address);
	t6963c_cmdlist_command(cmds, T6963C_AUTO_WRITE);
	cmds->in_run = true;
}

/* A run in auto mode: open it, put its bytes, and close it. */
void t6963c_cmdlist_open(struct t6963c_cmdlist *cmds, unsigned int address)
{
	if (cmds->sample_period)
		cmds->sample_address = address;
	else
		t6963c_cmdlist_enter(cmds, address);
}

void t6963c_cmdlist_close(struct t6963c_cmdlist *cmds)
{
	if (!cmds->in_run)
		return;

	t6963c_cmdlist_command(cmds, T6963C_AUTO_RESET);
	cmds->in_run = false;
	if (cmds->for_reading)
		cmds->address = T6963C_UNKNOWN;
}

/*
 * Return whether the next byte of a run is in the sample, and enter or leave auto mode to suit.
 * A reset leaves the RAM alone, but sends the writes after it astray. So those are all read.
 */
static bool t6963c_cmdlist_samples(struct t6963c_cmdlist *cmds)
{
	bool wanted = cmds->sample_count++ % cmds->sample_period < T6963C_SAMPLE_BYTES;
	unsigned int block = cmds->sample_address / T6963C_BLOCK;

	if (cmds->written[block / 8] & BIT(block % 8))
		wanted = true;

	if (!wanted)
		t6963c_cmdlist_close(cmds);
	else if (!cmds->in_run)
		t6963c_cmdlist_enter(cmds, cmds->sample_address);
	cmds->sample_address++;

	return wanted;
}

void t6963c_cmdlist_put(struct t6963c_cmdlist *cmds, u8 data)
{
	unsigned int block = cmds->address / T6963C_BLOCK;

	if (cmds->sample_period && !t6963c_cmdlist_samples(cmds))
		return;
	if (cmds->written && !cmds->for_reading)
		cmds->written[block / 8] |= BIT(block % 8);

	t6963c_cmdlist_word(cmds, data);
	cmds->address++;
}

/* All of these bytes, as one run. */
void t6963c_cmdlist_all(struct t6963c_cmdlist *cmds, unsigned int address, const u8 *data,
			unsigned int len)
{
	t6963c_cmdlist_open(cmds, address);
	if (cmds->words) {
		while (len--)
			t6963c_cmdlist_put(cmds, *data++);
	} else {
		cmds->len += len;
		cmds->time += len;
		cmds->address += len;
	}
	t6963c_cmdlist_close(cmds);
}

static void t6963c_cmdlist_write(struct t6963c_cmdlist *cmds, unsigned int address,
				 const u8 *data, unsigned int len)
{
	if (len * T6963C_SINGLE_COST > len + T6963C_AUTO_COST) {
		t6963c_cmdlist_all(cmds, address, data, len);
		return;
	}

	t6963c_cmdlist_seek(cmds, address);
	while (len--) {
		t6963c_cmdlist_put(cmds, *data++);
		t6963c_cmdlist_command(cmds, T6963C_WRITE_INCREMENT);
	}
}

static unsigned int t6963c_write_cost(unsigned int len)
{
	return min(len * T6963C_SINGLE_COST, len + T6963C_AUTO_COST);
}

/* Return the first place from @at on where the bytes differ, or @len. */
static unsigned int t6963c_next_change(const u8 *want, const u8 *have, unsigned int at,
				       unsigned int len)
{
	while (at + sizeof(long) <= len && !memcmp(want + at, have + at, sizeof(long)))
		at += sizeof(long);
	while (at < len && want[at] == have[at])
		at++;

	return at;
}

/**
 * t6963c_cmdlist_update() - add the writes that turn @have into @want
 * @cmds: the command list
 * @address: where in RAM the bytes are
 * @want: what they should be
 * @have: what they are, or NULL if that is not known
 * @len: how many there are
 *
 * Unchanged bytes are written again where that is cheaper than stepping over them.
 */
void t6963c_cmdlist_update(struct t6963c_cmdlist *cmds, unsigned int address,
			   const u8 *want, const u8 *have, unsigned int len)
{
	unsigned int start = 0, end = have ? 0 : len, next, stop;

	if (have && !memcmp(want, have, len))
		return;

	for (next = end; next < len; next = stop) {
		next = t6963c_next_change(want, have, next, len);
		if (next == len)
			break;
		stop = next + 1;
		while (stop < len && want[stop] != have[stop])
			stop++;

		if (!end) {
			start = next;
		} else if (t6963c_write_cost(stop - start) > t6963c_write_cost(end - start) +
			   T6963C_SEEK_COST + t6963c_write_cost(stop - next)) {
			t6963c_cmdlist_write(cmds, address + start, want + start, end - start);
			start = next;
		}
		end = stop;
	}

	if (end)
		t6963c_cmdlist_write(cmds, address + start, want + start, end - start);
}

// SPDX-License-Identifier: GPL-2.0-only
/* The cheapest writes that change a stretch of the T6963C's RAM. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "t6963c-script.h"

/* Costs in bus writes. */
#define T6963C_SEEK_COST	3
#define T6963C_AUTO_COST	2
#define T6963C_SINGLE_COST	2

#define T6963C_SAMPLE_BYTES	4

static void t6963c_script_word(struct t6963c_script *script, u16 word)
{
	if (script->words)
		script->words[script->len] = word;
	script->len++;
	script->time += t6963c_word_time(word);
}

/* Begin a script for a controller of which nothing is known. */
void t6963c_script_restart(struct t6963c_script *script)
{
	script->len = 0;
	script->address = T6963C_UNKNOWN;
}

void t6963c_script_command(struct t6963c_script *script, u8 command)
{
	t6963c_script_word(script, T6963C_COMMAND | command);
}

/* A command with two operand bytes, which go first. */
void t6963c_script_set(struct t6963c_script *script, u8 command, u16 value)
{
	t6963c_script_word(script, value & 0xff);
	t6963c_script_word(script, value >> 8);
	t6963c_script_command(script, command);
}

static void t6963c_script_seek(struct t6963c_script *script, unsigned int address)
{
	if (script->address != (int)address)
		t6963c_script_set(script, T6963C_SET_ADDRESS, address);
	script->address = address;
}

static void t6963c_script_enter(struct t6963c_script *script, unsigned int address)
{
	t6963c_script_seek(script, address);
	t6963c_script_command(script, T6963C_AUTO_WRITE);
	script->in_run = true;
}

/* A run in auto mode: open it, put its bytes, and close it. */
void t6963c_script_open(struct t6963c_script *script, unsigned int address)
{
	if (script->sample_period)
		script->sample_address = address;
	else
		t6963c_script_enter(script, address);
}

void t6963c_script_close(struct t6963c_script *script)
{
	if (!script->in_run)
		return;

	t6963c_script_command(script, T6963C_AUTO_RESET);
	script->in_run = false;
	if (script->for_reading)
		script->address = T6963C_UNKNOWN;
}

/*
 * Return whether the next byte of a run is in the sample, and enter or leave auto mode to suit.
 * A reset leaves the RAM alone, but sends the writes after it astray. So those are all read.
 */
static bool t6963c_script_samples(struct t6963c_script *script)
{
	bool wanted = script->sample_count++ % script->sample_period < T6963C_SAMPLE_BYTES;
	unsigned int block = script->sample_address / T6963C_BLOCK;

	if (script->written[block / 8] & BIT(block % 8))
		wanted = true;

	if (!wanted)
		t6963c_script_close(script);
	else if (!script->in_run)
		t6963c_script_enter(script, script->sample_address);
	script->sample_address++;

	return wanted;
}

void t6963c_script_put(struct t6963c_script *script, u8 data)
{
	unsigned int block = script->address / T6963C_BLOCK;

	if (script->sample_period && !t6963c_script_samples(script))
		return;
	if (script->written && !script->for_reading)
		script->written[block / 8] |= BIT(block % 8);

	t6963c_script_word(script, data);
	script->address++;
}

/* All of these bytes, as one run. */
void t6963c_script_all(struct t6963c_script *script, unsigned int address, const u8 *data,
		       unsigned int len)
{
	t6963c_script_open(script, address);
	if (script->words) {
		while (len--)
			t6963c_script_put(script, *data++);
	} else {
		script->len += len;
		script->time += len;
		script->address += len;
	}
	t6963c_script_close(script);
}

static void t6963c_script_write(struct t6963c_script *script, unsigned int address,
				const u8 *data, unsigned int len)
{
	if (len * T6963C_SINGLE_COST > len + T6963C_AUTO_COST) {
		t6963c_script_all(script, address, data, len);
		return;
	}

	t6963c_script_seek(script, address);
	while (len--) {
		t6963c_script_put(script, *data++);
		t6963c_script_command(script, T6963C_WRITE_INCREMENT);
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
 * t6963c_script_update() - add the writes that turn @have into @want
 * @script: the script
 * @address: where in RAM the bytes are
 * @want: what they should be
 * @have: what they are, or NULL if that is not known
 * @len: how many there are
 *
 * Unchanged bytes are written again where that is cheaper than stepping over them.
 */
void t6963c_script_update(struct t6963c_script *script, unsigned int address,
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
			t6963c_script_write(script, address + start, want + start, end - start);
			start = next;
		}
		end = stop;
	}

	if (end)
		t6963c_script_write(script, address + start, want + start, end - start);
}

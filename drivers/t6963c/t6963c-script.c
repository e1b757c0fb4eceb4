// SPDX-License-Identifier: GPL-2.0-only
/* The cheapest writes that change a stretch of the T6963C's RAM. */

#include <linux/minmax.h>

#include "t6963c-script.h"

/* Costs in bus writes. */
#define T6963C_SEEK_COST	3
#define T6963C_AUTO_COST	2
#define T6963C_SINGLE_COST	2

static void t6963c_script_data(struct t6963c_script *script, u8 data)
{
	script->words[script->len++] = data;
}

void t6963c_script_command(struct t6963c_script *script, u8 command)
{
	script->words[script->len++] = T6963C_COMMAND | command;
}

/* A command with two operand bytes, which go first. */
void t6963c_script_set(struct t6963c_script *script, u8 command, u16 value)
{
	t6963c_script_data(script, value & 0xff);
	t6963c_script_data(script, value >> 8);
	t6963c_script_command(script, command);
}

static void t6963c_script_write(struct t6963c_script *script, unsigned int address,
				const u8 *data, unsigned int len)
{
	bool automatic = len * T6963C_SINGLE_COST > len + T6963C_AUTO_COST;
	unsigned int i;

	if (script->address != (int)address)
		t6963c_script_set(script, T6963C_SET_ADDRESS, address);
	script->address = address + len;

	if (automatic)
		t6963c_script_command(script, T6963C_AUTO_WRITE);
	for (i = 0; i < len; i++) {
		t6963c_script_data(script, data[i]);
		if (!automatic)
			t6963c_script_command(script, T6963C_WRITE_INCREMENT);
	}
	if (automatic)
		t6963c_script_command(script, T6963C_AUTO_RESET);
}

static unsigned int t6963c_write_cost(unsigned int len)
{
	return min(len * T6963C_SINGLE_COST, len + T6963C_AUTO_COST);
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

	for (next = end; next < len; next = stop) {
		stop = next + 1;
		if (want[next] == have[next])
			continue;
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

// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C on its 8080-style bus: reset, pacing and status checks. */

#include <linux/iopoll.h>
#include <linux/minmax.h>

#include <monolcd/frame.h>

#include "t6963c-hw.h"

#define T6963C_T_CDS_NS		100
#define T6963C_T_WR_NS		80
#define T6963C_T_ACC_NS		150
/* The output hold time, which is longer than the input hold times. */
#define T6963C_T_OH_NS		50

#define T6963C_TIMEOUT_US	10000

const struct monolcd_bus_timing t6963c_timing = {
	.setup_ns = T6963C_T_CDS_NS,
	.write_ns = T6963C_T_WR_NS,
	.read_ns = T6963C_T_ACC_NS,
	.recovery_ns = T6963C_T_OH_NS,
};

static struct monolcd_bus_cycle t6963c_cycle(enum t6963c_line strobe, bool command)
{
	return (struct monolcd_bus_cycle){
		.strobe = BIT(strobe),
		.mask = BIT(T6963C_CE) | BIT(T6963C_CD),
		.level = BIT(T6963C_CE) | (command ? BIT(T6963C_CD) : 0),
	};
}

static bool t6963c_is_ready(const struct t6963c_hw *hw, u8 status)
{
	if (hw->ready_bits)
		return (status & hw->ready_bits) == hw->ready_bits;

	return (status & T6963C_READY) == T6963C_READY ||
	       status & (T6963C_READY_AUTO_READ | T6963C_READY_AUTO_WRITE);
}

static int t6963c_poll(struct t6963c_hw *hw)
{
	struct monolcd_bus_cycle cycle = t6963c_cycle(T6963C_RD, true);
	int ret, status;

	ret = read_poll_timeout(monolcd_bus_read, status,
				status < 0 || t6963c_is_ready(hw, status),
				0, T6963C_TIMEOUT_US, false, &hw->bus, &cycle);

	return status < 0 ? status : ret;
}

static void t6963c_track_mode(struct t6963c_hw *hw, u16 word)
{
	if (word == (T6963C_COMMAND | T6963C_AUTO_WRITE))
		hw->ready_bits = T6963C_READY_AUTO_WRITE;
	else if (word == (T6963C_COMMAND | T6963C_AUTO_READ))
		hw->ready_bits = T6963C_READY_AUTO_READ;
	else if (word == (T6963C_COMMAND | T6963C_AUTO_RESET))
		hw->ready_bits = T6963C_READY;
}

static int t6963c_write(struct t6963c_hw *hw, u16 word)
{
	struct monolcd_bus_cycle cycle = t6963c_cycle(T6963C_WR, word & T6963C_COMMAND);
	int ret;

	if (monolcd_bus_may_read(&hw->bus, T6963C_RD)) {
		ret = t6963c_poll(hw);
		if (ret)
			return ret;
	}
	/* While the mode is not known, a status bit that means nothing may pass for ready. */
	if (!monolcd_bus_may_read(&hw->bus, T6963C_RD) || !hw->ready_bits)
		cycle.not_before = hw->ready_at;

	ret = monolcd_bus_write(&hw->bus, &cycle, word & 0xff);
	if (ret)
		return ret;

	hw->ready_at = ktime_add_ns(hw->bus.strobed_at, t6963c_word_time(word) * hw->delay_ns);
	t6963c_track_mode(hw, word);

	return 0;
}

static int t6963c_write_words(struct t6963c_hw *hw, const u16 *words, unsigned int len)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < len && !ret; i++) {
		ret = t6963c_write(hw, words[i]);
		monolcd_bus_yield(&hw->bus);
	}

	/* A controller that is not enabled ignores noise on its strobes. */
	monolcd_bus_set(&hw->bus, BIT(T6963C_CE), 0);

	return ret;
}

int t6963c_hw_run(struct t6963c_hw *hw, const struct t6963c_cmdlist *cmds)
{
	return t6963c_write_words(hw, cmds->words, cmds->len);
}

/* Return the next byte of an Auto Read, or an error. */
static int t6963c_read(struct t6963c_hw *hw)
{
	struct monolcd_bus_cycle cycle = t6963c_cycle(T6963C_RD, false);
	int ret;

	ret = t6963c_poll(hw);
	if (ret)
		return ret;

	return monolcd_bus_read(&hw->bus, &cycle);
}

/**
 * t6963c_hw_verify() - run a command list, but compare its runs of bytes with the RAM
 * @hw: a controller that can be read
 * @cmds: the command list, which writes the RAM only in auto mode
 *
 * Registers cannot be read, so they are simply set again.
 *
 * Return: %MONOLCD_INTACT if the RAM is as the command list would make it, %MONOLCD_DAMAGED if
 * not, or an error.
 */
int t6963c_hw_verify(struct t6963c_hw *hw, const struct t6963c_cmdlist *cmds)
{
	enum monolcd_integrity integrity = MONOLCD_INTACT;
	unsigned int i;
	int ret = 0;

	for (i = 0; i < cmds->len && ret >= 0; i++) {
		u16 word = cmds->words[i];

		if (word == (T6963C_COMMAND | T6963C_AUTO_WRITE))
			word = T6963C_COMMAND | T6963C_AUTO_READ;

		if (word & T6963C_COMMAND || hw->ready_bits != T6963C_READY_AUTO_READ) {
			ret = t6963c_write(hw, word);
		} else {
			ret = t6963c_read(hw);
			if (ret != word)
				integrity = MONOLCD_DAMAGED;
		}
		monolcd_bus_yield(&hw->bus);
	}
	monolcd_bus_set(&hw->bus, BIT(T6963C_CE), 0);

	return ret < 0 ? ret : integrity;
}

static int t6963c_command(struct t6963c_hw *hw, u8 command)
{
	u16 word = T6963C_COMMAND | command;

	return t6963c_write_words(hw, &word, 1);
}

/* How many ordinary writes fit in MONOLCD_PASSING_NS. */
unsigned int t6963c_hw_passing_writes(const struct t6963c_hw *hw)
{
	/* Turning the data lines round for the status makes a write half as long again. */
	if (hw->bus.wired & BIT(T6963C_RD))
		return MONOLCD_PASSING_NS / (T6963C_DEFAULT_DELAY_NS * 3 / 2);

	return MONOLCD_PASSING_NS / max_t(u32, hw->delay_ns, T6963C_DEFAULT_DELAY_NS);
}

int t6963c_hw_init(struct t6963c_hw *hw, bool cold)
{
	/* A stray strobe may have begun an auto mode. */
	hw->ready_bits = 0;
	if (cold) {
		monolcd_bus_pulse_reset(&hw->bus, T6963C_RESET);
		if (hw->bus.wired & BIT(T6963C_RESET))
			hw->ready_bits = T6963C_READY;
	}

	/* In an auto mode the controller would take no other command. */
	return t6963c_command(hw, T6963C_AUTO_RESET);
}

int t6963c_hw_sleep(struct t6963c_hw *hw)
{
	int ret;

	ret = t6963c_command(hw, T6963C_AUTO_RESET);
	if (ret)
		return ret;

	return t6963c_command(hw, T6963C_DISPLAY);
}

// SPDX-License-Identifier: GPL-2.0-only
/* KS0108 chips on their 6800-style bus: reset, selection, pacing and status checks. */

#include <linux/bitmap.h>
#include <linux/iopoll.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ks0108-hw.h"

#define KS0108_T_AS_NS		140
#define KS0108_T_WH_NS		450
/* What is left of the 1000 ns cycle. */
#define KS0108_RECOVERY_NS	(1000 - KS0108_T_AS_NS - KS0108_T_WH_NS)

#define KS0108_TIMEOUT_US	10000
#define KS0108_SAMPLE_BYTES	4

const struct monolcd_bus_timing ks0108_timing = {
	.setup_ns = KS0108_T_AS_NS,
	.write_ns = KS0108_T_WH_NS,
	.read_ns = KS0108_T_WH_NS,
	.recovery_ns = KS0108_RECOVERY_NS,
};

static struct monolcd_bus_cycle ks0108_cycle(u32 level)
{
	return (struct monolcd_bus_cycle){
		.strobe = BIT(KS0108_E),
		.mask = BIT(KS0108_DI) | BIT(KS0108_RW) | KS0108_CS_LINES,
		.level = level,
	};
}

/* Return the status of a chip once it is ready, or an error. */
static int ks0108_poll(struct ks0108_hw *hw, unsigned int chip)
{
	struct monolcd_bus_cycle cycle = ks0108_cycle(BIT(KS0108_RW) |
						      hw->select[chip] << KS0108_CS);
	int ret, status;

	ret = read_poll_timeout(monolcd_bus_read, status,
				status < 0 ||
				!(status & (KS0108_STATUS_BUSY | KS0108_STATUS_RESET)),
				0, KS0108_TIMEOUT_US, false, &hw->bus, &cycle);
	if (ret)
		return ret;

	return status;
}

static int ks0108_write(struct ks0108_hw *hw, u16 word)
{
	struct monolcd_bus_cycle cycle = ks0108_cycle(word & KS0108_DATA ? BIT(KS0108_DI) : 0);
	unsigned long chips = word >> KS0108_CHIPS_SHIFT;
	unsigned int chip;
	int ret;

	for_each_set_bit(chip, &chips, KS0108_MAX_CHIPS) {
		cycle.level |= hw->select[chip] << KS0108_CS;
		if (monolcd_bus_may_read(&hw->bus, KS0108_RW)) {
			ret = ks0108_poll(hw, chip);
			if (ret < 0)
				return ret;
		} else if (ktime_after(hw->ready_at[chip], cycle.not_before)) {
			cycle.not_before = hw->ready_at[chip];
		}
	}

	ret = monolcd_bus_write(&hw->bus, &cycle, word & 0xff);

	for_each_set_bit(chip, &chips, KS0108_MAX_CHIPS)
		hw->ready_at[chip] = ktime_add_ns(hw->bus.strobed_at, hw->delay_ns);

	return ret;
}

int ks0108_hw_run(struct ks0108_hw *hw, const u16 *words, unsigned int len)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < len && !ret; i++) {
		ret = ks0108_write(hw, words[i]);
		monolcd_bus_yield(&hw->bus);
	}

	/* A chip that is not selected ignores noise on E. */
	monolcd_bus_set(&hw->bus, KS0108_CS_LINES, 0);

	return ret;
}

static int ks0108_read(struct ks0108_hw *hw, unsigned int chip)
{
	struct monolcd_bus_cycle cycle = ks0108_cycle(BIT(KS0108_RW) | BIT(KS0108_DI) |
						      hw->select[chip] << KS0108_CS);
	int status = ks0108_poll(hw, chip);

	return status < 0 ? status : monolcd_bus_read(&hw->bus, &cycle);
}

static int ks0108_verify_page(struct ks0108_hw *hw, unsigned int chip, unsigned int page,
			      const u64 *columns, unsigned int count)
{
	unsigned int column;
	int ret;

	ret = ks0108_write(hw, KS0108_TO(BIT(chip)) | KS0108_SET_PAGE | page);
	if (ret)
		return ret;

	ret = ks0108_write(hw, KS0108_TO(BIT(chip)) | KS0108_SET_COLUMN);
	if (ret)
		return ret;

	/* Each read gives what the one before it fetched, so the first is a dummy. */
	ret = ks0108_read(hw, chip);
	if (ret < 0)
		return ret;

	for (column = 0; column < count; column++) {
		ret = ks0108_read(hw, chip);
		if (ret < 0)
			return ret;
		if (ret != (u8)(columns[column] >> 8 * page))
			return MONOLCD_DAMAGED;
		monolcd_bus_yield(&hw->bus);
	}

	return MONOLCD_INTACT;
}

static int ks0108_verify_chip(struct ks0108_hw *hw, const struct ks0108_plan *plan,
			      unsigned int chip, bool whole)
{
	unsigned int page;
	int ret;

	ret = ks0108_write(hw, KS0108_TO(BIT(chip)) | KS0108_SET_START_LINE | plan->start);
	if (ret)
		return ret;

	ret = ks0108_poll(hw, chip);
	if (ret < 0)
		return ret;
	if (ret & KS0108_STATUS_OFF)
		return MONOLCD_DAMAGED;

	/* A reset or a loss of power leaves the display off, so a few bytes are sample enough. */
	if (!whole)
		return ks0108_verify_page(hw, chip, hw->samples % KS0108_PAGES, plan->ram[chip],
					  KS0108_SAMPLE_BYTES);

	for (page = 0; page < KS0108_PAGES; page++) {
		ret = ks0108_verify_page(hw, chip, page, plan->ram[chip], KS0108_SIDE);
		if (ret != MONOLCD_INTACT)
			return ret;
	}

	return MONOLCD_INTACT;
}

/**
 * ks0108_hw_verify() - compare chips that can be read with what they should hold
 * @hw: the chips
 * @plan: their planner, which no longer knows their addresses afterwards
 * @whole: compare all the RAM, and not only a sample
 *
 * The start line cannot be read, so it is simply set again.
 *
 * Return: %MONOLCD_INTACT, %MONOLCD_DAMAGED or an error.
 */
int ks0108_hw_verify(struct ks0108_hw *hw, struct ks0108_plan *plan, bool whole)
{
	int ret = MONOLCD_INTACT;
	unsigned int chip;

	memset(plan->address, -1, sizeof(plan->address));
	for (chip = 0; chip < hw->chips && ret == MONOLCD_INTACT; chip++)
		ret = ks0108_verify_chip(hw, plan, chip, whole);
	hw->samples += !whole;
	monolcd_bus_set(&hw->bus, KS0108_CS_LINES, 0);

	return ret;
}

/* How many writes each chip can be given in MONOLCD_PASSING_NS. */
unsigned int ks0108_hw_passing_writes(const struct ks0108_hw *hw)
{
	/* Polling turns the data lines round twice for each write, so chips do not overlap. */
	if (hw->bus.wired & BIT(KS0108_RW))
		return MONOLCD_PASSING_NS / KS0108_DEFAULT_DELAY_NS / hw->chips;

	return MONOLCD_PASSING_NS / max_t(u32, hw->delay_ns, KS0108_DEFAULT_DELAY_NS);
}

int ks0108_hw_init(struct ks0108_hw *hw, bool cold)
{
	/* The chips have no modes: a redraw sets all that there is. */
	if (cold)
		monolcd_bus_pulse_reset(&hw->bus, KS0108_RESET);

	return hw->bus.error;
}

int ks0108_hw_sleep(struct ks0108_hw *hw)
{
	u16 words[KS0108_MAX_CHIPS];
	unsigned int chip;

	for (chip = 0; chip < hw->chips; chip++)
		words[chip] = KS0108_TO(BIT(chip)) | KS0108_DISPLAY_OFF;

	return ks0108_hw_run(hw, words, hw->chips);
}

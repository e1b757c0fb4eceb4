/* SPDX-License-Identifier: GPL-2.0-only */
/* KS0108 chips on their 6800-style bus. The host tests compile this layer too. */
#ifndef KS0108_HW_H
#define KS0108_HW_H

#include <monolcd/bus.h>
#include <monolcd/integrity.h>

#include "ks0108-plan.h"

enum ks0108_line {
	KS0108_E = MONOLCD_BUS_CONTROL,
	KS0108_DI,
	KS0108_RW,
	KS0108_RESET,
	KS0108_CS,
};

#define KS0108_CS_LINES		GENMASK(KS0108_CS + KS0108_MAX_CHIPS - 1, KS0108_CS)

#define KS0108_STATUS_BUSY	BIT(7)
#define KS0108_STATUS_OFF	BIT(5)
#define KS0108_STATUS_RESET	BIT(4)

/* Three clocks at 250 kHz. */
#define KS0108_DEFAULT_DELAY_NS	12000

/**
 * struct ks0108_hw - the chips of one panel
 * @bus: the GPIO lines
 * @chips: number of chips
 * @select: for each chip, the levels of the select lines that choose it
 * @delay_ns: how long a chip may be busy after a write, if its status cannot be read
 * @ready_at: for each chip, the time at which @delay_ns ends
 * @samples: how many samples have been read back; each is of another page
 */
struct ks0108_hw {
	struct monolcd_bus bus;
	unsigned int chips;
	u32 select[KS0108_MAX_CHIPS];
	u32 delay_ns;
	ktime_t ready_at[KS0108_MAX_CHIPS];
	unsigned int samples;
};

extern const struct monolcd_bus_timing ks0108_timing;

int ks0108_hw_init(struct ks0108_hw *hw, bool cold);
int ks0108_hw_run(struct ks0108_hw *hw, const u16 *words, unsigned int len);
int ks0108_hw_verify(struct ks0108_hw *hw, struct ks0108_plan *plan, bool whole);
unsigned int ks0108_hw_passing_writes(const struct ks0108_hw *hw);
int ks0108_hw_sleep(struct ks0108_hw *hw);

#endif

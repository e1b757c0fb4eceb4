/* SPDX-License-Identifier: GPL-2.0-only */
/* The T6963C on its 8080-style bus. The host tests compile this layer too. */
#ifndef T6963C_HW_H
#define T6963C_HW_H

#include <monolcd/bus.h>
#include <monolcd/integrity.h>

#include "t6963c-cmdlist.h"

enum t6963c_line {
	T6963C_CD = MONOLCD_BUS_CONTROL,
	T6963C_WR,
	T6963C_RD,
	T6963C_CE,
	T6963C_RESET,
	T6963C_FS,
};

/* STA0 and STA1 hold outside the auto modes, STA2 or STA3 within them. */
#define T6963C_READY		(BIT(0) | BIT(1))
#define T6963C_READY_AUTO_READ	BIT(2)
#define T6963C_READY_AUTO_WRITE	BIT(3)

/* Assumed: 32 clocks a command. This covers an oscillator down to 3.2 MHz. */
#define T6963C_DEFAULT_DELAY_NS	10000

/**
 * struct t6963c_hw - a controller
 * @bus: the GPIO lines
 * @delay_ns: how long the controller may be busy after a write, if its status cannot be read
 * @ready_at: the time at which the wait for the last write ends
 * @ready_bits: the status bits that show it ready in its present mode, or 0 if
 *	the mode is not known
 */
struct t6963c_hw {
	struct monolcd_bus bus;
	u32 delay_ns;
	ktime_t ready_at;
	u8 ready_bits;
};

extern const struct monolcd_bus_timing t6963c_timing;

unsigned int t6963c_hw_passing_writes(const struct t6963c_hw *hw);
int t6963c_hw_init(struct t6963c_hw *hw, bool cold);
int t6963c_hw_run(struct t6963c_hw *hw, const struct t6963c_cmdlist *cmds);
int t6963c_hw_verify(struct t6963c_hw *hw, const struct t6963c_cmdlist *cmds);
int t6963c_hw_sleep(struct t6963c_hw *hw);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* HD44780 controllers on any of three buses. The host tests compile this layer too. */
#ifndef HD44780_HW_H
#define HD44780_HW_H

#include <monolcd/bus.h>
#include <monolcd/integrity.h>

#include "hd44780-plan.h"

enum hd44780_line {
	HD44780_E = MONOLCD_BUS_CONTROL,	/* one for each chip */
	HD44780_RS = HD44780_E + HD44780_MAX_CHIPS,
	HD44780_RW,
	HD44780_CLK,
	HD44780_DI,
};

/* The slow end of the oscillator's assumed range. */
#define HD44780_DEFAULT_HZ	190000
#define HD44780_MIN_HZ		50000
#define HD44780_MAX_HZ		1000000

#define HD44780_BUSY		BIT(7)
#define HD44780_GLYPH_DOTS	0x1f

struct hd44780_hw;

/**
 * struct hd44780_bus_ops - a way to reach the controllers
 * @write: send a word of a command list, but not before the given time, and set
 *	&monolcd_bus.strobed_at
 * @finish: for a bus whose @write only queues, and keeps its own time: send what is left
 * @read: return the next byte of one controller's RAM, or an error; only if it is polled
 * @sync: bring the interface from any state to the given function set
 */
struct hd44780_bus_ops {
	int (*write)(struct hd44780_hw *hw, u16 word, ktime_t not_before);
	int (*finish)(struct hd44780_hw *hw);
	int (*read)(struct hd44780_hw *hw, unsigned int chip);
	int (*sync)(struct hd44780_hw *hw, u8 function);
};

/**
 * struct hd44780_hw - the controllers of one panel
 * @bus: the GPIO lines, if there are any
 * @ops: how words get to the controllers, in parallel or through another chip
 * @context: for @ops
 * @chips: number of controllers
 * @polled: the busy flags can be read
 * @ws0010: the controllers are WS0010s, which start in their own way
 * @clock_hz: the lowest frequency at which the oscillators may run
 * @ready_at: for each controller, when it will have finished its last instruction
 */
struct hd44780_hw {
	struct monolcd_bus bus;
	const struct hd44780_bus_ops *ops;
	void *context;
	unsigned int chips;
	bool polled;
	bool ws0010;
	u32 clock_hz;
	ktime_t ready_at[HD44780_MAX_CHIPS];
};

/* One strobe for all controllers, with what there is of @byte on the lines, and then a pause. */
typedef void (*hd44780_step_fn)(struct hd44780_hw *hw, u8 byte, u32 pause_ns);

extern const struct hd44780_bus_ops hd44780_serial_ops, hd44780_parallel_ops;
extern const struct monolcd_bus_timing hd44780_parallel_timing;

u32 hd44780_execution_ns(const struct hd44780_hw *hw, u16 word);
void hd44780_sync_by_strobes(struct hd44780_hw *hw, u8 function, hd44780_step_fn step);
int hd44780_hw_init(struct hd44780_hw *hw, u8 function, bool cold);
int hd44780_hw_run(struct hd44780_hw *hw, const u16 *words, unsigned int len);
int hd44780_hw_verify(struct hd44780_hw *hw, const u16 *words, unsigned int len);
int hd44780_hw_sleep(struct hd44780_hw *hw);

#endif

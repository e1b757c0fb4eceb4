/* SPDX-License-Identifier: GPL-2.0-only */
/* An HD44780 panel, whichever bus it is on. */
#ifndef HD44780_PANEL_H
#define HD44780_PANEL_H

#include <monolcd/text.h>

#include "hd44780-hw.h"

/**
 * struct hd44780 - a panel
 * @panel: the state that the core keeps
 * @hw: its controllers; the bus's driver fills in the lines, ops, chips and polling
 * @plan: its planner; the bus's driver says how wide the interface is
 */
struct hd44780 {
	struct monolcd_panel panel;
	struct hd44780_hw hw;
	struct hd44780_plan plan;
};

int devm_hd44780_register(struct device *dev, struct hd44780 *lcd, u32 columns, u32 rows);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* An HD44780 panel, whichever bus it is on. */
#ifndef HD44780_PANEL_H
#define HD44780_PANEL_H

#include "hd44780-hw.h"
#include "text.h"

/**
 * struct hd44780 - a panel
 * @panel: its share of the core
 * @hw: its controllers; the bus's driver fills in the lines, ops, chips and polling
 * @plan: its planner; the bus's driver says how wide the interface is
 * @view: the last view printed, which the text front keeps as its shadow
 */
struct hd44780 {
	struct monolcd_panel panel;
	struct hd44780_hw hw;
	struct hd44780_plan plan;
	const struct monolcd_view *view;
};

int devm_hd44780_register(struct device *dev, struct hd44780 *lcd, u32 columns, u32 rows);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD44780_DIAG_H
#define HD44780_DIAG_H

#include "hd44780-hw.h"

struct seq_file;

int hd44780_diag(struct hd44780_hw *hw, struct seq_file *out);

#endif

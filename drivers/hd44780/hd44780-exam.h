/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HD44780_EXAM_H
#define HD44780_EXAM_H

#include "hd44780-hw.h"

struct seq_file;

int hd44780_exam(struct hd44780_hw *hw, struct seq_file *out);

#endif

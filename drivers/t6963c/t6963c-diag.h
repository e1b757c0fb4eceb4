/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef T6963C_DIAG_H
#define T6963C_DIAG_H

#include "t6963c-hw.h"

struct seq_file;

int t6963c_diag(struct t6963c_hw *hw, struct seq_file *out);

#endif

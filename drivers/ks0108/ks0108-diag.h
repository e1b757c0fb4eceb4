/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KS0108_DIAG_H
#define KS0108_DIAG_H

#include "ks0108-hw.h"

struct seq_file;

int ks0108_diag(struct ks0108_hw *hw, struct seq_file *out);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panels with an HD44780 share, on any bus. */
#ifndef PANELS_HD44780_H
#define PANELS_HD44780_H

#include "../overlay/setup.h"

void hd44780_check_settings(const struct setup *setup);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What a panel on a Raspberry Pi needs that "enable" leaves to the user. */
#ifndef RPI_ADVICE_H
#define RPI_ADVICE_H

#include "../overlay/setup.h"

void rpi_advise(const struct setup *setup);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the stock overlays and parameters of a Raspberry Pi mean for a panel. */
#ifndef BOOT_RPI_STOCK_H
#define BOOT_RPI_STOCK_H

#include "../overlay/setup.h"

void rpi_note_overlay(const char *name, const struct setting *settings);
void rpi_note_parameter(const char *word);
/* Once the whole file is noted, as the last value counts. */
void rpi_claim_parameters(void);
/* Bluetooth is off UART0, by the overlays that were noted so far. */
bool rpi_uart0_is_free(void);
void rpi_advise(const struct setup *setup, const char *folder);

#endif

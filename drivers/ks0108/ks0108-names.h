/* SPDX-License-Identifier: GPL-2.0-only */
/* Which numbers of /dev/lcdN and /dev/ttyLCDN a KS0108 leaves to other panels. */
#ifndef KS0108_NAMES_H
#define KS0108_NAMES_H

unsigned int ks0108_reserved_numbers(void);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO lines of a Raspberry Pi, by number. */

#define LINE(flags, pin)	<&gpio pin flags>
#define HIGH(pin)	LINE(0, pin)
#define LOW(pin)	LINE(1, pin)
#define GIVEN		0
#define GIVEN_BANK	gpio
#define DATA_20_TO_27	HIGH(20), HIGH(21), HIGH(22), HIGH(23), \
			HIGH(24), HIGH(25), HIGH(26), HIGH(27)

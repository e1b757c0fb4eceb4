/* SPDX-License-Identifier: GPL-2.0-only */
/* The header pins of a BeagleBone Black that are free: their pad, GPIO bank and line. */

#define P8_7	0x090, gpio2, 2
#define P8_8	0x094, gpio2, 3
#define P8_9	0x09c, gpio2, 5
#define P8_10	0x098, gpio2, 4
#define P8_11	0x034, gpio1, 13
#define P8_12	0x030, gpio1, 12
#define P8_13	0x024, gpio0, 23
#define P8_14	0x028, gpio0, 26
#define P8_15	0x03c, gpio1, 15
#define P8_16	0x038, gpio1, 14
#define P8_17	0x02c, gpio0, 27
#define P8_18	0x08c, gpio2, 1
#define P8_19	0x020, gpio0, 22
#define P8_26	0x07c, gpio1, 29
#define P9_11	0x070, gpio0, 30
#define P9_12	0x078, gpio1, 28
#define P9_13	0x074, gpio0, 31
#define P9_14	0x048, gpio1, 18
#define P9_15	0x040, gpio1, 16
#define P9_16	0x04c, gpio1, 19
#define P9_17	0x15c, gpio0, 5
#define P9_18	0x158, gpio0, 4
#define P9_23	0x044, gpio1, 17

#define LINE(flags, pad, bank, line)		<&bank line flags>
#define PAD(pull, mode, pad, bank, line)	pad pull mode
#define HIGH(...)	LINE(0, __VA_ARGS__)
#define LOW(...)	LINE(1, __VA_ARGS__)

/* Pads keep their receivers on. A pull holds each line inactive until its driver starts. */
#define PULL_DOWN	0x20
#define PULL_UP		0x30
#define MUX_DOWN(...)	PAD(PULL_DOWN, 7, __VA_ARGS__)
#define MUX_UP(...)	PAD(PULL_UP, 7, __VA_ARGS__)
#define MUX_MODE(pin, mode)	PAD(PULL_UP, mode, pin)

/* Some vendor trees have a helper for each pin, which would claim its pad first. */
#define RELEASE(pin)	pin##_pinmux { status = "disabled"; };

/* Eight neighbouring lines of one bank, which change in one write. */
#define DATA_LINES	HIGH(P8_12), HIGH(P8_11), HIGH(P8_16), HIGH(P8_15), \
			HIGH(P9_15), HIGH(P9_23), HIGH(P9_14), HIGH(P9_16)
#define DATA_PADS	MUX_DOWN(P8_12) MUX_DOWN(P8_11) MUX_DOWN(P8_16) MUX_DOWN(P8_15) \
			MUX_DOWN(P9_15) MUX_DOWN(P9_23) MUX_DOWN(P9_14) MUX_DOWN(P9_16)
#define RELEASE_DATA	RELEASE(P8_12) RELEASE(P8_11) RELEASE(P8_16) RELEASE(P8_15) \
			RELEASE(P9_15) RELEASE(P9_23) RELEASE(P9_14) RELEASE(P9_16)

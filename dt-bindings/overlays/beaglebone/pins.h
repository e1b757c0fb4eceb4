/* SPDX-License-Identifier: GPL-2.0-only */
/* Free header pins of a BeagleBone Black: their pad, GPIO bank, line, and vendor's helper. */

#define P8_7	0x090, gpio2, 2, P8_07_pinmux
#define P8_8	0x094, gpio2, 3, P8_08_pinmux
#define P8_9	0x09c, gpio2, 5, P8_09_pinmux
#define P8_10	0x098, gpio2, 4, P8_10_pinmux
#define P8_11	0x034, gpio1, 13, P8_11_pinmux
#define P8_12	0x030, gpio1, 12, P8_12_pinmux
#define P8_13	0x024, gpio0, 23, P8_13_pinmux
#define P8_14	0x028, gpio0, 26, P8_14_pinmux
#define P8_15	0x03c, gpio1, 15, P8_15_pinmux
#define P8_16	0x038, gpio1, 14, P8_16_pinmux
#define P8_17	0x02c, gpio0, 27, P8_17_pinmux
#define P8_18	0x08c, gpio2, 1, P8_18_pinmux
#define P8_19	0x020, gpio0, 22, P8_19_pinmux
#define P8_26	0x07c, gpio1, 29, P8_26_pinmux
#define P9_11	0x070, gpio0, 30, P9_11_pinmux
#define P9_12	0x078, gpio1, 28, P9_12_pinmux
#define P9_13	0x074, gpio0, 31, P9_13_pinmux
#define P9_14	0x048, gpio1, 18, P9_14_pinmux
#define P9_15	0x040, gpio1, 16, P9_15_pinmux
#define P9_16	0x04c, gpio1, 19, P9_16_pinmux
#define P9_17	0x15c, gpio0, 5, P9_17_pinmux
#define P9_18	0x158, gpio0, 4, P9_18_pinmux
#define P9_23	0x044, gpio1, 17, P9_23_pinmux

#define GIVEN		P8_26
#define GIVEN_BANK	gpio1

#define SPECIFIER(flags, pad, bank, line, helper)	<&bank line flags>
#define PAD(pull, mode, pad, bank, line, helper)	pad pull mode
#define HELPER(pad, bank, line, helper)			helper
#define LINE(...)	SPECIFIER(__VA_ARGS__)
#define HIGH(...)	LINE(0, __VA_ARGS__)
#define LOW(...)	LINE(1, __VA_ARGS__)

/* Pads keep their receivers on. A pull holds each line inactive until its driver starts. */
#define PULL_DOWN	0x20
#define PULL_UP		0x30
#define MUX_DOWN(...)	PAD(PULL_DOWN, 7, __VA_ARGS__)
#define MUX_UP(...)	PAD(PULL_UP, 7, __VA_ARGS__)
#define MUX_MODE(pin, mode)	PAD(PULL_UP, mode, pin)

/* Within a macro that has arguments, the preprocessor would take the "#" for its own. */
#define CELL_COUNT	#pinctrl-cells

/*
 * The group "pads". A board's tree has one cell after each pad's offset, or two. The kernel takes
 * that count from the group's parent, so a parent of our own is right on both.
 */
#define PADS(name, ...)							\
	monolcd {							\
		CELL_COUNT = <2>;					\
		pads: name { pinctrl-single,pins = <__VA_ARGS__>; };	\
	};

/* Some vendor trees have a helper for each pin, which would claim its pad first. */
#define RELEASE(pin)	HELPER(pin) { status = "disabled"; };

/* Eight neighbouring lines of one bank, which change in one write. */
#define DATA_LINES	HIGH(P8_12), HIGH(P8_11), HIGH(P8_16), HIGH(P8_15), \
			HIGH(P9_15), HIGH(P9_23), HIGH(P9_14), HIGH(P9_16)
#define DATA_PADS	MUX_DOWN(P8_12) MUX_DOWN(P8_11) MUX_DOWN(P8_16) MUX_DOWN(P8_15) \
			MUX_DOWN(P9_15) MUX_DOWN(P9_23) MUX_DOWN(P9_14) MUX_DOWN(P9_16)
#define RELEASE_DATA	RELEASE(P8_12) RELEASE(P8_11) RELEASE(P8_16) RELEASE(P8_15) \
			RELEASE(P9_15) RELEASE(P9_23) RELEASE(P9_14) RELEASE(P9_16)

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parameters that panels share, in the notation of the Raspberry Pi's firmware. For a
 * BeagleBone, "monolcd enable" applies them. Each overlay calls its panel's node "lcd".
 * A new parameter also needs its line of help: in tools/monolcd/overlay/parameters.c if several
 * kinds of panel have it, and otherwise in its panel's file in tools/monolcd/panels.
 */

/*
 * Properties that the panel gets only if a parameter switches fragment n on. The numbers below
 * 10 are left to the boards. The pin GIVEN stands for the one that the parameter gives.
 */
#define OPTION(n, name, ...)	fragment@n { target = <&lcd>; name: __dormant__ { __VA_ARGS__ }; };

#define STRING(...)	#__VA_ARGS__

/* Move the fragment "bus" to another controller. A target-path wins over a target. */
#define ON_BUS(name)	<&bus>, STRING(target-path=name)

#define PANEL_PARAMETERS						\
	label = <&lcd>, "label";					\
	negative = <&lcd>, "negative-glass?";				\
	plain = <&lcd>, "plain?";					\
	retain = <&lcd>, "retain-state-shutdown?";			\
	refresh_ms = <&lcd>, "refresh-interval-ms:0";

#define GRAPHICS_PARAMETERS						\
	PANEL_PARAMETERS						\
	rotate = <&lcd>, "rotation:0";					\
	invert = <&lcd>, "invert?";					\
	dither = <&lcd>, "dither?";					\
	check_ms = <&lcd>, "check-interval-ms:0";

#define TEXT_PARAMETERS							\
	PANEL_PARAMETERS						\
	display_width = <&lcd>, "display-width-chars:0";		\
	display_height = <&lcd>, "display-height-chars:0";		\
	rom = <&lcd>, "character-rom";					\
	split_row = <&lcd>, "split-row?";				\
	font_5x11 = <&lcd>, "font-5x11?";				\
	osc_hz = <&lcd>, "clock-frequency:0";

/*
 * A panel on no bus is a child of the root, where a second of the same name would replace it.
 * This calls it NODE-unit@N: not NODE@N, which a boot loader that looks for NODE would match.
 * Setting "reg" on a node that has none only changes its name.
 */
#define UNIT_PARAMETER(node)	unit = <&lcd>, STRING(name=node-unit@0), <&lcd>, "reg:0";

/* For panels on GPIO lines. */
#define BACKLIGHT	OPTION(11, bl, backlight-gpios = HIGH(GIVEN);)
#define GPIO_PARAMETERS							\
	pin_bl = <0>, "+11", <&bl>, "backlight-gpios:4";			\
	settle_ns = <&lcd>, "settle-time-ns:0";

#define EIGHT_BIT_PARAMETERS						\
	width = <&lcd>, "width:0";					\
	height = <&lcd>, "height:0";					\
	pin_d0 = <&lcd>, "data-gpios:4";				\
	pin_d1 = <&lcd>, "data-gpios:16";				\
	pin_d2 = <&lcd>, "data-gpios:28";				\
	pin_d3 = <&lcd>, "data-gpios:40";				\
	pin_d4 = <&lcd>, "data-gpios:52";				\
	pin_d5 = <&lcd>, "data-gpios:64";				\
	pin_d6 = <&lcd>, "data-gpios:76";				\
	pin_d7 = <&lcd>, "data-gpios:88";				\
	pin_en = <&lcd>, "enable-gpios:4";				\
	pin_rs = <&lcd>, "rs-gpios:4";					\
	pin_rst = <&lcd>, "reset-gpios:4";

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the Raspberry Pi overlays share. Each calls its panel's node "lcd". */

#define HIGH(pin)	<&gpio pin 0>
#define LOW(pin)	<&gpio pin 1>
#define DATA_20_TO_27	HIGH(20), HIGH(21), HIGH(22), HIGH(23), \
			HIGH(24), HIGH(25), HIGH(26), HIGH(27)

/* Properties that the panel gets only if a parameter switches fragment n on. */
#define OPTION(n, name, ...)	fragment@n { target = <&lcd>; name: __dormant__ { __VA_ARGS__ }; };

#define PANEL_PARAMETERS						\
	label = <&lcd>, "label";					\
	negative = <&lcd>, "negative-glass?";				\
	retain = <&lcd>, "retain-state-shutdown?";			\
	refresh_ms = <&lcd>, "refresh-interval-ms:0";

#define GRAPHICS_PARAMETERS						\
	PANEL_PARAMETERS						\
	rotate = <&lcd>, "rotation:0";					\
	invert = <&lcd>, "invert?";					\
	check_ms = <&lcd>, "check-interval-ms:0";

#define TEXT_PARAMETERS							\
	PANEL_PARAMETERS						\
	display_width = <&lcd>, "display-width-chars:0";		\
	display_height = <&lcd>, "display-height-chars:0";		\
	rom = <&lcd>, "character-rom";					\
	split_row = <&lcd>, "split-row?";				\
	font_5x11 = <&lcd>, "font-5x11?";				\
	osc_hz = <&lcd>, "clock-frequency:0";

/* For panels on GPIO lines. Fragment 1 is the backlight's. */
#define BACKLIGHT	OPTION(1, bl, backlight-gpios = HIGH(18);)
#define GPIO_PARAMETERS							\
	pin_bl = <0>, "+1", <&bl>, "backlight-gpios:4";			\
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

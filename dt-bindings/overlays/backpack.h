/* SPDX-License-Identifier: GPL-2.0-only */
/* The usual PCF8574 backpack, and the HD44780 module behind it. */

#define BACKPACK							\
	port: gpio@27 {							\
		compatible = "nxp,pcf8574";				\
		reg = <0x27>;						\
		gpio-controller;					\
		#gpio-cells = <2>;					\
	};

#define BACKPACK_PANEL							\
	lcd: monolcd-pcf8574 {						\
		compatible = "samsung,ks0070b";				\
		label = "pcf8574";					\
		display-width-chars = <16>;				\
		display-height-chars = <2>;				\
		rs-gpios = <&port 0 0>;					\
		rw-gpios = <&port 1 0>;					\
		enable-gpios = <&port 2 0>;				\
		backlight-gpios = <&port 3 0>;				\
		data-gpios = <&port 4 0>, <&port 5 0>, <&port 6 0>, <&port 7 0>; \
		write-only;						\
	};

/* SPDX-License-Identifier: GPL-2.0-only */
/* The usual wiring of a PCF8574 backpack. The tests' boards use this too. */

#define USUAL_BACKPACK				\
	compatible = "hit,hd44780-pcf8574";	\
	rs-pin = <0>;				\
	rw-pin = <1>;				\
	enable-pins = <2>;			\
	backlight-pin = <3>;			\
	data-pins = <4 5 6 7>;

/* SPDX-License-Identifier: GPL-2.0-only */
/* An I2C bus on two GPIO lines. It honours clock stretching, which a Pi up to the 4 does not. */

#define OPEN_DRAIN	6

/* This must come before the fragment "bus". A delay of 5 us keeps the clock under 100 kHz. */
#define I2C_GPIO(data, clock)						\
	fragment@10 {							\
		target-path = "/";					\
		__dormant__ {						\
			soft: monolcd-i2c {				\
				compatible = "i2c-gpio";		\
				sda-gpios = LINE(OPEN_DRAIN, data);	\
				scl-gpios = LINE(OPEN_DRAIN, clock);	\
				i2c-gpio,delay-us = <5>;		\
			};						\
		};							\
	};

#define ON_I2C_GPIO	<0>, "+10", <&bus>, "target-path=/monolcd-i2c"
#define I2C_GPIO_PARAMETERS						\
	i2c_gpio = ON_I2C_GPIO;						\
	pin_sda = ON_I2C_GPIO, <&soft>, "sda-gpios:4";			\
	pin_scl = ON_I2C_GPIO, <&soft>, "scl-gpios:4";

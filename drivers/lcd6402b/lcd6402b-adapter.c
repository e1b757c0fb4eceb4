// SPDX-License-Identifier: GPL-2.0-only
/*
 * What an LCD6402B needs of its I2C adapter. This goes by what the adapter declares. The limits
 * that particular controllers do not declare are known to "monolcd doctor".
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include <monolcd/i2c.h>

#include "lcd6402b.h"

static bool lcd6402b_can_stretch(struct i2c_adapter *controller)
{
	/* Among others, i2c-gpio says this when its SCL is only an output. */
	if (i2c_check_quirks(controller, I2C_AQ_NO_CLK_STRETCH))
		return false;

	/* Then i2c-gpio drives SCL high, against the panel. */
	return !device_property_present(&controller->dev, "i2c-gpio,scl-has-no-pullup");
}

static void lcd6402b_warn_of_speed(struct device *dev, struct i2c_adapter *controller)
{
	const u32 least_us = USEC_PER_SEC / 2 / I2C_MAX_STANDARD_MODE_FREQ;
	u32 delay_us = 0, hz = 0;

	/* This is half of a clock, and 0 stands for a default that is slow enough. */
	device_property_read_u32(&controller->dev, "i2c-gpio,delay-us", &delay_us);
	if (delay_us && delay_us < least_us)
		dev_warn(dev, "the bus may run above 100 kHz: i2c-gpio,delay-us is %u; use %u or more\n",
			 delay_us, least_us);

	device_property_read_u32(&controller->dev, "clock-frequency", &hz);
	if (hz > I2C_MAX_STANDARD_MODE_FREQ)
		dev_warn(dev, "the bus runs above 100 kHz, at %u Hz; set its controller's clock-frequency to %u\n",
			 hz, I2C_MAX_STANDARD_MODE_FREQ);
}

static u8 lcd6402b_limit(u8 length, u16 limit)
{
	return limit && limit < length ? limit : length;
}

/* Refuse an adapter that cannot work, warn of one that may not, and size the transfers. */
int lcd6402b_check_adapter(struct lcd6402b_hw *hw)
{
	struct i2c_adapter *adapter = hw->client->adapter;
	struct i2c_adapter *controller = monolcd_i2c_controller(adapter);
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	bool blocks = i2c_check_functionality(adapter, I2C_FUNC_SMBUS_I2C_BLOCK);
	struct device *dev = &hw->client->dev;
	u32 hz = 0;

	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_BYTE_DATA))
		return dev_err_probe(dev, -ENODEV,
				     "the adapter cannot read and write a register\n");

	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	if (hz > I2C_MAX_STANDARD_MODE_FREQ)
		return dev_err_probe(dev, -EINVAL,
				     "the bus's clock-frequency is %u; allowed: at most %u\n",
				     hz, I2C_MAX_STANDARD_MODE_FREQ);

	lcd6402b_warn_of_speed(dev, controller);
	if (!lcd6402b_can_stretch(controller))
		dev_warn(dev, "the adapter does not support clock stretching; if pictures are garbled, use i2c-gpio with an open-drain SCL\n");

	hw->max_write = blocks ? I2C_SMBUS_BLOCK_MAX : 1;
	hw->max_read = hw->max_write;
	if (quirks) {
		/* A write also carries the register's address. */
		hw->max_write = max(lcd6402b_limit(hw->max_write + 1, quirks->max_write_len) - 1,
				    1);
		hw->max_read = lcd6402b_limit(hw->max_read, quirks->max_read_len);
		hw->max_read = lcd6402b_limit(hw->max_read, quirks->max_comb_2nd_msg_len);
	}

	return 0;
}

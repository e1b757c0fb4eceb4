// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter whose transfers take as long as on a wire. */

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "lcdsim.h"

/* Sleep while @clocks go by on the bus, then take the lock. Return the time. */
static u64 lcdsim_i2c_clock(struct lcdsim *lcd, unsigned int clocks) __acquires(&lcd->lock)
{
	u64 from = ktime_get_ns(), to = from + clocks * (NSEC_PER_SEC / lcd->i2c_hz);
	ktime_t until = ns_to_ktime(to);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&until, HRTIMER_MODE_ABS));

	spin_lock_irq(&lcd->lock);
	sim_account(lcd->sim, from, to);

	return ktime_get_ns();
}

static int lcdsim_i2c_message(struct lcdsim *lcd, struct i2c_msg *msg)
{
	const struct lcdsim_i2c_target *target = lcd->target;
	bool read = msg->flags & I2C_M_RD, acked;
	unsigned int i;

	acked = target->start(lcd, lcdsim_i2c_clock(lcd, 10), msg->addr, read);
	spin_unlock_irq(&lcd->lock);
	if (!acked)
		return -ENXIO;

	for (i = 0; i < msg->len && acked; i++) {
		u64 now = lcdsim_i2c_clock(lcd, 9);

		if (read)
			msg->buf[i] = target->read(lcd, now);
		else
			acked = target->write(lcd, now, msg->buf[i]);
		spin_unlock_irq(&lcd->lock);
	}

	return acked ? 0 : -EREMOTEIO;
}

static int lcdsim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct lcdsim *lcd = container_of(adapter, struct lcdsim, adapter);
	int i, ret = 0;
	u64 now;

	for (i = 0; i < count && !ret; i++)
		ret = lcdsim_i2c_message(lcd, &msgs[i]);

	now = lcdsim_i2c_clock(lcd, 1);
	if (lcd->target->stop)
		lcd->target->stop(lcd, now);
	spin_unlock_irq(&lcd->lock);

	return ret ?: count;
}

static u32 lcdsim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm lcdsim_i2c_algorithm = {
	.master_xfer = lcdsim_i2c_transfer,
	.functionality = lcdsim_i2c_functionality,
};

static void lcdsim_i2c_put_node(void *node)
{
	of_node_put(node);
}

/* The bus is the child node "i2c". */
int lcdsim_add_i2c(struct lcdsim *lcd, const struct lcdsim_i2c_target *target)
{
	struct device_node *node = of_get_child_by_name(lcd->dev->of_node, "i2c");
	struct i2c_adapter *adapter = &lcd->adapter;

	lcd->target = target;
	lcd->i2c_hz = I2C_MAX_STANDARD_MODE_FREQ;
	of_property_read_u32(node, "clock-frequency", &lcd->i2c_hz);

	adapter->owner = THIS_MODULE;
	adapter->algo = &lcdsim_i2c_algorithm;
	adapter->dev.parent = lcd->dev;
	adapter->dev.of_node = node;
	strscpy(adapter->name, lcd->name, sizeof(adapter->name));

	return devm_add_action_or_reset(lcd->dev, lcdsim_i2c_put_node, node) ?:
	       devm_i2c_add_adapter(lcd->dev, adapter);
}

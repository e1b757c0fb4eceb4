// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter whose transfers take as long as on a wire. */

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "lcdsim.h"

/* Sleeping for each byte would be slow, so bytes may run this far ahead of their time. */
#define LCDSIM_I2C_LEAD_NS	(700 * NSEC_PER_USEC)

static void lcdsim_sleep_until(u64 ns)
{
	ktime_t until = ns_to_ktime(ns);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&until, HRTIMER_MODE_ABS));
}

/* Move @time on by @clocks of the bus, and take the lock. */
static void lcdsim_i2c_clock(struct lcdsim *lcd, u64 *time, unsigned int clocks)
	__acquires(&lcd->lock)
{
	u64 from = *time;

	*time += clocks * (NSEC_PER_SEC / lcd->i2c_hz);
	if (*time > ktime_get_ns() + LCDSIM_I2C_LEAD_NS)
		lcdsim_sleep_until(*time);

	raw_spin_lock_irq(&lcd->lock);
	sim_account(lcd->sim, from, *time);
}

static int lcdsim_i2c_message(struct lcdsim *lcd, u64 *time, struct i2c_msg *msg)
{
	const struct lcdsim_i2c_target *target = lcd->target;
	bool read = msg->flags & I2C_M_RD, acked;
	unsigned int i;

	lcdsim_i2c_clock(lcd, time, 10);
	acked = !lcd->nak && target->start(lcd, *time, msg->addr, read);
	lcd->nak -= !!lcd->nak;
	raw_spin_unlock_irq(&lcd->lock);
	if (!acked)
		return -ENXIO;

	for (i = 0; i < msg->len && acked; i++) {
		lcdsim_i2c_clock(lcd, time, 9);
		if (read)
			msg->buf[i] = target->read(lcd, *time);
		else
			acked = (!lcd->lose || --lcd->lose) &&
				target->write(lcd, *time, msg->buf[i]);
		raw_spin_unlock_irq(&lcd->lock);
	}

	return acked ? 0 : -EREMOTEIO;
}

static int lcdsim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct lcdsim *lcd = container_of(adapter, struct lcdsim, adapter);
	u64 time = ktime_get_ns();
	int i, ret = 0;

	lcdsim_trace_reserve(lcd);
	for (i = 0; i < count && !ret; i++)
		ret = lcdsim_i2c_message(lcd, &time, &msgs[i]);

	lcdsim_i2c_clock(lcd, &time, 1);
	lcdsim_update(lcd);
	raw_spin_unlock_irq(&lcd->lock);
	lcdsim_sleep_until(time);

	return ret ?: count;
}

/* For an adapter that can do no more than read or write one register. */
static int lcdsim_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
				 char direction, u8 command, int size, union i2c_smbus_data *data)
{
	bool read = direction == I2C_SMBUS_READ;
	u8 bytes[] = { command, read ? 0 : data->byte };
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = read ? 1 : 2, .buf = bytes },
		{ .addr = address, .flags = I2C_M_RD, .len = 1, .buf = &data->byte },
	};

	if (size != I2C_SMBUS_BYTE_DATA)
		return -EOPNOTSUPP;

	return min(lcdsim_i2c_transfer(adapter, msgs, read ? 2 : 1), 0);
}

static u32 lcdsim_i2c_functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct lcdsim, adapter)->functions;
}

static const struct i2c_algorithm lcdsim_i2c_algorithm = {
	.master_xfer = lcdsim_i2c_transfer,
	.functionality = lcdsim_i2c_functionality,
};

static const struct i2c_algorithm lcdsim_smbus_algorithm = {
	.smbus_xfer = lcdsim_smbus_transfer,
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
	bool smbus = of_property_read_bool(node, "lcdsim,smbus-only");
	u32 max_length = 0;

	lcd->target = target;
	lcd->i2c_hz = I2C_MAX_STANDARD_MODE_FREQ;
	of_property_read_u32(node, "clock-frequency", &lcd->i2c_hz);
	of_property_read_u32(node, "lcdsim,max-length", &max_length);
	lcd->quirks.max_read_len = max_length;
	lcd->quirks.max_write_len = max_length;
	lcd->functions = smbus ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;

	adapter->owner = THIS_MODULE;
	adapter->algo = smbus ? &lcdsim_smbus_algorithm : &lcdsim_i2c_algorithm;
	adapter->quirks = &lcd->quirks;
	adapter->dev.parent = lcd->dev;
	adapter->dev.of_node = node;
	strscpy(adapter->name, lcd->name, sizeof(adapter->name));

	return devm_add_action_or_reset(lcd->dev, lcdsim_i2c_put_node, node) ?:
	       devm_i2c_add_adapter(lcd->dev, adapter);
}

static bool model_start(struct lcdsim *lcd, u64 now, u8 address, bool read)
{
	struct sim *sim = lcd->sim;

	sim_check(sim, lcd->i2c_hz <= sim->type->i2c->max_hz, "I2C clock too fast");
	sim->writes++;

	return sim->powered && sim->type->i2c->start(sim, now, address, read);
}

static bool model_write(struct lcdsim *lcd, u64 now, u8 byte)
{
	struct sim *sim = lcd->sim;

	sim->writes++;

	return sim->powered && sim->type->i2c->write(sim, now, byte ^ sim_wire_noise(sim));
}

static u8 model_read(struct lcdsim *lcd, u64 now)
{
	struct sim *sim = lcd->sim;

	sim->reads++;

	return sim->powered ? sim->type->i2c->read(sim, now) ^ sim_wire_noise(sim) : 0xff;
}

/* Put the model itself on the bus. Address bytes count as writes. */
int lcdsim_add_i2c_model(struct lcdsim *lcd)
{
	static const struct lcdsim_i2c_target target = { model_start, model_write, model_read };

	return lcdsim_add_i2c(lcd, &target);
}

// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter whose transfers take as long as on a wire. */

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "../models/i2c-target.h"
#include "lcdsim.h"

/* Sleeping for each byte would be slow, so bytes may run this far ahead of their time. */
#define LCDSIM_I2C_LEAD_NS	(700 * NSEC_PER_USEC)

/* These three need the lock. They serve this adapter and the target's own pins alike. */
bool lcdsim_i2c_start(struct lcdsim *lcd, u64 now, u8 address, bool read)
{
	if (!lcd->nak)
		return lcd->target->start(lcd, now, address, read);
	lcd->nak--;

	return false;
}

bool lcdsim_i2c_write(struct lcdsim *lcd, u64 now, u8 byte)
{
	return (!lcd->lose || --lcd->lose) && lcd->target->write(lcd, now, byte);
}

u64 lcdsim_i2c_holds_until(struct lcdsim *lcd)
{
	struct sim *sim = lcd->sim;

	return sim->powered && sim->type->i2c ? sim->type->i2c->holds_until(sim) : 0;
}

static u32 lcdsim_i2c_period(struct lcdsim *lcd)
{
	return NSEC_PER_SEC / lcd->i2c_hz;
}

/* Trace a clock that ends at @end, with SDA at @first as SCL rises and at @then halfway on. */
static void lcdsim_i2c_trace_clock(struct lcdsim *lcd, u64 end, bool first, bool then)
{
	u32 quarter = lcdsim_i2c_period(lcd) / 4;

	lcdsim_trace_wire(lcd, SIM_SDA, end - 3 * quarter, first);
	lcdsim_trace_wire(lcd, SIM_SCL, end - 2 * quarter, true);
	lcdsim_trace_wire(lcd, SIM_SDA, end - quarter, then);
}

/* Trace the nine clocks that end at @end, and if @start the one before them. */
static void lcdsim_i2c_trace_byte(struct lcdsim *lcd, u64 end, bool start, u8 byte, bool acked)
{
	unsigned int bits = byte << 1 | (acked ? 0 : 1);
	int i;

	if (lcd->trace.full)
		return;

	for (i = start ? 9 : 8; i >= 0; i--) {
		u64 fall = end - (u64)i * lcdsim_i2c_period(lcd);

		lcdsim_i2c_trace_clock(lcd, fall, i == 9 || bits & BIT(i), bits & BIT(i));
		lcdsim_trace_wire(lcd, SIM_SCL, fall, false);
	}
}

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

	*time += clocks * lcdsim_i2c_period(lcd);
	if (*time > ktime_get_ns() + LCDSIM_I2C_LEAD_NS)
		lcdsim_sleep_until(*time);

	lcdsim_trace_reserve(lcd);
	raw_spin_lock_irq(&lcd->lock);
	sim_account(lcd->sim, from, *time);
}

/* Wait while the target holds SCL low, if this adapter can. */
static void lcdsim_i2c_stretch(struct lcdsim *lcd, u64 *time)
{
	u64 until = lcdsim_i2c_holds_until(lcd);

	if (lcd->quirks.flags & I2C_AQ_NO_CLK_STRETCH)
		sim_check(lcd->sim, until <= *time, "clock stretching ignored");
	else
		*time = max(*time, until);
}

static int lcdsim_i2c_message(struct lcdsim *lcd, u64 *time, struct i2c_msg *msg)
{
	bool read = msg->flags & I2C_M_RD, acked;
	unsigned int i;

	lcdsim_i2c_clock(lcd, time, 10);
	acked = lcdsim_i2c_start(lcd, *time, msg->addr, read);
	lcdsim_i2c_trace_byte(lcd, *time, true, i2c_8bit_addr_from_msg(msg), acked);
	raw_spin_unlock_irq(&lcd->lock);
	if (!acked)
		return -ENXIO;

	for (i = 0; i < msg->len && acked; i++) {
		lcdsim_i2c_clock(lcd, time, 9);
		if (read)
			msg->buf[i] = lcd->target->read(lcd, *time);
		else
			acked = lcdsim_i2c_write(lcd, *time, msg->buf[i]);
		lcdsim_i2c_trace_byte(lcd, *time, false, msg->buf[i],
				      read ? i + 1 < msg->len : acked);
		lcdsim_i2c_stretch(lcd, time);
		raw_spin_unlock_irq(&lcd->lock);
	}

	return acked ? 0 : -EREMOTEIO;
}

static int lcdsim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct lcdsim *lcd = container_of(adapter, struct lcdsim, adapter);
	u64 time = ktime_get_ns();
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = lcdsim_i2c_message(lcd, &time, &msgs[i]);

	lcdsim_i2c_clock(lcd, &time, 1);
	lcdsim_i2c_trace_clock(lcd, time, false, true);
	lcdsim_update(lcd);
	raw_spin_unlock_irq(&lcd->lock);
	lcdsim_sleep_until(time);

	return ret ?: count;
}

/* For an adapter that has only SMBus transfers, and of those only the ones that it declares. */
static int lcdsim_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
				 char direction, u8 command, int size, union i2c_smbus_data *data)
{
	u32 functions = container_of(adapter, struct lcdsim, adapter)->functions;
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	bool read = direction == I2C_SMBUS_READ;
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = bytes },
		{ .addr = address, .flags = I2C_M_RD, .len = 1 },
	};

	if (size == I2C_SMBUS_BYTE_DATA && functions & I2C_FUNC_SMBUS_BYTE_DATA) {
		if (read)
			msgs[1].buf = &data->byte;
		else
			bytes[msgs[0].len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && !read &&
		   functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		msgs[0].len += data->block[0];
	} else if (size != I2C_SMBUS_BYTE || read || !(functions & I2C_FUNC_SMBUS_WRITE_BYTE)) {
		return -EOPNOTSUPP;
	}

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

static int lcdsim_add_i2c_adapter(struct lcdsim *lcd, struct device_node *node)
{
	struct i2c_adapter *adapter = &lcd->adapter;
	bool smbus = of_property_read_bool(node, "lcdsim,smbus-only");
	u32 max_length = 0;

	lcd->i2c_hz = I2C_MAX_STANDARD_MODE_FREQ;
	of_property_read_u32(node, "clock-frequency", &lcd->i2c_hz);
	/* A speed that drivers are not told of. */
	of_property_read_u32(node, "lcdsim,clock-frequency", &lcd->i2c_hz);
	of_property_read_u32(node, "lcdsim,max-length", &max_length);
	lcd->quirks.max_read_len = max_length;
	lcd->quirks.max_write_len = max_length;
	if (of_property_read_bool(node, "lcdsim,no-clock-stretch"))
		lcd->quirks.flags = I2C_AQ_NO_CLK_STRETCH;
	lcd->functions = smbus ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	of_property_read_u32(node, "lcdsim,functions", &lcd->functions);

	adapter->owner = THIS_MODULE;
	adapter->algo = smbus ? &lcdsim_smbus_algorithm : &lcdsim_i2c_algorithm;
	adapter->quirks = &lcd->quirks;
	adapter->dev.parent = lcd->dev;
	adapter->dev.of_node = node;
	strscpy(adapter->name, lcd->name, sizeof(adapter->name));

	return devm_i2c_add_adapter(lcd->dev, adapter);
}

/* The child node "i2c" is the adapter, or with "gpio-controller" only the target's two pins. */
int lcdsim_add_i2c(struct lcdsim *lcd, const struct lcdsim_i2c_target *target)
{
	struct device_node *node = of_get_child_by_name(lcd->dev->of_node, "i2c");
	int ret;

	ret = devm_add_action_or_reset(lcd->dev, lcdsim_i2c_put_node, node);
	if (ret)
		return ret;

	lcd->target = target;
	lcdsim_trace_add_wire(lcd, SIM_SDA, "SDA", true);
	lcdsim_trace_add_wire(lcd, SIM_SCL, "SCL", true);
	if (of_property_read_bool(node, "gpio-controller"))
		return lcdsim_add_i2c_pins(lcd, of_fwnode_handle(node));

	return lcdsim_add_i2c_adapter(lcd, node);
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

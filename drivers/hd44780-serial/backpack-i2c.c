// SPDX-License-Identifier: GPL-2.0-only
/* Getting bytes to a backpack's expander, in whichever way its adapter allows. */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sched.h>

#include <monolcd/i2c.h>

#include "backpack.h"

#define BACKPACK_BYTE_CLOCKS	9
/* Other devices wait for a whole transfer, and that wait is to stay under 5 ms. */
#define BACKPACK_TRANSFER_US	4400
#define BACKPACK_PAUSE_US	25
/* Short enough for a slow bus, until a transfer has been timed. */
#define BACKPACK_FIRST_LIMIT	16
#define BACKPACK_LEAST_LIMIT	4

/*
 * The expander has no registers, so the command byte of an SMBus write is as good as the
 * others. A byte that is sent twice changes nothing.
 */
static int backpack_write_bytes(struct i2c_client *client, const u8 *bytes, unsigned int len)
{
	struct i2c_adapter *adapter = client->adapter;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return min(i2c_master_send(client, bytes, len), 0);
	if (len > 2)
		return i2c_smbus_write_i2c_block_data(client, bytes[0], len - 1, bytes + 1);
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[len - 1]);

	return i2c_smbus_write_byte(client, bytes[0]);
}

/* The most bytes that backpack_write_bytes() can send on this adapter, or 0. */
static unsigned int backpack_max_len(struct i2c_adapter *adapter)
{
	unsigned int len = 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		len = BACKPACK_MAX_TRANSFER;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA |
						  I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		len = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		len = 2;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE))
		len = 1;

	if (adapter->quirks && adapter->quirks->max_write_len)
		len = min_t(unsigned int, len, adapter->quirks->max_write_len);

	return len;
}

/* The fastest that the bus may run. One that does not say could be in fast mode. */
static u32 backpack_max_hz(struct i2c_adapter *adapter)
{
	struct device *controller = &monolcd_i2c_controller(adapter)->dev;
	u32 value;

	if (!device_property_read_u32(controller, "i2c-gpio,delay-us", &value) && value)
		return DIV_ROUND_UP(USEC_PER_SEC / 2, value);
	if (!device_property_read_u32(controller, "clock-frequency", &value) && value)
		return value;

	return I2C_MAX_FAST_MODE_FREQ;
}

/* With the lock held: add the backlight's level to @bytes, and send them. */
static int backpack_transfer(struct backpack *backpack, u8 *bytes, unsigned int len)
{
	u8 light = backpack->dark ^ (backpack->lit ? backpack->light : 0);
	unsigned int i;

	if (backpack->halted)
		return -ESHUTDOWN;

	backpack->level = bytes[len - 1];
	backpack->sent += len;
	for (i = 0; i < len; i++)
		bytes[i] |= light;

	return backpack_write_bytes(backpack->client, bytes, len);
}

/* A bus often runs slower than its rating, so transfers are sized by how long they do take. */
static void backpack_resize(struct backpack *backpack, s64 elapsed_us)
{
	struct backpack_stream *stream = &backpack->stream;
	u32 fitting = div64_s64(stream->len * BACKPACK_TRANSFER_US, max(elapsed_us, 1LL));

	if (stream->len == stream->limit || fitting < stream->len)
		stream->limit = min(max_t(u32, fitting, BACKPACK_LEAST_LIMIT), backpack->max_len);
}

static int backpack_send(struct backpack_stream *stream)
{
	struct backpack *backpack = container_of(stream, struct backpack, stream);
	unsigned long sleeps = current->nvcsw;
	ktime_t start;
	int ret;

	mutex_lock(&backpack->lock);
	start = ktime_get();
	ret = backpack_transfer(backpack, stream->bytes, stream->len);
	mutex_unlock(&backpack->lock);
	if (ret)
		return ret;

	backpack_resize(backpack, ktime_us_delta(ktime_get(), start));
	/*
	 * An adapter that never sleeps, as one on GPIO lines, keeps the CPU too, at the worker's
	 * priority. Without a pause, another user of the bus could not even ask for it until the
	 * whole update was done.
	 */
	backpack->keeps_cpu |= current->nvcsw == sleeps;
	if (backpack->keeps_cpu)
		usleep_range(BACKPACK_PAUSE_US, 2 * BACKPACK_PAUSE_US);

	return 0;
}

/* This may come between any two transfers of the stream, whose pins it leaves as they are. */
int backpack_set_light(struct backpack *backpack, bool lit)
{
	u8 level;
	int ret;

	mutex_lock(&backpack->lock);
	backpack->lit = lit;
	level = backpack->level;
	ret = backpack_transfer(backpack, &level, 1);
	mutex_unlock(&backpack->lock);

	return ret;
}

void backpack_halt(struct backpack *backpack)
{
	mutex_lock(&backpack->lock);
	backpack->halted = true;
	mutex_unlock(&backpack->lock);
}

/* Set up a backpack whose pins are known, and put those to idle. Return 0 or a logged error. */
int backpack_open(struct backpack *backpack)
{
	struct backpack_stream *stream = &backpack->stream;
	struct i2c_client *client = backpack->client;
	int ret;

	backpack->max_len = backpack_max_len(client->adapter);
	if (!backpack->max_len)
		return dev_err_probe(&client->dev, -ENODEV, "the adapter cannot write a byte\n");

	mutex_init(&backpack->lock);
	backpack->level = stream->idle;
	stream->send = backpack_send;
	stream->limit = min_t(unsigned int, backpack->max_len, BACKPACK_FIRST_LIMIT);
	stream->byte_ns = BACKPACK_BYTE_CLOCKS * (NSEC_PER_SEC / backpack_max_hz(client->adapter));

	ret = backpack_set_light(backpack, false);
	if (ret)
		return dev_err_probe(&client->dev, ret, "no answer from 0x%02x\n", client->addr);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* The drivers of the panels that draw by themselves, wired to their models. */

#include "testbed.h"

#define I2C_BYTE_NS	90000

static int i2c_transfer(struct sim *sim, u8 reg, u8 *in, const u8 *out, int len)
{
	const struct sim_i2c *i2c = sim->type->i2c;

	host_now += (in ? 3 : 2) * I2C_BYTE_NS;
	if (!i2c->start(sim, host_now, 0x50, false) || !i2c->write(sim, host_now, reg) ||
	    (in && !i2c->start(sim, host_now, 0x50, true)))
		return -ENXIO;

	for (int i = 0; i < len; i++) {
		host_now += I2C_BYTE_NS;
		if (in)
			in[i] = i2c->read(sim, host_now);
		else if (!i2c->write(sim, host_now, out[i]))
			return -EREMOTEIO;
	}

	return 0;
}

int i2c_smbus_read_byte_data(const struct i2c_client *client, u8 reg)
{
	u8 value;

	return i2c_transfer(client->sim, reg, &value, NULL, 1) ?: value;
}

int i2c_smbus_write_byte_data(const struct i2c_client *client, u8 reg, u8 value)
{
	return i2c_transfer(client->sim, reg, NULL, &value, 1);
}

int i2c_smbus_read_i2c_block_data(const struct i2c_client *client, u8 reg, u8 len, u8 *bytes)
{
	return i2c_transfer(client->sim, reg, bytes, NULL, len) ?: len;
}

int i2c_smbus_write_i2c_block_data(const struct i2c_client *client, u8 reg, u8 len, const u8 *bytes)
{
	return i2c_transfer(client->sim, reg, NULL, bytes, len);
}

static int lcd6402b_init(struct testbed *bed, bool cold)
{
	int ret = lcd6402b_identify(&bed->lcd6402b.hw);

	lcd6402b_plan_init(&bed->lcd6402b.plan, bed->lcd6402b.hw.streams);
	bed->lcd6402b.plan.costs.bitmaps_only = bed->plain;

	return ret;
}

static int lcd6402b_draw(struct testbed *bed, const struct monolcd_frame *shown)
{
	struct monolcd_cmdlist *script = &bed->script;
	struct monolcd_syntax syntax = { };
	int step, ret = 0;

	script->len = 0;
	if (!shown) {
		lcd6402b_plan_settings(script);
		lcd6402b_plan_clear(script);
		memset(bed->lcd6402b.plan.shown, 0, LCD6402B_FRAME_SIZE);
	}
	lcd6402b_plan_frame(script, &bed->lcd6402b.plan, &bed->want);

	for (size_t at = 0; at < script->len && !ret; at += step) {
		step = lcd6402b_measure(&syntax, script->bytes + at, script->len - at);
		ret = step > 0 ? lcd6402b_instruct(&bed->lcd6402b.hw, script->bytes + at, step) :
				 -EINVAL;
	}

	return ret;
}

struct testbed *testbed_lcd6402b(const char *options)
{
	struct testbed *bed = testbed_new(LCD6402B_WIDTH, LCD6402B_HEIGHT);

	board_init(&bed->board, &sim_lcd6402b, "%s", options);
	bed->lcd6402b.client.sim = bed->board.sim;
	bed->lcd6402b.hw = (struct lcd6402b_hw){
		.client = &bed->lcd6402b.client, .max_write = 32, .max_read = 32,
	};
	bed->init = lcd6402b_init;
	bed->draw = lcd6402b_draw;

	return bed;
}

static int ic202_init(struct testbed *bed, bool cold)
{
	bed->ic202.plain = bed->plain;

	return 0;
}

/* The pace of the line is tested in the guest. Here each byte has all the time it needs. */
static int ic202_draw(struct testbed *bed, const struct monolcd_frame *shown)
{
	struct monolcd_cmdlist *script = &bed->script;
	struct monolcd_syntax syntax = { };
	int step;

	script->len = 0;
	ic202_plan_frame(script, &bed->ic202, &bed->want, !shown);

	for (size_t at = 0; at < script->len; at += step) {
		step = ic202_measure(&syntax, script->bytes + at, script->len - at);
		if (step <= 0)
			return -EINVAL;
	}
	for (size_t i = 0; i < script->len; i++)
		sim_ic202.serial->receive(bed->board.sim, host_now += SIM_SECOND, 19200,
					  script->bytes[i], false);

	return 0;
}

struct testbed *testbed_ic202(int limit, const char *options)
{
	struct testbed *bed = testbed_new(IC202_WIDTH, IC202_HEIGHT);

	board_init(&bed->board, &sim_ic202, "%s", options);
	bed->ic202.limit = limit;
	bed->ic202.byte_us = 520;
	bed->ic202.access_us = 50;
	bed->init = ic202_init;
	bed->draw = ic202_draw;

	return bed;
}

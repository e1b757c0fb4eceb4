// SPDX-License-Identifier: GPL-2.0-only
/*
 * The two pins of an I2C target, with the limits of the bus's standard mode.
 *
 * Assumed: edges take no time, and a device that stretches the clock does so after
 * its acknowledge.
 */

#include "i2c-target.h"

#define T_PERIOD_NS	10000
#define T_LOW_NS	4700
#define T_HIGH_NS	4000
#define T_SU_STA_NS	4700
#define T_HD_STA_NS	4000
#define T_SU_DAT_NS	250
#define T_SU_STO_NS	4000
#define T_BUF_NS	4700

#define LAST_BIT	8
#define ACKNOWLEDGE	9

static bool is_high(const struct sim_i2c_target *t, enum sim_i2c_line line)
{
	return !(t->low & BIT(line));
}

static void pull(struct sim_i2c_target *t, enum sim_i2c_line line, bool low)
{
	t->pulled = (t->pulled & ~BIT(line)) | (low ? BIT(line) : 0);
}

static void clock_rose(struct sim_i2c_target *t, u64 now)
{
	sim_check(t->sim, now - t->rose_at >= T_PERIOD_NS, "I2C clock too fast");
	sim_check(t->sim, now - t->fell_at >= T_LOW_NS, "SCL low too short");
	sim_check(t->sim, now - t->data_at >= T_SU_DAT_NS, "SDA set-up too short");
	t->rose_at = now;
	if (t->phase == SIM_I2C_IDLE)
		return;

	t->clocks++;
	if (t->phase != SIM_I2C_READ && t->clocks <= LAST_BIT)
		t->byte = t->byte << 1 | is_high(t, SIM_SDA);
	else if (t->phase == SIM_I2C_READ && t->clocks == ACKNOWLEDGE)
		t->acked = !is_high(t, SIM_SDA);
}

static void take_byte(struct sim_i2c_target *t, u64 now)
{
	if (t->phase == SIM_I2C_ADDRESS)
		t->acked = t->ops->start(t, now, t->byte >> 1, t->byte & 1);
	else if (t->phase == SIM_I2C_WRITE)
		t->acked = t->ops->write(t, now, t->byte);
	else
		t->acked = false;
	pull(t, SIM_SDA, t->acked);
}

static void next_byte(struct sim_i2c_target *t, u64 now)
{
	t->clocks = 0;
	pull(t, SIM_SDA, false);
	if (!t->acked) {
		t->phase = SIM_I2C_IDLE;
		return;
	}

	if (t->phase == SIM_I2C_ADDRESS)
		t->phase = t->byte & 1 ? SIM_I2C_READ : SIM_I2C_WRITE;
	if (t->phase == SIM_I2C_READ)
		t->byte = t->ops->read(t, now);
	t->held_until = t->ops->holds_until(t);
	pull(t, SIM_SCL, t->held_until > now);
}

static void clock_fell(struct sim_i2c_target *t, u64 now)
{
	sim_check(t->sim, now - t->rose_at >= T_HIGH_NS, "SCL high too short");
	sim_check(t->sim, now - t->start_at >= T_HD_STA_NS, "start held too short");
	t->fell_at = now;
	if (t->phase == SIM_I2C_IDLE)
		return;

	sim_account(t->sim, t->start_at, now);
	if (t->clocks == LAST_BIT)
		take_byte(t, now);
	else if (t->clocks == ACKNOWLEDGE)
		next_byte(t, now);
	if (t->phase == SIM_I2C_READ && t->clocks < LAST_BIT)
		pull(t, SIM_SDA, !(t->byte & 0x80 >> t->clocks));
}

static void start_or_stop(struct sim_i2c_target *t, u64 now)
{
	/* The clock has risen once for the condition itself. */
	sim_check(t->sim, t->clocks <= 1, "start or stop within a byte");
	t->clocks = 0;

	if (is_high(t, SIM_SDA)) {
		sim_check(t->sim, now - t->rose_at >= T_SU_STO_NS, "stop set-up too short");
		t->stop_at = now;
		t->phase = SIM_I2C_IDLE;
	} else {
		sim_check(t->sim, now - t->rose_at >= T_SU_STA_NS, "start set-up too short");
		sim_check(t->sim, now - t->stop_at >= T_BUF_NS, "bus free too short");
		t->start_at = now;
		t->phase = SIM_I2C_ADDRESS;
	}
}

/* Give a line the level that both ends leave it, and return whether that is new. */
static bool moves(struct sim_i2c_target *t, u64 now, enum sim_i2c_line line)
{
	u32 low = t->pulled | (t->host.outputs & ~t->host.level);

	if (!((low ^ t->low) & BIT(line)))
		return false;

	t->low ^= BIT(line);
	t->ops->changed(t, now, line, is_high(t, line));

	return true;
}

static void settle(struct sim_i2c_target *t, u64 now)
{
	if (moves(t, now, SIM_SCL)) {
		if (is_high(t, SIM_SCL))
			clock_rose(t, now);
		else
			clock_fell(t, now);
	}
	if (moves(t, now, SIM_SDA)) {
		t->data_at = now;
		if (is_high(t, SIM_SCL))
			start_or_stop(t, now);
	}
	sim_check(t->sim, !(t->pulled & t->host.outputs & t->host.level), "bus contention");
}

static void catch_up(struct sim_i2c_target *t, u64 now)
{
	if (t->pulled & BIT(SIM_SCL) && now >= t->held_until) {
		pull(t, SIM_SCL, false);
		settle(t, t->held_until);
	}
}

/* The host makes a line an input, or an output with this level. */
void sim_i2c_target_drive(struct sim_i2c_target *t, u64 now, enum sim_i2c_line line,
			  bool output, bool level)
{
	u32 bit = BIT(line), was_low = t->host.outputs & ~t->host.level;

	catch_up(t, now);
	if (line == SIM_SCL && output && !level)
		sim_check(t->sim, !(t->pulled & bit & ~was_low), "clock stretching ignored");

	t->host.outputs = (t->host.outputs & ~bit) | (output ? bit : 0);
	t->host.level = (t->host.level & ~bit) | (level ? bit : 0);
	settle(t, now);
}

bool sim_i2c_target_sample(struct sim_i2c_target *t, u64 now, enum sim_i2c_line line)
{
	catch_up(t, now);

	return is_high(t, line);
}

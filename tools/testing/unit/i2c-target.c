// SPDX-License-Identifier: GPL-2.0-only
/* The pin-level I2C target, with the pins moved by hand. */

#include "i2c-target.h"
#include "ktap.h"

#define ADDRESS		0x50
#define ANSWER		0xa6

enum interval { LOW, HIGH, SU_DAT, SU_STA, HD_STA, SU_STO, BUF, INTERVALS };

/* Standard mode's least times in ns, and what a host is told that takes less. */
static const struct {
	int ns;
	const char *violation;
} limits[INTERVALS] = {
	[LOW] = { 4700, "SCL low too short" },
	[HIGH] = { 4000, "SCL high too short" },
	[SU_DAT] = { 250, "SDA set-up too short" },
	[SU_STA] = { 4700, "start set-up too short" },
	[HD_STA] = { 4000, "start held too short" },
	[SU_STO] = { 4000, "stop set-up too short" },
	[BUF] = { 4700, "bus free too short" },
};

static struct sim sim;
static struct sim_i2c_target target;
static int times[INTERVALS], received;
static u64 now, held_until;

static bool device_start(struct sim_i2c_target *t, u64 at, u8 address, bool read)
{
	return address == ADDRESS;
}

static bool device_write(struct sim_i2c_target *t, u64 at, u8 byte)
{
	received = byte;

	return true;
}

static u8 device_read(struct sim_i2c_target *t, u64 at)
{
	return ANSWER;
}

static u64 device_holds_until(struct sim_i2c_target *t)
{
	return held_until;
}

static void device_changed(struct sim_i2c_target *t, u64 at, enum sim_i2c_line line, bool level)
{
}

static void begin(void)
{
	static const struct sim_i2c_target_ops ops = {
		device_start, device_write, device_read, device_holds_until, device_changed
	};

	sim = (struct sim){ };
	target = (struct sim_i2c_target){ .sim = &sim, .ops = &ops };
	now = SIM_SECOND;
	held_until = 0;
	received = -1;
	for (int i = 0; i < INTERVALS; i++)
		times[i] = i == SU_DAT ? 1000 : 7000;
}

static void set(int after_ns, enum sim_i2c_line line, bool level)
{
	now += after_ns;
	sim_i2c_target_drive(&target, now, line, !level, false);
}

static void raise_clock(bool data)
{
	set(times[LOW] - times[SU_DAT], SIM_SDA, data);
	set(times[SU_DAT], SIM_SCL, true);
}

/* Send eight bits and the acknowledge, and return the nine that were on the line. */
static int exchange(u8 byte, bool ack)
{
	int bits = byte << 1 | !ack, seen = 0;

	for (int i = 8; i >= 0; i--) {
		raise_clock(bits >> i & 1);
		seen = seen << 1 | sim_i2c_target_sample(&target, now, SIM_SDA);
		set(times[HIGH], SIM_SCL, false);
	}

	return seen;
}

static bool put(u8 byte)
{
	return !(exchange(byte, false) & 1);
}

static void start(enum interval after)
{
	set(times[after], SIM_SDA, false);
	set(times[HD_STA], SIM_SCL, false);
}

static void stop(void)
{
	raise_clock(false);
	set(times[SU_STO], SIM_SDA, true);
}

static void converse(void)
{
	start(BUF);
	check(!put((ADDRESS + 1) << 1));
	stop();

	start(BUF);
	check(put(ADDRESS << 1) && put(0x35));
	check_equal(received, 0x35);
	raise_clock(true);
	start(SU_STA);
	check(put(ADDRESS << 1 | 1));
	check_equal(exchange(0xff, true) >> 1, ANSWER);
	check_equal(exchange(0xff, false) >> 1, ANSWER);
	stop();
}

static void test_limit(enum interval interval)
{
	test("%d ns pass, and less is \"%s\"", limits[interval].ns, limits[interval].violation);
	begin();
	times[interval] = limits[interval].ns;
	converse();
	check_equal(sim.violations, 0);
	times[interval]--;
	converse();
	check_text(sim.violation ?: "", limits[interval].violation);
}

static void test_rate(void)
{
	test("100 kHz pass, and more does not");
	begin();
	times[LOW] = 5000;
	times[HIGH] = 5000;
	converse();
	check_equal(sim.violations, 0);
	times[HIGH]--;
	converse();
	check_text(sim.violation ?: "", "I2C clock too fast");
}

static void begin_held(void)
{
	begin();
	held_until = now + SIM_MS;
	start(BUF);
	check(put(ADDRESS << 1));
	raise_clock(false);
}

static void test_stretching(void)
{
	test("SCL stays low while the device holds it");
	begin_held();
	check(!sim_i2c_target_sample(&target, held_until - 1, SIM_SCL));
	check(sim_i2c_target_sample(&target, held_until, SIM_SCL));
	check_equal(sim.violations, 0);

	test("a host may not go on meanwhile, or drive it high");
	begin_held();
	set(times[HIGH], SIM_SCL, false);
	check_text(sim.violation ?: "", "clock stretching ignored");
	sim_i2c_target_drive(&target, now, SIM_SCL, true, true);
	check_text(sim.violation, "bus contention");
}

static void test_broken_byte(void)
{
	test("a stop within a byte is a violation");
	begin();
	start(BUF);
	raise_clock(true);
	set(times[HIGH], SIM_SCL, false);
	stop();
	check_text(sim.violation ?: "", "start or stop within a byte");
}

int main(void)
{
	for (int i = 0; i < INTERVALS; i++)
		test_limit(i);
	test_rate();
	test_stretching();
	test_broken_byte();

	return tests_done();
}

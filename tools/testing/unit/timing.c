// SPDX-License-Identifier: GPL-2.0-only
/* Bus timing with pins that take no time, where only a driver's delays move the clock. */

#include <stdlib.h>

#include "testbed.h"

static int frames = 1000;

static struct testbed *t6963c(int wiring, const char *options)
{
	return testbed_t6963c((struct t6963c_geometry){ 128, 64, 8, 1, 32768 }, wiring, options);
}

static struct testbed *ks0108(int wiring, const char *options)
{
	return testbed_ks0108(128, 64, wiring, options);
}

static const struct controller {
	const char *name;
	struct testbed *(*make)(int wiring, const char *options);
	const char *half_speed;
} controllers[] = {
	{ "t6963c", t6963c, "clock_hz=2000000" },
	{ "ks0108", ks0108, "clock_hz=125000" },
};

/* Now and then the panel sleeps, and starts afresh. */
static void exercise(struct testbed *bed, int count)
{
	struct picture want = picture_new(128, 64);

	for (int i = 0; i < count; i++) {
		picture_noise(&want, i % 8 ? picture_random_box(&want) : picture_box(&want));
		check_equal(testbed_show(bed, &want), 0);
		check_equal(board_wrong_dots(&bed->board, &want), 0);
		if (i % 50 == 1) {
			check_equal(bed->sleep(bed), 0);
			bed->known = false;
		}
	}
	picture_free(&want);
}

static void check_clean(struct testbed *bed, int count, bool reads)
{
	exercise(bed, count);
	check_equal(board_violations(&bed->board), 0);
	check_equal(bed->board.sim->reads > 0, reads);
	testbed_free(bed);
}

static void test_controller(const struct controller *c)
{
	struct picture blank = picture_new(128, 64);
	int few = min(frames, 20);
	struct testbed *bed;

	test("%s: %d frames, write-only, with no violation and no read", c->name, frames);
	check_clean(c->make(0, ""), frames, false);

	test("%s: polling follows a module of any speed", c->name);
	check_clean(c->make(TESTBED_READ, ""), few, true);
	check_clean(c->make(TESTBED_READ, c->half_speed), few, true);

	test("%s: without a reset line", c->name);
	check_clean(c->make(TESTBED_NO_RESET, ""), few, false);
	check_clean(c->make(TESTBED_NO_RESET | TESTBED_READ, ""), few, true);

	test("%s: a reset that takes 45 ms to rise", c->name);
	check_clean(c->make(0, "reset_rise_us=45000"), few, false);
	check_clean(c->make(TESTBED_READ, "reset_rise_us=45000"), few, true);
	check_clean(c->make(TESTBED_NO_RESET, "reset_rise_us=45000"), few, false);

	test("%s: writes that arrive in bursts keep their timing", c->name);
	check_clean(c->make(TESTBED_POSTED, ""), few, false);
	check_clean(c->make(TESTBED_POSTED | TESTBED_READ, ""), few, true);

	test("%s: a module twice as slow needs its write delay raised, and no more", c->name);
	bed = c->make(0, c->half_speed);
	check_equal(testbed_show(bed, &blank), 0);
	check(bed->board.sim->violations > 0);
	picture_free(&blank);
	testbed_free(bed);
	bed = c->make(0, c->half_speed);
	*bed->delay_ns *= 2;
	check_clean(bed, few, false);
}

static void test_t6963c_modes(void)
{
	for (int spare = 0; spare < 2; spare++) {
		struct testbed *bed = t6963c(TESTBED_READ | TESTBED_NO_RESET,
					 spare ? "spare_status=1" : "spare_status=0");

		test("t6963c: start from auto write mode, with spare status bits at %d", spare);
		sim_control(bed->board.sim, host_now, "strobe", 0x1b0);
		check_clean(bed, 2, true);
	}
}

static void test_panic(void)
{
	const struct monolcd_bus_cycle status = {
		BIT(T6963C_RD), BIT(T6963C_CE) | BIT(T6963C_CD), BIT(T6963C_CE) | BIT(T6963C_CD)
	};
	struct testbed *bed = t6963c(TESTBED_READ, "");
	struct monolcd_bus *bus = &bed->t6963c.hw.bus;
	struct picture want = picture_new(128, 64);
	u64 start;

	test("a panic leaves alone a bus whose lines sleep, or are changing direction");
	check_equal(testbed_show(bed, &want), 0);
	bus->posted = bus->wired & ~BIT(T6963C_WR);
	check_equal(monolcd_bus_seize(bus), -EWOULDBLOCK);
	bus->posted = bus->wired;
	bus->turning = true;
	check_equal(monolcd_bus_seize(bus), -EBUSY);
	bus->turning = false;

	test("a panic takes the bus in the middle of a read");
	check(monolcd_bus_read(bus, &status) >= 0);
	host_now += SIM_US;
	monolcd_bus_set(bus, status.strobe, status.strobe);
	host_now += SIM_US;
	check_equal(monolcd_bus_seize(bus), 0);
	picture_noise(&want, picture_box(&want));
	check_equal(testbed_show(bed, &want), 0);
	check_equal(board_wrong_dots(&bed->board, &want), 0);
	check_equal(board_violations(&bed->board), 0);

	test("a panic gives a very slow panel up after 200 ms");
	*bed->delay_ns = 1000000;
	start = host_now;
	check_equal(monolcd_bus_seize(bus), 0);
	picture_noise(&want, picture_box(&want));
	check_equal(testbed_show(bed, &want), -ETIMEDOUT);
	check_range(host_now - start, 200 * SIM_MS, 205 * SIM_MS);
	picture_free(&want);
	testbed_free(bed);
}

/* The simulated time of a full frame. It depends on nothing but the driver's delays. */
static long long ks0108_frame_ns(int width)
{
	struct testbed *bed = testbed_ks0108(width, 64, 0, "");
	struct picture want = picture_new(width, 64);
	long long start;

	for (int i = 0; i < 2; i++) {
		start = host_now;
		picture_noise(&want, picture_box(&want));
		check_equal(testbed_show(bed, &want), 0);
	}
	check_equal(board_violations(&bed->board), 0);
	picture_free(&want);
	testbed_free(bed);

	return host_now - start;
}

static void test_ks0108_interleaving(void)
{
	long long percent;

	test("ks0108: two chips by turns take at most 0.6 of the time of one after the other");
	percent = 100 * ks0108_frame_ns(128) / (2 * ks0108_frame_ns(64));
	note("%lld%%", percent);
	check_range(percent, 50, 59);
}

int main(int argc, char **argv)
{
	if (argc > 1)
		frames = atoi(argv[1]);

	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++)
		test_controller(&controllers[i]);
	test_t6963c_modes();
	test_panic();
	test_ks0108_interleaving();

	return tests_done();
}

// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780 layer against its models, with pins that take no time. */

#include <stdlib.h>

#include "hd44780-chip.h"
#include "text-testbed.h"

static int updates = 1000;

static const struct setup {
	const char *name;
	int columns, rows;
	enum hd44780_bus bus;
	int wiring;
	const char *options;
} setups[] = {
	{ "three wires", 16, 2, THREE_WIRES, 0, "" },
	{ "three wires, posted", 16, 2, THREE_WIRES, TESTBED_POSTED, "" },
	{ "4 bits", 20, 4, FOUR_BITS, 0, "" },
	{ "4 bits, posted", 16, 4, FOUR_BITS, TESTBED_POSTED, "low_pins=0" },
	{ "4 bits, polled", 40, 2, FOUR_BITS, TESTBED_READ, "" },
	{ "8 bits", 16, 1, EIGHT_BITS, 0, "" },
	{ "8 bits, split", 16, 1, EIGHT_BITS, 0, "split=1" },
	{ "two controllers", 40, 4, FOUR_BITS, 0, "" },
	{ "two controllers, polled", 40, 4, EIGHT_BITS, TESTBED_READ, "" },
	{ "WS0010 on 4 bits", 16, 2, FOUR_BITS, 0, "ws0010=1 low_pins=0" },
	{ "WS0010 on 4 bits, polled", 20, 4, FOUR_BITS, TESTBED_READ, "ws0010=1" },
	{ "WS0010 on 8 bits", 16, 2, EIGHT_BITS, 0, "ws0010=1" },
	{ "backpack at 100 kHz", 20, 4, BACKPACK_100_KHZ, 0, "" },
	{ "backpack at 400 kHz", 16, 4, BACKPACK_400_KHZ, 0, "" },
	{ "backpack with two controllers", 40, 4, BACKPACK_400_KHZ, 0, "" },
	{ "WS0010 on a backpack", 16, 2, BACKPACK_100_KHZ, 0, "ws0010=1" },
};

static void check_glass(struct hd44780_testbed *bed)
{
	struct hd44780_model *model = (struct hd44780_model *)bed->board.sim;
	const struct monolcd_view *view = bed->text.view;
	const char *codes = board_text(&bed->board);

	for (int i = 0; i < view->columns * view->rows; i++) {
		int row = i / view->columns, code = view->cells[i];
		const u8 *cgram = model->chip[bed->hw.chips == 2 ? row / 2 : 0].cgram;

		check_equal((u8)codes[i + row], code);
		if (code < 8)
			check(!memcmp(&cgram[code * 8], view->glyphs[code], 8));
	}
}

static void exercise(struct hd44780_testbed *bed)
{
	for (int i = 0; i < updates; i++) {
		for (int n = 1 + roll(4); n; n--)
			text_to_lcd(&bed->text, text_random_piece(&bed->text.screen->layout), true);
		/* A refresh, straight after an update; and one from half-way through a byte. */
		bed->known = bed->known && i % 100 > 2;
		if (i % 100 == 2 && bed->hw.ops != &hd44780_serial_ops) {
			sim_control(bed->board.sim, host_now, "interface", 4);
			sim_control(bed->board.sim, host_now, "strobe", 0);
		}
		check_equal(hd44780_testbed_show(bed), 0);
		check_glass(bed);
	}
}

static void test_setup(const struct setup *s, int model_hz, int driver_hz)
{
	struct hd44780_testbed *bed = hd44780_testbed_new(s->columns, s->rows, s->bus, s->wiring,
						  s->options);

	test("%s, at %d Hz", s->name, model_hz);
	sim_set_option(bed->board.sim, "clock_hz", model_hz);
	bed->hw.clock_hz = driver_hz;
	exercise(bed);
	check_equal(board_violations(&bed->board), 0);
	check_equal(bed->board.sim->reads > 0, !!(s->wiring & TESTBED_READ));
	hd44780_testbed_free(bed);
}

static void test_panic(const struct setup *s)
{
	struct hd44780_testbed *bed = hd44780_testbed_new(s->columns, s->rows, s->bus, s->wiring,
						  s->options);
	u64 reads, start;

	test("%s: a panic redraws it without a read, and does not wait for its supply", s->name);
	check_equal(hd44780_testbed_show(bed), 0);
	reads = bed->board.sim->reads;
	bed->hw.bus.posted = bed->hw.bus.wired;
	check_equal(monolcd_bus_seize(&bed->hw.bus), 0);
	text_to_lcd(&bed->text, "\flast words", true);
	bed->known = false;
	bed->started = false;
	start = host_now;
	check_equal(hd44780_testbed_show(bed), 0);
	check_range(host_now - start, 1, 30 * SIM_MS);
	check_glass(bed);
	check_equal(board_violations(&bed->board), 0);
	check_equal(bed->board.sim->reads, reads);
	hd44780_testbed_free(bed);
}

int main(int argc, char **argv)
{
	if (argc > 1)
		updates = atoi(argv[1]);

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		test_setup(&setups[i], 190000, HD44780_DEFAULT_HZ);
		test_setup(&setups[i], 350000, HD44780_DEFAULT_HZ);
		test_setup(&setups[i], 60000, 60000);
		if (setups[i].bus < BACKPACK_100_KHZ)
			test_panic(&setups[i]);
	}

	return tests_done();
}

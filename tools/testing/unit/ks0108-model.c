// SPDX-License-Identifier: GPL-2.0-only
/* The KS0108 model, with the pins moved by hand. */

#include "board.h"

static struct board board;

static void put(bool data, u8 byte)
{
	board_drive(&board, "+12000 RW=0 DI=%d DB=%d +140 E=1 +450 E=0 +20", data, byte);
}

static u8 get(bool data, int pause)
{
	u8 byte;

	board_drive(&board, "+%d DB=Z RW=1 DI=%d +140 E=1 +450", pause, data);
	byte = board_sample(&board);
	board_drive(&board, "E=0 +20");

	return byte;
}

static void begin(const char *name)
{
	test("%s", name);
	board_init(&board, &sim_ks0108, "%s", "");
	board_drive(&board, "CS1=1 CS2=1");
	put(false, 0x3f);
	for (int page = 7; page >= 0; page--) {
		put(false, 0xb8 + page);
		put(false, 0x40);
		for (int column = 0; column < 64; column++)
			put(true, 0);
	}
	board_drive(&board, "CS2=0");
}

static void end(void)
{
	check_equal(board_violations(&board), 0);
	board_free(&board);
}

static void test_instructions(void)
{
	begin("page, column, wrap and start line place the dots");
	put(false, 0xb9);
	put(false, 0x40 + 63);
	put(true, 0x01);
	put(true, 0x80);
	check(board_dot(&board, 63, 8) && board_dot(&board, 0, 15) && !board_dot(&board, 64, 15));
	put(false, 0xc0 + 10);
	check(board_dot(&board, 63, 62) && board_dot(&board, 0, 5));
	put(false, 0x3e);
	check(!board_dot(&board, 0, 5));
	end();

	begin("the first read after addressing is a dummy");
	put(true, 0x11);
	put(true, 0x22);
	put(false, 0x40);
	check(get(true, 12000) != 0x11);
	check_equal(get(true, 12000), 0x11);
	check_equal(get(true, 12000), 0x22);
	end();

	begin("status: busy, off and reset, for each chip by itself");
	put(true, 0);
	check_equal(get(false, 500), 0x80);
	check_equal(get(false, 12000), 0);
	put(true, 0);
	board_drive(&board, "CS1=0 CS2=1");
	check_equal(get(false, 500), 0);
	board_drive(&board, "RST_N=0");
	check_equal(get(false, 12000), 0x30);
	end();

	begin("a reset that rises slowly loses commands, though the status says ready");
	sim_set_option(board.sim, "reset_rise_us", 5000);
	board_drive(&board, "RST_N=0 +2000000 RST_N=1 +4000000");
	check_equal(get(false, 500), 0x20);
	put(false, 0x3f);
	board_expect(&board, "access during reset");
	check_equal(get(false, 12000), 0x20);
	end();
}

int main(void)
{
	static const char *const faults[][2] = {
		{ "DI=0 DB=0x3f +139 E=1 +450 E=0", "address set-up too short" },
		{ "E=1 +449 E=0", "strobe too short" },
		{ "E=1 +300 DB=1 +199 E=0", "data set-up too short" },
		{ "E=1 +450 E=0 +549 E=1", "cycle too short" },
		{ "E=1 +900 E=0 +449 E=1", "gap between strobes too short" },
		{ "E=1 +450 E=0 +11999 E=1 +450 E=0", "access while busy" },
		{ "E=1 +200 DI=0", "address changed during a strobe" },
		{ "DI=0 +140 E=1 +450 E=0", "undefined instruction" },
		{ "RW=1 +140 E=1", "bus contention" },
		{ "DB=Z RW=1 CS2=1 +140 E=1", "read from several chips at once" },
		{ "RST_N=0 +999 RST_N=1", "reset too short" },
	};

	test_instructions();
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		begin(faults[i][0]);
		board_drive(&board, "+12000 %s", faults[i][0]);
		board_expect(&board, faults[i][1]);
		end();
	}

	return tests_done();
}

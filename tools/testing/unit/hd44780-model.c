// SPDX-License-Identifier: GPL-2.0-only
/* The character models against their sheets, with the pins moved by hand. */

#include "board.h"

static struct board board;

static void put(bool rs, u8 byte)
{
	board_drive(&board, "+5000000 RW=0 RS=%d DB=%d +40 E=1 +230 E=0 +10", rs, byte);
}

static u8 get(bool rs, int pause)
{
	u8 byte;

	board_drive(&board, "+%d DB=Z RW=1 RS=%d +40 E=1 +230", pause, rs);
	byte = board_sample(&board);
	board_drive(&board, "E=0 +10");

	return byte;
}

static void print(void (*send)(bool rs, u8 byte), const char *text)
{
	while (*text)
		send(true, *text++);
}

static void begin(const char *name, const char *options)
{
	test("%s", name);
	board_init(&board, &sim_402a, "four_wires=0 slow_bus=0 %s", options);
	host_now += 40 * SIM_MS;
	put(false, 0x38);
	put(false, 0x38);
	put(false, 0x0c);
}

static void end(void)
{
	check_equal(board_violations(&board), 0);
	board_free(&board);
}

static void test_instructions(void)
{
	begin("rows start at 00, 40, 04 and 44, and line 1 runs into 2", "columns=4 rows=4");
	print(put, "abcde");
	put(false, 0x80 + 0x27);
	print(put, "xfghij");
	check_text(board_text(&board), "abcd\nfghi\ne   \nj   \n");
	end();

	begin("shifts, entry modes, home and clear", "columns=4 rows=1");
	print(put, "abc");
	put(false, 0x10);
	put(false, 0x04);
	print(put, "XY");
	put(false, 0x1c);
	check_text(board_text(&board), " aYX\n");
	put(false, 0x02);
	put(false, 0x07);
	print(put, "1");
	check_text(board_text(&board), "YX  \n");
	put(false, 0x01);
	check_text(board_text(&board), "    \n");
	end();

	begin("glyphs, their second codes, the cursor and blink", "steady_blink=1");
	put(false, 0x40 + 8 + 2);
	put(true, 0x11);
	put(false, 0x80);
	put(true, 9);
	check(board_dot(&board, 0, 2) && !board_dot(&board, 1, 2) && board_dot(&board, 4, 2));
	put(false, 0x0e);
	check(board_dot(&board, 6, 7) && !board_dot(&board, 6, 6));
	put(false, 0x0d);
	check(board_dot(&board, 6, 0));
	end();

	begin("the busy flag, the address and the data can be read", "");
	print(put, "ab");
	check_equal(get(false, 42000), 0x82);
	check_equal(get(false, 1000), 0x02);
	put(false, 0x80);
	check_equal(get(true, 39000), 'a');
	check_equal(get(true, 43000), 'b');
	end();

	begin("4-bit mode moves the high half first", "columns=2 rows=1");
	put(false, 0x28);
	put(true, 0x40);
	put(true, 0x10);
	check_text(board_text(&board), "A \n");
	check_equal(get(false, 50000) >> 4, 0);
	check_equal(get(false, 500) >> 4, 1);
	end();
}

static void put_nibbles(const char *digits)
{
	for (; *digits; digits++)
		put(false, hex_to_bin(*digits) << 4);
}

static void test_readings(void)
{
	static const char *const faults[][2] = {
		{ "+1000 E=1 +449 E=0", "strobe too short" },
		{ "+1000 E=1 +450 E=0 +549 E=1", "cycle too short" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		test("by default the bus is a slow one: %s", faults[i][1]);
		board_init(&board, &sim_402a, "%s", "");
		board_drive(&board, "+40000000 DB=0x30 %s", faults[i][0]);
		board_expect(&board, faults[i][1]);
		end();
	}

	test("a WS0010 shows text only with its supply on, and in character mode");
	board_init(&board, &sim_402a, "columns=1 slow_bus=0 ws0010=1");
	host_now += 500 * SIM_MS;
	put_nibbles("2280c");
	put(true, 0x40);
	put(true, 0x10);
	check_text(board_text(&board), " \n \n");
	put_nibbles("1f");
	check_text(board_text(&board), " \n \n");
	put_nibbles("17");
	check_text(board_text(&board), "A\n \n");

	test("five zeros bring a WS0010 back in step, and 3, 3, 3, 2 swaps its rows");
	put_nibbles("8" "00000" "228");
	check_text(board_text(&board), "A\n \n");
	board_expect(&board, "");
	put_nibbles("3332" "28");
	check_text(board_text(&board), " \nA\n");
	board_expect(&board, "8 bits asked of a WS0010 that runs on 4");
	end();
}

static void clock_in(bool rs, u8 byte)
{
	for (int i = 0; i < 9; i++)
		board_drive(&board, "DI=%d CLK=0 +12000 CLK=1 +500", (byte << 1 | rs) >> i & 1);
	board_drive(&board, "E=1 +2000 E=0 +3000000");
}

static void test_three_wires(void)
{
	static const u8 start[] = { 0x38, 0x38, 0x38, 0x38, 0x08, 0x01, 0x06, 0x0c, 0xc0 };
	static const char *const faults[][2] = {
		{ "CLK=0 +11999 CLK=1", "clock pulse too short" },
		{ "CLK=0 +6000 DI=1 +6000 CLK=1", "DI changed at a clock pulse" },
		{ "CLK=0 +12000 CLK=1 +499 CLK=0 +12000 CLK=1", "pulses too close" },
		{ "E=1 +2000 E=0", "latch after other than nine bits" },
	};

	test("three wires: the sheet's start-up, and text on the second line");
	board_init(&board, &sim_lcd1602, "columns=4");
	host_now += 40 * SIM_MS;
	for (size_t i = 0; i < sizeof(start); i++)
		clock_in(false, start[i]);
	print(clock_in, "Hi");
	check_text(board_text(&board), "    \nHi  \n");
	board_expect(&board, "");

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		test("three wires: %s", faults[i][1]);
		board_drive(&board, "+3000000 %s", faults[i][0]);
		board_expect(&board, faults[i][1]);
	}
	end();
}

int main(void)
{
	static const char *const faults[][2] = {
		{ "+39000 RS=1 +39 E=1 +230 E=0", "address set-up too short" },
		{ "+39000 E=1 +229 E=0", "strobe too short" },
		{ "+38000 E=1 +230 E=0", "write while busy" },
		{ "+39000 DB=1 E=1 +230 E=0 +1529999 E=1 +230 E=0", "write while busy" },
		{ "+39000 DB=0 E=1 +230 E=0", "undefined instruction" },
		{ "+39000 DB=0xa8 E=1 +230 E=0 +39000 RS=1 +40 E=1 +230 E=0",
		  "access outside the display RAM" },
		{ "+39000 RW=1 +40 E=1", "bus contention" },
	};

	test_instructions();
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		begin(faults[i][0], "");
		board_drive(&board, "%s", faults[i][0]);
		board_expect(&board, faults[i][1]);
		end();
	}
	test_readings();
	test_three_wires();

	return tests_done();
}

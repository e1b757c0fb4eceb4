// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C model against its sheet, with the pins moved by hand. */

#include "board.h"

static struct board board;

static void put(bool command, u8 byte)
{
	board_drive(&board, "+8000 CD=%d DB=%d +100 WR_N=0 +80 WR_N=1 +40", command, byte);
	if (command && byte < 0x80)
		host_now += 32000;
}

static u8 get(bool status)
{
	u8 byte;

	board_drive(&board, "+8000 DB=Z CD=%d +100 RD_N=0 +150", status);
	byte = board_sample(&board);
	board_drive(&board, "RD_N=1 +50");

	return byte;
}

static void set(u8 command, u16 value)
{
	put(false, value);
	put(false, value >> 8);
	put(true, command);
}

static void poke(u16 address, u8 byte)
{
	set(0x24, address);
	put(false, byte);
	put(true, 0xc4);
}

static u8 peek(u16 address)
{
	set(0x24, address);
	put(true, 0xc5);

	return get(false);
}

/* Eight dots of the glass, the leftmost in bit 7. */
static u8 dots(int x, int y)
{
	u8 byte = 0;

	for (int i = 0; i < 8; i++)
		byte = byte << 1 | board_dot(&board, x + i, y);

	return byte;
}

static void start(const char *name, const char *options)
{
	if (board.sim) {
		check_equal(board_violations(&board), 0);
		board_free(&board);
	}
	test("%s", name);
	board_init(&board, &sim_t6963c, "%s", options);
	board_drive(&board, "+1000000");
	set(0x40, 0x1000);
	set(0x41, 16);
	set(0x42, 0);
	set(0x43, 16);
	set(0x22, 3);
	put(true, 0x80);
}

static void test_transfers(void)
{
	static const u8 reads[][2] = { { 0xc3, 11 }, { 0xc5, 10 }, { 0xc1, 10 }, { 0xc5, 11 } };

	start("data writes and reads move the pointer up, down or not", "");
	set(0x24, 100);
	for (int i = 0; i < 3; i++) {
		put(false, 10 + i);
		put(true, i < 2 ? 0xc0 : 0xc2);
	}
	for (int i = 0; i < 4; i++) {
		put(true, reads[i][0]);
		check_equal(get(false), reads[i][1]);
	}

	start("auto modes, and their status bits", "spare_status=0");
	check_equal(get(true) & 0xf, 3);
	set(0x24, 7);
	put(true, 0xb0);
	check_equal(get(true) & 0xf, 8);
	put(false, 0x12);
	put(false, 0x34);
	put(true, 0xb2);
	set(0x24, 7);
	put(true, 0xb1);
	check_equal(get(true) & 0xf, 4);
	check_equal(get(false), 0x12);
	check_equal(get(false), 0x34);

	start("bit set and reset; of surplus operands the last count", "");
	put(false, 99);
	poke(5, 0x0f);
	put(true, 0xff);
	put(true, 0xf0);
	check_equal(peek(5), 0x8e);
}

static void test_layers(void)
{
	start("the sheet's glyph at 1400H, with each way of combining layers", "");
	set(0x22, 2);
	poke(0x1401, 0x1f);
	poke(0x1000, 0x80);
	poke(16, 0x33);
	put(true, 0x9c);
	check_equal(dots(0, 1), 0x3f);
	put(true, 0x81);
	check_equal(dots(0, 1), 0x2c);
	put(true, 0x83);
	check_equal(dots(0, 1), 0x13);
	put(true, 0x98);
	check_equal(dots(0, 1), 0x33);
	put(true, 0x90);
	check_equal(dots(0, 1), 0);

	start("ROM codes are ASCII less 20H, unless all glyphs come from RAM", "");
	poke(0x1000, 'A' - 0x20);
	poke(0x1800 + ('A' - 0x20) * 8, 0x55);
	put(true, 0x94);
	check_equal(dots(0, 0), sim_font_row('A', 8, 8, 0));
	put(true, 0x88);
	check_equal(dots(0, 0), 0x55);

	start("six dots a byte, a moved home address and dual scan", "font_width=6 dual_scan=1");
	set(0x42, 32);
	poke(32, 0xe1);
	poke(33, 0x20);
	poke(0x8020, 0x0c);
	put(true, 0x98);
	check_equal(dots(0, 0), 0x86);
	check_equal(dots(0, 32) & 0xfc, 0x30);
}

static void test_attributes(void)
{
	static const u8 looks[][2] = { { 0, 0x0f }, { 5, 0xf0 }, { 3, 0 } };

	start("attributes: reverse, inhibit and blink", "");
	poke(0x1000, 0x80);
	poke(0x1c00, 0x0f);
	put(true, 0x84);
	put(true, 0x9c);
	for (int i = 0; i < 3; i++) {
		poke(0, looks[i][0]);
		check_equal(dots(0, 0), looks[i][1]);
	}
	poke(0, 8);
	for (int i = 0; i < 2; i++, host_now += SIM_SECOND / 2)
		check_equal(dots(0, 0), get(true) & 0x80 ? 0x0f : 0);

	start("the cursor's place and height", "");
	poke(0x1000 + 16 + 2, 0);
	set(0x21, 0x0102);
	put(true, 0xa1);
	put(true, 0x96);
	check_equal(dots(16, 13), 0);
	check_equal(dots(16, 14), 0xff);

	start("screen peek and screen copy", "");
	poke(0x1001, 0x80);
	poke(0x1c00, 0x0f);
	poke(1, 0x30);
	put(true, 0x9c);
	put(true, 0xe0);
	check_equal(get(true) & 0x40, 0);
	check_equal(get(false), 0x3f);
	set(0x24, 0);
	put(true, 0xe8);
	check_equal(peek(1), 0x3f);
	set(0x24, 0x1000);
	put(true, 0xe0);
	check_equal(get(true) & 0x40, 0x40);
}

static void test_violations(void)
{
	static const char *const faults[][2] = {
		{ "CD=0 +99 WR_N=0 +80 WR_N=1", "address set-up too short" },
		{ "CD=0 +100 WR_N=0 +79 WR_N=1", "strobe too short" },
		{ "CD=0 +100 WR_N=0 +80 DB=7 +79 WR_N=1", "data set-up too short" },
		{ "CD=0 +100 WR_N=0 +80 WR_N=1 +39 DB=7", "data hold too short" },
		{ "CD=0 +100 WR_N=0 +80 WR_N=1 +9 CD=1", "address hold too short" },
		{ "CD=0 +100 WR_N=0 +80 WR_N=1 +7999 WR_N=0 +80 WR_N=1", "write while busy" },
		{ "CD=0 DB=Z +100 WR_N=0 +80 WR_N=1", "write with floating data pins" },
		{ "RD_N=0", "bus contention" },
		{ "DB=Z RD_N=0 +150 RD_N=1 +49 DB=0", "bus contention" },
		{ "RST_N=0 +999999 RST_N=1", "reset too short" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		start(faults[i][0], "");
		board_drive(&board, "+8000 %s", faults[i][0]);
		board_expect(&board, faults[i][1]);
	}

	start("misused commands are violations", "ram_size=8192");
	put(true, 0x55);
	board_expect(&board, "undefined command");
	put(true, 0x24);
	board_expect(&board, "command lacks operands");
	poke(0x2000, 0);
	board_expect(&board, "access outside the RAM");
	board_drive(&board, "+8000 DB=Z RD_N=0 +149");
	board_sample(&board);
	board_expect(&board, "data read before it was valid");
	board_drive(&board, "RD_N=1");
	put(true, 0xb0);
	put(true, 0x90);
	board_expect(&board, "command in an auto mode");
}

/* Set the address at this time into a display line of 128 us, and write 8 us later. */
static u8 write_in_haste(int into_line_ns)
{
	poke(5, 0);
	put(false, 5);
	put(false, 0);
	host_now += 2 * 128000 - host_now % 128000 + into_line_ns;
	board_drive(&board, "CD=1 DB=0x24 +100 WR_N=0 +80 WR_N=1 +40");
	put(true, 0xf8);
	host_now += 40000;

	return peek(5);
}

static void test_readings(void)
{
	start("a write is lost after a low command at the end of a line, and only there", "");
	check_equal(write_in_haste(90000), 1);
	board_expect(&board, "");
	check_equal(write_in_haste(100000), 0);
	board_expect(&board, "write while busy");

	start("after an Auto Read the pointer is further on than the bytes that were read", "");
	poke(9, 0x55);
	set(0x24, 7);
	put(true, 0xb1);
	get(false);
	put(true, 0xb2);
	put(true, 0xc5);
	check_equal(get(false), 0x55);

	start("a reset that rises slowly loses writes, though the status says ready", "");
	sim_set_option(board.sim, "reset_rise_us", 5000);
	board_drive(&board, "RST_N=0 +2000000 RST_N=1 +4000000");
	check_equal(get(true) & 3, 3);
	put(true, 0x90);
	board_expect(&board, "write during reset");
}

int main(void)
{
	test_transfers();
	test_layers();
	test_attributes();
	test_readings();
	test_violations();

	return tests_done();
}

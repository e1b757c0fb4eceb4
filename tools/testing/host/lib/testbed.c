// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO graphic drivers, wired to their models. */

#include <stdlib.h>

#include "testbed.h"

struct testbed *testbed_new(unsigned int width, unsigned int height)
{
	struct testbed *bed = calloc(1, sizeof(*bed));

	require(bed, "allocate a bed");
	bed->want = (struct monolcd_frame){ width, height, DIV_ROUND_UP(width, 8) };
	bed->shown = bed->want;
	bed->want.bits = malloc(monolcd_frame_size(&bed->want));
	bed->shown.bits = malloc(monolcd_frame_size(&bed->want));

	return bed;
}

void testbed_free(struct testbed *bed)
{
	board_free(&bed->board);
	free(bed->want.bits);
	free(bed->shown.bits);
	free(bed->memory);
	free(bed);
}

int testbed_show(struct testbed *bed, const struct picture *picture)
{
	int ret = bed->known ? 0 : bed->init(bed, true);

	picture_pack(picture, bed->want.bits);
	if (bed->known && !memcmp(bed->want.bits, bed->shown.bits, monolcd_frame_size(&bed->want)))
		return 0;

	ret = ret ?: bed->draw(bed, bed->known ? &bed->shown : NULL);
	bed->known = !ret;
	swap(bed->want.bits, bed->shown.bits);

	return ret;
}

static int t6963c_init(struct testbed *bed, bool cold)
{
	monolcd_bus_reset(&bed->t6963c.hw.bus);
	t6963c_plan_set_plain(&bed->t6963c.plan, bed->plain);

	return t6963c_hw_init(&bed->t6963c.hw, cold);
}

static int t6963c_draw(struct testbed *bed, const struct monolcd_frame *shown)
{
	t6963c_plan_frame(&bed->t6963c.plan, &bed->want, shown);

	return t6963c_hw_run(&bed->t6963c.hw, &bed->t6963c.plan.cmds);
}

static int t6963c_sleep(struct testbed *bed)
{
	return t6963c_hw_sleep(&bed->t6963c.hw);
}

struct testbed *testbed_t6963c(struct t6963c_geometry g, int wiring, const char *options)
{
	struct testbed *bed = testbed_new(g.width, g.height);
	struct monolcd_bus *bus = &bed->t6963c.hw.bus;
	struct board *board = &bed->board;

	board_init(board, &sim_t6963c, "width=%u height=%u font_width=%u ram_size=%u %s%s",
		   g.width, g.height, g.font_width, g.ram_size,
		   g.halves == 2 ? "dual_scan=1 " : "", options);
	board_wire(board, bus, T6963C_CE, "CE_N");
	board_wire(board, bus, T6963C_WR, "WR_N");
	board_wire(board, bus, T6963C_CD, "CD");
	if (wiring & TESTBED_READ)
		board_wire(board, bus, T6963C_RD, "RD_N");
	if (!(wiring & TESTBED_NO_RESET))
		board_wire(board, bus, T6963C_RESET, "RST_N");
	board_wire_data(board, bus, 0);
	board->wires.posted = wiring & TESTBED_POSTED;

	bus->timing = &t6963c_timing;
	bed->delay_ns = &bed->t6963c.hw.delay_ns;
	*bed->delay_ns = T6963C_DEFAULT_DELAY_NS;
	bed->memory = calloc(1, t6963c_plan_init(&bed->t6963c.plan, &g, NULL));
	t6963c_plan_init(&bed->t6963c.plan, &g, bed->memory);
	bed->t6963c.plan.passing_writes = t6963c_hw_passing_writes(&bed->t6963c.hw);
	bed->init = t6963c_init;
	bed->draw = t6963c_draw;
	bed->sleep = t6963c_sleep;

	return bed;
}

static int ks0108_init(struct testbed *bed, bool cold)
{
	monolcd_bus_reset(&bed->ks0108.hw.bus);
	bed->ks0108.plan.plain = bed->plain;

	return ks0108_hw_init(&bed->ks0108.hw, cold);
}

static int ks0108_draw(struct testbed *bed, const struct monolcd_frame *shown)
{
	ks0108_plan_frame(&bed->ks0108.plan, &bed->want, shown);

	return ks0108_hw_run(&bed->ks0108.hw, bed->ks0108.plan.words, bed->ks0108.plan.len);
}

static int ks0108_sleep(struct testbed *bed)
{
	return ks0108_hw_sleep(&bed->ks0108.hw);
}

struct testbed *testbed_ks0108(int width, int height, int wiring, const char *options)
{
	struct testbed *bed = testbed_new(width, height);
	struct ks0108_plan *plan = &bed->ks0108.plan;
	struct ks0108_hw *hw = &bed->ks0108.hw;
	struct board *board = &bed->board;
	bool decoded = wiring & TESTBED_DECODED;

	plan->across = DIV_ROUND_UP(width, 64);
	plan->chips = plan->across * DIV_ROUND_UP(height, 64);
	plan->broadcast = !decoded;
	hw->chips = plan->chips;

	board_init(board, &sim_ks0108, "width=%d height=%d decode=%d %s", width, height,
		   decoded ? 0x0123 : 0, options);
	board_wire(board, &hw->bus, KS0108_E, "E");
	board_wire(board, &hw->bus, KS0108_DI, "DI");
	if (wiring & TESTBED_READ)
		board_wire(board, &hw->bus, KS0108_RW, "RW");
	if (!(wiring & TESTBED_NO_RESET))
		board_wire(board, &hw->bus, KS0108_RESET, "RST_N");
	for (unsigned int n = 0; n < (decoded ? 2 : hw->chips); n++)
		board_wire(board, &hw->bus, KS0108_CS + n, (char []){ 'C', 'S', '1' + n, 0 });
	for (unsigned int n = 0; n < hw->chips; n++)
		hw->select[n] = decoded ? 3 - n : BIT(n);
	board_wire_data(board, &hw->bus, 0);
	board->wires.posted = wiring & TESTBED_POSTED;

	hw->bus.timing = &ks0108_timing;
	bed->delay_ns = &hw->delay_ns;
	*bed->delay_ns = KS0108_DEFAULT_DELAY_NS;
	plan->passing_writes = ks0108_hw_passing_writes(hw);
	bed->init = ks0108_init;
	bed->draw = ks0108_draw;
	bed->sleep = ks0108_sleep;

	return bed;
}

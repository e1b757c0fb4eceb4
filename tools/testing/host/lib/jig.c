// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO graphic drivers, wired to their models. */

#include <stdlib.h>

#include "jig.h"

struct jig *jig_new(unsigned int width, unsigned int height)
{
	struct jig *jig = calloc(1, sizeof(*jig));

	require(jig, "allocate a jig");
	jig->want = (struct monolcd_frame){ width, height, DIV_ROUND_UP(width, 8) };
	jig->shown = jig->want;
	jig->want.bits = malloc(monolcd_frame_size(&jig->want));
	jig->shown.bits = malloc(monolcd_frame_size(&jig->want));

	return jig;
}

void jig_free(struct jig *jig)
{
	board_free(&jig->board);
	free(jig->want.bits);
	free(jig->shown.bits);
	free(jig->memory);
	free(jig);
}

int jig_show(struct jig *jig, const struct picture *picture)
{
	int ret = jig->known ? 0 : jig->init(jig, true);

	picture_pack(picture, jig->want.bits);
	if (jig->known && !memcmp(jig->want.bits, jig->shown.bits, monolcd_frame_size(&jig->want)))
		return 0;

	ret = ret ?: jig->draw(jig, jig->known ? &jig->shown : NULL);
	jig->known = !ret;
	swap(jig->want.bits, jig->shown.bits);

	return ret;
}

static int t6963c_init(struct jig *jig, bool cold)
{
	monolcd_bus_reset(&jig->t6963c.hw.bus);
	t6963c_plan_set_plain(&jig->t6963c.plan, jig->plain);

	return t6963c_hw_init(&jig->t6963c.hw, cold);
}

static int t6963c_draw(struct jig *jig, const struct monolcd_frame *shown)
{
	t6963c_plan_frame(&jig->t6963c.plan, &jig->want, shown);

	return t6963c_hw_run(&jig->t6963c.hw, &jig->t6963c.plan.cmds);
}

static int t6963c_sleep(struct jig *jig)
{
	return t6963c_hw_sleep(&jig->t6963c.hw);
}

struct jig *jig_t6963c(struct t6963c_geometry g, int wiring, const char *options)
{
	struct jig *jig = jig_new(g.width, g.height);
	struct monolcd_bus *bus = &jig->t6963c.hw.bus;
	struct board *board = &jig->board;

	board_init(board, &sim_t6963c, "width=%u height=%u font_width=%u ram_size=%u %s%s",
		   g.width, g.height, g.font_width, g.ram_size,
		   g.halves == 2 ? "dual_scan=1 " : "", options);
	board_wire(board, bus, T6963C_CE, "CE_N");
	board_wire(board, bus, T6963C_WR, "WR_N");
	board_wire(board, bus, T6963C_CD, "CD");
	if (wiring & JIG_READ)
		board_wire(board, bus, T6963C_RD, "RD_N");
	if (!(wiring & JIG_NO_RESET))
		board_wire(board, bus, T6963C_RESET, "RST_N");
	board_wire_data(board, bus, 0);
	board->wires.posted = wiring & JIG_POSTED;

	bus->timing = &t6963c_timing;
	jig->delay_ns = &jig->t6963c.hw.delay_ns;
	*jig->delay_ns = T6963C_DEFAULT_DELAY_NS;
	jig->memory = calloc(1, t6963c_plan_init(&jig->t6963c.plan, &g, NULL));
	t6963c_plan_init(&jig->t6963c.plan, &g, jig->memory);
	jig->t6963c.plan.passing_writes = t6963c_hw_passing_writes(&jig->t6963c.hw);
	jig->init = t6963c_init;
	jig->draw = t6963c_draw;
	jig->sleep = t6963c_sleep;

	return jig;
}

static int ks0108_init(struct jig *jig, bool cold)
{
	monolcd_bus_reset(&jig->ks0108.hw.bus);
	jig->ks0108.plan.plain = jig->plain;

	return ks0108_hw_init(&jig->ks0108.hw, cold);
}

static int ks0108_draw(struct jig *jig, const struct monolcd_frame *shown)
{
	ks0108_plan_frame(&jig->ks0108.plan, &jig->want, shown);

	return ks0108_hw_run(&jig->ks0108.hw, jig->ks0108.plan.words, jig->ks0108.plan.len);
}

static int ks0108_sleep(struct jig *jig)
{
	return ks0108_hw_sleep(&jig->ks0108.hw);
}

struct jig *jig_ks0108(int width, int height, int wiring, const char *options)
{
	struct jig *jig = jig_new(width, height);
	struct ks0108_plan *plan = &jig->ks0108.plan;
	struct ks0108_hw *hw = &jig->ks0108.hw;
	struct board *board = &jig->board;
	bool decoded = wiring & JIG_DECODED;

	plan->across = DIV_ROUND_UP(width, 64);
	plan->chips = plan->across * DIV_ROUND_UP(height, 64);
	plan->broadcast = !decoded;
	hw->chips = plan->chips;

	board_init(board, &sim_ks0108, "width=%d height=%d decode=%d %s", width, height,
		   decoded ? 0x0123 : 0, options);
	board_wire(board, &hw->bus, KS0108_E, "E");
	board_wire(board, &hw->bus, KS0108_DI, "DI");
	if (wiring & JIG_READ)
		board_wire(board, &hw->bus, KS0108_RW, "RW");
	if (!(wiring & JIG_NO_RESET))
		board_wire(board, &hw->bus, KS0108_RESET, "RST_N");
	for (unsigned int n = 0; n < (decoded ? 2 : hw->chips); n++)
		board_wire(board, &hw->bus, KS0108_CS + n, (char []){ 'C', 'S', '1' + n, 0 });
	for (unsigned int n = 0; n < hw->chips; n++)
		hw->select[n] = decoded ? 3 - n : BIT(n);
	board_wire_data(board, &hw->bus, 0);
	board->wires.posted = wiring & JIG_POSTED;

	hw->bus.timing = &ks0108_timing;
	jig->delay_ns = &hw->delay_ns;
	*jig->delay_ns = KS0108_DEFAULT_DELAY_NS;
	plan->passing_writes = ks0108_hw_passing_writes(hw);
	jig->init = ks0108_init;
	jig->draw = ks0108_draw;
	jig->sleep = ks0108_sleep;

	return jig;
}

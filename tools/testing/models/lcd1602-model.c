// SPDX-License-Identifier: GPL-2.0-only
/*
 * The three-wire LCD-1602: a shift register in front of an HD44780.
 *
 * Assumed: DI is taken as CLK rises, and must be steady while it is low and for
 * 100 ns after; pulses on CLK and E are 500 ns apart; each of the first four function
 * sets takes the 3 ms that the sheet waits. A write is one pulse on E.
 */

#include "hd44780-chip.h"

#define PIN_DI		BIT(8)
#define PIN_CLK		BIT(9)
#define PIN_E		BIT(10)

#define CLOCK_TIME	(12 * SIM_US)
#define LATCH_TIME	(2 * SIM_US)
#define HOLD_TIME	100
#define GAP_TIME	500

struct lcd1602_model {
	struct hd44780_model lcd;
	u32 level;
	/* The last nine bits, the first in bit 0; and how many came since E. */
	u16 bits;
	unsigned int count;
	u64 begun_at, ended_at;
};

static struct lcd1602_model *model_of(const struct sim *sim)
{
	return (struct lcd1602_model *)sim;
}

static void end_clock(struct lcd1602_model *m, u64 now)
{
	sim_check(&m->lcd.sim, now - m->begun_at >= CLOCK_TIME, "clock pulse too short");
	m->bits = m->bits >> 1 | (m->level & PIN_DI ? BIT(8) : 0);
	m->count++;
}

static void end_latch(struct lcd1602_model *m, u64 now)
{
	struct sim *sim = &m->lcd.sim;

	sim_check(sim, now - m->begun_at >= LATCH_TIME, "latch pulse too short");
	sim_check(sim, m->count == 9, "latch after other than nine bits");
	sim_check(sim, !hd44780_model_busy(&m->lcd, 0, m->begun_at), "write while busy");
	m->count = 0;
	sim->writes++;
	hd44780_model_write(&m->lcd, 0, now, m->bits & 1, m->bits >> 1 ^ sim_wire_noise(sim));
}

static void lcd1602_pins(struct sim *sim, u64 now, const struct sim_pins *pins)
{
	struct lcd1602_model *m = model_of(sim);
	u32 was = (m->level ^ PIN_CLK) & (PIN_CLK | PIN_E);
	u32 is = (pins->level ^ PIN_CLK) & (PIN_CLK | PIN_E);

	if (was & ~is) {
		sim_account(sim, m->begun_at, now);
		m->ended_at = now;
		if (was & ~is & PIN_CLK)
			end_clock(m, now);
		else
			end_latch(m, now);
	}
	if ((m->level ^ pins->level) & PIN_DI)
		sim_check(sim, !(was & PIN_CLK) && now - m->ended_at >= HOLD_TIME,
			  "DI changed at a clock pulse");
	if (is & ~was) {
		sim_check(sim, !was && now - m->ended_at >= GAP_TIME, "pulses too close");
		m->begun_at = now;
	}
	m->level = pins->level;
}

static void lcd1602_power_on(struct sim *sim, u64 now)
{
	static const u32 wake_ns[] = { 3 * SIM_MS, 3 * SIM_MS, 3 * SIM_MS, 3 * SIM_MS, 0 };
	struct lcd1602_model *m = model_of(sim);

	hd44780_model_power_on(&m->lcd, now, wake_ns);
	m->level = PIN_CLK;
	m->count = 0;
}

static u32 lcd1602_straps(const struct sim *sim)
{
	return PIN_CLK;
}

static u32 lcd1602_traced(const struct sim *sim)
{
	return PIN_DI | PIN_CLK | PIN_E;
}

const struct sim_type sim_lcd1602 = {
	.size = sizeof(struct lcd1602_model),
	.options = hd44780_model_options,
	.counters = hd44780_model_counters,
	.pin_names = { "DI", "CLK", "E" },
	.configure = hd44780_model_configure,
	.power_on = lcd1602_power_on,
	.straps = lcd1602_straps,
	.traced = lcd1602_traced,
	.pins = lcd1602_pins,
	.render = hd44780_model_render,
	.text = hd44780_model_text,
	.control = hd44780_model_control,
};

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A character panel on the HD44780's own bus, after the 402A sheet.
 *
 * Assumed: the first two function sets take 4.1 ms and 100 us; a pulse on E that is
 * under way at power-on is not seen.
 */

#include "hd44780-chip.h"
#include "port.h"

#define PIN_E		BIT(8)
#define PIN_E2		BIT(9)
#define PIN_RS		BIT(10)
#define PIN_RW		BIT(11)

struct parallel_model {
	struct hd44780_model lcd;
	struct sim_port port[2];
	bool armed[2];
};

static const struct sim_port_timing timing = {
	.address_setup = 40, .address_hold = 10, .pulse = 230, .gap = 230, .cycle = 500,
	.data_setup = 80, .data_hold = 10, .access = 120, .release = 5,
};

/* An HD44780 at 3 V, which also stands for the clones. */
static const struct sim_port_timing slow_timing = {
	.address_setup = 60, .address_hold = 20, .pulse = 450, .gap = 450, .cycle = 1000,
	.data_setup = 195, .data_hold = 10, .access = 360, .release = 5,
};

static struct parallel_model *model_of(const struct sim *sim)
{
	return (struct parallel_model *)sim;
}

static u32 data_pins(const struct parallel_model *m)
{
	return m->lcd.four_wires ? 0xf0 : SIM_DB;
}

static void step_chip(struct parallel_model *m, unsigned int n, u64 now,
		      const struct sim_pins *pins)
{
	bool enabled = pins->level & PIN_E << n;
	struct sim_port *port = &m->port[n];
	struct hd44780_model *lcd = &m->lcd;

	m->armed[n] |= !enabled;

	switch (sim_port_step(&lcd->sim, port, now, pins, enabled && m->armed[n],
			      pins->level & PIN_RW)) {
	case SIM_PORT_READ:
		sim_check(&lcd->sim, !m->port[!n].active, "read from both controllers at once");
		port->output = hd44780_model_read(lcd, n, now, port->latched & PIN_RS);
		break;
	case SIM_PORT_READ_DONE:
		hd44780_model_read_done(lcd, n, now, port->latched & PIN_RS);
		break;
	case SIM_PORT_WRITE:
		sim_check(&lcd->sim, !hd44780_model_busy(lcd, n, port->begun_at),
			  "write while busy");
		hd44780_model_write(lcd, n, now, port->latched & PIN_RS,
				    (port->latched & data_pins(m)) |
				    (lcd->low_pins & ~data_pins(m)));
		break;
	default:
		break;
	}
}

static void parallel_pins(struct sim *sim, u64 now, const struct sim_pins *pins)
{
	unsigned int n;

	for (n = 0; n < hd44780_model_chips(&model_of(sim)->lcd); n++)
		step_chip(model_of(sim), n, now, pins);
}

static void parallel_power_on(struct sim *sim, u64 now)
{
	static const u32 wake_ns[] = { 4100 * SIM_US, 100 * SIM_US, 0 };
	struct parallel_model *m = model_of(sim);
	unsigned int n;

	hd44780_model_power_on(&m->lcd, now, wake_ns);
	for (n = 0; n < 2; n++) {
		sim_port_init(&m->port[n], m->lcd.slow_bus ? &slow_timing : &timing,
			      PIN_RS | PIN_RW, data_pins(m), 0);
		m->armed[n] = false;
	}
}

static u32 parallel_straps(const struct sim *sim)
{
	return 0;
}

static u32 parallel_traced(const struct sim *sim)
{
	return data_pins(model_of(sim)) | PIN_E | PIN_RS | PIN_RW;
}

static u32 parallel_drives(struct sim *sim, u32 *level)
{
	return sim_port_drives(&model_of(sim)->port[0], level) ?:
	       sim_port_drives(&model_of(sim)->port[1], level);
}

static void parallel_sampled(struct sim *sim, u64 now)
{
	sim_port_sampled(sim, &model_of(sim)->port[0], now);
	sim_port_sampled(sim, &model_of(sim)->port[1], now);
}

const struct sim_type sim_402a = {
	.size = sizeof(struct parallel_model),
	.options = hd44780_model_options,
	.counters = hd44780_model_counters,
	.pin_names = { "E", "E2", "RS", "RW" },
	.configure = hd44780_model_configure,
	.power_on = parallel_power_on,
	.straps = parallel_straps,
	.traced = parallel_traced,
	.pins = parallel_pins,
	.drives = parallel_drives,
	.sampled = parallel_sampled,
	.render = hd44780_model_render,
	.text = hd44780_model_text,
	.control = hd44780_model_control,
};

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel of one to four KS0108 chips.
 *
 * Assumed: every access but a status read keeps a chip busy for the longest
 * time given, three clocks, as do power-on and the end of a reset.
 */

#include <linux/bitops.h>
#include <linux/math64.h>

#include "port.h"
#include "watch.h"

#define PIN_E		BIT(8)
#define PIN_DI		BIT(9)
#define PIN_RW		BIT(10)
#define PIN_CS_SHIFT	11
#define PIN_CS		(0xfU << PIN_CS_SHIFT)
#define PIN_RST_N	BIT(15)

#define MAX_CHIPS	4
#define BUSY_CLOCKS	3
#define RESET_TIME	SIM_US

struct chip {
	u8 ram[8][64];
	u8 page, column, start_line;
	u8 output_register;
	bool on;
	u64 ready_at;
};

struct ks0108_model {
	struct sim sim;
	u32 clock_hz;
	/* The select pins that are active low. */
	u32 select_low;
	/* If not 0, CS2:CS1 are decoded, and each nibble is the code of a chip. */
	u32 decode;
	/* Past the last column, the address goes on to the next page. */
	u32 wrap_page;
	/* An RC on /RST: the chips lose commands for this long after the pin rises. */
	u32 reset_rise_us;
	/* Against the assumptions: no read is a dummy; bit 5 of the status means on. */
	u32 no_dummy, on_bit;

	struct sim_port port;
	u64 reset_at, released_at;
	struct chip chip[MAX_CHIPS];
};

static const struct sim_port_timing timing = {
	.address_setup = 140, .address_hold = 10, .pulse = 450, .gap = 450, .cycle = 1000,
	.data_setup = 200, .data_hold = 10, .access = 320, .release = 20,
};

static struct ks0108_model *model_of(const struct sim *sim)
{
	return (struct ks0108_model *)sim;
}

static unsigned int chip_count(const struct sim *sim)
{
	return min_t(unsigned int, DIV_ROUND_UP(sim->width, 64) * DIV_ROUND_UP(sim->height, 64),
		     MAX_CHIPS);
}

static unsigned int selected(const struct ks0108_model *m, u32 level)
{
	unsigned int lines = (level & PIN_CS) >> PIN_CS_SHIFT, chips = 0, n;

	for (n = 0; n < chip_count(&m->sim); n++)
		if (m->decode ? (lines & 3) == (m->decode >> 4 * n & 3) :
				(lines ^ m->select_low) & BIT(n))
			chips |= BIT(n);

	return chips;
}

static void ks0108_render(struct sim *sim, u64 now, u8 *bits)
{
	unsigned int across = DIV_ROUND_UP(sim->width, 64), n, x, y;

	for (n = 0; n < chip_count(sim); n++) {
		const struct chip *chip = &model_of(sim)->chip[n];

		for (y = 0; chip->on && y < 64; y++) {
			unsigned int row = (y + chip->start_line) % 64;

			for (x = 0; x < 64; x++)
				if (chip->ram[row / 8][x] & BIT(row % 8))
					sim_plot(sim, bits, n % across * 64 + x,
						 n / across * 64 + y);
		}
	}
}

static void watch_byte(struct ks0108_model *m, u64 now, const struct chip *chip, unsigned int page,
		       unsigned int column)
{
	unsigned int across = DIV_ROUND_UP(m->sim.width, 64), n = chip - m->chip, bit;

	for (bit = 0; bit < 8; bit++)
		sim_watch_dot(&m->sim, now, n % across * 64 + column,
			      n / across * 64 + (page * 8 + bit + 64 - chip->start_line) % 64,
			      chip->on && chip->ram[page][column] & BIT(bit));
}

static void watch_chip(struct ks0108_model *m, u64 now, const struct chip *chip)
{
	unsigned int page, column;

	for (page = 0; page < 8; page++)
		for (column = 0; column < 64; column++)
			watch_byte(m, now, chip, page, column);
}

static void ks0108_watch_all(struct sim *sim, u64 now)
{
	unsigned int n;

	for (n = 0; n < chip_count(sim); n++)
		watch_chip(model_of(sim), now, &model_of(sim)->chip[n]);
}

static void become_busy(struct ks0108_model *m, struct chip *chip, u64 now)
{
	chip->ready_at = now + div_u64(BUSY_CLOCKS * SIM_SECOND, m->clock_hz);
	sim_account(&m->sim, now, chip->ready_at);
}

static bool is_busy(const struct ks0108_model *m, const struct chip *chip, u64 now)
{
	return m->sim.stuck || now < chip->ready_at;
}

static void advance(const struct ks0108_model *m, struct chip *chip)
{
	chip->column = (chip->column + 1) % 64;
	if (!chip->column && m->wrap_page)
		chip->page = (chip->page + 1) % 8;
}

static void take_write(struct ks0108_model *m, struct chip *chip, u64 now, bool data, u8 byte)
{
	u8 start_line = chip->start_line;
	bool on = chip->on;

	if (data) {
		chip->ram[chip->page][chip->column] = byte;
		if (m->sim.watch)
			watch_byte(m, now, chip, chip->page, chip->column);
		advance(m, chip);
	} else if ((byte & 0xfe) == 0x3e) {
		chip->on = byte & 1;
	} else if ((byte & 0xc0) == 0x40) {
		chip->column = byte & 63;
	} else if ((byte & 0xf8) == 0xb8) {
		chip->page = byte & 7;
	} else if ((byte & 0xc0) == 0xc0) {
		chip->start_line = byte & 63;
	} else {
		sim_check(&m->sim, false, "undefined instruction");
	}
	if (m->sim.watch && (chip->on != on || chip->start_line != start_line))
		watch_chip(m, now, chip);
	become_busy(m, chip, now);
}

static void access_chip(struct ks0108_model *m, struct chip *chip, u64 now,
			enum sim_port_event event)
{
	struct sim_port *port = &m->port;
	bool in_reset = !(port->latched & PIN_RST_N), data = port->latched & PIN_DI;

	if (event == SIM_PORT_READ) {
		if (m->no_dummy)
			chip->output_register = chip->ram[chip->page][chip->column];
		port->output = data ? chip->output_register :
			       is_busy(m, chip, now) << 7 | (chip->on == m->on_bit) << 5 |
			       in_reset << 4;
		return;
	}
	if (event == SIM_PORT_READ_DONE && !data)
		return;

	/* The status does not show a slow rise. */
	in_reset |= now < m->released_at;
	sim_check(&m->sim, !is_busy(m, chip, port->begun_at), "access while busy");
	sim_check(&m->sim, !in_reset, "access during reset");
	if (in_reset || m->sim.stuck || (m->sim.busy_loses && is_busy(m, chip, port->begun_at)))
		return;

	if (event == SIM_PORT_WRITE) {
		take_write(m, chip, now, data, port->latched & SIM_DB);
	} else {
		/* A read returns what the one before it fetched. */
		chip->output_register = chip->ram[chip->page][chip->column];
		advance(m, chip);
		become_busy(m, chip, now);
	}
}

static void reset(struct ks0108_model *m, u64 now)
{
	unsigned int n;

	for (n = 0; n < MAX_CHIPS; n++) {
		struct chip *chip = &m->chip[n];

		chip->on = false;
		chip->start_line = 0;
		chip->page = sim_random(&m->sim) % 8;
		chip->column = sim_random(&m->sim) % 64;
		become_busy(m, chip, now);
	}
}

static void ks0108_pins(struct sim *sim, u64 now, const struct sim_pins *pins)
{
	struct ks0108_model *m = model_of(sim);
	struct sim_port *port = &m->port;
	enum sim_port_event event;
	unsigned int chips, n;

	if ((port->pins.level ^ pins->level) & PIN_RST_N) {
		u64 least = m->reset_rise_us ? SIM_RC_FALL : RESET_TIME;

		if (pins->level & PIN_RST_N)
			sim_check(sim, now - m->reset_at >= least, "reset too short");
		m->reset_at = now;
		m->released_at = now + m->reset_rise_us * SIM_US;
		reset(m, now);
	}

	event = sim_port_step(sim, port, now, pins,
			      pins->level & PIN_E && selected(m, pins->level),
			      pins->level & PIN_RW);
	if (event == SIM_PORT_NOTHING)
		return;

	chips = selected(m, port->latched);
	if (event == SIM_PORT_READ)
		sim_check(sim, hweight32(chips) == 1, "read from several chips at once");
	for (n = 0; n < MAX_CHIPS; n++)
		if (chips & BIT(n))
			access_chip(m, &m->chip[n], now, event);
}

/* A lone chip's select is strapped active; the others idle inactive. */
static u32 ks0108_straps(const struct sim *sim)
{
	return PIN_RST_N | (model_of(sim)->select_low ^ (chip_count(sim) == 1)) << PIN_CS_SHIFT;
}

static void scramble(struct ks0108_model *m)
{
	unsigned int n;

	for (n = 0; n < MAX_CHIPS; n++)
		sim_garbage(&m->sim, (u8 *)m->chip[n].ram, sizeof(m->chip[n].ram));
}

static void ks0108_power_on(struct sim *sim, u64 now)
{
	struct ks0108_model *m = model_of(sim);

	scramble(m);
	reset(m, now);
	m->released_at = now + m->reset_rise_us * SIM_US;
	sim_port_init(&m->port, &timing, PIN_DI | PIN_RW | PIN_CS, SIM_DB,
		      m->port.timing ? m->port.pins.level : ks0108_straps(sim));
}

static u32 ks0108_traced(const struct sim *sim)
{
	unsigned int selects = model_of(sim)->decode ? 2 : chip_count(sim);

	return SIM_DB | PIN_E | PIN_DI | PIN_RW | PIN_RST_N | (BIT(selects) - 1) << PIN_CS_SHIFT;
}

static u32 ks0108_drives(struct sim *sim, u32 *level)
{
	return sim_port_drives(&model_of(sim)->port, level);
}

static void ks0108_sampled(struct sim *sim, u64 now)
{
	sim_port_sampled(sim, &model_of(sim)->port, now);
}

static bool ks0108_control(struct sim *sim, u64 now, const char *command, u32 arg)
{
	struct ks0108_model *m = model_of(sim);
	struct chip *any = &m->chip[sim_random(sim) % chip_count(sim)];

	if (!strcmp(command, "reset"))
		reset(m, now);
	else if (!strcmp(command, "noise"))
		scramble(m);
	else if (!strcmp(command, "flip"))
		sim_flip(sim, (u8 *)any->ram, sizeof(any->ram));
	else if (!strcmp(command, "strobe"))
		take_write(m, any, now, arg & BIT(8), arg);
	else
		return false;

	return true;
}

static const struct sim_field options[] = {
	SIM_OPTION(struct sim, width, 128, 8, 256),
	SIM_OPTION(struct sim, height, 64, 8, 256),
	SIM_OPTION(struct ks0108_model, clock_hz, 250000, 10000, 1000000),
	SIM_OPTION(struct ks0108_model, select_low, 0, 0, 0xf),
	SIM_OPTION(struct ks0108_model, decode, 0, 0, 0x3333),
	SIM_OPTION(struct ks0108_model, wrap_page, 0, 0, 1),
	SIM_OPTION(struct ks0108_model, reset_rise_us, 0, 0, 1000000),
	SIM_OPTION(struct ks0108_model, no_dummy, 0, 0, 1),
	SIM_OPTION(struct ks0108_model, on_bit, 0, 0, 1),
	{ }
};

const struct sim_type sim_ks0108 = {
	.size = sizeof(struct ks0108_model),
	.options = options,
	.pin_names = { "E", "DI", "RW", "CS1", "CS2", "CS3", "CS4", "RST_N" },
	.power_on = ks0108_power_on,
	.straps = ks0108_straps,
	.traced = ks0108_traced,
	.pins = ks0108_pins,
	.drives = ks0108_drives,
	.sampled = ks0108_sampled,
	.render = ks0108_render,
	.watch_all = ks0108_watch_all,
	.control = ks0108_control,
};

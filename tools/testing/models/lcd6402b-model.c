// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LCD6402B's registers, commands, keypad and EEPROM.
 *
 * Assumed: it does not answer for 50 ms after a reset; a command takes 100 us, a page
 * read 1 ms and a page write 6 ms; a page write that loses power is not made at all;
 * INT is low while the bit that it shows is set; the backlight is on after a reset.
 */

#include <linux/math64.h>

#include "lcd6402b-model.h"

#define PIN_INT_N	BIT(8)
#define PIN_RES_N	BIT(9)

#define BOOT_TIME	(50 * SIM_MS)
#define COMMAND_TIME	(100 * SIM_US)
#define READ_TIME	SIM_MS
#define WRITE_TIME	(6 * SIM_MS)
#define BOUNCE_PERIOD	SIM_MS
#define NEVER		(~0ULL)

static struct lcd6402b_model *model_of(const struct sim *sim)
{
	return (struct lcd6402b_model *)sim;
}

void lcd6402b_model_work(struct lcd6402b_model *m, u64 now, u64 ns)
{
	m->ready_at = max(m->ready_at, now) + ns;
	sim_account(&m->sim, now, m->ready_at);
}

static bool is_working(const struct lcd6402b_model *m, u64 now)
{
	return m->sim.stuck || m->hung || now < m->ready_at;
}

static bool shows_busy(const struct lcd6402b_model *m, u64 now)
{
	return is_working(m, now) || (m->busy_midway && m->len && m->bytes[0] != 0x80);
}

static bool contact_made(const struct lcd6402b_model *m, u64 now)
{
	bool released = now >= m->up_at;
	u64 since = now - (released ? m->up_at : m->down_at);

	if (now < m->down_at)
		return false;
	if (since < m->bounce_us * SIM_US && div_u64(since, BOUNCE_PERIOD) & 1)
		return released;

	return !released;
}

/* Catch up with the time. Return whether anything will change unaided. */
static bool lcd6402b_tick(struct sim *sim, u64 now)
{
	struct lcd6402b_model *m = model_of(sim);
	u8 key, use = m->reg[R_OPTION] >> 4;
	bool pressed, busy;

	/* The bytes of a transfer may come a little ahead of their time. */
	now = max(now, m->now);
	m->now = now;
	key = m->key && contact_made(m, now) ? m->key : 0;
	pressed = key && key != m->reg[R_KEY];
	busy = shows_busy(m, now);

	if (m->page_address >= 0 && now >= m->ready_at) {
		memcpy(&m->eeprom[m->page_address], m->page, sizeof(m->page));
		m->page_address = -1;
	}
	if (pressed) {
		m->reg[R_NEWKEY] = key;
		m->reg[R_STATUS] |= 1;
		m->standby = m->powered_down;
	}
	m->reg[R_KEY] = key;

	if (use == 0)
		m->int_low = m->reg[R_OPTION] & 1;
	else if (use == 2)
		m->int_low = busy && !m->int_ignores_busy;
	else if (use == 8)
		m->int_low = m->reg[R_STATUS] & 1 || (m->int_low && m->int_latches);
	else
		m->int_low |= pressed || busy != m->seen_busy;
	m->seen_busy = busy;

	return m->page_address >= 0 || (use == 9 && busy) ||
	       (m->key && now < (m->up_at == NEVER ? m->down_at : m->up_at) +
		m->bounce_us * SIM_US);
}

static void reset(struct lcd6402b_model *m, u64 now)
{
	u8 contrast = m->reg[R_CONTRAST];

	if (!m->has_memory) {
		memset(m->eeprom, 0xff, sizeof(m->eeprom));
		contrast = 32;
		m->has_memory = true;
	}

	memset(m->reg + R_CMD, 0, R_COUNT - R_CMD);
	if (!m->reset_keeps_data)
		sim_garbage(&m->sim, m->reg, R_CMD);
	sim_garbage(&m->sim, m->context, sizeof(m->context));
	m->reg[R_CONTRAST] = contrast;
	m->contrast = contrast;
	lcd6402b_model_defaults(m);
	memset(&m->canvas, 0, sizeof(m->canvas));
	m->backlight = 1;
	m->standby = 0;
	m->powered_down = 0;
	m->len = 0;
	m->hung = false;
	m->int_low = false;
	m->page_address = -1;
	m->ready_at = 0;
	m->held_until = 0;
	m->drawn_at = 0;
	m->boot_at = now + BOOT_TIME;
}

static void move_page(struct lcd6402b_model *m, u64 now, bool write)
{
	unsigned int address = m->reg[R_NVML] | m->reg[R_NVMH] << 8;

	sim_check(&m->sim, address < sizeof(m->eeprom) && !(address % 32), "not a page's address");
	m->reg[R_NVML] = address + 32;
	m->reg[R_NVMH] = (address + 32) >> 8;
	address &= sizeof(m->eeprom) - 32;
	lcd6402b_model_work(m, now, write ? WRITE_TIME : READ_TIME);

	if (!write) {
		if (!m->powered_down || !m->down_stops_eeprom)
			memcpy(m->reg, &m->eeprom[address], 32);
	} else if (!m->write_protect) {
		memcpy(m->page, m->reg, sizeof(m->page));
		m->page_address = address;
		m->eeprom_writes++;
	}
}

static void copy_context(u8 *to, const u8 *from)
{
	memcpy(to + R_CUX, from + R_CUX, R_NVML - R_CUX);
	memcpy(to + R_FGCLR, from + R_FGCLR, R_COUNT - R_FGCLR);
}

/* This does not stop a write to non-volatile memory. */
static void reset_interpreter(struct lcd6402b_model *m, u64 now)
{
	m->hung = false;
	m->len = 0;
	if (m->page_address < 0)
		m->ready_at = max(now, m->saved_at);
	if (m->abort_homes)
		memset(&m->reg[R_CUX], 0, 2);
	if (m->abort_cuts && now < m->drawn_at)
		memcpy(m->canvas.dots, m->undrawn, sizeof(m->undrawn));
	m->drawn_at = 0;
}

static void run_command(struct lcd6402b_model *m, u64 now, u8 code)
{
	m->reg[R_CMD] = code;
	if (code == 0x91)
		reset_interpreter(m, now);
	lcd6402b_model_work(m, now, COMMAND_TIME);

	switch (code) {
	case 0x00 ... 0x7f:
		return lcd6402b_model_recall(m, now, code);
	case 0x91:
		return;
	case 0x92 ... 0x93:
		m->backlight = code == 0x92;
		return;
	case 0x94:
		return lcd6402b_model_clear(m, now);
	case 0xa1:
	case 0xa3:
		return move_page(m, now, code == 0xa1);
	case 0xa8:
		return copy_context(m->context, m->reg);
	case 0xa9:
		return copy_context(m->reg, m->context);
	case 0xc0 ... 0xc1:
		m->powered_down = code == 0xc0;
		fallthrough;
	case 0xc2:
		m->standby = code != 0xc1;
		return;
	case 0xff:
		return reset(m, now);
	default:
		sim_check(&m->sim, false, "undefined command");
	}
}

static void write_register(struct lcd6402b_model *m, u64 now, u8 reg, u8 byte)
{
	bool allowed = (reg == R_CMD && byte == 0x91) || (reg == R_INS && m->hung);
	u8 use = byte >> 4;

	m->changes++;
	sim_check(&m->sim, allowed || !is_working(m, now), "write while busy");
	sim_check(&m->sim, allowed || reg != R_CMD || !m->len, "command within an instruction");

	switch (reg) {
	case R_CMD:
		return run_command(m, now, byte);
	case R_INS:
		return lcd6402b_model_interpret(m, now, byte);
	case R_STATUS:
		m->reg[R_STATUS] &= byte;
		m->int_low &= !!byte;
		return;
	case R_CONTRAST:
		sim_check(&m->sim, byte <= 63, "contrast out of range");
		m->contrast_changes += (byte & 63) != m->reg[reg];
		byte &= 63;
		m->contrast = byte;
		if (m->contrast_busy) {
			lcd6402b_model_work(m, now, WRITE_TIME);
			m->saved_at = m->ready_at;
		}
		break;
	case R_OPTION:
		sim_check(&m->sim, use == 0 || use == 2 || use == 8 || use == 9,
			  "undefined use of INT");
		m->int_low &= byte == m->reg[reg];
		break;
	case R_FGCLR:
	case R_BGCLR:
		sim_check(&m->sim, byte == 0 || byte == 0xff, "undefined colour");
		break;
	}
	m->reg[reg] = byte;
}

static bool lcd6402b_start(struct sim *sim, u64 now, u8 address, bool read)
{
	struct lcd6402b_model *m = model_of(sim);
	bool woken = m->standby;

	if (address != m->address || m->in_reset || now < m->boot_at)
		return false;

	m->standby = 0;
	m->has_pointer = read;

	return !(woken && m->wake_naks);
}

static void advance(struct lcd6402b_model *m)
{
	m->pointer += !m->no_advance && (m->pointer != R_INS || m->ins_advances);
}

static bool lcd6402b_write(struct sim *sim, u64 now, u8 byte)
{
	struct lcd6402b_model *m = model_of(sim);

	if (now < m->boot_at)
		return false;

	lcd6402b_tick(sim, now);
	if (!m->has_pointer) {
		m->pointer = byte;
		m->has_pointer = true;
		return true;
	}

	sim_check(sim, m->pointer < R_COUNT, "undefined register");
	if (m->pointer < R_COUNT)
		write_register(m, now, m->pointer, byte);
	advance(m);

	return true;
}

static u8 lcd6402b_read(struct sim *sim, u64 now)
{
	struct lcd6402b_model *m = model_of(sim);
	u8 reg = m->pointer, byte;

	lcd6402b_tick(sim, now);
	advance(m);
	sim_check(sim, reg < R_COUNT, "undefined register");
	sim_check(sim, reg >= R_CMD || m->reg[R_CMD] != 0xa3 || now >= m->ready_at,
		  "data read before the page had come");
	if (reg >= R_COUNT || now < m->boot_at)
		return 0xff;

	if (!is_working(m, now))
		m->reg[R_CMD] = 0;
	else if (m->busy_hides && reg != R_STATUS)
		return 0;
	byte = m->reg[reg] | (reg == R_STATUS && shows_busy(m, now) ? 0x80 : 0);
	if (reg == R_NEWKEY) {
		m->reg[R_NEWKEY] = 0;
		m->reg[R_STATUS] = 0;
	}
	if ((reg == R_NEWKEY || reg == R_KEY) && m->bad_key) {
		m->bad_key--;
		byte = 17 + sim_random(sim) % 239;
	}

	return byte;
}

static u64 lcd6402b_holds_until(struct sim *sim)
{
	return model_of(sim)->held_until;
}

static const struct sim_i2c lcd6402b_i2c = {
	.max_hz = 100000,
	.start = lcd6402b_start,
	.write = lcd6402b_write,
	.read = lcd6402b_read,
	.holds_until = lcd6402b_holds_until,
};

static void lcd6402b_power_on(struct sim *sim, u64 now)
{
	reset(model_of(sim), now);
}

static void lcd6402b_pins(struct sim *sim, u64 now, const struct sim_pins *pins)
{
	struct lcd6402b_model *m = model_of(sim);

	if (m->ignores_reset)
		return;

	if (m->in_reset || !(pins->level & PIN_RES_N))
		reset(m, now);
	m->in_reset = !(pins->level & PIN_RES_N);
}

static u32 lcd6402b_pulled_up(const struct sim *sim)
{
	return PIN_INT_N | PIN_RES_N;
}

static u32 lcd6402b_drives(struct sim *sim, u32 *level)
{
	*level = model_of(sim)->backlight << SIM_PIN_BL;

	return BIT(SIM_PIN_BL) | (model_of(sim)->int_low || sim->line_stuck ? PIN_INT_N : 0);
}

static void lcd6402b_render(struct sim *sim, u64 now, u8 *bits)
{
	if (!model_of(sim)->powered_down)
		canvas_render(&model_of(sim)->canvas, bits);
}

static bool lcd6402b_control(struct sim *sim, u64 now, const char *name, u32 arg)
{
	struct lcd6402b_model *m = model_of(sim);
	bool tap = !strcmp(name, "tap");

	if ((tap || !strcmp(name, "press")) && arg >= 1 && arg <= 16) {
		m->key = arg;
		m->down_at = now + m->delay_ms * SIM_MS;
		m->up_at = tap ? m->down_at + m->tap_ms * SIM_MS : NEVER;
	} else if (!strcmp(name, "release")) {
		m->up_at = min(m->up_at, now);
	} else if (!strcmp(name, "reset")) {
		reset(m, now);
	} else if (!strcmp(name, "noise")) {
		canvas_noise(&m->canvas, sim);
	} else if (!strcmp(name, "flip")) {
		canvas_flip(&m->canvas, sim);
	} else {
		return false;
	}

	return true;
}

#define SWITCH(member)	SIM_OPTION(struct lcd6402b_model, member, 0, 0, 1)

static const struct sim_field options[] = {
	SIM_OPTION(struct sim, width, CANVAS_WIDTH, CANVAS_WIDTH, CANVAS_WIDTH),
	SIM_OPTION(struct sim, height, CANVAS_HEIGHT, CANVAS_HEIGHT, CANVAS_HEIGHT),
	SWITCH(ins_advances), SWITCH(no_advance), SWITCH(detail_opcodes), SWITCH(white_is_clear),
	SWITCH(vbmp_from_top), SWITCH(wide_advance), SWITCH(busy_midway), SWITCH(int_latches),
	SWITCH(wake_naks), SWITCH(abort_homes), SWITCH(abort_cuts), SWITCH(corners_matter),
	SWITCH(contrast_busy), SWITCH(stretches), SWITCH(write_protect),
	SWITCH(drawing_uses_data), SWITCH(reset_keeps_data), SWITCH(busy_hides), SWITCH(xor_paints),
	SWITCH(pix_paints), SWITCH(top_corner_first), SWITCH(text_from_bottom),
	SWITCH(int_ignores_busy), SWITCH(ignores_reset), SWITCH(down_stops_eeprom),
	SIM_OPTION(struct lcd6402b_model, address, 0x50, 0x08, 0x77),
	SIM_OPTION(struct lcd6402b_model, dot_ns, 50000, 1000, 1000000),
	SIM_OPTION(struct lcd6402b_model, bounce_us, 0, 0, 20000),
	SIM_OPTION(struct lcd6402b_model, tap_ms, 50, 1, 10000),
	SIM_OPTION(struct lcd6402b_model, delay_ms, 0, 0, 10000),
	SIM_OPTION(struct lcd6402b_model, bad_key, 0, 0, ~0U),
	{ }
};

static const struct sim_field counters[] = {
	SIM_COUNTER(struct lcd6402b_model, eeprom_writes),
	SIM_COUNTER(struct lcd6402b_model, contrast),
	SIM_COUNTER(struct lcd6402b_model, contrast_changes),
	SIM_COUNTER(struct lcd6402b_model, standby),
	SIM_COUNTER(struct lcd6402b_model, powered_down),
	SIM_COUNTER(struct lcd6402b_model, hangs),
	SIM_COUNTER(struct lcd6402b_model, changes),
	{ }
};

const struct sim_type sim_lcd6402b = {
	.size = sizeof(struct lcd6402b_model),
	.options = options,
	.counters = counters,
	.pin_names = { "INT_N", "RES_N" },
	.i2c = &lcd6402b_i2c,
	.tick = lcd6402b_tick,
	.power_on = lcd6402b_power_on,
	.straps = lcd6402b_pulled_up,
	.traced = lcd6402b_pulled_up,
	.pins = lcd6402b_pins,
	.drives = lcd6402b_drives,
	.render = lcd6402b_render,
	.text = lcd6402b_model_text,
	.control = lcd6402b_control,
};

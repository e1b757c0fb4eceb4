// SPDX-License-Identifier: GPL-2.0-only
/*
 * A T6963C panel, after the LG128644 sheet.
 *
 * Assumed, where the sheet is silent: every write keeps the controller busy for
 * 32 clocks, as does the end of a reset; the panel resets itself for 1 ms after
 * power-on; Auto Reset outside an auto mode does nothing; blink has a period of 1 s.
 *
 * From Toshiba's own sheet: a display line lasts 16 clocks for each of at least 32 columns.
 * At its end the controller works out the next address. A command below 80H that arrives
 * then has to wait, and a write during that wait is lost. No source says for how long.
 */

#include <linux/math64.h>

#include "port.h"
#include "watch.h"

#define PIN_WR_N	BIT(8)
#define PIN_RD_N	BIT(9)
#define PIN_CE_N	BIT(10)
#define PIN_CD		BIT(11)
#define PIN_RST_N	BIT(12)
#define PIN_FS		BIT(13)

#define BANK		0x8000
#define BUSY_CLOCKS	32
#define RESET_TIME	SIM_MS
#define COLUMN_CLOCKS	16
#define MIN_COLUMNS	32U

enum auto_mode { AUTO_OFF, AUTO_WRITE, AUTO_READ };

struct t6963c_registers {
	u16 pointer, text_home, graphic_home;
	u8 text_area, graphic_area, offset;
	u8 cursor_x, cursor_y, cursor_lines;
	u8 mode, display;
};

struct t6963c_model {
	struct sim sim;
	u32 font_width, ram_size, dual_scan, clock_hz;
	/* What the status bits read as that mean nothing in the present mode. */
	u32 spare_status;
	/* How long the end of a display line keeps a command below 80H waiting. */
	u32 line_wait_clocks;
	/* Auto Read fetches a byte ahead, so the pointer ends up one further on. */
	u32 reads_ahead;
	/* An RC on /RST: the controller stays in reset this long after the pin rises. */
	u32 reset_rise_us;
	/* A RAM of less than 32 KiB repeats; else nothing lies beyond it. */
	u32 ram_repeats;
	/* Against the assumption, Auto Reset outside an auto mode moves the pointer. */
	u32 auto_reset_moves;
	/* Likewise, the cursor's rows count straight through both halves. */
	u32 straight_rows;

	struct sim_port port;
	u64 ready_at, reset_at, released_at, waits_until;
	enum auto_mode auto_mode;
	u8 stack[2], stacked;
	u8 read_data, nowhere;
	bool has_read_data, error;
	struct t6963c_registers reg;
	u8 ram[2 * BANK];
};

static const struct sim_port_timing timing = {
	.address_setup = 100, .address_hold = 10, .pulse = 80,
	.data_setup = 80, .data_hold = 40, .access = 150, .release = 50,
};

static struct t6963c_model *model_of(const struct sim *sim)
{
	return (struct t6963c_model *)sim;
}

static u32 clocks(const struct t6963c_model *m, u32 count)
{
	return div_u64(count * SIM_SECOND, m->clock_hz);
}

static unsigned int cell_width(const struct t6963c_model *m)
{
	return m->port.pins.level & PIN_FS ? 6 : 8;
}

static unsigned int glass_columns(const struct t6963c_model *m)
{
	return DIV_ROUND_UP(m->sim.width, cell_width(m));
}

static unsigned int half_height(const struct t6963c_model *m)
{
	return m->sim.height >> m->dual_scan;
}

static bool blink_shows(u64 now)
{
	return !(div_u64(now, SIM_SECOND / 2) & 1);
}

static bool in_ram(const struct t6963c_model *m, unsigned int address)
{
	return address % BANK < m->ram_size && address / BANK <= m->dual_scan;
}

/* What the scan fetches. No sheet says what lies outside the RAM, so it is garbage. */
static u8 fetch(const struct t6963c_model *m, unsigned int half, unsigned int address)
{
	if (m->ram_repeats)
		address %= m->ram_size;
	if (address >= m->ram_size)
		return address * 167 + 0x5a;

	return m->ram[half * BANK + address];
}

static u8 text_dots(const struct t6963c_model *m, u64 now, unsigned int column, unsigned int y)
{
	unsigned int half = y / half_height(m), line = y % half_height(m);
	const struct t6963c_registers *r = &m->reg;
	u8 code = fetch(m, half, r->text_home + line / 8 * r->text_area + column);
	u8 dots, attribute;

	/* The lower half is assumed to take its glyphs from its own RAM too. */
	if (r->mode & 8 || code >= 0x80)
		dots = fetch(m, half, r->offset * 0x800 + code * 8 + line % 8);
	else
		dots = sim_font_row(code + 0x20, cell_width(m), 8, line % 8);

	if ((r->mode & 7) != 4 || !(r->display & 8))
		return dots;

	attribute = fetch(m, half, r->graphic_home + line / 8 * r->graphic_area + column);
	if ((attribute & 7) == 3 || (attribute & 8 && !blink_shows(now)))
		dots = 0;

	return (attribute & 7) == 5 ? ~dots : dots;
}

static bool cursor_covers(const struct t6963c_model *m, u64 now, unsigned int column,
			  unsigned int y)
{
	/* Rows of the lower half count from 10H. */
	unsigned int row = y / half_height(m) * 0x10 + y % half_height(m) / 8;
	const struct t6963c_registers *r = &m->reg;

	if (m->straight_rows)
		row = y / 8;

	return (r->display & 6) == 6 && (!(r->display & 1) || blink_shows(now)) &&
	       column == r->cursor_x && row == r->cursor_y && y % 8 >= 7U - r->cursor_lines;
}

static u8 screen_dots(const struct t6963c_model *m, u64 now, unsigned int column, unsigned int y)
{
	const struct t6963c_registers *r = &m->reg;
	bool graphic = r->display & 8 && (r->mode & 7) != 4;
	u8 text, dots = 0;

	if (graphic)
		dots = fetch(m, y / half_height(m),
			     r->graphic_home + y % half_height(m) * r->graphic_area + column);
	if (!(r->display & 4))
		return dots;

	text = cursor_covers(m, now, column, y) ? 0xff : text_dots(m, now, column, y);
	if (graphic && (r->mode & 7) == 1)
		return dots ^ text;
	if (graphic && (r->mode & 7) == 3)
		return dots & text;

	return dots | text;
}

static void t6963c_render(struct sim *sim, u64 now, u8 *bits)
{
	struct t6963c_model *m = model_of(sim);
	unsigned int width = cell_width(m), column, x, y;

	for (y = 0; y < sim->height; y++) {
		for (column = 0; column < glass_columns(m); column++) {
			u8 dots = screen_dots(m, now, column, y);

			for (x = 0; dots && x < width; x++)
				if (dots & BIT(width - 1 - x))
					sim_plot(sim, bits, column * width + x, y);
		}
	}
}

static void watch_byte(struct t6963c_model *m, u64 now, unsigned int column, unsigned int y)
{
	unsigned int width = cell_width(m), x;
	u8 dots = screen_dots(m, now, column, y);

	for (x = 0; x < width; x++)
		sim_watch_dot(&m->sim, now, column * width + x, y, dots & BIT(width - 1 - x));
}

static void t6963c_watch_all(struct sim *sim, u64 now)
{
	struct t6963c_model *m = model_of(sim);
	unsigned int column, y;

	for (y = 0; y < sim->height; y++)
		for (column = 0; column < glass_columns(m); column++)
			watch_byte(m, now, column, y);
}

/* Watch what the byte at this @offset from a home shows, in rows of @rows dots. */
static void watch_place(struct t6963c_model *m, u64 now, unsigned int half, u16 offset, u8 area,
			unsigned int rows)
{
	unsigned int top = area ? offset / area * rows : ~0U, y;

	if (top >= half_height(m) || offset % area >= glass_columns(m))
		return;

	for (y = top; y < top + rows; y++)
		watch_byte(m, now, offset % area, half * half_height(m) + y);
}

/* Watch all that the byte at this address can show: dots, a code, an attribute or a glyph's row. */
static void watch_address(struct t6963c_model *m, u64 now, unsigned int address)
{
	const struct t6963c_registers *r = &m->reg;
	unsigned int half = address / BANK, at = address % BANK, cell;

	watch_place(m, now, half, at - r->graphic_home, r->graphic_area,
		    (r->mode & 7) == 4 ? 8 : 1);
	watch_place(m, now, half, at - r->text_home, r->text_area, 8);
	if (at / 0x800 != r->offset || !(r->display & 4))
		return;

	for (cell = 0; cell < r->text_area * half_height(m) / 8; cell++)
		if (fetch(m, half, r->text_home + cell) == at % 0x800 / 8)
			watch_place(m, now, half, cell, r->text_area, 8);
}

static size_t t6963c_text(struct sim *sim, char *buf)
{
	struct t6963c_model *m = model_of(sim);
	unsigned int rows = half_height(m) / 8, row, column;
	size_t len = 0;

	if (!(m->reg.display & 4) || !rows)
		return 0;

	for (row = 0; row < sim->height / 8; row++) {
		for (column = 0; column < sim->width / cell_width(m); column++)
			buf[len++] = fetch(m, row / rows, m->reg.text_home +
					   row % rows * m->reg.text_area + column);
		buf[len++] = '\n';
	}

	return len;
}

static u8 *pointed(struct t6963c_model *m)
{
	unsigned int address = m->reg.pointer;

	if (m->ram_repeats)
		address = address / BANK * BANK + address % BANK % m->ram_size;
	if (in_ram(m, address))
		return &m->ram[address];

	sim_check(&m->sim, false, "access outside the RAM");
	sim_garbage(&m->sim, &m->nowhere, 1);

	return &m->nowhere;
}

static void need_operands(struct t6963c_model *m, unsigned int count)
{
	sim_check(&m->sim, m->stacked >= count, "command lacks operands");
}

static bool set_register(struct t6963c_model *m, u8 command)
{
	struct t6963c_registers *r = &m->reg;
	u8 d1 = m->stack[0], d2 = m->stack[1];
	bool valid = true;

	switch (command) {
	case 0x21:
		valid = d1 <= 0x4f && d2 <= 0x1f;
		r->cursor_x = d1;
		r->cursor_y = d2;
		break;
	case 0x22:
		valid = !d2;
		r->offset = d1 & 0x1f;
		break;
	case 0x24:
		r->pointer = d1 | d2 << 8;
		break;
	case 0x40:
		r->text_home = d1 | d2 << 8;
		break;
	case 0x41:
		valid = !d2;
		r->text_area = d1;
		break;
	case 0x42:
		r->graphic_home = d1 | d2 << 8;
		break;
	case 0x43:
		valid = !d2;
		r->graphic_area = d1;
		break;
	default:
		return false;
	}

	need_operands(m, 2);
	sim_check(&m->sim, valid, "operand out of range");

	return true;
}

static void transfer(struct t6963c_model *m, u8 command)
{
	if (command & 1) {
		m->read_data = *pointed(m);
		m->has_read_data = true;
	} else {
		need_operands(m, 1);
		*pointed(m) = m->stack[1];
	}

	if (!(command & 4))
		m->reg.pointer += command & 2 ? -1 : 1;
}

static void peek_or_copy(struct t6963c_model *m, u64 now, bool copy)
{
	struct t6963c_registers *r = &m->reg;
	unsigned int columns = glass_columns(m), column;
	u16 place = r->pointer - r->graphic_home;

	sim_check(&m->sim, r->graphic_area == columns && r->text_area == columns,
		  "screen peek or copy with an area unlike the glass");
	sim_check(&m->sim, !copy || (r->mode & 7) != 4, "screen copy in attribute mode");

	m->error = place >= columns * half_height(m);
	if (m->error)
		return;

	if (!copy) {
		m->read_data = screen_dots(m, now, place % columns, place / columns);
		m->has_read_data = true;
		return;
	}

	for (column = place % columns; column < columns; column++, r->pointer++)
		*pointed(m) = screen_dots(m, now, column, place / columns);
}

static void execute(struct t6963c_model *m, u64 now, u8 command)
{
	u8 low = command & 7;

	switch (command) {
	case 0x80 ... 0x8f:
		sim_check(&m->sim, low <= 4 && low != 2, "undefined mode");
		m->reg.mode = command & 0xf;
		break;
	case 0x90 ... 0x9f:
		m->reg.display = command & 0xf;
		break;
	case 0xa0 ... 0xa7:
		m->reg.cursor_lines = low;
		break;
	case 0xb0:
		m->auto_mode = AUTO_WRITE;
		break;
	case 0xb1:
		m->auto_mode = AUTO_READ;
		break;
	case 0xb2:
		m->reg.pointer += m->auto_mode == AUTO_READ && m->reads_ahead;
		m->reg.pointer += m->auto_mode == AUTO_OFF && m->auto_reset_moves;
		m->auto_mode = AUTO_OFF;
		break;
	case 0xc0 ... 0xc5:
		transfer(m, command);
		break;
	case 0xe0:
	case 0xe8:
		peek_or_copy(m, now, command == 0xe8);
		break;
	case 0xf0 ... 0xf7:
		*pointed(m) &= ~BIT(low);
		break;
	case 0xf8 ... 0xff:
		*pointed(m) |= BIT(low);
		break;
	default:
		sim_check(&m->sim, set_register(m, command), "undefined command");
	}
	m->stacked = 0;
}

static bool is_busy(const struct t6963c_model *m, u64 now)
{
	return m->sim.stuck || now < m->ready_at;
}

static void become_busy(struct t6963c_model *m, u64 now)
{
	m->ready_at = max(m->ready_at, now + clocks(m, BUSY_CLOCKS));
	sim_account(&m->sim, now, m->ready_at);
}

static void await_line(struct t6963c_model *m, u64 now)
{
	u32 line = clocks(m, COLUMN_CLOCKS * max(glass_columns(m), MIN_COLUMNS));
	u64 end = (div_u64(now, line) + 1) * line;

	if (end - now > clocks(m, m->line_wait_clocks))
		return;

	m->waits_until = end + clocks(m, BUSY_CLOCKS);
	m->ready_at = max(m->ready_at, m->waits_until);
}

static void take_write(struct t6963c_model *m, u64 now, bool command, u8 byte)
{
	if (command && m->auto_mode != AUTO_OFF && byte != 0xb2) {
		sim_check(&m->sim, false, "command in an auto mode");
	} else if (command) {
		execute(m, now, byte);
		if (byte < 0x80)
			await_line(m, now);
	} else if (m->auto_mode == AUTO_WRITE) {
		*pointed(m) = byte;
		m->reg.pointer++;
	} else {
		sim_check(&m->sim, m->auto_mode == AUTO_OFF, "write in auto read mode");
		m->stack[0] = m->stack[1];
		m->stack[1] = byte;
		m->stacked = min(m->stacked + 1, 2);
	}
	become_busy(m, now);
}

static void take_watched_write(struct t6963c_model *m, u64 now, bool command, u8 byte)
{
	struct t6963c_registers before = m->reg;
	u16 address = before.pointer;
	u8 old = m->ram[address];

	take_write(m, now, command, byte);
	if (!m->sim.watch)
		return;

	before.pointer = m->reg.pointer;
	if (memcmp(&before, &m->reg, sizeof(before)))
		t6963c_watch_all(&m->sim, now);
	else if (m->ram[address] != old)
		watch_address(m, now, address);
}

static u8 read_status(const struct t6963c_model *m, u64 now)
{
	static const u8 valid[] = { [AUTO_OFF] = 3, [AUTO_READ] = 4, [AUTO_WRITE] = 8 };
	u8 status = 0x20 | m->error << 6 | blink_shows(now) << 7;

	if (m->sim.stuck)
		return 0;
	if (m->spare_status)
		status |= 0x1f & ~valid[m->auto_mode];

	return is_busy(m, now) ? status : status | valid[m->auto_mode];
}

static u8 read_data(struct t6963c_model *m, u64 now)
{
	sim_check(&m->sim, !is_busy(m, now), "read while busy");
	if (m->auto_mode == AUTO_READ) {
		m->read_data = *pointed(m);
		m->reg.pointer++;
	} else {
		sim_check(&m->sim, m->has_read_data, "data read without a command");
	}
	m->has_read_data = false;

	return m->read_data;
}

/* The sheet gives no values after a reset, but for the display being off. */
static void reset(struct t6963c_model *m)
{
	sim_garbage(&m->sim, (u8 *)&m->reg, sizeof(m->reg));
	m->reg.offset &= 0x1f;
	m->reg.cursor_lines &= 7;
	m->reg.display = 0;
	m->auto_mode = AUTO_OFF;
	m->stacked = 0;
	m->has_read_data = false;
	m->error = false;
}

static void watch_reset(struct t6963c_model *m, u64 now, u32 level)
{
	if (!((m->port.pins.level ^ level) & PIN_RST_N))
		return;

	if (level & PIN_RST_N) {
		u64 least = m->reset_rise_us ? SIM_RC_FALL : RESET_TIME;

		sim_check(&m->sim, now - m->reset_at >= least, "reset too short");
		m->released_at = now + m->reset_rise_us * SIM_US;
		become_busy(m, now);
	} else {
		m->reset_at = now;
		reset(m);
	}
}

static void t6963c_pins(struct sim *sim, u64 now, const struct sim_pins *pins)
{
	bool write = !(pins->level & (PIN_CE_N | PIN_WR_N));
	bool read = !(pins->level & (PIN_CE_N | PIN_RD_N));
	struct t6963c_model *m = model_of(sim);
	struct sim_port *port = &m->port;
	bool in_reset;

	sim_check(sim, !(read && write), "/RD and /WR low together");
	watch_reset(m, now, pins->level);

	switch (sim_port_step(sim, port, now, pins, read || write, read)) {
	case SIM_PORT_READ:
		port->output = port->latched & PIN_CD ? read_status(m, now) : read_data(m, now);
		break;
	case SIM_PORT_READ_DONE:
		if (!(port->latched & PIN_CD))
			become_busy(m, now);
		break;
	case SIM_PORT_WRITE:
		sim_check(sim, !is_busy(m, port->begun_at), "write while busy");
		in_reset = !(port->latched & PIN_RST_N) || now < m->released_at;
		sim_check(sim, !in_reset, "write during reset");
		if (sim->busy_loses && is_busy(m, port->begun_at))
			break;
		if (!in_reset && !sim->stuck && port->begun_at >= m->waits_until)
			take_watched_write(m, now, port->latched & PIN_CD, port->latched & SIM_DB);
		break;
	default:
		break;
	}
}

static u32 t6963c_straps(const struct sim *sim)
{
	return PIN_WR_N | PIN_RD_N | PIN_RST_N | (model_of(sim)->font_width == 6 ? PIN_FS : 0);
}

static void t6963c_power_on(struct sim *sim, u64 now)
{
	struct t6963c_model *m = model_of(sim);

	sim_garbage(sim, m->ram, sizeof(m->ram));
	reset(m);
	m->ready_at = now + RESET_TIME;
	m->released_at = now + m->reset_rise_us * SIM_US;
	sim_port_init(&m->port, &timing, PIN_CD, SIM_DB,
		      m->port.timing ? m->port.pins.level : t6963c_straps(sim));
}

static u32 t6963c_traced(const struct sim *sim)
{
	return SIM_DB | PIN_WR_N | PIN_RD_N | PIN_CE_N | PIN_CD | PIN_RST_N;
}

static u32 t6963c_drives(struct sim *sim, u32 *level)
{
	return sim_port_drives(&model_of(sim)->port, level);
}

static void t6963c_sampled(struct sim *sim, u64 now)
{
	sim_port_sampled(sim, &model_of(sim)->port, now);
}

/* One bit of a layer that is on the glass. */
static void flip_shown(struct t6963c_model *m)
{
	bool text = m->reg.display & 4 && (!(m->reg.display & 8) || sim_random(&m->sim) & 1);
	unsigned int home = text ? m->reg.text_home : m->reg.graphic_home;

	sim_flip(&m->sim, &m->ram[home % BANK], glass_columns(m) * half_height(m) / (text ? 8 : 1));
}

static bool t6963c_control(struct sim *sim, u64 now, const char *command, u32 arg)
{
	struct t6963c_model *m = model_of(sim);

	if (!strcmp(command, "reset"))
		reset(m);
	else if (!strcmp(command, "noise"))
		sim_garbage(sim, m->ram, sizeof(m->ram));
	else if (!strcmp(command, "flip"))
		flip_shown(m);
	else if (!strcmp(command, "strobe"))
		take_write(m, now, arg & BIT(8), arg);
	else
		return false;

	return true;
}

static const struct sim_field options[] = {
	SIM_OPTION(struct sim, width, 128, 8, 640),
	SIM_OPTION(struct sim, height, 64, 8, 256),
	SIM_OPTION(struct t6963c_model, font_width, 8, 6, 8),
	SIM_OPTION(struct t6963c_model, ram_size, 32768, 8192, 32768),
	SIM_OPTION(struct t6963c_model, dual_scan, 0, 0, 1),
	SIM_OPTION(struct t6963c_model, clock_hz, 4000000, 100000, 5500000),
	SIM_OPTION(struct t6963c_model, spare_status, 1, 0, 1),
	SIM_OPTION(struct t6963c_model, line_wait_clocks, 128, 0, 512),
	SIM_OPTION(struct t6963c_model, reads_ahead, 1, 0, 1),
	SIM_OPTION(struct t6963c_model, reset_rise_us, 0, 0, 1000000),
	SIM_OPTION(struct t6963c_model, ram_repeats, 0, 0, 1),
	SIM_OPTION(struct t6963c_model, auto_reset_moves, 0, 0, 1),
	SIM_OPTION(struct t6963c_model, straight_rows, 0, 0, 1),
	{ }
};

const struct sim_type sim_t6963c = {
	.size = sizeof(struct t6963c_model),
	.options = options,
	.pin_names = { "WR_N", "RD_N", "CE_N", "CD", "RST_N", "FS" },
	.power_on = t6963c_power_on,
	.straps = t6963c_straps,
	.traced = t6963c_traced,
	.pins = t6963c_pins,
	.drives = t6963c_drives,
	.sampled = t6963c_sampled,
	.render = t6963c_render,
	.watch_all = t6963c_watch_all,
	.text = t6963c_text,
	.control = t6963c_control,
};

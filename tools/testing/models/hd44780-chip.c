// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD44780's instructions and glass, after the 402A (KS0070B) sheet.
 *
 * Assumed: execution times scale with the oscillator; power-on takes 40 ms and
 * leaves garbage in the glyph RAM; the 5x11 font needs one-line mode, and takes its
 * four glyphs from 16 bytes each. ROM codes beyond ASCII are drawn as made-up patterns.
 *
 * The WS0010 is from secondary sources. It takes 500 ms to start, and is dark until its supply
 * for the dots is switched on. Five nibbles of 0 restart its interface. Going from 4 bits to 8
 * in any other way swaps its rows until a reset. Its graphic mode is drawn as a blank.
 */

#include <linux/math64.h>

#include "hd44780-chip.h"

#define POWER_ON_TIME	(40 * SIM_MS)
#define CELL_WIDTH	6

#define WS0010_POWER_ON_TIME	(500 * SIM_MS)
#define WS0010_CLEAR_US		6200
#define WS0010_SYNC_ZEROS	5

const struct sim_field hd44780_model_options[] = {
	SIM_OPTION(struct hd44780_model, columns, 16, 1, 40),
	SIM_OPTION(struct hd44780_model, rows, 2, 1, 4),
	SIM_OPTION(struct hd44780_model, clock_hz, 270000, 10000, 1000000),
	SIM_OPTION(struct hd44780_model, split, 0, 0, 1),
	SIM_OPTION(struct hd44780_model, tall_glass, 0, 0, 1),
	SIM_OPTION(struct hd44780_model, steady_blink, 0, 0, 1),
	SIM_OPTION(struct hd44780_model, four_wires, 1, 0, 1),
	SIM_OPTION(struct hd44780_model, low_pins, 0xf, 0, 0xf),
	SIM_OPTION(struct hd44780_model, slow_bus, 1, 0, 1),
	SIM_OPTION(struct hd44780_model, ws0010, 0, 0, 1),
	SIM_OPTION(struct hd44780_model, hidden_glyphs, 0, 0, 1),
	SIM_OPTION(struct hd44780_model, other_rom, 0, 0, 1),
	SIM_OPTION(struct hd44780_model, restart_swaps, 0, 0, 1),
	{ }
};

const struct sim_field hd44780_model_counters[] = {
	SIM_COUNTER(struct hd44780_model, bytes),
	SIM_COUNTER(struct hd44780_model, blankings),
	{ }
};

static struct hd44780_model *model_of(struct sim *sim)
{
	return (struct hd44780_model *)sim;
}

unsigned int hd44780_model_chips(const struct hd44780_model *m)
{
	return m->rows > 2 && m->columns > 20 ? 2 : 1;
}

static unsigned int dot_rows(const struct hd44780_model *m)
{
	return m->tall_glass ? 11 : 8;
}

void hd44780_model_configure(struct sim *sim)
{
	struct hd44780_model *m = model_of(sim);

	sim->width = m->columns * CELL_WIDTH - 1;
	sim->height = m->rows * (dot_rows(m) + 1) - 1;
}

static void reset(struct hd44780_model *m, struct hd44780_model_chip *chip)
{
	*chip = (struct hd44780_model_chip){
		.increment = true, .eight_bit = true, .wakes = chip->wakes,
	};
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	sim_garbage(&m->sim, chip->cgram, sizeof(chip->cgram));
}

void hd44780_model_power_on(struct hd44780_model *m, u64 now, const u32 *wake_ns)
{
	static const u32 at_once[] = { 0 };
	unsigned int n;

	m->wake_ns = m->ws0010 ? at_once : wake_ns;
	for (n = 0; n < 2; n++) {
		reset(m, &m->chip[n]);
		m->chip[n].wakes = 0;
		m->chip[n].ready_at = now + (m->ws0010 ? WS0010_POWER_ON_TIME : POWER_ON_TIME);
	}
}

bool hd44780_model_busy(const struct hd44780_model *m, unsigned int n, u64 now)
{
	return m->sim.stuck || now < m->chip[n].ready_at;
}

static void work_for(struct hd44780_model *m, struct hd44780_model_chip *chip, u64 now, u32 us)
{
	chip->ready_at = max(chip->ready_at, now + div_u64(us * SIM_US * 270000, m->clock_hz));
	sim_account(&m->sim, now, chip->ready_at);
}

static void move_address(struct hd44780_model_chip *chip, bool up)
{
	u8 last = chip->two_lines ? 0x67 : 0x4f, at = chip->address;

	if (chip->in_cgram)
		chip->address = (at + (up ? 1 : -1)) & 0x3f;
	else if (up)
		chip->address = at == last ? 0 : chip->two_lines && at == 0x27 ? 0x40 : at + 1;
	else
		chip->address = at == 0 ? last : chip->two_lines && at == 0x40 ? 0x27 : at - 1;
	chip->address &= 0x7f;
}

static void move_display(struct hd44780_model_chip *chip, bool left)
{
	chip->shift = (chip->shift + (left ? 1 : 79)) % 80;
}

static u8 *addressed(struct hd44780_model_chip *chip)
{
	return chip->in_cgram ? &chip->cgram[chip->address] : &chip->ddram[chip->address];
}

static void check_address(struct hd44780_model *m, const struct hd44780_model_chip *chip)
{
	sim_check(&m->sim, chip->in_cgram ||
		  (chip->two_lines ? chip->address % 0x40 < 40 : chip->address < 80),
		  "access outside the display RAM");
}

static void set_function(struct hd44780_model *m, struct hd44780_model_chip *chip, u64 now, u8 byte)
{
	if (m->ws0010 && !chip->eight_bit && byte & 0x10) {
		sim_check(&m->sim, false, "8 bits asked of a WS0010 that runs on 4");
		chip->swapped = true;
	}
	chip->eight_bit = byte & 0x10;
	chip->two_lines = byte & 0x08;
	chip->tall = byte & 0x04;
	if (m->wake_ns[chip->wakes])
		chip->ready_at = now + m->wake_ns[chip->wakes++];
}

static void instruct(struct hd44780_model *m, struct hd44780_model_chip *chip, u64 now, u8 byte)
{
	if (byte & 0xc0) {
		chip->in_cgram = !(byte & 0x80);
		chip->address = byte & (chip->in_cgram ? 0x3f : 0x7f);
		chip->output = *addressed(chip);
	} else if (byte & 0x20) {
		set_function(m, chip, now, byte);
	} else if (m->ws0010 && (byte & 0x13) == 0x13) {
		chip->graphic = byte & 0x08;
		chip->glowing = byte & 0x04;
	} else if ((byte & 0x18) == 0x18) {
		move_display(chip, !(byte & 0x04));
		m->sim.changed_at = now;
	} else if (byte & 0x10) {
		move_address(chip, byte & 0x04);
		chip->output = *addressed(chip);
	} else if (byte & 0x08) {
		m->blankings += chip->on && !(byte & 0x04);
		chip->on = byte & 0x04;
		chip->cursor = byte & 0x02;
		chip->blink = byte & 0x01;
	} else if (byte & 0x04) {
		chip->increment = byte & 0x02;
		chip->auto_shift = byte & 0x01;
	} else if (byte) {
		if (byte == 1) {
			m->blankings += chip->on;
			memset(chip->ddram, ' ', sizeof(chip->ddram));
			chip->increment = true;
		}
		chip->in_cgram = false;
		chip->address = 0;
		chip->shift = 0;
	}

	sim_check(&m->sim, byte || m->ws0010, "undefined instruction");
	if (m->ws0010 && byte == 1)
		work_for(m, chip, now, WS0010_CLEAR_US);
	else
		work_for(m, chip, now, byte && byte < 4 ? 1530 : 39);
}

/* Return true if this strobe restarts the 4-bit interface of a WS0010. */
static bool count_zeros(struct hd44780_model_chip *chip, bool rs, u8 pins)
{
	chip->zeros = rs || pins >> 4 ? 0 : chip->zeros + 1;
	if (chip->eight_bit || chip->zeros < WS0010_SYNC_ZEROS)
		return false;

	chip->eight_bit = true;
	chip->half = false;

	return true;
}

void hd44780_model_write(struct hd44780_model *m, unsigned int n, u64 now, bool rs, u8 pins)
{
	struct hd44780_model_chip *chip = &m->chip[n];

	if (m->sim.busy_loses && hd44780_model_busy(m, n, now))
		return;
	if (m->sim.stuck)
		return;
	if (m->ws0010 && count_zeros(chip, rs, pins)) {
		chip->swapped |= m->restart_swaps;
		return;
	}

	if (!chip->eight_bit) {
		chip->half = !chip->half;
		if (chip->half) {
			chip->nibble = pins >> 4;
			return;
		}
		pins = chip->nibble << 4 | pins >> 4;
	}

	m->bytes++;
	if (!rs)
		return instruct(m, chip, now, pins);

	check_address(m, chip);
	if (*addressed(chip) != pins)
		m->sim.changed_at = now;
	*addressed(chip) = pins;
	if (chip->auto_shift && !chip->in_cgram)
		move_display(chip, chip->increment);
	move_address(chip, chip->increment);
	work_for(m, chip, now, 43);
}

u8 hd44780_model_read(struct hd44780_model *m, unsigned int n, u64 now, bool rs)
{
	struct hd44780_model_chip *chip = &m->chip[n];
	u8 byte = rs ? chip->output : hd44780_model_busy(m, n, now) << 7 | chip->address;

	sim_check(&m->sim, !rs || !hd44780_model_busy(m, n, now), "read while busy");
	sim_check(&m->sim, !m->wake_ns[chip->wakes], "read before the interface was set");
	if (rs && chip->in_cgram && m->hidden_glyphs)
		byte = 0;

	return !chip->eight_bit && chip->half ? byte << 4 : byte;
}

void hd44780_model_read_done(struct hd44780_model *m, unsigned int n, u64 now, bool rs)
{
	struct hd44780_model_chip *chip = &m->chip[n];

	chip->half = !chip->eight_bit && !chip->half;
	if (!rs || chip->half)
		return;

	check_address(m, chip);
	move_address(chip, chip->increment);
	chip->output = *addressed(chip);
	work_for(m, chip, now, 43);
}

static bool is_showing(const struct hd44780_model *m, const struct hd44780_model_chip *chip)
{
	return chip->on && (!m->ws0010 || (chip->glowing && !chip->graphic));
}

/* The controller behind a cell of the glass, and the address that it shows there or -1. */
static struct hd44780_model_chip *behind(struct hd44780_model *m, unsigned int column,
					 unsigned int row, int *address)
{
	bool two_chips = hd44780_model_chips(m) == 2, second_line = row & 1;
	struct hd44780_model_chip *chip = &m->chip[two_chips && row >= 2];

	if (m->split && column >= m->columns / 2) {
		second_line = true;
		column -= m->columns / 2;
	}
	if (!two_chips && row >= 2)
		column += m->columns;
	second_line ^= chip->swapped;

	if (!is_showing(m, chip) || (second_line && !chip->two_lines))
		*address = -1;
	else
		*address = second_line * 0x40 + (column + chip->shift) % (80 >> chip->two_lines);

	return chip;
}

static u8 rom_code(const struct hd44780_model *m, u8 code)
{
	return m->other_rom && code >= 0x80 ? code ^ 0x15 : code;
}

static u8 glyph_row(const struct hd44780_model_chip *chip, u8 code, unsigned int y, bool tall)
{
	if (code < 16)
		return chip->cgram[tall ? (code & 6) * 8 + y : (code & 7) * 8 + y];
	if (code == 0xff)
		return 0x1f;
	if (code == 0xdf)
		return y == 1 ? 0x14 : y < 3 ? 0x1c : 0;
	if (code < 0x20 || code > 0x7e)
		return y < 7 ? 0x11 | (code >> y & 7) << 1 : 0;

	return y < 8 ? sim_font_row(code, 5, 8, y) : 0;
}

static void render_cell(struct hd44780_model *m, u64 now, u8 *bits, unsigned int column,
			unsigned int row)
{
	int address;
	struct hd44780_model_chip *chip = behind(m, column, row, &address);
	bool here = !chip->in_cgram && chip->address == address;
	bool dark = m->steady_blink || div_u64(now, 400 * SIM_MS) & 1;
	bool tall = chip->tall && !chip->two_lines;
	unsigned int height = tall ? 11 : 8, x, y;

	for (y = 0; address >= 0 && y < min(height, dot_rows(m)); y++) {
		u8 dots = glyph_row(chip, rom_code(m, chip->ddram[address]), y, tall);

		if (here && ((chip->blink && dark) || (chip->cursor && y == height - 1)))
			dots = 0x1f;
		for (x = 0; x < 5; x++)
			if (dots & 0x10 >> x)
				sim_plot(&m->sim, bits, column * CELL_WIDTH + x,
					 row * (dot_rows(m) + 1) + y);
	}
}

void hd44780_model_render(struct sim *sim, u64 now, u8 *bits)
{
	struct hd44780_model *m = model_of(sim);
	unsigned int column, row;

	for (row = 0; row < m->rows; row++)
		for (column = 0; column < m->columns; column++)
			render_cell(m, now, bits, column, row);
}

size_t hd44780_model_text(struct sim *sim, char *buf)
{
	struct hd44780_model *m = model_of(sim);
	unsigned int column, row;
	size_t len = 0;
	int address;

	for (row = 0; row < m->rows; row++) {
		for (column = 0; column < m->columns; column++) {
			struct hd44780_model_chip *chip = behind(m, column, row, &address);

			buf[len++] = address < 0 ? ' ' : chip->ddram[address];
		}
		buf[len++] = '\n';
	}

	return len;
}

static bool control_chip(struct hd44780_model *m, unsigned int n, u64 now, const char *command,
			 u32 arg)
{
	struct hd44780_model_chip *chip = &m->chip[n];

	if (!strcmp(command, "reset")) {
		reset(m, chip);
	} else if (!strcmp(command, "noise")) {
		sim_garbage(&m->sim, chip->ddram, sizeof(chip->ddram));
		sim_garbage(&m->sim, chip->cgram, sizeof(chip->cgram));
	} else if (!strcmp(command, "flip")) {
		sim_flip(&m->sim, chip->ddram, m->columns);
	} else if (!strcmp(command, "strobe")) {
		hd44780_model_write(m, n, now, arg & BIT(8), arg);
	} else if (!strcmp(command, "interface")) {
		chip->eight_bit = arg == 8;
		chip->half = false;
	} else {
		return false;
	}

	return true;
}

bool hd44780_model_control(struct sim *sim, u64 now, const char *command, u32 arg)
{
	return control_chip(model_of(sim), 0, now, command, arg) &&
	       control_chip(model_of(sim), 1, now, command, arg);
}

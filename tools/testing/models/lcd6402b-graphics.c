// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LCD6402B's graphics interpreter.
 *
 * Assumed: an instruction is drawn after its last byte, but for a bitmap with the option
 * "stretches", and every dot of a raster takes its time, paper or not.
 *
 * The sheet does not give the layout of stored objects or fonts.
 * Here object n is at the address in bytes 2n and 2n + 1, as a length byte
 * and instructions; and custom fonts are the stand-in at 7x10.
 */

#include "lcd6402b-model.h"

#define CLEAR_DOT_NS	2000
#define DECODE_NS	(20 * SIM_US)
#define WATCHDOG_NS	(100 * SIM_MS)
#define UNDEFINED	-1
#define UNFINISHED	0

static enum canvas_pen pen(const struct lcd6402b_model *m, bool ink)
{
	u8 mode = m->reg[R_MODE] >> (ink ? 0 : 4);
	bool black = !m->reg[ink ? R_FGCLR : R_BGCLR];

	if (mode & 2 || (!black && m->white_is_clear))
		return PEN_NONE;

	return mode & 1 && !m->xor_paints ? PEN_FLIP : black ? PEN_BLACK : PEN_WHITE;
}

static int cursor_x(const struct lcd6402b_model *m)
{
	return m->reg[R_ORX] + m->reg[R_CUX];
}

static int cursor_y(const struct lcd6402b_model *m)
{
	return m->reg[R_ORY] + m->reg[R_CUY];
}

/* @count dots from the cursor plus an offset, rightwards or downwards, highest bit first. */
static void raster(struct lcd6402b_model *m, int dx, int dy, u32 bits, int count, bool down)
{
	int i;

	for (i = 0; i < count; i++)
		canvas_dot(&m->canvas, cursor_x(m) + dx + (down ? 0 : i),
			   cursor_y(m) + dy + (down ? i : 0), pen(m, bits >> (count - 1 - i) & 1));
}

static void put_character(struct lcd6402b_model *m, u8 code)
{
	u8 font = m->reg[R_FONT];
	struct canvas *c = &m->canvas;
	int y;

	sim_check(&m->sim, font <= 2 || (font >= 8 && font <= 15), "undefined font");
	sim_check(&m->sim, code >= 0x20 && code <= 0x7f, "undefined character");
	c->glyph_width = font == 0 ? 3 : font <= 2 ? 5 : 7;
	c->glyph_height = font == 0 ? 5 : font <= 2 ? 8 * font : 10;
	c->zoom_x = 1;
	c->zoom_y = 1;

	for (y = 0; y < c->glyph_height; y++)
		raster(m, 0, m->text_from_bottom ? y + 1 - c->glyph_height : y,
		       sim_font_row(code, c->glyph_width, c->glyph_height, y),
		       c->glyph_width, false);
	canvas_note(c, cursor_x(m), cursor_y(m), code);
	m->reg[R_CUX] += c->glyph_width + m->wide_advance;
}

size_t lcd6402b_model_text(struct sim *sim, char *buf)
{
	const struct canvas *c = &((struct lcd6402b_model *)sim)->canvas;

	return canvas_text(c, c->glyph_width + 1, c->glyph_height + c->glyph_height % 2, buf);
}

static bool is_bitmap(const struct lcd6402b_model *m, u8 opcode)
{
	return opcode == (m->detail_opcodes ? 0x88 : 0x8a) || opcode == 0xaa;
}

/* Draw a bitmap's data bytes from @first to before @end. The cursor moves after the last. */
static void bitmap(struct lcd6402b_model *m, const u8 *b, int first, int end)
{
	bool vertical = *b == 0xaa;
	int top = vertical && !m->vbmp_from_top ? 1 - 8 * b[2] : 0, i;

	for (i = first; i < end; i++)
		raster(m, i % b[1] * (vertical ? 1 : 8), top + i / b[1] * (vertical ? 8 : 1),
		       b[3 + i], 8, vertical);
	if (end == b[1] * b[2])
		m->reg[R_CUX] += b[1] * (vertical ? 1 : 8);
}

void lcd6402b_model_clear(struct lcd6402b_model *m, u64 now)
{
	memset(m->canvas.dots, 0, sizeof(m->canvas.dots));
	memset(&m->reg[R_CUX], 0, 4);
	m->reg[R_MODE] = 0;
	lcd6402b_model_work(m, now, sizeof(m->canvas.dots) * CLEAR_DOT_NS);
}

void lcd6402b_model_defaults(struct lcd6402b_model *m)
{
	m->reg[R_FGCLR] = 0;
	m->reg[R_BGCLR] = 0xff;
	m->reg[R_FONT] = 0;
}

/* The length of the instruction at @b, if @len bytes show it. */
static int length(const struct lcd6402b_model *m, const u8 *b, unsigned int len)
{
	if (is_bitmap(m, *b))
		return len < 3 ? UNFINISHED : 3 + b[1] * b[2];
	if (*b == (m->detail_opcodes ? 0xf0 : 0xf1))
		return 3;

	switch (*b) {
	case 0x08:
		return 1;
	case 0x42:
	case 0x43:
		return m->detail_opcodes ? UNDEFINED : 2;
	case 0x21: case 0x41: case 0x69: case 0x71: case 0x79: case 0x99: case 0x9a: case 0xa1:
		return 2;
	case 0x2a: case 0x3a: case 0x52:
		return 3;
	case 0x4a:
		return 4;
	case 0x5c: case 0x64:
		return 5;
	case 0x80:
		return len > 1 && !b[len - 1] ? len : UNFINISHED;
	default:
		return UNDEFINED;
	}
}

static void draw_figure(struct lcd6402b_model *m, const u8 *b)
{
	int ox = m->reg[R_ORX], oy = m->reg[R_ORY];
	struct canvas *c = &m->canvas;

	if (m->corners_matter && (*b == 0x5c || *b == 0x64) && (b[1] > b[3] || b[2] < b[4]))
		return;
	if (m->top_corner_first && (*b == 0x5c || *b == 0x64) && (b[1] > b[3] || b[2] > b[4]))
		return;

	switch (*b) {
	case 0x4a:
		if (m->pix_paints && pen(m, b[3]) == PEN_FLIP)
			return canvas_dot(c, ox + b[1], oy + b[2], PEN_BLACK);
		return canvas_dot(c, ox + b[1], oy + b[2], pen(m, b[3]));
	case 0x52:
		canvas_line(c, cursor_x(m), cursor_y(m), ox + b[1], oy + b[2], pen(m, true));
		memcpy(&m->reg[R_CUX], b + 1, 2);
		return;
	case 0x5c:
		return canvas_frame(c, ox + b[1], oy + b[2], ox + b[3], oy + b[4], pen(m, true));
	case 0x64:
		return canvas_fill(c, ox + b[1], oy + b[2], ox + b[3], oy + b[4], pen(m, true));
	case 0x71:
		return put_character(m, b[1]);
	case 0x79:
	case 0xa1:
		raster(m, 0, 0, b[1], 8, *b == 0xa1);
		m->reg[*b == 0xa1 ? R_CUY : R_CUX] += 8;
		return;
	case 0x88:
	case 0x8a:
	case 0xaa:
		return bitmap(m, b, 0, b[1] * b[2]);
	case 0x99:
	case 0x9a:
		return canvas_circle(c, cursor_x(m), cursor_y(m), b[1], *b == 0x9a, pen(m, true));
	}
}

static void execute(struct lcd6402b_model *m, u64 now, const u8 *b)
{
	if (m->drawing_uses_data)
		m->reg[0] = *b;

	switch (*b) {
	case 0x08:
		lcd6402b_model_defaults(m);
		fallthrough;
	case 0x21:
		sim_check(&m->sim, *b == 0x08 || b[1] == 1, "undefined instruction");
		lcd6402b_model_clear(m, now);
		break;
	case 0x2a:
	case 0x3a:
		memcpy(&m->reg[*b == 0x2a ? R_ORX : R_CUX], b + 1, 2);
		break;
	case 0x41 ... 0x43:
		m->reg[R_FGCLR + *b - 0x41] = b[1];
		break;
	case 0x69:
		m->reg[R_FONT] = b[1];
		break;
	default:
		draw_figure(m, b);
	}
}

static void take_time(struct lcd6402b_model *m, u64 now)
{
	lcd6402b_model_work(m, now, DECODE_NS + (u64)m->canvas.touched * m->dot_ns);
	m->canvas.touched = 0;
}

/* An invalid instruction in an object hangs until the watchdog ends it. */
void lcd6402b_model_recall(struct lcd6402b_model *m, u64 now, u8 object)
{
	unsigned int at = (m->eeprom[2 * object] | m->eeprom[2 * object + 1] << 8) % 0x7f00;
	const u8 *b = &m->eeprom[at + 1], *end = b + m->eeprom[at];

	while (b < end) {
		int len = length(m, b, end - b);

		if (len <= 0 || len > end - b || *b >= 0xf0) {
			lcd6402b_model_work(m, now, WATCHDOG_NS);
			break;
		}
		execute(m, now, b);
		b += len;
	}
	take_time(m, now);
}

/* A byte for INS. The other reading's gHBMP hangs, but is no violation if 91H follows. */
void lcd6402b_model_interpret(struct lcd6402b_model *m, u64 now, u8 byte)
{
	int len;

	if (m->hung) {
		sim_check(&m->sim, ++m->swallowed <= 3, "instruction for a hung interpreter");
		return;
	}

	m->bytes[m->len++] = byte;
	len = length(m, m->bytes, m->len);
	if (len == UNDEFINED) {
		sim_check(&m->sim, byte == 0x88 || byte == 0x8a, "undefined instruction");
		m->hung = true;
		m->hangs++;
		m->swallowed = 0;
	} else if (m->bytes[0] == 0x80 && m->len > 1 && byte) {
		put_character(m, byte);
		take_time(m, now);
		m->len = 1;
	} else if (m->stretches && is_bitmap(m, m->bytes[0]) && m->len > 3) {
		bitmap(m, m->bytes, m->len - 4, m->len - 3);
		take_time(m, now);
		m->held_until = m->ready_at;
		if (len == m->len)
			m->len = 0;
	} else if (len == m->len && m->bytes[0] >= 0xf0) {
		sim_check(&m->sim, m->bytes[1] == 0xfd && byte < 0x80, "undefined instruction");
		lcd6402b_model_recall(m, now, byte & 0x7f);
		m->len = 0;
	} else if (len == m->len) {
		if (m->abort_cuts)
			memcpy(m->undrawn, m->canvas.dots, sizeof(m->undrawn));
		execute(m, now, m->bytes);
		take_time(m, now);
		m->drawn_at = m->ready_at;
		m->sim.changed_at = m->ready_at;
		m->len = 0;
	}
}

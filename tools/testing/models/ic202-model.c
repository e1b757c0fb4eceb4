// SPDX-License-Identifier: GPL-2.0-only
/*
 * The IC202's buffer, parser, addressing, I/O pins and power save.
 *
 * Assumed: the options' defaults for buffer and speed; a NUL between commands is
 * ignored; a panel that is not selected still parses; it does nothing else while it
 * sends a reply; it is deaf for 100 ms after a reset, which clears the glass except
 * after Q 1. I/O pin 0 also switches the backlight, on when low.
 */

#include "ic202-model.h"

#define PIN_RESET	BIT(8)
#define RESET_TIME	(10 * SIM_MS)
#define BOOT_TIME	(100 * SIM_MS)
#define PARSE_TIME	(15 * SIM_US)
#define FOREIGN		BIT(8)

static struct ic202_model *model_of(const struct sim *sim)
{
	return (struct ic202_model *)sim;
}

static bool is_direction(u8 byte)
{
	return byte == 'R' || byte == 'L' || byte == 'O' || byte == 'U';
}

/* The length of the command under way: more than it has so far if that is not yet known. */
static unsigned int length(const struct ic202_model *m)
{
	const u8 *b = m->bytes;

	switch (b[0]) {
	case 'C': case 'D': case 'Q': case 'V': case 'X':
		return 2;
	case 'K': case 'P': case 'W': case 'Y':
		return 3;
	case 'A': case 'F': case 'T':
		return 4;
	case 'G': case 'H': case 'I': case 'L': case 'N': case 'R': case 'S':
		return 5;
	case 'J': case 'M': case 'O':
		return 6;
	case 'B':
		return m->len > 1 && is_direction(b[1]) ? 10 : 3;
	case 'E':
		return 2 + ic202_model_glyph_bytes(m);
	case 'U':
		return m->len < 5 ? 5 : 5 + b[3] * DIV_ROUND_UP(b[4], 8);
	case 'Z':
		return m->len > 3 && !b[m->len - 1] ? m->len : m->len + 1;
	default:
		return 1;
	}
}

static bool within(struct ic202_model *m, u8 value, u8 least, u8 most)
{
	return ic202_model_check(m, value >= least && value <= most, "operand out of range");
}

static u8 port_levels(const struct ic202_model *m)
{
	return ~(m->ports_low | m->pulled_low);
}

static void use_port(struct ic202_model *m, const u8 *b)
{
	if (!within(m, b[1], 0, 8))
		return;

	if (b[0] == 'X')
		m->reply[m->reply_len++] = b[1] == 8 ? port_levels(m) : port_levels(m) >> b[1] & 1;
	else if (b[1] == 8)
		m->ports_low = (u8)~b[2];
	else if (within(m, b[2], 0, 2))
		m->ports_low = b[2] == 2 ? m->ports_low ^ BIT(b[1]) :
			       (m->ports_low & ~BIT(b[1])) | (b[2] ? 0 : BIT(b[1]));
}

static void set_state(struct ic202_model *m, const u8 *b)
{
	unsigned int size = ic202_model_glyph_bytes(m);

	if (b[0] == 'C' && within(m, b[1], 0, 1)) {
		m->display_on = b[1];
	} else if (b[0] == 'E' && within(m, b[1], 1, sizeof(m->glyph_ram) / size)) {
		memcpy(&m->glyph_ram[(b[1] - 1) * size], b + 2, size);
	} else if (b[0] == 'F' && within(m, b[1], 1, 3) && within(m, b[2], 1, 4) &&
		   within(m, b[3], 1, 4)) {
		m->font = b[1];
		m->zoom_x = b[2];
		m->zoom_y = b[3];
	} else if (b[0] == 'Q' && within(m, b[1], 1, 2)) {
		m->asleep = b[1];
		m->ports_low = 0;
	} else if (b[0] == 'T' && within(m, is_direction(b[1]), 1, 1) && within(m, b[2], 1, 5) &&
		   within(m, b[3], 0, 7)) {
		m->text_direction = b[1];
		m->text_mode = b[2];
		m->text_pattern = b[3];
	} else if (b[0] == 'V' && within(m, b[1], 1, 5)) {
		m->mode = b[1];
	}
}

static unsigned int execute(struct ic202_model *m, const u8 *b)
{
	switch (b[0]) {
	case 0:
		if (m->nul_draws)
			canvas_dot(&m->canvas, CANVAS_WIDTH / 2 + 1, CANVAS_HEIGHT / 4, PEN_BLACK);
		return 0;
	case 'A': case 'U': case 'Z':
		return 0;
	case '?':
		memcpy(m->reply, "\x80\x40V", 3);
		m->reply_len = 3;
		return 0;
	case 'H':
		return ic202_model_hardcopy(m, b);
	case 'X': case 'Y':
		use_port(m, b);
		return 0;
	case 'C': case 'E': case 'F': case 'Q': case 'T': case 'V':
		set_state(m, b);
		return 0;
	case 'B': case 'D': case 'G': case 'I': case 'J': case 'L': case 'M': case 'N': case 'O':
	case 'P': case 'R': case 'S': case 'W':
		return ic202_model_draw(m, b);
	default:
		ic202_model_check(m, false, "undefined command");
		return 0;
	}
}

/* Uploads and strings are drawn as they come. */
static unsigned int take_part(struct ic202_model *m, u8 byte)
{
	const u8 *b = m->bytes;

	if (b[0] == 'U' && m->len > 5)
		return ic202_model_upload(m, b, m->len - 6);
	if (b[0] != 'A' && b[0] != 'Z')
		return 0;

	if (m->len == 3) {
		ic202_model_check(m, b[1] < 128 && b[2] < 64, "place off the glass");
		m->text_x = b[1];
		m->text_y = b[2];
	}

	return m->len > 3 && (byte || b[0] == 'A') ? ic202_model_character(m, byte) : 0;
}

static unsigned int parse(struct ic202_model *m, u16 entry)
{
	const u8 *b = m->bytes;
	unsigned int work = 0;

	/* A string may be endless, and only its start matters. */
	if (m->len > 4 && b[0] == 'Z')
		m->len = 4;
	m->bytes[m->len++] = entry;
	m->foreign |= entry & FOREIGN;
	if (m->selected) {
		m->changes += b[0] && !strchr("?HXK", b[0]);
		work = take_part(m, entry);
	}
	if (m->len < length(m))
		return work;

	if (b[0] == 'K') {
		if (ic202_model_check(m, (b[1] == 'S' || b[1] == 'D') && (b[2] < 4 || b[2] == 255),
				      "operand out of range") &&
				      (b[2] == m->address || b[2] == 255))
			m->selected = b[1] == 'S';
	} else if (m->selected) {
		work += execute(m, b);
	}
	m->len = 0;
	m->foreign = false;

	return work;
}

static bool can_parse(const struct ic202_model *m)
{
	return m->queued && !m->reply_len && !m->sim.stuck && !m->asleep;
}

static bool ic202_tick(struct sim *sim, u64 now)
{
	struct ic202_model *m = model_of(sim);

	while (can_parse(m) && m->ready_at <= now) {
		u64 start = max(m->ready_at, m->queued_at[m->head]);
		u16 entry = m->queue[m->head];

		m->head = (m->head + 1) % IC202_MODEL_BUFFER;
		m->queued--;
		m->ready_at = start + PARSE_TIME + (u64)parse(m, entry) * m->access_ns;
		sim_account(sim, start, m->ready_at);
		if (m->canvas.changed)
			sim->changed_at = m->ready_at;
		m->canvas.changed = false;
	}

	return false;
}

static u64 ic202_next_event(struct sim *sim)
{
	struct ic202_model *m = model_of(sim);

	return can_parse(m) || m->reply_len ? m->ready_at : 0;
}

static void ic202_receive(struct sim *sim, u64 now, u32 baud, u8 byte, bool foreign)
{
	struct ic202_model *m = model_of(sim);
	unsigned int tail;

	ic202_tick(sim, now);
	sim->writes += !foreign;
	if (m->in_reset || now < m->reset_at + BOOT_TIME)
		return;

	sim_check(sim, foreign || baud == m->baud, "wrong rate");
	sim_check(sim, foreign || !m->asleep, "byte during power save");
	sim_check(sim, foreign || m->queued < m->buffer, "buffer overrun");
	if (baud != m->baud || m->asleep || m->queued >= m->buffer)
		return;

	tail = (m->head + m->queued++) % IC202_MODEL_BUFFER;
	m->queue[tail] = byte | (foreign ? FOREIGN : 0);
	m->queued_at[tail] = now;
	ic202_tick(sim, now);
}

static bool ic202_stops(struct sim *sim, u64 now)
{
	struct ic202_model *m = model_of(sim);

	ic202_tick(sim, now);

	return sim->line_stuck || m->asleep || m->in_reset || m->queued + m->headroom >= m->buffer;
}

static int ic202_transmit(struct sim *sim, u64 now)
{
	struct ic202_model *m = model_of(sim);
	u8 byte;

	ic202_tick(sim, now);
	if (!m->reply_len || now < m->ready_at)
		return -1;

	byte = m->reply[m->replied++];
	sim->reads++;
	if (m->replied == m->reply_len) {
		m->reply_len = 0;
		m->replied = 0;
		m->ready_at = now;
	}

	return byte;
}

static const struct sim_serial ic202_serial = {
	.receive = ic202_receive,
	.stops = ic202_stops,
	.transmit = ic202_transmit,
	.next_event = ic202_next_event,
};

static void reset(struct ic202_model *m, u64 now)
{
	if (m->asleep == 2)
		canvas_noise(&m->canvas, &m->sim);
	if (!m->asleep) {
		memset(&m->canvas, 0, sizeof(m->canvas));
		memset(m->bar, 0, sizeof(m->bar));
		sim_garbage(&m->sim, m->glyph_ram, sizeof(m->glyph_ram));
	}
	m->display_on = !m->asleep;
	m->wakings += !!m->asleep;
	m->asleep = 0;

	m->mode = 1;
	m->text_direction = 'R';
	m->text_mode = 1;
	m->text_pattern = 1;
	m->font = 2;
	m->zoom_x = 1;
	m->zoom_y = 1;
	m->last_x = 0;
	m->last_y = 0;
	m->selected = true;
	m->ports_low = 0;
	m->queued = 0;
	m->len = 0;
	m->foreign = false;
	m->reply_len = 0;
	m->replied = 0;
	m->ready_at = now;
	m->reset_at = now;
}

static void ic202_power_on(struct sim *sim, u64 now)
{
	model_of(sim)->asleep = 0;
	reset(model_of(sim), now);
}

static void ic202_pins(struct sim *sim, u64 now, const struct sim_pins *pins)
{
	struct ic202_model *m = model_of(sim);
	bool in_reset = pins->level & PIN_RESET;

	if (m->in_reset && !in_reset) {
		sim_check(sim, now - m->reset_at >= RESET_TIME, "reset too short");
		reset(m, now);
	} else if (in_reset && !m->in_reset) {
		m->reset_at = now;
	}
	m->in_reset = in_reset;
}

static u32 ic202_straps(const struct sim *sim)
{
	return 0;
}

static u32 ic202_drives(struct sim *sim, u32 *level)
{
	*level = (model_of(sim)->ports_low & 1) << SIM_PIN_BL;

	return BIT(SIM_PIN_BL);
}

static void ic202_render(struct sim *sim, u64 now, u8 *bits)
{
	if (model_of(sim)->display_on && model_of(sim)->asleep != 2)
		canvas_render(&model_of(sim)->canvas, bits);
}

static bool ic202_control(struct sim *sim, u64 now, const char *command, u32 arg)
{
	struct ic202_model *m = model_of(sim);

	if (!strcmp(command, "reset"))
		reset(m, now);
	else if (!strcmp(command, "noise"))
		canvas_noise(&m->canvas, sim);
	else if (!strcmp(command, "flip"))
		canvas_flip(&m->canvas, sim);
	else if (!strcmp(command, "press") && arg < 8)
		m->pulled_low |= BIT(arg);
	else if (!strcmp(command, "release"))
		m->pulled_low = 0;
	else
		return false;

	return true;
}

static const struct sim_field options[] = {
	SIM_OPTION(struct sim, width, CANVAS_WIDTH, CANVAS_WIDTH, CANVAS_WIDTH),
	SIM_OPTION(struct sim, height, CANVAS_HEIGHT, CANVAS_HEIGHT, CANVAS_HEIGHT),
	SIM_OPTION(struct ic202_model, baud, 19200, 300, 115200),
	SIM_OPTION(struct ic202_model, address, 0, 0, 3),
	SIM_OPTION(struct ic202_model, buffer, 24, 4, IC202_MODEL_BUFFER),
	SIM_OPTION(struct ic202_model, headroom, 4, 0, IC202_MODEL_BUFFER),
	SIM_OPTION(struct ic202_model, access_ns, 30000, 0, 10000000),
	SIM_OPTION(struct ic202_model, mode_applies, 0, 0, 1),
	SIM_OPTION(struct ic202_model, whole_bands, 0, 0, 1),
	SIM_OPTION(struct ic202_model, upload_adds, 0, 0, 1),
	SIM_OPTION(struct ic202_model, copy_inverted, 0, 0, 1),
	SIM_OPTION(struct ic202_model, grey_pattern, 0, 0, 1),
	SIM_OPTION(struct ic202_model, nul_draws, 0, 0, 1),
	{ }
};

static const struct sim_field counters[] = {
	SIM_COUNTER(struct ic202_model, changes),
	SIM_COUNTER(struct ic202_model, ports_low),
	SIM_COUNTER(struct ic202_model, asleep),
	SIM_COUNTER(struct ic202_model, wakings),
	{ }
};

const struct sim_type sim_ic202 = {
	.size = sizeof(struct ic202_model),
	.options = options,
	.counters = counters,
	.pin_names = { "RESET" },
	.serial = &ic202_serial,
	.tick = ic202_tick,
	.power_on = ic202_power_on,
	.straps = ic202_straps,
	.traced = ic202_straps,
	.pins = ic202_pins,
	.drives = ic202_drives,
	.render = ic202_render,
	.text = ic202_model_text,
	.control = ic202_control,
};

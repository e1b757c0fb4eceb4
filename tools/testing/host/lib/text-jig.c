// SPDX-License-Identifier: GPL-2.0-only
/* The text core's parsers on the host, and the HD44780 layer wired to a model. */

#include <stdlib.h>

#include "text-jig.h"

struct text text_new(struct monolcd_layout layout)
{
	struct text text = {
		.screen = calloc(1, monolcd_screen_bytes(&layout)),
		.view = calloc(1, monolcd_view_bytes(&layout)),
		.before = calloc(1, monolcd_view_bytes(&layout)),
	};

	monolcd_screen_init(text.screen, &layout);

	return text;
}

void text_free(struct text *text)
{
	free(text->screen);
	free(text->view);
	free(text->before);
}

void text_to_lcd(struct text *text, const char *bytes, bool utf8)
{
	while (*bytes)
		monolcd_charlcd_feed(&text->charlcd, text->screen, *bytes++, utf8);
}

void text_to_tty(struct text *text, const char *bytes)
{
	while (*bytes)
		monolcd_terminal_feed(&text->terminal, text->screen, *bytes++, true);
}

void text_resolve(struct text *text)
{
	swap(text->view, text->before);
	monolcd_view_resolve(text->view, text->screen, text->before);
}

const char *text_codes(struct text *text)
{
	static char codes[SIM_TEXT_MAX];
	size_t len = 0;

	text_resolve(text);
	for (int i = 0; i < text->view->columns * text->view->rows; i++) {
		codes[len++] = (u8)text->view->cells[i] ?: 8;
		if ((i + 1) % text->view->columns == 0)
			codes[len++] = '\n';
	}
	codes[len] = 0;

	return codes;
}

const char *text_random_piece(const struct monolcd_layout *layout)
{
	static const char *const pieces[] = {
		"word ", "A longer run of words", "\n", "\n", "\r", "\b", "\f", "\001", "\002",
		"é", "€", "▃", "\\", "ž",
		"\033[LL", "\033[LR", "\033[LC", "\033[Lc", "\033[Lk",
	};
	static char piece[32];

	if (roll(5))
		return pieces[roll(ARRAY_SIZE(pieces))];
	if (roll(4))
		sprintf(piece, "\033[Lx%dy%d;", roll(layout->columns), roll(layout->rows));
	else
		sprintf(piece, "\033[LG%d%08x%08x;", 1 + roll(2), roll(~0U), roll(~0U));

	return piece;
}

static void wire_parallel(struct hd44780_jig *jig, bool eight_bit, bool read)
{
	struct monolcd_bus *bus = &jig->hw.bus;

	if (jig->hw.chips == 2)
		board_wire(&jig->board, bus, HD44780_E + 1, "E2");
	if (read)
		board_wire(&jig->board, bus, HD44780_RW, "RW");
	board_wire(&jig->board, bus, HD44780_RS, "RS");
	board_wire_data(&jig->board, bus, eight_bit ? 0 : 4);
	bus->timing = &hd44780_parallel_timing;
	jig->hw.ops = &hd44780_parallel_ops;
	jig->hw.polled = read;
}

/* The usual backpack, with E2 in the place of R/W. A transfer's start takes no time here. */
static int backpack_send(struct backpack_stream *stream)
{
	struct hd44780_jig *jig = container_of(stream, struct hd44780_jig, stream);
	struct board *board = &jig->board;

	for (unsigned int i = 0; i < stream->len; i++) {
		u8 byte = stream->bytes[i];

		host_now += stream->byte_ns;
		sim_wires_write(&board->wires, host_now, ~0U, ~0U,
				(byte & 0xf0) | (byte & 1) << board_pin(board, "RS") |
				(byte >> 1 & 1) << board_pin(board, "E2") |
				(byte >> 2 & 1) << board_pin(board, "E"));
	}

	return 0;
}

static void wire_backpack(struct hd44780_jig *jig, u32 byte_ns)
{
	jig->stream = (struct backpack_stream){
		.rs = BIT(0),
		.enable = { BIT(2), BIT(1) },
		.data = { BIT(4), BIT(5), BIT(6), BIT(7) },
		.byte_ns = byte_ns,
		.limit = 47,
		.send = backpack_send,
	};
	jig->hw.ops = &backpack_bus_ops;
	jig->hw.context = &jig->stream;
	jig->plan.dear_seeks = true;
}

struct hd44780_jig *hd44780_jig_new(int columns, int rows, enum hd44780_bus bus, int wiring,
				    const char *options)
{
	struct hd44780_jig *jig = calloc(1, sizeof(*jig));

	jig->text = text_new((struct monolcd_layout){
		columns, rows, MONOLCD_ROM_A00, HD44780_FEATURES
	});
	jig->hw.chips = columns * rows > 80 ? 2 : 1;
	jig->hw.clock_hz = HD44780_DEFAULT_HZ;
	jig->hw.ws0010 = strstr(options, "ws0010=1");
	jig->plan.ws0010 = jig->hw.ws0010;
	jig->plan.chips = jig->hw.chips;
	jig->plan.split = strstr(options, "split=1");
	jig->plan.eight_bit = bus == EIGHT_BITS || bus == THREE_WIRES;
	jig->plan.function = hd44780_plan_function(&jig->plan, jig->text.screen->modes);

	board_init(&jig->board, bus == THREE_WIRES ? &sim_lcd1602 : &sim_402a,
		   "columns=%d rows=%d %s%s", columns, rows,
		   bus == EIGHT_BITS ? "four_wires=0 " : "", options);
	if (bus >= BACKPACK_100_KHZ) {
		wire_backpack(jig, bus == BACKPACK_100_KHZ ? 90000 : 22500);
		return jig;
	}

	board_wire(&jig->board, &jig->hw.bus, HD44780_E, "E");
	if (bus == THREE_WIRES) {
		board_wire(&jig->board, &jig->hw.bus, HD44780_CLK, "CLK");
		board_wire(&jig->board, &jig->hw.bus, HD44780_DI, "DI");
		jig->hw.ops = &hd44780_serial_ops;
	} else {
		wire_parallel(jig, bus == EIGHT_BITS, wiring & JIG_READ);
	}
	jig->board.wires.posted = wiring & JIG_POSTED;

	return jig;
}

int hd44780_jig_show(struct hd44780_jig *jig)
{
	int ret = jig->known ? 0 : hd44780_hw_init(&jig->hw, jig->plan.function, !jig->started);

	text_resolve(&jig->text);
	hd44780_plan_view(&jig->plan, jig->text.view, !jig->known);
	ret = ret ?: hd44780_hw_run(&jig->hw, jig->plan.words, jig->plan.len);
	jig->known = !ret;
	jig->started = true;

	return ret;
}

void hd44780_jig_free(struct hd44780_jig *jig)
{
	board_free(&jig->board);
	text_free(&jig->text);
	free(jig);
}

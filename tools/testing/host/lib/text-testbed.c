// SPDX-License-Identifier: GPL-2.0-only
/* The text core's parsers on the host, and the HD44780 layer wired to a model. */

#include <stdlib.h>

#include "text-testbed.h"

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

static void wire_parallel(struct hd44780_testbed *bed, bool eight_bit, bool read)
{
	struct monolcd_bus *bus = &bed->hw.bus;

	if (bed->hw.chips == 2)
		board_wire(&bed->board, bus, HD44780_E + 1, "E2");
	if (read)
		board_wire(&bed->board, bus, HD44780_RW, "RW");
	board_wire(&bed->board, bus, HD44780_RS, "RS");
	board_wire_data(&bed->board, bus, eight_bit ? 0 : 4);
	bus->timing = &hd44780_parallel_timing;
	bed->hw.ops = &hd44780_parallel_ops;
	bed->hw.polled = read;
}

/* The usual backpack, with E2 in the place of R/W. A transfer's start takes no time here. */
static int backpack_send(struct backpack_stream *stream)
{
	struct hd44780_testbed *bed = container_of(stream, struct hd44780_testbed, stream);
	struct board *board = &bed->board;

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

static void wire_backpack(struct hd44780_testbed *bed, u32 byte_ns)
{
	bed->stream = (struct backpack_stream){
		.rs = BIT(0),
		.enable = { BIT(2), BIT(1) },
		.data = { BIT(4), BIT(5), BIT(6), BIT(7) },
		.byte_ns = byte_ns,
		.limit = 47,
		.send = backpack_send,
	};
	bed->hw.ops = &backpack_bus_ops;
	bed->hw.context = &bed->stream;
	bed->plan.dear_seeks = true;
}

struct hd44780_testbed *hd44780_testbed_new(int columns, int rows, enum hd44780_bus bus, int wiring,
					    const char *options)
{
	struct hd44780_testbed *bed = calloc(1, sizeof(*bed));

	bed->text = text_new((struct monolcd_layout){
		columns, rows, MONOLCD_ROM_A00, HD44780_FEATURES
	});
	bed->hw.chips = columns * rows > 80 ? 2 : 1;
	bed->hw.clock_hz = HD44780_DEFAULT_HZ;
	bed->hw.ws0010 = strstr(options, "ws0010=1");
	bed->plan.ws0010 = bed->hw.ws0010;
	bed->plan.chips = bed->hw.chips;
	bed->plan.split = strstr(options, "split=1");
	bed->plan.eight_bit = bus == EIGHT_BITS || bus == THREE_WIRES;
	bed->plan.function = hd44780_plan_function(&bed->plan, bed->text.screen->modes);

	board_init(&bed->board, bus == THREE_WIRES ? &sim_lcd1602 : &sim_402a,
		   "columns=%d rows=%d %s%s", columns, rows,
		   bus == EIGHT_BITS ? "four_wires=0 " : "", options);
	if (bus >= BACKPACK_100_KHZ) {
		wire_backpack(bed, bus == BACKPACK_100_KHZ ? 90000 : 22500);
		return bed;
	}

	board_wire(&bed->board, &bed->hw.bus, HD44780_E, "E");
	if (bus == THREE_WIRES) {
		board_wire(&bed->board, &bed->hw.bus, HD44780_CLK, "CLK");
		board_wire(&bed->board, &bed->hw.bus, HD44780_DI, "DI");
		bed->hw.ops = &hd44780_serial_ops;
	} else {
		wire_parallel(bed, bus == EIGHT_BITS, wiring & TESTBED_READ);
	}
	bed->board.wires.posted = wiring & TESTBED_POSTED;

	return bed;
}

int hd44780_testbed_show(struct hd44780_testbed *bed)
{
	int ret = bed->known ? 0 : hd44780_hw_init(&bed->hw, bed->plan.function, !bed->started);

	text_resolve(&bed->text);
	hd44780_plan_view(&bed->plan, bed->text.view, !bed->known);
	ret = ret ?: hd44780_hw_run(&bed->hw, bed->plan.words, bed->plan.len);
	bed->known = !ret;
	bed->started = true;

	return ret;
}

void hd44780_testbed_free(struct hd44780_testbed *bed)
{
	board_free(&bed->board);
	text_free(&bed->text);
	free(bed);
}

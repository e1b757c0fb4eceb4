// SPDX-License-Identifier: GPL-2.0-only
/* A model on the host, and the ways in which tests look at it. */

#include <stdio.h>
#include <stdlib.h>

#include "board.h"
#include "watch.h"

/* A pattern that differs from glyph to glyph will do for a font here. */
u32 sim_font_row(u8 code, unsigned int width, unsigned int height, unsigned int y)
{
	u32 hash = (code * 16 + y + 1) * 2654435761U;

	return code == ' ' ? 0 : ((hash ^ hash >> 15) | !y) & (BIT(width) - 1);
}

void board_init(struct board *board, const struct sim_type *type, const char *options, ...)
{
	char list[256], *rest = list, *value;

	*board = (struct board){ .sim = calloc(1, type->size) };
	require(board->sim, "allocate a model");
	sim_init(board->sim, type);

	FORMAT(list, options);
	while ((value = strsep(&rest, " "))) {
		const char *name = strsep(&value, "=");

		require(!*name || sim_set_option(board->sim, name, strtoul(value, NULL, 0)),
			"set option %s", name);
	}

	board->wires.sim = board->sim;
	if (type->pins)
		sim_wires_start(&board->wires, host_now);
	else
		sim_power(board->sim, host_now, true);
}

void board_free(struct board *board)
{
	free(board->sim->watch);
	free(board->sim);
}

void board_watch(struct board *board)
{
	struct sim *sim = board->sim;

	if (!sim->watch)
		sim->watch = malloc(sim_watch_size(sim));
	sim_watch_begin(sim, host_now);
}

unsigned int board_flicker_us(struct board *board)
{
	return sim_watch_report(board->sim).longest_us;
}

int board_pin(const struct board *board, const char *name)
{
	if (!strncmp(name, "DB", 2))
		return atoi(name + 2);

	for (int i = 0; i < 8; i++)
		if (!strcmp(name, board->sim->type->pin_names[i] ?: ""))
			return 8 + i;

	return -1;
}

void board_wire(struct board *board, struct monolcd_bus *bus, int line, const char *name)
{
	bool active_low = strstr(name, "_N") || !strcmp(name, "CLK");
	int pin = board_pin(board, name);

	require(pin >= 0, "find pin %s", name);
	board->gpio[pin] = (struct gpio_desc){ &board->wires, BIT(pin), active_low };
	bus->line[line] = &board->gpio[pin];
	bus->wired |= BIT(line);
	bus->posted |= BIT(line);
	gpiod_direction_output(bus->line[line], 0);
}

void board_wire_data(struct board *board, struct monolcd_bus *bus, int first_pin)
{
	for (int pin = first_pin; pin < 8; pin++)
		board_wire(board, bus, pin - first_pin, (char []){ 'D', 'B', '0' + pin, 0 });
}

void board_drive(struct board *board, const char *levels, ...)
{
	char list[256], *rest = list, *value;

	FORMAT(list, levels);
	while ((value = strsep(&rest, " "))) {
		const char *name = strsep(&value, "=");

		if (*name == '+') {
			host_now += atoll(name);
		} else if (!strcmp(name, "DB")) {
			sim_wires_write(&board->wires, host_now, SIM_DB, *value == 'Z' ? 0 : SIM_DB,
					strtoul(value, NULL, 0));
		} else {
			require(board_pin(board, name) >= 0, "find pin %s", name);
			sim_wires_write(&board->wires, host_now, BIT(board_pin(board, name)), ~0U,
					atoi(value) ? ~0U : 0);
		}
	}
}

u8 board_sample(struct board *board)
{
	return sim_wires_read(&board->wires, host_now, SIM_DB);
}

struct picture board_glass(struct board *board)
{
	struct picture glass = picture_new(board->sim->width, board->sim->height);
	static u8 bits[640 / 8 * 256];

	sim_render(board->sim, host_now, bits);
	picture_unpack(&glass, bits);

	return glass;
}

int board_wrong_dots(struct board *board, const struct picture *want)
{
	struct picture glass = board_glass(board);
	int wrong = picture_compare(&glass, want);

	picture_free(&glass);

	return wrong;
}

const char *board_text(struct board *board)
{
	static char text[SIM_TEXT_MAX];

	text[board->sim->type->text(board->sim, text)] = 0;

	return text;
}

bool board_dot(struct board *board, int x, int y)
{
	struct picture glass = board_glass(board);
	bool dot = DOT(&glass, x, y);

	picture_free(&glass);

	return dot;
}

long long board_violations(const struct board *board)
{
	if (board->sim->violations)
		note("the latest violation: %s", board->sim->violation);

	return board->sim->violations;
}

void board_expect(struct board *board, const char *violation)
{
	check_text(board->sim->violation ?: "", violation);
	board->sim->violation = NULL;
	board->sim->violations = 0;
}

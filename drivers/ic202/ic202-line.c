// SPDX-License-Identifier: GPL-2.0-only
/* Sharing a line among units, and getting a unit back to the start of a command. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/serdev.h>

#include "ic202.h"

#define IC202_T_RSTH_US		10000
/* Assumed: the sheet does not say how long it takes to start. */
#define IC202_BOOT_US		200000

/* Bytes from another program may have begun the longest command: an upload of 255x255 dots. */
#define IC202_LONGEST_COMMAND	(IC202_UPLOAD_HEADER + 255 * 32)
/* Enough for any command of a fixed length, and too short to hide a tap on the pins. */
#define IC202_FIRST_PADDING	10

void ic202_reset(struct ic202_line *line)
{
	unsigned int i;

	gpiod_set_value_cansleep(line->reset_gpio, 1);
	usleep_range(IC202_T_RSTH_US, 2 * IC202_T_RSTH_US);
	gpiod_set_value_cansleep(line->reset_gpio, 0);
	fsleep(IC202_BOOT_US);

	line->selected = NULL;
	line->unconfirmed = 0;
	for (i = 0; i < line->count; i++)
		line->unit[i].sync = IC202_ASTRAY;
}

/* Have the unit at @address listen, with 'S', or stop listening, with 'D'. */
static int ic202_send_selection(struct ic202_unit *unit, u8 what, u8 address)
{
	return ic202_transmit(unit, MONOLCD_BYTES(IC202_SELECT, what, address), 3);
}

static int ic202_select(struct ic202_unit *unit)
{
	struct ic202_line *line = unit->line;
	struct ic202_unit *old = line->selected;
	bool shared = line->count > 1;
	int ret;

	if (old == unit)
		return 0;

	/* Another unit's reply says nothing of what this one still has to do. */
	if (old && line->wiring == IC202_TX_RX && ic202_drain(old)) {
		old->sync = IC202_ASTRAY;
		old = NULL;
	}
	line->selected = NULL;
	line->unconfirmed = 0;

	if (shared) {
		ret = ic202_send_selection(unit, 'D', old ? old->address : IC202_ALL_UNITS);
		if (ret)
			return ret;
	}

	/* A lone unit is selected as "all", so its address does not matter. */
	ret = ic202_send_selection(unit, 'S', shared ? unit->address : IC202_ALL_UNITS);
	if (ret)
		return ret;

	line->selected = unit;

	return 0;
}

/* What was under way may have swallowed the selection, so that follows the padding. */
static int ic202_pad_and_select(struct ic202_unit *unit, size_t padding)
{
	int ret;

	unit->line->selected = NULL;

	ret = ic202_pad(unit, padding);
	if (ret)
		return ret;

	return ic202_select(unit);
}

static int ic202_pad_and_query(struct ic202_unit *unit)
{
	int ret;

	ret = ic202_pad_and_select(unit, IC202_FIRST_PADDING);
	if (ret)
		return ret;

	return ic202_ask(unit, MONOLCD_BYTES(IC202_QUERY), 1, NULL);
}

static bool ic202_is_stopped(struct ic202_line *line)
{
	return line->wiring == IC202_RTS_CTS && !serdev_device_get_cts(line->serdev);
}

/* Send padding with queries in it, until there is some reply or @left bytes have gone. */
static int ic202_pad_until_heard(struct ic202_unit *unit, int *left)
{
	int ret;

	ic202_listen(unit->line, MONOLCD_BYTES(IC202_QUERY));
	do {
		*left -= IC202_CHUNK;
		ret = ic202_pad_and_select(unit, IC202_CHUNK);
		if (ret)
			return ret;

		ret = ic202_transmit(unit, MONOLCD_BYTES(IC202_QUERY), 1);
		if (ret)
			return ret;
	} while (*left > 0 && !completion_done(&unit->line->replied));

	return 0;
}

/* Pad until the unit answers a query. One that never has gets only a little each time. */
static int ic202_seek_answer(struct ic202_unit *unit)
{
	int left = unit->sync == IC202_SILENT ? IC202_CHUNK : IC202_LONGEST_COMMAND;
	int ret = ic202_pad_and_query(unit);

	while ((ret == -ETIMEDOUT || ret == -EBADMSG) && left > 0 &&
	       !ic202_is_stopped(unit->line)) {
		ret = ic202_pad_until_heard(unit, &left);
		if (!ret)
			ret = ic202_pad_and_query(unit);
	}

	return ret;
}

/* With the turn held: get to the start of a command, and restore the I/O pins. */
int ic202_resync(struct ic202_unit *unit)
{
	struct ic202_line *line = unit->line;
	bool may_reset = line->reset_gpio && line->count == 1;
	bool was_in_step = unit->sync == IC202_IN_STEP;
	int ret;

	if (unit->sync == IC202_ASLEEP || (unit->sync == IC202_SILENT && may_reset))
		ic202_reset(line);
	if (unit->sync == IC202_IN_STEP)
		unit->sync = IC202_ASTRAY;

	if (line->wiring == IC202_TX) {
		ret = ic202_pad_and_select(unit, unit->sync == IC202_ANYWHERE ?
					   IC202_LONGEST_COMMAND : MONOLCD_MAX_INSTRUCTION);
	} else {
		/* A reset is quicker than much padding. */
		if (may_reset)
			unit->sync = IC202_SILENT;
		ret = ic202_seek_answer(unit);
	}

	unit->epoch++;
	unit->font_stale = true;
	/* A refresh that is called off has done no harm, so the unit can still be switched off. */
	if (ret == -ECANCELED && was_in_step)
		unit->sync = IC202_IN_STEP;
	if (ret) {
		/* A unit whose padding was cut short is still owed that, so it is not silent. */
		if (ret != -ECANCELED && !ic202_is_stopped(line))
			unit->sync = IC202_SILENT;
		return ret;
	}
	unit->sync = IC202_IN_STEP;

	return ic202_transmit(unit, MONOLCD_BYTES(IC202_WRITE_PORT, IC202_ALL_PORTS,
						  unit->latch), 3);
}

/*
 * A unit that is not selected still follows the commands, to know where each ends.
 * The length of a definition depends on the font, so all must have the same one.
 */
static int ic202_share_font(struct ic202_unit *unit)
{
	struct ic202_line *line = unit->line;
	unsigned int i;
	int ret;

	for (i = 0; i < line->count; i++)
		line->unit[i].font_stale = &line->unit[i] != unit;

	ret = ic202_drain(unit);
	if (ret)
		return ret;

	line->selected = NULL;
	ret = ic202_send_selection(unit, 'S', IC202_ALL_UNITS);
	if (ret)
		return ret;

	/* All would answer a query now, so these must go without one. */
	line->unconfirmed = 0;
	ret = ic202_transmit(unit, unit->font, sizeof(unit->font));
	if (ret)
		return ret;

	ret = ic202_select(unit);
	if (ret)
		return ret;

	return ic202_drain(unit);
}

static int ic202_address(struct ic202_unit *unit)
{
	int ret;

	if (unit->sync != IC202_IN_STEP) {
		ret = ic202_resync(unit);
		if (ret)
			return ret;
	}

	return ic202_select(unit);
}

/* With the turn held: send a whole command that has no reply. */
int ic202_command(struct ic202_unit *unit, const u8 *command, size_t len)
{
	int ret = ic202_address(unit);

	if (ret)
		return ret;

	if (command[0] == IC202_FONT) {
		memcpy(unit->font, command, sizeof(unit->font));
		unit->font_stale = false;
	} else if (command[0] == IC202_DEFINE && unit->line->count > 1) {
		ret = ic202_share_font(unit);
	} else if (unit->font_stale &&
		   (command[0] == IC202_DEFINE || command[0] == IC202_STRING ||
		    command[0] == IC202_CHARACTER)) {
		ret = ic202_transmit(unit, unit->font, sizeof(unit->font));
		unit->font_stale = false;
	}
	if (ret)
		return ret;

	return ic202_transmit(unit, command, len);
}

/* With the turn held: send a command that has a reply, and wait for the reply. */
int ic202_request(struct ic202_unit *unit, const u8 *request, size_t len, u8 *payload)
{
	int ret;

	ret = ic202_address(unit);
	if (ret)
		return ret;

	return ic202_ask(unit, request, len, payload);
}

/* With the turn held: set the I/O pins to the latch. */
int ic202_set_pins(struct ic202_unit *unit)
{
	return ic202_send(unit, IC202_WRITE_PORT, IC202_ALL_PORTS, unit->latch);
}

/*
 * With the turn held: send a spare byte after a command. A command that has lost a byte
 * takes this one in its place. Otherwise it would take the next command's letter, and that
 * command's data would be obeyed as commands.
 */
int ic202_guard(struct ic202_unit *unit)
{
	return unit->line->wiring == IC202_TX ? ic202_pad(unit, 1) : ic202_drain(unit);
}

/* With the turn held: wait until the unit has done all that it was sent. */
int ic202_finish(struct ic202_unit *unit)
{
	if (unit->line->wiring == IC202_TX)
		return ic202_drain(unit);

	return ic202_request(unit, MONOLCD_BYTES(IC202_QUERY), 1, NULL);
}

int ic202_take_turn(struct ic202_unit *unit)
{
	down(&unit->line->turn);
	if (!READ_ONCE(unit->line->halted))
		return 0;
	up(&unit->line->turn);

	return -ESHUTDOWN;
}

/* Give up the turn. Return @ret, so that a caller can pass its result through. */
int ic202_end_turn(struct ic202_unit *unit, int ret)
{
	/* A turn is only ever called off between two commands. */
	if (ret < 0 && ret != -ECANCELED) {
		ic202_discard(unit->line);
		if (unit->sync == IC202_IN_STEP)
			unit->sync = IC202_ASTRAY;
	}
	up(&unit->line->turn);

	return ret;
}

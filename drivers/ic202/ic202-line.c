// SPDX-License-Identifier: GPL-2.0-only
/* Sharing a line among modules, and getting a module back to the start of a command. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/serdev.h>

#include "ic202.h"

#define IC202_T_RSTH_US		10000
/* Assumed: the sheet does not say how long it takes to start. */
#define IC202_BOOT_US		200000

/* Bytes from another program may have begun the longest command: an upload of 255x255 dots. */
#define IC202_LONGEST_COMMAND	(IC202_UPLOAD_HEADER + 255 * 32)
#define IC202_FIRST_PADDING	16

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
		line->module[i].sync = IC202_ASTRAY;
}

/* Have the module at @address listen, with 'S', or stop listening, with 'D'. */
static int ic202_send_selection(struct ic202_module *module, u8 what, u8 address)
{
	return ic202_transmit(module, MONOLCD_BYTES(IC202_SELECT, what, address), 3);
}

static int ic202_select(struct ic202_module *module)
{
	struct ic202_line *line = module->line;
	struct ic202_module *old = line->selected;
	bool shared = line->count > 1;
	int ret;

	if (old == module)
		return 0;

	/* Another module's reply says nothing of what this one still has to do. */
	if (old && line->wiring == IC202_TX_RX && ic202_drain(old)) {
		old->sync = IC202_ASTRAY;
		old = NULL;
	}
	line->selected = NULL;
	line->unconfirmed = 0;

	if (shared) {
		ret = ic202_send_selection(module, 'D', old ? old->address : IC202_ALL_MODULES);
		if (ret)
			return ret;
	}

	/* A lone module is selected as "all", so its address does not matter. */
	ret = ic202_send_selection(module, 'S', shared ? module->address : IC202_ALL_MODULES);
	if (ret)
		return ret;

	line->selected = module;

	return 0;
}

/* What was under way may have swallowed the selection, so that follows the padding. */
static int ic202_pad_and_select(struct ic202_module *module, size_t padding)
{
	int ret;

	module->line->selected = NULL;

	ret = ic202_pad(module, padding);
	if (ret)
		return ret;

	return ic202_select(module);
}

static int ic202_pad_and_query(struct ic202_module *module)
{
	int ret;

	ret = ic202_pad_and_select(module, IC202_FIRST_PADDING);
	if (ret)
		return ret;

	return ic202_ask(module, MONOLCD_BYTES(IC202_QUERY), 1, NULL);
}

static bool ic202_is_stopped(struct ic202_line *line)
{
	return line->wiring == IC202_RTS_CTS && !serdev_device_get_cts(line->serdev);
}

/* Send padding with queries in it, until there is some reply or @left bytes have gone. */
static int ic202_pad_until_heard(struct ic202_module *module, int *left)
{
	int ret;

	ic202_listen(module->line, MONOLCD_BYTES(IC202_QUERY));
	do {
		*left -= IC202_CHUNK;
		ret = ic202_pad_and_select(module, IC202_CHUNK);
		if (ret)
			return ret;

		ret = ic202_transmit(module, MONOLCD_BYTES(IC202_QUERY), 1);
		if (ret)
			return ret;
	} while (*left > 0 && !completion_done(&module->line->replied));

	return 0;
}

/* Pad until the module answers a query. One that never has gets only a little each time. */
static int ic202_seek_answer(struct ic202_module *module)
{
	int left = module->sync == IC202_SILENT ? IC202_CHUNK : IC202_LONGEST_COMMAND;
	int ret = ic202_pad_and_query(module);

	while ((ret == -ETIMEDOUT || ret == -EBADMSG) && left > 0 &&
	       !ic202_is_stopped(module->line)) {
		ret = ic202_pad_until_heard(module, &left);
		if (!ret)
			ret = ic202_pad_and_query(module);
	}

	return ret;
}

/* With the turn held: get to the start of a command, and restore the I/O pins. */
int ic202_resync(struct ic202_module *module)
{
	struct ic202_line *line = module->line;
	bool may_reset = line->reset_gpio && line->count == 1;
	int ret;

	if (module->sync == IC202_ASLEEP || (module->sync == IC202_SILENT && may_reset))
		ic202_reset(line);
	if (module->sync == IC202_IN_STEP)
		module->sync = IC202_ASTRAY;

	if (line->wiring == IC202_TX) {
		ret = ic202_pad_and_select(module, module->sync == IC202_ANYWHERE ?
					   IC202_LONGEST_COMMAND : MONOLCD_MAX_INSTRUCTION);
	} else {
		/* A reset is quicker than much padding. */
		if (may_reset)
			module->sync = IC202_SILENT;
		ret = ic202_seek_answer(module);
	}

	module->epoch++;
	module->font_stale = true;
	if (ret) {
		/* A module whose padding was cut short is still owed that, so it is not silent. */
		if (ret != -ECANCELED && !ic202_is_stopped(line))
			module->sync = IC202_SILENT;
		return ret;
	}
	module->sync = IC202_IN_STEP;

	return ic202_transmit(module, MONOLCD_BYTES(IC202_WRITE_PORT, IC202_ALL_PORTS,
						    module->latch), 3);
}

/*
 * A module that is not selected still follows the commands, to know where each ends.
 * The length of a definition depends on the font, so all must have the same one.
 */
static int ic202_share_font(struct ic202_module *module)
{
	struct ic202_line *line = module->line;
	unsigned int i;
	int ret;

	for (i = 0; i < line->count; i++)
		line->module[i].font_stale = &line->module[i] != module;

	ret = ic202_drain(module);
	if (ret)
		return ret;

	line->selected = NULL;
	ret = ic202_send_selection(module, 'S', IC202_ALL_MODULES);
	if (ret)
		return ret;

	/* All would answer a query now, so these must go without one. */
	line->unconfirmed = 0;
	ret = ic202_transmit(module, module->font, sizeof(module->font));
	if (ret)
		return ret;

	ret = ic202_select(module);
	if (ret)
		return ret;

	return ic202_drain(module);
}

static int ic202_address(struct ic202_module *module)
{
	int ret;

	if (module->sync != IC202_IN_STEP) {
		ret = ic202_resync(module);
		if (ret)
			return ret;
	}

	return ic202_select(module);
}

/* With the turn held: send a whole command that has no reply. */
int ic202_command(struct ic202_module *module, const u8 *command, size_t len)
{
	int ret = ic202_address(module);

	if (ret)
		return ret;

	if (command[0] == IC202_FONT) {
		memcpy(module->font, command, sizeof(module->font));
		module->font_stale = false;
	} else if (command[0] == IC202_DEFINE && module->line->count > 1) {
		ret = ic202_share_font(module);
	} else if (module->font_stale &&
		   (command[0] == IC202_DEFINE || command[0] == IC202_STRING ||
		    command[0] == IC202_CHARACTER)) {
		ret = ic202_transmit(module, module->font, sizeof(module->font));
		module->font_stale = false;
	}
	if (ret)
		return ret;

	return ic202_transmit(module, command, len);
}

/* With the turn held: send a command that has a reply, and wait for the reply. */
int ic202_request(struct ic202_module *module, const u8 *request, size_t len, u8 *payload)
{
	int ret;

	ret = ic202_address(module);
	if (ret)
		return ret;

	return ic202_ask(module, request, len, payload);
}

/* With the turn held: set the I/O pins to the latch. */
int ic202_set_pins(struct ic202_module *module)
{
	return ic202_send(module, IC202_WRITE_PORT, IC202_ALL_PORTS, module->latch);
}

/*
 * With the turn held: send a spare byte after a command. A command that has lost a byte
 * takes this one in its place. Otherwise it would take the next command's letter, and that
 * command's data would be obeyed as commands.
 */
int ic202_guard(struct ic202_module *module)
{
	return module->line->wiring == IC202_TX ? ic202_pad(module, 1) : ic202_drain(module);
}

/* With the turn held: wait until the module has done all that it was sent. */
int ic202_finish(struct ic202_module *module)
{
	if (module->line->wiring == IC202_TX)
		return ic202_drain(module);

	return ic202_request(module, MONOLCD_BYTES(IC202_QUERY), 1, NULL);
}

int ic202_take_turn(struct ic202_module *module)
{
	down(&module->line->turn);
	if (!READ_ONCE(module->line->halted))
		return 0;
	up(&module->line->turn);

	return -ESHUTDOWN;
}

/* Give up the turn. Return @ret, so that a caller can pass its result through. */
int ic202_end_turn(struct ic202_module *module, int ret)
{
	if (ret < 0) {
		ic202_discard(module->line);
		if (module->sync == IC202_IN_STEP)
			module->sync = IC202_ASTRAY;
	}
	up(&module->line->turn);

	return ret;
}

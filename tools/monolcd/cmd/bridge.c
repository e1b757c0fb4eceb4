// SPDX-License-Identifier: GPL-2.0-only
/* monolcd bridge */

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../bridge/bridge.h"
#include "../lib/util.h"
#include "command.h"

#define LINK_FOLDER	"/run/monolcd"

static struct {
	const char *keys;
} options;

static const struct command_option option_list[] = {
	{ "keys", "the event device of the keys, or 'none'",
	  .argument = "DEVICE", .value = &options.keys },
	{ }
};

static const char *default_link(const struct panel *panel)
{
	if (mkdir(LINK_FOLDER, 0755) && errno != EEXIST && errno != EACCES)
		err(EXIT_DEVICE, LINK_FOLDER);
	if (access(LINK_FOLDER, W_OK))
		errx(EXIT_DEVICE, "cannot write in %s; use sudo, or name a link", LINK_FOLDER);

	return format("%s/%s", LINK_FOLDER, panel->label);
}

static int run_bridge(const struct request *request)
{
	const struct panel *panel = request->panel;

	bridge_run(panel, request->count ? request->words[0] : default_link(panel), options.keys);

	return 0;
}

const struct command bridge_command = {
	.name = "bridge",
	.operands = "[--keys DEVICE] [LINK]",
	.max = 1,
	.summary = "be a display for LCDproc and lcd4linux",
	.description =
		"Be a Matrix Orbital display for LCDd or lcd4linux, until a signal comes.\n"
		"LINK, by default /run/monolcd/LABEL, is the port to give the program.",
	.example = "monolcd bridge --keys none /tmp/lcd",
	.options = option_list,
	.run = run_bridge,
};

// SPDX-License-Identifier: GPL-2.0-only
/* monolcd draw */

#include "../draw/drawing.h"
#include "command.h"

static int run_draw(const struct request *request)
{
	draw_file(request->panel, request->count ? request->words[0] : "-");

	return 0;
}

const struct command draw_command = {
	.name = "draw",
	.operands = "[SCRIPT]",
	.max = 1,
	.summary = "draw with the panel's own commands",
	.description =
		"Run a script, by default from standard input, on a panel that has drawing\n"
		"commands of its own. 'man monolcd' lists them under SCRIPTS.",
	.example = "echo 'rect 0 0 127 63' | monolcd draw",
	.run = run_draw,
};

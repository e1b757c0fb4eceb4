// SPDX-License-Identifier: GPL-2.0-only
/* monolcd clear */

#include "../lib/framebuffer.h"
#include "../lib/text-page.h"
#include "command.h"

static int run_clear(const struct request *request)
{
	if (request->panel->fb) {
		glass_clear(request->panel);
		warn_of_drm_program(request->panel);
	} else {
		text_print(request->panel, "", true);
	}

	return 0;
}

const struct command clear_command = {
	.name = "clear",
	.summary = "empty the glass",
	.description =
		"Remove the picture or the text from the glass.",
	.example = "monolcd -p t6963c clear",
	.run = run_clear,
};

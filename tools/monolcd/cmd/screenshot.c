// SPDX-License-Identifier: GPL-2.0-only
/* monolcd screenshot */

#include <string.h>

#include "../image/export.h"
#include "../lib/framebuffer.h"
#include "../lib/image.h"
#include "../lib/save.h"
#include "../lib/util.h"
#include "command.h"

static int run_screenshot(const struct request *request)
{
	const struct panel *panel = request->panel;
	const char *owner = panel_get(panel, "owner") ?: "", *file = request->words[0];
	const char *text;
	struct image image;

	if (!strcmp(owner, "graphics")) {
		if (warn_of_drm_program(panel))
			return EXIT_DEVICE;
		image = glass_read(panel);
		image_save(file, &image);
		return 0;
	}

	if (strcmp(owner, "text"))
		errx(EXIT_DEVICE, "%s shows a native drawing, of which there is no copy",
		     panel->label);
	if (strcasestr(file, ".png") || strcasestr(file, ".pbm"))
		errx(EXIT_USAGE, "%s shows text, not a picture; give a name such as screen.txt",
		     panel->label);

	text = panel_get(panel, "text");
	if (!text)
		errx(EXIT_DEVICE, "%s: its text is private; " JOIN_VIDEO, panel->label);

	text = format("%s\n", text);
	write_output(file, text, strlen(text));

	return 0;
}

const struct command screenshot_command = {
	.name = "screenshot",
	.operands = "FILE",
	.min = 1,
	.max = 1,
	.summary = "save the picture or the text",
	.description =
		"Save the picture as .png or .pbm, or the text if the panel shows text. A FILE\n"
		"of - is standard output.",
	.example = "monolcd screenshot glass.png",
	.run = run_screenshot,
};

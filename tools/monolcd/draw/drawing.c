// SPDX-License-Identifier: GPL-2.0-only
/* Compiling a whole script, and sending it to a panel. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../lib/encoding.h"
#include "../lib/framebuffer.h"
#include "../lib/util.h"
#include "drawing.h"
#include "script.h"

/* The instructions of a line. */
struct step {
	struct step *next;
	int line;
	size_t len;
	uint8_t bytes[];
};

struct drawing {
	struct script script;	/* first, so that load_image() can find the rest */
	const char *name;	/* of the script, in messages */
	const char *folder;	/* that the names of images are relative to */
	uint8_t ground;
	struct step *steps;
};

static const char *load_image(struct script *script, const char *file, struct fit fit,
			      struct dots *dots)
{
	const struct drawing *drawing = (struct drawing *)script;
	const char *path = *file == '/' ? file : format("%s/%s", drawing->folder, file);
	uint8_t grey[GLASS_WIDTH * GLASS_HEIGHT];
	struct image image = { fit.width, fit.height, grey };
	struct animation animation;
	struct backdrop backdrop;
	const char *why = animation_load(path, fit, &animation);

	if (why)
		return format("%s: %s", path, why);
	if (animation.damage)
		warnx("%s: %s", path, animation.damage);

	if (!fit.enlarge)
		image = (struct image){ animation.width, animation.height, grey };
	backdrop = animation_backdrop(&animation, drawing->ground, true);
	animation_render(&animation, 0, backdrop, true, &image);
	animation_free(&animation);

	dots->width = image.width;
	dots->height = image.height;
	for (int i = 0; i < image.width * image.height; i++)
		dots->driven[i / image.width][i % image.width] = grey[i] != drawing->ground;

	return NULL;
}

static void compile(struct drawing *drawing, char *text)
{
	struct step **last = &drawing->steps;

	for (int number = 1; text; number++) {
		uint8_t bytes[SCRIPT_MAX_BYTES];
		const char *why;
		int len = script_compile(&drawing->script, strsep(&text, "\n"), bytes, &why);

		if (len < 0)
			errx(EXIT_INPUT, "%s:%d: %s", drawing->name, number, why);
		if (!len)
			continue;

		*last = allocate(sizeof(**last) + len);
		**last = (struct step){ .line = number, .len = len };
		memcpy((*last)->bytes, bytes, len);
		last = &(*last)->next;
	}
	if (!drawing->steps)
		warnx("%s: empty; there is no command in it", drawing->name);
}

/* With @may_lose, a panel that fails is no error. */
static void send_steps(const struct drawing *drawing, const char *node, bool may_lose)
{
	int fd = open_device(node, O_WRONLY);

	for (const struct step *step = drawing->steps; step; step = step->next) {
		if (write_all(fd, step->bytes, step->len) || (may_lose && errno == EIO))
			continue;
		if (errno == EINVAL)
			errx(EXIT_INPUT, "%s:%d: the driver refused this; dmesg says why",
			     drawing->name, step->line);
		err(EXIT_DEVICE, "%s:%d: %s", drawing->name, step->line, node);
	}
	if (fsync(fd) && !(may_lose && errno == EIO))
		err(EXIT_DEVICE, "%s", node);
	close(fd);
}

/* A script from standard input or another pipe has no folder but the current one. */
static const char *folder_of(const char *file)
{
	struct stat status;

	if (!strcmp(file, "/dev/stdin") || stat(file, &status) || !S_ISREG(status.st_mode))
		return ".";

	return dirname(format("%s", file));
}

static struct drawing drawing_new(const struct panel *panel, const char *name, const char *folder)
{
	panel_need(panel, panel->draw, "drawing commands of its own");

	return (struct drawing){
		.script = { .ic202 = strcmp(panel->driver, "lcd6402b"), .load = load_image },
		.name = name,
		.folder = folder,
		.ground = glass_ground(panel),
	};
}

void draw_script(const struct panel *panel, const char *script)
{
	struct drawing drawing = drawing_new(panel, "built-in script", ".");

	compile(&drawing, format("%s", script));
	send_steps(&drawing, panel->draw, true);
}

void draw_file(const struct panel *panel, const char *file)
{
	struct drawing drawing = drawing_new(panel, input_name(file), folder_of(file));
	char *text = read_text_file(file);

	text_tidy(text, false);
	if (text_markup(text))
		errx(EXIT_INPUT, "%s: %s", drawing.name, text_markup(text));

	compile(&drawing, text);
	send_steps(&drawing, panel->draw, false);
}

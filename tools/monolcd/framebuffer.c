// SPDX-License-Identifier: GPL-2.0-only
/* The glass as an image, by way of the framebuffer; monolcd clear and screenshot. */

#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "monolcd.h"

#define WHITE	0xffffff

struct framebuffer {
	int fd;
	size_t pitch, size;	/* in pixels, and in bytes */
	uint32_t *pixels;
	uint8_t black;		/* how a black pixel looks */
};

/* How a dot looks that is not driven. */
uint8_t glass_ground(const struct panel *panel)
{
	return strcmp(panel_get(panel, "glass") ?: "", "negative") ? 255 : 0;
}

struct image glass_blank(const struct panel *panel)
{
	struct image image = { panel_number(panel, "width"), panel_number(panel, "height") };

	panel_need(panel, panel->fb, "framebuffer");
	image.grey = allocate(image.width * image.height);
	memset(image.grey, glass_ground(panel), image.width * image.height);

	return image;
}

static struct framebuffer framebuffer_open(const struct panel *panel, int height, int flags)
{
	struct framebuffer fb = { open_device(panel->fb, flags) };
	struct fb_fix_screeninfo fixed;

	if (ioctl(fb.fd, FBIOGET_FSCREENINFO, &fixed))
		err(EXIT_DEVICE, "%s", panel->fb);

	fb.pitch = fixed.line_length / sizeof(*fb.pixels);
	fb.size = (size_t)fixed.line_length * height;
	fb.pixels = allocate(fb.size);
	fb.black = glass_ground(panel) ^ (panel_number(panel, "invert") ? 255 : 0);

	return fb;
}

/* By the rule of the drivers. */
static bool is_white(uint32_t xrgb)
{
	return 3 * (xrgb >> 16 & 255) + 6 * (xrgb >> 8 & 255) + (xrgb & 255) >= 10 * 128;
}

struct image glass_read(const struct panel *panel)
{
	struct image image = glass_blank(panel);
	struct framebuffer fb = framebuffer_open(panel, image.height, O_RDONLY);

	if (read(fb.fd, fb.pixels, fb.size) != (ssize_t)fb.size)
		err(EXIT_DEVICE, "%s", panel->fb);

	for (int y = 0; y < image.height; y++)
		for (int x = 0; x < image.width; x++)
			image.grey[y * image.width + x] =
				is_white(fb.pixels[y * fb.pitch + x]) ? ~fb.black : fb.black;

	return image;
}

void glass_write(const struct panel *panel, const struct image *image)
{
	struct framebuffer fb = framebuffer_open(panel, image->height, O_WRONLY);

	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			if (image->grey[y * image->width + x] != fb.black)
				fb.pixels[y * fb.pitch + x] = WHITE;

	if (!write_all(fb.fd, fb.pixels, fb.size) || close(fb.fd))
		err(EXIT_DEVICE, "%s", panel->fb);
	panel_set(panel, "owner", "graphics");
}

int command_clear(const struct request *request)
{
	struct image image;

	if (request->panel->fb) {
		image = glass_blank(request->panel);
		glass_write(request->panel, &image);
	} else {
		text_print(request->panel, "");
	}

	return 0;
}

int command_screenshot(const struct request *request)
{
	const struct panel *panel = request->panel;
	const char *owner = panel_get(panel, "owner") ?: "", *file = request->words[0];
	const char *text;
	struct image image;

	if (!strcmp(owner, "graphics")) {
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
		errx(EXIT_DEVICE, "%s: its text is private; join the group 'video', or use sudo",
		     panel->label);

	text = format("%s\n", text);
	write_output(file, text, strlen(text));

	return 0;
}

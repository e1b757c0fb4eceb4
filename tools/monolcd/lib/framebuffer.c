// SPDX-License-Identifier: GPL-2.0-only
/* The glass as an image, by way of the framebuffer. */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <monolcd/pixel.h>

#include "framebuffer.h"
#include "util.h"

/* The page of a framebuffer that the glass shows. */
struct framebuffer {
	int fd;
	unsigned int depth;	/* bits a pixel */
	size_t pitch, size;	/* in bytes */
	off_t start;
	uint8_t *bytes;
	uint8_t black;		/* how a black pixel looks */
	uint8_t *found;		/* room to read the page back */
	const char *node, *owner;	/* the device, and the panel's file of that name */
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

static struct framebuffer framebuffer_open(const struct panel *panel, int flags)
{
	struct framebuffer fb = { open_device(panel->fb, flags) };
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo mode;

	if (ioctl(fb.fd, FBIOGET_FSCREENINFO, &fixed) || ioctl(fb.fd, FBIOGET_VSCREENINFO, &mode))
		err(EXIT_DEVICE, "%s", panel->fb);

	fb.depth = mode.bits_per_pixel;
	fb.pitch = fixed.line_length;
	fb.size = fb.pitch * mode.yres;
	fb.start = fb.pitch * mode.yoffset;
	fb.bytes = allocate(fb.size);
	fb.found = allocate(fb.size);
	fb.node = panel->fb;
	fb.owner = format("%s/owner", panel->dir);
	fb.black = glass_ground(panel) ^ (panel_number(panel, "invert") ? 255 : 0);

	return fb;
}

static uint8_t *pixel_at(const struct framebuffer *fb, int x, int y)
{
	return fb->bytes + y * fb->pitch + x * fb->depth / 8;
}

static unsigned int brightness_at(const struct framebuffer *fb, int x, int y)
{
	const uint8_t *pixel = pixel_at(fb, x, y);

	if (fb->depth == 1)
		return *pixel & 1 << x % 8 ? MONOLCD_WHITE : 0;
	if (fb->depth == 16)
		return monolcd_rgb565_brightness(pixel[1] << 8 | pixel[0]);

	return monolcd_brightness(pixel[2], pixel[1], pixel[0]);
}

static void make_white(const struct framebuffer *fb, int x, int y)
{
	if (fb->depth == 1)
		*pixel_at(fb, x, y) |= 1 << x % 8;
	else
		memset(pixel_at(fb, x, y), 0xff, fb->depth == 16 ? 2 : 3);
}

/* A driver that was loaded before an upgrade does not tell. */
static bool has_drm_program(const struct panel *panel)
{
	return !strcmp(panel_get(panel, "fbdev_shown") ?: "", "0");
}

const char *blank_file(const struct panel *panel)
{
	return format("/sys/class/graphics/%s/blank", basename(panel->fb ?: "fb0"));
}

static bool is_blanked(const struct panel *panel)
{
	const char *dpms = find_path(format("%s/drm/card*/card*/dpms", panel->dir));

	return dpms && !strcmp(read_value(dpms) ?: "", "Off");
}

struct image glass_read(const struct panel *panel)
{
	struct image image = glass_blank(panel);
	struct framebuffer fb = framebuffer_open(panel, O_RDONLY);
	bool dither = atoi(panel_get(panel, "dither") ?: "0");

	if (pread(fb.fd, fb.bytes, fb.size, fb.start) != (ssize_t)fb.size)
		err(EXIT_DEVICE, "%s", panel->fb);

	for (int y = 0; y < image.height; y++) {
		for (int x = 0; x < image.width; x++) {
			unsigned int threshold = dither ? monolcd_dither_threshold(x, y) :
							  MONOLCD_THRESHOLD;

			image.grey[y * image.width + x] =
				brightness_at(&fb, x, y) >= threshold ? ~fb.black : fb.black;
		}
	}

	return image;
}

static void framebuffer_write(const struct framebuffer *fb, const struct image *image)
{
	memset(fb->bytes, 0, fb->size);
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			if (image->grey[y * image->width + x] != fb->black)
				make_white(fb, x, y);

	if (lseek(fb->fd, fb->start, SEEK_SET) < 0 || !write_all(fb->fd, fb->bytes, fb->size))
		err(EXIT_DEVICE, "%s", fb->node);
}

void glass_write(const struct panel *panel, const struct image *image)
{
	struct framebuffer fb = framebuffer_open(panel, O_WRONLY);

	framebuffer_write(&fb, image);
	if (close(fb.fd))
		err(EXIT_DEVICE, "%s", panel->fb);
	panel_set(panel, "owner", "graphics");
}

struct pixels pixels_save(const struct panel *panel)
{
	struct framebuffer fb = framebuffer_open(panel, O_RDONLY);

	if (pread(fb.fd, fb.bytes, fb.size, fb.start) != (ssize_t)fb.size || close(fb.fd))
		err(EXIT_DEVICE, "%s", panel->fb);

	return (struct pixels){ fb.bytes, fb.size, fb.start };
}

void pixels_restore(const struct panel *panel, const struct pixels *pixels)
{
	int fd = open_device(panel->fb, O_WRONLY);

	if (lseek(fd, pixels->start, SEEK_SET) < 0 || !write_all(fd, pixels->bytes, pixels->size) ||
	    close(fd))
		err(EXIT_DEVICE, "%s", panel->fb);
}

bool warn_of_drm_program(const struct panel *panel)
{
	if (!has_drm_program(panel))
		return false;

	warnx("a DRM program has %s, and hides the framebuffer until it ends", panel->label);

	return true;
}

void glass_clear(const struct panel *panel)
{
	struct image image = glass_blank(panel);

	glass_write(panel, &image);
}

void glass_show(const struct panel *panel, const struct image *image)
{
	glass_write(panel, image);
	if (!warn_of_drm_program(panel) && is_blanked(panel))
		warnx("%s is blanked; to see the picture: echo 0 | sudo tee %s", panel->label,
		      blank_file(panel));
}

struct framebuffer *glass_follow(const struct panel *panel)
{
	struct framebuffer *fb = allocate(sizeof(*fb));

	*fb = framebuffer_open(panel, O_RDWR);
	if (pread(fb->fd, fb->bytes, fb->size, fb->start) != (ssize_t)fb->size)
		err(EXIT_DEVICE, "%s", panel->fb);

	return fb;
}

/* This may run for months, so it frees what it allocates. */
bool glass_write_next(struct framebuffer *fb, const struct image *image)
{
	char *owner = read_value(fb->owner);
	ssize_t size = pread(fb->fd, fb->found, fb->size, fb->start);
	bool ours;

	if (!owner || size < 0)
		err(EXIT_DEVICE, "%s", fb->node);

	ours = !strcmp(owner, "graphics") && size == (ssize_t)fb->size &&
	       !memcmp(fb->found, fb->bytes, fb->size);
	free(owner);
	if (ours)
		framebuffer_write(fb, image);

	return ours;
}

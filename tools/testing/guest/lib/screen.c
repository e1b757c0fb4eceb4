// SPDX-License-Identifier: GPL-2.0-only
/* Pictures by write(), by mmap() and by DRM dumb buffers. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "screen.h"

const char *const method_names[METHODS] = { "write", "mmap", "drm" };

const char *fb_node(const struct panel *panel)
{
	return path("/dev/%s", find_name(path("%s/graphics/fb*", panel->device)));
}

static void map_buffer(struct dumb_buffer *buffer, int fd, uint64_t offset)
{
	buffer->map = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	require(buffer->map != MAP_FAILED, "map a buffer");
}

struct dumb_buffer dumb_create(int fd, int width, int height)
{
	struct dumb_buffer buffer;
	uint32_t handle;
	uint64_t offset;

	require(!drmModeCreateDumbBuffer(fd, width, height, 32, 0, &handle, &buffer.pitch,
					 &buffer.size) &&
		!drmModeAddFB(fd, width, height, 24, 32, buffer.pitch, handle, &buffer.id) &&
		!drmModeMapDumbBuffer(fd, handle, &offset), "create a dumb buffer");
	map_buffer(&buffer, fd, offset);

	return buffer;
}

void dumb_paint(const struct dumb_buffer *buffer, const struct picture *picture, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++) {
		uint32_t *row = (uint32_t *)(buffer->map + y * buffer->pitch);

		/* The fourth byte must not count. */
		for (int x = box.x; x < box.x + box.width; x++)
			row[x] = DOT(picture, x, y) ? 0x00ffffff : 0xff000000;
	}
}

static void open_drm(struct screen *screen, const struct panel *panel)
{
	const char *card = find_name(path("%s/drm/card*", panel->device));
	drmModeConnector *connector;
	drmModeRes *resources;

	screen->fd = open(path("/dev/dri/%s", card), O_RDWR | O_CLOEXEC);
	resources = drmModeGetResources(screen->fd);
	require(resources, "open the DRM device of %s", panel->name);
	screen->crtc = resources->crtcs[0];
	screen->connector = resources->connectors[0];
	connector = drmModeGetConnector(screen->fd, screen->connector);
	require(connector && connector->count_modes == 1, "find the one mode");
	screen->mode = connector->modes[0];
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);

	screen->buffer = dumb_create(screen->fd, screen->mode.hdisplay, screen->mode.vdisplay);
	require(!drmModeSetCrtc(screen->fd, screen->crtc, screen->buffer.id, 0, 0,
				&screen->connector, 1, &screen->mode), "set the mode");
}

/* With no ioctl, as a shell script would. */
static void open_fb(struct screen *screen, const struct panel *panel)
{
	const char *node = fb_node(panel);
	struct dumb_buffer *buffer = &screen->buffer;

	screen->fd = open(node, O_RDWR | O_CLOEXEC);
	require(screen->fd >= 0, "open %s", node);
	buffer->pitch = atoi(read_text(path("/sys/class/graphics/%s/stride", node + 5)));
	buffer->size = buffer->pitch * screen->picture.height;

	if (screen->method == BY_MMAP) {
		map_buffer(buffer, screen->fd, 0);
	} else {
		buffer->map = calloc(1, buffer->size);
		require(buffer->map, "allocate a frame");
	}
}

struct screen screen_open(const struct panel *panel, enum method method)
{
	struct screen screen = {
		.method = method,
		.picture = picture_new(atoi(panel_get(panel, "width")),
				       atoi(panel_get(panel, "height"))),
	};

	if (method == BY_DRM)
		open_drm(&screen, panel);
	else
		open_fb(&screen, panel);

	return screen;
}

static bool write_span(struct screen *screen, off_t offset, ssize_t len)
{
	return pwrite(screen->fd, screen->buffer.map + offset, len, offset) == len;
}

bool screen_show(struct screen *screen, struct box box)
{
	drmModeClip clip = { box.x, box.y, box.x + box.width, box.y + box.height };
	int pitch = screen->buffer.pitch;

	dumb_paint(&screen->buffer, &screen->picture, box);
	if (screen->method == BY_DRM)
		return !drmModeDirtyFB(screen->fd, screen->buffer.id, &clip, 1);
	if (screen->method == BY_MMAP)
		return true;
	if (box.width == screen->picture.width)
		return write_span(screen, box.y * pitch, box.height * pitch);

	for (int y = clip.y1; y < clip.y2; y++)
		if (!write_span(screen, y * pitch + box.x * 4, box.width * 4))
			return false;

	return true;
}

bool screen_noise(struct screen *screen)
{
	picture_noise(&screen->picture, picture_box(&screen->picture));

	return screen_show(screen, picture_box(&screen->picture));
}

void screen_close(struct screen *screen)
{
	if (screen->method == BY_WRITE)
		free(screen->buffer.map);
	else
		munmap(screen->buffer.map, screen->buffer.size);
	close(screen->fd);
	picture_free(&screen->picture);
}

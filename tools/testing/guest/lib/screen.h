/* SPDX-License-Identifier: GPL-2.0-only */
/* The three ways for a program to put a picture on a graphic panel. */
#ifndef SCREEN_H
#define SCREEN_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "rig.h"

enum method { BY_WRITE, BY_MMAP, BY_DRM, METHODS };

extern const char *const method_names[METHODS];

struct dumb_buffer {
	uint32_t id, pitch;
	uint64_t size;
	uint8_t *map;
};

struct screen {
	enum method method;
	int fd;
	struct picture picture;	/* draw here, then call screen_show() */
	struct dumb_buffer buffer;
	uint32_t crtc, connector;
	drmModeModeInfo mode;
};

const char *fb_node(const struct panel *panel);
struct screen screen_open(const struct panel *panel, enum method method);
/* Return false if the kernel refuses. */
bool screen_show(struct screen *screen, struct box box);
/* Show a whole frame of noise. */
bool screen_noise(struct screen *screen);
void screen_close(struct screen *screen);

struct dumb_buffer dumb_create(int fd, int width, int height);
void dumb_paint(const struct dumb_buffer *buffer, const struct picture *picture, struct box box);

#endif

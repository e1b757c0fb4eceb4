// SPDX-License-Identifier: GPL-2.0-only
/* The models' stand-in font: Spleen 5x8, from Debian's package, scaled to each cell. */

#include <linux/firmware.h>

#include "lcdsim.h"

/* The rig makes this file: eight rows for each of 256 codes, leftmost dot in bit 7. */
#define FONT_FILE	"lcdsim-5x8.bin"
#define FONT_WIDTH	5
#define FONT_HEIGHT	8

static u8 glyphs[256][FONT_HEIGHT];

int lcdsim_load_font(struct device *dev)
{
	const struct firmware *file;
	int ret;

	ret = request_firmware(&file, FONT_FILE, dev);
	if (ret)
		return ret;

	memcpy(glyphs, file->data, min(file->size, sizeof(glyphs)));
	release_firmware(file);

	return 0;
}

u32 sim_font_row(u8 code, unsigned int width, unsigned int height, unsigned int y)
{
	u8 source = glyphs[code][y * FONT_HEIGHT / height];
	unsigned int x;
	u32 row = 0;

	for (x = 0; x < width; x++) {
		/* A cell that is a little wider gets padding, not uneven strokes. */
		unsigned int from = width >= FONT_WIDTH ? x : x * FONT_WIDTH / width;

		row = row << 1 | (from < FONT_WIDTH && source & 0x80 >> from);
	}

	return row;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bar across the glass, through the framebuffer.
 * usage: make bar && ./bar /dev/monolcd/LABEL/fb PERCENT
 */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

int main(int argc, char **argv)
{
	struct fb_var_screeninfo size;
	struct fb_fix_screeninfo memory;
	uint32_t *pixels;
	int fd;

	if (argc != 3)
		errx(2, "usage: bar FRAMEBUFFER PERCENT");

	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &size) ||
	    ioctl(fd, FBIOGET_FSCREENINFO, &memory))
		err(1, "%s", argv[1]);
	pixels = mmap(NULL, memory.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	/* White is a driven dot. */
	for (unsigned int y = 0; y < size.yres; y++, pixels += memory.line_length / 4)
		for (unsigned int x = 0; x < size.xres; x++)
			pixels[x] = y < 8 && x < size.xres * atoi(argv[2]) / 100 ? 0xffffff : 0;

	return 0;
}

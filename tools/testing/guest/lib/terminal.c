// SPDX-License-Identifier: GPL-2.0-only
/* The virtual terminals, and a keyboard for them. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/uinput.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "company.h"
#include "terminal.h"

#define MAX_GLYPHS	512
#define GLYPH_ROWS	32

static int node_ioctl(const char *node, unsigned long request, void *argument)
{
	int fd = open(node, O_RDWR | O_NOCTTY), error;

	if (fd < 0)
		return errno;

	error = ioctl(fd, request, argument) < 0 ? errno : 0;
	close(fd);

	return error;
}

int vt_ioctl(int vt, unsigned long request, void *argument)
{
	return node_ioctl(path("/dev/tty%d", vt), request, argument);
}

int fb_ioctl(int fb, unsigned long request, void *argument)
{
	return node_ioctl(path("/dev/fb%d", fb), request, argument);
}

int panel_fb(const struct panel *panel)
{
	const char *name = find_name(path("%s/graphics/fb*", panel->device));

	return name ? atoi(name + strlen("fb")) : -1;
}

bool vt_exists(int vt)
{
	return !access(path("/sys/class/vc/vcs%d", vt), F_OK);
}

bool vt_print(int vt, const char *text)
{
	return write_text(path("/dev/tty%d", vt), text);
}

static struct winsize size_of(int vt)
{
	struct winsize size = { };

	vt_ioctl(vt, TIOCGWINSZ, &size);

	return size;
}

const char *vt_size(int vt)
{
	struct winsize size = size_of(vt);

	return path("%dx%d", size.ws_col, size.ws_row);
}

const char *vt_first_row(int vt)
{
	int len = size_of(vt).ws_col;
	const char *cells = path("%.*s", len, read_text(path("/dev/vcs%d", vt)));

	for (len = strlen(cells); len && cells[len - 1] == ' ';)
		len--;

	return path("%.*s", len, cells);
}

const char *vt_font(int vt)
{
	struct console_font_op font = { KD_FONT_OP_GET, 0, 32, GLYPH_ROWS, MAX_GLYPHS, NULL };

	if (vt_ioctl(vt, KDFONTOP, &font))
		return "none";

	return path("%ux%ux%u", font.width, font.height, font.charcount);
}

int vt_load_font(int vt, int width, int height)
{
	static uint8_t glyphs[256][GLYPH_ROWS];
	struct console_font_op font = { KD_FONT_OP_SET, 0, width, height, 256, *glyphs };

	for (int i = 0; i < 256; i++)
		for (int y = 0; y < height; y++)
			glyphs[i][y] = i == ' ' ? 0 : (0x80 | (i + y) << 2) & 0xff00 >> width;

	return vt_ioctl(vt, KDFONTOP, &font);
}

bool fbcon_is_running(void)
{
	return !access("/sys/class/vtconsole/vtcon1/name", F_OK) &&
	       strstr(read_text("/sys/class/vtconsole/vtcon1/name"), "frame buffer") &&
	       atoi(read_text("/sys/class/vtconsole/vtcon1/bind"));
}

int vt_display(int vt)
{
	struct fb_con2fbmap map = { .console = vt };
	const char *any = find_name("/dev/fb[0-9]*");

	if (!any || !fbcon_is_running() ||
	    node_ioctl(path("/dev/%s", any), FBIOGET_CON2FBMAP, &map))
		return -1;

	return map.framebuffer;
}

int vt_in_front(void)
{
	return atoi(read_text("/sys/class/tty/tty0/active") + strlen("tty"));
}

void vt_switch(int vt)
{
	require(!vt_ioctl(vt, VT_ACTIVATE, (void *)(long)vt) &&
		!vt_ioctl(vt, VT_WAITACTIVE, (void *)(long)vt), "switch to tty%d", vt);
}

bool vt_shows_on(int vt, const char *monitor)
{
	static uint8_t glyphs[MAX_GLYPHS][GLYPH_ROWS];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, GLYPH_ROWS, MAX_GLYPHS, *glyphs };
	const char *row = vt_first_row(vt);
	int columns = size_of(vt).ws_col, len = strlen(row), wrong = 0;
	struct picture picture;

	if (vt_ioctl(vt, KDFONTOP, &font))
		return false;

	picture = monitor_read(monitor);
	for (int y = 0; y < font.height; y++) {
		for (int x = 0; x < columns * font.width; x++) {
			int cell = x / font.width, glyph = cell < len ? (uint8_t)row[cell] : ' ';
			bool dot = glyphs[glyph][y] & 0x80 >> x % font.width;

			wrong += x >= picture.width || DOT(&picture, x, y) != dot;
		}
	}
	picture_free(&picture);

	return !wrong;
}

int keyboard_new(void)
{
	struct uinput_setup setup = { .id.bustype = BUS_USB, .name = "keyboard" };
	int fd;

	run("modprobe uinput");
	fd = open("/dev/uinput", O_WRONLY | O_CLOEXEC);
	ioctl(fd, UI_SET_EVBIT, EV_KEY);
	for (int key = KEY_ESC; key <= KEY_SPACE; key++)
		ioctl(fd, UI_SET_KEYBIT, key);
	require(!ioctl(fd, UI_DEV_SETUP, &setup) && !ioctl(fd, UI_DEV_CREATE), "make a keyboard");

	return fd;
}

void keyboard_type(int keyboard, const char *text)
{
	/* A US keyboard's characters, by key code. */
	static const char keys[] = "~~1234567890-=\b\tqwertyuiop[]\n~asdfghjkl;'`~\\zxcvbnm,./~*~ ";

	for (; *text; text++) {
		int code = strchr(keys, *text) - keys;
		const struct input_event events[] = {
			{ .type = EV_KEY, .code = code, .value = 1 }, { .type = EV_SYN },
			{ .type = EV_KEY, .code = code, .value = 0 }, { .type = EV_SYN },
		};

		check_equal(write(keyboard, events, sizeof(events)), sizeof(events));
	}
}

// SPDX-License-Identifier: GPL-2.0-only
/* The console's font: choosing one for a panel, loading it, and taking it back. */

#include <endian.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <string.h>
#include <sys/ioctl.h>
#include <uchar.h>
#include <unistd.h>

#include "monolcd.h"

#define FONT_FILE	"/usr/share/consolefonts/monolcd-%dx8.psf"
#define FONT_HEIGHT	8
#define FONT_GLYPHS	512
#define MAX_FILE_SIZE	32768
/* KD_FONT_OP_SET takes this many rows of each glyph, whatever its height. */
#define KERNEL_ROWS	32

#define PSF2_MAGIC	0x864ab572
#define PSF2_END_OF_GLYPH 0xff

/* A PSF 2 file of the shape that tools/font makes. Its numbers are little-endian. */
struct psf {
	uint32_t magic, version, header_size, flags, count, glyph_size, height, width;
	uint8_t glyphs[FONT_GLYPHS][FONT_HEIGHT];
	/* For each glyph, its characters in UTF-8 and then PSF2_END_OF_GLYPH. */
	uint8_t characters[];
};

/* The glyphs of the kernel's own fonts, from the second on: code page 437. */
static const char16_t kernel_glyphs[] =
	u"☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼"
	u" !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
	u"`abcdefghijklmnopqrstuvwxyz{|}~⌂"
	u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
	u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
	u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
	u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

static uint32_t node_number(const struct panel *panel, const char *property)
{
	const char *value = panel_get(panel, format("of_node/%s", property));
	uint32_t cell = 0;

	if (value)
		memcpy(&cell, value, sizeof(cell));

	return be32toh(cell);
}

/*
 * A T6963C moves whole cells cheaply, so characters should lie on its cells. Those of 8 dots would
 * leave too few columns, and on a panel that is turned on its side they run the other way.
 */
static int font_width(const struct panel *panel)
{
	bool on_its_side = node_number(panel, "rotation") % 180;

	return node_number(panel, "toshiba,font-width") == 6 && !on_its_side ? 6 : 5;
}

static bool set_map(int fd, struct unimapdesc *map)
{
	struct unimapinit defaults = { };

	return !ioctl(fd, PIO_UNIMAPCLR, &defaults) && !ioctl(fd, PIO_UNIMAP, map);
}

/* Return false unless the table has just the font's glyphs. */
static bool read_map(const uint8_t *table, size_t size, struct unimapdesc *map)
{
	unsigned int glyph = 0;

	map->entries = allocate(size * sizeof(*map->entries));
	for (const uint8_t *byte = table; byte < table + size; byte++) {
		if (*byte == PSF2_END_OF_GLYPH) {
			glyph++;
		} else if ((*byte & 0xc0) != 0x80) {
			unsigned int first_bits = *byte & (*byte < 0x80 ? 0x7f : 0x1f);

			map->entries[map->entry_ct++] = (struct unipair){ first_bits, glyph };
		} else if (map->entry_ct) {
			struct unipair *pair = &map->entries[map->entry_ct - 1];

			pair->unicode = pair->unicode << 6 | (*byte & 0x3f);
		}
	}

	return glyph == FONT_GLYPHS;
}

void font_load(const struct panel *panel, const char *tty)
{
	static uint8_t glyphs[FONT_GLYPHS][KERNEL_ROWS];
	struct console_font_op font = {
		.op = KD_FONT_OP_SET,
		.width = font_width(panel),
		.height = FONT_HEIGHT,
		.charcount = FONT_GLYPHS,
		.data = *glyphs,
	};
	const char *file = format(FONT_FILE, font.width);
	int fd = open_device(tty, O_RDWR);
	struct unimapdesc map = { };
	const struct psf *psf;
	size_t size;

	if (access(file, R_OK))
		err(EXIT_DEVICE, "the console is on, but without its font %s", file);

	psf = (const struct psf *)read_input(file, MAX_FILE_SIZE, &size);
	if (size < sizeof(*psf) || le32toh(psf->magic) != PSF2_MAGIC ||
	    le32toh(psf->width) != font.width || le32toh(psf->height) != FONT_HEIGHT ||
	    !read_map(psf->characters, size - sizeof(*psf), &map))
		errx(EXIT_DEVICE, "the console is on, but its font %s is damaged", file);

	for (int i = 0; i < FONT_GLYPHS; i++)
		memcpy(glyphs[i], psf->glyphs[i], FONT_HEIGHT);
	if (ioctl(fd, KDFONTOP, &font) || !set_map(fd, &map))
		err(EXIT_DEVICE, "the console is on, but %s does not take its font", tty);
	close(fd);
}

/* The kernel can go back to its font, but has no call to go back to that font's Unicode map. */
void font_unload(const char *tty)
{
	struct console_font_op font = { .op = KD_FONT_OP_SET_DEFAULT };
	struct unipair pairs[ARRAY_SIZE(kernel_glyphs)];
	struct unimapdesc map = { .entries = pairs };
	int fd = open_device(tty, O_RDWR);

	for (int i = 0; kernel_glyphs[i]; i++)
		pairs[map.entry_ct++] = (struct unipair){ kernel_glyphs[i], i + 1 };
	/* A character that the font lacks shows as the small square. */
	pairs[map.entry_ct++] = (struct unipair){ 0xfffd, 0xfe };

	if (ioctl(fd, KDFONTOP, &font) || !set_map(fd, &map))
		warn("%s keeps the small font", tty);
	close(fd);
}

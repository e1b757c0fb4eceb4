// SPDX-License-Identifier: GPL-2.0-only
/* The terminals' fonts: the project's own, and getting and setting any. */

#include <endian.h>
#include <string.h>
#include <uchar.h>
#include <unistd.h>

#include "../lib/util.h"
#include "console.h"

#define FONT_FILE	"/usr/share/consolefonts/monolcd-%dx8.psf"
#define MAX_FILE_SIZE	32768
/* The widest of the project's fonts, and the size of the kernel's smallest. */
#define FONT_WIDE	6
#define KERNEL_SMALL	8
#define KERNEL_GLYPHS	256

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

	return node_number(panel, "toshiba,font-width") == FONT_WIDE && !on_its_side ?
	       FONT_WIDE : FONT_WIDTH;
}

/* Return false unless the table has just the font's glyphs. */
static bool read_map(const uint8_t *table, size_t size, struct font *font)
{
	unsigned int glyph = 0;

	for (const uint8_t *byte = table; byte < table + size; byte++) {
		if (*byte == PSF2_END_OF_GLYPH) {
			glyph++;
		} else if ((*byte & 0xc0) != 0x80) {
			unsigned int first_bits = *byte & (*byte < 0x80 ? 0x7f : 0x1f);

			if (font->pair_count == FONT_MAX_PAIRS)
				return false;
			font->pairs[font->pair_count++] = (struct unipair){ first_bits, glyph };
		} else if (font->pair_count) {
			struct unipair *pair = &font->pairs[font->pair_count - 1];

			pair->unicode = pair->unicode << 6 | (*byte & 0x3f);
		}
	}

	return glyph == FONT_GLYPHS;
}

static struct font *read_font(unsigned int width)
{
	const char *file = format(FONT_FILE, width);
	struct font *font = allocate(sizeof(*font));
	const struct psf *psf;
	size_t size;

	if (access(file, R_OK)) {
		warn("the console is on, but without its font %s", file);
		return NULL;
	}

	psf = (const struct psf *)read_input(file, MAX_FILE_SIZE, &size);
	if (size < sizeof(*psf) || le32toh(psf->magic) != PSF2_MAGIC ||
	    le32toh(psf->width) != width || le32toh(psf->height) != FONT_HEIGHT ||
	    !read_map(psf->characters, size - sizeof(*psf), font)) {
		warnx("the console is on, but its font %s is damaged", file);
		return NULL;
	}

	font->width = width;
	font->height = FONT_HEIGHT;
	font->count = FONT_GLYPHS;
	for (int i = 0; i < FONT_GLYPHS; i++)
		memcpy(font->glyphs + i * FONT_ROWS, psf->glyphs[i], FONT_HEIGHT);

	return font;
}

const struct font *font_for_panel(const struct panel *panel)
{
	return read_font(font_width(panel));
}

/* Neighbouring rows and columns are merged, from the middle of the glyph. */
static void press_glyph(uint8_t *rows, unsigned int width, unsigned int height)
{
	uint8_t pressed[FONT_HEIGHT] = { };

	for (int y = 0; y < FONT_HEIGHT; y++)
		for (int x = 0; x < FONT_WIDTH; x++)
			if (rows[y] & 0x80 >> x)
				pressed[y * height / FONT_HEIGHT] |=
					0x80 >> (x * width + FONT_WIDTH / 2) / FONT_WIDTH;
	memcpy(rows, pressed, sizeof(pressed));
}

const struct font *font_for_cell(unsigned int width, unsigned int height)
{
	struct font *font = read_font(FONT_WIDTH);

	if (!font)
		return NULL;

	font->width = width;
	font->height = height;
	for (int i = 0; i < FONT_GLYPHS; i++)
		press_glyph(font->glyphs + i * FONT_ROWS, width, height);

	return font;
}

/* Without room for @glyphs, this gives only the size. That is 0 if there is no font to get. */
static struct console_font_op get_glyphs(int vt, uint8_t *glyphs)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET,
		.width = FONT_MAX_WIDTH,
		.height = FONT_ROWS,
		.charcount = FONT_GLYPHS,
		.data = glyphs,
	};

	return terminal_ioctl(vt, KDFONTOP, &op) ? op : (struct console_font_op){ };
}

void font_get(int vt, struct font *font)
{
	struct console_font_op op = get_glyphs(vt, font->glyphs);
	struct unimapdesc map = { FONT_MAX_PAIRS, font->pairs };

	font->width = op.width;
	font->height = op.height;
	font->count = terminal_ioctl(vt, GIO_UNIMAP, &map) ? op.charcount : 0;
	font->pair_count = map.entry_ct;
}

static bool set_map(int vt, const struct unipair *pairs, unsigned int count)
{
	struct unimapdesc map = { count, (struct unipair *)pairs };
	struct unimapinit defaults = { };

	return terminal_ioctl(vt, PIO_UNIMAPCLR, &defaults) && terminal_ioctl(vt, PIO_UNIMAP, &map);
}

/* The kernel can go back to its font, but has no call to go back to that font's Unicode map. */
static bool set_kernel_font(int vt)
{
	struct console_font_op op = { .op = KD_FONT_OP_SET_DEFAULT };
	struct unipair pairs[ARRAY_SIZE(kernel_glyphs)];
	unsigned int count;

	for (count = 0; kernel_glyphs[count]; count++)
		pairs[count] = (struct unipair){ kernel_glyphs[count], count + 1 };
	/* A character that the font lacks shows as the small square. */
	pairs[count++] = (struct unipair){ 0xfffd, 0xfe };

	return terminal_ioctl(vt, KDFONTOP, &op) && set_map(vt, pairs, count);
}

bool font_set(int vt, const struct font *font)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_SET,
		.width = font->width,
		.height = font->height,
		.charcount = font->count,
		.data = (uint8_t *)font->glyphs,
	};

	if (!font->count)
		return set_kernel_font(vt);

	return terminal_ioctl(vt, KDFONTOP, &op) && set_map(vt, font->pairs, font->pair_count);
}

bool font_is_ours(int vt)
{
	struct console_font_op op = get_glyphs(vt, NULL);

	return op.charcount == FONT_GLYPHS && op.width <= FONT_WIDE && op.height <= FONT_HEIGHT;
}

bool font_is_kernels_small(int vt)
{
	struct console_font_op op = get_glyphs(vt, NULL);

	return op.charcount == KERNEL_GLYPHS && op.width == KERNEL_SMALL &&
	       op.height == KERNEL_SMALL && !fbcon_has_option("font:");
}

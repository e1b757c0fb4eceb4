// SPDX-License-Identifier: GPL-2.0-only
/* Image files, by way of stb_image and libnetpbm. */

#include <netpbm/pam.h>
#include <stb/stb_image.h>
#include <stb/stb_image_write.h>
#include <stdio.h>
#include <string.h>

#include "monolcd.h"

#define MAX_FILE	(64 << 20)
#define MAX_PIXELS	(32 << 20)

static struct image image_new(const char *file, int width, int height)
{
	if (width < 1 || height < 1 || (long long)width * height > MAX_PIXELS)
		errx(EXIT_INPUT, "%s: %dx%d is not 1 to %d pixels", file, width, height,
		     MAX_PIXELS);

	return (struct image){ width, height, allocate((size_t)width * height) };
}

static uint8_t flatten(unsigned int grey, unsigned int alpha, uint8_t ground)
{
	return (grey * alpha + ground * (255 - alpha)) / 255;
}

static const char *netpbm_file;

static void netpbm_error(const char *message)
{
	errx(EXIT_INPUT, "%s: %s", netpbm_file, message);
}

static struct image decode_netpbm(const char *file, char *bytes, size_t size, uint8_t ground)
{
	struct image image;
	struct pam pam;
	tuple *row;

	netpbm_file = file;
	pm_init("monolcd", 0);
	pm_setusererrormsgfn(netpbm_error);
	pnm_readpaminit(fmemopen(bytes, size, "r"), &pam, PAM_STRUCT_SIZE(tuple_type));
	image = image_new(file, pam.width, pam.height);
	if (pam.depth > 4)
		errx(EXIT_INPUT, "%s: more than 4 channels", file);

	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < image.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < image.width; x++) {
			const sample *s = row[x];
			sample grey = pam.depth < 3 ? s[0] : (3 * s[0] + 6 * s[1] + s[2]) / 10;
			sample alpha = pam.depth % 2 ? pam.maxval : s[pam.depth - 1];

			image.grey[y * image.width + x] =
				flatten(grey * 255 / pam.maxval, alpha * 255 / pam.maxval, ground);
		}
	}

	return image;
}

/* Left to itself, stb_image takes the missing end of a file for zeroes. */
struct source {
	FILE *stream;
	bool starved;
};

static int source_read(void *context, char *bytes, int size)
{
	struct source *source = context;
	int count = fread(bytes, 1, size, source->stream);

	source->starved |= !count;

	return count;
}

static void source_skip(void *context, int count)
{
	fseek(((struct source *)context)->stream, count, SEEK_CUR);
}

static int source_ended(void *context)
{
	return feof(((struct source *)context)->stream);
}

static struct image decode_stb(const char *file, char *bytes, size_t size, uint8_t ground)
{
	static const stbi_io_callbacks callbacks = { source_read, source_skip, source_ended };
	struct source source = { fmemopen(bytes, size, "r") };
	int width, height, channels;
	struct image image;
	uint8_t *pixels;

	if (!stbi_info_from_memory((void *)bytes, size, &width, &height, &channels))
		errx(EXIT_INPUT, "%s: the header is broken, or the picture too large", file);

	/* A BMP whose rows run downwards has a negative height. */
	image = image_new(file, width, height < 0 ? -(long long)height : height);
	pixels = stbi_load_from_callbacks(&callbacks, &source, &width, &height, &channels, 2);
	if (!pixels || source.starved || width != image.width || height != image.height)
		errx(EXIT_INPUT, "%s: the picture is broken or cut short", file);

	for (int i = 0; i < width * height; i++)
		image.grey[i] = flatten(pixels[2 * i], pixels[2 * i + 1], ground);

	return image;
}

struct image image_load(const char *file, uint8_t ground)
{
	size_t size;
	char *bytes = read_input(file, MAX_FILE, &size);

	if (bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7')
		return decode_netpbm(file, bytes, size, ground);
	if (!memcmp(bytes, "\x89PNG", 4) || !memcmp(bytes, "\xff\xd8", 2) ||
	    !memcmp(bytes, "BM", 2))
		return decode_stb(file, bytes, size, ground);
	errx(EXIT_INPUT, "%s: not a PNG, JPEG, BMP, PBM or PGM file", file);
}

static void append(void *stream, void *bytes, int size)
{
	fwrite(bytes, 1, size, stream);
}

static void encode_pbm(FILE *stream, const struct image *image)
{
	bit *row = allocate(image->width);

	pbm_writepbminit(stream, image->width, image->height, false);
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++)
			row[x] = image->grey[y * image->width + x] ? PBM_WHITE : PBM_BLACK;
		pbm_writepbmrow(stream, row, image->width, false);
	}
}

void image_save(const char *file, const struct image *image)
{
	const char *type = strrchr(basename(file), '.') ?: ".png";
	size_t size;
	char *bytes;
	FILE *stream = open_memstream(&bytes, &size);

	if (!strcasecmp(type, ".pbm"))
		encode_pbm(stream, image);
	else if (strcasecmp(type, ".png"))
		errx(EXIT_USAGE, "%s: a picture is saved as .png or .pbm", file);
	else if (!stbi_write_png_to_func(append, stream, image->width, image->height, 1,
					 image->grey, image->width))
		errx(EXIT_DEVICE, "%s: out of memory", file);

	if (fclose(stream))
		err(EXIT_DEVICE, "%s", file);
	write_output(file, bytes, size);
}

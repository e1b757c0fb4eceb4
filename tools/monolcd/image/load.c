// SPDX-License-Identifier: GPL-2.0-only
/* Opening an image file, and telling its format by its content. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "decoder.h"

#define FORMATS		"PNG, JPEG, GIF, WebP, BMP, ICO, XBM, PBM, PGM or PPM"
#define HEAD_SIZE	4096
#define ANYWHERE	-1
#define MAGIC(offset, bytes)	{ offset, bytes, sizeof(bytes) - 1 }

struct magic {
	int offset;
	const char *bytes;
	size_t size;
};

/* The first that matches counts. One without a reader is here to be named. */
static const struct format {
	struct magic magic;
	void (*decode)(struct decoder *decoder);
	const char *name, *converter;
} formats[] = {
	{ MAGIC(0, "\x89PNG"), decode_png },
	{ MAGIC(0, "\xff\xd8"), decode_jpeg },
	{ MAGIC(0, "GIF8"), decode_gif },
	{ MAGIC(8, "WEBP"), decode_webp },
	{ MAGIC(0, "BM"), decode_bmp },
	{ MAGIC(0, "\0\0\1\0"), decode_ico },
	{ MAGIC(0, "P1"), decode_netpbm },
	{ MAGIC(0, "P2"), decode_netpbm },
	{ MAGIC(0, "P3"), decode_netpbm },
	{ MAGIC(0, "P4"), decode_netpbm },
	{ MAGIC(0, "P5"), decode_netpbm },
	{ MAGIC(0, "P6"), decode_netpbm },
	{ MAGIC(0, "P7"), decode_netpbm },
	{ MAGIC(4, "ftypavi"), NULL, "AVIF", "avifdec" },
	{ MAGIC(4, "ftyphe"), NULL, "HEIC", "heif-convert" },
	{ MAGIC(4, "ftypmif1"), NULL, "HEIC or AVIF", "heif-convert" },
	{ MAGIC(4, "ftypmsf1"), NULL, "HEIC or AVIF", "heif-convert" },
	{ MAGIC(4, "ftyp"), NULL, "a video", "ffmpeg" },
	{ MAGIC(0, "\x1a\x45\xdf\xa3"), NULL, "a video", "ffmpeg" },
	{ MAGIC(0, "\xff\x0a"), NULL, "JPEG XL", "djxl" },
	{ MAGIC(4, "JXL "), NULL, "JPEG XL", "djxl" },
	{ MAGIC(0, "II*\0"), NULL, "TIFF or a camera's raw file", "tifftopnm or dcraw" },
	{ MAGIC(0, "MM\0*"), NULL, "TIFF or a camera's raw file", "tifftopnm or dcraw" },
	{ MAGIC(0, "%PDF"), NULL, "PDF", "pdftoppm" },
	{ MAGIC(0, "8BPS"), NULL, "a Photoshop document", "GIMP" },
	{ MAGIC(0, "gimp xcf"), NULL, "a GIMP document", "GIMP" },
	{ MAGIC(ANYWHERE, "/* XPM */"), NULL, "XPM", "xpmtoppm" },
	{ MAGIC(ANYWHERE, "<html"), NULL, "a web page", "a browser's \"Save image as\"" },
	{ MAGIC(ANYWHERE, "<svg"), NULL, "SVG", "rsvg-convert" },
	{ MAGIC(ANYWHERE, "#define"), decode_xbm },
};

static bool matches(const struct magic *magic, const char *head, size_t size)
{
	if (magic->offset == ANYWHERE)
		return memmem(head, size, magic->bytes, magic->size);

	return magic->offset + magic->size <= size &&
	       !memcmp(head + magic->offset, magic->bytes, magic->size);
}

static const struct format *find_format(struct decoder *decoder)
{
	char head[HEAD_SIZE];
	size_t size = fread(head, 1, sizeof(head), decoder->stream);

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (matches(&formats[i].magic, head, size))
			return &formats[i];

	decoder_fail(decoder, "%snot a " FORMATS " file", size ? "" : "empty, and so ");
}

static void decode(struct decoder *decoder)
{
	const struct format *format;

	if (setjmp(decoder->failed))
		return;

	format = find_format(decoder);
	if (!format->decode)
		decoder_fail(decoder,
			     "this is %s, which monolcd does not read; make a PNG or JPEG with %s",
			     format->name, format->converter);

	decoder_seek(decoder, 0);
	format->decode(decoder);
	if (!decoder->animation->count)
		decoder_broken(decoder);
}

static const char *read_animation(struct decoder *decoder)
{
	if (!decoder->stream)
		return strerror(errno);

	*decoder->animation = (struct animation){ .plays = 1 };
	decode(decoder);
	decoder_release(decoder);
	fclose(decoder->stream);
	if (decoder->why)
		animation_free(decoder->animation);

	return decoder->why;
}

const char *animation_decode(char *bytes, size_t size, struct fit fit, struct animation *animation)
{
	return read_animation(&(struct decoder){ fmemopen(bytes, size, "r"), size, bytes, fit,
						 animation });
}

const char *animation_load(const char *file, struct fit fit, struct animation *animation)
{
	struct stat status = { };
	const char *why;
	char *bytes;
	size_t size;

	if (strcmp(file, "-") && stat(file, &status))
		return strerror(errno);
	if (S_ISREG(status.st_mode))
		return read_animation(&(struct decoder){ fopen(file, "re"), status.st_size, NULL,
							 fit, animation });

	/* The readers seek, which a pipe cannot. */
	bytes = read_input(file, MAX_HELD_BYTES, &size);
	why = animation_decode(bytes, size, fit, animation);
	free(bytes);

	return why;
}

void animation_free(struct animation *animation)
{
	while (animation->count)
		free(animation->frames[--animation->count].pixels);
	free(animation->frames);
	animation->frames = NULL;
}

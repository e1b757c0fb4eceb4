// SPDX-License-Identifier: GPL-2.0-only
/* GIF. giflib unpacks the frames, and they are laid over each other here as a browser does it. */

#include <gif_lib.h>
#include <string.h>
#include <sys/param.h>

#include "decoder.h"

/* The canvas has a byte a pixel, so one grey is given up to stand for no paint. */
#define UNPAINTED	1
/* The canvas, and its copy from before a frame. */
#define PIXEL_BYTES	2
#define MAX_GIF_WIDTH	0xffff
#define DELAY_UNIT_MS	10
#define LOOP_EXTENSION	"\013NETSCAPE2.0"

enum { EXTENSION_INTRODUCER = '!', IMAGE_SEPARATOR = ',', TERMINATOR = ';' };

struct reader {
	struct decoder *decoder;
	GifFileType *gif;
	GraphicsControlBlock control;	/* for the next frame */
	int width, height;
	uint8_t *canvas, *previous;
	uint8_t line[MAX_GIF_WIDTH];
	struct pixel row[MAX_GIF_WIDTH];
};

/* The rows of a pass. */
struct pass {
	int first, step;
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int on_read(GifFileType *gif, GifByteType *bytes, int size)
{
	return fread(bytes, 1, size, gif->UserData);
}

static void release(void *gif)
{
	DGifCloseFile(gif, NULL);
}

static void must(const struct reader *reader, int result)
{
	if (result != GIF_OK)
		decoder_broken(reader->decoder);
}

/* A block starts with its length. */
static void read_extension(struct reader *reader)
{
	GifByteType *block;
	bool loops;
	int code;

	must(reader, DGifGetExtension(reader->gif, &code, &block));
	if (!block)
		return;

	if (code == GRAPHICS_EXT_FUNC_CODE)
		must(reader, DGifExtensionToGCB(block[0], block + 1, &reader->control));
	loops = code == APPLICATION_EXT_FUNC_CODE && block[0] == LOOP_EXTENSION[0] &&
		!memcmp(block, LOOP_EXTENSION, strlen(LOOP_EXTENSION));

	while (block) {
		must(reader, DGifGetExtensionNext(reader->gif, &block));
		if (loops && block && block[0] == 3 && block[1] == 1) {
			int repeats = little_endian(block + 2, 2);

			reader->decoder->animation->plays = repeats ? repeats + 1 : 0;
		}
	}
}

/* Some writers give a screen that is smaller than the first frame. */
static void make_canvas(struct reader *reader)
{
	const GifFileType *gif = reader->gif;

	reader->width = MIN(MAX(gif->SWidth, gif->Image.Left + gif->Image.Width), MAX_GIF_WIDTH);
	reader->height = MAX(gif->SHeight, gif->Image.Top + gif->Image.Height);
	decoder_begin(reader->decoder, reader->width, reader->height,
		      decoder_room(reader->decoder, PIXEL_BYTES));
	decoder_raster(reader->decoder, reader->width, reader->height);
	reader->canvas = decoder_allocate(reader->decoder, reader->width * reader->height);
	reader->previous = decoder_allocate(reader->decoder, reader->width * reader->height);
	memset(reader->canvas, UNPAINTED, reader->width * reader->height);
}

static void paint_line(struct reader *reader, const ColorMapObject *map, int y)
{
	const GifImageDesc *image = &reader->gif->Image;

	for (int i = 0; i < MIN(image->Width, reader->width - image->Left); i++) {
		int index = reader->line[i], grey = BLACK;

		if (index == reader->control.TransparentColor)
			continue;
		if (index < map->ColorCount)
			grey = grey_of(map->Colors[index].Red, map->Colors[index].Green,
				       map->Colors[index].Blue);
		reader->canvas[y * reader->width + image->Left + i] =
			grey == UNPAINTED ? BLACK : grey;
	}
}

static void paint_frame(struct reader *reader)
{
	static const struct pass interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { } };
	static const struct pass plain[] = { { 0, 1 }, { } };
	const GifImageDesc *image = &reader->gif->Image;
	const ColorMapObject *map = image->ColorMap ?: reader->gif->SColorMap;

	if (!map || !image->Width || !image->Height ||
	    (int64_t)image->Width * image->Height > MAX_PIXELS)
		decoder_broken(reader->decoder);

	for (const struct pass *pass = image->Interlace ? interlaced : plain; pass->step; pass++) {
		for (int y = pass->first; y < image->Height; y += pass->step) {
			must(reader, DGifGetLine(reader->gif, reader->line, image->Width));
			if (image->Top + y < reader->height)
				paint_line(reader, map, image->Top + y);
		}
	}
}

static void add_frame(struct reader *reader)
{
	const uint8_t *grey = reader->canvas;

	for (int y = 0; y < reader->height; y++) {
		for (int x = 0; x < reader->width; x++, grey++)
			reader->row[x] = (struct pixel){ *grey, *grey == UNPAINTED ? 0 : OPAQUE };
		decoder_row(reader->decoder, y, (uint8_t *)reader->row, GREY_ALPHA);
	}
	decoder_end_frame(reader->decoder, reader->control.DelayTime * DELAY_UNIT_MS);
}

static void erase_frame(struct reader *reader)
{
	const GifImageDesc *image = &reader->gif->Image;
	int width = MIN(image->Width, reader->width - image->Left);
	int bottom = MIN(image->Top + image->Height, reader->height);

	for (int y = image->Top; y < bottom && width > 0; y++)
		memset(reader->canvas + y * reader->width + image->Left, UNPAINTED, width);
}

static void read_frame(struct reader *reader)
{
	int disposal = reader->control.DisposalMode;

	must(reader, DGifGetImageDesc(reader->gif));
	if (!reader->canvas)
		make_canvas(reader);
	if (disposal == DISPOSE_PREVIOUS)
		memcpy(reader->previous, reader->canvas, reader->width * reader->height);

	paint_frame(reader);
	add_frame(reader);

	if (disposal == DISPOSE_PREVIOUS)
		memcpy(reader->canvas, reader->previous, reader->width * reader->height);
	if (disposal == DISPOSE_BACKGROUND)
		erase_frame(reader);
	reader->control = no_control;
}

/* Go to the next frame or extension. Some writers pad them, and some leave the terminator out. */
static bool find_record(FILE *stream)
{
	int byte;

	do {
		byte = getc(stream);
		if (byte == EOF || byte == TERMINATOR)
			return false;
	} while (byte != IMAGE_SEPARATOR && byte != EXTENSION_INTRODUCER);

	return ungetc(byte, stream) != EOF;
}

void decode_gif(struct decoder *decoder)
{
	struct reader *reader = decoder_allocate(decoder, sizeof(*reader));
	GifRecordType type;
	int error;

	reader->decoder = decoder;
	reader->control = no_control;
	reader->gif = DGifOpen(decoder->stream, on_read, &error);
	if (!reader->gif)
		decoder_broken(decoder);
	decoder_defer(decoder, release, reader->gif);

	while (find_record(decoder->stream)) {
		must(reader, DGifGetRecordType(reader->gif, &type));
		if (type == IMAGE_DESC_RECORD_TYPE)
			read_frame(reader);
		else
			read_extension(reader);
	}
}

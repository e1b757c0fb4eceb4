// SPDX-License-Identifier: GPL-2.0-only
/* WebP, still and animated, by way of libwebp. */

#include <sys/param.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "decoder.h"

/* WebPBitstreamFeatures.format */
#define FORMAT_LOSSY		1
/* What the library holds for each pixel, unless the picture is lossy and opaque. */
#define STILL_PIXEL_BYTES	5
#define ANIMATION_PIXEL_BYTES	(STILL_PIXEL_BYTES + 2 * RGB_ALPHA)

static void release_demuxer(void *demuxer)
{
	WebPDemuxDelete(demuxer);
}

static void release_animation(void *animation)
{
	WebPAnimDecoderDelete(animation);
}

static struct orientation find_orientation(struct decoder *decoder, const WebPData *data)
{
	WebPDemuxer *demuxer = WebPDemux(data);
	struct orientation orientation = { };
	WebPChunkIterator exif;

	if (!demuxer)
		decoder_broken(decoder);

	decoder_defer(decoder, release_demuxer, demuxer);
	if (WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif)) {
		orientation = exif_orientation(exif.chunk.bytes, exif.chunk.size);
		WebPDemuxReleaseChunkIterator(&exif);
	}

	return orientation;
}

static int max_pixels(const struct decoder *decoder, const WebPBitstreamFeatures *features)
{
	if (features->has_animation)
		return decoder_room(decoder, ANIMATION_PIXEL_BYTES);
	if (features->has_alpha || features->format != FORMAT_LOSSY)
		return decoder_room(decoder, STILL_PIXEL_BYTES);

	return MAX_PIXELS;
}

static void add_frame(struct decoder *decoder, const uint8_t *pixels, int width, int height,
		      int duration_ms)
{
	for (int y = 0; y < height; y++)
		decoder_row(decoder, y, pixels + y * width * RGB_ALPHA, RGB_ALPHA);
	decoder_end_frame(decoder, duration_ms);
}

static void read_still(struct decoder *decoder, const WebPData *data, WebPDecoderConfig *config)
{
	int width = MIN(config->input.width, decoder->width);
	int height = MIN(config->input.height, decoder->height);
	WebPRGBABuffer *buffer = &config->output.u.RGBA;

	config->options.use_scaling = width < config->input.width || height < config->input.height;
	config->options.scaled_width = width;
	config->options.scaled_height = height;
	config->output.colorspace = MODE_RGBA;
	config->output.is_external_memory = true;
	buffer->stride = width * RGB_ALPHA;
	buffer->size = height * buffer->stride;
	buffer->rgba = decoder_allocate(decoder, buffer->size);
	if (WebPDecode(data->bytes, data->size, config) != VP8_STATUS_OK)
		decoder_broken(decoder);

	decoder_raster(decoder, width, height);
	add_frame(decoder, buffer->rgba, width, height, 0);
}

static void read_animation(struct decoder *decoder, const WebPData *data)
{
	WebPAnimDecoder *animation = WebPAnimDecoderNew(data, NULL);
	WebPAnimInfo info;
	uint8_t *pixels;

	if (!animation)
		decoder_broken(decoder);

	decoder_defer(decoder, release_animation, animation);
	WebPAnimDecoderGetInfo(animation, &info);
	decoder->animation->plays = info.loop_count;
	decoder_raster(decoder, info.canvas_width, info.canvas_height);
	for (int start = 0, end; WebPAnimDecoderHasMoreFrames(animation); start = end) {
		if (!WebPAnimDecoderGetNext(animation, &pixels, &end) || end < start)
			decoder_broken(decoder);
		add_frame(decoder, pixels, info.canvas_width, info.canvas_height, end - start);
	}
}

void decode_webp(struct decoder *decoder)
{
	WebPData data = { decoder_hold(decoder), decoder->size };
	WebPDecoderConfig config;

	if (!WebPInitDecoderConfig(&config) ||
	    WebPGetFeatures(data.bytes, data.size, &config.input) != VP8_STATUS_OK)
		decoder_broken(decoder);

	decoder->orientation = find_orientation(decoder, &data);
	decoder_begin(decoder, config.input.width, config.input.height,
		      max_pixels(decoder, &config.input));
	if (config.input.has_animation)
		read_animation(decoder, &data);
	else
		read_still(decoder, &data, &config);
}

// SPDX-License-Identifier: GPL-2.0-only
/* monolcd show */

#include <limits.h>
#include <sys/param.h>
#include <time.h>

#include "../image/animation.h"
#include "../lib/framebuffer.h"
#include "../lib/image.h"
#include "../lib/util.h"
#include "command.h"

#define NS_PER_MS	1000000LL
#define NS_PER_S	1000000000LL

static struct {
	bool threshold;
	const char *plays;
} options;

static const struct command_option option_list[] = {
	{ "threshold", "cut at half grey, with no dither", &options.threshold },
	{ "plays", "play an animation N times; 0 has no end",
	  .argument = "N", .value = &options.plays },
	{ }
};

struct player {
	struct animation animation;
	struct backdrop backdrop;
	bool dither;
	struct image glass;
};

static const struct image *render(struct player *player, int index)
{
	animation_render(&player->animation, index, player->backdrop, player->dither,
			 &player->glass);

	return &player->glass;
}

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static void sleep_until(long long ns)
{
	struct timespec time = { ns / NS_PER_S, ns % NS_PER_S };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

/* The first frame is on the glass. With 0 @plays, go on until something else draws there. */
static void play(struct player *player, const struct panel *panel, long plays)
{
	struct framebuffer *fb = glass_follow(panel);
	const struct animation *animation = &player->animation;
	long long due = now_ns();
	int index = 0;

	do {
		if (index == animation->count - 1 && plays && !--plays)
			return;

		/* After a pause, such as a suspend, there is nothing to catch up with. */
		due = MAX(due + animation->frames[index].duration_ms * NS_PER_MS, now_ns());
		index = (index + 1) % animation->count;
		render(player, index);
		sleep_until(due);
	} while (glass_write_next(fb, &player->glass));
}

static bool is_plain(const struct image *image)
{
	for (int i = 1; i < image->width * image->height; i++)
		if (image->grey[i] != image->grey[0])
			return false;

	return true;
}

/* A plain picture is meant to be so, but one that has something to see should not vanish. */
static void warn_if_invisible(struct player *player, const char *name)
{
	const struct animation *animation = &player->animation;
	struct image image = { animation->width, animation->height, player->glass.grey };
	struct pixel least = { WHITE, OPAQUE }, most = { };

	for (int i = 0; i < animation->width * animation->height; i++) {
		struct pixel pixel = animation->frames[0].pixels[i];

		least.alpha = MIN(least.alpha, pixel.alpha);
		most.alpha = MAX(most.alpha, pixel.alpha);
		if (pixel.alpha) {
			least.grey = MIN(least.grey, pixel.grey);
			most.grey = MAX(most.grey, pixel.grey);
		}
	}
	if (!most.alpha)
		warnx("%s: the whole picture is transparent", name);
	if (most.grey - least.grey < NOISE && most.alpha - least.alpha < NOISE)
		return;

	animation_render(animation, 0, player->backdrop, player->dither, &image);
	if (is_plain(&image))
		warnx("%s: nothing shows, as all of it comes out %s; %s", name,
		      image.grey[0] == BLACK ? "black" : "white",
		      player->dither ? "crop it, or raise its contrast" : "leave --threshold out");
}

static int run_show(const struct request *request)
{
	const struct panel *panel = request->panel;
	struct player player = { .dither = !options.threshold, .glass = glass_blank(panel) };
	struct fit fit = { player.glass.width, player.glass.height, true };
	const char *name = input_name(request->words[0]), *why;
	long plays = 0;

	if (options.plays && !parse_number(options.plays, 0, INT_MAX, &plays))
		errx(EXIT_USAGE, "--plays takes a number of times, or 0 for no end");

	why = animation_load(request->words[0], fit, &player.animation);
	if (why)
		errx(EXIT_INPUT, "%s: %s", name, why);
	if (player.animation.damage)
		warnx("%s: %s", name, player.animation.damage);

	player.backdrop = animation_backdrop(&player.animation, glass_ground(panel), player.dither);
	if (player.animation.count == 1)
		warn_if_invisible(&player, name);
	glass_show(panel, render(&player, 0));
	if (player.animation.count > 1)
		play(&player, panel, options.plays ? plays : player.animation.plays);

	return 0;
}

const struct command show_command = {
	.name = "show",
	.operands = "[OPTION...] FILE",
	.min = 1,
	.max = 1,
	.summary = "show a picture, or play an animation",
	.description =
		"Show a PNG, JPEG, GIF, WebP, BMP, ICO, XBM or Netpbm file on a graphic panel,\n"
		"scaled to fit and dithered. An animation plays as often as its file says. A\n"
		"FILE of - is standard input.",
	.example = "monolcd show --plays 3 spinner.gif",
	.options = option_list,
	.run = run_show,
};

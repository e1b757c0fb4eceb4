// SPDX-License-Identifier: GPL-2.0-only
/* Transparent pictures and animations through "monolcd show", on the board "all". */

#include <gif_lib.h>
#include <string.h>
#include <sys/wait.h>

#include "child.h"
#include "drawing.h"
#include "fixture.h"
#include "quiet.h"
#include "tool.h"

PREPARED_FIXTURE(artwork, "all", quiet_panel)
PANEL_VARIANT(artwork, t6963c, "t6963c");
PANEL_VARIANT(artwork, ks0108, "ks0108");

TEST_F(artwork, black_and_white_both_show_on_a_transparent_ground)
{
	const struct panel *panel = &self->panel;
	static const char header[] = "P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\n"
				     "TUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n";

	for (int grey = 0; grey < 256; grey += 255) {
		char file[sizeof(header) + 3];

		memcpy(mempcpy(file, header, strlen(header)), (uint8_t []){ grey, 255, 0, 0 }, 4);
		save("art.pam", file, sizeof(file));
		command_on(panel, "clear", 0, "");
		command_on(panel, "show art.pam", 0, "");
		settle(panel);
		check_drawn(panel, 64 * 64, (struct box){ 0, 0, 64, 64 });
	}
}

TEST_F(artwork, a_picture_that_vanishes_is_shown_with_a_warning)
{
	const struct panel *panel = &self->panel;

	on(panel, "test");
	SAVE("pale.pgm", "P2 2 1 255 200 255\n");
	command_on(panel, "show --threshold pale.pgm", 0, "nothing shows");
	check_equal(settled_dots(panel), strcmp(panel_get(panel, "glass"), "negative") ? 0 : 8192);
}

/* It plays for ever. Frame n is black in the nth quarter from the left, for a second. */
static void save_animation(const char *file)
{
	static const GifColorType colours[] = { { 255, 255, 255 }, { 0, 0, 0 } };
	ColorMapObject *map = GifMakeMapObject(2, colours);
	GifFileType *gif = EGifOpenFileName(file, false, NULL);

	require(gif, "save %s", file);
	EGifSetGifVersion(gif, true);
	EGifPutScreenDesc(gif, 4, 2, 1, 0, map);
	EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE);
	EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0");
	EGifPutExtensionBlock(gif, 3, "\1\0\0");
	EGifPutExtensionTrailer(gif);
	for (int frame = 0; frame < 4; frame++) {
		EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, (uint8_t []){ 0, 100, 0, 0 });
		EGifPutImageDesc(gif, 0, 0, 4, 2, false, NULL);
		for (int i = 0; i < 8; i++)
			EGifPutPixel(gif, i % 4 == frame);
	}
	require(EGifCloseFile(gif, NULL) == GIF_OK, "save %s", file);
}

static pid_t player;

static void start_animation(const struct panel *panel)
{
	player = child_start(path("monolcd -p %s show a.gif", panel->name));
}

static void check_ended_well(void)
{
	int status;

	if (!check_equal(waitpid(player, &status, WNOHANG), player))
		return;

	player = 0;
	check_equal(status, 0);
}

static int await_frame(const struct panel *panel, int frame, int limit_ms)
{
	struct picture want = picture_new(128, 64);
	int ms;

	picture_fill(&want, (struct box){ 32 * frame, 0, 32, 64 }, true);
	ms = await_view(panel, &want, 50, limit_ms);
	picture_free(&want);

	return ms;
}

FIXTURE(animation) { struct panel panel; };

FIXTURE_SETUP(animation)
{
	fixture_begin(_metadata, "all");
	self->panel = quiet_panel("ks0108");
	save_animation("a.gif");
}

FIXTURE_TEARDOWN(animation)
{
	if (player)
		child_stop(player);
	fixture_end(_metadata);
}

TEST_F(animation, plays_as_often_as_it_is_told_to_and_its_last_frame_stays)
{
	const struct panel *panel = &self->panel;
	long long start = now_us();

	command_on(panel, "show --plays 2 a.gif", 0, "");
	check_range((now_us() - start) / 1000, 7000, 7500);
	check_range(await_frame(panel, 3, 200), 0, 200);
}

TEST_F(animation, keeps_its_time_and_repeats_until_a_text_takes_the_glass)
{
	const struct panel *panel = &self->panel;

	start_animation(panel);
	check_range(await_frame(panel, 0, 900), 0, 900);
	for (int frame = 1; frame < 6; frame++)
		check_range(await_frame(panel, frame % 4, 2000), 800, 1200);
	command_on(panel, "text stop", 0, "");
	sleep_ms(1500);
	check_ended_well();
}

TEST_F(animation, another_picture_ends_it)
{
	const struct panel *panel = &self->panel;

	start_animation(panel);
	check_range(await_frame(panel, 1, 2000), 0, 2000);
	command_on(panel, "clear", 0, "");
	sleep_ms(1500);
	check_ended_well();
	check_equal(settled_dots(panel), 0);
}

TEST_HARNESS_MAIN

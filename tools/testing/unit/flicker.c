// SPDX-License-Identifier: GPL-2.0-only
/* Scenes in which scrolling or a change of layers could flicker, and what they cost without. */

#include "testbed.h"

#define LONGEST_US	5000
#define FRAMES		80
#define HEADING		16

struct outcome {
	long long writes;
	unsigned int longest_us;
};

/* Rows of letters, in cells of @cell dots, whose first row of dots is @top rows into a text. */
static void print(struct picture *p, int cell, int top)
{
	for (int y = 0; y < p->height; y++) {
		for (int x = 0; x < p->width; x++) {
			unsigned int place = (y + top) / 8 * 100 + x / cell;
			u8 code = 'a' + (place * 2654435761U >> 20) % 26;

			DOT(p, x, y) = sim_font_row(code, cell, 8, (y + top) % 8) >> x % cell & 1;
		}
	}
}

static void heading(struct picture *p, int n)
{
	struct picture top = { p->width, HEADING, p->dots };

	print(p, 5, n);
	print(&top, 7, 1000);
}

static void popup(struct picture *p, int n)
{
	if (n % 4 == 1)
		picture_noise(p, (struct box){ 8, 8, p->width - 16, p->height - 16 });
	else
		print(p, 8, n < FRAMES / 2 ? 0 : n / 4 * 8);
}

static void narrow_log(struct picture *p, int n)
{
	print(p, 5, 8 * n);
}

/* As a shell writes: the last row stays blank. */
static void narrow_shell(struct picture *p, int n)
{
	narrow_log(p, n);
	picture_fill(p, (struct box){ 0, p->height - 8, p->width, 8 }, 0);
}

/* A photograph, and then text that lies on the T6963C's cells. */
static void late_log(struct picture *p, int n)
{
	if (n < 0)
		picture_noise(p, picture_box(p));
	else
		print(p, 8, 8 * n);
}

static struct outcome play(struct testbed *bed, void (*draw)(struct picture *p, int n))
{
	struct picture picture = picture_new(bed->want.width, bed->want.height);
	struct outcome outcome = { };

	draw(&picture, -1);
	check_equal(testbed_show(bed, &picture), 0);
	outcome.writes = -bed->board.sim->writes;
	for (int n = 0; n < FRAMES; n++) {
		draw(&picture, n);
		board_watch(&bed->board);
		check_equal(testbed_show(bed, &picture), 0);
		outcome.longest_us = max(outcome.longest_us, board_flicker_us(&bed->board));
	}
	check_equal(board_wrong_dots(&bed->board, &picture), 0);
	outcome.writes = (outcome.writes + bed->board.sim->writes) / FRAMES;
	note("%lld writes a frame, and a dot wrong for %u us", outcome.writes, outcome.longest_us);
	picture_free(&picture);
	testbed_free(bed);

	return outcome;
}

static struct testbed *t6963c(int width, int height, int ram_size)
{
	return testbed_t6963c((struct t6963c_geometry){ width, height, 8, 1, ram_size }, 0, "");
}

static void test_watch(void)
{
	struct testbed *bed = t6963c(240, 128, 8192);

	test("the T6963C's model sees a heading flicker if the planner is given no limit");
	bed->t6963c.plan.passing_writes = ~0U;
	check_range(play(bed, heading).longest_us, LONGEST_US + 1, 100000);

	test("so does the KS0108's");
	bed = testbed_ks0108(256, 64, TESTBED_DECODED, "");
	bed->ks0108.plan.passing_writes = 10000;
	*bed->delay_ns *= 2;
	check_range(play(bed, heading).longest_us, LONGEST_US + 1, 100000);
}

int main(void)
{
	static const int sizes[][3] = {
		{ 128, 64, 8192 }, { 240, 64, 8192 }, { 240, 128, 8192 }, { 240, 128, 32768 },
	};
	struct outcome log;

	test_watch();
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		int width = sizes[i][0], height = sizes[i][1], ram = sizes[i][2];
		int frame = width * height / 8;

		test("t6963c %dx%d, %d bytes: a heading over a scroll", width, height, ram);
		log = play(t6963c(width, height, ram), heading);
		check_range(log.longest_us, 0, LONGEST_US);
		check_range(log.writes, 1, frame / 2);

		test("t6963c %dx%d, %d bytes: a popup over text", width, height, ram);
		check_range(play(t6963c(width, height, ram), popup).longest_us, 0, LONGEST_US);

		test("t6963c %dx%d, %d bytes: a log in a narrow font goes on scrolling", width,
		     height, ram);
		log = play(t6963c(width, height, ram), narrow_log);
		check_range(log.longest_us, 0, LONGEST_US);
		check_range(log.writes, 1, frame / 4);

		test("t6963c %dx%d, %d bytes: a log after a photograph returns to the text layer",
		     width, height, ram);
		log = play(t6963c(width, height, ram), late_log);
		check_range(log.longest_us, 0, LONGEST_US);
		check_range(log.writes, 1, frame / 16);
	}

	test("t6963c 240x128, with a read line: a shell in a narrow font goes on scrolling");
	log = play(testbed_t6963c((struct t6963c_geometry){ 240, 128, 8, 1, 8192 },
				  TESTBED_READ, ""),
		   narrow_shell);
	check_range(log.longest_us, 0, LONGEST_US);
	check_range(log.writes, 1, 240 * 128 / 8 / 4);

	test("ks0108: a heading over a scroll");
	check_range(play(testbed_ks0108(128, 64, 0, ""), heading).longest_us, 0, LONGEST_US);
	check_range(play(testbed_ks0108(256, 64, TESTBED_DECODED, ""), heading).longest_us,
		    0, LONGEST_US);

	return tests_done();
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each planner against its model, over mixed scrolls, text, noise and fills: the glass
 * is exact after every frame, and no dot is wrong for long in passing.
 * usage: test-planners [FRAMES_FOR_EACH_SETUP]
 */

#include "testbed.h"

#define LONGEST_FLICKER_US	5000

static int frames = 300;

struct actor {
	struct picture picture;
	int font_width, font_height;
	int habit, direction;
};

static void put_character(struct actor *a, int column, int top, int code)
{
	for (int y = 0; y < a->font_height && top + y < a->picture.height; y++) {
		u32 row = sim_font_row(code, a->font_width, a->font_height, y);

		for (int x = 0; x < a->font_width; x++)
			DOT(&a->picture, column * a->font_width + x, top + y) = row >> x & 1;
	}
}

static void put_line(struct actor *a, int top)
{
	for (int column = roll(a->picture.width / a->font_width + 1); column--;)
		put_character(a, column, top, roll(4) ? 'a' + roll(30) : ' ');
}

static void scroll(struct actor *a, int lines)
{
	struct picture *p = &a->picture;
	int rows = min(lines * a->font_height, p->height), kept = (p->height - rows) * p->width;
	int top = a->direction ? 0 : p->height - rows;

	memmove(p->dots + (a->direction ? rows * p->width : 0),
		p->dots + (a->direction ? 0 : rows * p->width), kept);
	picture_fill(p, (struct box){ 0, top, p->width, rows }, 0);
	for (int y = 0; y < rows; y += a->font_height)
		put_line(a, top + y);
}

/* It keeps to one kind of change for a while, as programs do. */
static void act(struct actor *a)
{
	struct picture *p = &a->picture;
	int lines = max(p->height / a->font_height, 1);

	if (!roll(20)) {
		a->habit = roll(10);
		a->direction = !roll(3);
		a->font_width = roll(3) ? 8 : 6;
		a->font_height = roll(3) ? 8 : 5 + roll(12);
	}

	switch (roll(4) ? a->habit : roll(10)) {
	case 0 ... 2:
		return scroll(a, roll(4) ? 1 : 1 + roll(4));
	case 3:
		return put_character(a, roll(p->width / a->font_width),
				     roll(lines) * a->font_height, ' ' + roll(95));
	case 4:
		picture_fill(p, picture_box(p), !roll(8));
		for (int line = roll(2) * lines; line--;)
			put_line(a, line * a->font_height);
		return;
	case 5:
		return picture_noise(p, roll(4) ? picture_random_box(p) : picture_box(p));
	case 6:
		return picture_fill(p, picture_random_box(p), roll(2));
	case 7:
		return picture_flip(p, roll(8) ? picture_random_box(p) : picture_box(p));
	default:
		for (int n = 1 << roll(8); n--;)
			DOT(p, roll(p->width), roll(p->height)) ^= 1;
	}
}

/* No glyph may change while it is on the glass. A redraw forgets those that leave it. */
static void check_glyphs(const struct t6963c_plan *plan, const struct t6963c_tiles *before,
			 const u8 *on_glass, bool is_update)
{
	for (int code = 0; code < T6963C_TILES; code++)
		check(!on_glass[code] || plan->tiles.dots[code] == before->dots[code] ||
		      (!is_update && !plan->tiles.dots[code]));
}

static void check_read_back(struct testbed *bed)
{
	struct t6963c_plan *plan = &bed->t6963c.plan;

	t6963c_plan_check(plan, NULL, roll(2));
	check_equal(t6963c_hw_verify(&bed->t6963c.hw, &plan->cmds), MONOLCD_INTACT);
}

static void test_reset_before_update(void)
{
	const struct t6963c_geometry geometry = { 240, 128, 8, 1, 8192 };
	struct testbed *bed = testbed_t6963c(geometry, TESTBED_READ, "");
	struct t6963c_plan *plan = &bed->t6963c.plan;
	struct picture picture = picture_new(240, 128);

	test("t6963c: a sample is short, and finds the writes that a reset has sent astray");
	picture_noise(&picture, picture_box(&picture));
	check_equal(testbed_show(bed, &picture), 0);
	for (int x = 0; x < 80; x += 16) {
		t6963c_plan_check(plan, NULL, true);
		t6963c_plan_check(plan, NULL, false);
		check_range(plan->cmds.len, 1, 3840 / 20);
		check_equal(t6963c_hw_verify(&bed->t6963c.hw, &plan->cmds), MONOLCD_INTACT);

		/* The second byte follows the first without an address. */
		DOT(&picture, x, 50) ^= 1;
		check_equal(testbed_show(bed, &picture), 0);
		sim_control(bed->board.sim, host_now, "reset", 0);
		DOT(&picture, x + 8, 50) ^= 1;
		check_equal(testbed_show(bed, &picture), 0);
		t6963c_plan_check(plan, NULL, false);
		check_equal(t6963c_hw_verify(&bed->t6963c.hw, &plan->cmds), MONOLCD_DAMAGED);
		picture_pack(&picture, bed->want.bits);
		check_equal(bed->draw(bed, NULL), 0);
	}
	picture_free(&picture);
	testbed_free(bed);
}

/* At 128x64, a refresh costs at most 1.25 plain frames. */
static void check_refresh(struct testbed *bed, const struct picture *picture)
{
	const struct t6963c_geometry *geometry = &bed->t6963c.plan.geometry;
	long long writes = bed->board.sim->writes;

	board_watch(&bed->board);
	check_equal(t6963c_hw_init(&bed->t6963c.hw, false), 0);
	check_equal(bed->draw(bed, NULL), 0);
	check_range(board_flicker_us(&bed->board), 0, 100);
	if (geometry->width == 128 && geometry->height == 64)
		check_range(bed->board.sim->writes - writes, 1, t6963c_half_size(geometry) * 5 / 4);

	/* What it has left out may be anything. */
	if (!roll(4)) {
		sim_control(bed->board.sim, host_now, "noise", 0);
		check_equal(bed->draw(bed, NULL), 0);
	}
	check_equal(board_wrong_dots(&bed->board, picture), 0);
}

/* No home move, text layer or CG RAM: only addresses within the picture, and writes. */
static void check_plain_t6963c(struct testbed *bed)
{
	const struct t6963c_plan *plan = &bed->t6963c.plan;
	const u16 *words = plan->cmds.words;

	check_text(board_text(&bed->board), "");
	for (unsigned int i = 0; i < plan->cmds.len; i++) {
		if (words[i] == 0x124)
			check((words[i - 2] | words[i - 1] << 8) % 0x8000 <
			      t6963c_half_size(&plan->geometry));
		else
			check(words[i] < 0x100 || words[i] == 0x1b0 || words[i] == 0x1b2 ||
			      words[i] == 0x1c0);
	}
}

/* One chip after the other, and no start line. */
static void check_plain_ks0108(const struct ks0108_plan *plan)
{
	unsigned int before = 0;

	check_equal(plan->start, 0);
	for (unsigned int i = 0; i < plan->len; i++) {
		unsigned int chips = plan->words[i] >> KS0108_CHIPS_SHIFT;

		check(hweight32(chips) == 1 && chips >= before);
		check(plan->words[i] & KS0108_DATA || (u8)plan->words[i] < 0xc0);
		before = chips;
	}
}

static void check_opcodes(const struct monolcd_cmdlist *script, const char *allowed,
			  int (*measure)(struct monolcd_syntax *, const u8 *, size_t))
{
	struct monolcd_syntax syntax = { };

	for (size_t at = 0; at < script->len;
	     at += measure(&syntax, script->bytes + at, script->len - at))
		check(strchr(allowed, script->bytes[at]));
}

static void check_plain(struct testbed *bed)
{
	const struct sim_type *type = bed->board.sim->type;

	if (type == &sim_t6963c)
		check_plain_t6963c(bed);
	else if (type == &sim_ks0108)
		check_plain_ks0108(&bed->ks0108.plan);
	else if (type == &sim_ic202)
		check_opcodes(&bed->script, "U", ic202_measure);
	else
		check_opcodes(&bed->script, "\x3a\x8a", lcd6402b_measure);
}

/* The third quarter of the frames is in plain mode. */
static void exercise(struct testbed *bed)
{
	struct actor actor = { picture_new(bed->want.width, bed->want.height), 8, 8 };
	const struct t6963c_plan *plan = &bed->t6963c.plan;
	bool tiled = bed->board.sim->type == &sim_t6963c, watched = bed->board.sim->type->watch_all;

	for (int i = 0; i < frames + frames / 3; i++) {
		bool plain = i >= frames * 2 / 3 && i < frames, is_update;
		u8 on_glass[T6963C_TILES] = { };
		struct t6963c_tiles before;
		bool switches = plain != bed->plain;

		for (int half = 0; tiled && plan->text.on && half < plan->geometry.halves; half++)
			for (int cell = 0; cell < plan->text.window; cell++)
				on_glass[t6963c_window(&plan->text, half,
						       plan->text.home)[cell]] = 1;
		if (tiled)
			before = plan->tiles;

		act(&actor);
		if (!roll(200)) {
			sim_control(bed->board.sim, host_now, "noise", 0);
			bed->known = false;
		}
		bed->plain = plain;
		bed->known &= !switches;
		picture_pack(&actor.picture, bed->want.bits);
		is_update = bed->known && memcmp(bed->want.bits, bed->shown.bits,
						 monolcd_frame_size(&bed->want));

		if (watched)
			board_watch(&bed->board);
		if (!check_equal(testbed_show(bed, &actor.picture), 0) ||
		    !check_equal(board_wrong_dots(&bed->board, &actor.picture), 0))
			break;
		if (watched && is_update)
			check_range(board_flicker_us(&bed->board), 0, LONGEST_FLICKER_US);
		if (plain && is_update)
			check_plain(bed);
		if (tiled && !switches)
			check_glyphs(plan, &before, on_glass, is_update);
		if (tiled && bed->t6963c.hw.bus.wired & BIT(T6963C_RD))
			check_read_back(bed);
		if (tiled && !roll(16)) {
			picture_pack(&actor.picture, bed->want.bits);
			check_refresh(bed, &actor.picture);
		}
	}
	check_equal(board_violations(&bed->board), 0);
	picture_free(&actor.picture);
	testbed_free(bed);
}

static void test_t6963c(void)
{
	static const struct t6963c_geometry geometries[] = {
		{ 128, 64, 8, 1, 32768 }, { 128, 64, 6, 1, 8192 }, { 128, 128, 8, 1, 8192 },
		{ 160, 80, 6, 1, 32768 }, { 240, 64, 6, 1, 8192 }, { 240, 128, 8, 1, 8192 },
		{ 240, 128, 6, 1, 8192 }, { 256, 64, 8, 1, 32768 }, { 160, 128, 8, 2, 8192 },
		{ 480, 128, 8, 1, 8192 }, { 8, 8, 8, 1, 8192 },
	};

	for (const struct t6963c_geometry *g = geometries; g < geometries + ARRAY_SIZE(geometries);
	     g++) {
		test("t6963c %ux%u, %u dots a byte, %u halves, %u bytes", g->width, g->height,
		     g->font_width, g->halves, g->ram_size);
		exercise(testbed_t6963c(*g, 0, ""));
	}

	test("t6963c, read back after every frame");
	exercise(testbed_t6963c(geometries[1], TESTBED_READ, ""));
}

static void test_ks0108(void)
{
	static const int setups[][3] = {
		{ 64, 64 }, { 128, 64 }, { 192, 64 }, { 192, 64, TESTBED_DECODED }, { 240, 64 },
		{ 128, 128 }, { 122, 32 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		test("ks0108 %dx%d%s", setups[i][0], setups[i][1], setups[i][2] ? ", decoded" : "");
		exercise(testbed_ks0108(setups[i][0], setups[i][1], setups[i][2],
					i % 2 ? "wrap_page=1" : ""));
	}
}

static void test_small_changes(struct testbed *bed)
{
	struct picture want = picture_new(128, 64);
	struct actor actor = { want, 8, 8 };

	for (int i = 0; i < 200; i++) {
		put_character(&actor, roll(4), 8 * roll(2), 'a' + roll(26));
		check_equal(testbed_show(bed, &want), 0);
		check(!i || (bed->script.bytes[0] != IC202_WHOLE &&
			     bed->script.bytes[0] != LCD6402B_G_CLS));
	}
	picture_free(&want);
	testbed_free(bed);
}

int main(int argc, char **argv)
{
	if (argc > 1)
		frames = atoi(argv[1]);

	test_t6963c();
	test_reset_before_update();
	test_ks0108();
	for (int limit = 11; limit < 600; limit *= 7) {
		test("ic202, commands of up to %d bytes", limit);
		exercise(testbed_ic202(limit, limit == 77 ? "mode_applies=1 whole_bands=1" : ""));
	}
	test("lcd6402b");
	exercise(testbed_lcd6402b(""));
	test("lcd6402b, by the other readings");
	exercise(testbed_lcd6402b("ins_advances=1 detail_opcodes=1 white_is_clear=1 "
				  "busy_midway=1"));
	test("lcd6402b, where 91H clears the cursor, corners matter and contrast takes time");
	exercise(testbed_lcd6402b("ins_advances=1 abort_homes=1 corners_matter=1 contrast_busy=1"));

	test("a small change never blanks the glass");
	test_small_changes(testbed_ic202(517, ""));
	test_small_changes(testbed_lcd6402b(""));

	return tests_done();
}

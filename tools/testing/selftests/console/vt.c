// SPDX-License-Identifier: GPL-2.0-only
/* Virtual terminals in the panels' own text, on the board "all", where fbcon starts on a panel. */

#include <errno.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "consoles.h"
#include "fixture.h"
#include "text.h"

#define MAX_SCROLL	220
#define DRM_ERROR	"*ERROR*"

/* The panel that is /dev/fb0, and what had been counted when the test began. */
static struct panel fbcons_panel;
static long long earlier_violations;
static int earlier_drm_errors;

/* Renew one panel, and start fbcon anew on /dev/fb0. */
static struct panel begin_on(const char *label)
{
	static struct panel panels[MAX_PANELS];
	struct panel panel;

	earlier_drm_errors = count_in_log(DRM_ERROR);
	terminals_reset();
	panel = fresh_panel(label);
	fbcon_start(0);
	for (int i = find_panels(panels); i--;) {
		panel_periods_off(&panels[i]);
		if (panel_fb(&panels[i]) == 0)
			fbcons_panel = panels[i];
	}
	earlier_violations = violations(&fbcons_panel);

	return panel;
}

/* fbcon's panel has to keep to its sheet too, and DRM must find no fault with any mode. */
static void check_and_reset(void)
{
	if (violations(&fbcons_panel) > earlier_violations)
		fail("the model of %s has counted violations", fbcons_panel.name);
	if (count_in_log(DRM_ERROR) > earlier_drm_errors)
		fail("DRM has logged an error");
	terminals_reset();
}

static void switch_console(const struct panel *panel, const char *words)
{
	check(!run("monolcd -p %s console %s", panel->name, words));
}

/* Print on tty1, and return the dots that the panel then has. */
static int dots_of(const struct panel *panel, const char *text)
{
	check(vt_print(1, path(CLEAR "%s", text)));

	return settled_dots(panel);
}

/* Put tty1 in the text of a fresh panel. */
static struct panel begin_in_text(const char *label)
{
	struct panel panel = begin_on(label);

	switch_console(&panel, "on --text");

	return panel;
}

FIXTURE(lcd402a) { struct panel panel; };

FIXTURE_SETUP(lcd402a)
{
	fixture_begin(_metadata, "all");
	self->panel = begin_in_text("402a");
}

FIXTURE_TEARDOWN(lcd402a)
{
	check_and_reset();
	fixture_end(_metadata);
}

TEST_F(lcd402a, a_user_logs_in_and_gets_answers_to_commands)
{
	const struct panel *panel = &self->panel;
	int keyboard = keyboard_new();
	pid_t getty;

	check_text(vt_size(1), "40x2");
	getty = getty_start(1);
	check(glass_shows(panel, "login:"));
	type_to(getty, keyboard, "pat\n");
	check(glass_shows(panel, "login: pat|Password:"));
	type_to(getty, keyboard, "secret\n");
	check(glass_shows(panel, "$"));
	keyboard_type(keyboard, "expr 1200 - -345\b\n");
	check(glass_shows(panel, "1234|"));
	keyboard_type(keyboard, "id -un\n");
	check(glass_shows(panel, "pat|"));
	process_stop(getty);
	close(keyboard);
}

TEST_F(lcd402a, the_cursor_follows_the_text_and_can_be_hidden)
{
	int plain = dots_of(&self->panel, HIDE_CURSOR "ab");

	check_equal(dots_of(&self->panel, SHOW_CURSOR "ab"), plain + 5);
}

TEST_F(lcd402a, unicode_and_the_line_set_reach_the_cells_and_the_glass)
{
	const struct panel *panel = &self->panel;

	/* These are beyond code page 437. */
	dots_of(panel, "Łódź € Привет\nµ°→ a\xcc\x88");
	check(strstr(panel_get(panel, "text"), "Łódź € Привет "));
	check(strstr(glass_text(panel), "|\xe4\xdf\x7e \xe1"));

	/* Wide characters and marks leave no holes, and what is after a gap keeps its column. */
	dots_of(panel, "ラジオ a\xcc\x88" "b a👋🏾b\nオオ   x");
	check_text(glass_text(panel), "\xd7\xbc\xde\xb5 \xe1" "b a*b|\xb5\xb5     x");

	dots_of(panel, "\033%@\033(0lqwqk\033(B\033%G\n└─┴─┘");
	check(strstr(panel_get(panel, "text"), "┌─┬─┐"));
	check(strstr(panel_get(panel, "text"), "\n└─┴─┘"));
}

TEST_F(lcd402a, kernel_messages_show)
{
	need_boot_word("console=tty0");
	need_boot_word("printk.time=0");
	dots_of(&self->panel, "");
	write_text("/dev/kmsg", "<2>disk on fire\n");
	check(glass_shows(&self->panel, "disk on fire|"));
}

TEST_F(lcd402a, blanking_puts_the_panel_to_sleep_and_unblanking_wakes_it)
{
	int plain = dots_of(&self->panel, "awake");

	check(!vt_ioctl(1, TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }));
	check_equal(settled_dots(&self->panel), 0);
	check(!vt_ioctl(1, TIOCLINUX, &(char){ TIOCL_UNBLANKSCREEN }));
	check(glass_shows(&self->panel, "awake|"));
	check_equal(settled_dots(&self->panel), plain);
}

TEST_F(lcd402a, the_terminal_keeps_the_panels_size)
{
	check_equal(vt_ioctl(1, TIOCSWINSZ, &(struct winsize){ 5, 10 }), 0);
	settle(&self->panel);
	check_text(vt_size(1), "40x2");
}

/* The cursor is on the one that has the keyboard. */
TEST_F(lcd402a, two_panels_each_show_and_keep_their_own_terminal)
{
	const struct panel *first = &self->panel;
	struct panel second = fresh_panel("lcd-1602");
	int focused = dots_of(first, "one");

	switch_console(&second, "on 3");
	check_text(vt_size(3), "16x2");
	check_equal(dots_of(first, "one"), focused - 5);
	vt_print(3, CLEAR "three");
	vt_print(1, "\ntwo");
	check(glass_shows(&second, "three|"));
	check(glass_shows(first, "one|two"));
	check(!run("chvt 1"));
	check_equal(dots_of(first, "one"), focused);
	check(!run("chvt 3"));
	check_equal(settled_dots(first), focused - 5);

	/* A terminal on a panel is not freed. */
	check(!run("chvt 1"));
	check_equal(vt_ioctl(1, VT_DISALLOCATE, (void *)3), EBUSY);

	/* A terminal that is taken, unused or impossible is refused, and nothing changes. */
	check(!panel_set(&second, "vt", "1") && errno == EBUSY);
	check(!panel_set(&second, "vt", "40") && errno == ENXIO);
	check(!panel_set(&second, "vt", "64") && errno == EINVAL);
	check(!panel_set(&second, "vt", "tty1") && errno == EINVAL);
	check_text(panel_get(&second, "vt"), "3");
	switch_console(&second, "off");
	check_text(panel_get(&second, "vt"), "0");
	check_equal(settled_dots(&second), 0);
}

TEST_F(lcd402a, the_terminal_moves_to_an_lcd6402b_whose_keypad_types_into_it)
{
	static const int switches[] = { 4, 2, 7, 12, 15 };
	struct panel panel = fresh_panel("lcd6402b");
	pid_t reader;

	switch_console(&panel, "on --text");
	check_text(panel_get(&self->panel, "vt"), "0");
	dots_of(&panel, "");
	reader = process_start("exec <>/dev/tty1 >&0; stty sane; echo ready;"
			       "read -r n; echo got $((n + 1))");
	check(eventually(strstr(panel_get(&panel, "text"), "ready")));
	settle(&panel);
	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		model_control(&panel, "tap %d", switches[i]);
		sleep_ms(300);
	}
	settle(&panel);
	check(strstr(panel_get(&panel, "text"), "\ngot 43 "));
	process_stop(reader);
}

/* Each test begins by choosing its panel. */
FIXTURE(graphic) { };

FIXTURE_SETUP(graphic)
{
	fixture_begin(_metadata, "all");
}

FIXTURE_TEARDOWN(graphic)
{
	check_and_reset();
	fixture_end(_metadata);
}

/* Of two colours, the brighter is the ink. */
TEST_F(graphic, an_ic202_has_reverse_video_and_follows_a_change_of_font)
{
	const struct panel ic202 = begin_in_text("ic202"), *panel = &ic202;
	int plain = dots_of(panel, HIDE_CURSOR "A"), cell = 6 * 8;

	check_range(plain, 8, 24);
	check_equal(dots_of(panel, "\033[7mA"), cell - plain);
	check_equal(dots_of(panel, "\033[30;46mA"), cell - plain);
	check_equal(dots_of(panel, "\033[34mA"), plain);
	check_equal(dots_of(panel, "\033[37;44mA"), plain);

	check(panel_set(panel, "font", "3"));
	check_text(vt_size(1), "16x4");
	check(settled_dots(panel) > plain);
	check(panel_set(panel, "font", "2"));
	check_text(vt_size(1), "21x8");
	check_equal(settled_dots(panel), plain);
}

/* Lines of the full width, each unlike the last in every cell. */
static long long worst_scroll(const struct panel *panel, const char *before, const char *after,
			      bool accents)
{
	static const char *const letters[] = { "é", "ü", "ß", "ł", "ñ", "ø", "€", "ç" };
	long long worst = 0, writes = 0;

	for (int line = 0; line < 12; line++) {
		const char *text = "";

		for (int x = 0; x < 21; x++)
			text = accents && x % 3 ? path("%s%s", text, letters[(x + line) % 8]) :
						  path("%s%c", text, 'A' + x + line % 5);
		if (line >= 9)
			writes = settle(panel);
		write_text("/dev/tty1", path("%s%s%s", before, text, after));
		if (line >= 9 && settle(panel) - writes > worst)
			worst = model_stat(panel, "writes") - writes;
	}
	note("%lld bytes", worst);

	return worst;
}

TEST_F(graphic, a_line_of_scroll_costs_an_ic202_few_bytes)
{
	const struct panel ic202 = begin_in_text("ic202"), *panel = &ic202;

	dots_of(panel, SHOW_CURSOR);
	check_range(worst_scroll(panel, "", "\n", false), 7 * 21, MAX_SCROLL);
	check_range(worst_scroll(panel, "\n", "", false), 8 * 21, MAX_SCROLL);
	check_range(worst_scroll(panel, "\n", "", true), 8 * 21, MAX_SCROLL);
}

TEST_F(graphic, a_panel_with_no_font_of_its_own_shows_the_terminal_as_dots)
{
	const struct panel ks0108 = begin_in_text("ks0108"), *panel = &ks0108;
	int plain;

	check_text(vt_size(1), "21x8");
	plain = dots_of(panel, HIDE_CURSOR "A");
	check_range(plain, 8, 24);
	check_equal(dots_of(panel, "AAA"), 3 * plain);
	/* A line runs through the whole of its cells, which are 6x8. */
	check_equal(dots_of(panel, "─═┼"), 3 * 6 + 7);
}

FIXTURE(handover) { struct panel t6963c; };

FIXTURE_SETUP(handover)
{
	fixture_begin(_metadata, "all");
	self->t6963c = begin_on("t6963c");
}

FIXTURE_TEARDOWN(handover)
{
	check_and_reset();
	fixture_end(_metadata);
}

/* Give fbcon a font of 5x7 dots, in which every glyph is one dot and U+0416 is number 1. */
static void load_font(void)
{
	static uint8_t glyphs[256][32];
	struct console_font_op font = { KD_FONT_OP_SET, 0, 5, 7, 256, *glyphs };

	for (int i = 0; i < 256; i++)
		glyphs[i][0] = i == ' ' ? 0 : i == 1 ? 0xc0 : 0x80;
	check(!vt_ioctl(1, KDFONTOP, &font));
	check(!vt_ioctl(1, PIO_UNIMAP, &(struct unimapdesc){ 1, &(struct unipair){ 0x416, 1 } }));
}

static void check_fbcon(const struct panel *panel)
{
	check_text(vt_size(1), "25x9");
	check_equal(dots_of(panel, HIDE_CURSOR "abcЖ"), 5);
}

static void fbcon_on(const struct panel *panel)
{
	switch_console(panel, "on");
	load_font();
	check_fbcon(panel);
}

/* At the end, "off" gives fbcon its font back. */
TEST_F(handover, fbcon_and_text_consoles_follow_each_other)
{
	const struct panel *panel = &self->t6963c;
	struct panel ks0108 = find_panel("ks0108");

	switch_console(&ks0108, "on --text");
	fbcon_on(panel);
	check_text(panel_get(&ks0108, "vt"), "0");
	switch_console(panel, "on --text");
	check_text(vt_size(1), "16x8");
	check(dots_of(panel, "abc") > 20);
	switch_console(panel, "off");
	check_fbcon(panel);
}

TEST_F(handover, unbinding_the_panel_gives_the_terminal_back)
{
	struct panel lcd402a = fresh_panel("402a");

	fbcon_on(&self->t6963c);
	switch_console(&lcd402a, "on");
	check(panel_bind(&lcd402a, false));
	/* A 40x2 needs a narrower font. This is what udev runs to put the old one back. */
	check(!run("monolcd console tidy"));
	check_fbcon(&self->t6963c);
	check(panel_bind(&lcd402a, true));
}

TEST_F(handover, the_driver_gives_it_back_unaided_if_the_font_was_not_changed)
{
	struct panel lcd1602 = fresh_panel("lcd-1602");

	fbcon_on(&self->t6963c);
	switch_console(&lcd1602, "on");
	check(panel_bind(&lcd1602, false));
	check_fbcon(&self->t6963c);
	check(panel_bind(&lcd1602, true));
}

static const char *const graphic_labels[] = { "t6963c", "ks0108", "lcd6402b", "ic202" };

FIXTURE(removal) { struct panel lcd402a, graphic[ARRAY_SIZE(graphic_labels)]; };

FIXTURE_SETUP(removal)
{
	fixture_begin(_metadata, "all");
	self->lcd402a = begin_on("402a");
	for (size_t i = 0; i < ARRAY_SIZE(graphic_labels); i++)
		self->graphic[i] = find_panel(graphic_labels[i]);
}

/* Bring back whatever the test has taken away. */
FIXTURE_TEARDOWN(removal)
{
	terminals_reset();
	if (access("/sys/module/monolcd_text", F_OK))
		run("cat /sys/bus/platform/devices/*/modalias /sys/bus/i2c/devices/*/modalias "
		    "/sys/bus/serial/devices/*/modalias | sort -u | xargs modprobe -qa");
	for (size_t i = 0; i < ARRAY_SIZE(graphic_labels); i++)
		if (!panel_has(&self->graphic[i], "driver"))
			fresh_panel(graphic_labels[i]);
	fixture_end(_metadata);
}

static void check_stays(const struct panel *lcd402a, const char *word)
{
	/* As udev would, whenever a framebuffer comes or goes. */
	check(!run("monolcd console tidy"));
	settle(lcd402a);
	check_text(vt_size(1), "40x2");
	dots_of(lcd402a, word);
	check(glass_shows(lcd402a, word));
}

TEST_F(removal, the_terminal_stays_while_fbcon_ends_and_starts_again)
{
	const struct panel *lcd402a = &self->lcd402a, *t6963c = &self->graphic[0];

	switch_console(lcd402a, "on");
	for (size_t i = 0; i < ARRAY_SIZE(graphic_labels); i++) {
		check(panel_bind(&self->graphic[i], false));
		check_stays(lcd402a, graphic_labels[i]);
	}

	/* Without fbcon, "off" gives it to the dummy console. */
	switch_console(lcd402a, "off");
	check_text(vt_size(1), "80x25");

	/* With an fbcon that has started meanwhile, to that. */
	switch_console(lcd402a, "on");
	check(panel_bind(t6963c, true));
	check_stays(lcd402a, "still here");
	switch_console(lcd402a, "off");
	load_font();
	check_fbcon(t6963c);
}

TEST_F(removal, unbinding_and_rmmod_work_with_the_terminal_in_use)
{
	const struct panel *lcd402a = &self->lcd402a, *t6963c = &self->graphic[0];
	pid_t writer;

	/* Leave the T6963C as fbcon's only display. */
	terminals_reset();
	for (size_t i = 1; i < ARRAY_SIZE(graphic_labels); i++)
		check(panel_bind(&self->graphic[i], false));
	check(panel_bind(t6963c, false) && panel_bind(t6963c, true));
	check_equal(vt_display(1), panel_fb(t6963c));

	writer = process_start("while :; do seq 50; usleep 2000; done >/dev/tty1");
	for (int i = 0; i < 3; i++) {
		const struct panel *panel = i % 2 ? t6963c : lcd402a;

		switch_console(panel, "on --text");
		sleep_ms(50 + roll(50));
		check(panel_bind(panel, false));
		check(panel_bind(panel, true));
	}
	switch_console(lcd402a, "on");
	check(!run("rmmod $(ls /sys/module/monolcd_hd44780/holders)"));
	check(!run("rmmod $(ls /sys/module/monolcd_text/holders) monolcd_text"));
	check_text(vt_size(1), "80x25");
	check(!waitpid(writer, NULL, WNOHANG));
	process_stop(writer);
}

TEST_HARNESS_MAIN

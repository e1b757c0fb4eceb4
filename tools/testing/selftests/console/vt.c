// SPDX-License-Identifier: GPL-2.0-only
/* Virtual terminals in the panels' own text, on the board "all", where fbcon starts on a panel. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "company.h"
#include "sweep.h"
#include "terminal.h"
#include "text.h"

#define MAX_SCROLL	220
#define PATIENCE_MS	20000

static struct panel lcd402a, lcd1602, lcd6402b, ic202, t6963c, ks0108;

static void switch_console(const struct panel *panel, const char *words)
{
	check(!run("monolcd -p %s console %s", panel->name, words));
}

/* Whether the model comes to show this. Time may be real, so it is patient. */
static bool shows(const struct panel *panel, const char *text)
{
	for (int ms = 0; ms < PATIENCE_MS && !strstr(glass_text(panel), text); ms += 50)
		sleep_ms(50);

	return strstr(glass_text(panel), text);
}

/* Print on tty1, and return the dots that the panel then has. */
static int dots_of(const struct panel *panel, const char *text)
{
	check(write_text("/dev/tty1", path(CLEAR "%s", text)));

	return settled_dots(panel);
}

static void test_login(void)
{
	int keyboard = keyboard_new();
	pid_t getty;

	test("a login through getty on a 40x2, a command and its answer");
	require(!run("mkdir -p /etc && echo \"pat:$(mkpasswd -m md5 secret):7:7::/:/bin/sh\" %s",
		     ">>/etc/passwd && echo pat:x:7: >>/etc/group"), "add a user");
	switch_console(&lcd402a, "on");
	check_text(vt_size(1), "40x2");
	getty = process_start("exec getty 38400 tty1");
	check(shows(&lcd402a, "login:"));
	/* Both programs drop what is typed too early. */
	sleep_ms(500);
	keyboard_type(keyboard, "pat\n");
	check(shows(&lcd402a, "login: pat|Password:"));
	keyboard_type(keyboard, "secret\n");
	check(shows(&lcd402a, "$"));
	keyboard_type(keyboard, "expr 1200 - -345\b\n");
	check(shows(&lcd402a, "1234|"));
	keyboard_type(keyboard, "id -un\n");
	check(shows(&lcd402a, "pat|"));
	process_stop(getty);
	close(keyboard);
}

static void test_text(const struct panel *panel)
{
	int plain;

	test("the cursor follows the text, and can be hidden");
	plain = dots_of(panel, "\033[?25lab");
	check_equal(dots_of(panel, "\033[?25hab"), plain + 5);

	test("Unicode beyond code page 437 reaches the cells and the glass");
	dots_of(panel, "Łódź € Привет\nµ°→ a\xcc\x88");
	check(strstr(panel_get(panel, "text"), "Łódź € Привет "));
	check(strstr(glass_text(panel), "|\xe4\xdf\x7e \xe1"));

	test("wide characters and marks leave no holes, and what is after a gap keeps its column");
	dots_of(panel, "ラジオ a\xcc\x88" "b a👋🏾b\nオオ   x");
	check_text(glass_text(panel), "\xd7\xbc\xde\xb5 \xe1" "b a*b|\xb5\xb5     x");

	test("the line set is a frame");
	dots_of(panel, "\033%@\033(0lqwqk\033(B\033%G\n└─┴─┘");
	check(strstr(panel_get(panel, "text"), "┌─┬─┐"));
	check(strstr(panel_get(panel, "text"), "\n└─┴─┘"));

	test("kernel messages show");
	dots_of(panel, "");
	write_text("/dev/kmsg", "<2>disk on fire\n");
	check(shows(panel, "disk on fire|"));

	test("blanking puts the panel to sleep, and unblanking wakes it");
	plain = dots_of(panel, "awake");
	check(!vt_ioctl(1, TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }));
	check_equal(settled_dots(panel), 0);
	check(!vt_ioctl(1, TIOCLINUX, &(char){ TIOCL_UNBLANKSCREEN }));
	check(shows(panel, "awake|"));
	check_equal(settled_dots(panel), plain);

	test("the terminal keeps the panel's size");
	check_equal(vt_ioctl(1, TIOCSWINSZ, &(struct winsize){ 5, 10 }), 0);
	settle(panel);
	check_text(vt_size(1), "40x2");
}

static void test_several(void)
{
	int focused = dots_of(&lcd402a, "one");

	test("two panels each show their terminal, with a cursor where the keyboard is");
	switch_console(&lcd1602, "on 3");
	check_text(vt_size(3), "16x2");
	check_equal(dots_of(&lcd402a, "one"), focused - 5);
	write_text("/dev/tty3", CLEAR "three");
	write_text("/dev/tty1", "\ntwo");
	check(shows(&lcd1602, "three|"));
	check(shows(&lcd402a, "one|two"));
	check(!run("chvt 1"));
	check_equal(dots_of(&lcd402a, "one"), focused);
	check(!run("chvt 3"));
	check_equal(settled_dots(&lcd402a), focused - 5);

	test("a terminal on a panel is not freed");
	check(!run("chvt 1"));
	check_equal(vt_ioctl(1, VT_DISALLOCATE, (void *)3), EBUSY);

	test("a terminal that is taken, unused or impossible is refused, and nothing changes");
	check(!panel_set(&lcd1602, "vt", "1") && errno == EBUSY);
	check(!panel_set(&lcd1602, "vt", "40") && errno == ENXIO);
	check(!panel_set(&lcd1602, "vt", "64") && errno == EINVAL);
	check(!panel_set(&lcd1602, "vt", "tty1") && errno == EINVAL);
	check_text(panel_get(&lcd1602, "vt"), "3");
	switch_console(&lcd1602, "off");
	check_text(panel_get(&lcd1602, "vt"), "0");
	check_equal(settled_dots(&lcd1602), 0);
}

static void test_keypad(const struct panel *panel)
{
	static const int switches[] = { 4, 2, 7, 12, 15 };
	pid_t reader;

	test("the terminal moves to the LCD6402B, whose keypad types into it");
	switch_console(panel, "on --text");
	check_text(panel_get(&lcd402a, "vt"), "0");
	dots_of(panel, "");
	reader = process_start("exec <>/dev/tty1 >&0; stty sane; read -r n; echo got $((n + 1))");
	sleep_ms(500);
	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		model_control(panel, "tap %d", switches[i]);
		sleep_ms(300);
	}
	settle(panel);
	check(strstr(panel_get(panel, "text"), "\ngot 43 "));
	process_stop(reader);
}

static void test_colours(const struct panel *panel)
{
	int plain, cell = 6 * 8;

	test("reverse video, and the brighter of two colours as the ink");
	switch_console(panel, "on --text");
	plain = dots_of(panel, "\033[?25lA");
	check_range(plain, 8, 24);
	check_equal(dots_of(panel, "\033[7mA"), cell - plain);
	check_equal(dots_of(panel, "\033[30;46mA"), cell - plain);
	check_equal(dots_of(panel, "\033[34mA"), plain);
	check_equal(dots_of(panel, "\033[37;44mA"), plain);

	test("the terminal follows a change of font");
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

static void test_scroll(const struct panel *panel)
{
	test("a line of scroll on the IC202 costs at most %d bytes", MAX_SCROLL);
	dots_of(panel, "\033[?25h");
	check_range(worst_scroll(panel, "", "\n", false), 7 * 21, MAX_SCROLL);
	check_range(worst_scroll(panel, "\n", "", false), 8 * 21, MAX_SCROLL);
	check_range(worst_scroll(panel, "\n", "", true), 8 * 21, MAX_SCROLL);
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
	check_equal(dots_of(panel, "\033[?25labcЖ"), 5);
}

static void fbcon_on(const struct panel *panel)
{
	switch_console(panel, "on");
	load_font();
	check_fbcon(panel);
}

static void test_dots(const struct panel *panel)
{
	int plain;

	test("a panel with no font of its own shows the terminal as dots");
	switch_console(panel, "on --text");
	check_text(vt_size(1), "21x8");
	plain = dots_of(panel, "\033[?25lA");
	check_range(plain, 8, 24);
	check_equal(dots_of(panel, "AAA"), 3 * plain);
	/* A line runs through the whole of its cells, which are 6x8. */
	check_equal(dots_of(panel, "─═┼"), 3 * 6 + 7);
}

static void test_return(const struct panel *panel)
{
	test("fbcon and the text console follow each other, and off gives fbcon its font back");
	fbcon_on(panel);
	check_text(panel_get(&ks0108, "vt"), "0");
	switch_console(panel, "on --text");
	check_text(vt_size(1), "16x8");
	check(dots_of(panel, "abc") > 20);
	switch_console(panel, "off");
	check_fbcon(panel);

	test("unbinding the panel gives the terminal back");
	switch_console(&lcd402a, "on");
	check(panel_bind(&lcd402a, false));
	/* A 40x2 needs a narrower font. This is what udev runs to put the old one back. */
	check(!run("monolcd console tidy"));
	check_fbcon(panel);
	check(panel_bind(&lcd402a, true));

	test("where the font was not changed, the driver does so by itself");
	switch_console(&lcd1602, "on");
	check(panel_bind(&lcd1602, false));
	check_fbcon(panel);
	check(panel_bind(&lcd1602, true));
}

static void check_on_402a(const char *word)
{
	/* As udev would, whenever a framebuffer comes or goes. */
	check(!run("monolcd console tidy"));
	settle(&lcd402a);
	check_text(vt_size(1), "40x2");
	dots_of(&lcd402a, word);
	check(shows(&lcd402a, word));
}

static void test_fbcon_changes(void)
{
	const struct panel *graphic[] = { &t6963c, &ks0108, &lcd6402b, &ic202 };

	test("the terminal stays while every framebuffer goes");
	switch_console(&lcd402a, "on");
	for (size_t i = 0; i < ARRAY_SIZE(graphic); i++) {
		check(panel_bind(graphic[i], false));
		check_on_402a(graphic[i]->name);
	}

	test("without fbcon, off gives it to the dummy console");
	switch_console(&lcd402a, "off");
	check_text(vt_size(1), "80x25");

	test("it stays when fbcon starts later, and then goes to fbcon");
	switch_console(&lcd402a, "on");
	check(panel_bind(&t6963c, true));
	check_on_402a("still here");
	switch_console(&lcd402a, "off");
	load_font();
	check_fbcon(&t6963c);
}

static void test_removal(void)
{
	pid_t writer = process_start("while :; do seq 50; usleep 2000; done >/dev/tty1");

	test("unbinding and rmmod with the terminal in use");
	for (int i = 0; i < 3; i++) {
		switch_console(i % 2 ? &t6963c : &lcd402a, "on --text");
		sleep_ms(50 + roll(50));
		check(panel_bind(i % 2 ? &t6963c : &lcd402a, false));
		check(panel_bind(i % 2 ? &t6963c : &lcd402a, true));
	}
	switch_console(&lcd402a, "on");
	check(!run("rmmod $(ls /sys/module/monolcd_hd44780/holders)"));
	check(!run("rmmod $(ls /sys/module/monolcd_text/holders) monolcd_text"));
	check_text(vt_size(1), "80x25");
	check(!waitpid(writer, NULL, WNOHANG));
	process_stop(writer);
}

int main(void)
{
	const struct panel *used[] = { &lcd402a, &lcd1602, &lcd6402b, &ic202, &t6963c, &ks0108 };

	lcd402a = find_panel("402a");
	lcd1602 = find_panel("lcd-1602");
	lcd6402b = find_panel("lcd6402b");
	ic202 = find_panel("ic202");
	t6963c = find_panel("t6963c");
	ks0108 = find_panel("ks0108");
	periods_off();

	test_login();
	test_text(&lcd402a);
	test_several();
	test_keypad(&lcd6402b);
	test_colours(&ic202);
	test_scroll(&ic202);
	test_dots(&ks0108);
	test_return(&t6963c);

	test("the sheets were kept to");
	for (size_t i = 0; i < ARRAY_SIZE(used); i++)
		check_equal(violations(used[i]), 0);

	test("DRM has found no fault with the framebuffers' modes");
	check_equal(count_in_log("*ERROR*"), 0);

	test_fbcon_changes();
	test_removal();

	return tests_done();
}

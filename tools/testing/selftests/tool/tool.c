// SPDX-License-Identifier: GPL-2.0-only
/* The monolcd tool, on the board "all". With "sick", its doctor on the board of that name. */

#include <fcntl.h>
#include <stb/stb_image_write.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "drawing.h"
#include "screen.h"
#include "sweep.h"

/* The frame, three squares, and the diagonals less where they meet the frame. */
#define PATTERN_DOTS	(380 + 3 * 36 + 31 * 16 - 4 - 3)

/* Check its exit status, and that it says @text. */
static void command(const char *arguments, int status, const char *text)
{
	run("monolcd %s >/tmp/said 2>&1; echo $? >/tmp/status", arguments);
	if (!check_text(read_text("/tmp/status"), path("%d", status)) ||
	    !check(strstr(read_text("/tmp/said"), text)))
		note("monolcd %s: %s", arguments, read_text("/tmp/said"));
}

static void on(const struct panel *panel, const char *arguments)
{
	command(path("-p %s %s", panel->name, arguments), 0, "");
}

static void save(const char *file, const void *bytes, size_t size)
{
	FILE *stream = fopen(file, "w");

	require(stream && fwrite(bytes, 1, size, stream) == size && !fclose(stream), "save");
}

#define SAVE(file, text)	save(file, text, sizeof(text) - 1)

static void test_usage(void)
{
	test("help, version and wrong usage");
	command("--help", 0, "screenshot FILE");
	command("--version", 0, "monolcd 0.");
	command("", 2, "--help");
	command("frob", 2, "no command 'frob'");
	command("clear", 2, "choose one panel");
	command("-p nothing clear", 3, "ks0108");
	command("-p ks0108 show", 2, "usage");
	command("-p 402a show x", 1, "402a has no framebuffer");

	test("--p and --t are short for --panel and --threshold");
	command("--p 402a list", 0, "402a: ");
	command("--p=nothing list", 3, "no panel 'nothing'");
	command("-p ks0108 show --t missing", 4, "No such file");

	test("list, and a doctor who finds nothing");
	command("list", 0, "402a: hd44780-parallel, 40x2 characters, /dev/lcd");
	command("-p ks0108 list", 0, "128x64 dots, 21x8 characters, /dev/fb");
	command("-p ks0108 list", 0, " /dev/lcd5 /dev/ttyLCD5");
	command("list --json", 0, "\"width\": 128, \"height\": 64, \"columns\": 21, \"rows\": 8");
	command("list --json", 0, "\"width\": null, \"height\": null, \"columns\": 40");
	command("doctor", 0, "is bound to ks0108_ic202");
}

static void test_pictures(const struct panel *panel)
{
	bool negative = !strcmp(panel_get(panel, "glass"), "negative");
	struct picture want = picture_new(128, 64);
	static uint8_t grey[128][256];

	test("%s: show scales, and dark is dark", panel->name);
	picture_noise(&want, picture_box(&want));
	for (int y = 0; y < 128; y++)
		for (int x = 0; x < 256; x++)
			grey[y][x] = DOT(&want, x / 2, y / 2) == negative ? 255 : 0;
	stbi_write_png("p.png", 256, 128, 1, grey, 256);
	stbi_write_bmp("p.bmp", 256, 128, 1, grey);
	stbi_write_jpg("p.jpg", 256, 128, 1, grey, 100);
	for (int i = 0; i < 3; i++) {
		on(panel, "clear");
		check_equal(settled_dots(panel), 0);
		on(panel, path("show --threshold p.%.3s", "pngbmpjpg" + 3 * i));
		check_equal(wrong_dots(panel, &want), 0);
	}

	test("%s: a screenshot shows the same again, whatever invert is", panel->name);
	on(panel, "screenshot s.pbm");
	on(panel, "screenshot s.png");
	on(panel, "set invert on");
	check_equal(settled_dots(panel), 128 * 64 - picture_count(&want));
	on(panel, "show s.pbm");
	check_equal(settled_dots(panel), picture_count(&want));
	on(panel, "set invert off");
	on(panel, "show s.png");
	check_equal(wrong_dots(panel, &want), 0);

	test("%s: grey is dithered, and what is transparent is not driven", panel->name);
	SAVE("g.pgm", "P2 2 1 4 1 1\n");
	on(panel, "show g.pgm");
	check_range(negative ? settled_dots(panel) : 8192 - settled_dots(panel), 1950, 2150);
	stbi_write_png("t.png", 2, 1, 2, (uint8_t []){ 0, 0, 255, 0 }, 4);
	on(panel, "show t.png");
	check_equal(settled_dots(panel), 0);

	test("%s: the test pattern", panel->name);
	on(panel, "test");
	check_equal(settled_dots(panel), PATTERN_DOTS);
}

static void test_bad_pictures(const struct panel *panel)
{
	int dots = settled_dots(panel);

	test("a huge or broken picture is refused, and the glass stays");
	SAVE("huge.pgm", "P5 90000 90000 255\n");
	command("-p ks0108 show huge.pgm", 4, "huge.pgm: ");
	command("-p ks0108 show /dev/zero", 4, "larger than");
	command("-p ks0108 show /dev/null", 4, "not a PNG");
	command("-p ks0108 show missing", 4, "No such file");
	for (int i = 0; i < 4; i++) {
		run("head -c 700 %.5s >cut", "p.pngp.bmpp.jpgs.pbm" + 5 * i);
		command("-p ks0108 show cut", 4, "cut: ");
	}
	check_equal(settled_dots(panel), dots);
}

static void test_text(const struct panel *panel)
{
	test("%s: text, screenshot, test and clear", panel->name);
	on(panel, "text one 'two  2'");
	check_text(glass_text(panel), "one|two  2");
	command(path("-p %s screenshot -", panel->name), 0, "two  2");
	SAVE("rows", "\xef\xbb\xbf" "a\r\nb\r\n");
	on(panel, "text <rows");
	check_text(glass_text(panel), "a|b");
	on(panel, "test");
	check_text(glass_text(panel), "1ABCDEFGHIJKLMN<|2abcdefghijklmn<");
	command(path("-p %s test rom", panel->name), 0, "The driver has rom=a00");
	check_text(glass_text(panel), "ROM \x5c\xb1\xe0\xe4|");
	command(path("-p %s test ram", panel->name), 2, "test [rom]");
	command("-p ks0108 test rom", 2, "graphic panel");
	on(panel, "clear");
	check_text(glass_text(panel), "|");
}

static void test_drawn_text(const struct panel *panel)
{
	test("%s: text without a font, its screenshot, and clear", panel->name);
	on(panel, "text '' ' L'");
	check_drawn(panel, 11, (struct box){ 6, 8, 5, 7 });
	command(path("-p %s screenshot -", panel->name), 0, "\n L ");
	on(panel, "clear");
	check_equal(settled_dots(panel), 0);
}

static void test_saving(void)
{
	test("a screenshot leaves a user's file the user's, and adds to a log");
	run("monolcd -p 402a text saved; echo old >theirs; chown 1234:5678 theirs");
	command("-p 402a screenshot theirs", 0, "");
	check(strstr(read_text("theirs"), "saved"));
	run("stat -c %%u:%%g theirs >owner");
	check_text(read_text("owner"), "1234:5678");

	run("echo earlier >log; monolcd -p 402a screenshot /dev/stdout >>log");
	check(strstr(read_text("log"), "earlier\nsaved"));
}

static void test_draw(const struct panel *panel, const char *every_verb)
{
	static const char *const wrong[][2] = {
		{ "line 1 2 3", "s:2: expected: line x y x y" }, { "point 1 2 3", "s:2: expected" },
		{ "point 128 0", "s:2: x must be 0 to 127" }, { "point 1 2x", "not '2x'" },
		{ "frob", "s:2: no command 'frob'" }, { "text 0 0 \"a", "closing quote" },
		{ "raw 1", "two hex digits" },
	};

	test("%s: a script, as any editor saves it", panel->name);
	SAVE("s", "\xef\xbb\xbf" "CLEAR\r\n\r\n# a line\r\n\tLine  12 6 0x38 33 # to here");
	on(panel, "draw s");
	check_drawn(panel, 45, (struct box){ 12, 6, 45, 28 });

	test("%s: a wrong line is named, and nothing is drawn", panel->name);
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		const char *script = path("clear\r\n%s\n", wrong[i][0]);

		save("s", script, strlen(script));
		command(path("-p %s draw s", panel->name), 4, wrong[i][1]);
	}
	check_equal(settled_dots(panel), 45);

	test("%s: every command is one that the module takes", panel->name);
	save("s", every_verb, strlen(every_verb));
	on(panel, "draw <s");
	check(settled_dots(panel) > 45);
	check_equal(violations(panel), 0);
}

static void test_object(const struct panel *panel)
{
	test("%s: a script recalls a stored object", panel->name);
	store_object(panel);
	SAVE("s", "reset\nclear\nobject 8 0 0\n");
	on(panel, "draw s");
	check_drawn(panel, 6, (struct box){ 1, 1, 3, 2 });
}

#define COMMON_VERBS \
	"point 1 1\nlineto 9 9\nrect 2 2 20 20\nfill 4 4 9 9\ntext 30 30 \"Hi # there\"\n"

static void test_settings(const struct panel *panel)
{
	test("contrast and backlight");
	on(panel, "set contrast 17");
	check_text(panel_get(panel, "contrast"), "17");
	command("-p lcd6402b set contrast", 0, "17");
	command("-p lcd6402b set contrast 64", 2, "0 to 63");
	command("-p ks0108 set contrast 1", 1, "has no contrast");
	for (int lit = 0; lit < 2; lit++) {
		on(panel, lit ? "set backlight on" : "set backlight 0");
		check_equal(model_stat(panel, "backlight"), lit);
	}

	test("the EEPROM is backed up and restored");
	if (effort(100) < 100)
		return skip("it is read whole four times, which takes full effort");
	on(panel, "eeprom backup old");
	run("cp old new; echo changed | dd of=new bs=1 seek=30000 conv=notrunc 2>/dev/null");
	on(panel, "eeprom restore new");
	check(!run("dd if=$(ls %s/*/nvmem) bs=8 skip=3750 count=1 2>/dev/null | grep -q changed",
		   panel->device));
	command("-p lcd6402b eeprom restore /dev/null", 4, "a backup has 32768 bytes");
}

static void test_console(const struct panel *panel)
{
	struct winsize size;

	test("the console comes with 25x8 cells, and goes");
	on(panel, "console on");
	ioctl(open("/dev/tty1", O_RDONLY), TIOCGWINSZ, &size);
	check_equal(size.ws_col, 25);
	check_equal(size.ws_row, 8);
	write_text("/dev/tty1", "\033[2J\033[Hhello");
	check(settled_dots(panel) > 30);
	on(panel, "console off");
	write_text("/dev/tty1", "hello");
	check_equal(settled_dots(panel), 0);
}

static void test_under_console(const struct panel *panel)
{
	long long writes;

	test("the console's cursor leaves the test pattern whole, until the console draws again");
	on(panel, "console on");
	write_text("/dev/tty1", "\033[2J\033[H\033[?25h");
	on(panel, "test");
	sleep_ms(1000);
	check_equal(count_dots(panel), PATTERN_DOTS);
	write_text("/dev/tty1", "a");
	sleep_ms(1000);
	writes = model_stat(panel, "writes");
	sleep_ms(1000);
	check(model_stat(panel, "writes") > writes);
	on(panel, "console off");
}

static void test_hidden(const struct panel *panel)
{
	static const char *const writers[] = { "show p.png", "test", "clear" };
	const char *blank = path("/sys/class/graphics/%s/blank", basename(fb_node(panel)));
	struct screen screen = screen_open(panel, BY_DRM);

	test("behind a DRM program, a picture gets a warning, and a screenshot fails");
	screen_noise(&screen);
	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		command(path("-p %s %s", panel->name, writers[i]), 0, "a DRM program has");
	command(path("-p %s screenshot hidden.png", panel->name), 1, "a DRM program has");
	check(access("hidden.png", F_OK));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
	on(panel, "screenshot hidden.png");

	test("a picture for a blanked panel is reported, and shows afterwards");
	write_text(blank, "4");
	command(path("-p %s show p.png", panel->name), 0, "is blanked");
	command(path("-p %s test", panel->name), 0, "is blanked");
	write_text(blank, "0");
	check_equal(settled_dots(panel), PATTERN_DOTS);
}

static void test_doctor(void)
{
	static const char *const findings[] = {
		"taken: a pin is taken", "wrong: the probe failed: EINVAL: rotation is 45",
		"nothing at the I2C address", "dtoverlay=disable-bt",
		"the serial console has the panel's UART: ttyAMA0",
	};

	for (size_t i = 0; i < ARRAY_SIZE(findings); i++) {
		test("doctor: %s", findings[i]);
		command("doctor", 1, findings[i]);
	}

	test("doctor: module, headers and overlay");
	run("rmmod t6963c");
	command("doctor", 1, "sudo modprobe t6963c");
	run("rm /lib/modules/*/monolcd-core.ko");
	command("doctor", 1, "sudo apt install linux-headers-");
	run("cd /lib/modules/*; mkdir build; touch build/Makefile");
	command("doctor", 1, "dkms autoinstall");
	run("mount -t tmpfs none /sys/firmware/devicetree/base");
	command("doctor", 1, "no overlay");
}

int main(int argc, char **argv)
{
	struct panel t6963c, ks0108, lcd1602, lcd6402b, ic202;

	if (argc > 1) {
		test_doctor();
		return tests_done();
	}

	t6963c = find_panel("t6963c");
	ks0108 = find_panel("ks0108");
	lcd1602 = find_panel("lcd-1602");
	lcd6402b = find_panel("lcd6402b");
	ic202 = find_panel("ic202");
	console_off();
	periods_off();

	test_usage();
	test_pictures(&t6963c);
	test_pictures(&ks0108);
	test_bad_pictures(&ks0108);
	test_text(&lcd1602);
	test_drawn_text(&ks0108);
	test_saving();
	test_draw(&lcd6402b, "reset\n" COMMON_VERBS "move 1 1\nfont 2\ncircle 60 30 9\n"
		  "disc 90 30 9\norigin 0 0\nink black\npaper WHITE\nmode xor none\nraw 21 01\n"
		  "fill 0 0 20 20\n");
	test_object(&lcd6402b);
	test_draw(&ic202, COMMON_VERBS "font 2 1 2\nerase 5 5 6 6\ninvert 0 0 9 9\n"
		  "roundrect 40 2 60 20\npattern 70 2 80 20 3\nbox 82 2 90 20 2\n"
		  "roundbox 92 2 110 20 1\nmode set\ntextmode right replace 1\n"
		  "defbar 1 right 0 50 100 60 0 100 1\nbar 1 50\n");
	test_settings(&lcd6402b);
	test_console(&ks0108);
	test_under_console(&ks0108);
	test_hidden(&ks0108);

	return tests_done();
}

// SPDX-License-Identifier: GPL-2.0-only
/* The walk's steps on our own nodes, files and commands. */

#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "drawing.h"
#include "users.h"
#include "walk.h"

#define PICK(array, number)	((array)[(number) % ARRAY_SIZE(array)])
#define KEY_MS			200
#define CROWD_STEPS		3
#define BUSY_PROCESSES		2

static struct walker *crowded;
static int crowd_steps;

/* A command may refuse, as the panel may be in any state, but it must not crash. */
void run_tool(const struct walker *walker, const char *words)
{
	int status = run("exec monolcd %s%s %s </dev/null >/tmp/said 2>&1", walker ? "-p " : "",
			 walker ? walker->panel.name : "", words);

	expect(WIFEXITED(status) && WEXITSTATUS(status) < 126, "monolcd %s ended with %#x", words,
	       status);
}

const char *letters(int count)
{
	return path("%.*s", count, "HHHHHHHHHHHHHHHH");
}

static int letter_count(const struct step *step)
{
	return 1 + step->number % MAX_LETTERS;
}

static void use_first_font(struct walker *walker)
{
	if (walker->font && strcmp(panel_get(&walker->panel, "font"), walker->font))
		panel_set(&walker->panel, "font", walker->font);
}

/* A terminal, or a crowd of writers, may take the glass at any time. */
static void note_told(struct walker *walker, enum told told, int number)
{
	walker->told = mirrored_vt(walker) || walker == crowded ? TOLD_UNKNOWN : told;
	walker->number = number;
}

void tell_letters(struct walker *walker, int count)
{
	use_first_font(walker);
	/* The newline ends a sequence that another writer has left unfinished. */
	expect(!lcd_print(&walker->panel, "\n\033[LD\033[Lb\033[Lc\f%s", letters(count)),
	       "%s takes no text", walker->panel.name);
	note_told(walker, TOLD_LETTERS, count);
}

static bool step_lcd(const struct step *step)
{
	if (step->walker->bound)
		tell_letters(step->walker, letter_count(step));

	return step->walker->bound;
}

static bool step_tty(const struct step *step)
{
	struct walker *walker = step->walker;

	if (!walker->bound)
		return false;

	use_first_font(walker);
	write_text(tty_node(&walker->panel),
		   path("\030\033c\033[?25l%s", letters(letter_count(step))));
	note_told(walker, TOLD_LETTERS, letter_count(step));

	return true;
}

static bool step_escapes(const struct step *step)
{
	static const char *const texts[] = {
		"\f", "\033[LL\033[LC", "\033[Lx3y1;é", "\033[LG01f001f001f001f00;\x01", "\033[L",
		"\033[Ld", "\033[2;3r\n\n\n\n", "\033[7mПривет\033[K", "\033(0lqk", "\033[L*",
	};
	const struct panel *panel = &step->walker->panel;

	if (!step->walker->bound)
		return false;

	write_text(step->number & 256 ? tty_node(panel) : lcd_node(panel),
		   PICK(texts, step->number));
	step->walker->told = TOLD_UNKNOWN;
	step->walker->light = -1;

	return true;
}

static bool step_light(const struct step *step)
{
	struct walker *walker = step->walker;
	bool on = step->number & 1;

	if (!walker->bound || walker == crowded || !panel_has(&walker->panel, "light"))
		return false;

	if (step->number % 3) {
		panel_set(&walker->panel, "light", on ? "1" : "0");
	} else {
		write_text(lcd_node(&walker->panel), on ? "\n\033[L+" : "\n\033[L-");
		walker->told = TOLD_UNKNOWN;
	}
	walker->light = on;

	return true;
}

bool picture_has_dot(int number, int x, int y)
{
	return x >= number % 97 && x < number % 97 + 24 && y >= number % 53 && y < number % 53 + 9;
}

static void paint(uint8_t *page, const struct fb_var_screeninfo *mode, int number)
{
	int bits = mode->bits_per_pixel, pitch = mode->xres * bits / 8;

	memset(page, 0, pitch * mode->yres);
	for (int y = 0; y < mode->yres; y++) {
		for (int x = 0; x < mode->xres; x++) {
			if (!picture_has_dot(number, x, y))
				continue;
			if (bits == 1)
				page[y * pitch + x / 8] |= 1 << x % 8;
			else
				memset(page + y * pitch + x * bits / 8, 0xff, bits / 8);
		}
	}
}

/* Fill in the mode of a bound graphic panel, and return whether it is one. */
static bool get_mode(const struct walker *walker, struct fb_var_screeninfo *mode)
{
	return walker->bound && walker->graphic &&
	       !fb_ioctl(panel_fb(&walker->panel), FBIOGET_VSCREENINFO, mode);
}

static void stop_drm(struct walker *walker)
{
	if (!walker->has_drm)
		return;

	screen_close(&walker->drm);
	walker->has_drm = false;
	if (walker->told == TOLD_PICTURE)
		walker->told = TOLD_UNKNOWN;
}

/* By write(), through a mapping, or with a mapping that is only read. */
static bool step_picture(const struct step *step)
{
	struct walker *walker = step->walker;
	struct fb_var_screeninfo mode;
	size_t size, start;
	uint8_t *map;
	int fd;

	if (!get_mode(walker, &mode) || walker == crowded)
		return false;

	stop_drm(walker);
	fb_ioctl(panel_fb(&walker->panel), FBIOBLANK, (void *)FB_BLANK_UNBLANK);
	size = mode.xres * mode.bits_per_pixel / 8 * mode.yres;
	start = size * mode.yoffset / mode.yres;
	fd = open(fb_node(&walker->panel), O_RDWR);
	if (step->number % 2)
		map = mmap(NULL, start + size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	else
		map = mmap(NULL, start + size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON,
			   -1, 0);
	require(map != MAP_FAILED, "map a picture");
	paint(map + start, &mode, step->number);
	expect(step->number % 2 || pwrite(fd, map + start, size, start) == size, "a short write");
	munmap(map, start + size);
	close(fd);

	panel_set(&walker->panel, "owner", "graphics");
	note_told(walker, TOLD_PICTURE, step->number);

	return true;
}

static bool step_look(const struct step *step)
{
	struct fb_var_screeninfo mode;
	uint8_t *map, *copy;
	size_t size;
	int fd;

	if (!get_mode(step->walker, &mode))
		return false;

	size = mode.xres * mode.bits_per_pixel / 8 * mode.yres_virtual;
	fd = open(fb_node(&step->walker->panel), O_RDONLY);
	map = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
	copy = malloc(size);
	require(map != MAP_FAILED && copy, "map a framebuffer");
	memcpy(copy, map, size);
	asm volatile("" : : "r" (copy) : "memory");
	free(copy);
	munmap(map, size);
	close(fd);

	return true;
}

static bool step_mode(const struct step *step)
{
	static const int depths[] = { 32, 32, 16, 1 };
	struct fb_var_screeninfo mode;

	if (!get_mode(step->walker, &mode) || step->walker == crowded)
		return false;

	mode.bits_per_pixel = PICK(depths, step->number);
	mode.yres_virtual = step->number % 3 ? 2 * mode.yres : mode.yres;
	fb_ioctl(panel_fb(&step->walker->panel), FBIOPUT_VSCREENINFO, &mode);
	step->walker->told = TOLD_UNKNOWN;

	return true;
}

static bool step_pan(const struct step *step)
{
	struct fb_var_screeninfo mode;

	if (!get_mode(step->walker, &mode))
		return false;

	mode.yoffset = step->number % 3 * mode.yres / 2;
	fb_ioctl(panel_fb(&step->walker->panel), FBIOPAN_DISPLAY, &mode);
	if (step->walker->told == TOLD_PICTURE)
		step->walker->told = TOLD_UNKNOWN;

	return true;
}

static bool step_blank(const struct step *step)
{
	if (!step->walker->bound || !step->walker->graphic)
		return false;

	fb_ioctl(panel_fb(&step->walker->panel), FBIOBLANK,
		 (void *)(long)(step->number % 2 ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
	if (step->walker->told == TOLD_PICTURE)
		step->walker->told = TOLD_UNKNOWN;

	return true;
}

void stop_all_drm(void)
{
	for (int i = 0; i < walker_count; i++)
		stop_drm(&walkers[i]);
}

/* The program keeps the card until a later step ends it, even through an unbind. */
static bool step_drm(const struct step *step)
{
	struct walker *walker = step->walker;
	struct picture *picture = &walker->drm.picture;
	bool had_drm = walker->has_drm;

	stop_drm(walker);
	if (had_drm || !walker->bound || !walker->graphic || crowded)
		return had_drm;

	walker->drm = screen_open(&walker->panel, BY_DRM);
	walker->has_drm = true;
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			DOT(picture, x, y) = picture_has_dot(step->number, x, y);
	expect(screen_show(&walker->drm, picture_box(picture)), "DRM takes no frame");
	panel_set(&walker->panel, "owner", "graphics");
	note_told(walker, TOLD_PICTURE, step->number);

	return true;
}

static bool step_draw(const struct step *step)
{
	const struct panel *panel = &step->walker->panel;

	if (!step->walker->bound || !panel_has(panel, "misc/lcddraw*"))
		return false;

	write_text(draw_node(panel), panel_has(panel, "contrast") ? "\x4a\1\1\1" : "P\1\1");
	step->walker->told = TOLD_UNKNOWN;

	return true;
}

static bool step_set(const struct step *step)
{
	static const struct {
		const char *file, *value;
		bool keeps_picture;
	} settings[] = {
		{ "refresh", "1", true }, { "check", "1", true }, { "plain", "1", true },
		{ "plain", "0", true }, { "invert", "1", true }, { "invert", "0", true },
		{ "dither", "1", true }, { "dither", "0", true }, { "contrast", "20", true },
		{ "contrast", "40", true }, { "utf8", "1", true }, { "utf8", "0", true },
		{ "tty_utf8", "0", true }, { "tty_utf8", "1", true },
		{ "refresh_interval_ms", "20000", true }, { "refresh_interval_ms", "0", true },
		{ "check_interval_ms", "5000", true }, { "check_interval_ms", "0", true },
		{ "owner", "graphics" }, { "owner", "text" }, { "owner", "draw" },
		{ "font", "1" }, { "font", "2" }, { "font", "3" },
	};
	typeof(*settings) setting = PICK(settings, step->number);

	if (!step->walker->bound || !panel_has(&step->walker->panel, setting.file))
		return false;

	panel_set(&step->walker->panel, setting.file, setting.value);
	if (!setting.keeps_picture)
		step->walker->told = TOLD_UNKNOWN;

	return true;
}

static bool step_read(const struct step *step)
{
	char bytes[256];
	glob_t found;

	if (!step->walker->bound)
		return false;

	glob(path("%s/{*,lcd6402b-*/nvmem}", step->walker->panel.device), GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		int fd = open(found.gl_pathv[i], O_RDONLY);

		/* Some of them are folders, and some can only be written. */
		if (fd >= 0 && read(fd, bytes, sizeof(bytes)) >= 0)
			*bytes = 0;
		close(fd);
	}
	globfree(&found);

	return true;
}

static bool step_key(const struct step *step)
{
	if (!step->walker->bound || !panel_has(&step->walker->panel, "contrast"))
		return false;

	model_control(&step->walker->panel, "tap %d", 1 + step->number % 16);
	/* A terminal that is open would echo the key over its text. */
	sleep_ms(KEY_MS);

	return true;
}

static bool step_command(const struct step *step)
{
	static const char *const commands[] = {
		"text one two", "text 'Grüße 21°C'", "clear", "test", "test rom",
		"show /tmp/dot.pbm", "screenshot /tmp/shot.txt", "screenshot /tmp/shot.pbm",
		"draw /tmp/line.draw", "set backlight off", "set backlight on", "set invert off",
		"set contrast 30", "list --json", "doctor",
	};

	run_tool(step->walker, PICK(commands, step->number));
	step->walker->told = TOLD_UNKNOWN;
	step->walker->light = -1;

	return true;
}

/* Commands that take long are ended from outside, at any moment. */
static bool step_long_command(const struct step *step)
{
	static const char *const commands[] = {
		"selftest", "bridge /tmp/port", "eeprom backup /tmp/eeprom",
	};
	pid_t tool;

	if (!step->walker->bound)
		return false;

	tool = process_start(path("exec monolcd -p %s %s </dev/null >/dev/null 2>&1",
				  step->walker->panel.name, PICK(commands, step->number)));
	sleep_ms(step->number);
	process_stop(tool);
	step->walker->told = TOLD_UNKNOWN;
	step->walker->light = -1;

	return true;
}

static bool step_boot_files(const struct step *step)
{
	run_tool(NULL, path("--root /tmp/board %s",
			    step->number % 2 ? "enable t6963c" : "disable"));

	return true;
}

void age_crowd(bool all)
{
	if (!crowd_steps)
		return;

	crowd_steps = all ? 0 : crowd_steps - 1;
	if (crowd_steps)
		return;

	busy_stop();
	users_stop();
	if (crowded) {
		crowded->told = TOLD_UNKNOWN;
		crowded->light = -1;
	}
	crowded = NULL;
}

/* Writers on every node of a panel, which are killed a few steps later. */
static bool step_writers(const struct step *step)
{
	struct walker *walker = step->walker;
	struct fb_var_screeninfo mode;

	if (!walker->bound || crowd_steps)
		return false;

	/* They would inherit the cards, and they draw with 32 bits. */
	stop_all_drm();
	if (get_mode(walker, &mode) && mode.bits_per_pixel != 32)
		return false;

	users_start(&walker->panel);
	crowded = walker;
	crowd_steps = 1 + CROWD_STEPS;
	sleep_ms(step->number / 10);

	return true;
}

static bool step_busy(const struct step *step)
{
	if (crowd_steps)
		return false;

	stop_all_drm();
	busy_start(BUSY_PROCESSES);
	crowd_steps = 2;

	return true;
}

const struct action panel_actions[] = {
	{ "lcd", "pn", 60, step_lcd },
	{ "tty", "pn", 60, step_tty },
	{ "escapes", "pn", 50, step_escapes },
	{ "light", "pn", 50, step_light },
	{ "picture", "pn", 70, step_picture },
	{ "look", "p", 30, step_look },
	{ "mode", "pn", 40, step_mode },
	{ "pan", "pn", 40, step_pan },
	{ "blank", "pn", 30, step_blank },
	{ "drm", "pn", 40, step_drm },
	{ "draw", "p", 30, step_draw },
	{ "set", "pn", 80, step_set },
	{ "read", "p", 8, step_read },
	{ "key", "pn", 40, step_key },
	{ "command", "pn", 8, step_command },
	{ "long-command", "pn", 2, step_long_command },
	{ "boot-files", "n", 1, step_boot_files },
	{ "writers", "pn", 4, step_writers },
	{ "busy", "", 2, step_busy },
	{ }
};

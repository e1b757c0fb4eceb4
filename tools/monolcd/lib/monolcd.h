/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands share. The tool is short-lived: errors end it, and exit frees memory. */
#ifndef MONOLCD_H
#define MONOLCD_H

#include <err.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(format_at, args_at)	__attribute__((__format__(printf, format_at, args_at)))

enum { EXIT_DEVICE = 1, EXIT_USAGE, EXIT_NO_PANEL, EXIT_INPUT };

/* util.c */
void *allocate(size_t size);
__printf(1, 2) char *format(const char *text, ...);
/* The first path that matches, or NULL. */
char *find_path(const char *pattern);
/* A small file without its last newline, or NULL. */
char *read_value(const char *file);
void write_value(const char *file, const char *value);
/* All of a user's file, where "-" is stdin, followed by a NUL. */
char *read_input(const char *file, size_t limit, size_t *size);
/* Such a file, for a message. */
const char *input_name(const char *file);
int open_device(const char *node, int flags);
bool write_all(int fd, const void *bytes, size_t size);
bool parse_number(const char *text, long min, long max, long *value);
bool parse_switch(const char *text);

/* encoding.c. A user's text file. UTF-16 and -32 become UTF-8. */
char *read_text_file(const char *file);
/* The same for bytes, into TEXT_ROOM() zeroes. Return why they are not text, or NULL. */
#define TEXT_ROOM(size)	(2 * (size) + 1)
const char *text_decode(const char *bytes, size_t size, char *text);
/* Make every line end "\n", and drop byte-order marks. With @keep_cr, a lone CR is no line end. */
void text_tidy(char *text, bool keep_cr);
/* What to tell the user if the text is a word processor's markup, or NULL. */
const char *text_markup(const char *text);
/* Return the length of the character at @text, or 0 if that is not UTF-8. */
int utf8_read(const char *text, uint32_t *c);
/* Return the end of what it has written. */
char *utf8_write(char *at, uint32_t c);
/* The first byte that is not UTF-8, or NULL; and what to tell the user of it. */
const char *find_not_utf8(const char *text);
const char *not_utf8(char byte);
/* The length of the tab or space of any kind at @text, or 0. */
size_t blank_length(const char *text);
/* Drop the blanks and line ends at the end. */
void trim_end(char *text);
/* Where they start. */
size_t trimmed_length(const char *text);

/* repair.c. Make UTF-8 of @text, in REPAIR_ROOM() bytes. Return what was guessed, or NULL. */
#define REPAIR_ROOM(length)	(3 * (length) + 1)
const char *text_repair(const char *text, char *repaired);

/*
 * save.c. A file keeps its owner, mode and links, and its old content if the save fails. It is
 * replaced in one step, unless it has hard links or this user cannot make its like beside it.
 * "-" is stdout. That, a name such as /dev/fd/3, a device and a pipe are just written to.
 */
void write_output(const char *file, const void *bytes, size_t size);

/* panel.c. A node that the panel lacks is NULL. */
struct panel {
	const char *dir, *label, *driver;
	const char *fb, *lcd, *tty, *draw, *eeprom, *backlight;
};

size_t panels_find(struct panel **panels);
const struct panel *panel_choose(const char *name);
const char *panel_get(const struct panel *panel, const char *attribute);
int panel_number(const struct panel *panel, const char *attribute);
void panel_set(const struct panel *panel, const char *attribute, const char *value);
/* Return @part, or if that is NULL say that the panel has no @what. */
const char *panel_need(const struct panel *panel, const char *part, const char *what);

/* A byte a pixel, as the eye sees it: 0 is black, and 255 is white. */
struct image {
	int width, height;
	uint8_t *grey;
};

/* image-save.c */
void image_save(const char *file, const struct image *image);

/* framebuffer.c */
uint8_t glass_ground(const struct panel *panel);
struct image glass_blank(const struct panel *panel);
struct image glass_read(const struct panel *panel);
void glass_clear(const struct panel *panel);
void glass_write(const struct panel *panel, const struct image *image);
/* The same, but warn if the image is hidden. */
void glass_show(const struct panel *panel, const struct image *image);
/* For the frames that follow it. Return false once something else has drawn on the glass. */
struct framebuffer *glass_follow(const struct panel *panel);
bool glass_write_next(struct framebuffer *fb, const struct image *image);

/* The page of the framebuffer that shows, byte for byte. */
struct pixels {
	uint8_t *bytes;
	size_t size;
	off_t start;
};

struct pixels pixels_save(const struct panel *panel);
void pixels_restore(const struct panel *panel, const struct pixels *pixels);

/* draw.c. Run one of the tool's own scripts, and wait for it unless the panel fails. */
void draw_script(const struct panel *panel, const char *script);

/*
 * text-page.c. What to write to a panel's tty, so that it shows just @text. Blank lines at the end
 * leave their rows to a long line before them, unless @keep_blank_lines.
 */
char *text_page(const char *text, int rows, bool keep_blank_lines);

/* text.c */
void text_print(const struct panel *panel, const char *text);

struct request {
	const struct panel *panel;
	const char *name;	/* as given with -p */
	int count;
	char **words;
	const char *keys;
	const char *root, *plays;
	bool json, threshold, text, spare_desktop, help;
};

/* rom.c */
int test_rom(const struct request *request);

int command_bridge(const struct request *request);
int command_clear(const struct request *request);
int command_console(const struct request *request);
int command_disable(const struct request *request);
int command_doctor(const struct request *request);
int command_draw(const struct request *request);
int command_eeprom(const struct request *request);
int command_enable(const struct request *request);
int command_list(const struct request *request);
int command_screenshot(const struct request *request);
int command_selftest(const struct request *request);
int command_set(const struct request *request);
int command_show(const struct request *request);
int command_test(const struct request *request);
int command_text(const struct request *request);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The drawing language. A function that returns a string returns what is wrong, or NULL. */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "../image/animation.h"

#define GLASS_WIDTH		128
#define GLASS_HEIGHT		64
/* The most that a line becomes: a bitmap, and seven columns of it as single dots. */
#define SCRIPT_MAX_BYTES	4096

struct dots {
	int width, height;
	bool driven[GLASS_HEIGHT][GLASS_WIDTH];
};

struct script {
	bool ic202;	/* or else the panel is an LCD6402B */
	int font;	/* the IC202's, or 0 if the lines so far do not tell */
	/* Read an image file. With @fit.enlarge, @dots gets the whole size of @fit. */
	const char *(*load)(struct script *script, const char *file, struct fit fit,
			    struct dots *dots);
};

/* script.c. Return the length of the line's instructions, or -1 with a reason. */
int script_compile(struct script *script, char *line, uint8_t *bytes, const char **why);

/* script-words.c. These take from the start of @line, which they change. */
/* Return NULL at the end of the line, or at a comment. */
char *next_word(char **line);
/* The rest of the line, or what is between its first and last quote. */
const char *parse_string(char **line, char **string);
/* The same, as ASCII. */
const char *parse_text(char **line, char **text);
/* The rest of the line, as a word for each row. */
const char *parse_dots(char **line, struct dots *dots);

/* script-dots.c. Each returns the end of what it has written. */
uint8_t *emit_lcd6402b_bitmap(uint8_t *at, int x, int y, const struct dots *dots);
uint8_t *emit_lcd6402b_bands(uint8_t *at, const struct dots *dots);
uint8_t *emit_ic202_bands(uint8_t *at, const struct dots *dots);

#endif

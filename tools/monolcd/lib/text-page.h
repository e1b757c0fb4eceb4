/* SPDX-License-Identifier: GPL-2.0-only */
/* Showing a text on the whole glass. */
#ifndef LIB_TEXT_PAGE_H
#define LIB_TEXT_PAGE_H

#include <stdbool.h>

#include "panel.h"

/*
 * What to write to a panel's tty, so that it shows just @text. Blank lines at the end leave their
 * rows to a long line before them, unless @keep_blank_lines.
 */
char *text_page(const char *text, int rows, bool keep_blank_lines);
/* Send that page, and wait for the glass. */
void text_print(const struct panel *panel, const char *text, bool keep_blank_lines);

#endif

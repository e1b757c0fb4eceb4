/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's text nodes, and the kernel's own driver as a peer. */
#ifndef TEXT_H
#define TEXT_H

#include "rig.h"

const char *lcd_node(const struct panel *panel);
const char *tty_node(const struct panel *panel);
/* Write to /dev/lcdN, and wait for the glass. Return 0 or an errno. */
__printf(2, 3) int lcd_print(const struct panel *panel, const char *text, ...);
int lcd_send(const char *node, const void *bytes, size_t len);
/* The same for /dev/ttyLCDN. */
int tty_print(const struct panel *panel, const char *text);
/* Text for either node that goes home, and fills every cell with a letter from @first on. */
const char *random_page(const struct panel *panel, char first);
/* The model's rows, without their trailing blanks, joined by "|". Code 0 reads as 8. */
const char *glass_text(const struct panel *panel);

/* Give /dev/lcd to the kernel's hd44780 driver, on the twin of one of our panels. */
struct panel peer_bind(const struct panel *ours);
void peer_unbind(const struct panel *peer);

#endif

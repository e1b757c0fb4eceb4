/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of "monolcd bridge". It runs for long, so it allocates only at the start. */
#ifndef BRIDGE_H
#define BRIDGE_H

#include <sys/types.h>

#include "../lib/panel.h"
#include "orbital.h"

/**
 * struct port - a pseudo-terminal
 * @master: our end; it does not block
 * @opens: readable when a program has opened the other end
 */
struct port {
	int master, opens;
};

/* port.c. @group may use the port. @link leads to it until this process exits. */
struct port port_open(const char *link, gid_t group);
/* Drop what the last program has not read, and make the line raw for the next. */
void port_reset(const struct port *port);
void port_send(const struct port *port, const void *bytes, size_t size);

/**
 * struct screen - the panel. A file that it lacks is -1.
 * @panel: its nodes
 * @lcd: /dev/lcdN, for glyphs
 * @tty: /dev/ttyLCDN, for text; it hangs up when the panel goes
 * @light: the sysfs file that switches the backlight
 * @dimmer: the brightness of a backlight that has levels
 * @max_brightness: its highest level
 * @contrast: the sysfs file
 * @last_light: the backlight that the program asked for last, or %ORBITAL_NONE
 * @last_contrast: the contrast that the program asked for last, or %ORBITAL_NONE
 * @painter: the panel's glyphs, and the bytes to send
 * @last_page: the text that was sent last
 */
struct screen {
	const struct panel *panel;
	int lcd, tty, light, dimmer, max_brightness, contrast;
	int last_light, last_contrast;
	struct painter painter;
	char *last_page;
};

/* screen.c */
void screen_open(struct screen *screen, const struct panel *panel);
/* Send what has changed since the last call. */
void screen_update(struct screen *screen, const struct orbital *display);
/* Have the next update send everything, as others may have used the panel meanwhile. */
void screen_forget(struct screen *screen);
void screen_gone(const struct screen *screen);

/* keys.c. @node is an event device, "none", or NULL for the panel's own. -1 is no keys. */
int keys_open(const struct panel *panel, const char *node);
/* Keep the keys from the console and from other programs, or let them go. */
void keys_grab(int keys, bool grab);
/* Read an event. Return its key's letter, 0 if there is nothing to send, or -1 if the keys went. */
int keys_read(int keys);

/* serve.c. Be a display at @link until a signal comes. @keys is as for keys_open(). */
void bridge_run(const struct panel *panel, const char *link, const char *keys);

#endif

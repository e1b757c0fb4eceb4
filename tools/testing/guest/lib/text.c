// SPDX-License-Identifier: GPL-2.0-only
/* A panel's text nodes, and the kernel's own driver as a peer. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

const char *lcd_node(const struct panel *panel)
{
	return path("/dev/%s", find_name(path("%s/misc/lcd[0-9]*", panel->device)) ?: "lcd");
}

const char *tty_node(const struct panel *panel)
{
	return path("/dev/%s", find_name(path("%s/tty/ttyLCD*", panel->device)));
}

int lcd_send(const char *node, const void *bytes, size_t len)
{
	int fd = open(node, O_WRONLY), error;

	require(fd >= 0, "open %s", node);
	error = write(fd, bytes, len) != (ssize_t)len || fsync(fd) ? errno : 0;
	close(fd);

	return error;
}

int lcd_print(const struct panel *panel, const char *text, ...)
{
	char bytes[4096];

	FORMAT(bytes, text);

	return lcd_send(lcd_node(panel), bytes, strlen(bytes));
}

int tty_print(const struct panel *panel, const char *text)
{
	return write_text(tty_node(panel), text) ? lcd_send(lcd_node(panel), "", 0) : errno;
}

const char *random_page(const struct panel *panel, char first)
{
	int columns = atoi(panel_get(panel, "columns")), rows = atoi(panel_get(panel, "rows"));
	char cells[rows * (columns + 1)];

	for (size_t i = 0; i < sizeof(cells); i++)
		cells[i] = i % (columns + 1) < columns ? first + roll(26) : '\n';

	return path("\033[H%.*s", (int)sizeof(cells) - 1, cells);
}

const char *glass_text(const struct panel *panel)
{
	int fd = open(path("%s/text", panel->model), O_RDONLY);
	char codes[4096];
	ssize_t count = read(fd, codes, sizeof(codes) - 1);
	size_t len = 0;

	require(count >= 0, "read the text of %s", panel->name);
	close(fd);
	for (ssize_t i = 0; i < count; i++) {
		char code = codes[i];

		while (code == '\n' && len && codes[len - 1] == ' ')
			len--;
		codes[len++] = code == '\n' ? '|' : code ?: 8;
	}

	return path("%.*s", (int)len - !!len, codes);
}

struct panel peer_bind(const struct panel *ours)
{
	struct panel peer = { .driver = "/sys/bus/platform/drivers/hd44780" };
	static struct panel all[MAX_PANELS];

	for (int i = find_panels(all); i--;)
		if (!strcmp(lcd_node(&all[i]), "/dev/lcd"))
			*all = all[i];

	snprintf(peer.name, sizeof(peer.name), "%.40s_peer", ours->name);
	snprintf(peer.model, sizeof(peer.model), "%.100s_peer", ours->model);
	snprintf(peer.device, sizeof(peer.device), "%.200s_peer", ours->device);
	require(!run("modprobe hd44780") && panel_bind(all, false) &&
		panel_set(&peer, "driver_override", "hd44780") && panel_bind(&peer, true) &&
		panel_bind(all, true), "bind the kernel's driver");

	return peer;
}

void peer_unbind(const struct panel *peer)
{
	require(panel_bind(peer, false) && panel_set(peer, "driver_override", "\n"),
		"unbind the kernel's driver");
}

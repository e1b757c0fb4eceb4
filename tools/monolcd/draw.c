// SPDX-License-Identifier: GPL-2.0-only
/* monolcd draw */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "monolcd.h"

#define MAX_SCRIPT	(1 << 20)
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* With an @fd of -1, only check it. With @may_lose, a panel that fails is no error. */
static void run_script(const struct panel *panel, const char *file, const char *script, int fd,
		       bool may_lose)
{
	char *rest = format("%s", script);

	for (int number = 1; *rest; number++) {
		char *line = rest, *end = line + strcspn(line, "\r\n");
		uint8_t bytes[SCRIPT_MAX_BYTES];
		const char *why;
		int len;

		rest = end + (strncmp(end, "\r\n", 2) ? !!*end : 2);
		*end = 0;
		len = script_compile(panel->driver, line, bytes, &why);
		if (len < 0)
			errx(EXIT_INPUT, "%s:%d: %s", file, number, why);
		if (fd < 0 || write_all(fd, bytes, len) || (may_lose && errno == EIO))
			continue;
		if (errno == EINVAL)
			errx(EXIT_INPUT, "%s:%d: the driver refused this; dmesg says why", file,
			     number);
		err(EXIT_DEVICE, "%s:%d: %s", file, number, panel->draw);
	}
}

void draw_script(const struct panel *panel, const char *script)
{
	int fd = open_device(panel_need(panel, panel->draw, "drawing commands of its own"),
			     O_WRONLY);

	run_script(panel, "built-in script", script, fd, true);
	if (fsync(fd) && errno != EIO)
		err(EXIT_DEVICE, "%s", panel->draw);
	close(fd);
}

int command_draw(const struct request *request)
{
	const struct panel *panel = request->panel;
	const char *node = panel_need(panel, panel->draw, "drawing commands of its own");
	const char *file = request->count ? request->words[0] : "-";
	size_t size;
	const char *script = read_input(file, MAX_SCRIPT, &size);
	int fd;

	if (strlen(script) != size)
		errx(EXIT_INPUT, "%s: has a NUL byte; save it as UTF-8, not UTF-16", file);
	if (!strncmp(script, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		script += strlen(BYTE_ORDER_MARK);

	run_script(panel, file, script, -1, false);
	fd = open_device(node, O_WRONLY);
	run_script(panel, file, script, fd, false);
	if (fsync(fd))
		err(EXIT_DEVICE, "%s", node);

	return 0;
}

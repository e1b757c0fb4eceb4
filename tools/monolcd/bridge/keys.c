// SPDX-License-Identifier: GPL-2.0-only
/* The bridge's keypad. A Matrix Orbital display sends a capital letter for each key. */

#include <fcntl.h>
#include <linux/input.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../lib/util.h"
#include "bridge.h"

static const char letters[KEY_CNT] = {
	[KEY_LEFT] = 'A', [KEY_RIGHT] = 'B', [KEY_UP] = 'C', [KEY_DOWN] = 'D',
	[KEY_ENTER] = 'E', [KEY_KPENTER] = 'E', [KEY_OK] = 'E', [KEY_SELECT] = 'E',
	[KEY_ESC] = 'F', [KEY_MENU] = 'F', [KEY_BACK] = 'F',
	[KEY_1] = 'G', [KEY_2] = 'H', [KEY_3] = 'I', [KEY_4] = 'J', [KEY_5] = 'K',
	[KEY_6] = 'L', [KEY_7] = 'M', [KEY_8] = 'N', [KEY_9] = 'O', [KEY_0] = 'P',
	[KEY_DOT] = 'Q', [KEY_BACKSPACE] = 'R',
};

int keys_open(const struct panel *panel, const char *node)
{
	const char *own = find_path(format("%s/input/input*/event*", panel->dir));
	int keys, version;

	if (!node && own)
		node = format("/dev/input/%s", basename(own));
	if (!node || !strcmp(node, "none"))
		return -1;

	keys = open_device(node, O_RDONLY);
	if (ioctl(keys, EVIOCGVERSION, &version))
		errx(EXIT_USAGE, "%s is not an event device, as /dev/input/event0 is", node);

	return keys;
}

/* Otherwise Up and Enter in a menu would also repeat the last command of the console's shell. */
void keys_grab(int keys, bool grab)
{
	if (keys >= 0 && ioctl(keys, EVIOCGRAB, (long)grab) && grab)
		warn("cannot take the keys");
}

int keys_read(int keys)
{
	struct input_event event;

	if (read(keys, &event, sizeof(event)) != sizeof(event))
		return -1;
	if (event.type != EV_KEY || !event.value || event.code >= KEY_CNT)
		return 0;

	return letters[event.code];
}

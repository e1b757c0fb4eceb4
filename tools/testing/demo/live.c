// SPDX-License-Identifier: GPL-2.0-only
/* The live demo, in the guest: show the panels, and type into a shell on one. */

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "live-view.h"
#include "screen.h"
#include "text.h"

#define FRAME_MS	100
#define CONTROL(letter)	((letter) & 0x1f)

static void start_shell(const char *tty, const char *environment)
{
	run("while :; do %s setsid -c sh -i <>%s >&0 2>&0; sleep 1; done >/dev/null 2>&1 &",
	    environment, tty);
}

static bool is_graphic(const struct panel *panel)
{
	return find_name(path("%s/graphics", panel->device));
}

/* Return a panel's terminal. The graphic ones share a console, which moves to it. */
static const char *give_focus(const struct panel *panel)
{
	if (!is_graphic(panel))
		return tty_node(panel);

	run("monolcd -p %s console on", panel->name);

	return "/dev/tty1";
}

static void type(const char *tty, char key)
{
	int fd = open(tty, O_RDWR | O_NOCTTY);

	ioctl(fd, TIOCSTI, &key);
	close(fd);
}

static void press(char key)
{
	static const char keys[] = "123456789abcdefg";
	struct panel panel = find_panel("lcd6402b");

	if (key && strchr(keys, key))
		model_control(&panel, "tap %d", (int)(strchr(keys, key) - keys) + 1);
}

int main(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	static struct panel panels[MAX_PANELS];
	int count = find_panels(panels), focus = 0;
	bool keypad = false;
	struct termios raw;
	char tty[32], key;

	tcgetattr(input.fd, &raw);
	cfmakeraw(&raw);
	tcsetattr(input.fd, TCSANOW, &raw);
	fputs("\033[?1049h\033[?25l\033[?7l", stdout);

	/* The T6963C comes first, as it is the fastest. */
	for (int i = 0; i < count; i++) {
		if (!is_graphic(&panels[i]))
			start_shell(tty_node(&panels[i]), "PS1='# '");
		if (!strcmp(panels[i].name, "t6963c"))
			focus = i;
	}
	snprintf(tty, sizeof(tty), "%s", give_focus(&panels[focus]));
	start_shell("/dev/tty1", "TERM=linux LANG=C.UTF-8 ENV=/usr/local/bin/demo-session");

	for (;;) {
		view_draw(panels, count, focus,
			  keypad ? "Keys 1-9 and a-g press SW1-SW16.  ^K keyboard  ^Q quit" :
			  "Type into the shell.  ^N next panel  ^K LCD6402B keypad  ^Q quit");
		if (!poll(&input, 1, FRAME_MS))
			continue;
		if (read(input.fd, &key, 1) != 1 || key == CONTROL('Q'))
			break;

		if (key == CONTROL('N')) {
			focus = (focus + 1) % count;
			snprintf(tty, sizeof(tty), "%s", give_focus(&panels[focus]));
		} else if (key == CONTROL('K')) {
			keypad = !keypad;
		} else if (keypad) {
			press(key);
		} else {
			type(tty, key);
		}
	}

	fputs("\033[?7h\033[?25h\033[?1049l", stdout);

	return 0;
}

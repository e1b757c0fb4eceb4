// SPDX-License-Identifier: GPL-2.0-only
/* The bridge's loop, between the port, the panel and the keys. */

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

#include "../lib/util.h"
#include "bridge.h"

/* A frame comes in many small writes. This long after the first, it goes to the panel whole. */
#define FRAME_MS	20

/**
 * struct bridge - all of it
 * @port: where the program writes
 * @display: what it has written
 * @screen: where that goes
 * @keys: the keypad, or -1
 * @connected: a program has the port open, or has left bytes in it
 * @due_ms: when @display goes to the panel, by now_ms(); 0 if nothing has come
 */
struct bridge {
	struct port port;
	struct orbital display;
	struct screen screen;
	int keys;
	bool connected;
	long long due_ms;
};

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void flush(struct bridge *bridge)
{
	if (bridge->due_ms)
		screen_update(&bridge->screen, &bridge->display);
	bridge->due_ms = 0;
}

static void connect_program(struct bridge *bridge)
{
	char events[sizeof(struct inotify_event) + NAME_MAX + 1];

	if (read(bridge->port.opens, events, sizeof(events)) < 0)
		err(EXIT_DEVICE, "cannot watch the port");
	if (!bridge->connected)
		keys_grab(bridge->keys, true);
	bridge->connected = true;
}

static void disconnect_program(struct bridge *bridge)
{
	flush(bridge);
	orbital_hang_up(&bridge->display);
	screen_forget(&bridge->screen);
	port_reset(&bridge->port);
	keys_grab(bridge->keys, false);
	bridge->connected = false;
}

static void take_bytes(struct bridge *bridge)
{
	struct orbital *display = &bridge->display;
	uint8_t bytes[4096], reply[ORBITAL_MAX_REPLY];
	ssize_t count = read(bridge->port.master, bytes, sizeof(bytes));
	bool overflowed = display->overflowed;
	int ignored = display->ignored;

	if (count < 0 && errno == EAGAIN)
		return;
	if (count <= 0) {
		disconnect_program(bridge);
		return;
	}

	for (ssize_t i = 0; i < count; i++)
		port_send(&bridge->port, reply, orbital_feed(display, bytes[i], reply));
	if (!bridge->due_ms)
		bridge->due_ms = now_ms() + FRAME_MS;

	if (display->overflowed != overflowed)
		warnx("the program writes beyond the panel's %dx%d; check its Size or Model",
		      display->columns, display->rows);
	if (display->ignored != ignored)
		warnx("the program's command %02XH is not supported", display->ignored);
}

static void take_key(struct bridge *bridge)
{
	int letter = keys_read(bridge->keys);

	if (letter < 0) {
		warnx("the keys have gone");
		close(bridge->keys);
		bridge->keys = -1;
	} else if (letter && bridge->connected) {
		port_send(&bridge->port, &(char){ letter }, 1);
	}
}

static int wait_ms(const struct bridge *bridge)
{
	long long left = bridge->due_ms - now_ms();

	if (!bridge->due_ms)
		return -1;

	return left > 0 ? left : 0;
}

static void serve(struct bridge *bridge, int signals)
{
	for (;;) {
		enum { SIGNALS, PANEL, OPENS, PORT, KEYS };
		struct pollfd files[] = {
			[SIGNALS] = { signals, POLLIN },
			[PANEL] = { bridge->screen.tty },
			[OPENS] = { bridge->port.opens, POLLIN },
			/* While no program has it open, a master reports a hang-up without end. */
			[PORT] = { bridge->connected ? bridge->port.master : -1, POLLIN },
			[KEYS] = { bridge->keys, POLLIN },
		};

		if (poll(files, ARRAY_SIZE(files), wait_ms(bridge)) < 0 && errno != EINTR)
			err(EXIT_DEVICE, "poll");

		if (files[PANEL].revents)
			screen_gone(&bridge->screen);
		if (files[OPENS].revents)
			connect_program(bridge);
		if (files[PORT].revents)
			take_bytes(bridge);
		if (files[KEYS].revents)
			take_key(bridge);
		if (!wait_ms(bridge) || files[SIGNALS].revents)
			flush(bridge);
		if (files[SIGNALS].revents)
			return;
	}
}

/* These signals end the bridge by way of exit(), which removes the link. */
static int catch_signals(void)
{
	sigset_t set;
	int signals;

	sigemptyset(&set);
	sigaddset(&set, SIGHUP);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGTERM);
	signals = signalfd(-1, &set, SFD_CLOEXEC);
	if (signals < 0 || sigprocmask(SIG_BLOCK, &set, NULL))
		err(EXIT_DEVICE, "signals");
	signal(SIGPIPE, SIG_IGN);

	return signals;
}

/* As sd_notify(3) does, so that systemd starts LCDd only when the port is there. */
static void notify_ready(void)
{
	static const char ready[] = "READY=1";
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *name = getenv("NOTIFY_SOCKET");
	int fd;

	if (!name || strlen(name) >= sizeof(address.sun_path))
		return;

	memcpy(address.sun_path, name, strlen(name));
	if (*name == '@')
		*address.sun_path = 0;

	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (sendto(fd, ready, strlen(ready), 0, (struct sockaddr *)&address,
		   offsetof(struct sockaddr_un, sun_path) + strlen(name)) < 0)
		warn("cannot notify systemd");
	close(fd);
}

void bridge_run(const struct panel *panel, const char *link, const char *keys)
{
	int columns = panel_number(panel, "columns"), rows = panel_number(panel, "rows");
	int signals = catch_signals();
	static struct bridge bridge;
	struct stat node;

	screen_open(&bridge.screen, panel);
	if (columns < 1 || rows < 1 || columns * rows > ORBITAL_MAX_CELLS)
		errx(EXIT_DEVICE, "%s: cannot bridge %dx%d cells", panel->label, columns, rows);
	if (fstat(bridge.screen.lcd, &node))
		err(EXIT_DEVICE, "%s", panel->lcd);

	orbital_init(&bridge.display, columns, rows);
	bridge.keys = keys_open(panel, keys);
	bridge.port = port_open(link, node.st_gid);

	printf("%s: LCDd's Size is %dx%d, and lcd4linux's Model is %s\n", link, columns, rows,
	       orbital_model(&bridge.display) ?: "none, as all are too wide");
	fflush(stdout);
	notify_ready();
	serve(&bridge, signals);
}

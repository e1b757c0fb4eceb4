// SPDX-License-Identifier: GPL-2.0-only
/* Key events, and something to keep a panel busy meanwhile. */

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "keys.h"
#include "screen.h"

const char *keys_node(const char *device)
{
	return path("/dev/input/%s", find_name(path("%s/input/input*/event*", device)));
}

int keys_open(const char *device)
{
	int fd = open(keys_node(device), O_RDONLY), clock = CLOCK_MONOTONIC;

	require(fd >= 0 && !ioctl(fd, EVIOCSCLOCKID, &clock), "open the keys of %s", device);

	return fd;
}

struct key_event keys_next(int fd, int wait_ms)
{
	struct pollfd ready = { fd, POLLIN };
	struct key_event key = { .scan = -1 };
	struct input_event event;

	while (!key.code && poll(&ready, 1, wait_ms) == 1 && read(fd, &event, sizeof(event)) > 0) {
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			key.scan = event.value;
		if (event.type != EV_KEY)
			continue;
		key.code = event.code;
		key.value = event.value;
		key.us = event.input_event_sec * 1000000LL + event.input_event_usec;
	}

	return key;
}

pid_t redraw_start(const struct panel *panel)
{
	pid_t child = fork();
	struct screen screen;

	if (child)
		return child;

	/* A test that is cut short does not come to redraw_stop(). */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	screen = screen_open(panel, BY_WRITE);
	while (screen_noise(&screen))
		sleep_ms(200);
	_exit(0);
}

void redraw_stop(pid_t child)
{
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
}

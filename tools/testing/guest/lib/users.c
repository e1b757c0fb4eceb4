// SPDX-License-Identifier: GPL-2.0-only
/* Processes that keep every node of a panel open and busy. */

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "drawing.h"
#include "keys.h"
#include "screen.h"
#include "users.h"

#define PATIENCE_MS	120000
#define PAUSE_MS	40

static pid_t users[MAX_PANELS * 8];
static int user_count;

static bool become_user(void)
{
	pid_t child = fork();

	require(child >= 0 && user_count < ARRAY_SIZE(users), "start a process");
	users[user_count++] = child;
	/* A test that is cut short does not come to users_stop(). */
	if (!child)
		prctl(PR_SET_PDEATHSIG, SIGKILL);

	return !child;
}

static void use_screen(const struct panel *panel, enum method method)
{
	struct screen screen = screen_open(panel, method);

	if (!become_user())
		return screen_close(&screen);

	for (;; sleep_ms(PAUSE_MS)) {
		drmVBlank blank = { .request = { DRM_VBLANK_RELATIVE, 1 } };
		struct box box = { roll(32), roll(32), 32, 2 };

		picture_flip(&screen.picture, box);
		screen_show(&screen, box);
		if (method == BY_DRM)
			drmWaitVBlank(screen.fd, &blank);
	}
}

/* With no @text, read. Errors are expected, once the driver has gone. */
static void use_file(const char *file, const char *text)
{
	int fd = open(file, (text ? O_WRONLY : O_RDONLY) | O_NOCTTY);
	char bytes[64];

	require(fd >= 0, "open %s", file);
	if (!become_user()) {
		close(fd);
		return;
	}

	for (;; sleep_ms(PAUSE_MS)) {
		if (text && write(fd, text, strlen(text)) > 0 && !roll(4))
			fsync(fd);
		if (!text && read(fd, bytes, sizeof(bytes)) <= 0)
			lseek(fd, 0, SEEK_SET);
	}
}

void users_start(const struct panel *panel)
{
	if (panel_has(panel, "graphics"))
		for (int method = 0; method < METHODS; method++)
			use_screen(panel, method);
	if (panel_has(panel, "tty")) {
		use_file(lcd_node(panel), "\fone\033[L*\033[LL");
		use_file(tty_node(panel), "Café\n");
	}
	if (panel_has(panel, "misc/lcddraw*"))
		use_file(draw_node(panel), panel_has(panel, "contrast") ? "\x4a\1\1\1" : "P\1\1");
	if (panel_has(panel, "contrast")) {
		use_file(keys_node(panel->device), NULL);
		use_file(path("%s/%s/nvmem", panel->device,
			      find_name(path("%s/lcd6402b-*", panel->device))), NULL);
	}
	use_file(path("%s/owner", panel->device),
		 panel_has(panel, "graphics") ? "graphics" : "text");
}

void users_stop(void)
{
	int status;

	for (int i = 0; i < user_count; i++)
		kill(users[i], SIGKILL);

	/* The kernel may answer a store to a mapping of a dead device with SIGBUS. */
	while (user_count && waitpid(users[--user_count], &status, 0) > 0)
		check(WIFSIGNALED(status) &&
		      (WTERMSIG(status) == SIGKILL || WTERMSIG(status) == SIGBUS));
}

void check_alive(const struct panel *panel)
{
	struct screen screen;
	int number = 100 + roll(900);

	if (!panel_has(panel, "graphics")) {
		check_equal(lcd_print(panel, "\n\033[LI\033[Lb\033[Lc\f%d", number), 0);
		check(!strncmp(glass_text(panel), path("%d|", number), 4));
		return;
	}

	screen = screen_open(panel, BY_WRITE);
	check(panel_set(panel, "owner", "graphics") && screen_noise(&screen));
	check_range(await_view(panel, &screen.picture, 200, PATIENCE_MS), 0, PATIENCE_MS);
	screen_close(&screen);
}

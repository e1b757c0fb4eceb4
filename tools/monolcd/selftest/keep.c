// SPDX-License-Identifier: GPL-2.0-only
/* Putting back the picture, the text and the settings after the self-test. */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../lib/framebuffer.h"
#include "selftest.h"

/* All that the self-test changes. The owner goes last, when there is the right thing to show. */
static const char *const settings[] = {
	"plain", "utf8", "light", "refresh_interval_ms", "check_interval_ms", "owner",
};

struct kept {
	const char *settings[ARRAY_SIZE(settings)];
	struct pixels pixels;
};

static struct kept keep(const struct panel *panel)
{
	struct kept kept = { };

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		kept.settings[i] = panel_get(panel, settings[i]);
	if (panel->fb)
		kept.pixels = pixels_save(panel);
	write_value(debug_file(panel, "keep_text"), "1");

	return kept;
}

static void put_back(const struct panel *panel, const struct kept *kept)
{
	if (panel->fb)
		pixels_restore(panel, &kept->pixels);
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (kept->settings[i])
			panel_set(panel, settings[i], kept->settings[i]);
	write_value(debug_file(panel, "keep_text"), "0");

	/* A failed check may have left stray dots. */
	redraw(panel);
}

/* Return the child's status. Any other of @signals is passed on to it. */
static int await_child(pid_t child, const sigset_t *signals)
{
	int status, number;

	while (!waitpid(child, &status, WNOHANG))
		if (!sigwait(signals, &number) && number != SIGCHLD)
			kill(child, number);

	return status;
}

int run_and_put_back(const struct panel *panel, int (*job)(const struct panel *panel))
{
	static const int numbers[] = { SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	sigset_t signals, before;
	struct kept kept;
	pid_t child;
	int status;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&signals, numbers[i]);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, &before);

	kept = keep(panel);
	child = fork();
	if (child < 0)
		err(EXIT_DEVICE, "fork");
	if (!child) {
		sigprocmask(SIG_SETMASK, &before, NULL);
		exit(job(panel));
	}

	status = await_child(child, &signals);
	put_back(panel, &kept);
	if (WIFEXITED(status))
		return WEXITSTATUS(status);

	/* End as the child did, so that a shell's loop stops too. */
	sigprocmask(SIG_SETMASK, &before, NULL);
	raise(WTERMSIG(status));

	return EXIT_DEVICE;
}

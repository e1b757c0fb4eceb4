// SPDX-License-Identifier: GPL-2.0-only
/* Whole screens on a busy board, and what endless redraws leave for another process. */

#include <unistd.h>

#include "bystander.h"
#include "company.h"
#include "session.h"

#define BUSY		4
#define SCREENS		40
/* Longer than the slowest screen of any writer. */
#define SCREEN_MS	1000
#define WATCH_MS	3000

struct times {
	long long median_us, slowest_us;
};

struct redraw {
	const struct writer *writer;
	struct output *output;
};

static void turn(struct output *output, int n)
{
	output->page.chosen = -1;
	output->page.addition = NULL;
	sessions[WHOLE_SCREEN].turn(&output->page, n);
}

/* From the request until the glass is right. Requests come at any point of the kernel's ticks. */
static struct times time_screens(const struct writer *writer, struct output *output)
{
	long long us[SCREENS];
	struct times times;

	for (int n = 0; n < SCREENS; n++) {
		long long asked;

		turn(output, n + 1);
		model_control(&output->panel, "watch");
		usleep(1000 + roll(125000));
		asked = now_us();
		writer->show(output);
		sleep_ms(SCREEN_MS);
		settle(&output->panel);
		us[n] = model_stat(&output->panel, "changed_ns") / 1000 - asked;
		require(us[n] > 0, "see the glass of %s change", output->panel.name);
		require_shown(output);
	}

	times.median_us = median(us, SCREENS);
	times.slowest_us = us[SCREENS - 1];

	return times;
}

static void redraw(void *context, int n)
{
	const struct redraw *redraw = context;

	turn(redraw->output, n);
	redraw->writer->show(redraw->output);
}

void print_busy_heading(void)
{
	puts("| Panel | Through | Idle: median, ms | slowest | Busy: median | slowest | "
	     "Times the idle slowest | Bystander's share, % | Its longest stall, ms |\n"
	     "|---|---|--:|--:|--:|--:|--:|--:|--:|");
}

void measure_busy(const struct writer *writer, struct output *output)
{
	struct bystander bystander;
	struct times idle, busy;

	turn(output, 0);
	writer->show(output);
	sleep_ms(2 * SCREEN_MS);

	idle = time_screens(writer, output);
	busy_start(BUSY);
	busy = time_screens(writer, output);
	busy_stop();
	bystander = bystander_watch(WATCH_MS, redraw, &(struct redraw){ writer, output });

	printf("| %s | %s | %.1f | %.1f | %.1f | %.1f | %.1f | %d | %.0f |\n", output->root.name,
	       writer->name, idle.median_us / 1e3, idle.slowest_us / 1e3, busy.median_us / 1e3,
	       busy.slowest_us / 1e3, (double)busy.slowest_us / idle.slowest_us,
	       bystander.share_percent, bystander.stall_us / 1e3);
	fflush(stdout);
}

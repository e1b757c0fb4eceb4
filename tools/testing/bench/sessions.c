// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whole sessions on the board "sessions", with all upkeep, beside baselines and other programs.
 * usage: bench-sessions [--check | --busy] [PROSE_FILE]
 * With --check they are short, and are tested against their targets.
 * With --busy, whole screens are timed beside busy processes instead.
 * With PANEL in the environment, only that panel's are run.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "ktap.h"
#include "session.h"
#include "text.h"

#define MINUTE_MS	60000
#define MINUTES		10
#define MAX_UPDATES	(MINUTES * 60)
#define WARM_UP_PAGES	8
#define TESTED_UPDATES	5

#define ONLY(kind)	(1U << (kind))
#define USUAL		(ONLY(LOG) | ONLY(DASHBOARD) | ONLY(MENU) | ONLY(STILL))
#define EXTREMES	(ONLY(ONE_CHARACTER) | ONLY(WHOLE_SCREEN))

static const struct subject {
	const char *panel;
	const struct writer *writer;
	unsigned int kinds;
	/* For the baselines, which are only for pictures. */
	const struct link *link;
	/* A log may cost one part in this many of the byte diff. */
	int log_share;
	/* Another program, which the subject before it must not be slower than. */
	bool is_peer;
} subjects[] = {
	{ "t6963c", &kernel_console, USUAL | ONLY(ECHOED_LOG), &t6963c_link, 8 },
	{ "ks0108", &kernel_console, USUAL | ONLY(ECHOED_LOG), &ks0108_link, 5 },
	{ "t6963c", &tool_console, USUAL | ONLY(ECHOED_LOG), &t6963c_link, 4 },
	{ "ks0108", &tool_console, USUAL | ONLY(ECHOED_LOG), &ks0108_link, 4 },
	{ "lcd6402b", &tool_console, USUAL, &lcd6402b_link },
	{ "ic202", &tool_console, USUAL, &ic202_9600_link },
	{ "ic202", &text_node, USUAL },
	{ "ic202", &lcd4linux, USUAL, .is_peer = true },
	{ "pcf8574", &text_node, USUAL | EXTREMES },
	{ "pcf8574", &lcdproc, USUAL | EXTREMES, .is_peer = true },
	{ "pcf8574_fast", &text_node, EXTREMES },
	{ "parallel", &text_node, USUAL | EXTREMES },
	{ "parallel", &kernel_hd44780, USUAL | EXTREMES, .is_peer = true },
	{ "lcd1602", &text_node, ONLY(STILL) },
	{ "lcd6402b", &text_node, ONLY(STILL) },
	{ "t_read", &tool_console, ONLY(STILL) },
	{ "k_read", &tool_console, ONLY(STILL) },
	{ "h_read", &text_node, ONLY(STILL) },
	{ "i_read", &tool_console, ONLY(STILL) },
	{ "i_read", &text_node, ONLY(STILL) },
	{ "expander_read", &text_node, ONLY(STILL) },
};

static const struct subject busy_subjects[] = {
	{ "parallel", &text_node },
	{ "parallel", &kernel_hd44780 },
	{ "pcf8574", &text_node },
	{ "pcf8574", &lcdproc },
	{ "lcd1602", &text_node },
	{ "t6963c", &text_node },
	{ "t6963c", &tool_console },
	{ "ks0108", &text_node },
	{ "ks0108", &tool_console },
};

struct result {
	int updates;
	/* Over the whole session. */
	long long elapsed_ns, busy_ns, cpu_ns, cost, baseline[BASELINES], flicker_us;
	/* Medians of the time until the glass is right: from the first byte, and the request. */
	long long on_link_us, in_all_us;
};

static bool checking, busy;

static int compare_times(const void *a, const void *b)
{
	const long long *first = a, *second = b;

	return (*first > *second) - (*first < *second);
}

/* This leaves @times sorted. */
long long median(long long *times, int count)
{
	qsort(times, count, sizeof(*times), compare_times);

	return count ? times[count / 2] : 0;
}

static void sleep_until(long long us)
{
	sleep_ms(MAX(us - now_us(), 0) / 1000);
}

static void turn_page(const struct subject *subject, struct output *output, int kind, int n)
{
	output->page.chosen = -1;
	output->page.addition = NULL;
	sessions[kind].turn(&output->page, n);
	subject->writer->show(output);
}

/* No writer may look quick by showing less. The dots of a graphic panel's font are its own. */
void require_shown(const struct output *output)
{
	const struct page *page = &output->page;
	const char *text = "";

	require(count_dots(&output->panel), "see anything on %s", output->panel.name);
	if (page->rows > 4)
		return;

	for (int row = 0; row < page->rows; row++)
		text = path("%s%s%s", text, row ? "\n" : "", page->text[row]);
	require(!strcmp(read_text(path("%s/text", output->panel.model)), text),
		"see the page on %s", output->panel.name);
}

static void warm_up(const struct subject *subject, struct output *output, int kind)
{
	/* A log has to fill the screen, and the others only to replace the page. */
	int pages = kind == LOG || kind == ECHOED_LOG ? WARM_UP_PAGES : kind != STILL;

	prose_rewind();
	turn_page(subject, output, STILL, 0);
	sleep_ms(sessions[LOG].period_ms);
	for (int n = WARM_UP_PAGES - pages; n < WARM_UP_PAGES; n++) {
		turn_page(subject, output, kind, n);
		sleep_ms(sessions[LOG].period_ms);
	}

	if (kind == STILL && subject->writer->show == tool_console.show) {
		struct screen screen = screen_open(&output->panel, BY_WRITE);

		draw_photograph(&screen, 0);
		screen_show(&screen, picture_box(&screen.picture));
		screen_close(&screen);
		sleep_ms(sessions[LOG].period_ms);
	}
}

static void add_baselines(struct result *r, const struct link *link, const struct panel *panel,
			  struct picture *old)
{
	struct picture new = read_glass(panel);

	for (int kind = 0; kind < BASELINES; kind++)
		r->baseline[kind] += baseline_cost(link, kind, old, &new);
	picture_free(old);
	*old = new;
}

static void play_updates(const struct subject *subject, struct output *output, int kind,
			 struct result *r)
{
	static long long on_link[MAX_UPDATES], in_all[MAX_UPDATES];
	const struct panel *panel = &output->panel;
	struct picture glass = read_glass(panel);
	long long start = now_us();
	int timed = 0;

	for (int n = 0; n < r->updates; n++) {
		long long asked, changed, own;

		model_control(panel, "watch");
		asked = now_us();
		own = cpu_us();
		turn_page(subject, output, kind, WARM_UP_PAGES + n);
		r->cpu_ns += 1000 * (cpu_us() - own);
		sleep_until(start + 1000LL * (n + 1) * sessions[kind].period_ms);

		changed = model_stat(panel, "changed_ns");
		if (changed) {
			on_link[timed] = (changed - model_stat(panel, "active_ns")) / 1000;
			in_all[timed++] = changed / 1000 - asked;
		}
		r->flicker_us = MAX(r->flicker_us, flicker_longest_us(panel));
		if (subject->link)
			add_baselines(r, subject->link, panel, &glass);
	}
	require(2 * timed >= r->updates, "see the glass of %s change", panel->name);
	r->on_link_us = median(on_link, timed);
	r->in_all_us = median(in_all, timed);
	picture_free(&glass);
}

/* A test needs a whole period of the refresh only where the upkeep is part of its target. */
static int length_ms(const struct subject *subject, int kind)
{
	if (!checking)
		return MINUTES * MINUTE_MS;
	if (kind == STILL || (kind == LOG && subject->log_share))
		return MINUTE_MS;

	return TESTED_UPDATES * sessions[kind].period_ms;
}

static struct result play(const struct subject *subject, struct output *output, int kind)
{
	int ms = length_ms(subject, kind), period_ms = sessions[kind].period_ms;
	const struct link *link = subject->link ?: &lcd6402b_link;
	const struct panel *panel = &output->panel;
	struct result r = { .updates = period_ms ? ms / period_ms : 0 };
	long long start;

	warm_up(subject, output, kind);
	start = now_us();
	r.busy_ns = -model_stat(panel, "busy_ns");
	r.cost = -link_cost(link, panel);
	r.cpu_ns = -others_cpu_ns();

	play_updates(subject, output, kind, &r);
	sleep_until(start + 1000LL * ms);

	r.cpu_ns += others_cpu_ns();
	r.cost += link_cost(link, panel);
	r.busy_ns += model_stat(panel, "busy_ns");
	r.elapsed_ns = 1000 * (now_us() - start);
	require_shown(output);

	return r;
}

static void print_result(const struct subject *subject, int kind, const struct result *r)
{
	printf("| %s | %s | %s | %.2f | %.1f |", subject->panel, subject->writer->name,
	       sessions[kind].name, 100. * r->busy_ns / r->elapsed_ns,
	       r->cpu_ns / 1e6 / MINUTES);
	if (r->updates)
		printf(" %.2f | %.2f |", r->on_link_us / 1e3, r->in_all_us / 1e3);
	else
		printf(" | |");
	if (r->updates && subject->link)
		printf(" %.0f | %.0f | %.0f %s | %.1f |\n", (double)r->cost / r->updates,
		       (double)r->baseline[BYTE_DIFF] / r->updates,
		       (double)cheapest_baseline(r->baseline) / r->updates, subject->link->unit,
		       r->flicker_us / 1e3);
	else
		puts(" | | | |");
	fflush(stdout);
}

/* @ours is the same session with the subject before this one. */
static void check_result(const struct subject *subject, int kind, const struct result *r,
			 const struct result *ours)
{
	test("%s, %s: %s", subject->panel, subject->writer->name, sessions[kind].name);
	if (subject->is_peer) {
		check_range(ours->on_link_us, 0, r->on_link_us);
		check_range(ours->in_all_us, 0, r->in_all_us);
		return;
	}

	check_range(r->flicker_us, 0, 5000);
	if (kind == STILL)
		check_range(r->busy_ns, 1, r->elapsed_ns / 20);
	if (kind == LOG && subject->log_share)
		check_range(r->cost, 1, r->baseline[BYTE_DIFF] / subject->log_share);
	if (ONLY(kind) & EXTREMES)
		check_range(r->on_link_us, 1, kind == WHOLE_SCREEN ? 35000 : 1200);
}

static void run_subject(const struct subject *subject, const struct panel *root)
{
	static struct result results[KINDS];
	struct output output = { *root };

	subject->writer->open(&output);
	if (busy)
		measure_busy(subject->writer, &output);
	for (int kind = 0; kind < KINDS; kind++) {
		struct result result;

		if (!(subject->kinds & ONLY(kind)))
			continue;
		/* A peer's still picture has no update to compare ours with. */
		if (checking && kind == STILL && subject->is_peer)
			continue;
		result = play(subject, &output, kind);
		if (checking)
			check_result(subject, kind, &result, &results[kind]);
		else
			print_result(subject, kind, &result);
		results[kind] = result;
	}
	subject->writer->close(&output);
}

static void run_subjects(const struct subject *all, size_t size, const struct panel *roots,
			 int count)
{
	for (const struct subject *s = all; s < all + size; s++)
		for (int i = 0; i < count; i++)
			if (!strcmp(roots[i].name, s->panel) &&
			    !strcmp(getenv("PANEL") ?: s->panel, s->panel))
				run_subject(s, &roots[i]);
}

int main(int argc, char **argv)
{
	static struct panel roots[MAX_PANELS];
	int count;

	checking = argc > 1 && !strcmp(argv[1], "--check");
	busy = argc > 1 && !strcmp(argv[1], "--busy");
	prose_read(argv[1 + checking + busy]);

	/* One at a time, so that all the CPU time is the subject's. */
	sleep_ms(1000);
	count = find_panels(roots);
	for (int i = 0; i < count; i++) {
		roots[i] = panel_root(&roots[i]);
		require(panel_bind(&roots[i], false), "unbind %s", roots[i].name);
	}

	if (busy) {
		print_busy_heading();
		run_subjects(busy_subjects, ARRAY_SIZE(busy_subjects), roots, count);
		return 0;
	}

	if (!checking)
		puts("| Panel | Through | Session | Link busy, % | CPU, ms a minute | "
		     "Right after, ms | With the writer's delay | Cost of an update | Byte diff | "
		     "Cheapest baseline | Flicker, ms |\n"
		     "|---|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
	run_subjects(subjects, ARRAY_SIZE(subjects), roots, count);

	return checking ? tests_done() : 0;
}

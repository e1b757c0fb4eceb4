// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each scene costs on each panel of the board "bench", beside the baselines.
 * usage: bench-graphics [--check] [PROSE_FILE]
 * With --check it prints no table, but tests the counts against their targets.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "bench.h"
#include "ktap.h"

#define LONGEST_FLICKER_US	5000
#define T6963C_FRAME_WRITES	1029

static const struct subject {
	const char *panel;
	const struct link *link;
} subjects[] = {
	{ "t6963c", &t6963c_link }, { "t6963c_240x128", &t6963c_link }, { "ks0108", &ks0108_link },
	{ "ic202", &ic202_19200_link }, { "lcd6402b", &lcd6402b_link },
};

/* At least this ratio of the byte diff's cost to ours, in hundredths; or at most these writes. */
static const struct target {
	const char *panel, *scene;
	int ratio, most;
} targets[] = {
	{ "t6963c", "log scroll", 2500 }, { "t6963c", "page change", 500 },
	{ "t6963c", "menu", 450 }, { "t6963c", "clock", 450 }, { "t6963c", "typing", 250 },
	{ "t6963c_240x128", "log scroll", 1500 }, { "ks0108", "log scroll", 600 },
	{ "ic202", "menu", 0, 13 }, { "ic202", "cursor blink", 0, 5 }, { "ic202", "clear", 0, 2 },
	{ "ic202", "cursor blink", 200 },
	{ "lcd6402b", "clear", 1000 }, { "lcd6402b", "moving graph", 150 },
};

struct result {
	long long frames, cost, writes, cpu_ns, baseline[BASELINES];
	/* The longest that a dot was wrong in passing, and the writes of a refresh at the end. */
	long long flicker_us, refresh_writes;
};

static bool checking;

/* Wait without a query on the bus, which would be counted. */
static void wait_for_frame(const struct panel *panel)
{
	long long before, writes = -1;

	do {
		before = writes;
		sleep_ms(100);
		writes = model_stat(panel, "writes");
	} while (writes != before);
}

static void play_frame(const struct panel *panel, const struct scene *scene, struct screen *screen,
		       int n)
{
	scene->draw(screen, n);
	if (!scene->on_console)
		screen_show(screen, picture_box(&screen->picture));
	wait_for_frame(panel);
}

static struct result play(const struct panel *panel, const struct link *link,
			  const struct scene *scene)
{
	struct screen screen = screen_open(panel, BY_WRITE);
	struct result r = { };

	write_text("/dev/tty1", "\033[?25l\033[2J\033[H");
	for (int n = -scene->frames; n < 0; n++)
		play_frame(panel, scene, &screen, n);

	for (int n = 0; n < scene->frames; n++) {
		long long writes = model_stat(panel, "writes"), cost = link_cost(link, panel), cpu;
		struct picture old = read_glass(panel), new;

		model_control(panel, "watch");
		cpu = others_cpu_ns();
		play_frame(panel, scene, &screen, n);
		cpu = others_cpu_ns() - cpu;
		new = read_glass(panel);
		if (!scene->on_console)
			require(!picture_compare(&new, &screen.picture), "show %s", scene->name);

		r.flicker_us = MAX(r.flicker_us, flicker_longest_us(panel));
		if (!scene->alternates || n & 1) {
			r.frames++;
			r.cpu_ns += cpu;
			r.writes += model_stat(panel, "writes") - writes;
			r.cost += link_cost(link, panel) - cost;
			for (int kind = 0; kind < BASELINES; kind++)
				r.baseline[kind] += baseline_cost(link, kind, &old, &new);
		}
		picture_free(&old);
		picture_free(&new);
	}
	screen_close(&screen);

	return r;
}

static long long refresh_writes(const struct panel *panel)
{
	long long before = model_stat(panel, "writes");

	panel_set(panel, "refresh", "1");
	wait_for_frame(panel);

	return model_stat(panel, "writes") - before;
}

/* A target that two of the panels miss, for the reasons in performance.md. */
static int allowed_percent(const struct link *link, const struct result *r)
{
	bool large = 10 * cheapest_baseline(r->baseline) > 7 * r->baseline[FULL_FRAME];

	if (link == &ic202_19200_link)
		return 107;

	return link == &lcd6402b_link && large ? 102 : 101;
}

static void check_result(const struct subject *subject, const char *scene, const struct result *r)
{
	test("%s: %s", subject->panel, scene);
	check_range(r->cost, 1,
		    cheapest_baseline(r->baseline) * allowed_percent(subject->link, r) / 100);
	check_range(r->flicker_us, 0, LONGEST_FLICKER_US);
	if (subject->link == &ic202_19200_link)
		check_range(r->writes * subject->link->byte, 1,
			    cheapest_baseline(r->baseline) * 103 / 100);
	if (!strcmp(subject->panel, "t6963c"))
		check_range(r->refresh_writes, 1, T6963C_FRAME_WRITES * 5 / 4);

	for (const struct target *t = targets; t < targets + ARRAY_SIZE(targets); t++) {
		if (strcmp(t->panel, subject->panel) || strcmp(t->scene, scene))
			continue;
		if (t->most)
			check_range(r->writes, 1, t->most * r->frames);
		else
			check_range(r->cost, 1, r->baseline[BYTE_DIFF] * 100 / t->ratio);
	}
}

static void print_result(const struct link *link, const char *scene, const struct result *r)
{
	double frames = r->frames;

	printf("| %s | %.0f |", scene, r->cost / frames);
	for (int kind = 0; kind < BASELINES; kind++)
		printf(" %.0f |", r->baseline[kind] / frames);
	printf(" %.3f | %.0f | %.2f |", (double)cheapest_baseline(r->baseline) / r->cost,
	       r->writes / frames, r->cpu_ns / frames / 1e6);
	if (link->timed)
		puts(" | |");
	else
		printf(" %.1f | %lld |\n", r->flicker_us / 1e3, r->refresh_writes);
}

/*
 * One chip at a time is a lone chip's frame, twice. The driver spins through every wait,
 * so its CPU time is the frame's time. The panel's time would leave out a lone chip's gaps.
 */
static void print_interleaving(const struct scene *scene, const char *name, const char *pins)
{
	struct panel pair = find_panel(name), lone = find_panel(path("%s_lone", name));
	struct result both = play(&pair, &ks0108_link, scene);
	struct result one = play(&lone, &ks0108_link, scene);

	printf("\nks0108, %s: a full frame takes %.2f of the time of one chip at a time.\n", pins,
	       both.cpu_ns / (2. * one.cpu_ns));
}

static void run_subject(const struct subject *subject)
{
	struct panel panel = find_panel(subject->panel);

	require(!run("con2fbmap 1 %s", fb_node(&panel) + 7), "move the console");
	if (!checking)
		printf("| %s, in %s | monolcd | full frame | damage box | byte diff | %s\n%s\n",
		       panel.name, subject->link->unit,
		       "cheapest / ours | bus writes | CPU ms | flicker ms | refresh writes |",
		       "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");

	for (const struct scene *scene = scenes; scene->name; scene++) {
		struct result r = play(&panel, subject->link, scene);

		if (!subject->link->timed)
			r.refresh_writes = refresh_writes(&panel);
		if (checking)
			check_result(subject, scene->name, &r);
		else
			print_result(subject->link, scene->name, &r);
		if (!checking && subject->link == &ks0108_link && !scene[1].name) {
			print_interleaving(scene, "ks0108", "a pin a call");
			print_interleaving(scene, "ks0108_bank", "all pins in one call");
		}
	}
	require(!violations(&panel), "keep to the sheet");
	if (!checking)
		putchar('\n');
}

int main(int argc, char **argv)
{
	checking = argc > 1 && !strcmp(argv[1], "--check");
	prose_read(argv[1 + checking]);
	write_text("/sys/class/graphics/fbcon/cursor_blink", "0");

	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++)
		run_subject(&subjects[i]);

	return checking ? tests_done() : 0;
}

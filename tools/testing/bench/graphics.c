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

#include "graphics.h"

static const struct link t6963c = { "writes", false, 1 << 20, 5, 1, 3 };
static const struct link ks0108 = { "writes", true, 64, 1, 1, 0, 1 };
static const struct link ic202 = { "bytes", true, 0, 5, 1, .boxes = true };
/* A cursor, a busy check and a header are 13 bytes; a byte of bitmap also draws 8 dots. */
static const struct link lcd6402b = { "us", false, 0, 13 * 90, 90 + 8 * 50, .boxes = true };

static const struct subject {
	const char *panel;
	const struct link *link;
} subjects[] = {
	{ "t6963c", &t6963c }, { "t6963c_240x128", &t6963c }, { "ks0108", &ks0108 },
	{ "ic202", &ic202 }, { "lcd6402b", &lcd6402b },
};

/* At least this ratio of the byte diff's cost to ours, in hundredths; or at most this cost. */
static const struct target {
	const char *panel, *scene;
	int ratio, most;
} targets[] = {
	{ "t6963c", "log scroll", 2500 }, { "t6963c", "page change", 500 },
	{ "t6963c", "menu", 450 }, { "t6963c", "clock", 450 }, { "t6963c", "typing", 250 },
	{ "t6963c_240x128", "log scroll", 1500 }, { "ks0108", "log scroll", 600 },
	{ "ic202", "menu", 2000 }, { "ic202", "cursor blink", 0, 5 }, { "ic202", "clear", 0, 2 },
	{ "lcd6402b", "clear", 1000 }, { "lcd6402b", "moving graph", 150 },
};

struct result {
	long long frames, cycles, panel_ns, cpu_ns, baseline[BASELINES];
};

static bool checking;

/* Every task but this one: conversion, planning, the bus, and the model too. */
static long long kernel_cpu_ns(void)
{
	const char *line = strstr(read_text("/proc/schedstat"), "cpu0");
	long long running;

	require(line && sscanf(line, "cpu0 %*u %*u %*u %*u %*u %*u %lld", &running) == 1,
		"read the scheduler's figures");

	return running - 1000 * cpu_us();
}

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
		long long cycles = model_stat(panel, "writes"), busy = model_stat(panel, "busy_ns");
		struct picture old = read_glass(panel), new;
		long long cpu = kernel_cpu_ns();

		play_frame(panel, scene, &screen, n);
		cpu = kernel_cpu_ns() - cpu;
		new = read_glass(panel);
		if (!scene->on_console)
			require(!picture_compare(&new, &screen.picture), "show %s", scene->name);

		if (!scene->alternates || n & 1) {
			r.frames++;
			r.cpu_ns += cpu;
			r.cycles += model_stat(panel, "writes") - cycles;
			r.panel_ns += model_stat(panel, "busy_ns") - busy;
			for (int kind = 0; kind < BASELINES; kind++)
				r.baseline[kind] += baseline_cost(link, kind, &old, &new);
		}
		picture_free(&old);
		picture_free(&new);
	}
	screen_close(&screen);

	return r;
}

static void check_result(const char *panel, const char *scene, const struct result *r,
			 long long ours)
{
	long long best = MIN(MIN(r->baseline[0], r->baseline[1]), r->baseline[2]);

	test("%s: %s", panel, scene);
	check_range(ours, 1, best * 103 / 100);
	for (const struct target *t = targets; t < targets + ARRAY_SIZE(targets); t++)
		if (!strcmp(t->panel, panel) && !strcmp(t->scene, scene))
			check_range(ours, 1, t->most ? t->most * r->frames :
					    r->baseline[BYTE_DIFF] * 100 / t->ratio);
}

static void print_result(const char *scene, const struct result *r, long long ours)
{
	double frames = r->frames;

	printf("| %s | %.0f |", scene, ours / frames);
	for (int kind = 0; kind < BASELINES; kind++)
		printf(" %.0f |", r->baseline[kind] / frames);
	printf(" %.2f | %.0f | %.2f | %.2f |\n", (double)r->baseline[BYTE_DIFF] / ours,
	       r->cycles / frames, r->panel_ns / frames / 1e6, r->cpu_ns / frames / 1e6);
}

/*
 * One chip at a time is a lone chip's frame, twice. The driver spins through every wait,
 * so its CPU time is the frame's time. The panel's time would leave out a lone chip's gaps.
 */
static void print_interleaving(const struct scene *scene, const char *name, const char *pins)
{
	struct panel pair = find_panel(name), lone = find_panel(path("%s_lone", name));
	struct result both = play(&pair, &ks0108, scene), one = play(&lone, &ks0108, scene);

	printf("\nks0108, %s: a full frame takes %.2f of the time of one chip at a time.\n", pins,
	       both.cpu_ns / (2. * one.cpu_ns));
}

static void run_subject(const struct subject *subject)
{
	struct panel panel = find_panel(subject->panel);

	require(!run("con2fbmap 1 %s", fb_node(&panel) + 7), "move the console");
	if (!checking)
		printf("| %s, in %s | monolcd | full frame | damage box | byte diff | %s\n%s\n",
		       panel.name, subject->link->unit, "ratio | bus writes | panel ms | CPU ms |",
		       "|---|--:|--:|--:|--:|--:|--:|--:|--:|");

	for (const struct scene *scene = scenes; scene->name; scene++) {
		struct result r = play(&panel, subject->link, scene);
		long long ours = subject->link == &lcd6402b ? r.panel_ns / 1000 : r.cycles;

		if (checking)
			check_result(panel.name, scene->name, &r, ours);
		else
			print_result(scene->name, &r, ours);
		if (!checking && subject->link == &ks0108 && !scene[1].name) {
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
	scenes_read_prose(argv[1 + checking]);
	write_text("/sys/class/graphics/fbcon/cursor_blink", "0");

	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++)
		run_subject(&subjects[i]);

	return checking ? tests_done() : 0;
}

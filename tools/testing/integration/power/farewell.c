// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's half of check-farewell, on the board "retained": write, and power off at once.
 * usage: test-farewell PANEL:WAY...
 * Each way is first used with time to spare, and what the glass then shows is logged.
 */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/reboot.h>
#include <unistd.h>

#include "drawing.h"
#include "screen.h"

/* At 9600 baud these take the IC202 over four seconds. */
#define POINTS		1400
#define SPARE_MS	8000

struct writer {
	struct panel panel;
	const struct way *way;
	struct screen screen;
	struct picture pictures[2];
};

/* Begin to show one of two things, and do not wait for that. */
typedef void (*show_fn)(struct writer *writer, bool last);

static void by_lcd(struct writer *writer, bool last)
{
	write_text(lcd_node(&writer->panel), last ? "\fSafe to unplug" : "\fRunning");
}

static void by_tty(struct writer *writer, bool last)
{
	write_text(tty_node(&writer->panel), last ? "\033cSafe to\nunplug" : "\033cRunning");
}

static void by_mmap(struct writer *writer, bool last)
{
	const struct picture *picture = &writer->pictures[last];

	dumb_paint(&writer->screen.buffer, picture, picture_box(picture));
}

static void by_drawing(struct writer *writer, bool last)
{
	int fd = open(draw_node(&writer->panel), O_WRONLY | O_NONBLOCK);
	uint8_t bytes[2 + 3 * POINTS] = "DL";

	for (int i = 0; i < POINTS; i++)
		memcpy(bytes + 2 + 3 * i, (uint8_t []){ 'P', i % 128, i / 128 + 20 * last }, 3);
	require(write(fd, bytes, sizeof(bytes)) == sizeof(bytes), "queue the points");
	close(fd);
}

static const struct way {
	const char *name;
	show_fn show;
	/* A command for the model that strikes before the last write. */
	const char *fault;
} ways[] = {
	{ "lcd", by_lcd },
	{ "tty", by_tty },
	{ "mmap", by_mmap },
	{ "draw", by_drawing },
	{ "upset", by_lcd, "nak 3" },
	{ "stuck", by_lcd, "stuck on" },
	{ "deaf", by_lcd, "nak 1000000" },
	{ "stopped", by_lcd, "stuck_line on" },
};

static void open_writer(struct writer *writer, char *argument)
{
	writer->panel = find_panel(strsep(&argument, ":"));
	for (size_t i = 0; i < ARRAY_SIZE(ways); i++)
		if (argument && !strcmp(argument, ways[i].name))
			writer->way = &ways[i];
	require(writer->way, "know a way for %s", writer->panel.name);
	if (writer->way->show != by_mmap)
		return;

	writer->screen = screen_open(&writer->panel, BY_MMAP);
	for (size_t i = 0; i < ARRAY_SIZE(writer->pictures); i++) {
		writer->pictures[i] = read_view(&writer->panel);
		picture_noise(&writer->pictures[i], picture_box(&writer->pictures[i]));
	}
}

static void log_glass(const struct panel *panel, const char *what)
{
	write_text("/dev/kmsg", path("<2>%s of %s: %s\n", what, panel->name,
				     read_text(path("%s/checksum", panel->model))));
}

int main(int argc, char **argv)
{
	static struct writer writers[MAX_PANELS];
	struct writer *writer, *end = writers + argc - 1;

	periods_off();
	for (writer = writers; writer < end; writer++) {
		open_writer(writer, *++argv);
		for (int last = 1; last >= 0; last--) {
			writer->way->show(writer, last);
			sleep_ms(SPARE_MS);
			log_glass(&writer->panel, last ? "last picture" : "earlier picture");
		}
		if (writer->way->fault)
			model_control(&writer->panel, "%s", writer->way->fault);
	}

	write_text("/dev/kmsg", "<2>rig: exit status 0\n");
	for (writer = writers; writer < end; writer++)
		writer->way->show(writer, true);

	return reboot(RB_POWER_OFF);
}

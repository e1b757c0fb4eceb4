// SPDX-License-Identifier: GPL-2.0-only
/* Checks for the panels that draw by themselves. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "drawing.h"
#include "screen.h"

const char *draw_node(const struct panel *panel)
{
	return path("/dev/%s", find_name(path("%s/misc/lcddraw*", panel->device)));
}

int draw_pieces(const struct panel *panel, const char *hex, size_t piece)
{
	int fd = open(draw_node(panel), O_WRONLY), error = 0;
	uint8_t bytes[2048];
	size_t len = 0;

	require(fd >= 0, "open the drawing node");
	for (char *end; *hex; hex = end)
		bytes[len++] = strtoul(hex, &end, 16);
	for (size_t at = 0; at < len && !error; at += piece)
		error = write(fd, bytes + at, MIN(piece, len - at)) < 0 ? errno : 0;
	if (fsync(fd))
		error = errno;
	close(fd);

	return error;
}

int draw(const struct panel *panel, const char *hex)
{
	return draw_pieces(panel, hex, 2048);
}

bool check_drawn(const struct panel *panel, int dots, struct box bounds)
{
	int left = 999, top = 999, right = 0, bottom = 0;
	struct picture glass = read_glass(panel);
	bool holds;

	for (int y = 0; y < glass.height; y++) {
		for (int x = 0; x < glass.width; x++) {
			if (!DOT(&glass, x, y))
				continue;
			left = MIN(left, x);
			top = MIN(top, y);
			right = MAX(right, x + 1);
			bottom = y + 1;
		}
	}

	if (dots == ANY_DOTS)
		holds = check(right && left >= bounds.x && top >= bounds.y &&
			      right <= bounds.x + bounds.width &&
			      bottom <= bounds.y + bounds.height);
	else
		holds = check_equal(picture_count(&glass), dots);
	if (holds && dots > 0)
		holds = check_text(path("%d,%d %dx%d", left, top, right - left, bottom - top),
				   path("%d,%d %dx%d", bounds.x, bounds.y, bounds.width,
					bounds.height));
	picture_free(&glass);

	return holds;
}

void check_drawings(const struct panel *panel, const char *clear, const struct drawing *drawings,
		    size_t count)
{
	for (const struct drawing *d = drawings; d < drawings + count; d++) {
		struct picture whole;

		if (!check_equal(draw(panel, path("%s %s", clear, d->hex)), 0) ||
		    !check_drawn(panel, d->dots, d->bounds))
			note("that was %s", d->name);

		whole = read_glass(panel);
		if (!check_equal(draw_pieces(panel, path("%s %s", clear, d->hex), 1), 0) ||
		    !check_equal(wrong_dots(panel, &whole), 0))
			note("that was %s, a byte at a time", d->name);
		picture_free(&whole);
	}
}

void check_refusals(const struct panel *panel, const char *valid, const char *const cases[][2],
		    size_t count)
{
	for (size_t i = 0; i < count; i++) {
		long long changes;
		char message[128];
		int logged;

		snprintf(message, sizeof(message), "%.2s at offset %zu: %s", cases[i][0],
			 (strlen(valid) + 1) / 3, cases[i][1]);
		/* Let the rate limit of the log run out. */
		sleep_ms(1000);
		settle(panel);
		changes = model_stat(panel, "changes");
		logged = count_in_log(message);
		if (!check_equal(draw(panel, path("%s %s", valid, cases[i][0])), EINVAL) ||
		    !check(count_in_log(message) > logged) ||
		    !check_equal(model_stat(panel, "changes"), changes))
			note("that was %s", cases[i][0]);
	}
}

void check_native_text(const struct panel *panel, int columns, int rows)
{
	struct box cell = { 0, 0, 128 / columns, 64 / rows };
	struct screen screen = screen_open(panel, BY_WRITE);
	struct picture text;

	screen_noise(&screen);
	check_equal(atoi(panel_get(panel, "columns")), columns);
	check_equal(atoi(panel_get(panel, "rows")), rows);

	check_equal(tty_print(panel, "\fHELLO\nWORLD"), 0);
	check_equal(lcd_print(panel, "\033[Lx1y0;A\033[Lx3y1;\033[Lk"), 0);
	check(!strncmp(glass_text(panel), "HALLO|WOR", 9) && !strchr(glass_text(panel), 'D'));
	check_text(panel_get(panel, "owner"), "text");

	text = read_view(panel);
	check(panel_set(panel, "refresh", "1"));
	check_equal(wrong_dots(panel, &text), 0);
	picture_free(&text);

	tty_print(panel, "\f\033[7m \033[m");
	check_drawn(panel, cell.width * cell.height, cell);
	lcd_print(panel, "\f\033[LC");
	check_drawn(panel, cell.width, (struct box){ 0, cell.height - 1, cell.width, 1 });
	lcd_print(panel, "\033[Lc\033[LG110;\001");
	check_drawn(panel, ANY_DOTS, (struct box){ 0, 0, cell.width / 2, cell.height / 2 });
	lcd_print(panel, "\033[LG100;");
	check_equal(count_dots(panel), 0);

	check(panel_set(panel, "owner", "graphics"));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

void store_object(const struct panel *panel)
{
	require(!run("cd %s/lcd6402b-*/ && printf '\\0\\1' | dd of=nvmem bs=1 seek=16 %s && printf"
		     " '\\5\\144\\1\\2\\3\\1' | dd of=nvmem bs=1 seek=256 %s", panel->device,
		     "conv=notrunc status=none", "conv=notrunc status=none"), "store an object");
}

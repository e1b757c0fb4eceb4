// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's EEPROM through nvmem. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "keys.h"
#include "sweep.h"

#define SIZE	32768

static uint8_t want[SIZE], found[SIZE];

static const char *eeprom_file(const struct panel *panel)
{
	return path("%s/%s/nvmem", panel->device, find_name(path("%s/lcd6402b-*", panel->device)));
}

static void read_back(int fd, int from, int to)
{
	for (ssize_t got = 1; from < to && got > 0; from += got) {
		got = pread(fd, found + from, to - from, from);
		check(got > 0);
	}
}

static void scramble(uint8_t *bytes, int len)
{
	while (len--)
		*bytes++ = roll(256);
}

static void test_round_trip(const struct panel *panel, int size, bool redraws)
{
	int fd = open(eeprom_file(panel), O_RDWR);
	pid_t redraw = redraws ? redraw_start(panel) : 0;
	long long writes;

	test("%s: %d random bytes survive a round trip, unaligned", panel->name, size);
	scramble(want, size);
	for (int at = 0, len; at < size; at += len) {
		len = 1 + roll(2000);
		len = MIN(len, size - at);
		check_equal(pwrite(fd, want + at, len, at), len);
	}
	read_back(fd, 0, size);
	check(!memcmp(found, want, size));
	if (redraw)
		redraw_stop(redraw);

	test("%s: only pages that change are written", panel->name);
	writes = model_stat(panel, "eeprom_writes");
	want[70]++;
	check_equal(pwrite(fd, want + 5, 200, 5), 200);
	check_equal(model_stat(panel, "eeprom_writes"), writes + 1);
	check_equal(violations(panel), 0);
	close(fd);
}

static void test_refused(const struct panel *panel)
{
	struct panel locked = find_panel("advancing");
	int fd = open(eeprom_file(panel), O_RDWR);
	struct stat file;

	test("a write with J7 linked is an error, and says why");
	model_control(panel, "write_protect on");
	check(pwrite(fd, "protected", 9, 30) < 0 && errno == EROFS);
	check(count_in_log("write-protected; unlink J7"));
	model_control(panel, "write_protect off");
	read_back(fd, 0, 256);
	check(!memcmp(found, want, 256));

	test("read-only is honoured, and so is the size");
	check(!stat(eeprom_file(&locked), &file) && !(file.st_mode & 0222));
	check(run("echo x 2>/dev/null >%s", eeprom_file(&locked)));
	check_equal(model_stat(&locked, "eeprom_writes"), 0);
	check(pwrite(fd, "x", 1, SIZE) < 0);
	close(fd);
}

static void test_cut_off(const struct panel *panel)
{
	int fd = open(eeprom_file(panel), O_RDWR), failed = 0, tries = MIN(effort(45), 45);
	uint8_t new[50];

	test("a write that is cut off is an error, and changes nothing outside its range");
	for (int ms = 1; ms < 90; ms += 90 / tries) {
		ssize_t written;

		if (!fork()) {
			sleep_ms(ms);
			model_control(panel, "power off");
			sleep_ms(ms % 3 * 20);
			model_control(panel, "power on");
			_exit(0);
		}
		scramble(new, sizeof(new));
		written = pwrite(fd, new, sizeof(new), 100);
		failed += written < 0;
		wait(NULL);
		sleep_ms(300);

		read_back(fd, 0, 256);
		check(written < 0 || !memcmp(found + 100, new, sizeof(new)));
		memcpy(want + 100, found + 100, sizeof(new));
		check(!memcmp(found, want, 256));
	}
	check_range(failed, tries * 2 / 3, tries);
	close(fd);
}

static void test_variants(void)
{
	static const char *const others[] = { "contrary", "smbus", "limited", "unmoving",
		"busy_pin" };
	struct panel plain = find_panel("plain"), panel = find_panel("polled");

	panel_bind(&panel, false);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		panel = find_panel(others[i]);
		test_round_trip(&panel, 256, false);
		panel_bind(&panel, false);
	}
	test_round_trip(&plain, MIN(effort(SIZE), SIZE), true);
	test_refused(&plain);
	test_cut_off(&plain);
}

/* With the names of panels, run only what depends on the bus. */
int main(int argc, char **argv)
{
	console_off();
	periods_off();
	if (argc == 1)
		test_variants();
	for (int i = 1; i < argc; i++) {
		struct panel panel = find_panel(argv[i]);

		test_round_trip(&panel, 256, true);
		test_cut_off(&panel);
	}

	return tests_done();
}

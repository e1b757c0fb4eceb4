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
#include "variants.h"

#define SIZE	32768
/* Most tests use only this much, from the start. */
#define PART	256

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

/* Fill the first part with random bytes, and return the open file. */
static int open_filled(const struct panel *panel)
{
	int fd = open(eeprom_file(panel), O_RDWR);

	scramble(want, PART);
	require(pwrite(fd, want, PART, 0) == PART, "fill the EEPROM");

	return fd;
}

FIXTURE(round_trip) {
	struct panel panel;
	int fd;
};

FIXTURE_VARIANT(round_trip) {
	const char *board, *label;
	bool redraws, whole;
};

FIXTURE_VARIANT_ADD(round_trip, plain) { VARIANTS_BOARD, "plain", .redraws = true, .whole = true };
FIXTURE_VARIANT_ADD(round_trip, contrary) { VARIANTS_BOARD, "contrary" };
FIXTURE_VARIANT_ADD(round_trip, smbus) { VARIANTS_BOARD, "smbus" };
FIXTURE_VARIANT_ADD(round_trip, limited) { VARIANTS_BOARD, "limited" };
FIXTURE_VARIANT_ADD(round_trip, unmoving) { VARIANTS_BOARD, "unmoving" };
FIXTURE_VARIANT_ADD(round_trip, busy_pin) { VARIANTS_BOARD, "busy_pin" };
FIXTURE_VARIANT_ADD(round_trip, gpio_bus) { GPIO_BUS_BOARD, "plain", .redraws = true };

FIXTURE_SETUP(round_trip)
{
	fixture_begin(_metadata, variant->board);
	self->panel = fresh_lcd6402b(variant->label);
	self->fd = open(eeprom_file(&self->panel), O_RDWR);
}

FIXTURE_TEARDOWN(round_trip)
{
	close(self->fd);
	fixture_end(_metadata);
}

TEST_F(round_trip, unaligned_bytes_survive_and_only_changed_pages_are_written)
{
	const struct panel *panel = &self->panel;
	int fd = self->fd, size = variant->whole ? MIN(effort(SIZE), SIZE) : PART;
	pid_t redraw = variant->redraws ? redraw_start(panel) : 0;
	long long writes;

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

	writes = model_stat(panel, "eeprom_writes");
	want[70]++;
	check_equal(pwrite(fd, want + 5, 200, 5), 200);
	check_equal(model_stat(panel, "eeprom_writes"), writes + 1);
}

BOARD_FIXTURE(refusal, VARIANTS_BOARD)

TEST_F(refusal, a_write_with_j7_linked_is_an_error_that_says_why)
{
	static const char reason[] = "write-protected; unlink J7";
	struct panel panel = fresh_lcd6402b("plain");
	int fd = open_filled(&panel), logged = count_in_log(reason);

	model_control(&panel, "write_protect on");
	check(pwrite(fd, "protected", 9, 30) < 0 && errno == EROFS);
	check(count_in_log(reason) > logged);
	model_control(&panel, "write_protect off");
	read_back(fd, 0, PART);
	check(!memcmp(found, want, PART));
	close(fd);
}

TEST_F(refusal, read_only_is_honoured)
{
	struct panel locked = fresh_lcd6402b("advancing");
	struct stat file;

	check(!stat(eeprom_file(&locked), &file) && !(file.st_mode & 0222));
	check(run("echo x 2>/dev/null >%s", eeprom_file(&locked)));
	check_equal(model_stat(&locked, "eeprom_writes"), 0);
}

TEST_F(refusal, a_write_beyond_the_end_is_an_error)
{
	struct panel panel = fresh_lcd6402b("plain");
	int fd = open(eeprom_file(&panel), O_RDWR);

	check(fd >= 0);
	check(pwrite(fd, "x", 1, SIZE) < 0);
	close(fd);
}

FIXTURE(power_cut) {
	struct panel panel;
	int fd;
};

FIXTURE_VARIANT(power_cut) {
	const char *board, *label;
};

FIXTURE_VARIANT_ADD(power_cut, plain) { VARIANTS_BOARD, "plain" };
FIXTURE_VARIANT_ADD(power_cut, gpio_bus) { GPIO_BUS_BOARD, "plain" };

FIXTURE_SETUP(power_cut)
{
	fixture_begin(_metadata, variant->board);
	self->panel = fresh_lcd6402b(variant->label);
	self->fd = open_filled(&self->panel);
	allow_violations(&self->panel);
}

FIXTURE_TEARDOWN(power_cut)
{
	close(self->fd);
	fixture_end(_metadata);
}

TEST_F(power_cut, a_write_fails_and_changes_nothing_outside_its_range)
{
	const struct panel *panel = &self->panel;
	int fd = self->fd, failed = 0, tries = MIN(effort(45), 45);
	uint8_t new[50];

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

		read_back(fd, 0, PART);
		check(written < 0 || !memcmp(found + 100, new, sizeof(new)));
		memcpy(want + 100, found + 100, sizeof(new));
		check(!memcmp(found, want, PART));
	}
	check_range(failed, tries * 2 / 3, tries);
}

TEST_HARNESS_MAIN

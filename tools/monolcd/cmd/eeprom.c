// SPDX-License-Identifier: GPL-2.0-only
/* monolcd eeprom. A backup is the EEPROM's bytes, and nothing else. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../lib/save.h"
#include "../lib/util.h"
#include "command.h"

#define EEPROM_SIZE	32768
#define STEP		1024

static void progress(const char *what, size_t done)
{
	if (isatty(STDERR_FILENO))
		fprintf(stderr, "\r%s: %zu%%%s", what, 100 * done / EEPROM_SIZE,
			done == EEPROM_SIZE ? "\n" : "");
}

static char *read_eeprom(int fd, const char *what)
{
	char *bytes = allocate(EEPROM_SIZE);

	for (size_t at = 0; at < EEPROM_SIZE; at += STEP) {
		if (pread(fd, bytes + at, STEP, at) != STEP)
			err(EXIT_DEVICE, "reading the EEPROM at %zu", at);
		progress(what, at + STEP);
	}

	return bytes;
}

static void verify(int fd, const char *bytes)
{
	if (memcmp(read_eeprom(fd, "verifying"), bytes, EEPROM_SIZE))
		errx(EXIT_DEVICE,
		     "the EEPROM reads back differently; check the wiring, and try again");
}

static void backup(const char *node, const char *file)
{
	int fd = open_device(node, O_RDONLY);
	const char *bytes = read_eeprom(fd, "reading");

	verify(fd, bytes);
	write_output(file, bytes, EEPROM_SIZE);
}

static void restore(const char *node, const char *file)
{
	size_t size;
	const char *bytes = read_input(file, EEPROM_SIZE, &size);
	int fd;

	if (size != EEPROM_SIZE)
		errx(EXIT_INPUT, "%s: a backup has %d bytes, not %zu", file, EEPROM_SIZE, size);

	fd = open_device(node, O_RDWR);
	for (size_t at = 0; at < EEPROM_SIZE; at += STEP) {
		if (!write_all(fd, bytes + at, STEP))
			err(EXIT_DEVICE, "writing the EEPROM at %zu%s", at,
			    errno == EROFS ? " (is J7 linked?)" : "");
		progress("writing", at + STEP);
	}
	verify(fd, bytes);
}

static int run_eeprom(const struct request *request)
{
	const char *node = panel_need(request->panel, request->panel->eeprom, "EEPROM");

	if (!strcmp(request->words[0], "backup"))
		backup(node, request->words[1]);
	else if (!strcmp(request->words[0], "restore"))
		restore(node, request->words[1]);
	else
		command_refuse(&eeprom_command);
	fprintf(stderr, "%d bytes copied and verified\n", EEPROM_SIZE);

	return 0;
}

const struct command eeprom_command = {
	.name = "eeprom",
	.operands = "backup|restore FILE",
	.min = 2,
	.max = 2,
	.summary = "copy the EEPROM, and verify",
	.description =
		"Copy the panel's EEPROM to a file or back, and verify the copy. This needs\n"
		"sudo. The file is the EEPROM's bytes, with no header.",
	.example = "sudo monolcd eeprom backup eeprom.bin",
	.run = run_eeprom,
};

// SPDX-License-Identifier: GPL-2.0-only
/* Files, commands and clocks in the guest. */

#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <time.h>
#include <unistd.h>

#include "rig.h"

#define TEXT_SIZE	8192
#define SYSLOG_READ_ALL	3

static char *scratch(void)
{
	static char buffers[1024][TEXT_SIZE];
	static unsigned int next;

	return buffers[next++ % ARRAY_SIZE(buffers)];
}

const char *path(const char *format, ...)
{
	char *text = scratch();
	va_list args;

	va_start(args, format);
	vsnprintf(text, TEXT_SIZE, format, args);
	va_end(args);

	return text;
}

const char *read_text(const char *file)
{
	int fd = open(file, O_RDONLY);
	char *text = scratch();
	ssize_t len = read(fd, text, TEXT_SIZE - 1);

	require(len >= 0, "read %s", file);
	close(fd);
	text[len - (len && text[len - 1] == '\n')] = 0;

	return text;
}

bool write_text(const char *file, const char *text)
{
	int fd = open(file, O_WRONLY | O_NOCTTY);
	bool written;

	require(fd >= 0, "open %s", file);
	written = write(fd, text, strlen(text)) == (ssize_t)strlen(text);
	close(fd);

	return written;
}

const char *find_name(const char *pattern)
{
	const char *name = NULL;
	glob_t found;

	if (!glob(pattern, GLOB_BRACE, NULL, &found))
		name = path("%s", basename(found.gl_pathv[0]));
	globfree(&found);

	return name;
}

int run(const char *command, ...)
{
	char line[TEXT_SIZE];

	FORMAT(line, command);

	return system(line);
}

int count_in_log(const char *text)
{
	static char log[1 << 20];
	int count = 0, len = klogctl(SYSLOG_READ_ALL, log, sizeof(log) - 1);

	require(len >= 0, "read the kernel's log");
	log[len] = 0;
	for (const char *at = log; (at = strstr(at, text)); at++)
		count++;

	return count;
}

static long long clock_us(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);

	return time.tv_sec * 1000000LL + time.tv_nsec / 1000;
}

long long now_us(void)
{
	return clock_us(CLOCK_MONOTONIC);
}

long long cpu_us(void)
{
	return clock_us(CLOCK_PROCESS_CPUTIME_ID);
}

void sleep_ms(int ms)
{
	struct timespec time = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&time, &time))
		;
}

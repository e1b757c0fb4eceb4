// SPDX-License-Identifier: GPL-2.0-only
/* Running monolcd, and saving the files that it is given. */

#include <string.h>

#include "tool.h"

void command(const char *arguments, int status, const char *text)
{
	const char *said;

	run("monolcd %s >/tmp/said 2>&1; echo $? >/tmp/status", arguments);
	said = read_text("/tmp/said");
	if (!check_text(read_text("/tmp/status"), path("%d", status)) ||
	    (text && !check(*text ? !!strstr(said, text) : !*said)))
		note("monolcd %s: %s", arguments, said);
}

void command_on(const struct panel *panel, const char *arguments, int status, const char *text)
{
	command(path("-p %s %s", panel->name, arguments), status, text);
}

void on(const struct panel *panel, const char *arguments)
{
	command_on(panel, arguments, 0, ANY_OUTPUT);
}

void save(const char *file, const void *bytes, size_t size)
{
	FILE *stream = fopen(file, "w");

	require(stream && fwrite(bytes, 1, size, stream) == size && !fclose(stream), "save");
}

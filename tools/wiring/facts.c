// SPDX-License-Identifier: GPL-2.0-only
/*
 * Print the facts in tools/monolcd/panels as JSON, for generate.py.
 * Its argument is the folder of one board's overlays, which say what parameters a panel has.
 */

#include <glob.h>
#include <stdio.h>

#include "../monolcd/lib/util.h"
#include "../monolcd/overlay/overrides.h"
#include "../monolcd/overlay/parameters.h"
#include "../monolcd/overlay/setup.h"

/* Whether the next value needs a comma before it. */
static bool follows;

static void begin(const char *key, const char *opening)
{
	printf("%s%s%s", follows ? ", " : "", key ? format("\"%s\": ", key) : "", opening);
	follows = false;
}

static void end(const char *closing)
{
	fputs(closing, stdout);
	follows = true;
}

/* NULL is printed as the empty string. */
static void print_string(const char *key, const char *text)
{
	begin(key, "\"");
	for (const unsigned char *c = (const void *)(text ?: ""); *c; c++)
		printf(*c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
	end("\"");
}

static void print_bool(const char *key, bool value)
{
	begin(key, "");
	end(value ? "true" : "false");
}

static void print_wire(const struct circuit_wire *wire)
{
	begin(NULL, "{");
	print_string("source", wire->source);
	print_string("number", wire->number);
	print_string("name", wire->name);
	print_string("chip_in", wire->chip_in);
	print_string("chip_out", wire->chip_out);
	print_string("resistor", wire->resistor);
	print_string("pull_up", wire->pull_up);
	print_bool("optional", wire->optional);
	end("}");
}

static void print_group(const struct circuit_group *group)
{
	begin(NULL, "{");
	print_string("chip", group->chip);
	print_bool("raised", group->raised);
	print_string("trimmer", group->trimmer);
	print_string("parts_only_on", group->parts_only_on);
	begin("wires", "[");
	for (const struct circuit_wire *wire = group->wires; wire->source; wire++)
		print_wire(wire);
	end("]}");
}

static void print_parameters(const struct panel_kind *kind, const char *file)
{
	struct setup setup = { .kind = kind->name, .tree = dtbo_read(file) };

	if (!setup.tree)
		errx(EXIT_INPUT, "%s is damaged", file);

	for (const struct property *o = overrides_list(setup.tree); o; o = o->next) {
		struct parameter p = parameter_of(&setup, o->name);

		begin(NULL, "{");
		print_string("name", p.name);
		print_string("meaning", p.help);
		print_string("allowed", parameter_has_range(&p) ? parameter_allowed(&p) : "");
		end("}");
	}
}

static void print_kind(const struct panel_kind *kind, const char *folder)
{
	const char *pattern = format("%s/" PREFIX "%s{,-*}.dtbo", folder, kind->name);
	glob_t overlays;

	if (glob(pattern, GLOB_BRACE, NULL, &overlays))
		errx(EXIT_INPUT, "%s has no overlay in %s", kind->name, folder);

	begin(NULL, "{");
	print_string("name", kind->name);
	print_string("printed", kind->printed);
	print_string("connection", kind->connection);
	print_string("page", kind->page);
	print_string("compatible", kind->compatible);
	print_string("title", kind->circuit.title);
	print_string("notes", kind->circuit.notes);
	begin("groups", "[");
	for (const struct circuit_group *group = kind->circuit.groups; group->wires; group++)
		print_group(group);
	end("]");
	begin("parameters", "[");
	for (size_t i = 0; i < overlays.gl_pathc; i++)
		print_parameters(kind, overlays.gl_pathv[i]);
	end("]}");
}

int main(int argc, char **argv)
{
	if (argc != 2)
		errx(EXIT_USAGE, "usage: panel-facts FOLDER");

	begin(NULL, "[");
	for_each_kind(kind)
		print_kind(kind, argv[1]);
	end("]\n");

	return 0;
}

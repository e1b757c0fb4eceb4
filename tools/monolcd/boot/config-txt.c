// SPDX-License-Identifier: GPL-2.0-only
/* The config.txt of a Raspberry Pi. */

#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../lib/util.h"
#include "../overlay/board.h"
#include "../overlay/overrides.h"
#include "bootfile.h"
#include "deploy.h"
#include "loader.h"
#include "rpi-stock.h"

#define MAX_LINE	98
#define MAX_INCLUDES	8
#define OUR_SECTION	"# monolcd: end the section above"

/* A dtparam line that follows a panel's dtoverlay line, and so can hold its settings. */
struct continuation {
	const struct setup *setup;
	struct line *line;
	struct continuation *next;
};

static struct {
	struct bootfile *file;
	const char *folder;
	struct setup *panels;
	struct continuation *continuations;

	/* The filters in force: any at all; [none] or [tryboot]; one for another model. */
	bool filtered, never, other_model;

	/* The overlay that dtparam lines now belong to: a panel, or a stock overlay. */
	struct setup *panel;
	const char *stock;
	struct setting *stock_settings;
} config;

static const char *config_locate(void)
{
	const char *path = rooted("/boot/firmware/config.txt"), *text;

	if (access(path, F_OK))
		path = rooted("/boot/config.txt");
	text = read_value(path);
	if (!text)
		errx(EXIT_DEVICE, "unknown boot layout: cannot read %s or %s",
		     rooted("/boot/firmware/config.txt"), path);
	if (strstr(text, "has moved to /boot/firmware"))
		errx(EXIT_DEVICE, "%s is only a placeholder; mount /boot/firmware", path);
	if (strcasestr(text, "It is automatically generated"))
		errx(EXIT_DEVICE, "%s is generated, and the next update would undo a change", path);

	return path;
}

/* A filter that only the firmware can decide, such as [gpio4=1], is taken to pass. */
static void read_filter(const char *text)
{
	const char *filter = format("%.*s]", (int)strcspn(text, "]"), text);

	config.filtered = strcasecmp(filter, "[all]");
	if (!config.filtered) {
		config.never = false;
		config.other_model = false;
	} else if (!strcasecmp(filter, "[none]") || !strcasecmp(filter, "[tryboot]")) {
		config.never = true;
	} else if (!strncasecmp(filter, "[pi", 3) || !strncasecmp(filter, "[cm", 3)) {
		config.other_model = !strcasestr(board.sections, filter);
	}
}

static void read_settings(char *list)
{
	for (char *word; (word = strsep(&list, ","));) {
		const char *name = format("%.*s", (int)strcspn(word, "="), word);

		if (config.panel && override_exists(config.panel->tree, name)) {
			setup_apply(config.panel, word);
			continue;
		}
		if (config.stock)
			settings_add(&config.stock_settings, word);
		rpi_note_parameter(word);
	}
}

static void end_overlay(void)
{
	if (config.stock)
		rpi_note_overlay(config.stock, config.stock_settings);
	config.panel = NULL;
	config.stock = NULL;
	config.stock_settings = NULL;
}

static void read_overlay(struct line *line, char *value)
{
	const char *name = strsep(&value, ",:");
	struct setup **link = &config.panels;

	end_overlay();
	config.panel = setup_installed(name);
	if (config.panel) {
		config.panel->line = line;
		config.panel->after_bluetooth = rpi_uart0_is_free();
		while (*link)
			link = &(*link)->next;
		*link = config.panel;
		read_settings(value);
		return;
	}

	config.stock = name;
	for (char *word; (word = strsep(&value, ","));)
		settings_add(&config.stock_settings, word);
}

static void read_dtparam(struct line *line, char *value)
{
	struct continuation *more = allocate(sizeof(*more));

	*more = (struct continuation){ config.panel, line, config.continuations };
	config.continuations = more;
	read_settings(value);
}

static void read_assignment(struct line *line)
{
	struct line seen = { format("%.*s", MAX_LINE, line->text) };
	char *key, *value;

	if (!line_split(&seen, &key, &value))
		return;

	if (!strcmp(key, "dtoverlay") || !strcmp(key, "device_tree_overlay"))
		read_overlay(line, value);
	else if (!strcmp(key, "dtparam") || !strcmp(key, "device_tree_param"))
		read_dtparam(line, value);
	else if (!strcmp(key, "enable_uart"))
		rpi_note_parameter(format("%s=%s", key, value));
}

static void read_lines(const struct bootfile *file, int depth)
{
	if (depth > MAX_INCLUDES)
		errx(EXIT_INPUT, "%s includes itself", file->path);

	for (struct line *line = file->lines; line; line = line->next) {
		const char *text = line_content(line), *name = skip_prefix(text, "include"), *path;

		if (*text == '[')
			read_filter(text);
		if (config.never || config.other_model)
			continue;
		if (!name || !strspn(name, " \t")) {
			read_assignment(line);
			continue;
		}

		path = format("%s/%s", config.folder, name + strspn(name, " \t"));
		if (!access(path, F_OK))
			read_lines(bootfile_read(path), depth + 1);
	}
}

static struct setup *config_read(const char *path)
{
	config.file = bootfile_read(path);
	config.folder = dirname(format("%s", path));
	read_lines(config.file, 0);
	end_overlay();
	rpi_claim_parameters();

	return config.panels;
}

/* Take a panel's settings off a dtparam line, which may also have some for the board. */
static void remove_settings(const struct setup *setup, struct line *line)
{
	const char *kept = "";
	bool found = false;
	char *key, *list;

	if (!line_split(line, &key, &list))
		return;

	for (char *word; (word = strsep(&list, ","));) {
		if (override_exists(setup->tree, format("%.*s", (int)strcspn(word, "="), word)))
			found = true;
		else
			kept = format("%s,%s", kept, word);
	}
	if (found)
		line->text = *kept ? format("%s=%s", key, kept + 1) : NULL;
}

static void remove_lines(const struct setup *setup)
{
	setup->line->text = NULL;
	for (const struct continuation *more = config.continuations; more; more = more->next)
		if (more->setup == setup)
			remove_settings(setup, more->line);
}

static void config_remove(struct setup *setup)
{
	struct line *last = NULL, *second_last = NULL;

	remove_lines(setup);

	/* An [all] that was added for panels goes with the last of them. */
	for (struct line *line = config.file->lines; line; line = line->next) {
		if (line->text) {
			second_last = last;
			last = line;
		}
	}
	if (second_last && !strcmp(second_last->text, OUR_SECTION) &&
	    !strcmp(last->text, "[all]")) {
		second_last->text = NULL;
		last->text = NULL;
	}
}

static void write_lines(const struct setup *setup, struct line *line)
{
	line->text = format("dtoverlay=%s", setup->overlay);
	for (const struct setting *setting = setup->settings; setting; setting = setting->next) {
		const char *longer = format("%s,%s", line->text, setting_text(setting));

		if (strlen(longer) <= MAX_LINE)
			line->text = longer;
		else
			line = line_insert(line, format("dtparam=%s", setting_text(setting)));
	}
}

/* Whether @old needs no rewriting, so that its layout and comments can stay. */
static bool is_same(const struct setup *setup, const struct setup *old)
{
	const struct setting *a = setup->settings, *b = old->settings;

	while (a && b && !strcmp(setting_text(a), setting_text(b))) {
		a = a->next;
		b = b->next;
	}

	return !a && !b && !strcmp(setup->overlay, old->overlay) &&
	       skip_prefix(line_content(old->line), format("dtoverlay=%s", old->overlay));
}

static bool config_add(struct setup *setup, struct setup *old)
{
	const char *copy = format("%s/overlays/%s.dtbo", config.folder, setup->overlay);
	bool missing = access(copy, F_OK);

	if (missing && (!deploy_overlays() || access(copy, F_OK)))
		errx(EXIT_DEVICE, "%s is missing; install monolcd again", copy);

	setup->after_bluetooth = old ? old->after_bluetooth : rpi_uart0_is_free();
	if (old && is_same(setup, old))
		return missing;

	if (old) {
		remove_lines(old);
	} else if (config.filtered) {
		bootfile_append(config.file, OUR_SECTION);
		bootfile_append(config.file, "[all]");
	}
	write_lines(setup, old ? old->line : bootfile_append(config.file, ""));

	return missing;
}

static void config_advise(const struct setup *setup)
{
	rpi_advise(setup, config.folder);
}

const struct loader config_txt = {
	.locate = config_locate,
	.read = config_read,
	.add = config_add,
	.remove = config_remove,
	.advise = config_advise,
};

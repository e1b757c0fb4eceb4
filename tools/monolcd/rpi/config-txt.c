// SPDX-License-Identifier: GPL-2.0-only
/* Editing the config.txt of a Raspberry Pi. */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../boot/change.h"
#include "../boot/deploy.h"
#include "../boot/loader.h"
#include "../boot/neighbours.h"
#include "../lib/util.h"
#include "../overlay/overrides.h"
#include "advice.h"
#include "config.h"

#define OUR_SECTION	"# monolcd: end the section above"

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

	return path;
}

static struct setup *read_panels(const char *path)
{
	config_read(path);
	if (!config.users && strcasestr(config.file->original, "It is automatically generated"))
		errx(EXIT_DEVICE, "%s is generated, and the next update would undo a change", path);

	return config_load_overlays();
}

static const char *copy_of(const struct setup *setup)
{
	return format("%s%s.dtbo", config_overlay_prefix(), setup->overlay);
}

/* "DTBs, overlays and config.txt": with an empty device_tree, the kernel gets no tree at all. */
static const char *tree_obstacle(void)
{
	const struct statement *tree = config_setting("device_tree");

	if (!tree || *tree->value)
		return NULL;

	return format("device_tree= in %s, switches all overlays off; take that line out",
		      line_place(tree->line));
}

static const char *copy_obstacle(const struct setup *setup)
{
	const struct statement *prefix = config_setting("overlay_prefix");
	const char *copy = copy_of(setup);
	const struct node *tree = dtbo_read(copy);

	if (!tree && errno != ENOENT)
		return format("%s is damaged; delete it, and enable the panel again", copy);
	if (!tree && prefix)
		return format("%s is missing; check the prefix in %s, or copy it from %s",
			      copy, line_place(prefix->line), stock_overlay(setup->overlay));
	if (!tree)
		return format("%s is missing; make room there, and install monolcd again", copy);

	for (const struct setting *setting = setup->settings; setting; setting = setting->next)
		if (!override_exists(tree, setting->name))
			return format("%s lacks %s; delete it, and enable the panel again",
				      copy, setting->name);

	return NULL;
}

static const char *config_obstacle(const struct setup *setup)
{
	return tree_obstacle() ?: copy_obstacle(setup);
}

/*
 * Take the settings of the overlay @tree off a dtparam line, which may also have some for the
 * board. Return them, each after a comma.
 */
static const char *take_settings(const struct node *tree, struct line *line)
{
	const char *kept = "", *taken = "";
	char *key, *list;

	if (!line_split(line, &key, &list))
		return taken;

	for (char *word; (word = strsep(&list, ","));) {
		if (override_exists(tree, format("%.*s", (int)strcspn(word, "="), word)))
			taken = format("%s,%s", taken, word);
		else
			kept = format("%s,%s", kept, word);
	}
	if (*taken)
		line->text = *kept ? format("%s=%s", key, kept + 1) : NULL;

	return taken;
}

static void remove_lines(const struct setup *setup)
{
	setup->line->text = NULL;
	for (const struct statement *each = config.statements; each; each = each->next)
		if (each->scope == setup->line)
			take_settings(setup->tree, each->line);
}

/* An [all] that was added for panels goes with the last of them. */
static void remove_our_section(const struct bootfile *file)
{
	struct line *last = NULL, *second_last = NULL;

	for (struct line *line = file->lines; line; line = line->next) {
		if (line->text) {
			second_last = last;
			last = line;
		}
	}
	if (second_last && !strcmp(second_last->text, OUR_SECTION) &&
	    !strcmp(last->text, "[all]")) {
		second_last->text = NULL;
		last->text = NULL;
		config.section_open |= file == (config.users ?: config.file);
	}
}

static void config_remove(struct setup *setup)
{
	remove_lines(setup);
	remove_our_section(setup->line->file);
}

static const char *retired(const char *label, const char *text)
{
	return format(RETIRED_START "%s" RETIRED_END "%s", label, text);
}

static void config_retire(const struct neighbour *neighbour, const char *label)
{
	neighbour->line->text = retired(label, neighbour->line->text);
	if (config.users && neighbour->line->file != config.users)
		unchecked_add(format("an update may bring %s, back", neighbour->origin.name));

	for (const struct statement *each = config.statements; each; each = each->next) {
		const char *whole = each->line->text, *taken;

		if (each->scope != neighbour->line)
			continue;

		taken = take_settings(neighbour->tree, each->line);
		if (!each->line->text)
			each->line->text = retired(label, whole);
		else if (*taken)
			line_insert(each->line, retired(label, format("dtparam=%s", taken + 1)));
	}
}

static void config_restore(const char *label)
{
	const char *start = retired(label, "");

	for (const struct statement *each = config.statements; each; each = each->next) {
		const char *text = skip_prefix(each->line->text ?: "", start);

		if (!text || each->refusal)
			continue;
		each->line->text = text;
		change_report(format("Brought back in %s: %s", each->line->file->path, text));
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

/* Return whether the firmware lacked the overlay. */
static bool provide_overlay(const struct setup *setup)
{
	bool missing = access(copy_of(setup), F_OK);
	const char *obstacle = tree_obstacle();

	if (!obstacle && missing) {
		change_include(copy_of(setup));
		deploy_overlays();
	}

	obstacle = obstacle ?: copy_obstacle(setup);
	if (obstacle)
		errx(EXIT_DEVICE, "%s", obstacle);

	return missing;
}

static struct line *new_line(void)
{
	struct bootfile *file = config.users ?: config.file;

	if (config_is_protected(file))
		warnx("warning: %s says not to edit it, so an update may undo this change",
		      file->path);
	if (config.section_open) {
		bootfile_append(file, OUR_SECTION);
		bootfile_append(file, "[all]");
	}

	return bootfile_append(file, "");
}

static bool config_add(struct setup *setup, struct setup *old)
{
	bool made = provide_overlay(setup);

	/* An update would take the line with it. */
	if (old && config.users && config_is_protected(old->line->file)) {
		config_remove(old);
		old = NULL;
	}

	setup->line = old ? old->line : new_line();
	if (old && is_same(setup, old))
		return made;

	if (old)
		remove_lines(old);
	write_lines(setup, setup->line);

	return made;
}

const struct loader config_txt = {
	.locate = config_locate,
	.read = read_panels,
	.obstacle = config_obstacle,
	.add = config_add,
	.remove = config_remove,
	.retire = config_retire,
	.restore = config_restore,
	.advise = rpi_advise,
};

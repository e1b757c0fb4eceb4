// SPDX-License-Identifier: GPL-2.0-only
/*
 * The variables of uEnv.txt that name overlays. The names in the comments are those of scripts in
 * the environment that BeagleBoard's patches give U-Boot.
 */

#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "../boot/neighbours.h"
#include "../lib/util.h"
#include "slots.h"

#define SLOT		"uboot_overlay_addr"
/* The slots below this one stand in for the capes' EEPROMs. */
#define FIRST_FREE	4
#define LAST_FREE	7
#define ENDING		".dtbo"

/* In the order in which uname_boot loads them. */
static const char *const slots[] = {
	SLOT "0", SLOT "1", SLOT "2", SLOT "3", SLOT "4", SLOT "5", SLOT "6", SLOT "7",
	"uboot_overlay_pru", "uboot_overlay_pru_add", "dtb_overlay",
};

const struct property *recipe_of(const char *overlay)
{
	return property_find(dtbo_read(own_overlay(overlay)), RECIPE);
}

/* The file that a value is meant to name, without any comment or quotes. */
static const char *name_in(const char *value)
{
	value += strspn(value, "\"'");

	return format("%.*s", (int)strcspn(value, " \t\n#\"'"), value);
}

static struct setup *read_panel(const struct variable *slot)
{
	const char *name = basename(name_in(slot->value)), *ending = strstr(name, ENDING), *overlay;
	const struct property *recipe;
	struct setup *setup;

	if (!ending)
		return NULL;

	overlay = format("%.*s", (int)(ending - name), name);
	recipe = recipe_of(overlay);
	if (!recipe)
		return setup_installed(overlay);

	setup = setup_read(recipe->value, stock_overlay(recipe->value));
	if (!setup)
		return NULL;

	setup->overlay = overlay;
	for (size_t at = strlen(recipe->value) + 1; at < recipe->size;
	     at += strlen(recipe->value + at) + 1)
		setup_apply(setup, recipe->value + at);

	return setup;
}

bool slot_has_panel(const struct variable *slot)
{
	return read_panel(slot);
}

/* virtualloadoverlay tries these places in turn. */
const char *slot_file(const char *value)
{
	const char *const places[] = {
		rooted(format("/boot/dtbs/%s/overlays/%s", uenv_value("uname_r"), value)),
		rooted(format("/lib/firmware/%s", value)),
		rooted(format("/%s", value + strspn(value, "/"))),
	};

	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (!access(places[i], F_OK))
			return places[i];

	return *value == '/' ? rooted(value) : places[0];
}

/* Why uname_boot does not come to a line, or NULL. Only the capes' slots can be switched off. */
static const char *refusal_of(const struct variable *slot, size_t index)
{
	const char *off = format("disable_%s", slot->name);

	if (slot->flaw)
		return slot->flaw;
	if (uenv_variable(slot->name) != slot)
		return format("line %d sets %s again", uenv_variable(slot->name)->line->number,
			      slot->name);

	return index < FIRST_FREE && *uenv_value(off) ? format("%s is set", off) : NULL;
}

static bool ends_in_cr(const struct variable *variable)
{
	const struct line *line = variable ? variable->line : NULL;

	return line && *line->end == '\r' && (line->next || !line->file->unterminated);
}

/* The import leaves a comment, quotes and a CR in the value, so that it names no file. */
static const char *flaw_in_value(const struct variable *slot)
{
	if (strcmp(slot->value, name_in(slot->value)))
		return "U-Boot takes all that follows the = for the file's name";
	/* If uname_r has a CR too, the board boots only with a U-Boot that drops them. */
	if (ends_in_cr(slot) && !ends_in_cr(uenv_variable("uname_r")))
		return "it ends in CRLF, and U-Boot takes the CR for a part of the file's name";

	return NULL;
}

/* The user's overlays are about to be copied to the kernels, and so are taken from there. */
static void read_neighbour(const struct variable *slot)
{
	const char *name = name_in(slot->value), *own = rooted(format(OWN_OVERLAYS "/%s", name));
	struct neighbour *neighbour;

	neighbour = neighbour_add(basename(name), slot->line, flaw_in_value(slot));
	neighbour->overlay = basename(name);
	neighbour_load(neighbour, access(own, F_OK) ? slot_file(name) : own);
}

static bool is_in_a_slot(const char *file)
{
	for (const struct variable *each = uenv_variables(); each; each = each->next)
		if (!strcmp(basename(name_in(each->value)), file))
			return true;

	return false;
}

/* A cape's EEPROM has U-Boot load its overlay, which then lists itself in the running tree. */
static void read_capes(void)
{
	glob_t loaded;

	if (glob(rooted("/proc/device-tree/chosen/overlays/*"), 0, NULL, &loaded))
		return;

	for (size_t i = 0; i < loaded.gl_pathc; i++) {
		const char *name = basename(loaded.gl_pathv[i]), *dot = strrchr(name, '.');
		const char *file = format("%s" ENDING, name);
		struct neighbour *cape;

		/* After a dot, the name may say where the overlay is from. */
		if (dot && access(slot_file(file), F_OK))
			file = format("%.*s" ENDING, (int)(dot - name), name);
		if (is_in_a_slot(file) || access(slot_file(file), F_OK))
			continue;

		cape = neighbour_add(file, NULL, "it was loaded at this boot, perhaps for a cape");
		neighbour_load(cape, slot_file(file));
	}
}

struct setup *slots_read(void)
{
	struct setup *panels = NULL, **link = &panels;

	if (ends_in_cr(uenv_variable("uname_r")))
		unchecked_add(format("%s, ends in CRLF, so U-Boot may find no kernel; save it "
				     "with LF", line_place(uenv_variable("uname_r")->line)));

	read_capes();
	for (size_t i = 0; i < ARRAY_SIZE(slots); i++) {
		for (const struct variable *each = uenv_variables(); each; each = each->next) {
			if (strcmp(each->name, slots[i]) || !*name_in(each->value))
				continue;

			*link = read_panel(each);
			if (*link) {
				(*link)->line = each->line;
				(*link)->ignored = refusal_of(each, i) ?: flaw_in_value(each);
				link = &(*link)->next;
			} else if (!refusal_of(each, i)) {
				read_neighbour(each);
			}
		}
	}

	return panels;
}

const char *slots_find_free(void)
{
	for (int i = FIRST_FREE; i <= LAST_FREE; i++)
		if (!*uenv_value(slots[i]))
			return slots[i];

	errx(EXIT_DEVICE, "%s has no free slot: " SLOT "%d to %d are all in use", uenv_file()->path,
	     FIRST_FREE, LAST_FREE);
}

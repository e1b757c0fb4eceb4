// SPDX-License-Identifier: GPL-2.0-only
/* The uEnv.txt of a BeagleBone. U-Boot has no parameters, so settings make a new overlay. */

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../lib/save.h"
#include "../lib/util.h"
#include "bone-pads.h"
#include "bootfile.h"
#include "claims.h"
#include "deploy.h"
#include "loader.h"

#define MASTER_SWITCH	"enable_uboot_overlays"
#define SLOT		"uboot_overlay_addr%d"
/* The slots below this one stand in for the capes' EEPROMs. */
#define FIRST_SLOT	4
#define SLOTS		8
/* In an overlay that was made here: the stock overlay that it came from, then its settings. */
#define RECIPE		"monolcd,made-from"
#define MAX_OVERLAY	(1 << 20)

/* The vendor's overlays often take their pads from the board's tree, so they go by name. */
static const struct stock {
	const char *name, *bus, *pins;
} stock[] = {
	{ "BB-I2C1", "i2c1" }, { "BB-I2C2", "i2c2" },
	{ "BB-UART1", "uart1" }, { "BB-UART2", "uart2" }, { "BB-UART4", "uart4" },
	{ "BB-SPIDEV0", NULL, "P9_17 P9_18 P9_21 P9_22" },
	{ "BB-SPIDEV1", NULL, "P9_30 P9_42" },
	{ "BB-CAN1", NULL, "P9_24 P9_26" },
	{ "BB-W1-P9.12", NULL, "P9_12" },
};

static struct bootfile *file;

static const char *uenv_locate(void)
{
	const char *path = rooted("/boot/uEnv.txt");

	if (access(path, F_OK))
		errx(EXIT_DEVICE, "unknown boot layout: there is no %s", path);

	return path;
}

/* The value of a variable, or "". The last line that sets it counts, and goes in *@where. */
static const char *variable(const char *name, struct line **where)
{
	const char *result = "";
	char *key, *value;

	for (struct line *line = file->lines; line; line = line->next) {
		if (!line_split(line, &key, &value) || strcmp(key, name))
			continue;
		result = value;
		if (where)
			*where = line;
	}

	return result;
}

static const struct property *recipe_of(const char *overlay)
{
	return property_find(dtbo_read(own_overlay(overlay)), RECIPE);
}

static struct setup *read_panel(const char *overlay)
{
	const struct property *recipe = recipe_of(overlay);
	struct setup *setup;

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

static void claim_overlay(const char *value)
{
	const char *name = basename(value), *owner = format("%s in uEnv.txt", name);
	const char *const places[] = {
		value,
		format("/boot/dtbs/%s/overlays/%s", variable("uname_r", NULL), name),
		format("/lib/firmware/%s", name),
		format(OWN_OVERLAYS "/%s", name),
	};

	for (const struct stock *row = stock; row < stock + ARRAY_SIZE(stock); row++) {
		if (!skip_prefix(name, row->name))
			continue;
		claim_bus(board_bus(row->bus), owner);
		claim_list(row->pins ?: "", owner);
	}
	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (*places[i] == '/')
			bone_claim_pads(dtbo_read(rooted(places[i])), owner);
}

static struct setup *uenv_read(const char *path)
{
	struct setup *panels = NULL, **link = &panels;

	file = bootfile_read(path);
	for (int slot = 0; slot <= SLOTS; slot++) {
		struct line *line = NULL;
		const char *key = slot < SLOTS ? format(SLOT, slot) : "dtb_overlay";
		const char *value = variable(key, &line);
		const char *name = basename(value), *suffix = strstr(name, ".dtbo");

		if (!suffix)
			continue;

		*link = read_panel(format("%.*s", (int)(suffix - name), name));
		if (*link) {
			(*link)->line = line;
			link = &(*link)->next;
		} else {
			claim_overlay(value);
		}
	}

	return panels;
}

static const char *free_slot(void)
{
	for (int slot = FIRST_SLOT; slot < SLOTS; slot++)
		if (!*variable(format(SLOT, slot), NULL))
			return format(SLOT, slot);

	errx(EXIT_DEVICE, "%s has no free slot: " SLOT " to %d are all in use", file->path,
	     FIRST_SLOT, SLOTS - 1);
}

static void *build_overlay(const struct setup *setup, size_t *size)
{
	struct setup *copy = setup_read(setup->overlay, stock_overlay(setup->overlay));

	property_set_string(copy->tree, RECIPE, setup->overlay);
	for (const struct setting *setting = setup->settings; setting; setting = setting->next) {
		const char *word = setting_text(setting);

		setup_apply(copy, word);
		property_append(copy->tree, RECIPE, word, strlen(word) + 1);
	}
	bone_finish_overlay(copy);

	return dtbo_pack(copy->tree, size);
}

/* Write the overlay for a panel's settings, and name it in @setup. Return whether it is new. */
static bool make_overlay(struct setup *setup)
{
	static const char *const folders[] = { "/etc", "/etc/monolcd", OWN_OVERLAYS };
	const char *path, *old;
	size_t size, old_size;
	const void *bytes = build_overlay(setup, &size);

	setup->overlay = format("%s-%s", setup->overlay, setup_label(setup));
	path = own_overlay(setup->overlay);
	if (!access(path, F_OK)) {
		if (!recipe_of(setup->overlay))
			errx(EXIT_USAGE, "%s is your own, and stays; choose another label", path);
		old = read_input(path, MAX_OVERLAY, &old_size);
		if (old_size == size && !memcmp(old, bytes, size))
			return false;
	}

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		if (mkdir(rooted(folders[i]), 0755) && errno != EEXIST)
			err(EXIT_DEVICE, "%s", rooted(folders[i]));
	write_output(path, bytes, size);
	printf("Made %s.\n", path);

	return true;
}

static const char *copies_of(const char *overlay)
{
	return rooted(format("/boot/dtbs/*/overlays/%s.dtbo", overlay));
}

static void uenv_discard(const struct setup *setup)
{
	glob_t copies;

	if (!recipe_of(setup->overlay))
		return;

	if (!glob(copies_of(setup->overlay), 0, NULL, &copies))
		for (size_t i = 0; i < copies.gl_pathc; i++)
			if (unlink(copies.gl_pathv[i]))
				err(EXIT_DEVICE, "%s", copies.gl_pathv[i]);
	if (unlink(own_overlay(setup->overlay)))
		err(EXIT_DEVICE, "%s", own_overlay(setup->overlay));
}

static bool uenv_add(struct setup *setup, struct setup *old)
{
	char *slot, *value = "";
	bool made = false;

	if (!old || !line_split(old->line, &slot, &value))
		slot = format("%s", free_slot());
	if (!find_path(rooted("/boot/dtbs/*/")))
		errx(EXIT_DEVICE, "unknown boot layout: no kernel has a folder in %s",
		     rooted("/boot/dtbs"));

	if (setup->settings)
		made = make_overlay(setup);
	if (!deploy_overlays() || !find_path(copies_of(setup->overlay))) {
		if (!old || strcmp(old->overlay, setup->overlay))
			uenv_discard(setup);
		errx(EXIT_DEVICE, "cannot copy the overlay to the kernels; %s is unchanged",
		     file->path);
	}

	if (strcmp(variable(MASTER_SWITCH, NULL), "1"))
		bootfile_append(file, MASTER_SWITCH "=1");
	if (!old)
		bootfile_append(file, format("%s=%s.dtbo", slot, setup->overlay));
	else if (strcmp(value, format("%s.dtbo", setup->overlay)))
		old->line->text = format("%s=%s.dtbo", slot, setup->overlay);

	return made;
}

static void uenv_remove(struct setup *setup)
{
	setup->line->text = NULL;
}

static void uenv_advise(const struct setup *setup)
{
	const char *number = skip_prefix(setup_bus(setup) ?: "", "uart");

	if (number && strstr(variable("console", NULL), format("ttyS%s", number)))
		puts("Also needed: the serial console has this UART. Change console= in uEnv.txt.");
	if (is_set(setup, "cts"))
		puts("CTS takes P9_20, so I2C2 and the capes' EEPROMs are off while Linux runs.");
}

const struct loader uenv_txt = {
	.locate = uenv_locate,
	.read = uenv_read,
	.add = uenv_add,
	.remove = uenv_remove,
	.discard = uenv_discard,
	.advise = uenv_advise,
};

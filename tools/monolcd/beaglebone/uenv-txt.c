// SPDX-License-Identifier: GPL-2.0-only
/* Editing a BeagleBone's uEnv.txt. U-Boot has no parameters, so settings make a new overlay. */

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../boot/change.h"
#include "../boot/deploy.h"
#include "../boot/loader.h"
#include "../lib/util.h"
#include "../overlay/board.h"
#include "pads.h"
#include "slots.h"
#include "uenv.h"

#define MAX_OVERLAY	(1 << 20)

static const char *uenv_locate(void)
{
	const char *path = rooted("/boot/uEnv.txt");

	if (access(path, F_OK))
		errx(EXIT_DEVICE, "unknown boot layout: there is no %s", path);

	return path;
}

static struct setup *read_panels(const char *path)
{
	uenv_read(path);

	return slots_read();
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
	change_write(path, bytes, size);
	change_report(format("Made %s.", path));

	return true;
}

static const char *copies_of(const char *overlay)
{
	return rooted(format("/boot/dtbs/*/overlays/%s.dtbo", overlay));
}

/* No line names the overlay any more, so what cannot be deleted does no harm. */
static void uenv_discard(const struct setup *setup)
{
	glob_t copies;

	if (!recipe_of(setup->overlay))
		return;

	if (!glob(copies_of(setup->overlay), 0, NULL, &copies))
		for (size_t i = 0; i < copies.gl_pathc; i++)
			if (unlink(copies.gl_pathv[i]))
				warn("warning: cannot delete %s", copies.gl_pathv[i]);
	if (unlink(own_overlay(setup->overlay)))
		warn("warning: cannot delete %s", own_overlay(setup->overlay));
}

/* If one kernel's copy fails, those of the others must not keep the new pins. */
static void deploy(const struct setup *setup)
{
	const char *kernel = uenv_value("uname_r");
	glob_t kernels;

	if (glob(rooted("/boot/dtbs/*/"), 0, NULL, &kernels))
		errx(EXIT_DEVICE, "unknown boot layout: no kernel has a folder in %s",
		     rooted("/boot/dtbs"));

	for (size_t i = 0; i < kernels.gl_pathc; i++)
		change_include(format("%soverlays/%s.dtbo", kernels.gl_pathv[i], setup->overlay));
	if (!deploy_overlays() || !find_path(copies_of(setup->overlay)))
		errx(EXIT_DEVICE, "cannot copy the overlay to the kernels; if %s is full, "
		     "make room", rooted("/boot"));

	if (!*kernel || access(rooted(format("/boot/dtbs/%s", kernel)), F_OK))
		warnx("warning: cannot check that U-Boot finds the overlay: uname_r in %s names no "
		      "folder of /boot/dtbs", uenv_file()->path);
}

static bool uenv_add(struct setup *setup, struct setup *old)
{
	const char *slot = old ? uenv_name_on(old->line) : slots_find_free(), *text;
	bool made = setup->settings && make_overlay(setup);

	deploy(setup);
	if (strcmp(uenv_value(MASTER_SWITCH), "1"))
		uenv_append(MASTER_SWITCH "=1");

	text = format("%s=%s.dtbo", slot, setup->overlay);
	setup->line = old ? old->line : uenv_append(text);
	setup->line->text = text;

	return made;
}

/* Nothing must come into force that the line has hidden by setting its slot again. */
static void uenv_remove(struct setup *setup)
{
	const char *name = uenv_name_on(setup->line);
	const struct variable *slot = uenv_variable(name), *hidden;

	setup->line->text = NULL;
	if (!slot || slot->line != setup->line)
		return;

	while ((hidden = uenv_variable(name)) && slot_has_panel(hidden))
		hidden->line->text = NULL;
	if (*uenv_value(name))
		uenv_clear(slot);
}

static const char *uenv_obstacle(const struct setup *setup)
{
	const char *file = slot_file(uenv_value(uenv_name_on(setup->line)));

	if (!*uenv_value(MASTER_SWITCH))
		return format("%s does not set " MASTER_SWITCH, uenv_file()->path);

	return dtbo_read(file) ? NULL : format("%s is missing or damaged", file);
}

static void uenv_advise(const struct setup *setup)
{
	const char *number = skip_prefix(setup_bus(setup) ?: "", "uart");

	if (number && strstr(uenv_value("console"), format("ttyS%s", number)))
		puts("Also needed: the serial console has this UART. Change console= in uEnv.txt.");
	if (is_set(setup, "cts"))
		puts("CTS takes P9_20, so I2C2 and the capes' EEPROMs are off while Linux runs.");
}

const struct loader uenv_txt = {
	.locate = uenv_locate,
	.read = read_panels,
	.obstacle = uenv_obstacle,
	.add = uenv_add,
	.remove = uenv_remove,
	.discard = uenv_discard,
	.advise = uenv_advise,
};

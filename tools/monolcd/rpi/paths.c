// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the firmware finds the overlays and the kernel's command line. The rules are those of
 * "os_prefix", "overlay_prefix", "upstream_kernel" and "cmdline" in the documentation of
 * config.txt. packaging/boot-overlays copies our overlays to each place that they can lead to.
 */

#include <stdlib.h>
#include <unistd.h>

#include "../lib/util.h"
#include "config.h"

static const char *setting_or(const char *key, const char *fallback)
{
	const struct statement *statement = config_setting(key);

	return statement ? statement->value : fallback;
}

/* A name that starts with "/" gets no prefix. */
static const char *prefixed(const char *prefix, const char *name)
{
	if (*name == '/')
		return format("%s%s", config.folder, name);

	return format("%s/%s%s", config.folder, prefix, name);
}

/* The firmware drops a prefix at which it does not find both the kernel and the board's tree. */
static const char *os_prefix(void)
{
	const char *fallback = atoi(setting_or("upstream_kernel", "0")) ? "upstream/" : "";
	const char *prefix = setting_or("os_prefix", fallback);

	if (!find_path(prefixed(prefix, setting_or("kernel", "kernel*.img"))) ||
	    !find_path(prefixed(prefix, setting_or("device_tree", "{,*/}*.dtb"))))
		return "";

	return prefix;
}

/* Overlays follow os_prefix only if there is a README with them. */
const char *config_overlay_prefix(void)
{
	const char *overlays = setting_or("overlay_prefix", "overlays/");
	const char *own = prefixed(os_prefix(), overlays);

	return access(format("%sREADME", own), F_OK) ? prefixed("", overlays) : own;
}

const char *config_cmdline(void)
{
	return prefixed(os_prefix(), setting_or("cmdline", "cmdline.txt"));
}

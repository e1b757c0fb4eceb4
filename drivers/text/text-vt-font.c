// SPDX-License-Identifier: GPL-2.0-only
/*
 * A console driver forgets the font of a terminal that it loses, and with the font goes the
 * terminal's size. These functions keep both for its return. All need the console lock.
 */

#include <linux/kd.h>
#include <linux/slab.h>
#include <linux/vt_kern.h>

#include <monolcd/compat.h>

#include "text-vt-font.h"

/* The room for each glyph, in rows, unless the font is taller. */
#define MONOLCD_VT_FONT_PITCH	32U

/**
 * struct monolcd_vt_font - a saved font
 * @driver: the console driver that it came from
 * @map: holds the font's Unicode map, which can only be passed from terminal to terminal
 * @font: its size, and a pointer to @glyphs
 * @pitch: rows from one glyph to the next
 * @glyphs: the dots
 */
struct monolcd_vt_font {
	const struct consw *driver;
	struct vc_data map;
	struct console_font font;
	unsigned int pitch;
	u8 glyphs[];
};

/* Return the terminal's font, or NULL if it has none or there is no memory for it. */
struct monolcd_vt_font *monolcd_vt_font_save(struct vc_data *vc)
{
	unsigned int pitch = max(MONOLCD_VT_FONT_PITCH, vc->vc_font.height);
	const struct consw *driver = vc->vc_sw;
	struct console_font font = { };
	struct monolcd_vt_font *saved;

	if (vc->vc_mode != KD_TEXT || !driver->con_font_get || !driver->con_font_set)
		return NULL;

	/* Without room for the glyphs, this gives the size. */
	if (monolcd_con_font_get(driver, vc, &font, pitch))
		return NULL;

	saved = kvzalloc(struct_size(saved, glyphs,
				     DIV_ROUND_UP(font.width, 8) * pitch * font.charcount),
			 GFP_KERNEL);
	if (!saved)
		return NULL;

	font.data = saved->glyphs;
	if (monolcd_con_font_get(driver, vc, &font, pitch)) {
		kvfree(saved);
		return NULL;
	}

	saved->driver = driver;
	saved->font = font;
	saved->pitch = pitch;
	saved->map.uni_pagedict_loc = &saved->map.uni_pagedict;
	con_copy_unimap(&saved->map, vc);

	return saved;
}

/* Load the font again if the terminal is back with the same driver. @saved may be NULL. */
void monolcd_vt_font_restore(struct monolcd_vt_font *saved, struct vc_data *vc)
{
	if (!saved || vc->vc_sw != saved->driver || vc->vc_mode != KD_TEXT)
		return;

	/* If the display is now another, which cannot show the font, it keeps its default. */
	if (!monolcd_con_font_set(saved->driver, vc, &saved->font, saved->pitch))
		con_copy_unimap(vc, &saved->map);
}

void monolcd_vt_font_free(struct monolcd_vt_font *saved)
{
	/* A module can let go of a map only by taking the shared default in its place. */
	if (saved)
		con_set_default_unimap(&saved->map);
	kvfree(saved);
}

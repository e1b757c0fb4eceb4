/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping a virtual terminal's font while the terminal is on a panel. */
#ifndef MONOLCD_TEXT_VT_FONT_H
#define MONOLCD_TEXT_VT_FONT_H

struct monolcd_vt_font;
struct vc_data;

struct monolcd_vt_font *monolcd_vt_font_save(struct vc_data *vc);
void monolcd_vt_font_restore(struct monolcd_vt_font *saved, struct vc_data *vc);
void monolcd_vt_font_free(struct monolcd_vt_font *saved);

#endif

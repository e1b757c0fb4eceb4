/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From frames and views to T6963C command lists. Plain C.
 *
 * A picture is the XOR of two layers. The text layer is a map of cells, each the code of
 * one of 256 glyphs in the CG RAM, which serves as a cache of cells. The graphic layer
 * has the rest. Each shows a window on its part of the RAM, which can slide to scroll.
 * Where the RAM is short, the graphic window slides on over the text layer while that is off.
 */
#ifndef T6963C_PLAN_H
#define T6963C_PLAN_H

#include <linux/math.h>

#include <monolcd/frame.h>
#include <monolcd/text-view.h>

#include "t6963c-cmdlist.h"
#include "t6963c-tiles.h"

#define T6963C_CG_SIZE		2048
#define T6963C_CELL_ROWS	8
#define T6963C_MAX_COLUMNS	80
/* Bus writes around a run of bytes: an address, and entering and leaving auto mode. */
#define T6963C_RUN_COST		5

/**
 * struct t6963c_geometry - a panel
 * @width: width of the glass, in dots
 * @height: height of the glass, in dots
 * @font_width: dots that one byte of RAM shows, 6 or 8
 * @halves: 2 on a dual-scan panel, else 1
 * @ram_size: bytes of RAM for each half
 */
struct t6963c_geometry {
	u32 width;
	u32 height;
	u32 font_width;
	u32 halves;
	u32 ram_size;
};

static inline unsigned int t6963c_columns(const struct t6963c_geometry *geometry)
{
	return DIV_ROUND_UP(geometry->width, geometry->font_width);
}

/* The bytes of graphic RAM that one half shows. */
static inline unsigned int t6963c_half_size(const struct t6963c_geometry *geometry)
{
	return t6963c_columns(geometry) * (geometry->height / geometry->halves);
}

/* The CG RAM is the last of the RAM. */
static inline unsigned int t6963c_cg_address(const struct t6963c_geometry *geometry)
{
	return geometry->ram_size - T6963C_CG_SIZE;
}

/**
 * struct t6963c_layer - a layer; the two halves have the same addresses
 * @base: start address of the layer's area of RAM
 * @size: size of the area in bytes; 0 if the RAM has no room for the layer
 * @window: number of bytes of the area that the glass shows
 * @home: offset of the window in the area
 * @on: the layer is switched on
 * @known_from: offset of the first byte for which @ram matches the controller
 * @known_to: offset just past the last byte for which @ram matches the controller
 * @ram: a copy of the area, for each half
 */
struct t6963c_layer {
	unsigned int base, size, window;
	unsigned int home;
	bool on;
	unsigned int known_from, known_to;
	u8 *ram;
};

/**
 * enum t6963c_order - the order of the writes that change a layer which is on the glass
 * @T6963C_HOME_FIRST: move the home, and then mend what is wrong
 * @T6963C_HOME_MIDWAY: move it after half of the writes, so that no dot waits for all of them
 * @T6963C_BY_BANDS: clear the text layer as the graphic layer takes over, a row of cells at a time
 */
enum t6963c_order {
	T6963C_HOME_FIRST,
	T6963C_HOME_MIDWAY,
	T6963C_BY_BANDS,
};

/**
 * struct t6963c_way - a way to show a frame, by changing one layer
 * @tiled: the layer that changes is the text layer, not the graphic layer
 * @alone: the other layer is switched off
 * @order: the order of the writes
 * @home: the new &t6963c_layer.home of the layer that changes
 * @cost: number of bus writes
 * @codes: if @tiled, the window's new content
 * @tiles: if @tiled, the new content of the CG RAM
 */
struct t6963c_way {
	bool tiled;
	bool alone;
	enum t6963c_order order;
	unsigned int home;
	unsigned int cost;
	u8 *codes;
	struct t6963c_tiles tiles;
};

/**
 * struct t6963c_plan - what the planners know of the controller
 * @geometry: the size of the glass and of the RAM
 * @plain: pictures use only the graphic layer, which stays at address 0
 * @passing_writes: for how many writes the glass may show dots that are in neither frame
 * @printing: the controller is set up for views, not frames
 * @text: the text layer
 * @graphics: the graphic layer
 * @tiles: a copy of the CG RAM
 * @regret: bus writes that recent frames would have saved with only the graphic layer (index 0)
 *	or only the text layer (index 1), had that layer been up to date
 * @ways: room for the best way so far, and the one being tried
 * @want: the frame, as bytes of RAM
 * @scratch: working buffer of the same size as @want
 * @cmds: the planned bus writes
 */
struct t6963c_plan {
	struct t6963c_geometry geometry;
	bool plain;
	unsigned int passing_writes;
	bool printing;
	struct t6963c_layer text, graphics;
	struct t6963c_tiles tiles;
	unsigned int regret[2];
	struct t6963c_way ways[2];
	u8 *want;
	u8 *scratch;
	struct t6963c_cmdlist cmds;
};

/* t6963c-layer-plan.c */
size_t t6963c_plan_init(struct t6963c_plan *plan, const struct t6963c_geometry *geometry,
			u8 *memory);
void t6963c_plan_set_plain(struct t6963c_plan *plan, bool plain);
unsigned int t6963c_layer_travel(const struct t6963c_plan *plan, const struct t6963c_layer *layer);
unsigned int t6963c_layer_elsewhere(const struct t6963c_plan *plan,
				    const struct t6963c_layer *layer);
unsigned int t6963c_layer_update(const struct t6963c_plan *plan, struct t6963c_cmdlist *cmds,
				 const struct t6963c_layer *layer, unsigned int home,
				 const u8 *window, bool midway);
unsigned int t6963c_update_by_bands(const struct t6963c_plan *plan, struct t6963c_cmdlist *cmds,
				    const u8 *window);
void t6963c_layer_commit(struct t6963c_plan *plan, struct t6963c_layer *layer, unsigned int home,
			 const u8 *window);
void t6963c_forget_text(struct t6963c_plan *plan);
void t6963c_emit_glyphs(const struct t6963c_plan *plan, struct t6963c_cmdlist *cmds,
			const struct t6963c_tiles *tiles, const u8 *wanted);

/* t6963c-refresh-plan.c */
unsigned int t6963c_restate_cost(const struct t6963c_plan *plan, const struct t6963c_way *way);
void t6963c_plan_refresh(struct t6963c_plan *plan);

static inline bool t6963c_text_is_covered(const struct t6963c_plan *plan)
{
	return plan->graphics.on && plan->graphics.home + plan->graphics.window > plan->text.base;
}

static inline const u8 *t6963c_window(const struct t6963c_layer *layer, unsigned int half,
				      unsigned int home)
{
	return layer->ram + half * layer->size + home;
}

static inline u8 t6963c_display_mode(bool text, bool graphics)
{
	return T6963C_DISPLAY | (text ? T6963C_DISPLAY_TEXT : 0) |
	       (graphics ? T6963C_DISPLAY_GRAPHICS : 0);
}

/* Each leaves its writes in @plan->cmds. @shown is NULL for a redraw. */
void t6963c_plan_frame(struct t6963c_plan *plan, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown);
void t6963c_plan_view(struct t6963c_plan *plan, const struct monolcd_view *want,
		      const struct monolcd_view *shown);
void t6963c_plan_check(struct t6963c_plan *plan, const struct monolcd_view *shown, bool whole);

#endif

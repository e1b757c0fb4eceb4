/* SPDX-License-Identifier: GPL-2.0-only */
/* From frames to T6963C scripts. Plain C. */
#ifndef T6963C_PLAN_H
#define T6963C_PLAN_H

#include <linux/math.h>

#include "frame.h"
#include "t6963c-script.h"

/**
 * struct t6963c_geometry - a module
 * @width: in dots
 * @height: in dots
 * @font_width: dots a byte, 6 or 8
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

/**
 * struct t6963c_plan - what the planner knows of the controller
 * @geometry: the module
 * @have: the graphic RAM that is on the glass
 * @want: scratch, of the same size
 * @script: the result
 */
struct t6963c_plan {
	struct t6963c_geometry geometry;
	u8 *have;
	u8 *want;
	struct t6963c_script script;
};

size_t t6963c_plan_memory(const struct t6963c_geometry *geometry);
void t6963c_plan_init(struct t6963c_plan *plan, const struct t6963c_geometry *geometry,
		      void *memory);
void t6963c_plan_frame(struct t6963c_plan *plan, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown);

#endif

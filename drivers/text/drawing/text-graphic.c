// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on a graphic panel. A controller's own font is the cheapest, but it cannot be turned.
 * So on a rotated panel, and on one without a font, the text is drawn as dots and goes
 * through the controller's frame planner.
 */

#include <linux/device.h>
#include <linux/minmax.h>

#include <monolcd/property.h>

#include "../text-internal.h"
#include "text-dots.h"

/* Make the glass show @text->copy. It does not sleep, unless the controller's send does. */
static int monolcd_graphic_show(struct monolcd_text *text, enum monolcd_reason reason)
{
	struct monolcd_panel *panel = text->front.panel;
	u64 start = ktime_get_ns();

	monolcd_dots_draw(&panel->frames.next, text->graphic->rotation, text->copy);

	return monolcd_frames_show(panel, reason, start);
}

/* As many cells of @font as fit. Turning the glass may make a cell too large for it. */
void monolcd_graphic_layout(const struct monolcd_text_graphic *graphic, struct monolcd_font font,
			    struct monolcd_layout *layout)
{
	unsigned int width = graphic->glass.width, height = graphic->glass.height;

	if (graphic->rotation % 180)
		swap(width, height);

	if (graphic->as_dots) {
		font.width = clamp_t(unsigned int, font.width, MONOLCD_SMALL_FACE_WIDTH, width);
		font.height = clamp_t(unsigned int, font.height, MONOLCD_SMALL_FACE_HEIGHT, height);
	}

	*layout = (struct monolcd_layout){
		.columns = width / font.width,
		.rows = height / font.height,
		.font = font,
	};
}

static int devm_monolcd_graphic_init(struct monolcd_panel *panel,
				     struct monolcd_text_graphic *graphic)
{
	const struct monolcd_glass *glass = &graphic->glass;
	int ret;

	ret = monolcd_property_choice(panel->dev, "rotation", &graphic->rotation, 0,
				      0, 90, 180, 270);
	if (ret)
		return ret;

	graphic->as_dots = graphic->rotation || !glass->print;
	if (!graphic->as_dots)
		return 0;

	return devm_monolcd_frames_init(panel, glass->width, glass->height, glass->ops);
}

/* Fill in the layout to start with, and the one that needs the most memory. */
static int monolcd_graphic_layouts(struct device *dev, struct monolcd_text_setup *setup)
{
	const struct monolcd_glass *glass = &setup->graphic->glass;
	struct monolcd_font font = {
		.width = glass->cell_width ?: MONOLCD_FACE_WIDTH,
		.height = MONOLCD_FACE_HEIGHT,
	};

	if (glass->fonts) {
		setup->largest.columns = glass->width / MONOLCD_MIN_CELL_WIDTH;
		setup->largest.rows = glass->height / MONOLCD_MIN_CELL_HEIGHT;

		return monolcd_font_read_property(dev, setup->graphic, &setup->layout);
	}

	monolcd_graphic_layout(setup->graphic, font, &setup->layout);
	setup->largest = setup->layout;

	return 0;
}

/**
 * devm_monolcd_text_register_graphic() - give a graphic panel /dev/lcdN and /dev/ttyLCDN
 * @panel: the panel
 * @glass: its size and its controller's callbacks, which may be called at once; it is copied
 *
 * Return: 0 or an error.
 */
int devm_monolcd_text_register_graphic(struct monolcd_panel *panel,
				       const struct monolcd_glass *glass)
{
	struct monolcd_text_setup setup = { .gives_way = glass->gives_way };
	struct device *dev = panel->dev;
	int ret;

	setup.graphic = devm_kzalloc(dev, sizeof(*setup.graphic), GFP_KERNEL);
	if (!setup.graphic)
		return -ENOMEM;
	setup.graphic->glass = *glass;

	ret = devm_monolcd_graphic_init(panel, setup.graphic);
	if (ret)
		return ret;

	ret = monolcd_graphic_layouts(dev, &setup);
	if (ret)
		return ret;

	if (setup.graphic->as_dots)
		setup.show = monolcd_graphic_show;
	else
		setup.print = glass->print;

	ret = devm_monolcd_text_add(panel, &setup);
	if (ret)
		return ret;

	return glass->fonts ? devm_device_add_group(dev, &monolcd_font_group) : 0;
}
EXPORT_SYMBOL_GPL(devm_monolcd_text_register_graphic);

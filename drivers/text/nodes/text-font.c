// SPDX-License-Identifier: GPL-2.0-only
/* Text on a graphic panel that has several fonts, and the choice among them. */

#include <linux/device.h>
#include <linux/property.h>

#include "../text-internal.h"

#define MONOLCD_FONT_PROPERTY	"text-font"

/* @values are a font's number, and optionally the width and height of a cell. */
static bool monolcd_font_layout(const struct monolcd_text_graphic *graphic, const u32 *values,
				int count, struct monolcd_layout *layout)
{
	const struct monolcd_glass *glass = &graphic->glass;
	struct monolcd_font font = { };

	if ((count != 1 && count != 3) || values[0] > U8_MAX)
		return false;

	font.number = values[0];
	if (count == 3) {
		if (values[1] < MONOLCD_MIN_CELL_WIDTH || values[1] > glass->width ||
		    values[2] < MONOLCD_MIN_CELL_HEIGHT || values[2] > glass->height)
			return false;
		font.width = values[1];
		font.height = values[2];
	}
	if (!glass->fonts->fit(&font))
		return false;

	monolcd_graphic_layout(graphic, font, layout);

	return true;
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_text *text = dev_to_monolcd_text(dev);
	struct monolcd_font font;

	spin_lock_irq(&text->lock);
	font = text->screen->layout.font;
	spin_unlock_irq(&text->lock);

	return sysfs_emit(buf, "%u %ux%u\n", font.number, font.width, font.height);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct monolcd_text *text = dev_to_monolcd_text(dev);
	struct monolcd_layout layout;
	int found, end = 0;
	u32 values[3];

	found = sscanf(buf, "%3u %n%3ux%3u %n", &values[0], &end, &values[1], &values[2], &end);
	if (buf[end] || !monolcd_font_layout(text->graphic, values, found, &layout)) {
		dev_warn_ratelimited(dev, "no such font; allowed: %s\n",
				     text->graphic->glass.fonts->allowed);
		return -EINVAL;
	}

	spin_lock_irq(&text->lock);
	monolcd_screen_init(text->screen, &layout);
	spin_unlock_irq(&text->lock);
	monolcd_tty_resize(text, &layout);
	monolcd_vt_refresh(text);
	monolcd_panel_kick(text->front.panel);

	return count;
}
static DEVICE_ATTR_RW(font);

static struct attribute *monolcd_font_attrs[] = {
	&dev_attr_font.attr,
	NULL
};

const struct attribute_group monolcd_font_group = {
	.attrs = monolcd_font_attrs,
};

/* Fill in the layout of the font that the device tree names, or else of the initial one. */
int monolcd_font_read_property(struct device *dev, const struct monolcd_text_graphic *graphic,
			       struct monolcd_layout *layout)
{
	const struct monolcd_fonts *fonts = graphic->glass.fonts;
	u32 values[3] = { fonts->initial };
	int count = 1;

	if (device_property_present(dev, MONOLCD_FONT_PROPERTY)) {
		count = device_property_count_u32(dev, MONOLCD_FONT_PROPERTY);
		if (count < 1 || count > ARRAY_SIZE(values) ||
		    device_property_read_u32_array(dev, MONOLCD_FONT_PROPERTY, values, count))
			count = 0;
	}
	if (!monolcd_font_layout(graphic, values, count, layout))
		return dev_err_probe(dev, -EINVAL, "%s is wrong; allowed: %s\n",
				     MONOLCD_FONT_PROPERTY, fonts->allowed);

	return 0;
}

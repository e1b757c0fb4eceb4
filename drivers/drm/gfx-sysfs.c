// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files of the graphics front; see Documentation/ABI. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "gfx-internal.h"

static struct monolcd_gfx *dev_to_gfx(struct device *dev)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return panel->gfx;
}

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_gfx(dev)->mode.hdisplay);
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_gfx(dev)->mode.vdisplay);
}
static DEVICE_ATTR_RO(height);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_gfx(dev)->invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct monolcd_gfx *gfx = dev_to_gfx(dev);
	bool invert;
	int ret;

	ret = kstrtobool(buf, &invert);
	if (ret)
		return ret;

	WRITE_ONCE(gfx->invert, invert);
	monolcd_panel_kick(gfx->panel);

	return count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_gfx(dev)->dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct monolcd_gfx *gfx = dev_to_gfx(dev);
	bool dither;
	int ret;

	ret = kstrtobool(buf, &dither);
	if (ret)
		return ret;

	WRITE_ONCE(gfx->dither, dither);
	ret = monolcd_kms_convert_again(gfx);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t fbdev_shown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_gfx(dev)->fbdev_shown));
}
static DEVICE_ATTR_RO(fbdev_shown);

static struct attribute *monolcd_gfx_attrs[] = {
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_invert.attr,
	&dev_attr_dither.attr,
	&dev_attr_fbdev_shown.attr,
	NULL
};

const struct attribute_group monolcd_gfx_group = {
	.attrs = monolcd_gfx_attrs,
};

// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files that every panel has; see Documentation/ABI. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "core.h"

static struct monolcd_panel *dev_to_panel(struct device *dev)
{
	return dev_get_drvdata(dev);
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", panel->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t glass_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", panel->negative ? "negative" : "positive");
}
static DEVICE_ATTR_RO(glass);

static ssize_t plain_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_panel(dev)->wants_plain));
}

static ssize_t plain_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	bool plain;
	int ret;

	ret = kstrtobool(buf, &plain);
	if (ret)
		return ret;

	WRITE_ONCE(panel->wants_plain, plain);
	monolcd_panel_kick(panel);

	return count;
}
static DEVICE_ATTR_RW(plain);

static ssize_t light_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", monolcd_light_get(dev_to_panel(dev)));
}

static ssize_t light_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	bool on;
	int ret;

	ret = kstrtobool(buf, &on);
	if (ret)
		return ret;

	ret = monolcd_light_set(dev_to_panel(dev), on);
	if (ret)
		return ret;

	ret = monolcd_light_flush(dev_to_panel(dev));
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(light);

static ssize_t monolcd_store_request(struct monolcd_panel *panel, enum monolcd_request request,
				     const char *buf, size_t count)
{
	bool wanted;
	int ret;

	ret = kstrtobool(buf, &wanted);
	if (ret)
		return ret;

	if (wanted)
		monolcd_worker_request(panel, request);

	return count;
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return monolcd_store_request(dev_get_drvdata(dev), MONOLCD_REFRESH, buf, count);
}
static DEVICE_ATTR_WO(refresh);

static ssize_t check_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	return monolcd_store_request(dev_get_drvdata(dev), MONOLCD_CHECK_WHOLE, buf, count);
}
static DEVICE_ATTR_WO(check);

static ssize_t monolcd_store_period(struct monolcd_period *period, const char *buf, size_t count)
{
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;
	if (ms && (ms < MONOLCD_MIN_PERIOD_MS || ms > MONOLCD_MAX_PERIOD_MS))
		return -ERANGE;

	monolcd_period_set(period, ms);

	return count;
}

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_panel(dev)->refresh.ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	return monolcd_store_period(&dev_to_panel(dev)->refresh, buf, count);
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t check_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_panel(dev)->check.ms));
}

static ssize_t check_interval_ms_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	return monolcd_store_period(&dev_to_panel(dev)->check, buf, count);
}
static DEVICE_ATTR_RW(check_interval_ms);

static ssize_t owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	struct monolcd_front *front;
	ssize_t len;

	mutex_lock(&panel->lock);
	front = READ_ONCE(panel->owner);
	len = sysfs_emit(buf, "%s\n", front ? front->ops->name : "none");
	mutex_unlock(&panel->lock);

	return len;
}

static struct monolcd_front *monolcd_find_front(struct monolcd_panel *panel, const char *name)
{
	struct monolcd_front *front;

	list_for_each_entry(front, &panel->fronts, node)
		if (sysfs_streq(name, front->ops->name))
			return front;

	return NULL;
}

static ssize_t owner_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);
	struct monolcd_front *front;

	mutex_lock(&panel->lock);
	front = monolcd_find_front(panel, buf);
	if (front)
		monolcd_panel_take(front);
	mutex_unlock(&panel->lock);

	return front ? count : -EINVAL;
}
static DEVICE_ATTR_RW(owner);

static struct attribute *monolcd_panel_attrs[] = {
	&dev_attr_label.attr,
	&dev_attr_glass.attr,
	&dev_attr_plain.attr,
	&dev_attr_light.attr,
	&dev_attr_refresh.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_check.attr,
	&dev_attr_check_interval_ms.attr,
	&dev_attr_owner.attr,
	NULL
};

static umode_t monolcd_panel_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct monolcd_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));
	bool checks = attr == &dev_attr_check.attr || attr == &dev_attr_check_interval_ms.attr;

	if (attr == &dev_attr_light.attr && !panel->light.device && !panel->light.gpio)
		return 0;

	return checks && !panel->readable ? 0 : attr->mode;
}

const struct attribute_group monolcd_panel_group = {
	.is_visible = monolcd_panel_is_visible,
	.attrs = monolcd_panel_attrs,
};

// SPDX-License-Identifier: GPL-2.0-only
/* Samsung KS0108 and Hitachi HD61202 graphic LCD controllers on GPIO lines. */

#include <linux/bitops.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <monolcd/gfx.h>
#include <monolcd/property.h>
#include <monolcd/text.h>

#include "ks0108-diag.h"
#include "ks0108-hw.h"

#define KS0108_MIN_SIZE		8
#define KS0108_MAX_DELAY	1000000
#define KS0108_SELECTS		"samsung,chip-selects"

struct ks0108 {
	struct monolcd_panel panel;
	struct ks0108_hw hw;
	struct ks0108_plan plan;
};

static struct ks0108 *to_ks0108(struct monolcd_panel *panel)
{
	return container_of(panel, struct ks0108, panel);
}

static int ks0108_init(struct monolcd_panel *panel, bool cold)
{
	struct ks0108 *lcd = to_ks0108(panel);

	lcd->plan.plain = panel->plain;

	return ks0108_hw_init(&lcd->hw, cold);
}

static int ks0108_check(struct monolcd_panel *panel, bool whole)
{
	struct ks0108 *lcd = to_ks0108(panel);

	return ks0108_hw_verify(&lcd->hw, &lcd->plan, whole);
}

static int ks0108_sleep(struct monolcd_panel *panel)
{
	return ks0108_hw_sleep(&to_ks0108(panel)->hw);
}

static void ks0108_plan(struct monolcd_panel *panel, const struct monolcd_frame *want,
			const struct monolcd_frame *shown, enum monolcd_reason reason)
{
	ks0108_plan_frame(&to_ks0108(panel)->plan, want, shown);
}

static int ks0108_send(struct monolcd_panel *panel)
{
	struct ks0108 *lcd = to_ks0108(panel);

	return ks0108_hw_run(&lcd->hw, lcd->plan.words, lcd->plan.len);
}

static const struct monolcd_gfx_ops ks0108_gfx_ops = {
	.plan = ks0108_plan,
	.send = ks0108_send,
};

static int ks0108_diagnose(struct monolcd_panel *panel, struct seq_file *out)
{
	return ks0108_diag(&to_ks0108(panel)->hw, out);
}

static const struct monolcd_panel_ops ks0108_ops = {
	.init = ks0108_init,
	.check = ks0108_check,
	.diagnose = ks0108_diagnose,
	.sleep = ks0108_sleep,
	.no_answer = "the supply, and the R/W, E, select, reset and data lines",
};

static const struct monolcd_bus_pins ks0108_pins[] = {
	{ "enable", KS0108_E, MONOLCD_BUS_ONE },
	{ "rw", KS0108_RW, MONOLCD_BUS_OPTIONAL },
	{ "rs", KS0108_DI, MONOLCD_BUS_ONE },
	{ "reset", KS0108_RESET, MONOLCD_BUS_OPTIONAL },
	{ "cs", KS0108_CS, GENMASK(KS0108_MAX_CHIPS, 0) },
	{ "data", 0, BIT(8) },
	{ }
};

static int ks0108_read_size(struct device *dev, struct ks0108_plan *plan, u32 *width, u32 *height)
{
	int ret;

	ret = monolcd_property_range(dev, "width", width, MONOLCD_REQUIRED,
				     KS0108_MIN_SIZE, KS0108_MAX_CHIPS * KS0108_SIDE);
	if (ret)
		return ret;
	plan->across = DIV_ROUND_UP(*width, KS0108_SIDE);

	ret = monolcd_property_range(dev, "height", height, MONOLCD_REQUIRED, KS0108_MIN_SIZE,
				     KS0108_MAX_CHIPS / plan->across * KS0108_SIDE);
	if (ret)
		return ret;
	if (*height % 8)
		return dev_err_probe(dev, -EINVAL, "height is %u; allowed: a multiple of 8\n",
				     *height);
	plan->chips = plan->across * DIV_ROUND_UP(*height, KS0108_SIDE);

	return 0;
}

static bool ks0108_selects_are_valid(const struct ks0108_hw *hw, unsigned int lines)
{
	unsigned int chip, seen = 0;

	for (chip = 0; chip < hw->chips; chip++) {
		if (hw->select[chip] >= BIT(lines) || seen & BIT(hw->select[chip]))
			return false;
		seen |= BIT(hw->select[chip]);
	}

	return true;
}

static int ks0108_read_selects(struct device *dev, struct ks0108_hw *hw)
{
	unsigned int chip, lines = hweight32(hw->bus.wired & KS0108_CS_LINES);

	if (device_property_present(dev, KS0108_SELECTS)) {
		if (device_property_count_u32(dev, KS0108_SELECTS) == hw->chips &&
		    !device_property_read_u32_array(dev, KS0108_SELECTS, hw->select, hw->chips) &&
		    ks0108_selects_are_valid(hw, lines))
			return 0;

		return dev_err_probe(dev, -EINVAL,
				     "%s is wrong; allowed: %u different numbers from 0 to %lu\n",
				     KS0108_SELECTS, hw->chips, BIT(lines) - 1);
	}

	/* A lone chip may have its select strapped. */
	if (lines != hw->chips && (lines || hw->chips > 1))
		return dev_err_probe(dev, -EINVAL,
				     "cs-gpios has %u lines; allowed: %u, or others with %s\n",
				     lines, hw->chips, KS0108_SELECTS);

	for (chip = 0; chip < hw->chips; chip++)
		hw->select[chip] = BIT(chip);

	return 0;
}

static int ks0108_probe(struct platform_device *pdev)
{
	struct monolcd_glass glass = {
		.ops = &ks0108_gfx_ops,
		/* Older scripts count the other panels without it, as it had no text nodes. */
		.gives_way = true,
	};
	struct device *dev = &pdev->dev;
	struct ks0108 *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	ret = ks0108_read_size(dev, &lcd->plan, &glass.width, &glass.height);
	if (ret)
		return ret;

	lcd->plan.broadcast = !device_property_present(dev, KS0108_SELECTS);
	lcd->hw.chips = lcd->plan.chips;
	lcd->hw.bus.timing = &ks0108_timing;
	lcd->panel.bus = &lcd->hw.bus;

	ret = devm_monolcd_bus_get(dev, &lcd->hw.bus, ks0108_pins);
	if (ret)
		return ret;

	ret = ks0108_read_selects(dev, &lcd->hw);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "samsung,write-delay-ns", &lcd->hw.delay_ns,
				     KS0108_DEFAULT_DELAY_NS, 1, KS0108_MAX_DELAY);
	if (ret)
		return ret;

	lcd->plan.passing_writes = ks0108_hw_passing_writes(&lcd->hw);
	if (lcd->hw.bus.wired & BIT(KS0108_RW))
		lcd->panel.check.ms = MONOLCD_CHECK_MS;

	ret = devm_monolcd_panel_init(dev, &lcd->panel, &ks0108_ops);
	if (ret)
		return ret;

	ret = devm_monolcd_gfx_register(&lcd->panel, glass.width, glass.height, &ks0108_gfx_ops);
	if (ret)
		return ret;

	return devm_monolcd_text_register_graphic(&lcd->panel, &glass);
}

static const struct of_device_id ks0108_of_match[] = {
	{ .compatible = "samsung,ks0108" },
	{ }
};
MODULE_DEVICE_TABLE(of, ks0108_of_match);

static struct platform_driver ks0108_driver = {
	.driver = {
		.name = "ks0108-gpio",
		.of_match_table = ks0108_of_match,
		.pm = pm_sleep_ptr(&monolcd_panel_pm_ops),
	},
	.probe = ks0108_probe,
	.shutdown = monolcd_platform_shutdown,
};
module_platform_driver(ks0108_driver);

MODULE_DESCRIPTION("Samsung KS0108 graphic LCD on GPIO lines");
MODULE_LICENSE("GPL");

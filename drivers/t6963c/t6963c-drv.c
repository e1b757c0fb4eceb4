// SPDX-License-Identifier: GPL-2.0-only
/* Toshiba T6963C and RAiO RA6963 graphic LCD controllers on GPIO lines. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

#include <monolcd/gfx.h>
#include <monolcd/property.h>
#include <monolcd/text.h>

#include "t6963c-diag.h"
#include "t6963c-hw.h"
#include "t6963c-plan.h"

#define T6963C_MIN_SIZE		8
#define T6963C_MAX_HALF_HEIGHT	128
#define T6963C_MAX_DELAY	1000000

struct t6963c {
	struct monolcd_panel panel;
	struct t6963c_hw hw;
	struct t6963c_plan plan;
};

static struct t6963c *to_t6963c(struct monolcd_panel *panel)
{
	return container_of(panel, struct t6963c, panel);
}

static int t6963c_init(struct monolcd_panel *panel, bool cold)
{
	struct t6963c *lcd = to_t6963c(panel);

	t6963c_plan_set_plain(&lcd->plan, panel->plain);

	return t6963c_hw_init(&lcd->hw, cold);
}

static int t6963c_sleep(struct monolcd_panel *panel)
{
	return t6963c_hw_sleep(&to_t6963c(panel)->hw);
}

static void t6963c_plan(struct monolcd_panel *panel, const struct monolcd_frame *want,
			const struct monolcd_frame *shown, enum monolcd_reason reason)
{
	t6963c_plan_frame(&to_t6963c(panel)->plan, want, shown);
}

static int t6963c_send(struct monolcd_panel *panel)
{
	struct t6963c *lcd = to_t6963c(panel);

	return t6963c_hw_run(&lcd->hw, &lcd->plan.cmds);
}

static const struct monolcd_gfx_ops t6963c_gfx_ops = {
	.plan = t6963c_plan,
	.send = t6963c_send,
};

static int t6963c_print(struct monolcd_panel *panel, const struct monolcd_view *want,
			const struct monolcd_view *shown, enum monolcd_reason reason)
{
	t6963c_plan_view(&to_t6963c(panel)->plan, want, shown);

	return t6963c_send(panel);
}

static int t6963c_check(struct monolcd_panel *panel, bool whole)
{
	struct t6963c *lcd = to_t6963c(panel);
	int ret;

	t6963c_plan_check(&lcd->plan, lcd->plan.printing ? monolcd_text_shown(panel) : NULL,
			  whole);

	ret = t6963c_hw_init(&lcd->hw, false);
	if (ret)
		return ret;

	return t6963c_hw_verify(&lcd->hw, &lcd->plan.cmds);
}

static int t6963c_diagnose(struct monolcd_panel *panel, struct seq_file *out)
{
	return t6963c_diag(&to_t6963c(panel)->hw, out);
}

static const struct monolcd_panel_ops t6963c_ops = {
	.init = t6963c_init,
	.check = t6963c_check,
	.diagnose = t6963c_diagnose,
	.sleep = t6963c_sleep,
	.no_answer = "the supply, and the /RD, /CE, C/D and data lines",
};

static const struct monolcd_bus_pins t6963c_pins[] = {
	{ "enable", T6963C_CE, MONOLCD_BUS_OPTIONAL },
	{ "wr", T6963C_WR, MONOLCD_BUS_ONE },
	{ "rd", T6963C_RD, MONOLCD_BUS_OPTIONAL },
	{ "rs", T6963C_CD, MONOLCD_BUS_ONE },
	{ "reset", T6963C_RESET, MONOLCD_BUS_OPTIONAL },
	{ "fs", T6963C_FS, MONOLCD_BUS_OPTIONAL },
	{ "data", 0, BIT(8) },
	{ }
};

static int t6963c_read_geometry(struct device *dev, struct t6963c_geometry *g, bool fs_wired)
{
	int ret;

	g->halves = device_property_read_bool(dev, "toshiba,dual-scan") ? 2 : 1;

	/* A wrong guess at a strapped FS pin is the commonest fault, so make none. */
	ret = monolcd_property_choice(dev, "toshiba,font-width", &g->font_width,
				      fs_wired ? 8 : MONOLCD_REQUIRED, 6, 8);
	if (ret)
		return ret;

	ret = monolcd_property_choice(dev, "toshiba,ram-size", &g->ram_size, SZ_8K, SZ_8K, SZ_32K);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "width", &g->width, MONOLCD_REQUIRED, T6963C_MIN_SIZE,
				     T6963C_MAX_COLUMNS * g->font_width);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "height", &g->height, MONOLCD_REQUIRED, T6963C_MIN_SIZE,
				     T6963C_MAX_HALF_HEIGHT * g->halves);
	if (ret)
		return ret;

	if (g->height % (8 * g->halves))
		return dev_err_probe(dev, -EINVAL, "height is %u; allowed: a multiple of %u\n",
				     g->height, 8 * g->halves);

	if (t6963c_half_size(g) > g->ram_size)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,ram-size is %u; allowed at %ux%u: %u\n",
				     g->ram_size, g->width, g->height, SZ_32K);

	return 0;
}

static void t6963c_free(void *memory)
{
	vfree(memory);
}

static int devm_t6963c_plan_init(struct device *dev, struct t6963c_plan *plan,
				 const struct t6963c_geometry *geometry)
{
	size_t size = t6963c_plan_init(plan, geometry, NULL);
	void *memory = __vmalloc(size, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);

	if (!memory)
		return -ENOMEM;
	t6963c_plan_init(plan, geometry, memory);

	return devm_add_action_or_reset(dev, t6963c_free, memory);
}

static int t6963c_probe(struct platform_device *pdev)
{
	struct monolcd_glass glass = { .ops = &t6963c_gfx_ops, .print = t6963c_print };
	struct device *dev = &pdev->dev;
	struct t6963c_geometry geometry;
	struct monolcd_bus *bus;
	struct t6963c *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	bus = &lcd->hw.bus;
	bus->timing = &t6963c_timing;
	bus->straps = BIT(T6963C_FS);
	lcd->panel.bus = bus;

	ret = devm_monolcd_bus_get(dev, bus, t6963c_pins);
	if (ret)
		return ret;

	ret = t6963c_read_geometry(dev, &geometry, bus->wired & BIT(T6963C_FS));
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "toshiba,write-delay-ns", &lcd->hw.delay_ns,
				     T6963C_DEFAULT_DELAY_NS, 1, T6963C_MAX_DELAY);
	if (ret)
		return ret;

	monolcd_bus_set(bus, BIT(T6963C_FS), geometry.font_width == 6 ? BIT(T6963C_FS) : 0);

	lcd->plan.passing_writes = t6963c_hw_passing_writes(&lcd->hw);
	if (bus->wired & BIT(T6963C_RD))
		lcd->panel.check.ms = MONOLCD_CHECK_MS;
	glass.width = geometry.width;
	glass.height = geometry.height;
	glass.cell_width = geometry.font_width;

	ret = devm_t6963c_plan_init(dev, &lcd->plan, &geometry);
	if (ret)
		return ret;

	ret = devm_monolcd_panel_init(dev, &lcd->panel, &t6963c_ops);
	if (ret)
		return ret;

	ret = devm_monolcd_gfx_register(&lcd->panel, geometry.width, geometry.height,
					&t6963c_gfx_ops);
	if (ret)
		return ret;

	return devm_monolcd_text_register_graphic(&lcd->panel, &glass);
}

static const struct of_device_id t6963c_of_match[] = {
	{ .compatible = "toshiba,t6963c" },
	{ }
};
MODULE_DEVICE_TABLE(of, t6963c_of_match);

static struct platform_driver t6963c_driver = {
	.driver = {
		.name = "t6963c",
		.of_match_table = t6963c_of_match,
		.pm = pm_sleep_ptr(&monolcd_panel_pm_ops),
	},
	.probe = t6963c_probe,
	.shutdown = monolcd_platform_shutdown,
};
module_platform_driver(t6963c_driver);

MODULE_DESCRIPTION("Toshiba T6963C graphic LCD on GPIO lines");
MODULE_LICENSE("GPL");

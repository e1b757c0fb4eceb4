// SPDX-License-Identifier: GPL-2.0-only
/* The properties and callbacks that HD44780 panels share. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include <monolcd/property.h>

#include "hd44780-diag.h"
#include "hd44780-panel.h"

static struct hd44780 *to_hd44780(struct monolcd_panel *panel)
{
	return container_of(panel, struct hd44780, panel);
}

static int hd44780_init(struct monolcd_panel *panel, bool cold)
{
	struct hd44780 *lcd = to_hd44780(panel);

	lcd->plan.plain = panel->plain;

	return hd44780_hw_init(&lcd->hw, lcd->plan.function, cold);
}

static int hd44780_sleep(struct monolcd_panel *panel)
{
	return hd44780_hw_sleep(&to_hd44780(panel)->hw);
}

static int hd44780_print(struct monolcd_panel *panel, const struct monolcd_view *want,
			 const struct monolcd_view *shown, enum monolcd_reason reason)
{
	struct hd44780 *lcd = to_hd44780(panel);

	hd44780_plan_view(&lcd->plan, want, !shown);

	return hd44780_hw_run(&lcd->hw, lcd->plan.words, lcd->plan.len);
}

static int hd44780_check(struct monolcd_panel *panel, bool whole)
{
	const struct monolcd_view *shown = monolcd_text_shown(panel);
	struct hd44780 *lcd = to_hd44780(panel);
	const struct monolcd_bus *bus = &lcd->hw.bus;

	/* Unless its lines are an expander's, all of this small RAM is read in a few ms. */
	if (!whole && bus->posted != bus->wired)
		hd44780_plan_sample(&lcd->plan, shown);
	else if (!lcd->plan.shift)
		hd44780_plan_view(&lcd->plan, shown, true);
	else
		/* The shift cannot be read, only undone, and then the text must be written anew. */
		return MONOLCD_UNSURE;

	return hd44780_hw_verify(&lcd->hw, lcd->plan.words, lcd->plan.len);
}

static int hd44780_diagnose(struct monolcd_panel *panel, struct seq_file *out)
{
	return hd44780_diag(&to_hd44780(panel)->hw, out);
}

static const struct monolcd_panel_ops hd44780_ops = {
	.init = hd44780_init,
	.check = hd44780_check,
	.diagnose = hd44780_diagnose,
	.sleep = hd44780_sleep,
	.no_answer = "the supply, and the wires to the panel",
};

static int hd44780_read_rom(struct device *dev, enum monolcd_rom *rom)
{
	static const char *const names[] = {
		[MONOLCD_ROM_ASCII] = "ascii",
		[MONOLCD_ROM_A00] = "a00",
		[MONOLCD_ROM_A02] = "a02",
		[MONOLCD_ROM_ST7066_0B] = "st7066-0b",
		[MONOLCD_ROM_CYRILLIC] = "cyrillic",
	};
	const char *name = names[MONOLCD_ROM_A00];

	if (device_property_present(dev, "character-rom") &&
	    device_property_read_string(dev, "character-rom", &name))
		name = "";

	for (*rom = 0; *rom < ARRAY_SIZE(names); (*rom)++)
		if (!strcasecmp(name, names[*rom]))
			return 0;

	return dev_err_probe(dev, -EINVAL,
			     "character-rom is \"%s\"; allowed: a00, a02, st7066-0b, cyrillic, ascii\n",
			     name);
}

static int hd44780_read_layout(struct device *dev, struct hd44780 *lcd,
			       struct monolcd_layout *layout, u32 columns, u32 rows)
{
	int ret;

	ret = monolcd_property_range(dev, "display-width-chars", &layout->columns, columns, 1,
				     HD44780_LINE_CELLS);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "display-height-chars", &layout->rows, rows, 1,
				     HD44780_MAX_ROWS);
	if (ret)
		return ret;

	ret = hd44780_read_rom(dev, &layout->rom);
	if (ret)
		return ret;

	layout->tall = device_property_read_bool(dev, "font-5x11");
	lcd->plan.split = device_property_read_bool(dev, "split-row");

	if (lcd->hw.chips != (layout->rows > 2 && layout->columns > HD44780_LINE_CELLS / 2) + 1)
		return dev_err_probe(dev, -EINVAL,
				     "enable-%s has %u lines; allowed at %ux%u: %u\n",
				     lcd->hw.bus.wired ? "gpios" : "pins",
				     lcd->hw.chips, layout->columns, layout->rows,
				     3 - lcd->hw.chips);
	if (lcd->plan.split && (layout->rows > 1 || layout->columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "split-row is set; allowed: with one row of even width\n");
	if (layout->tall && (layout->rows > 1 || lcd->plan.split))
		return dev_err_probe(dev, -EINVAL,
				     "font-5x11 is set; allowed: with one row that is not split\n");

	return 0;
}

/**
 * devm_hd44780_register() - finish the probe of a panel whose lines are claimed
 * @dev: the device
 * @lcd: the panel
 * @columns: width in characters unless a property gives one, or %MONOLCD_REQUIRED
 * @rows: height in characters unless a property gives one, or %MONOLCD_REQUIRED
 *
 * Return: 0, or an error that has been logged.
 */
int devm_hd44780_register(struct device *dev, struct hd44780 *lcd, u32 columns, u32 rows)
{
	struct monolcd_layout layout = { .features = HD44780_FEATURES };
	int ret;

	ret = hd44780_read_layout(dev, lcd, &layout, columns, rows);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "clock-frequency", &lcd->hw.clock_hz, HD44780_DEFAULT_HZ,
				     HD44780_MIN_HZ, HD44780_MAX_HZ);
	if (ret)
		return ret;

	if (lcd->hw.bus.wired)
		lcd->panel.bus = &lcd->hw.bus;
	if (lcd->hw.polled)
		lcd->panel.check.ms = MONOLCD_CHECK_MS;
	lcd->plan.chips = lcd->hw.chips;
	lcd->plan.ws0010 = lcd->hw.ws0010;
	lcd->plan.function = hd44780_plan_function(&lcd->plan,
						   layout.rows > 1 ? MONOLCD_TWO_LINES : 0);

	ret = devm_monolcd_panel_init(dev, &lcd->panel, &hd44780_ops);
	if (ret)
		return ret;

	return devm_monolcd_text_register(&lcd->panel, &layout, hd44780_print);
}
EXPORT_SYMBOL_GPL(devm_hd44780_register);

MODULE_DESCRIPTION("HD44780 layer of the monolcd panel drivers");
MODULE_LICENSE("GPL");

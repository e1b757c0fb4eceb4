// SPDX-License-Identifier: GPL-2.0-only
/* Electronic Assembly IC202: KS0108 panels behind a serial line. */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/serdev.h>

#include <monolcd/property.h>

#include "ic202.h"

#define IC202_WIRING		"electronic-assembly,wiring"
/* A start bit, eight data bits and a stop bit. */
#define IC202_BYTE_BITS		10

/* All assumed: the sheet gives neither the size of the buffer nor any drawing time. */
#define IC202_DEFAULT_BUFFER	16
#define IC202_DEFAULT_BURST	2
#define IC202_DEFAULT_ACCESS_NS	50000

static const struct serdev_device_ops ic202_serdev_ops = {
	.receive_buf = ic202_receive,
};

static int ic202_read_properties(struct ic202_line *line, u32 *baud)
{
	static const char *const wirings[] = { "tx", "tx-rx", "rts-cts" };
	struct device *dev = &line->serdev->dev;
	const char *name = "";
	int ret;

	device_property_read_string(dev, IC202_WIRING, &name);
	ret = match_string(wirings, ARRAY_SIZE(wirings), name);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "%s is \"%s\"; allowed: tx, tx-rx, rts-cts\n",
				     IC202_WIRING, name);
	line->wiring = ret;

	ret = monolcd_property_choice(dev, "current-speed", baud, MONOLCD_REQUIRED, 300, 600, 1200,
				      2400, 4800, 9600, 14400, 19200, 28800, 38400, 57600, 115200);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "electronic-assembly,buffer-size", &line->buffer_size,
				     IC202_DEFAULT_BUFFER, 12, 256);
	if (ret)
		return ret;

	ret = monolcd_property_range(dev, "electronic-assembly,burst-size", &line->burst_size,
				     IC202_DEFAULT_BURST, 1, 64);
	if (ret)
		return ret;

	return monolcd_property_range(dev, "electronic-assembly,access-time-ns", &line->access_ns,
				      IC202_DEFAULT_ACCESS_NS, 1000, 1000000);
}

static void ic202_add_unit(struct ic202_line *line, struct fwnode_handle *node, u8 address)
{
	line->unit[line->count++] = (struct ic202_unit){
		.line = line,
		.address = address,
		.node = fwnode_handle_get(node),
		.font = { IC202_FONT, IC202_DEFAULT_FONT, 1, 1 },
		.latch = U8_MAX,
		.levels = U8_MAX,
		.reported = U8_MAX,
	};
}

static void ic202_put_nodes(void *data)
{
	struct ic202_line *line = data;
	unsigned int i;

	for (i = 0; i < line->count; i++)
		fwnode_handle_put(line->unit[i].node);
}

/* Each child node is a unit with an address. With none, the node itself is the unit. */
static int ic202_find_units(struct ic202_line *line)
{
	struct device *dev = &line->serdev->dev;
	struct fwnode_handle *child;
	u32 address, seen = 0;

	device_for_each_child_node(dev, child) {
		if (fwnode_property_present(child, "gpio-hog"))
			continue;
		if (fwnode_property_read_u32(child, "reg", &address) ||
		    address >= IC202_MAX_UNITS || seen & BIT(address)) {
			dev_err(dev, "reg of %pfwP is wrong; allowed: 0 to 3, each once\n", child);
			fwnode_handle_put(child);
			return -EINVAL;
		}
		seen |= BIT(address);
		ic202_add_unit(line, child, address);
	}
	if (!line->count)
		ic202_add_unit(line, dev_fwnode(dev), 0);

	return 0;
}

/* A UART keeps bytes in its FIFO while CTS is off, and closing it would wait 30 s for them. */
static void ic202_release_port(void *serdev)
{
	serdev_device_write_flush(serdev);
	serdev_device_set_flow_control(serdev, false);
}

static int ic202_open(struct ic202_line *line, u32 baud)
{
	struct serdev_device *serdev = line->serdev;
	struct device *dev = &serdev->dev;
	int ret;

	ret = devm_monolcd_optional_supply(dev, "vdd");
	if (ret)
		return ret;

	line->reset_gpio = devm_monolcd_optional_gpio(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(line->reset_gpio))
		return PTR_ERR(line->reset_gpio);

	serdev_device_set_client_ops(serdev, &ic202_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the port\n");

	ret = devm_add_action_or_reset(dev, ic202_release_port, serdev);
	if (ret)
		return ret;

	/* The result is always the rate that was asked for, even if the port has chosen another. */
	serdev_device_set_baudrate(serdev, baud);
	line->byte_ns = DIV_ROUND_UP(NSEC_PER_SEC, baud) * IC202_BYTE_BITS;

	serdev_device_set_flow_control(serdev, line->wiring == IC202_RTS_CTS);

	return serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
}

/* With a receive line, at least one unit must answer. The others may come later. */
static int ic202_identify(struct ic202_line *line)
{
	unsigned int i;
	int ret = 0;

	if (line->reset_gpio)
		ic202_reset(line);
	if (line->wiring == IC202_TX)
		return 0;

	for (i = 0; i < line->count; i++) {
		ret = ic202_take_turn(&line->unit[i]);
		if (ret)
			return ret;

		ret = ic202_end_turn(&line->unit[i], ic202_resync(&line->unit[i]));
		if (!ret)
			return 0;
	}

	return dev_err_probe(&line->serdev->dev, ret,
			     "%s; check current-speed against the BAUD pins, the wiring, and that no console uses this UART\n",
			     ret == -EBADMSG ? "the answer is not an IC202's" : "no answer");
}

static int ic202_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct ic202_line *line;
	unsigned int i;
	u32 baud;
	int ret;

	line = devm_kzalloc(dev, sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	line->serdev = serdev;
	spin_lock_init(&line->reply_lock);
	init_completion(&line->replied);
	sema_init(&line->turn, 1);
	serdev_device_set_drvdata(serdev, line);

	ret = devm_add_action_or_reset(dev, ic202_put_nodes, line);
	if (ret)
		return ret;

	ret = ic202_read_properties(line, &baud);
	if (ret)
		return ret;

	ret = ic202_find_units(line);
	if (ret)
		return ret;

	ret = ic202_open(line, baud);
	if (ret)
		return ret;

	ret = ic202_identify(line);
	if (ret)
		return ret;

	if (line->wiring != IC202_TX) {
		line->reader = devm_monolcd_key_worker(dev);
		if (IS_ERR(line->reader))
			return PTR_ERR(line->reader);
	}

	for (i = 0; i < line->count; i++) {
		ret = devm_ic202_add_gpio(&line->unit[i]);
		if (ret)
			return ret;

		ret = devm_monolcd_add_child(dev, line->unit[i].node, IC202_DISPLAY_DRIVER,
					     PLATFORM_DEVID_AUTO, &line->unit[i]);
		if (ret)
			return ret;
	}

	return 0;
}

/* The displays are children, so they sleep before this and wake after it. */
static int ic202_suspend(struct device *dev)
{
	struct ic202_line *line = dev_get_drvdata(dev);

	down(&line->turn);
	WRITE_ONCE(line->halted, true);
	up(&line->turn);

	return 0;
}

static int ic202_resume(struct device *dev)
{
	struct ic202_line *line = dev_get_drvdata(dev);

	WRITE_ONCE(line->halted, false);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ic202_pm_ops, ic202_suspend, ic202_resume);

static void ic202_shutdown(struct monolcd_serdev *serdev)
{
	ic202_suspend(monolcd_serdev_dev(serdev));
}

static const struct of_device_id ic202_of_match[] = {
	{ .compatible = "electronic-assembly,ic202" },
	{ }
};
MODULE_DEVICE_TABLE(of, ic202_of_match);

static struct serdev_device_driver ic202_driver = {
	.driver.name = "ks0108-ic202",
	.driver.of_match_table = ic202_of_match,
	.driver.pm = pm_sleep_ptr(&ic202_pm_ops),
	.driver.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	.probe = ic202_probe,
	.MONOLCD_SERDEV_SHUTDOWN = ic202_shutdown,
};

static int __init ic202_module_init(void)
{
	int ret = platform_driver_register(&ic202_display_driver);

	if (ret)
		return ret;

	ret = serdev_device_driver_register(&ic202_driver);
	if (ret)
		platform_driver_unregister(&ic202_display_driver);

	return ret;
}
module_init(ic202_module_init);

static void __exit ic202_module_exit(void)
{
	serdev_device_driver_unregister(&ic202_driver);
	platform_driver_unregister(&ic202_display_driver);
}
module_exit(ic202_module_exit);

MODULE_DESCRIPTION("Electronic Assembly IC202 graphic LCD on a serial line");
MODULE_LICENSE("GPL");

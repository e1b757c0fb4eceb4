// SPDX-License-Identifier: GPL-2.0-only
/* Which board this is, and the pins and buses of its header. */

#include <libfdt.h>
#include <stdio.h>
#include <string.h>

#include "../lib/util.h"
#include "board.h"

#define COMPATIBLE		"/proc/device-tree/compatible"
#define RPI(number, place)	{ #number, "gpio", number, .position = place }

/* "Raspberry Pi revision codes" in Raspberry Pi's documentation. */
#define REVISION_IS_NEW(code)	((code) >> 23 & 1)
#define REVISION_TYPE(code)	((code) >> 4 & 0xff)
#define SEVERAL_TYPES		(-1)

struct board board;
static const char *root_folder = "";

static const struct pin rpi_pins[] = {
	RPI(0, 27), RPI(1, 28), RPI(2, 3), RPI(3, 5), RPI(4, 7), RPI(5, 29), RPI(6, 31),
	RPI(7, 26), RPI(8, 24), RPI(9, 21), RPI(10, 19), RPI(11, 23), RPI(12, 32), RPI(13, 33),
	RPI(14, 8), RPI(15, 10), RPI(16, 36), RPI(17, 11), RPI(18, 12), RPI(19, 35), RPI(20, 38),
	RPI(21, 40), RPI(22, 15), RPI(23, 16), RPI(24, 18), RPI(25, 22), RPI(26, 37), RPI(27, 13),
	{ }
};

static const struct pin bone_pins[] = {
	{ "P8_7", "gpio2", 2, 0x090 }, { "P8_8", "gpio2", 3, 0x094 },
	{ "P8_9", "gpio2", 5, 0x09c }, { "P8_10", "gpio2", 4, 0x098 },
	{ "P8_11", "gpio1", 13, 0x034 }, { "P8_12", "gpio1", 12, 0x030 },
	{ "P8_13", "gpio0", 23, 0x024 }, { "P8_14", "gpio0", 26, 0x028 },
	{ "P8_15", "gpio1", 15, 0x03c }, { "P8_16", "gpio1", 14, 0x038 },
	{ "P8_17", "gpio0", 27, 0x02c }, { "P8_18", "gpio2", 1, 0x08c },
	{ "P8_19", "gpio0", 22, 0x020 }, { "P8_26", "gpio1", 29, 0x07c },
	{ "P9_11", "gpio0", 30, 0x070 }, { "P9_12", "gpio1", 28, 0x078 },
	{ "P9_13", "gpio0", 31, 0x074 }, { "P9_14", "gpio1", 18, 0x048 },
	{ "P9_15", "gpio1", 16, 0x040 }, { "P9_16", "gpio1", 19, 0x04c },
	{ "P9_17", "gpio0", 5, 0x15c }, { "P9_18", "gpio0", 4, 0x158 },
	{ "P9_19", "gpio0", 13, 0x17c }, { "P9_20", "gpio0", 12, 0x178 },
	{ "P9_21", "gpio0", 3, 0x154 }, { "P9_22", "gpio0", 2, 0x150 },
	{ "P9_23", "gpio1", 17, 0x044 }, { "P9_24", "gpio0", 15, 0x184 },
	{ "P9_26", "gpio0", 14, 0x180 }, { "P9_27", "gpio3", 19, 0x1a4 },
	{ "P9_30", "gpio3", 16, 0x198 }, { "P9_42", "gpio0", 7, 0x164 },
	{ }
};

static struct bus pi_buses[] = {
	{ "i2c1", { "2", "3" } }, { "uart0", { "14", "15", "16" } },
	{ "i2c0", { "0", "1" }, .needs = "dtparam=i2c_vc=on" },
	{ }
};

static struct bus pi4_buses[] = {
	{ "i2c1", { "2", "3" } }, { "uart0", { "14", "15", "16" } },
	{ "i2c0", { "0", "1" }, .needs = "dtparam=i2c_vc=on" },
	{ "i2c3", { "4", "5" } }, { "i2c4", { "8", "9" } },
	{ "i2c5", { "12", "13" } }, { "i2c6", { "22", "23" } },
	{ "uart2", { "0", "1", "2" } }, { "uart3", { "4", "5", "6" } },
	{ "uart4", { "8", "9", "10" } }, { "uart5", { "12", "13", "14" } },
	{ }
};

static struct bus pi5_buses[] = {
	{ "i2c1", { "2", "3" } }, { "uart0", { "14", "15", "16" } },
	{ "i2c0", { "0", "1" }, .needs = "dtoverlay=i2c0-pi5" },
	{ "i2c2", { "4", "5" }, .needs = "dtoverlay=i2c2-pi5" },
	{ "i2c3", { "6", "7" }, .needs = "dtoverlay=i2c3-pi5" },
	{ "uart1", { "0", "1", "2" } }, { "uart2", { "4", "5", "6" } },
	{ "uart3", { "8", "9", "10" } }, { "uart4", { "12", "13", "14" } },
	{ }
};

static struct bus bone_buses[] = {
	{ "i2c1", { "P9_18", "P9_17" }, 2 },
	{ "i2c2", { "P9_20", "P9_19" }, 3 },
	{ "uart1", { "P9_24", "P9_26", "P9_20" }, 0 },
	{ "uart2", { "P9_21", "P9_22" }, 1 },
	{ "uart4", { "P9_13", "P9_11" }, 6 },
	{ }
};

/* By how the first compatible goes on after "raspberrypi,". The first match counts. */
static const struct pi {
	const char *name, *sections;
	struct bus *buses;
	int type;
	bool bluetooth;
} pis[] = {
	{ "500", "[pi5][pi500]", pi5_buses, 0x19 },
	{ "5-compute", "[pi5][cm5]", pi5_buses, SEVERAL_TYPES },
	{ "5", "[pi5]", pi5_buses, 0x17 },
	{ "400", "[pi4][pi400]", pi4_buses, 0x13, true },
	{ "4-compute-module-s", "[pi4][cm4s]", pi4_buses, 0x15 },
	{ "4s-compute", "[pi4][cm4s]", pi4_buses, 0x15 },
	{ "4-compute", "[pi4][cm4]", pi4_buses, 0x14, true },
	{ "4", "[pi4]", pi4_buses, 0x11, true },
	{ "3-plus-compute", "[pi3][pi3+][cm3+]", pi_buses, 0x10 },
	{ "3-compute", "[pi3][cm3][cm3+]", pi_buses, SEVERAL_TYPES },
	{ "3-model-a-plus", "[pi3][pi3+]", pi_buses, 0x0e, true },
	{ "3-model-b-plus", "[pi3][pi3+]", pi_buses, 0x0d, true },
	{ "3", "[pi3]", pi_buses, 0x08, true },
	{ "2", "[pi2]", pi_buses, 0x04 },
	{ "0-compute", "[pi0][pi02][cm0]", pi_buses, 0x1b, true },
	{ "model-zero-2", "[pi0][pi0w][pi02]", pi_buses, 0x12, true },
	{ "model-zero-w", "[pi0][pi0w]", pi_buses, 0x0c, true },
	{ "model-zero", "[pi0]", pi_buses, 0x09 },
	{ "model-a-plus", "[pi1]", pi_buses, 0x02 },
	{ "model-b-plus", "[pi1]", pi_buses, 0x03 },
	{ "compute-module", "[pi1][cm1]", pi_buses, 0x06 },
};

/* Siblings list these too, but after a compatible of their own. */
static const char *const bones[] = {
	"ti,am335x-bone", "ti,am335x-bone-black", "ti,am335x-bone-black-wireless",
	"ti,am335x-bone-green",
};

char *rooted(const char *path)
{
	return format("%s%s", root_folder, path);
}

static int revision_type(int fallback)
{
	size_t size;
	const void *cell = read_bytes(rooted("/proc/device-tree/system/linux,revision"),
				      sizeof(fdt32_t), &size);
	uint32_t code = cell && size == sizeof(fdt32_t) ? fdt32_ld(cell) : 0;

	return REVISION_IS_NEW(code) ? (int)REVISION_TYPE(code) : fallback;
}

static bool identify_pi(const char *compatible)
{
	for (const struct pi *pi = pis; pi < pis + ARRAY_SIZE(pis); pi++) {
		if (!skip_prefix(compatible, format("raspberrypi,%s", pi->name)))
			continue;

		board.folder = "rpi";
		board.sections = pi->sections;
		board.pi5 = pi->buses == pi5_buses;
		board.platform = board.pi5 ? "bcm2712" :
				 pi->buses == pi4_buses ? "bcm2711" : "bcm2835";
		board.type = revision_type(pi->type);
		board.bluetooth = pi->bluetooth;
		board.pins = rpi_pins;
		board.buses = pi->buses;

		return true;
	}

	return false;
}

static bool identify_bone(const char *compatible)
{
	/* U-Boot can make a Green Wireless from the Black's tree, and change only the model. */
	if (strstr(board.model, "Green Wireless") || strstr(board.model, "Green Gateway"))
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(bones); i++) {
		if (strcmp(compatible, bones[i]))
			continue;

		board.folder = "beaglebone";
		board.beaglebone = true;
		board.pins = bone_pins;
		board.buses = bone_buses;

		return true;
	}

	return false;
}

bool board_find(const char *root)
{
	const char *compatible;

	root_folder = root ?: "";
	compatible = read_value(rooted(COMPATIBLE));
	if (!compatible)
		return false;

	board.model = read_value(rooted("/proc/device-tree/model")) ?: compatible;

	return identify_pi(compatible) || identify_bone(compatible);
}

void board_identify(const char *root)
{
	if (board_find(root))
		return;
	if (!board.model)
		err(EXIT_DEVICE, "cannot tell which board this is: %s", rooted(COMPATIBLE));

	errx(EXIT_DEVICE, "the %s is not supported: its pins or its boot files differ.\n"
	     "Supported: a Raspberry Pi with 40 pins, up to the 5; the BeagleBone, and its\n"
	     "Black, Black Wireless and Green.", board.model);
}

/* Read P8_7, P8_07 or p8.7. */
static bool parse_header_pin(const char *name, int *header, int *number)
{
	int end = 0;

	return sscanf(name, "%*1[Pp]%1d%*1[_.]%2d%n", header, number, &end) == 2 && !name[end];
}

const struct pin *board_pin(const char *name)
{
	int header, number;
	long line;

	if (board.beaglebone && parse_header_pin(name, &header, &number))
		name = format("P%d_%d", header, number);
	else if (parse_number(strncasecmp(name, "gpio", 4) ? name : name + 4, 0, 99, &line))
		name = format("%ld", line);

	for (const struct pin *pin = board.pins; pin->name; pin++)
		if (!strcmp(pin->name, name))
			return pin;

	return NULL;
}

const struct pin *board_line(const char *bank, int line)
{
	for (const struct pin *pin = board.pins; pin->name; pin++)
		if (!strcmp(pin->bank, bank) && pin->line == line)
			return pin;

	return NULL;
}

const char *board_refusal(const char *name)
{
	int header, number;

	if (!board.beaglebone)
		return "give a GPIO number from 0 to 27, not a place on the header";
	if (!parse_header_pin(name, &header, &number))
		return "give a pin by its place on the header, such as P8_14";
	if (header == 8 && number >= 31 && number <= 46)
		return "P8_31 to P8_46 choose the boot mode, and a panel there can stop the boot";

	return "that pin is not free; these are: P8_7 to 19, P8_26, P9_11 to 18, P9_21 to 24, "
	       "P9_26, P9_27, P9_30, P9_42";
}

const char *pin_title(const struct pin *pin)
{
	return board.beaglebone ? pin->name : format("GPIO %s", pin->name);
}

struct bus *board_bus(const char *name)
{
	for (struct bus *bus = board.buses; name && bus->name; bus++)
		if (!strcmp(bus->name, name))
			return bus;

	return NULL;
}

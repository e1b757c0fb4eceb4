# SPDX-License-Identifier: GPL-2.0-only
"""The boards' headers: which pin carries a supply, a GPIO line or a bus."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Board:
    # The folder of its overlays.
    key: str
    title: str
    # Header pins by a supply's name, or by a controller's label and line.
    pins: dict[str, str]


# The header pins of GPIO 0 to 27.
PI_HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
             8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13)
PI_LINES = {f"gpio {line}": f"{pin} (GPIO {line})"
            for line, pin in enumerate(PI_HEADER)}

PI = Board("rpi", "Raspberry Pi", {
    "Ground": "6 (Ground)", "5 V": "2 (5 V)", "3.3 V": "1 (3.3 V)",
    "i2c1 SDA": PI_LINES["gpio 2"], "i2c1 SCL": PI_LINES["gpio 3"],
    "uart0 TX": PI_LINES["gpio 14"], "uart0 RX": PI_LINES["gpio 15"],
    "uart0 CTS": PI_LINES["gpio 16"],
    **PI_LINES,
})

# The free pins of a BeagleBone Black: their pads' offsets, and their lines.
BONE_HEADER = {
    "P8_7": (0x090, "gpio2 2"), "P8_8": (0x094, "gpio2 3"),
    "P8_9": (0x09c, "gpio2 5"), "P8_10": (0x098, "gpio2 4"),
    "P8_11": (0x034, "gpio1 13"), "P8_12": (0x030, "gpio1 12"),
    "P8_13": (0x024, "gpio0 23"), "P8_14": (0x028, "gpio0 26"),
    "P8_15": (0x03c, "gpio1 15"), "P8_16": (0x038, "gpio1 14"),
    "P8_17": (0x02c, "gpio0 27"), "P8_18": (0x08c, "gpio2 1"),
    "P8_19": (0x020, "gpio0 22"), "P8_26": (0x07c, "gpio1 29"),
    "P9_11": (0x070, "gpio0 30"), "P9_12": (0x078, "gpio1 28"),
    "P9_13": (0x074, "gpio0 31"), "P9_14": (0x048, "gpio1 18"),
    "P9_15": (0x040, "gpio1 16"), "P9_16": (0x04c, "gpio1 19"),
    "P9_17": (0x15c, "gpio0 5"), "P9_18": (0x158, "gpio0 4"),
    "P9_23": (0x044, "gpio1 17"),
}

BONE = Board("beaglebone", "BeagleBone Black", {
    "Ground": "P9_1 (Ground)", "5 V": "P9_7 (5 V)", "3.3 V": "P9_3 (3.3 V)",
    "i2c1 SDA": "P9_18", "i2c1 SCL": "P9_17",
    "uart4 TX": "P9_13", "uart4 RX": "P9_11",
    **{line: pin for pin, (_, line) in BONE_HEADER.items()},
})

BOARDS = (PI, BONE)
SUPPLIES = ("Ground", "5 V", "3.3 V")

# SPDX-License-Identifier: GPL-2.0-only
"""Each panel's pins and the parts that it needs. No board pin is here."""

from dataclasses import dataclass

from boards import BONE, Board


@dataclass(frozen=True)
class Wire:
    # A supply, an overlay's line or a bus signal. Empty: not the board.
    source: str
    # The panel's pin. Without a name, the wire ends at its group's chip.
    number: str
    name: str
    # The chip's pins: towards the board, and towards the panel.
    chip_pins: tuple[str, str] = ("", "")
    resistor: str = ""
    pull_up: str = ""
    optional: bool = False


@dataclass(frozen=True)
class Group:
    wires: list[Wire]
    chip: str = ""
    # With a trimmer, the wires are one end, the wiper and the other end.
    trimmer: str = ""


@dataclass(frozen=True)
class Panel:
    # Its overlay is monolcd-KEY.
    key: str
    compatible: str
    title: str
    groups: list[Group]
    notes: list[str]


def power(ground: str, supply: str) -> Group:
    return Group([Wire("Ground", ground, "VSS"), Wire("5 V", supply, "VDD")])


def backlight(anode: str, cathode: str) -> Group:
    return Group([Wire("5 V", anode, "LED anode", resistor="220 Ω"),
                  Wire("Ground", cathode, "LED cathode")])


def contrast(wiper: Wire, end: Wire) -> Group:
    return Group([end, wiper, Wire("Ground", "", "")], trimmer="10 kΩ")


def chip_supply(source: str, pins: str) -> Wire:
    return Wire(source, "", "", (pins, ""))


def raised(wires: list[Wire]) -> Group:
    """These wires through a buffer from 3.3 V to 5 V."""
    return Group([
        chip_supply("5 V", "VCC"),
        *(Wire(wire.source, wire.number, wire.name, (f"A{n}", f"Y{n}"))
          for n, wire in enumerate(wires, 1)),
        chip_supply("Ground", "GND, /OE1, /OE2, spare A"),
    ], chip="74HCT541 at 5 V")


def t6963c(board: Board) -> Panel:
    return Panel("t6963c", "toshiba,t6963c", "LG128644", [
        power("2", "3"),
        Group([
            Wire("", "4", "VO"),
            Wire("wr 0", "5", "/WR"),
            Wire("5 V", "6", "/RD"),
            Wire("enable 0", "7", "/CE"),
            Wire("rs 0", "8", "C/D"),
            Wire("reset 0", "9", "/RST"),
            *(Wire(f"data {n}", f"{10 + n}", f"DB{n}") for n in range(8)),
            Wire("Ground", "18", "FS"),
        ]),
        Group([Wire("Ground", "19", "LEDK"), Wire("5 V", "20", "LEDA")]),
    ], ["These pin numbers are the LG128644's only. Many T6963C panels "
        "have a negative",
        "supply among them, and need a trimmer and a backlight resistor."])


def ks0108(board: Board) -> Panel:
    return Panel("ks0108", "samsung,ks0108", "KS0108 panel", [
        power("", ""),
        contrast(Wire("", "", "V0"), Wire("", "", "VEE (negative)")),
        Group([
            Wire("rs 0", "", "D/I"),
            Wire("Ground", "", "R/W"),
            Wire("enable 0", "", "E"),
            *(Wire(f"data {n}", "", f"DB{n}") for n in range(8)),
            Wire("cs 0", "", "CS1"),
            Wire("cs 1", "", "CS2"),
        ]),
        raised([Wire("reset 0", "", "/RST")]),
        backlight("", ""),
    ], ["Pin numbers differ from panel to panel: go by the names.",
        "VEE is a negative output. It goes to the trimmer and nowhere else."])


def lcd1602(board: Board) -> Panel:
    return Panel("lcd1602", "embedded-adventures,lcd-1602", "LCD-1602-5V", [
        power("", ""),
        contrast(Wire("", "", "VO"), Wire("5 V", "", "")),
        raised([Wire("data 0", "", "DI"), Wire("clock 0", "", "CLK"),
                Wire("enable 0", "", "E")]),
        Group([Wire("5 V", "", "BLA", resistor="220 Ω"),
               Wire("Ground", "", "BLK")]),
    ], ["The 3.3 V model takes 3.3 V wherever this shows 5 V, and no buffer."])


def hd44780(board: Board) -> Panel:
    signals = [
        Wire("rs 0", "4", "RS"),
        Wire("enable 0", "6", "E"),
        *(Wire(f"data {n}", f"{11 + n}", f"DB{4 + n}") for n in range(4)),
    ]
    return Panel("402a", "samsung,ks0070b", "402A, HD44780", [
        power("1", "2"),
        contrast(Wire("", "3", "V0"), Wire("5 V", "", "")),
        Group([Wire("Ground", "5", "R/W"), Wire("", "7–10", "DB0–DB3")]),
        raised(signals) if board is BONE else Group(signals),
        backlight("15", "16"),
    ], ["Some panels swap pins 1 and 2, or 15 and 16.",
        "R/W must be grounded, or the panel drives 5 V onto the data lines."])


def backpack(board: Board) -> Panel:
    return Panel("pcf8574", "hit,hd44780-pcf8574", "PCF8574 backpack", [
        Group([Wire("Ground", "", "GND"), Wire("5 V", "", "VCC")]),
        Group([
            chip_supply("3.3 V", "LV"),
            chip_supply("5 V", "HV"),
            Wire("SDA", "", "SDA", ("LV1", "HV1")),
            Wire("SCL", "", "SCL", ("LV2", "HV2")),
            chip_supply("Ground", "GND"),
        ], chip="BSS138 shifter"),
    ], ["The shifter has pull-ups on both sides. "
        "The contrast trimmer is on the backpack."])


def lcd6402b(board: Board) -> Panel:
    pull_up = "4.7 kΩ" if board is BONE else ""
    return Panel("lcd6402b", "summit-electronics,lcd6402b", "LCD6402B", [
        Group([
            Wire("Ground", "1 (1)", "A0"),
            Wire("Ground", "2 (3)", "A1"),
            Wire("", "3 (5)", "/RES"),
            Wire("Ground", "4 (7)", "VSS"),
            Wire("SDA", "5 (9)", "SDA", pull_up=pull_up),
            Wire("SCL", "6 (11)", "SCL", pull_up=pull_up),
            Wire("", "7 (13)", "/INT"),
            Wire("5 V", "8 (15)", "VIN"),
        ]),
    ], ["Pins of J1, with those of the IDC version in brackets. "
        "Its logic is 3.3 V."])


def ic202(board: Board) -> Panel:
    return Panel("ic202", "electronic-assembly,ic202", "IC202 chip", [
        Group([Wire("Ground", "22", "GND"), Wire("5 V", "35, 44", "VDD"),
               Wire("Ground", "14", "CTS")]),
        Group([
            chip_supply("3.3 V", "VCC"),
            Wire("TX", "11", "RxD", ("1A", "1Y")),
            Wire("RX", "13", "TxD", ("2Y", "2A"), optional=True),
            Wire("CTS", "9", "RTS", ("3Y", "3A"), optional=True),
            chip_supply("Ground", "GND, each /OE, spare A"),
        ], chip="74LVC125 at 3.3 V"),
    ], ["Dashed wires are optional. The crystal, rate pins and display are "
        "not shown.",
        "A panel with RS-232 levels needs a MAX3232 in place of the buffer."])


PANELS = (t6963c, ks0108, lcd1602, hd44780, backpack, lcd6402b, ic202)

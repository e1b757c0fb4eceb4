# SPDX-License-Identifier: GPL-2.0-only
"""A circuit as SVG: the board at the left, the panel at the right."""

from html import escape

from circuit import Circuit
from panels import Group, Wire

# In pixels. Each wire has a row, and runs from BOARD_EDGE to MODULE_EDGE.
WIDTH, MARGIN, TOP, ROW = 720, 16, 84, 24
BOARD_EDGE, MODULE_EDGE = 186, 524
CHIP_LEFT, MIDDLE, CHIP_RIGHT = 262, 355, 448

INK, SIGNAL, NEGATIVE = "#1f2328", "#0b5cad", "#8a2bb8"
SUPPLY_COLOURS = {"Ground": INK, "5 V": "#c62222", "3.3 V": "#b35c00"}


class Picture:
    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        # Boxes lie over the wires, and words over both.
        self.wires: list[str] = []
        self.boxes: list[str] = []
        self.words: list[str] = []

    def text(self, x: int, y: int, text: str, anchor: str = "start",
             style: str = "") -> None:
        if text:
            self.words.append(f'<text x="{x}" y="{y + 5}" text-anchor='
                              f'"{anchor}"{style}>{escape(text)}</text>')

    def heading(self, x: int, y: int, text: str) -> None:
        self.text(x, y, text, "middle", ' font-weight="bold"')

    def box(self, left: int, top: int, right: int, bottom: int,
            fill: str = "#fff") -> None:
        self.boxes.append(f'<rect x="{left}" y="{top}" width="{right - left}" '
                          f'height="{bottom - top}" rx="3" fill="{fill}" '
                          f'stroke="{INK}"/>')

    def line(self, path: str, colour: str, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="6 4"' if dashed else ""
        self.wires.append(f'<path d="{path}" stroke="{colour}"{dashes}/>')

    def ends(self, wire: Wire, y: int) -> None:
        self.text(BOARD_EDGE - 10, y, self.circuit.pin(wire), "end")
        self.text(MODULE_EDGE + 10, y, wire.number)
        self.text(MODULE_EDGE + (72 if wire.number else 10), y, wire.name)

    def resistor(self, y: int, value: str) -> None:
        self.box(MIDDLE - 32, y - 9, MIDDLE + 32, y + 9)
        self.text(MIDDLE, y, value, "middle")

    def pull_up(self, wire: Wire, y: int) -> None:
        """It takes the row above its wire's."""
        self.ends(Wire("3.3 V"), y - ROW)
        self.line(f"M{BOARD_EDGE} {y - ROW}H{CHIP_RIGHT}V{y}",
                  SUPPLY_COLOURS["3.3 V"])
        self.resistor(y - ROW, wire.pull_up)
        self.boxes.append(f'<circle cx="{CHIP_RIGHT}" cy="{y}" r="4"/>')

    def wire(self, wire: Wire, y: int) -> None:
        self.ends(wire, y)
        if not wire.source:
            self.text(MODULE_EDGE - 10, y, "leave open", "end",
                      ' font-style="italic"')
            return

        right = MODULE_EDGE if wire.name else CHIP_LEFT
        self.line(f"M{BOARD_EDGE} {y}H{right}",
                  SUPPLY_COLOURS.get(wire.source, SIGNAL), wire.optional)
        self.text(CHIP_LEFT + 6, y, wire.chip_in, style=' font-size="12"')
        self.text(CHIP_RIGHT - 6, y, wire.chip_out, "end",
                  ' font-size="12"')
        if wire.resistor:
            self.resistor(y, wire.resistor)
        if wire.pull_up:
            self.pull_up(wire, y)

    def trimmer(self, group: Group, top: int) -> int:
        wiper = top + ROW + 6
        bottom = 2 * wiper - top
        for wire, y in zip(group.wires, (top, wiper, bottom)):
            self.ends(wire, y)
            if y != wiper:
                edge = BOARD_EDGE if wire.source else MODULE_EDGE
                self.line(f"M{edge} {y}H{MIDDLE}V{wiper}",
                          SUPPLY_COLOURS.get(wire.source, NEGATIVE))
        self.box(MIDDLE - 8, wiper - 19, MIDDLE + 8, wiper + 19)
        self.line(f"M{MODULE_EDGE} {wiper}H{MIDDLE + 10}m9 -5l-9 5l9 5",
                  SIGNAL if group.wires[0].source else NEGATIVE)
        self.text(MIDDLE - 16, wiper, f"{group.trimmer} trimmer", "end")
        return bottom + ROW

    def group(self, group: Group, top: int) -> int:
        """Draw it from the row at top, and return where the next row is."""
        if group.trimmer:
            return self.trimmer(group, top)

        y = top + ROW if group.chip else top
        for wire in group.wires:
            if wire.optional and not self.circuit.pin(wire):
                continue
            if wire.pull_up:
                y += ROW
            self.wire(wire, y)
            y += ROW
        if group.chip:
            self.box(CHIP_LEFT, top - 12, CHIP_RIGHT, y - 10, "#fff6d6")
            self.heading(MIDDLE, top + 2, group.chip)
        return y

    def svg(self) -> str:
        panel, board = self.circuit.panel, self.circuit.board
        y = TOP
        for group in panel.groups:
            y = self.group(group, y) + 8
        for left, right, fill, name in (
                (MARGIN, BOARD_EDGE, "#e3f3e3", board.title),
                (MODULE_EDGE, WIDTH - MARGIN, "#e4edf9", panel.title)):
            self.box(left, TOP - 44, right, y - 14, fill)
            self.heading((left + right) // 2, TOP - 28, name)

        title = f"monolcd-{panel.name}: default pins, not tried on hardware"
        self.heading(WIDTH // 2, 20, title)
        for note in self.circuit.notes():
            self.text(MARGIN, y + 4, note)
            y += 20

        # A ground of its own keeps it legible on a dark page.
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
            f'height="{y + 4}" viewBox="0 0 {WIDTH} {y + 4}" '
            f'font-family="sans-serif" font-size="14" fill="{INK}">',
            '<!-- Written by "make wiring". -->',
            f"<title>{title}</title>",
            '<rect width="100%" height="100%" rx="8" fill="#fff"/>',
            '<g fill="none" stroke-width="2">', *self.wires, "</g>",
            *self.boxes, *self.words, "</svg>", ""])

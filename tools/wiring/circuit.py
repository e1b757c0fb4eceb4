# SPDX-License-Identifier: GPL-2.0-only
"""A panel joined to a board, by the pins of its overlay."""

from boards import SUPPLIES
from overlay import Overlay
from panels import Panel, Wire

EXPANDER_NAMES = {
    "rs 0": "RS", "rw 0": "R/W", "enable 0": "E", "backlight 0": "light",
    **{f"data {n}": f"DB{4 + n}" for n in range(4)},
}


class Circuit:
    def __init__(self, panel: Panel, overlay: Overlay) -> None:
        self.panel = panel
        self.board = overlay.board
        self.overlay = overlay

        drawn = {wire.source for group in panel.groups for wire in group.wires}
        for line in overlay.lines.keys() - drawn:
            raise SystemExit(f"{overlay.name}: its circuit has no '{line}'")

    def pin(self, wire: Wire) -> str:
        """The wire's header pin, or nothing."""
        if not wire.source:
            return ""
        if wire.source in SUPPLIES:
            return self.board.pins[wire.source]
        return self.overlay.pin(wire.source, wire.optional)

    def notes(self) -> list[str]:
        notes = [f"I2C address {address:#x}."
                 for address in self.overlay.address]
        lines = sorted(f"P{line} {EXPANDER_NAMES[key]}"
                       for key, line in self.overlay.expander_lines.items())
        if lines:
            notes.append(f"On the backpack: {', '.join(lines)}.")
        return self.panel.notes + notes

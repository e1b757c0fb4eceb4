# SPDX-License-Identifier: GPL-2.0-only
"""What a compiled overlay says about its panel's pins, with no parameters."""

import subprocess
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from boards import BONE_HEADER, PI_LINES, Board


def run(*command: str | Path, text: str = "") -> str:
    return subprocess.run(command, input=text, text=True, check=True,
                          stdout=subprocess.PIPE).stdout


def merge(dtbo: Path, tree: Path) -> None:
    """Apply it to a tree that has a node /LABEL for each label it needs.

    That resolves its references, and drops its dormant fragments.
    """
    labels = run("fdtget", "-p", dtbo, "/__fixups__").split()
    nodes = "".join(f"{label}: {label} {{}};" for label in labels)
    run("dtc", "-q", "-@", "-o", tree, text=f"/dts-v1/; / {{ {nodes} }};")
    run("fdtoverlay", "-i", tree, "-o", tree, dtbo)


class Overlay:
    """Lines go by their properties, as "data 3" or "rs 0"."""

    def __init__(self, dtbo: Path, compatible: str, board: Board,
                 scratch: Path) -> None:
        self.name = f"{board.key}/{dtbo.name}"
        self.board = board
        self.tree = scratch / "merged.dtb"
        merge(dtbo, self.tree)
        self.properties = {node: self.get("-p", node)
                           for node in self.walk(PurePosixPath("/"))}
        self.handles = {handle: node for node in self.properties
                        for handle in self.cells(node, "phandle")}

        panel, = (node for node in self.properties
                  if compatible in self.values(node, "compatible", "s"))
        # Lines of the board, and pins of a backpack's expander.
        self.lines: dict[str, str] = {}
        self.expander_lines: dict[str, int] = {}
        self.read_lines(panel)
        bus = panel.parent if panel.parent.name else panel
        self.bus = bus.name.replace("i2c_arm", "i2c1")
        self.address = self.cells(panel, "reg")
        self.muxed = set(self.read_pads(bus))

    def get(self, option: str, node: PurePosixPath, *name: str) -> list[str]:
        return run("fdtget", option, self.tree, str(node), *name).split()

    def values(self, node: PurePosixPath, name: str, kind: str) -> list[str]:
        if name not in self.properties[node]:
            return []
        return self.get(f"-t{kind}", node, name)

    def cells(self, node: PurePosixPath, name: str) -> list[int]:
        return [int(cell) for cell in self.values(node, name, "u")]

    def walk(self, node: PurePosixPath) -> Iterator[PurePosixPath]:
        yield node
        for child in self.get("-l", node):
            yield from self.walk(node / child)

    def read_lines(self, panel: PurePosixPath) -> None:
        for name in self.properties[panel]:
            signal, _, kind = name.rpartition("-")
            if kind in ("pin", "pins"):
                for index, line in enumerate(self.cells(panel, name)):
                    self.expander_lines[f"{signal} {index}"] = line
            elif kind == "gpios":
                cells = self.cells(panel, name)
                for index in range(len(cells) // 3):
                    handle, line, _ = cells[3 * index:3 * index + 3]
                    chip = self.handles[handle]
                    self.lines[f"{signal} {index}"] = f"{chip.name} {line}"

    def read_pads(self, node: PurePosixPath) -> Iterator[str]:
        """The header pins in the node's pin groups."""
        names = {pad: pin for pin, (pad, _) in BONE_HEADER.items()}
        for handle in self.cells(node, "pinctrl-0"):
            group = self.handles[handle]
            count, = self.cells(group.parent, "#pinctrl-cells") or [2]
            for pad in self.cells(group, "pinctrl-single,pins")[::count + 1]:
                yield names[pad]
            for line in self.cells(group, "brcm,pins"):
                yield PI_LINES[f"gpio {line}"]
            for name in self.values(group, "pins", "s"):
                yield PI_LINES[name.replace("gpio", "gpio ")]

    def pin(self, source: str, optional: bool) -> str:
        """The header pin of a line or a bus signal.

        It is empty for an optional signal that this board lacks.
        """
        line = self.lines.get(source, f"{self.bus} {source}")
        pin = self.board.pins.get(line, "")
        if optional:
            return pin
        if not pin:
            raise SystemExit(f"{self.name}: no header pin for {source}")
        if self.muxed and pin not in self.muxed:
            raise SystemExit(f"{self.name}: the pad of {pin} is not set up")
        return pin

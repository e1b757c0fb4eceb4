#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0-only
"""Write the manual's wiring pictures, and its tables about the panels."""

import argparse
import re
import tempfile
from pathlib import Path

from boards import BOARDS, PI
from catalogue import names_table, parameters_table
from circuit import Circuit
from overlay import Overlay
from panels import Panel, read_panels
from picture import Picture
from table import table


def replace_table(top: Path, mark: str, text: str) -> None:
    """Replace the table after this comment, on whichever page has it."""
    line = f"<!-- {mark} -->\n"
    pages = [top / "README.md", *(top / "Documentation").glob("*.md")]
    found = 0
    for page in pages:
        old = page.read_text("utf-8")
        new, count = re.subn(rf"^{re.escape(line)}\n(\|.*\n)*",
                             lambda _: f"{line}\n{text}", old, flags=re.M)
        found += count
        if new != old:
            page.write_text(new, "utf-8")
    if not found:
        raise SystemExit(f"the manual needs a line {line.strip()}, "
                         "and a blank one after it")


def draw_wiring(on_each_board: tuple[Panel, ...], overlays: Path, top: Path,
                scratch: Path) -> None:
    circuits = []
    for board, panel in zip(BOARDS, on_each_board):
        dtbo = overlays / board.key / f"monolcd-{panel.name}.dtbo"
        overlay = Overlay(dtbo, panel.compatible, board, scratch)
        circuits.append(Circuit(panel, overlay))
        name = f"wiring-{panel.name}-{board.key}.svg"
        file = top / "Documentation" / "images" / name
        file.write_text(Picture(circuits[-1]).svg(), "utf-8")
    replace_table(top, f"make wiring: {panel.name}", table(circuits))


def generate(facts: Path, overlays: Path, top: Path, scratch: Path) -> None:
    panels = {board.key: read_panels(facts, overlays, board)
              for board in BOARDS}
    for on_each_board in zip(*panels.values()):
        draw_wiring(on_each_board, overlays, top, scratch)
    replace_table(top, "panels", names_table(panels[PI.key]))
    replace_table(top, "parameters", parameters_table(panels[PI.key]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("facts", type=Path, help="the program panel-facts")
    parser.add_argument("overlays", type=Path, help="has a folder a board")
    parser.add_argument("top", type=Path,
                        help="has README.md and Documentation")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        generate(arguments.facts, arguments.overlays, arguments.top,
                 Path(folder))

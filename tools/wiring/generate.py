#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0-only
"""Write the wiring guide's pictures and pin tables from compiled overlays."""

import argparse
import re
import tempfile
from pathlib import Path

from boards import BOARDS
from circuit import Circuit
from overlay import Overlay
from panels import PANELS
from picture import Picture
from table import table


def replace_table(guide: str, key: str, text: str) -> str:
    mark = f"<!-- make wiring: {key} -->\n\n"
    guide, count = re.subn(re.escape(mark) + r"(\|.*\n)*", mark + text, guide)
    if count != 1:
        raise SystemExit(f"wiring.md needs one line {mark.strip()}")
    return guide


def generate(overlays: Path, manual: Path, scratch: Path) -> None:
    guide = (manual / "wiring.md").read_text("utf-8")
    for describe in PANELS:
        circuits = []
        for board in BOARDS:
            panel = describe(board)
            dtbo = overlays / board.key / f"monolcd-{panel.key}.dtbo"
            overlay = Overlay(dtbo, panel.compatible, board, scratch)
            circuits.append(Circuit(panel, overlay))
            file = manual / "images" / f"wiring-{panel.key}-{board.key}.svg"
            file.write_text(Picture(circuits[-1]).svg(), "utf-8")
        guide = replace_table(guide, panel.key, table(circuits))
    (manual / "wiring.md").write_text(guide, "utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("overlays", type=Path, help="has a folder a board")
    parser.add_argument("manual", type=Path, help="has wiring.md and images")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        generate(arguments.overlays, arguments.manual, Path(folder))

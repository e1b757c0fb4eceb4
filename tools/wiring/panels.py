# SPDX-License-Identifier: GPL-2.0-only
"""The facts in tools/monolcd/panels, as panel-facts prints them.

The tool's lib/kind.h and lib/circuit.h describe the members.
"""

import json
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from boards import Board


@dataclass(frozen=True)
class Wire:
    source: str
    number: str = ""
    name: str = ""
    chip_in: str = ""
    chip_out: str = ""
    resistor: str = ""
    pull_up: str = ""
    optional: bool = False


@dataclass(frozen=True)
class Group:
    wires: list[Wire]
    chip: str = ""
    trimmer: str = ""


@dataclass(frozen=True)
class Parameter:
    name: str
    meaning: str
    allowed: str


@dataclass(frozen=True)
class Panel:
    name: str
    printed: str
    connection: str
    page: str
    compatible: str
    title: str
    notes: list[str]
    groups: list[Group]
    parameters: list[Parameter]


def raised(wires: list[Wire]) -> Group:
    """These wires through a buffer from 3.3 V to 5 V."""
    return Group([
        Wire("5 V", chip_in="VCC"),
        *(replace(wire, chip_in=f"A{n}", chip_out=f"Y{n}")
          for n, wire in enumerate(wires, 1)),
        Wire("Ground", chip_in="GND, /OE1, /OE2, spare A"),
    ], chip="74HCT541 at 5 V")


def read_group(facts: dict[str, Any], board: Board) -> Group:
    wires = [Wire(**wire) for wire in facts["wires"]]
    if facts["parts_only_on"] not in ("", board.key):
        return Group([replace(wire, pull_up="") for wire in wires])
    if facts["raised"]:
        return raised(wires)
    return Group(wires, facts["chip"], facts["trimmer"])


def read_panel(facts: dict[str, Any], board: Board) -> Panel:
    return Panel(**{
        **facts,
        "notes": facts["notes"].splitlines(),
        "groups": [read_group(group, board) for group in facts["groups"]],
        "parameters": [Parameter(**each) for each in facts["parameters"]],
    })


def read_panels(program: Path, overlays: Path, board: Board) -> list[Panel]:
    """Every kind of panel, with the parts and parameters of this board."""
    text = subprocess.check_output([program.absolute(), overlays / board.key])
    return [read_panel(facts, board) for facts in json.loads(text)]

# SPDX-License-Identifier: GPL-2.0-only
"""A panel's circuits as one Markdown table, with a column for each board."""

from collections.abc import Iterator

from circuit import Circuit
from panels import Group, Wire


def markdown(lines: list[list[str]]) -> str:
    """A table whose head is the first line."""
    head, *body = ("".join(f"| {cell} " if cell else "| " for cell in line)
                   + "|\n" for line in lines)
    return head + "|---" * len(lines[0]) + "|\n" + "".join(body)


def connection(circuit: Circuit, group: Group, wire: Wire) -> str:
    pin = circuit.pin(wire)
    if group.trimmer:
        end = group.wires[0]
        if wire is end:
            return "One end of the trimmer"
        return (f"Wiper of {group.trimmer} from "
                f"{end.source or end.name.split()[0]} to ground")
    if not pin:
        return "Open"
    if group.chip or wire.resistor:
        return f"{pin}, through {group.chip or wire.resistor}"
    if wire.pull_up:
        return f"{pin}, with {wire.pull_up} to 3.3 V"
    return pin


def rows(circuit: Circuit) -> Iterator[tuple[Wire, str]]:
    for group in circuit.panel.groups:
        for wire in group.wires:
            if wire.name:
                yield wire, connection(circuit, group, wire)


def table(circuits: list[Circuit]) -> str:
    lines = [[circuits[0].panel.title,
              *(circuit.board.title for circuit in circuits)]]
    for row in zip(*map(rows, circuits), strict=True):
        wire = row[0][0]
        name = f"{wire.number} {wire.name}".strip()
        lines.append([f"{name}, optional" if wire.optional else name,
                      *(cell for _, cell in row)])
    return markdown(lines)

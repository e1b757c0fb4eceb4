# SPDX-License-Identifier: GPL-2.0-only
"""The manual's tables of all panels: their names and their parameters."""

from panels import Panel, Parameter
from table import markdown


def names_table(panels: list[Panel]) -> str:
    """For the README, which is above Documentation."""
    return markdown([
        ["Printed on it, or sold as", "Connection", "Name for `enable`"],
        *([f"[{panel.printed}](Documentation/{panel.page}.md)",
           panel.connection, f"`{panel.name}`"] for panel in panels),
    ])


def quoted(parameter: Parameter) -> str:
    """Bold is for those that make the driver read a 5 V panel."""
    name = f"`{parameter.name}`"
    return f"**{name}**" if "level shifter" in parameter.meaning else name


def is_data_pin(parameter: Parameter) -> bool:
    return parameter.meaning.startswith("DB")


def parameter_rows(parameters: list[Parameter]) -> list[list[str]]:
    """Data pins share a row, and so do parameters of one meaning."""
    rows: dict[tuple[str, str], list[Parameter]] = {}
    for each in parameters:
        meaning = "DB" if is_data_pin(each) else each.meaning
        rows.setdefault((meaning, each.allowed), []).append(each)

    return [[", ".join(map(quoted, row)),
             ", ".join(dict.fromkeys(each.meaning for each in row)), allowed]
            for (_, allowed), row in rows.items()]


def parameters_table(panels: list[Panel]) -> str:
    """Each parameter once, under the panels that have it."""
    owners: dict[Parameter, list[str]] = {}
    for panel in panels:
        for parameter in dict.fromkeys(panel.parameters):
            owners.setdefault(parameter, []).append(f"`{panel.name}`")

    groups: dict[tuple[str, ...], list[Parameter]] = {}
    for parameter, names in owners.items():
        groups.setdefault(tuple(names), []).append(parameter)

    lines = [["Panels", "Parameter", "Meaning, or the panel's pin", "Allowed"]]
    for group in sorted(groups, key=len, reverse=True):
        heading = "All" if len(group) == len(panels) else ", ".join(group)
        for row in parameter_rows(groups[group]):
            lines.append([heading, *row])
            heading = ""
    return markdown(lines)

# SPDX-License-Identifier: GPL-2.0-only
"""Read the Unicode Character Database from Debian's package unicode-data."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path("/usr/share/unicode")
KATAKANA = range(0x30a1, 0x30fb)
VOICED_MARKS = {0x3099: 0x309b, 0x309a: 0x309c}  # combining, and spacing
HALF_WIDTH_MARKS = (0xff9e, 0xff9f)


class Character(NamedTuple):
    name: str
    category: str
    tag: str  # of the decomposition; empty for a canonical one
    parts: list[int]


def records(name: str) -> Iterable[list[str]]:
    for line in (FOLDER / name).read_text("utf-8").split("\n"):
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


def version() -> str:
    heading = (FOLDER / "Blocks.txt").read_text("utf-8")
    return str(re.findall(r"Blocks-(.*)\.txt", heading)[0])


@cache
def characters() -> dict[int, Character]:
    found = {}
    for code, name, category, _, _, parts, *_ in records("UnicodeData.txt"):
        tag, _, parts = parts.rpartition(">")
        found[int(code, 16)] = Character(
            name, category, tag[1:], [int(p, 16) for p in parts.split()])
    return found


def having(name: str, *values: str) -> Iterable[int]:
    for span, value, *_ in records(name):
        if value in values:
            ends = [int(end, 16) for end in span.split("..")]
            yield from range(ends[0], ends[-1] + 1)


@cache
def classes() -> dict[int, str]:
    """The characters that are not ordinary, as enum monolcd_class."""
    breaks = "auxiliary/GraphemeBreakProperty.txt"
    found = {}
    for kind, members in (
        ("PICTURE", having("emoji/emoji-data.txt", "Extended_Pictographic")),
        ("MARK", having(breaks, "Extend", "SpacingMark", "V", "T")),
        ("INVISIBLE", having("DerivedCoreProperties.txt",
                             "Default_Ignorable_Code_Point")),
        ("INVISIBLE", range(0x80, 0xa0)),
        ("REGION", having(breaks, "Regional_Indicator")),
    ):
        found.update(dict.fromkeys(members, kind))
    # A ROM has these as characters of their own.
    for c in HALF_WIDTH_MARKS:
        del found[c]
    return found


@cache
def pairs() -> dict[int, list[int]]:
    """Each letter that is another letter and a mark."""
    return {c: char.parts for c, char in characters().items()
            if not char.tag and len(char.parts) == 2 and re.match(
                "(LATIN|GREEK|CYRILLIC|HIRAGANA|KATAKANA) |NOT EQUAL TO$",
                char.name) and char.category != "Sk" and c <= 0xffff}

# SPDX-License-Identifier: GPL-2.0-only
"""Read the project's own lists: glyphs, substitutes and roms."""

import re
from collections.abc import Iterable
from pathlib import Path

# As enum monolcd_loss.
LOSSES = ["nothing", "little", "accent", "sign", "letter"]


def lines(name: str) -> Iterable[list[str]]:
    for line in Path(__file__).with_name(name).read_text("utf-8").split("\n"):
        if line and not line.startswith("#"):
            yield line.split(" ")


def glyphs() -> dict[int, list[str]]:
    found = {}
    for char, *rows in lines("glyphs"):
        if ord(char) in found or not re.fullmatch(r"( [.#]{5}){1,8}",
                                                  " ".join(["", *rows])):
            raise SystemExit(f"glyphs: {char} comes twice, or is not 5x8")
        found[ord(char)] = rows
    return found


def substitutes() -> dict[int, tuple[int, int]]:
    found = {}
    for loss, *words in lines("substitutes"):
        for word in words:
            for char in word[:-1]:
                if ord(char) in found:
                    raise SystemExit(f"substitutes: {char} comes twice")
                found[ord(char)] = (ord(word[-1]), LOSSES.index(loss))
    return found


def roms() -> dict[str, tuple[dict[int, int], str]]:
    """For each ROM, the code of each character, and the ASCII it lacks."""
    found: dict[str, tuple[dict[int, int], str]] = {}
    for name, first, *words in lines("roms"):
        codes, lacks = found.get(name, ({}, ""))
        for code, word in enumerate(words, int(first, 16)):
            codes.update((ord(char), code) for char in word.strip("-"))
            if " " <= chr(code) <= "~":
                lacks += chr(code)
        found[name] = (codes, lacks)
    return found

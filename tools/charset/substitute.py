# SPDX-License-Identifier: GPL-2.0-only
"""Work out what stands in for each character."""

import re
from functools import cache

import lists
import ucd

NOTHING, LITTLE, ACCENT, SIGN, LETTER = range(len(lists.LOSSES))
MAX_PARTS = 4
BOX_DRAWING = range(0x2500, 0x2580)  # The driver makes these plain by itself.
ALPHABETS = ("LATIN", "GREEK", "COPTIC", "CYRILLIC", "ARMENIAN", "GEORGIAN")
SYMBOLS = range(0x2190, 0x2c00)

Substitute = tuple[int, int]  # the substitute, and what is lost

BY_CATEGORY = {"Zs": " ", "Zl": " ", "Zp": " ", "Pd": "-", "Ps": "(",
               "Pe": ")", "Pi": '"', "Pf": '"'}
BY_NAME = {
    "LEFT RIGHT.* ARROW": "↔", "UP DOWN.* ARROW": "↕",
    "NORTH WEST.* ARROW": "↖", "NORTH EAST.* ARROW": "↗",
    "SOUTH EAST.* ARROW": "↘", "SOUTH WEST.* ARROW": "↙",
    "LEFTWARDS": "←", "RIGHTWARDS": "→", "UPWARDS": "↑", "DOWNWARDS": "↓",
    "LEFT-POINTING": "◀", "RIGHT-POINTING": "▶", "UP-POINTING": "▲",
    "DOWN-POINTING": "▼", r"^(GRINNING|SMILING|WINKING)|OF JOY": "☺",
    r"\bHEARTS?\b": "♥", r"\bSTAR\b": "★", "DIAMOND|LOZENGE": "◆",
    "WHITE.* CIRCLE$": "○", "CIRCLE$": "●", "WHITE.* SQUARE$": "□",
    "SQUARE$": "■", "CLOUD": "☁", "SNOWFLAKE": "❄", "QUOTATION MARK": '"',
}


@cache
def by_name() -> dict[str, int]:
    return {char.name: c for c, char in ucd.characters().items()}


def romaji(c: int) -> str:
    """Unicode names a kana by its syllable, in at most two letters."""
    return ucd.characters()[c].name.split()[-1].lower()


def of_letter(c: int, char: ucd.Character) -> Substitute | None:
    writing = char.name.split()[0]
    if writing == "HIRAGANA":
        twin = by_name().get(char.name.replace(writing, "KATAKANA"))
        return (twin, NOTHING) if twin else None
    if writing == "KATAKANA" and " SMALL " in char.name:
        return by_name()[char.name.replace(" SMALL", "")], LITTLE
    if c in ucd.KATAKANA:
        return ord(romaji(c)[0]), LETTER
    if writing == "MODIFIER" and c < 0x2000:
        return ord("'"), LITTLE
    if writing not in ALPHABETS:
        return None

    plain = char.name.partition(" WITH ")[0]
    if plain != char.name and plain in by_name():
        return by_name()[plain], ACCENT
    # A letter's name mostly starts with its sound.
    initial = plain.split()[-1][0]
    return ord(initial if "CAPITAL" in plain else initial.lower()), LETTER


def of_symbol(c: int, char: ucd.Character) -> Substitute | None:
    if char.category in BY_CATEGORY:
        return ord(BY_CATEGORY[char.category]), NOTHING
    if char.category == "Sc":
        return ord("¤"), SIGN
    if char.category == "Sk" and c < 0x2000:
        return ord("'"), LITTLE
    if ucd.classes().get(c) == "REGION":
        return ord(char.name[-1]), NOTHING
    if c in SYMBOLS or ucd.classes().get(c) == "PICTURE":
        for pattern, symbol in BY_NAME.items():
            if re.search(pattern, char.name):
                return ord(symbol), LITTLE
        # An unknown operator had better look unknown.
        if char.category != "Sm" or "TRIANGLE" in char.name:
            return ord("*"), LITTLE
    return None


def derive(c: int, char: ucd.Character) -> Substitute | None:
    if len(char.parts) == 1:
        raised = char.tag in ("super", "sub", "circle")
        return char.parts[0], SIGN if raised else NOTHING
    if c in ucd.pairs() or c in compounds():
        return None
    if char.category.startswith("L"):
        return of_letter(c, char)
    return of_symbol(c, char)


@cache
def compounds() -> dict[int, list[int]]:
    """Ligatures, numerals and units that are several characters in one."""
    return {c: char.parts for c, char in ucd.characters().items()
            if char.tag and 1 < len(char.parts) <= MAX_PARTS and c <= 0xffff
            and not any(ucd.classes().get(p) == "MARK" or p in voiced()
                        for p in char.parts)}


@cache
def voiced() -> dict[int, list[int]]:
    return {c: [base, ucd.VOICED_MARKS[mark]]
            for c, (base, mark) in ucd.pairs().items()
            if mark in ucd.VOICED_MARKS}


def ends_in_ascii(c: int, like: dict[int, Substitute]) -> bool:
    while c > ord("~") and c not in BOX_DRAWING:
        if c in like:
            c = like[c][0]
        elif c in ucd.pairs():
            c = ucd.pairs()[c][0]
        else:
            return False
    return True


def substitutes() -> dict[int, Substitute]:
    like = lists.substitutes()
    for c, char in ucd.characters().items():
        if c in like or c <= ord("~") or c in BOX_DRAWING:
            continue
        if ucd.classes().get(c) not in ("MARK", "INVISIBLE"):
            if found := derive(c, char):
                like[c] = found

    # With the same mark, letters that look the same still do.
    composed = {tuple(pair): c for c, pair in ucd.pairs().items()}
    for c, (base, mark) in ucd.pairs().items():
        twin, loss = like.get(base, (0, LETTER))
        if loss == NOTHING and (twin, mark) in composed:
            like.setdefault(c, (composed[twin, mark], NOTHING))

    return {c: to for c, to in like.items()
            if to[0] <= 0xffff and ends_in_ascii(c, like)}


def spellings(like: dict[int, Substitute]) -> dict[int, list[int]]:
    """The characters that take several cells."""
    return voiced() | {c: parts for c, parts in compounds().items()
                       if c not in like
                       and all(ends_in_ascii(p, like) for p in parts)}

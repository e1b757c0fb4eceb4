#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Have curses edit a screen at random, and compare it with the panel's.

Usage: curses-check.py TEXT_FILE >/dev/ttyLCDN
TEXT_FILE is the panel's "text" in sysfs.
"""

import curses
import pathlib
import random
import sys

LINES = {"l": "┌", "k": "┐", "m": "└", "j": "┘", "q": "─", "x": "│"}


def edit(window):
    rows, columns = window.getmaxyx()
    length = random.randrange(1, columns - 4)
    word = "".join(random.choices("abcdef  ", k=length))
    top = random.randrange(rows - 1)
    bottom = random.randrange(top + 1, rows)

    window.setscrreg(top, bottom)
    # The library crashes on text that runs off the screen below the region.
    window.move(random.randrange(bottom + 1), random.randrange(columns))
    random.choice([
        lambda: window.addstr(word), lambda: window.addstr(word + "\n"),
        lambda: window.insstr(word[:2]),
        lambda: window.scroll(random.choice([-2, -1, 1, 2])),
        window.delch, window.insertln, window.deleteln, window.clrtoeol,
        window.box,
    ])()


def character(cell):
    letter = chr(cell & curses.A_CHARTEXT)
    return LINES[letter] if cell & curses.A_ALTCHARSET else letter


def main(window):
    rows, columns = window.getmaxyx()
    window.scrollok(True)
    window.idlok(True)
    for step in range(400):
        for _ in range(random.randrange(1, 4)):
            try:
                edit(window)
            except curses.error:
                pass  # Text has run past the last cell.
        window.refresh()
        want = ["".join(character(window.inch(y, x)) for x in range(columns))
                for y in range(rows)]
        shown = pathlib.Path(sys.argv[1]).read_text("utf-8").splitlines()
        if shown != want:
            sys.exit(f"step {step}: {shown}, not {want}")


random.seed(1)
curses.wrapper(main)

#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Draw with Pillow. usage: greeting.py /dev/monolcd/LABEL/fb TEXT"""

import sys
from pathlib import Path

from PIL import Image, ImageDraw


def greet(node: Path, text: str) -> None:
    panel = Path("/sys/class/graphics", node.resolve().name, "device")
    width = int((panel / "width").read_text())
    height = int((panel / "height").read_text())

    # White is a driven dot.
    image = Image.new("1", (width, height))
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, width - 1, height - 1), outline="white")
    draw.text((4, 4), text, fill="white")

    stride = int((panel.parent / "stride").read_text())
    node.write_bytes(image.convert("RGB").tobytes("raw", "BGRX", stride))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    greet(Path(sys.argv[1]), sys.argv[2])

# SPDX-License-Identifier: GPL-2.0-only
"""Image files as Pillow and Netpbm write them, through the tool's readers.

Usage: images.py CHECKED PLAIN, which are render-image with and without the
sanitizers. It runs in a scratch folder, and prints KTAP.
"""

import io
import random
import struct
import subprocess
import sys
import traceback
import zlib
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageOps, ImageStat

CHECKED, PLAIN = sys.argv[1:]
SIZE = (128, 64)
DOTS = SIZE[0] * SIZE[1]
ORIENTATION = 0x0112
MAX_BYTES = 128_000_000
results = []


def test(name, function, *arguments):
    try:
        function(*arguments)
        results.append("ok")
    except Exception:
        print("# " + traceback.format_exc().replace("\n", "\n# "))
        results.append("not ok")
    print(results[-1], len(results), name, flush=True)


def enlarge(image, size):
    return image.resize(size, Image.NEAREST)


def noise(width, height, seed=1):
    bits = random.Random(seed).randbytes((width + 7) // 8 * height)
    return Image.frombytes("1", (width, height), bits).convert("L")


ART = enlarge(noise(32, 16), SIZE)


def encode(image, kind, **options):
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()


def netpbm(image, *command):
    return subprocess.run(command, input=encode(image, "PPM"), check=True,
                          capture_output=True).stdout


def run(data, glass="positive", how="threshold", program=(CHECKED,)):
    Path("file").write_bytes(data)
    return subprocess.run([*program, "file", glass, how], capture_output=True)


def play(data, **options):
    """Return the number of plays, the frames' times, and the frames."""
    result = run(data, **options)
    assert result.returncode == 0, result.stderr
    line, _, dots = result.stdout.partition(b"\n")
    plays, *times = map(int, line.split())
    return plays, times, [Image.frombytes("L", SIZE, dots[at:at + DOTS])
                          for at in range(0, len(dots), DOTS)]


def show(data, **options):
    (frame,) = play(data, **options)[2]
    return frame


def wrong_dots(image, want):
    return DOTS - ImageChops.difference(image, want).histogram()[0]


def shows(data, want=ART, glass="positive"):
    wrong = wrong_dots(show(data, glass=glass), want)
    assert wrong == 0, f"{wrong} wrong dots"


def refused(data, words):
    result = run(data, program=("env", "ASAN_OPTIONS=detect_leaks=0", CHECKED))
    assert result.returncode == 4 and words in result.stderr.decode(), result


def whole_but_not_cut(data):
    shows(data)
    refused(data[:len(data) * 2 // 3], "")


def bmp(depth, compression, pixels, table=b"", height=64):
    start = 14 + 40 + len(table)
    return (struct.pack("<2sI4xI", b"BM", start + len(pixels), start) +
            struct.pack("<IiiHHI20x", 40, 128, height, 1, depth, compression) +
            table + pixels)


def run_length_bmp(depth):
    """A row has a jump over its black start, five literal pixels, and runs."""
    data = b""
    for y in reversed(range(64)):
        row = [ART.getpixel((x, y)) & 1 for x in range(128)]
        x = row.index(1)
        data += bytes([0, 2, x, 0, 0, 5])
        a, b, c, d, e = row[x:x + 5]
        data += bytes([a, b, c, d, e, 0] if depth == 8 else
                      [a << 4 | b, c << 4 | d, e << 4, 0])
        for x in range(x + 5, 128, 3):
            row.append(0)
            if depth == 8:
                data += bytes([1, row[x], 1, row[x + 1], 1, row[x + 2]])
            else:
                data += bytes([2, row[x] << 4 | row[x + 1],
                               1, row[x + 2] << 4])
        data += b"\0\0" if y else b"\0\1"
    return bmp(depth, 1 if depth == 8 else 2, data, b"\0\0\0\0\xff\xff\xff\0")


def test_formats():
    rgb, large = ART.convert("RGB"), enlarge(ART, (2048, 1024))
    wide = b"".join(bytes([dot, dot]) for dot in ART.tobytes())
    masks = struct.pack("<III", 0xf800, 0x07e0, 0x001f)
    xbm = encode(ImageOps.invert(ART).convert("1"), "XBM")
    files = {
        "PNG of 16 bits": encode(Image.frombytes("I;16", SIZE, wide), "PNG"),
        "interlaced PNG": netpbm(ART, "pnmtopng", "-interlace"),
        "JPEG": encode(rgb, "JPEG", quality=90),
        "grey JPEG": encode(large, "JPEG"),
        "progressive JPEG": encode(rgb, "JPEG", quality=90, progressive=True),
        "CMYK JPEG": encode(ART.convert("CMYK"), "JPEG", quality=90),
        "large progressive CMYK JPEG":
            encode(large.convert("CMYK"), "JPEG", progressive=True),
        "GIF": encode(ART, "GIF", interlace=False),
        "interlaced GIF": netpbm(ART, "pamtogif", "-interlace"),
        "lossy WebP": encode(large, "WEBP", method=0),
        "lossless WebP": encode(rgb, "WEBP", lossless=True),
        "XBM": xbm,
        "XBM of X10": netpbm(ART.convert("1"), "pbmtoxbm", "-x10"),
        "XBM with comments": b"/* {a} */ // width 3\r\n" +
            xbm.replace(b"\n", b"\r\n"),
        "BMP of 4 bits": netpbm(ART, "ppmtobmp", "-bpp=4"),
        "BMP of OS/2": netpbm(ART, "ppmtobmp", "-os2"),
        "BMP of RGB565, from the top": bmp(16, 3, wide, masks, -64),
        "BMP of 32 bits with no alpha":
            bmp(32, 0, rgb.tobytes("raw", "BGRX", 0, -1)),
        "run-length BMP of 8 bits": run_length_bmp(8),
        "run-length BMP of 4 bits": run_length_bmp(4),
        "plain PGM": netpbm(ART, "pnmtoplainpnm"),
        "PAM": netpbm(rgb, "pamtopam"),
    }
    for kind, modes in (("PNG", "1 L LA P RGB RGBA"), ("BMP", "1 P RGB RGBA"),
                        ("PPM", "1 L RGB")):
        for mode in modes.split():
            files[f"{kind} in mode {mode}"] = encode(ART.convert(mode), kind)
    for name, data in files.items():
        test(f"{name} shows, and is refused if cut short",
             whole_but_not_cut, data)


def test_icons():
    square = ART.crop((0, 0, 64, 64))
    want = Image.new("L", SIZE, 255)
    want.paste(square, (32, 0))
    icon = Image.merge("LA", (Image.new("L", (64, 64)),
                              ImageOps.invert(square))).convert("RGBA")
    for kind in "png", "bmp":
        test(f"the largest {kind} of an icon shows", shows,
             encode(icon, "ICO", sizes=[(16, 16), (64, 64)],
                    bitmap_format=kind), want)
    mask = square.convert("1").tobytes("raw", "1", 0, -1)
    test("an icon's mask counts", shows,
         struct.pack("<HHHBB4xHII", 0, 1, 1, 64, 64, 1, 0, 22) +
         struct.pack("<IiiHH24x", 40, 64, 128, 1, 1) + bytes(8 + 512) + mask,
         want)


def check_orientation(kind, value, order):
    """Pillow's own reading of the tag says what is upright."""
    size = SIZE if value < 5 else SIZE[::-1]
    stored = enlarge(noise(size[0] // 8, size[1] // 8), size)
    exif = (b"Exif\0\0" + (b"II" if order == "<" else b"MM") +
            struct.pack(order + "HIH" + 2 * "HHIH2x" + "4x", 42, 8, 2,
                        0x0100, 3, 1, size[0], ORIENTATION, 3, 1, value))
    stored.info["exif"] = exif
    want = ImageOps.exif_transpose(stored)
    assert want.size == SIZE
    shows(encode(stored, kind, exif=exif, quality=90), want)


def test_orientations():
    for value in range(1, 9):
        test(f"a JPEG with orientation {value} is upright",
             check_orientation, "JPEG", value, "<>"[value % 2])
    for kind in "PNG", "WEBP":
        test(f"a {kind} with an orientation is upright",
             check_orientation, kind, 6, ">")


def cut_out(grey, alpha):
    if isinstance(grey, int):
        grey = Image.new("L", SIZE, grey)
    return Image.merge("LA", (grey, alpha)).convert("RGBA")


def check_two_tones(glass, ground):
    """Neither a black shape nor a white one beside it may vanish."""
    alpha, grey = Image.new("L", SIZE), Image.new("L", SIZE)
    grey.paste(255, (64, 0, 128, 64))
    for left in 16, 80:
        alpha.paste(255, (left, 16, left + 32, 48))
    frame = show(encode(cut_out(grey, alpha), "PNG"), glass=glass)
    for left in 0, 64:
        assert frame.crop((left, 0, left + 64, 64)).getextrema() == (0, 255)
    assert frame.getpixel((0, 0)) == ground


def test_transparency():
    for glass, ground in ("positive", 255), ("negative", 0):
        want = ImageOps.invert(ART) if ground else ART
        for grey in 0, 255:
            for kind in "PNG", "WEBP", "GIF":
                test(f"{kind} artwork of grey {grey} shows on {glass} glass",
                     shows, encode(cut_out(grey, ART), kind, lossless=True),
                     want, glass)
        test(f"black and white shapes both show on {glass} glass",
             check_two_tones, glass, ground)

        face, alpha = Image.new("L", SIZE, 255), Image.new("L", SIZE)
        ImageDraw.Draw(face).rectangle((30, 10, 90, 50), 255, 0, 3)
        alpha.paste(255, (30, 10, 91, 51))
        test(f"white with a black border stays so on {glass} glass",
             shows, encode(cut_out(face, alpha), "PNG"), face, glass)


def check_shades(glass, ground, greys):
    """Two bars of close greys are dithered as they are."""
    alpha, grey = Image.new("L", SIZE), Image.new("L", SIZE)
    boxes = (8, 8, 56, 56), (72, 8, 120, 56)
    for box, tone in zip(boxes, greys):
        alpha.paste(255, box)
        grey.paste(tone, box)
    frame = show(encode(cut_out(grey, alpha), "PNG"), glass=glass,
                 how="dither")
    for box, tone in zip(boxes, greys):
        mean = ImageStat.Stat(frame.crop(box)).mean[0]
        assert abs(mean - tone) < 6, f"{mean} for {tone}"
    assert frame.getpixel((0, 0)) == ground


def check_lettering():
    """Lettering on a bar of nearly its own grey keeps its own shade."""
    alpha, grey = Image.new("L", SIZE), Image.new("L", SIZE, 180)
    letter = Image.new("L", SIZE)
    alpha.paste(255, (4, 4, 124, 60))
    letter.paste(255, (20, 10, 36, 54))
    letter.paste(255, (20, 40, 70, 54))
    grey.paste(140, mask=letter)
    frame = show(encode(cut_out(grey, alpha), "PNG"), how="dither")
    bar = ImageChops.subtract(alpha, letter)
    assert (ImageStat.Stat(frame, bar).mean[0] -
            ImageStat.Stat(frame, letter).mean[0]) > 30


def check_one_grey():
    frame = show(encode(cut_out(170, ART), "PNG"), how="dither")
    assert wrong_dots(frame, ImageOps.invert(ART)) == 0


def test_shades():
    for glass, ground, greys in (("positive", 255, (150, 180)),
                                 ("negative", 0, (70, 100)),
                                 ("positive", 0, (220, 250)),
                                 ("negative", 255, (5, 35))):
        test(f"the greys {greys} stay apart on {glass} glass",
             check_shades, glass, ground, greys)
    test("grey lettering on a grey bar shows", check_lettering)
    test("artwork of one grey is solid, not dithered", check_one_grey)


def shows_with_warning(data, words, rows=SIZE[1]):
    assert words in run(data).stderr.decode()
    box = (0, 0, SIZE[0], rows)
    assert show(data).crop(box).tobytes() == ART.crop(box).tobytes()


def with_wrong_sum(png, name, inner=False):
    """Spoil a chunk's CRC, or else the sum of the zlib stream in it."""
    start = png.index(name)
    end = start + 4 + int.from_bytes(png[start - 4:start], "big")
    chunk, crc = png[start:end], 0
    if inner:
        chunk = chunk[:-4] + bytes(4)
        crc = zlib.crc32(chunk)
    return png[:start] + chunk + struct.pack(">I", crc) + png[end + 4:]


def test_damage():
    png = encode(ART.convert("P"), "PNG")
    for name in "IHDR", "PLTE", "IDAT":
        test(f"a PNG with a wrong checksum in {name} shows, with a warning",
             shows_with_warning, with_wrong_sum(png, name.encode()),
             "checksum")
    test("a PNG with a wrong sum in its zlib stream shows", shows,
         with_wrong_sum(png, b"IDAT", inner=True))

    jpeg = encode(ART, "JPEG", quality=90)
    test("a JPEG that ends early shows its start, with a warning",
         shows_with_warning, jpeg[:len(jpeg) * 2 // 3] + b"\xff\xd9",
         "damaged", 16)

    gif = encode(ART, "GIF", comment="a")
    at = gif.index(b"!\xfe\1a\0")
    for name, data in (
            ("before its terminator", gif[:-1] + b"\0;"),
            ("in place of its terminator", gif[:-1] + bytes(9)),
            ("before its blocks", gif[:at] + b"\0" + gif[at:at + 5] +
             b"\0\0" + gif[at + 5:])):
        test(f"a GIF with padding {name} shows", shows, data)


def check_animation(kind, plays, **options):
    frames = [ART.copy() for _ in range(3)]
    frames[1].paste(noise(20, 10), (50, 30))
    frames[2].paste(noise(9, 9), (3, 4))
    data = encode(frames[0], kind, save_all=True, append_images=frames[1:],
                  duration=[50, 0, 1000], **options)
    assert play(data) == (plays, [50, 100, 1000], frames)


def check_disposal(disposal, left_over):
    """After a black frame come two of one white pixel, at x = 0 and 1."""
    data = b"GIF89a\2\0\1\0\x80\0\0" + b"\0\0\0\xff\xff\xff"
    for x, width, how, codes in ((0, 2, 1, b"\x04\x0a"),
                                 (0, 1, disposal, b"\x4c\x01"),
                                 (1, 1, 1, b"\x4c\x01")):
        data += struct.pack("<3sB4xc4H", b"!\xf9\4", how << 2, b",", x, 0,
                            width, 1) + b"\0\2\2" + codes + b"\0"
    for glass, want in zip(("positive", "negative"), left_over):
        last = play(data + b";", glass=glass)[2][2]
        assert last.getpixel((10, 10)) == want, glass


def test_animations():
    test("a GIF plays for ever", lambda: check_animation("GIF", 0, loop=0))
    test("a GIF repeats twice", lambda: check_animation("GIF", 3, loop=2))
    test("a GIF plays once", check_animation, "GIF", 1)
    test("a WebP plays twice",
         lambda: check_animation("WEBP", 2, loop=2, lossless=True))
    test("a GIF's frame stays", check_disposal, 1, (255, 255))
    test("a GIF's frame is taken back", check_disposal, 3, (0, 0))
    test("a GIF's frame is erased", check_erased)


def check_erased():
    boxes = [Image.new("L", SIZE) for _ in range(2)]
    boxes[0].paste(255, (10, 10, 30, 30))
    boxes[1].paste(255, (60, 20, 90, 50))
    first, second = (cut_out(0, box) for box in boxes)
    data = encode(first, "GIF", save_all=True, append_images=[second],
                  disposal=2)
    assert play(data, glass="negative")[2] == boxes


def check_progressive():
    """With detail in every block, the later scans must be followed exactly."""
    size = (2048, 1024)
    photo = Image.blend(enlarge(ART, size), noise(*size), 0.3).convert("RGB")
    plain, progressive = (show(encode(photo, "JPEG", progressive=how),
                               how="dither") for how in (False, True))
    assert wrong_dots(plain, progressive) == 0


def measure(data):
    """Return the result, the peak of memory in bytes, and the CPU seconds."""
    result = run(data, program=("/usr/bin/time", "-qo", "used", "-f",
                                "%M %U %S", PLAIN))
    kibibytes, user, system = Path("used").read_text().split()
    return result, 1024 * int(kibibytes), float(user) + float(system)


def check_large(image, kind, options):
    result, peak, seconds = measure(encode(image, kind, **options))
    print(f"# {peak / 1e6:.0f} MB, {seconds:.2f} s")
    assert result.returncode == 0, result.stderr
    assert result.stdout.endswith(ART.tobytes())
    assert peak <= MAX_BYTES


def test_large():
    grey = enlarge(ART, (10240, 5120))
    rgb = grey.convert("RGB")
    for name, image, kind, options in (
            ("JPEG", rgb, "JPEG", {}),
            ("progressive JPEG", rgb, "JPEG",
             {"progressive": True, "subsampling": 0}),
            ("PNG", rgb, "PNG", {"compress_level": 1}),
            ("lossy WebP", rgb, "WEBP", {"method": 0}),
            ("GIF", grey, "GIF", {"optimize": False}),
            ("BMP", grey, "BMP", {})):
        test(f"a {name} of 52 megapixels takes at most 128 MB",
             check_large, image, kind, options)


def check_limit(data):
    result, peak, seconds = measure(data)
    assert result.returncode == 4 and b"limit" in result.stderr, result
    assert peak < MAX_BYTES / 8 and seconds < 0.2


def patch(data, marker, offset, new):
    at = data.index(marker) + offset
    return data[:at] + new + data[at + len(new):]


def test_refusals():
    side = struct.pack("<H", 16000)
    for name, data in (
            ("JPEG", patch(encode(ART, "JPEG", progressive=True),
                           b"\xff\xc2", 5, 2 * side[::-1])),
            ("PNG", encode(Image.new("1", (11000, 11000)), "PNG")),
            ("GIF", patch(encode(ART, "GIF"), b"GIF", 6, 2 * side)),
            ("BMP", patch(encode(ART, "BMP"), b"BM", 18,
                          2 * (side + b"\0\0"))),
            ("lossless WebP",
             patch(encode(ART, "WEBP", lossless=True), b"VP8L", 9,
                   struct.pack("<I", 7999 << 14 | 7999))),
            ("XBM", b"#define a_width 99999\n#define a_height 99999\n{"),
            ("PGM", b"P5 16000 16000 255\n")):
        test(f"a {name} past the limit is refused quickly", check_limit, data)

    for name, data in (("HEIC", b"\0\0\0\x18ftypheic\0\0\0\0mif1heic"),
                       ("AVIF", b"\0\0\0\x1cftypavif\0\0\0\0avifmif1"),
                       ("SVG", b'<?xml version="1.0"?>\n<svg width="1"/>'),
                       ("TIFF", encode(ART, "TIFF")),
                       ("a web page", b"<!DOCTYPE html><html><svg/></html>")):
        test(f"{name} is named", refused, data, f"this is {name}")
    test("an empty file is refused", refused, b"", "empty")
    test("an XBM with the wrong height is refused", refused,
         b"#define a_width 8\n#define a_height 1\nchar a[] = { 1, 2 };", "8x1")


print("KTAP version 1")
test_formats()
test_icons()
test_orientations()
test_transparency()
test_shades()
test_damage()
test_animations()
test("a progressive JPEG's dots are those of a plain one", check_progressive)
test_large()
test_refusals()
print(f"1..{len(results)}")
sys.exit("not ok" in results)

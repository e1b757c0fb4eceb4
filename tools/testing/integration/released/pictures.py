# SPDX-License-Identifier: GPL-2.0-only
"""Write the pictures that the uses name, in the current folder."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageOps

SIZE = (128, 64)
ORIENTATION = 0x0112


def cut_out(grey, alpha):
    return Image.merge("LA", (grey, alpha))


def plain(grey):
    return Image.new("L", SIZE, grey)


art = plain(255)
ImageDraw.Draw(art).polygon(((10, 60), (40, 4), (70, 60)), 0)
ImageDraw.Draw(art).ellipse((80, 10, 120, 50), None, 0, 4)
shape = ImageOps.invert(art)
ramp = Image.linear_gradient("L").resize((300, 200))

for ending in "png", "bmp", "pgm", "gif", "ico":
    art.save(f"art.{ending}")
art.save("art.jpg", quality=95)
art.save("art.webp", lossless=True)
art.convert("1").save("art.pbm")
art.convert("1").save("art.xbm")
art.save("spinner.gif", save_all=True, append_images=[shape], loop=0)
ramp.save("ramp.png")
ramp.resize((1200, 800)).save("photo.jpg")
exif = Image.Exif()
exif[ORIENTATION] = 3
art.save("turned.jpg", quality=95, exif=exif)

cut_out(plain(0), shape).save("black-logo.png")
cut_out(plain(170), shape).save("grey-logo.png")
greys, bars = plain(150), plain(0)
greys.paste(180, (64, 0, 128, 64))
bars.paste(255, (10, 10, 60, 50))
bars.paste(255, (70, 10, 120, 50))
cut_out(greys, bars).save("grey-bars.png")
greys.paste(0, (20, 20, 30, 40))
cut_out(greys, bars).save("lettered-bars.png")

pale = plain(255)
pale.paste(230, (4, 4, 8, 6))
pale.save("pale.png")

png = Path("art.png").read_bytes()
end = png.index(b"IEND") - 4
Path("bad-checksum.png").write_bytes(png[:end - 4] + bytes(4) + png[end:])
Path("padded.gif").write_bytes(Path("art.gif").read_bytes()[:-1] + b"\0;")

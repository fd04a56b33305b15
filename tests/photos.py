"""Photographs for tests, with all the metadata that a camera leaves in them."""

import base64
import io
import re

from PIL import Image, ImageCms

SECRET = b"Inspector's own camera"
RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
UPRIGHT = (RED, GREEN, BLUE, WHITE)


def quarters(colours=UPRIGHT, size=(80, 40)):
    """Top left, top right, bottom left, bottom right."""
    picture = Image.new("RGB", (2, 2))
    picture.putdata(colours)
    return picture.resize(size, Image.Resampling.NEAREST)


def saved(picture, kind="JPEG", **options):
    buffer = io.BytesIO()
    picture.save(buffer, kind, **options)
    return buffer.getvalue()


def from_camera(picture=None, orientation=6, kind="JPEG"):
    """By default, `UPRIGHT` as a camera on its side stores it."""
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = orientation, SECRET.decode()
    exif.get_ifd(0x8825).update({1: "N", 2: (42.0, 1.0, 30.0)})
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    picture = picture or quarters((GREEN, WHITE, RED, BLUE), (40, 80))
    return saved(picture, kind, exif=exif.tobytes(), icc_profile=profile, comment=SECRET, xmp=SECRET)


def corners(jpeg):
    """The quarters' colours, each channel rounded to none or full."""
    picture = Image.open(io.BytesIO(jpeg))
    points = [(picture.width * x // 4, picture.height * y // 4) for y in (1, 3) for x in (1, 3)]
    return tuple(tuple(255 * (level > 127) for level in picture.getpixel(point)) for point in points)


def is_bare(jpeg):
    """Whether it has no segment but JFIF's header and those that hold the picture (ITU T.81, table B.1)."""
    at, markers = 2, set()
    while jpeg[at + 1] != 0xDA:
        markers.add(jpeg[at + 1])
        at += 2 + int.from_bytes(jpeg[at + 2 : at + 4], "big")
    return markers == {0xE0, 0xDB, 0xC0, 0xC4} and jpeg.endswith(b"\xff\xd9") and SECRET not in jpeg


def in_report(html):
    """The caption and the bytes of each photograph."""
    found = re.findall(r'<img src="data:image/jpeg;base64,([^"]+)" alt="([^"]+)"', html)
    return [(caption, base64.b64decode(data)) for data, caption in found]

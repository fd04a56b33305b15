"""A photograph made fit to pass on: upright, small, and with nothing in it but its pixels."""

import io
import warnings
from contextlib import suppress

from PIL import Image, UnidentifiedImageError

from grillage.files.parsing import limits
from grillage.files.parsing.faults import Fault
from grillage.files.photos.album import check_size

_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF")
"""No other decoder is tried: some of Pillow's run other programs."""
_AS_JPEG = "Save it as JPEG or PNG"
_ORIENTATION = 0x0112
_TO_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_QUALITY, _SMALLEST_SIDE = 78, 240


def clean_photo(data: bytes, longest_side: int, most_bytes: int) -> bytes:
    """A new JPEG, of the first frame if there are several. It is shrunk to keep within `most_bytes`."""
    check_size(len(data))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of damaged metadata, which is dropped anyway.
        picture = _decoded(data, longest_side)
    while len(jpeg := _as_jpeg(picture)) > most_bytes and max(picture.size) > _SMALLEST_SIDE:
        side = max(int(0.95 * max(picture.size) * (most_bytes / len(jpeg)) ** 0.5), _SMALLEST_SIDE)
        picture.thumbnail((side, side), Image.Resampling.LANCZOS)
    return jpeg


def _decoded(data: bytes, side: int) -> Image.Image:
    too_many = Fault(f"it has more than {limits.PHOTO_PIXELS // 10**6} million pixels", "Save a smaller copy")
    try:
        with Image.open(io.BytesIO(data), formats=_FORMATS) as opened:
            if opened.width * opened.height > limits.PHOTO_PIXELS:
                raise too_many
            scale = min(side / max(opened.size), 1.0)
            opened.draft(None, (max(int(scale * opened.width), 1), max(int(scale * opened.height), 1)))
            opened.load()
            turn, profile, picture = _turn(opened), opened.info.get("icc_profile"), _in_eight_bits(opened)
            picture.thumbnail((side, side), Image.Resampling.LANCZOS)
            picture = _on_white(_in_srgb(picture, profile) if profile else picture)
    except Fault:
        raise
    except (Image.DecompressionBombError, MemoryError):
        raise too_many from None
    except UnidentifiedImageError:
        raise _not_an_image(data) from None
    except Exception:  # A decoder may raise anything on damaged data.
        raise Fault("the image is damaged or cut short", "Copy it from the camera again") from None
    return picture if turn is None else picture.transpose(turn)


def _not_an_image(data: bytes) -> Fault:
    if data[4:8] == b"ftyp":
        mend = "Export it as JPEG. An iPhone or iPad takes JPEG when its camera is set to Most Compatible"
        return Fault("it is HEIC, AVIF or a video, which cannot be read", mend)
    return Fault("the file is not an image that can be read" if data else "the file is empty", _AS_JPEG)


def _turn(opened: Image.Image) -> Image.Transpose | None:
    """A photograph whose metadata is damaged is still shown, as it lies."""
    try:
        return _TO_UPRIGHT.get(opened.getexif().get(_ORIENTATION, 1))
    except Exception:
        return None


def _in_eight_bits(opened: Image.Image) -> Image.Image:
    """Pillow's own conversion would clip deep greys to white."""
    if opened.mode.startswith(("I", "F")):
        deep = opened if opened.mode == "F" else opened.convert("I").convert("F")
        brightest = deep.getextrema()[1]
        assert isinstance(brightest, float)
        white = next((full for full in (1.0, 255.0, 65535.0) if brightest <= full), brightest)
        return deep.point(lambda grey: grey * (255 / white)).convert("L")
    if opened.has_transparency_data:
        return opened.convert("RGBA")
    return opened.convert(opened.mode if opened.mode in ("L", "CMYK") else "RGB")


def _in_srgb(picture: Image.Image, profile: bytes) -> Image.Image:
    """The colours that its profile gave it, so that rust looks the same once the profile is gone."""
    with suppress(Exception):  # The profile may be damaged, or Pillow built without colour management.
        from PIL import ImageCms

        own, mode = ImageCms.ImageCmsProfile(io.BytesIO(profile)), "RGBA" if picture.mode == "RGBA" else "RGB"
        return (
            ImageCms.profileToProfile(picture, own, ImageCms.createProfile("sRGB"), outputMode=mode)
            or picture
        )
    return picture


def _on_white(picture: Image.Image) -> Image.Image:
    """A new image takes the pixels alone, so no metadata of any kind comes with them."""
    plain = Image.new("RGB", picture.size, "white")
    plain.paste(picture.convert("RGB"), mask=picture.getchannel("A") if picture.mode == "RGBA" else None)
    return plain


def _as_jpeg(picture: Image.Image) -> bytes:
    buffer = io.BytesIO()
    picture.save(buffer, "JPEG", quality=_QUALITY)
    return buffer.getvalue()

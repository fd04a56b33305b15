"""Photographs: their column, where they may be read from, and how they are cleaned."""

import io
import os
import random
import struct
import zlib

import pytest
from PIL import Image, PngImagePlugin

from grillage.files.parsing.faults import Fault
from grillage.files.photos.album import FolderAlbum
from grillage.files.photos.cleaning import clean_photo
from grillage.files.photos.names import photo_names
from tests.photos import (
    BLUE,
    GREEN,
    RED,
    SECRET,
    UPRIGHT,
    WHITE,
    corners,
    from_camera,
    is_bare,
    quarters,
    saved,
)


def cleaned(data):
    return clean_photo(data, 60, 10**6)


def test_a_cell_names_each_file_once():
    assert photo_names(' a.jpg;"b c.jpg" ;\nd,e.png;; a.jpg') == ("a.jpg", "b c.jpg", "d,e.png")


# The EXIF standard says which sides of the scene the first row and the first column lie along.
@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP"])
@pytest.mark.parametrize(
    ("orientation", "stored"),
    [
        (1, (RED, GREEN, BLUE, WHITE)),  # top, left
        (2, (GREEN, RED, WHITE, BLUE)),  # top, right
        (3, (WHITE, BLUE, GREEN, RED)),  # bottom, right
        (4, (BLUE, WHITE, RED, GREEN)),  # bottom, left
        (5, (RED, BLUE, GREEN, WHITE)),  # left, top
        (6, (GREEN, WHITE, RED, BLUE)),  # right, top
        (7, (WHITE, GREEN, BLUE, RED)),  # right, bottom
        (8, (BLUE, RED, WHITE, GREEN)),  # left, bottom
    ],
)
def test_a_photograph_is_upright_shrunk_and_bare(orientation, stored, kind):
    original = from_camera(quarters(stored, (120, 240) if orientation > 4 else (240, 120)), orientation, kind)
    assert SECRET in original
    jpeg = cleaned(original)
    assert corners(jpeg) == UPRIGHT
    assert Image.open(io.BytesIO(jpeg)).size == (60, 30)
    assert is_bare(jpeg)


def test_text_in_a_png_and_data_after_a_jpeg_are_dropped():
    text = PngImagePlugin.PngInfo()
    text.add_text("comment", SECRET.decode())
    assert is_bare(cleaned(saved(quarters(), "PNG", pnginfo=text)))
    assert is_bare(cleaned(from_camera() + SECRET))


def test_odd_modes_keep_their_look():
    black = Image.new("RGB", (80, 40))
    assert corners(cleaned(saved(quarters().convert("CMYK")))) == UPRIGHT
    assert corners(cleaned(saved(quarters(), "GIF", save_all=True, append_images=[black]))) == UPRIGHT
    assert corners(cleaned(saved(Image.new("RGBA", (8, 8)), "PNG"))) == (WHITE,) * 4
    assert corners(cleaned(saved(Image.new("P", (8, 8)), "PNG", transparency=0))) == (WHITE,) * 4
    for deep in (
        saved(Image.new("I;16", (8, 8), 16448), "PNG"),
        saved(Image.new("F", (8, 8), 0.251), "TIFF"),
    ):
        assert Image.open(io.BytesIO(cleaned(deep))).getpixel((4, 4)) == pytest.approx((64,) * 3, abs=1)


def test_a_busy_photograph_is_shrunk_to_its_share():
    noise = Image.frombytes("RGB", (640, 480), random.Random(1).randbytes(640 * 480 * 3))
    assert 20_000 < len(clean_photo(saved(noise), 640, 60_000)) <= 60_000


def claiming(width, height):
    png = saved(quarters(), "PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n", "not an image"),
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not an image"),
        (lambda: b"\0\0\0\x18ftypheic" + bytes(40), "HEIC"),
        (lambda: saved(quarters(size=(400, 400)))[:1500], "cut short"),
        (lambda: claiming(10_000, 10_000), "70 million pixels"),
        (lambda: claiming(60_000, 60_000), "70 million pixels"),
        (lambda: bytes(30_000_001), "30 MB"),
    ],
)
def test_what_cannot_be_shown_says_why(make, cause):
    with pytest.raises(Fault, match=cause):
        cleaned(make())


def test_damage_anywhere_in_a_file_is_a_fault_or_a_bare_picture():
    chance, outcomes = random.Random(2), set()
    for kind in ("JPEG", "PNG", "WEBP") * 40:
        data = bytearray(from_camera(kind=kind))
        for _ in range(3):
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            outcomes.add(is_bare(cleaned(bytes(data))))
        except Fault:
            outcomes.add("fault")
    assert outcomes == {True, "fault"}


@pytest.fixture
def album(tmp_path):
    folder = tmp_path / "bridge"
    (folder / "Pics").mkdir(parents=True)
    (folder / "Pics" / "Cafe\u0301.JPG").write_bytes(b"inside")
    (tmp_path / "private.jpg").write_bytes(b"outside")
    (tmp_path / "bridge-2").mkdir()
    (tmp_path / "bridge-2" / "a.jpg").write_bytes(b"outside")
    (folder / "in.jpg").symlink_to("Pics/Cafe\u0301.JPG")
    (folder / "out.jpg").symlink_to(tmp_path / "private.jpg")
    (folder / "next").symlink_to(tmp_path / "bridge-2")
    (folder / "loop.jpg").symlink_to("loop.jpg")
    (folder / "twin.jpg").touch()
    (folder / "twin.png").touch()
    os.mkfifo(folder / "pipe.jpg")
    with open(folder / "huge.jpg", "wb") as file:
        file.truncate(30_000_001)
    (tmp_path / "shortcut").symlink_to(folder)
    return FolderAlbum(tmp_path / "shortcut" / "sheet.csv")


@pytest.mark.parametrize("name", ["pics\\caf\xe9.jpg", ".\\PICS//Caf\xe9", "in.jpg"])
def test_a_name_is_found_as_windows_would_find_it(album, name):
    assert album.read(name) == b"inside"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("../private.jpg", "lead out"),
        ("Pics\\..\\..\\private.jpg", "lead out"),
        ("{outside}", "full path"),
        ("C:\\Pics\\a.jpg", "full path"),
        ("\\\\office\\share\\a.jpg", "full path"),
        ("https://example.invalid/a.jpg", "address"),
        ("out.jpg", "link that leads out"),
        ("OUT", "link that leads out"),
        ("next/a.jpg", "link that leads out"),
        ("pipe.jpg", "pipe"),
        ("Pics", "folder"),
        ("huge.jpg", "30 MB"),
        ("twin", "may mean"),
        ("loop.jpg", "cannot be read"),
        ("x" * 300, "cannot be read"),
        ("a\0.jpg", "a character"),
        ("in.jpg/a.jpg", "no such file"),
        ("a.jpg, b.jpg", "Put `;` between"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_nothing_else_is_opened(album, tmp_path, monkeypatch, name, cause):
    with monkeypatch.context() as patch, pytest.raises(Fault, match=cause):  # noqa: PT012
        patch.setattr(os, "open", lambda *_: pytest.fail("it was opened"))
        album.read(name.format(outside=tmp_path / "private.jpg"))

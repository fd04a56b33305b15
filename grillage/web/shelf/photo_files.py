"""A bridge's photographs in the served folder. A cell names them from the folder of its sheet."""

from itertools import chain, count
from pathlib import Path

from grillage.errors import InputError, Problem
from grillage.files.parsing.faults import Fault
from grillage.files.parsing.text import check_size
from grillage.files.photos.album import FolderAlbum
from grillage.files.replacing import replace_files
from grillage.files.within import within
from grillage.studies.drafts import safe_stem
from grillage.studies.inventory.folder import PHOTOS
from grillage.web.shelf.kept import ServedFolder
from grillage.web.workspace import UPLOAD_BYTES, Upload

_IMAGES = (".jpg", ".jpeg", ".png", ".webp", ".gif", ".bmp", ".tif", ".tiff")


def put_photo(folder: ServedFolder, bridge: str, upload: Upload) -> str:
    """The name for its cell. No file is ever replaced."""
    file, given = folder.bridge(bridge).bridge, _image(upload.name)
    check_size(len(upload.content), upload.name, UPLOAD_BYTES)
    album, stem = file.with_name(file.stem + PHOTOS), safe_stem(given.stem)
    taken = {name.casefold() for name in folder.names_in(album)}
    names = (one + given.suffix for one in chain([stem], (f"{stem}-{n}" for n in count(2))))
    name = next(one for one in names if one.casefold() not in taken)
    replace_files({within(folder.root, album / name): upload.content}, lasting=True)
    return f"{album.name}/{name}"


def get_photo(folder: ServedFolder, bridge: str, name: str) -> bytes:
    folder.refuse_outside(file := Path(bridge))
    try:
        return FolderAlbum(folder.root / file).read(name)
    except Fault as fault:
        raise InputError(Problem(name, "", fault.cause, fault.mend)) from None


def _image(name: str) -> Path:
    if Path(name).suffix.lower() not in _IMAGES:
        raise InputError(Problem(name, "", "this is not a photograph", "Give a JPEG or PNG file"))
    return Path(name)

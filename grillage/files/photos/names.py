"""The names in a sheet's `photo` cell, and the paths that they may stand for."""

import re
import unicodedata

from grillage.files.parsing.faults import Fault

SEPARATOR = "; "
WITHIN = "Copy the photograph into the sheet's folder, and give its name from there"
_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]+://|(data|file):|www\.", re.I)
_ABSOLUTE = re.compile(r"[/\\]|~[/\\]|[a-z]:", re.I)


def photo_names(cell: str) -> tuple[str, ...]:
    """Each once, without the quotes that Windows puts around a copied path."""
    names = (name.strip().strip('"').strip() for name in re.split("[;\n]", cell))
    return tuple(dict.fromkeys(filter(None, names)))


def path_parts(name: str) -> tuple[str, ...]:
    """The folders and the file, from the sheet's folder down. Either slash parts them."""
    if "\0" in name:
        raise Fault("it holds a character that no file's name has", "Type it again")
    if _ADDRESS.match(name):
        raise Fault("it is an address, and nothing is fetched", WITHIN)
    if _ABSOLUTE.match(name):
        raise Fault("it is a full path, and photographs are read only from within the sheet's folder", WITHIN)
    parts = tuple(part for part in re.split(r"[/\\]", name) if part not in ("", "."))
    if ".." in parts:
        raise Fault("its `..` may lead out of the sheet's folder", WITHIN)
    if not parts:
        raise Fault("it names a folder", "Name each photograph's file, with `;` between them")
    return parts


def name_key(name: str) -> str:
    """A name as Windows and macOS match it: in any case, and however its accents are stored."""
    return unicodedata.normalize("NFC", name).casefold()

"""The page's photographs: cleaned before it keeps them, and sent again with a request for a report."""

from collections.abc import Container, Iterator, Sequence

from cases.findings import Scenario
from grillage.api.inputs import refusal
from grillage.errors import InputError
from grillage.files.parsing.faults import Fault
from grillage.files.photos.album import Album, GivenAlbum, named_in
from grillage.files.photos.names import name_key, path_parts
from grillage.web.workspace import SHEET_FILE, Ask

_LONGEST_SIDE, _MOST_BYTES = 1600, 500_000


def cleaned(data: bytes) -> bytes:
    from grillage.files.photos.cleaning import clean_photo

    return clean_photo(data, _LONGEST_SIDE, _MOST_BYTES)


def clean_upload(ask: Ask) -> bytes:
    if ask.upload is None:
        raise refusal("", "no file came with the request", "Choose the file again")
    try:
        return cleaned(ask.upload.content)
    except Fault as fault:
        raise InputError(fault.at(ask.upload.name, "")) from None


def album_of(ask: Ask) -> Album:
    """Only what came with the request: a cell's name never opens a file here."""
    return GivenAlbum(SHEET_FILE, ask.photos)


def archived(
    album: Album, scenarios: Sequence[Scenario], taken: Container[str]
) -> Iterator[tuple[str, bytes]]:
    """Each photograph by its path beside the sheet, unless that is one of the archive's own names."""
    for name in named_in(scenarios):
        try:
            if name_key((parts := path_parts(name))[0]) not in taken:
                yield "/".join(parts), cleaned(album.read(name))
        except Fault:
            continue  # The report says why.

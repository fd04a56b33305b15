"""The findings' photographs, as the report shows them. The more there are, the smaller each is made."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from cases.findings import Finding
from grillage.api.results import Assessment
from grillage.files.parsing.faults import Fault, InputNote
from grillage.files.photos.album import named_in, not_shown
from grillage.report.assessment.blocks import Photograph

Gallery = Mapping[str, bytes | Fault]
"""Each photograph as a clean JPEG, or why there is none, by its name in the sheet."""

ALL_BYTES, MOST_SHOWN = 6_000_000, 500
"""Of the photographs in one report. As text in its file they take a third more."""
_LARGEST_BYTES = 300_000
_SIDES = ((20, 1200), (60, 900), (MOST_SHOWN, 640))
"""For a report with up to so many photographs, the longest side in pixels."""


def gallery(assessment: Assessment) -> Gallery:
    """Opens the photographs, and warns of the faults that only opening them shows."""
    scenarios, album = [result.scenario for result in assessment.scenarios], assessment.album
    if not (names := named_in(scenarios)):
        return {}
    from grillage.files.photos.cleaning import clean_photo

    count = min(sum(len(names) for one in scenarios for _, names in _runs(one.findings)), MOST_SHOWN)
    side = next(side for most, side in _SIDES if count <= most)
    photos, faults = dict[str, bytes](), dict[str, Fault]()
    for name in names:
        try:
            album.check(name)
            if len(photos) == MOST_SHOWN:
                raise Fault(f"a report shows {MOST_SHOWN} photographs at most", "Name fewer in the sheet")
            photos[name] = clean_photo(album.read(name), side, min(ALL_BYTES // count, _LARGEST_BYTES))
        except Fault as fault:
            faults[name] = fault
    for note in album.notes_on(faults, scenarios):
        if note not in assessment.notes:
            warnings.warn(note, InputNote, stacklevel=2)
    return {**photos, **faults}


def under_rows(findings: Sequence[Finding], photos: Gallery) -> dict[int, list[Photograph]]:
    """By the index of the finding that they stand under."""
    shown = {}
    for numbers, names in _runs(findings):
        whose = f"Findings {numbers[0]} to {numbers[-1]}" if numbers[1:] else f"Finding {numbers[0]}"
        shown[numbers[-1] - 1] = [_photograph(whose, name, photos[name]) for name in names if name in photos]
    return shown


def _runs(findings: Sequence[Finding]) -> Iterator[tuple[list[int], tuple[str, ...]]]:
    """A row that names several girders gives several findings, whose photographs are shown once."""
    for names, run in groupby(enumerate(findings, 1), lambda numbered: numbered[1].photos):
        if names:
            yield [number for number, _ in run], names


def _photograph(whose: str, name: str, photo: bytes | Fault) -> Photograph:
    if isinstance(photo, Fault):
        return Photograph(b"", f"{whose}: {not_shown(name, photo)}.")
    return Photograph(photo, f"{whose}: {name}")

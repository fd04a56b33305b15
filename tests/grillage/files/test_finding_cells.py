"""A finding that is written back as cells keeps its value, and the user's system of units where it can."""

import pytest

from cases.findings import Finding
from grillage.files.inspection.finding_cells import finding_row
from grillage.units import SI, US


@pytest.mark.parametrize(
    ("inches", "units", "written"),
    [
        (510, US, "42.5 ft"),
        (490, US, "40 ft 10 in"),
        (490.25, US, "40 ft 10.25 in"),
        (2, US, "2 in"),
        (-4, US, "-4 in"),
        (-14, US, "-14 in"),
        (10_000 / 25.4, US, "10 m"),
        (10_000 / 25.4, SI, "10 m"),
        (120, SI, "3.048 m"),
    ],
)
def test_a_distance_is_written_as_the_inspector_would(inches, units, written):
    assert finding_row(Finding(girder=1, span=1, start=inches, end=600, part="web"), units)["from"] == written

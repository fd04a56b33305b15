"""What the sections on one scenario are made from."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult
from grillage.report.assessment.blocks import Block, Picture
from grillage.report.assessment.photographs import Gallery
from grillage.units import Units


@dataclass(frozen=True)
class Chapter:
    """`pictures` are PNG files by name."""

    assessment: Assessment
    result: ScenarioResult
    pictures: Mapping[str, bytes] = field(default_factory=dict)
    photos: Gallery = field(default_factory=dict)

    @property
    def units(self) -> Units:
        return self.assessment.units

    def picture(self, name: str, caption: str, title: str = "", fills: bool = False) -> list[Block]:
        return [Picture(self.pictures[name], caption, title, fills)] if name in self.pictures else []

"""The parts that a finding may name: for each, how it is written, what it takes and what it does."""

from dataclasses import dataclass
from typing import Literal

Part = Literal[
    "bottom flange",
    "top flange",
    "web",
    "cover plate",
    "stiffness",
    "composite action",
    "severed",
    "crack",
    "distortion",
    "bar loss",
    "stirrup loss",
    "spalling",
    "deck",
    "deck bars",
    "bearing stiffener",
    "diaphragm",
    "top cover plate",
    "severed strands",
    "strand loss",
    "exposed strands",
    "debonded",
    "shear key",
]
Action = Literal[
    "thins a plate",
    "softens the girder",
    "frees the slab",
    "cuts the girder",
    "cracks",
    "calls for review",
    "corrodes bars",
    "corrodes stirrups",
    "removes concrete",
    "frees a repair",
    "thins a stiffener",
    "weakens a diaphragm",
    "cuts strands",
    "corrodes strands",
    "bares strands",
    "opens a joint",
]


@dataclass(frozen=True)
class LossTaken:
    """The ways in which a part's loss may be written, and what to say of any other."""

    forms: tuple[Literal["share", "length", "remaining"], ...]
    example: str
    meaning: str = ""
    advice: str = ""
    may_be_total: bool = True
    needed: bool = True


_THICKNESS = LossTaken(("share", "length", "remaining"), "25% or 1/8 in, or what is `remaining`")
_DECK_THICKNESS = LossTaken(("share", "length", "remaining"), "1.5 in or 20%")
_DEPTH = LossTaken(
    ("length",), "2 in", "the depth of concrete that is lost", "Give it as a `loss`, like 2 in"
)
_BAR_AREA = LossTaken(
    ("share",),
    "25%",
    "a percentage of the bars' area",
    "Write it like 25%. A diameter that falls from D to d has lost 1 - (d/D)^2",
)
_MEMBER_AREA = LossTaken(
    ("share",),
    "30%",
    "a percentage of the member's section",
    "Write it like 30%, or 100% for one that is missing or has come loose",
    needed=False,
)
_STRAND_AREA = LossTaken(
    ("share",), "14%", "a percentage of the strands' area", "Write it like 14%, which is one wire of seven"
)
_STIFFNESS = LossTaken(
    ("share",),
    "20%",
    "a loss that must be a percentage below 100",
    "Write it like 20%, or use the part `severed`",
    may_be_total=False,
)


@dataclass(frozen=True)
class PartDescription:
    name: Part
    does: Action
    found_on: tuple[str, ...]
    """The keys of the kinds of girder that have it; or `any girder`, `deck`, `framing` or `joint`."""
    other_names: str = ""
    """As inspectors write it, each name without its spaces."""
    loss: LossTaken | None = None
    extent: Literal["width", "height"] | None = None
    """The column that says how much of the part is affected."""
    face: Literal["needed", "needed over piers", "bottom only"] | None = None
    """None for a part that has no top and bottom."""
    may_be_point: bool = False
    stops_short: str = ""
    """What a girder must have at the place, where it may lack it: `a cover plate`."""
    rusting_faces: int = 0
    """How many of its faces go on corroding in a forecast."""
    takes_above: bool = False
    """Whether it may start above the bottom flange."""

    @property
    def on_deck(self) -> bool:
        return "deck" in self.found_on

    @property
    def in_bay(self) -> bool:
        """Whether it is placed by a bay, and not by a girder."""
        return self.on_deck or "framing" in self.found_on or "joint" in self.found_on

    @property
    def may_be_in_bay(self) -> bool:
        """A repair that has debonded is on a girder or on the deck."""
        return self.in_bay or self.does == "frees a repair"

    @property
    def modelled(self) -> bool:
        """A part that is not modelled is listed for an engineer's review."""
        return self.does not in ("cracks", "calls for review")

    @property
    def for_review(self) -> bool:
        """Whether it is always left to an engineer. A crack may be rated, or be too fine to matter."""
        return self.does == "calls for review"

    @property
    def is_plate(self) -> bool:
        return self.does == "thins a plate"

    @property
    def thins_steel(self) -> bool:
        """A plate of the girder, or a stiffener."""
        return self.does in ("thins a plate", "thins a stiffener")

    @property
    def of_strands(self) -> bool:
        """Whether it names strands, by their row, their number and their side."""
        return self.does in ("cuts strands", "corrodes strands", "bares strands")

    @property
    def cuts(self) -> bool:
        return self.does == "cuts the girder"

    @property
    def patched(self) -> bool:
        """Lost concrete, which a patch makes good."""
        return self.does == "removes concrete"


LOWER_WEB = ("bottomweb", "webbottom", "bottomofweb", "baseofweb", "webbase", "webtoe", "toeofweb")
_STEEL, _TBEAM, _ANY_GIRDER, _DECK = ("steel",), ("tbeam",), ("any girder",), ("deck",)
_PRECAST = ("precast",)
_DESCRIPTIONS = (
    PartDescription(
        "bottom flange",
        "thins a plate",
        _STEEL,
        "bf flangebottom botflg",
        _THICKNESS,
        "width",
        rusting_faces=2,
    ),
    PartDescription(
        "top flange", "thins a plate", _STEEL, "tf flangetop topflg", _THICKNESS, "width", rusting_faces=1
    ),
    PartDescription(
        "web",
        "thins a plate",
        _STEEL,
        " ".join(("webplate", *LOWER_WEB)),
        _THICKNESS,
        "height",
        rusting_faces=2,
        takes_above=True,
    ),
    PartDescription(
        "cover plate",
        "thins a plate",
        _STEEL,
        "cp coverpl bottomcoverplate",
        _THICKNESS,
        "width",
        stops_short="a cover plate",
        rusting_faces=1,
    ),
    PartDescription("stiffness", "softens the girder", _ANY_GIRDER, "ei", _STIFFNESS),
    PartDescription(
        "composite action", "frees the slab", _STEEL, "composite noncomposite lossofcompositeaction"
    ),
    PartDescription("severed", "cuts the girder", _STEEL + _PRECAST, "sever cut", may_be_point=True),
    PartDescription(
        "crack", "cracks", _ANY_GIRDER, "cracks cracked cracking", extent="width", may_be_point=True
    ),
    PartDescription(
        "distortion", "calls for review", _STEEL + _PRECAST, "distorted sweep", may_be_point=True
    ),
    PartDescription(
        "bar loss",
        "corrodes bars",
        _TBEAM,
        "bars bar rebar rebarloss mainbars",
        _BAR_AREA,
        "height",
        "needed over piers",
        stops_short="bars",
    ),
    PartDescription(
        "stirrup loss",
        "corrodes stirrups",
        _TBEAM + _PRECAST,
        "stirrups stirrup",
        _BAR_AREA,
        stops_short="stirrups",
    ),
    PartDescription(
        "spalling",
        "removes concrete",
        _TBEAM + _PRECAST,
        "spall spalls spalled",
        _DEPTH,
        "height",
        "bottom only",
    ),
    PartDescription(
        "deck",
        "removes concrete",
        _DECK,
        "deckthickness deckloss slab deckspall deckspalling",
        _DECK_THICKNESS,
        face="needed",
    ),
    PartDescription(
        "deck bars",
        "corrodes bars",
        _DECK,
        "deckbar deckbarloss deckrebar slabbars",
        _BAR_AREA,
        face="needed",
    ),
    PartDescription(
        "bearing stiffener",
        "thins a stiffener",
        _STEEL,
        "bearingstiffeners bearingstiffner bearingstiff brgstiffener brgstiff endstiffener connectionplate",
        _THICKNESS,
        "height",
        may_be_point=True,
        stops_short="a bearing",
        rusting_faces=2,
        takes_above=True,
    ),
    PartDescription(
        "diaphragm",
        "weakens a diaphragm",
        ("framing",),
        "diaphragms diaph crossframe crossframes xframe kframe enddiaphragm",
        _MEMBER_AREA,
        may_be_point=True,
    ),
    PartDescription(
        "top cover plate",
        "thins a plate",
        _STEEL,
        "tcp coverplatetop",
        _THICKNESS,
        "width",
        stops_short="a top cover plate",
        rusting_faces=1,
    ),
    PartDescription(
        "severed strands",
        "cuts strands",
        _PRECAST,
        "severedstrand strandssevered strandsevered cutstrands cutstrand brokenstrands brokenstrand",
        may_be_point=True,
    ),
    PartDescription(
        "strand loss",
        "corrodes strands",
        _PRECAST,
        "strandsloss corrodedstrands corrodedstrand strandcorrosion",
        _STRAND_AREA,
        may_be_point=True,
    ),
    PartDescription(
        "exposed strands", "bares strands", _PRECAST, "exposedstrand strandsexposed strandexposed barestrands"
    ),
    PartDescription(
        "debonded",
        "frees a repair",
        _ANY_GIRDER,
        "debond debonding disbonded delaminatedfrp",
        stops_short="a repair",
    ),
    PartDescription(
        "shear key", "opens a joint", ("joint",), "shearkeys keyway failedshearkey failedkey groutkey"
    ),
)
PARTS: dict[Part, PartDescription] = {one.name: one for one in _DESCRIPTIONS}


def parts_on(*members: str) -> tuple[Part, ...]:
    """The parts that are found on any of these: a kind of girder's key, or another `found_on`."""
    return tuple(name for name, one in PARTS.items() if set(members) & set(one.found_on))

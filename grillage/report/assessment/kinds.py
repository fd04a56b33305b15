"""How the report describes each kind of girder and deck."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from grillage.api.scenario import ScenarioResult
from grillage.bridge.deck import deck_rigidity
from grillage.bridge.kinds import PRECAST, STEEL, TBEAM, by_kind
from grillage.bridge.model import Bridge, Deck, Girders
from grillage.report.assessment import strands, wording
from grillage.report.assessment.box_words import box_method
from grillage.units import Units
from sections.girder import Plate, Shape
from sections.tbeam import Stem

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SLAB_METHOD = (
    "The deck and girders are a linear elastic plane grillage; the slab is uncracked.",
    "The steel and the wet deck (DC1) load each bare girder, unshored. Barriers (DC2) and surfacing (DW) "
    "load the long-term composite girders: in equal shares, or by statics where there are only two.",
)
_LIGHT_DECK_METHOD = (
    "The deck and girders are a linear elastic plane grillage. The deck runs unbroken across the bridge, and "
    "bends that way alone. It adds nothing to the girders' strength, and it is not rated.",
    "Each girder carries the deck, rail and surfacing that lie over it.",
)
_STEEL_METHOD = (
    *_SLAB_METHOD,
    "A corroded girder keeps its dead-load moments, on what remains of its section. A severed girder, "
    "or one that can no longer carry them, releases its dead load onto the grillage.",
    "The limit state called bearing is the girder's web or stiffeners over a support.",
)
_TBEAM_METHOD = (
    "The deck and beams are a linear elastic plane grillage of gross sections. A damaged beam keeps the "
    "share of its stiffness that its cracked section keeps.",
    "The beams and deck were cast together on falsework. Barriers (DC2) and surfacing (DW) are shared "
    "equally. A damaged beam keeps its dead-load moments for as long as it can carry them.",
)


@dataclass(frozen=True)
class KindInWords:
    method: tuple[str, ...]
    """What the analysis assumes."""
    girders: Callable[[Girders], str]
    section: Callable[[Any, Units], str]
    """Of `Girders.section`, or a segment's."""
    inputs: Callable[[Bridge, Units], Iterable[tuple[str, str]]] = lambda *_: ()
    """Rows for what only this kind has."""
    figures: Callable[[Bridge, ScenarioResult, Units], Mapping[str, "Figure"]] = lambda *_: {}
    """Its own, by file name."""


def plate_words(plate: Plate, units: Units) -> str:
    return wording.plate(plate.width, plate.thickness, units)


def _steel_girders(girders: Girders) -> str:
    words = ["composite" if girders.composite else "not composite"]
    words += [] if girders.composite or girders.top_flange_braced else ["top flange not held by the deck"]
    return ", ".join(words + (["riveted"] if girders.riveted else []))


def _shape(shape: Shape, units: Units) -> str:
    plates = {"top flange": shape.top_flange, "web": shape.web, "bottom flange": shape.bottom_flange}
    sizes = ", ".join(f"{name} {plate_words(plate, units)}" for name, plate in plates.items())
    return f"{shape.name}: {sizes}" if shape.rolled else sizes


def _stem(stem: Stem, units: Units) -> str:
    return f"stem {units.text(stem.width, 'size')} wide, {units.text(stem.depth, 'size')} below the deck"


def _strand_figures(bridge: Bridge, result: ScenarioResult, units: Units) -> Mapping[str, "Figure"]:
    """The words are also wanted where nothing is drawn, and matplotlib is slow to import."""
    from grillage.report.assessment.strand_figure import figures

    return figures(bridge, result, units)


WORDS = by_kind(
    {
        STEEL: KindInWords(_STEEL_METHOD, _steel_girders, _shape),
        TBEAM: KindInWords(_TBEAM_METHOD, lambda _: "reinforced concrete T-beams, cast with the deck", _stem),
        PRECAST: KindInWords(
            strands.METHOD, strands.girder_words, strands.shape_words, strands.input_rows, _strand_figures
        ),
    }
)


def method_words(bridge: Bridge) -> tuple[str, ...]:
    """What the analysis assumes."""
    method = WORDS[bridge.girders.kind].method
    if bridge.deck.is_slab:
        return *method, *box_method(bridge)
    return *_LIGHT_DECK_METHOD, *(sentence for sentence in method if sentence not in _SLAB_METHOD)


def deck_words(deck: Deck, units: Units) -> str:
    text = units.text
    thickness, modulus = text(deck.thickness, "size"), text(deck.modulus, "stress", 0)
    if deck.is_absent:
        return "none: traffic runs on the boxes"
    if deck.is_slab:
        concrete = f"f'c {text(deck.fc, 'stress')}, Ec {modulus}, {text(deck.density, 'density')}"
        return f"{thickness} thick; {concrete}; haunch {text(deck.haunch, 'size')}"
    weight = text(deck.density * deck.thickness, "pressure")
    inertia = text(deck_rigidity(deck).across / deck.modulus, "inertia per width")
    return f"{deck.kind} {deck.description.material}, {thickness} thick; {weight}; E {modulus}, I {inertia}"

"""What each unit that a message may hold is in the other system, for the page to convert its examples."""

from grillage.api.values import Record
from grillage.units import SI, US, Unit

_DIMENSIONS = (
    *("length", "size", "force", "moment", "stress", "weight", "area", "plan area", "area per width"),
    *("inertia", "inertia per width", "line load", "pressure", "density"),
)
_FREEZING, _DEGREE = 32.0, 1.8


def unit_pairs() -> list[Record]:
    """A value with the `label` is, in the unit `to`, so many `times` as much, `plus` a constant."""

    def pair(system: str, one: Unit, other: Unit, plus: float = 0.0) -> Record:
        times = one.size / other.size
        return {"system": system, "label": one.label, "to": other.label, "times": times, "plus": plus}

    pairs = [pair("us", US.table[name], SI.table[name]) for name in _DIMENSIONS]
    pairs += [pair("si", SI.table[name], US.table[name]) for name in _DIMENSIONS]
    pairs.append(pair("us", Unit("psi", 1e-3, 0), SI.table["stress"]))
    pairs.append(
        pair(
            "si", Unit("kg/m3", SI.table["mass"].size / SI.table["length"].size ** 3, 0), US.table["density"]
        )
    )
    for prefix in ("deg", ""):
        fahrenheit, celsius = Unit(f"{prefix}F", 1, 0), Unit(f"{prefix}C", _DEGREE, 0)
        pairs += [
            pair("us", fahrenheit, celsius, -_FREEZING / _DEGREE),
            pair("si", celsius, fahrenheit, _FREEZING),
        ]
    return pairs

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grillage.files.parsing.dimensions import parse_dimension
from grillage.files.parsing.faults import Fault
from grillage.files.parsing.unit_names import QUANTITIES
from grillage.units import SI, US

KIP = 4448.2216152605  # newtons, by definition


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("7 ft 4 in", "length", 88),
        ("7'-4\"", "length", 88),
        ("12\u2019-6½\u201d", "length", 150.5),
        ("-1'-6''", "length", -18),
        ("1 1/8 in", "length", 1.125),
        ('1-1/8"', "length", 1.125),
        ("1½ in", "length", 1.5),
        ("11/16 in", "length", 0.6875),
        ("10,67 m", "length", 10670 / 25.4),
        ("29,000 ksi", "stress", 29000),
        ("345 MPa", "stress", 345 * 25.4**2 / KIP),
        ("35 psf", "stress", 0.035 / 144),
        ("0.62 in²/ft", "area per width", 0.62 / 12),
        ("150 ft2", "area", 150 * 144),
        ("5 ft2", "length", 62),
        ("1e8 mm^4", "inertia", 1e8 / 25.4**4),
        ("5 kN/m", "line load", 5 * 25.4 / KIP),
        ("2400 kg/m3", "density", 2400 * 9.80665 / KIP * 0.0254**3),
        ("100 ft-kips", "moment", 1200),
        ("3 tons", "force", 6),
        ("30°", "angle", math.pi / 6),
        ("100 °C", "temperature", 212),
        ("100 °C", "temperature change", 180),
        ("18 months", "time", 1.5),
        ("30 %", "percent", 0.3),
    ],
)
def test_spellings(text, kind, expected):
    assert parse_dimension(text, kind) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (35, "no unit"),
        ("35 ksi", "unit of stress"),
        ("1,250 mm", "may mean"),
        ("nan ft", "cannot be read"),
        ("1e999 ft", "finite"),
        ("1e9 ft", "no possible"),
        ("1/0 in", "not a fraction"),
        ("7 ft 14 in", "12 or more"),
        ("10-25 ft", "as one length"),
        (True, "not a number"),
    ],
)
def test_refusals(value, cause):
    with pytest.raises(Fault, match=cause):
        parse_dimension(value, "length")


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text() | st.text("0123456789 .,/-e'\"½inftm%"), st.sampled_from(list(QUANTITIES)))
def test_any_text_gives_a_finite_value_or_a_fault(text, kind):
    try:
        sound = math.isfinite(parse_dimension(text, kind, "in"))
    except Fault as fault:
        sound = bool(fault.cause and fault.mend)
    assert sound


def test_output_units():
    assert US.text(210, "length") == "17.50 ft"
    assert US.convert(72, "weight") == 36
    assert SI.convert(12, "moment") == pytest.approx(KIP * 0.3048 / 1000)
    assert SI.convert(2, "weight") == pytest.approx(0.90718474)

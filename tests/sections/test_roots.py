"""The scalar root finder, against closed forms."""

import math

import pytest

from sections.concrete.roots import root


@pytest.mark.parametrize(
    ("function", "low", "high", "zero"),
    [
        (lambda x: x * x - 2, 0.0, 50.0, math.sqrt(2)),
        (lambda x: 3 - math.exp(x), 1e-9, 40.0, math.log(3)),
        (lambda x: (x - 1) ** 9, 0.0, 4.0, 1.0),
        (lambda x: min(max(1e4 * (x - 0.3), -1.0), 2.0), 0.0, 1.0, 0.3),
        (lambda x: -1.0 if x < 0.7 else 5.0, 0.0, 1.0, 0.7),
        (lambda x: x - 1 if x < 2 else math.inf, 0.0, 9.0, 1.0),
        (lambda x: x, 0.0, 1.0, 0.0),
    ],
)
def test_it_finds_the_zero_of_smooth_flat_and_stepped_functions(function, low, high, zero):
    assert root(function, low, high) == pytest.approx(zero, rel=1e-10)


@pytest.mark.parametrize("function", [lambda x: x + 1, lambda x: x - 0.5 if x in (0, 1) else math.nan])
def test_it_refuses_a_function_with_no_zero_there(function):
    with pytest.raises(ValueError, match="the function"):
        root(function, 0.0, 1.0)

"""Figures that compare the ways of strengthening one concrete member."""

import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from grillage.repair.concrete.outcome import Comparison, Curve, Outcome
from grillage.report.figure_text import figure_name
from grillage.report.writing import drawing, figure_bytes, new_figure
from grillage.units import Units

_COLOURS = ("#666666", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_STATUS = {"passed": "#0072b2", "failed": "#d55e00", "advice": "#bbbbbb"}
_LONGEST_BAR = 2.0


def member_figures(comparison: Comparison, units: Units) -> dict[str, bytes]:
    """PNG files by name; only those for which there are data."""
    shown = [comparison.existing, *(outcome for outcome in comparison.ranked if not outcome.refused)]
    with drawing():
        figures = {"comparison": _bars(comparison, shown, units)}
        if curves := [(index, o.technique, o.curve) for index, o in enumerate(shown) if o.curve]:
            figures["response"] = _curves(comparison, curves, units)
        leading = shown[min(1, len(shown) - 1)]
        if any(check.ratio is not None for check in leading.checks):
            figures["checks"] = _checks(comparison, leading)
    return {f"{name}.png": figure_bytes(figure) for name, figure in figures.items()}


def _bars(comparison: Comparison, shown: Sequence[Outcome], units: Units) -> Figure:
    figure = new_figure(11, 2.0 + 0.5 * len(shown))
    figure.suptitle(_title(comparison))
    strength, ductility, cost = figure.subplots(1, 3, sharey=True, width_ratios=(3, 2, 2))
    dimension = comparison.dimension
    capacities = [None if o.capacity is None else units.convert(o.capacity, dimension) for o in shown]
    _bar(strength, shown, capacities, units.heading("design capacity", dimension), "{:,.1f}")
    _bar(
        ductility, shown, [o.ductility for o in shown], f"ductility: {comparison.ductility_measure}", "{:.1f}"
    )
    prices = "cost ($), at placeholder prices" if any(o.placeholder_cost for o in shown) else "cost ($)"
    _bar(cost, shown, [o.cost if o.quantities else None for o in shown], prices, "{:,.0f}")
    if comparison.demand is not None:
        demand = units.convert(comparison.demand, dimension)
        strength.axvline(demand, color="black", linestyle="--", linewidth=1, zorder=1.5)
        strength.set_title(f"dashed: demand of {units.text(comparison.demand, dimension)}", fontsize="medium")
        strength.set_xlim(0, max(strength.get_xlim()[1], 1.05 * demand))
    strength.set_yticks(range(len(shown)), [f"{o.technique} ({o.verdict})\n{o.failure_mode}" for o in shown])
    strength.invert_yaxis()
    return figure


def _bar(axes: Axes, shown: Sequence[Outcome], values: Sequence[float | None], label: str, form: str) -> None:
    colours = [_COLOURS[index % len(_COLOURS)] for index in range(len(shown))]
    bars = axes.barh(range(len(shown)), [value or 0.0 for value in values], 0.6, color=colours)
    for bar, outcome in zip(bars, shown, strict=True):
        bar.set_alpha(1.0 if outcome.acceptable else 0.4)
    labels = ["" if value is None else form.format(value) for value in values]
    axes.bar_label(bars, labels, padding=4, bbox={"facecolor": "white", "edgecolor": "none", "pad": 1})
    axes.set_xlim(0, 1.25 * max(value or 0.0 for value in values) or 1.0)
    axes.set_xlabel(textwrap.fill(label, 36))
    axes.spines[["top", "right"]].set_visible(False)


def _curves(comparison: Comparison, curves: Sequence[tuple[int, str, Curve]], units: Units) -> Figure:
    figure = new_figure(8, 5)
    axes, first = figure.subplots(), curves[0][2]
    for index, name, curve in curves:
        x, y = (
            units.convert(np.array(curve.x), curve.x_dimension),
            units.convert(np.array(curve.y), curve.y_dimension),
        )
        colour = _COLOURS[index % len(_COLOURS)]
        axes.plot(x, y, "--" if index == 0 else "-", color=colour, marker="o", markevery=[-1], label=name)
    if comparison.demand is not None and first.y_dimension == comparison.dimension:
        demand = units.convert(comparison.demand, comparison.dimension)
        axes.axhline(demand, color="black", linestyle=":", linewidth=1, label="factored demand")
    axes.set_xlabel(units.heading(first.x_label, first.x_dimension))
    axes.set_ylabel(units.heading(first.y_label, first.y_dimension))
    axes.set_title(f"{_title(comparison)}\nresponse without resistance factors; a dot marks failure")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    return figure


def _checks(comparison: Comparison, outcome: Outcome) -> Figure:
    figure = new_figure(9, 1.6 + 0.3 * len(outcome.checks))
    axes, checks = figure.subplots(), outcome.checks
    ratios = [min(max(check.ratio or 0.0, 0.0), _LONGEST_BAR) for check in checks]
    bars = axes.barh(
        range(len(checks)), ratios, color=[_STATUS.get(check.status, "none") for check in checks]
    )
    labels = [
        f"{c.ratio or 0:.2f}"
        if c.status == "passed"
        else c.status
        if c.ratio is None
        else f"{c.ratio:.2f} {c.status}"
        for c in checks
    ]
    axes.bar_label(bars, labels, padding=4, bbox={"facecolor": "white", "edgecolor": "none", "pad": 1})
    axes.axvline(1, color="black", linewidth=1)
    axes.set_yticks(range(len(checks)), [check.name for check in checks])
    axes.invert_yaxis()
    axes.set_xlim(0, max(1.0, *ratios) * 1.25)
    axes.set_xlabel("demand over capacity")
    figure.suptitle(f"{_title(comparison)}\n{': '.join(filter(None, (outcome.technique, outcome.scheme)))}")
    return figure


def _title(comparison: Comparison) -> str:
    return figure_name(comparison.name, "The member")

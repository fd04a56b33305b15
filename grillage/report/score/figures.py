"""Figures of scored scenarios: factors against loss, the loss that posts, and scenarios side by side."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from grillage.rating.rounding import factor
from grillage.report.figure_text import figure_name
from grillage.report.score.deck_map import deck_map
from grillage.report.writing import drawing, figure_bytes, new_figure
from grillage.studies.score.loss_limits import LossLimit
from grillage.studies.score.results import Scores

COLOURS = ("#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#882255")
MARKERS = "osD^v<>P"
HATCHES = ("", "//", "..", "xx", "\\\\")
MOST_PANELS = 36


def score_figures(scores: Scores) -> dict[str, bytes]:
    """PNG files by name; only those for which there are results."""
    with drawing():
        figures = {
            "deck_map": deck_map(scores),
            "comparison": _comparison(scores) if scores.compared else None,
        }
        by_part: dict[str, list[LossLimit]] = {}
        for limit in scores.limits:
            by_part.setdefault(limit.part, []).append(limit)
        if by_part:
            figures["posting_losses"] = _posting_losses(scores, by_part)
        for part, limits in by_part.items():
            for page, first in enumerate(range(0, len(limits), MOST_PANELS), 1):
                name = f"df_against_{_loss_of(part).replace(' ', '_')}{f'_{page}' if page > 1 else ''}"
                figures[name] = _curves(scores, limits[first : first + MOST_PANELS])
    return {f"{name}.png": figure_bytes(figure) for name, figure in figures.items() if figure}


def _bridge(scores: Scores) -> str:
    return figure_name(scores.bridge.name, "The bridge")


def _loss_of(part: str) -> str:
    return part if part.endswith(" strands") else f"{part.removesuffix(' loss')} loss"


def _comparison(scores: Scores) -> Figure:
    figure = new_figure(10, 7 + 0.2 * len(scores.compared))
    panels = figure.subplots(3, 1, sharex=True)
    girders = np.arange(1, scores.bridge.girders.count + 1)
    intact, *others = scores.compared
    names = {
        "df_moment": "moment DF (lanes)",
        "df_shear": "shear DF (lanes)",
        "rf": "inventory rating factor",
    }
    for axes, (key, name) in zip(panels, names.items(), strict=True):
        axes.plot(girders, getattr(intact, key), "--", color="0.45", label="intact", zorder=3)
        for index, one in enumerate(others):
            shown = figure_name(one.name, f"the scenario ranked {one.rank}")
            label = f"{one.rank}. {shown}: score {factor(one.verdict.score, 1)}, {one.verdict.action}"
            axes.plot(
                girders,
                getattr(one, key),
                marker=MARKERS[index],
                color=COLOURS[index],
                mfc="none",
                label=label,
            )
        axes.set_ylabel(name)
        axes.grid(alpha=0.3)
    panels[2].axhline(1.0, color="k", lw=0.6)
    panels[2].set(xlabel="girder", xticks=girders[:: math.ceil(len(girders) / 30)])
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", frameon=False)
    figure.suptitle(f"{_bridge(scores)}: scenarios side by side")
    return figure


def _posting_losses(scores: Scores, by_part: dict[str, list[LossLimit]]) -> Figure:
    figure = new_figure(min(max(7, 1.5 + 0.5 * len(scores.limits)), 40), 4.5)
    axes, width = figure.subplots(), 0.8 / len(by_part)
    for index, (part, limits) in enumerate(by_part.items()):
        x = np.arange(len(limits)) + (index + 0.5) * width - 0.4
        losses = [limit.first_posted.percent if limit.first_posted else None for limit in limits]
        labels = [
            one.first_posted.label.replace(" ", "\n") if one.first_posted else "never" for one in limits
        ]
        heights = [loss or 0 for loss in losses]
        bars = axes.bar(x, heights, width, label=part, color=COLOURS[index], hatch=HATCHES[index], ec="w")
        axes.bar_label(bars, labels, size=8, padding=2)
        axes.set_xticks(range(len(limits)), [f"G{limit.girder}" for limit in limits])
    axes.set(ylim=(0, 108), ylabel="loss (%)")
    axes.set_title(f"{_bridge(scores)}\nThe least loss on one girder at which the bridge needs posting")
    figure.legend(loc="outside lower center", ncols=len(by_part), frameon=False)
    return figure


def _curves(scores: Scores, limits: Sequence[LossLimit]) -> Figure:
    across = 3 if len(limits) <= 9 else 4
    down = math.ceil(len(limits) / across)
    figure = new_figure(3.7 * across, 2.8 * down + 1)
    panels = figure.subplots(down, across, sharey=True, squeeze=False).ravel()
    for axes, limit in zip(panels, limits, strict=False):
        _curve(axes, limit)
    for axes in panels[len(limits) :]:
        axes.set_visible(False)
    for axes in panels[::across]:
        axes.set_ylabel("moment DF (lanes)")
    handles = {
        label: line for axes in panels for line, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(handles.values(), handles.keys(), loc="outside lower center", ncols=5, frameon=False)
    figure.suptitle(f"{_bridge(scores)}: distribution factors against {_loss_of(limits[0].part)}")
    return figure


def _curve(axes: Axes, limit: LossLimit) -> None:
    losses = [point.percent for point in limit.curve]
    roles = {
        0: ("the damaged girder", COLOURS[0], "o"),
        -1: ("the girder before it", COLOURS[1], "v"),
        1: ("the girder after it", COLOURS[2], "^"),
    }
    for girder, factors in enumerate(np.array([point.df_moment for point in limit.curve]).T, 1):
        label, colour, marker = roles.get(girder - limit.girder, ("the other girders", "0.75", ""))
        axes.plot(losses, factors, color=colour, marker=marker, ms=4, label=label, zorder=2 + bool(marker))
    if limit.first_posted:
        axes.axvline(limit.first_posted.percent, color="k", ls=":", label="posting is needed")
    axes.set_title(f"G{limit.girder} {limit.place.label}", fontsize=10)
    axes.set_xlabel("loss (%)")
    axes.grid(alpha=0.3)

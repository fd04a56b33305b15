"""The frame of every repair's drawing: a title, two views, dimensions, notes and a legend.

Views are drawn in inches, and labelled in any units.
"""

import textwrap
from collections.abc import Callable, Iterable

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from grillage.bridge.model import Bridge
from grillage.repair.schedule.job import Phrase, spoken
from grillage.repair.schedule.location import RepairLocation
from grillage.report.writing import new_figure
from grillage.shop import length_text
from grillage.units import Units

COLOURS = {
    "concrete": "#d9d9d9",
    "timber deck": "#c9a877",
    "steel deck": "#b8c2cc",
    "girder": "#8a94a0",
    "bars": "#39424e",
    "stiffener or diaphragm": "#39424e",
    "loss": "#f0a070",
    "corroded steel": "#d55e00",
    "strand": "#39424e",
    "damaged strand": "#d55e00",
    "spliced strand": "#009e73",
    "patch": "#f0c8a0",
    "new grout": "#009e73",
    "anchor": "#000000",
    "CFRP": "#0060a0",
    "FRP": "#0060a0",
    "glass layer": "#f0e442",
    "U-wrap": "#56b4e9",
    "new steel": "#009e73",
    "new girder": "#a6dcc8",
    "distortion": "#cc79a7",
    "overlay": "#009e73",
    "earlier repair": "#7b5ea7",
}
"""What may be drawn, in the order of the legend."""
_SCALE = "Lengths run from the span's first bearing. Thin layers are drawn thicker: do not scale."
_ROOM = 0.2
"""A dimension shorter than this share of the view has no room for its label inside its line."""


def deck_name(bridge: Bridge) -> str:
    """Its name among the `COLOURS`."""
    return "concrete" if bridge.deck.is_slab else f"{bridge.deck.description.material} deck"


class View:
    def __init__(self, axes: Axes) -> None:
        self.axes = axes
        axes.set_frame_on(False)
        for axis in (axes.xaxis, axes.yaxis):  # Even one with no ticks takes time to lay out.
            axis.set_visible(False)

    @property
    def limits(self) -> tuple[float, float]:
        """From left to right. A view whose limits were not set is first fitted to what it holds."""
        self.axes.autoscale_view()
        return self.axes.get_xlim()

    def title(self, words: str) -> None:
        self.axes.set_title(words, fontsize=10, y=1.0)

    def box(self, name: str, left: float, right: float, low: float, high: float, **style: object) -> None:
        """`name` is one of `COLOURS`."""
        box = Rectangle((left, low), right - left, high - low, fc=COLOURS[name], lw=0, label=name)
        box.set(**style)
        self.axes.add_patch(box)

    def pair(self, name: str, inner: float, outer: float, low: float, high: float, **style: object) -> None:
        """A box on each side of the centre line."""
        self.box(name, inner, outer, low, high, **style)
        self.box(name, -outer, -inner, low, high, **style)

    def bearings(self, supports: Iterable[float], y: float) -> None:
        """Those that the view reaches."""
        left, right = self.limits
        shown = [x for x in supports if left <= x <= right]
        self.axes.plot(shown, [y] * len(shown), "k^", markersize=11, zorder=0)


class Drawing:
    """`along` is the elevation or the plan, with x from the span's first bearing; `across` is the section."""

    def __init__(self, at: RepairLocation, units: Units) -> None:
        self.at, self.units, self._figure = at, units, new_figure(12, 5)
        self._sheet = self._figure.add_gridspec(2, 1)
        self._grid = self._sheet[0].subgridspec(3, 2, width_ratios=(2.4, 1))
        self.along = View(self._figure.add_subplot(self._grid[0, 0]))
        self.across = View(self._figure.add_subplot(self._grid[:2, 1]))
        self._notes: list[str] = []
        self._dimensions: list[tuple[int | str, float, float]] = []
        self._details: list[tuple[float, Callable[[Axes], None]]] = []

    @property
    def supports(self) -> list[float]:
        return [x - self.at.origin for x in self.at.bridge.supports]

    def note(self, *phrase: str | tuple[float, str]) -> None:
        self._notes += textwrap.wrap(spoken(phrase, self.units), 160)

    def part(self, number: int, name: str, start: float, end: float, phrase: Phrase) -> None:
        """A numbered part of the repair, with its dimension line and its note."""
        self._dimensions.append((number, start, end))
        self.note(f"{name}: ", *phrase)

    def dimension(self, mark: str, start: float, end: float) -> None:
        self._dimensions.append((mark, start, end))

    def detail(self, height: float, draw: Callable[[Axes], None]) -> None:
        """A further view under the notes, across the whole sheet and this many inches of paper high."""
        self._details.append((height, draw))

    def finished(self, title: str) -> Figure:
        self.note(_SCALE)
        self.across.axes.autoscale_view()
        figure, heights = self._figure, (3.4, 0.1 + 0.3 * len(self._dimensions), 0.17 * len(self._notes))
        details = [height for height, _ in self._details]
        figure.set_figheight(1.0 + sum(heights) + sum(details))
        self._sheet.set_height_ratios((sum(heights), sum(details) or 1e-3))
        if details:
            rows = self._sheet[1].subgridspec(len(details), 1, height_ratios=details)
            for index, (_, draw) in enumerate(self._details):
                draw(View(figure.add_subplot(rows[index])).axes)
        self._grid.set_height_ratios(heights)
        self._draw_dimensions(View(figure.add_subplot(self._grid[1, 0])).axes)
        notes = View(figure.add_subplot(self._grid[2, :])).axes
        notes.text(0, 1, "\n".join(self._notes), va="top", fontsize=9, transform=notes.transAxes)
        used = {box.get_label() for view in (self.along, self.across) for box in view.axes.patches}
        handles = [Patch(color=colour, label=name) for name, colour in COLOURS.items() if name in used]
        figure.legend(handles=handles, loc="outside lower center", ncols=8, frameon=False, fontsize=9)
        figure.suptitle(title, weight="bold")
        return figure

    def _draw_dimensions(self, axes: Axes) -> None:
        units, (left, right) = self.units, self.along.limits
        axes.set(xlim=(left, right), ylim=(len(self._dimensions), -0.5))
        paper = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        for y, (number, start, end) in enumerate(self._dimensions):
            axes.plot([start, end], [y, y], "k|-", linewidth=0.7, markeredgewidth=0.7)
            first, last = (length_text(x, units) for x in (start, end))
            label = f"{number}: {length_text(end - start, units)}"
            if end - start >= _ROOM * (right - left):
                axes.text((start + end) / 2, y, label, ha="center", va="center", fontsize=8, bbox=paper)
            elif start - left > right - end:
                first = f"({label})   {first}"
            else:
                last = f"{last}   ({label})"
            axes.text(start, y, f"{first}  ", ha="right", va="center", fontsize=8)
            axes.text(end, y, f"  {last}", ha="left", va="center", fontsize=8)

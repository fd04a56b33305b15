"""A damaged girder end in elevation: the web that is left, its gauge readings, and the zone averaged."""

from math import inf

from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MultipleLocator

from grillage.rating.damaged_ends import DamagedEnd
from grillage.report.drawings.frame import COLOURS, View
from grillage.report.writing import new_figure
from grillage.units import Units
from sections.resistance.over_support import CRIPPLING_ZONE, SteelLength
from sections.resistance.remaining import flange, web

_ZONE, _THINNER = "#0060a0", colormaps["Oranges_r"]
_LABELLED = 80
"""More readings than this are marked without their values."""


def end_drawing(end: DamagedEnd, units: Units) -> Figure:
    """Heights are from the top of the bottom flange. A far end is drawn with its span to the left."""
    steel, shape = end.steel, end.steel.shape
    left = -steel.behind if steel.behind < inf else -steel.bearing_length / 2
    losses = [min(one.end, 2 * shape.depth) for one in steel.lengths if one.section.losses]
    right = max(steel.averaged[1], *losses, *(x for x, _ in end.readings)) + 3.0
    right, figure = max(right, left + 1.6 * shape.depth), new_figure(9, 4.6)
    view = View(figure.subplots())
    thickness = ScalarMappable(Normalize(0, units.convert(shape.web.thickness, "size")), _THINNER)
    for one in steel.lengths:
        if (shown := SteelLength(max(one.start, left), min(one.end, right), one.section)).end > shown.start:
            _length(view, shown)
    if steel.behind < inf:
        view.axes.vlines(left, 0.0, shape.web.width, color=COLOURS["girder"], linewidth=1.0)
    _bearing(view, end)
    _zone(view, end, left)
    _readings(view, end, units)
    _scales(view, end, (left, right), units)
    label = units.heading("web thickness as rated", "size")
    figure.colorbar(thickness, cax=view.axes.inset_axes((1.02, 0.15, 0.025, 0.7)), label=label)
    figure.legend(loc="outside lower center", ncols=5, frameon=False, fontsize=9, handles=_legend(view))
    view.title(f"Girder {end.girder}, span {end.span}, at support {end.support}: {shape.name}")
    return figure


def _length(view: View, length: SteelLength) -> None:
    start, end, section = length
    shape = section.shape
    for band in web(section).bands:
        box = start, end, band.bottom, band.top
        if band.thickness > 0:
            view.box("girder", *box, fc=_THINNER(min(band.thickness / shape.web.thickness, 1.0)), label="")
        else:
            view.box("girder", *box, fc="black", label="hole")
    built, top = shape.bottom_flange.thickness, shape.web.width
    left = min(flange(section, "bottom flange").thickness, built)
    view.box("girder", start, end, -left, 0.0, label="")
    view.box("girder", start, end, top, top + shape.top_flange.thickness, label="")
    if left < built - 1e-9:
        view.box("corroded steel", start, end, -built, -left, fc="#cc79a7", label="flange lost")


def _bearing(view: View, end: DamagedEnd) -> None:
    steel, shape = end.steel, end.steel.shape
    under, half = -shape.bottom_flange.thickness, max(steel.bearing_length, 1.0) / 2
    view.box("bars", -half, half, under - 0.05 * shape.depth, under, label="bearing")
    if stiffener := end.stiffener:
        name = "stiffener, corroded" if stiffener.lost else "stiffener"
        edge = COLOURS["corroded steel" if stiffener.lost else "bars"]
        half = stiffener.plate.thickness / 2
        view.box("girder", -half, half, 0.0, shape.web.width, ec=edge, lw=1.2, label=name)


def _zone(view: View, end: DamagedEnd, left: float) -> None:
    steel = end.steel
    if end.limit and steel.bearing_length:
        bottom, (start, stop) = steel.crippling_band[1], steel.averaged
        outline = {"fc": "none", "ec": _ZONE, "lw": 2.0, "ls": "--", "zorder": 4, "label": "zone averaged"}
        view.box("girder", max(start, left), stop, bottom, bottom + CRIPPLING_ZONE, **outline)


def _readings(view: View, end: DamagedEnd, units: Units) -> None:
    paper = {"facecolor": "white", "edgecolor": "none", "pad": 0.6, "alpha": 0.85}
    for x, reading in end.readings:
        height = reading.extent.of(end.steel.shape.web.width) if reading.extent else 0.0
        ends = [reading.above, reading.above + height]
        view.axes.plot([x, x], ends, "ko-", ms=4, mec="white", mew=0.6, zorder=6, label="gauge reading")
        if reading.loss and len(end.readings) <= _LABELLED:
            value = units.number(reading.loss.value, "size", 2 if units.name == "us" else 1)
            style = {"textcoords": "offset points", "fontsize": 8, "bbox": paper, "zorder": 5}
            view.axes.annotate(value, (x, ends[1]), (4, 3), **style)  # type: ignore[arg-type]


def _scales(view: View, end: DamagedEnd, along: tuple[float, float], units: Units) -> None:
    axes, shape = view.axes, end.steel.shape
    limits = min(along[0], -end.steel.bearing_length / 2) - 2.0, along[1]
    axes.set(xlim=limits[::-1] if end.is_far_end else limits, ylim=(-0.12 * shape.depth, 1.02 * shape.depth))
    axes.set_aspect("equal")
    step = (6.0 if units.name == "us" else 200 / units.convert(1.0, "size")) * (1 + (shape.depth > 45))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_visible(True)
        axis.set_major_locator(MultipleLocator(step))
        axis.set_major_formatter(FuncFormatter(lambda value, _: units.number(value, "size", 0)))
    axes.set_xlabel(units.heading("from the bearing's centre, towards the span", "size"))
    axes.set_ylabel(units.heading("above the bottom flange", "size"))


def _legend(view: View) -> list[Artist]:
    handles, labels = view.axes.get_legend_handles_labels()
    return list(dict(zip(labels, handles, strict=True)).values())

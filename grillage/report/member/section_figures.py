"""Figures of one girder section: its shape, its curves, a sweep, and adhesive shear."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle as Patch

from grillage.report.figure_text import figure_name
from grillage.report.writing import drawing, figure_bytes, new_figure
from grillage.units import Units
from sections.layout import Rectangle, added_rectangles, bar_heights, slab_rectangle, steel_rectangles
from sections.locked_in import girder_fibres
from sections.study import VARIABLES, Behaviour, SectionCase, SweepPoint

_LINES = {"intact": ("#444444", "--"), "damaged": ("#d55e00", "-."), "repaired": ("#0072b2", "-")}


def section_figures(case: SectionCase, states: Sequence[Behaviour], units: Units) -> dict[str, bytes]:
    """PNG files by name; only those for which the case has data."""
    with drawing():
        figures = {"section": _shape(case, states, units)}
        if any(state.curve for state in states):
            figures["moment_curvature"] = _curves(case, states, units)
        if any(state.path for state in states):
            figures["load_deflection"] = _paths(case, states, units)
        if case.gauges:
            figures["adhesive_shear"] = _shear(case, units)
    return {f"{name}.png": figure_bytes(figure) for name, figure in figures.items()}


def sweep_figure(case: SectionCase, name: str, points: Sequence[SweepPoint], units: Units) -> bytes:
    dimension = VARIABLES[name].dimension
    x = units.convert(np.array([point.value for point in points]), dimension)
    modes = np.array([point.ultimate.modes[0] for point in points])
    ultimate = units.convert(np.array([point.ultimate.moment[0] for point in points]), "moment")
    yielded = units.convert(np.array([point.ultimate.yield_moment[0] for point in points]), "moment")
    with drawing():
        labels = units.heading(name.replace("-", " "), dimension), units.heading("moment", "moment")
        figure, axes = _plot(case, *labels)
        axes.plot(x, ultimate, color="#444444", label="ultimate moment")
        axes.plot(x, yielded, "--", color="#888888", label="first yield, or failure before it")
        for index, mode in enumerate(dict.fromkeys(modes.tolist())):
            axes.plot(x[modes == mode], ultimate[modes == mode], "os^Dv"[index % 5], label=mode)
        axes.set_ylim(0, 1.08 * ultimate.max() or 1)
        axes.legend()
    return figure_bytes(figure)


def _plot(case: SectionCase, x_label: str, y_label: str) -> tuple[Figure, Axes]:
    figure = new_figure(7, 4.5)
    axes = figure.subplots()
    axes.set(title=figure_name(case.name, "The section"), xlabel=x_label, ylabel=y_label)
    axes.grid(alpha=0.3)
    return figure, axes


def _curves(case: SectionCase, states: Sequence[Behaviour], units: Units) -> Figure:
    sense = "positive" if case.sense > 0 else "negative"
    curvature = "curvature added after the dead load" if case.dead.total else "curvature"
    figure, axes = _plot(
        case, units.heading(curvature, "curvature"), units.heading(f"{sense} moment", "moment")
    )
    yields = []
    for state in states:
        if curve := state.curve:
            colour, dashes = _LINES[state.state]
            x = units.convert(case.sense * curve.curvature, "curvature")
            y = units.convert(case.sense * curve.moment, "moment")
            label = f"{state.state}: {curve.ultimate.mode}"
            axes.plot(x, y, dashes, color=colour, marker="x", markevery=[-1], label=label)
            yields += [(curve.first_yield.curvature, curve.first_yield.moment)] if curve.first_yield else []
    if yields:
        x, y = case.sense * np.array(yields).T
        x, y = units.convert(x, "curvature"), units.convert(y, "moment")
        axes.plot(x, y, "o", color="black", fillstyle="none", label="first yield")
    axes.set_ylim(bottom=min(0.0, units.convert(case.sense * case.dead.total, "moment")))
    axes.locator_params(axis="x", nbins=6)
    axes.legend(loc="lower right")
    return figure


def _paths(case: SectionCase, states: Sequence[Behaviour], units: Units) -> Figure:
    load = "total uniform load" if case.span and case.span.load_spacing is None else "load at each point"
    figure, axes = _plot(case, units.heading("midspan deflection", "size"), units.heading(load, "force"))
    for state in states:
        if path := state.path:
            colour, dashes = _LINES[state.state]
            x, y = units.convert(path.deflection, "size"), units.convert(path.load, "force")
            axes.plot(x, y, dashes, color=colour, label=state.state)
    axes.set_ylim(bottom=0)
    axes.legend(loc="lower right")
    return figure


def _shear(case: SectionCase, units: Units) -> Figure:
    figure, axes = _plot(case, units.heading("position", "size"), units.heading("adhesive shear", "stress"))
    steps = [
        axes.stairs(
            units.convert(gauges.shear()[1], "stress"),
            units.convert(np.sort(gauges.positions), "size"),
            baseline=None,
            linewidth=1.5,
        )
        for gauges in case.gauges
    ]
    axes.axhline(0, color="black", linewidth=0.6)
    axes.legend(steps, [figure_name(one.name, f"gauges {n}") for n, one in enumerate(case.gauges, 1)])
    return figure


def _shape(case: SectionCase, states: Sequence[Behaviour], units: Units) -> Figure:
    """The whole section, and its foot enlarged, since losses and plates are thin."""
    figure, shape = new_figure(10, 4.5), case.section.shape
    whole, foot = figure.subplots(1, 2, width_ratios=(3, 2))
    for axes in (whole, foot):
        _draw_section(axes, case, states[0], units)
        axes.set(
            xlabel=units.heading("across", "size"), ylabel=units.heading("height", "size"), aspect="equal"
        )
    if states[-1].curve:
        top = max(fibre.top for fibre in girder_fibres(case.section))
        axis = units.convert(top - float(states[-1].ultimate.neutral_axis[0]), "size")
        whole.axhline(axis, color="black", linestyle="-.", linewidth=0.8, label="neutral axis at failure")
    reach = units.convert(0.65 * shape.bottom_flange.width, "size")
    foot.set(xlim=(-reach, reach), ylim=(-0.35 * reach, 1.45 * reach), title="bottom flange")
    whole.autoscale_view()
    handles, labels = whole.get_legend_handles_labels()
    named = dict(zip(labels, handles, strict=True))
    figure.legend(list(named.values()), list(named), loc="outside lower center", ncols=7)
    figure.suptitle(figure_name(case.name, "The section"))
    return figure


def _draw_section(axes: Axes, case: SectionCase, intact: Behaviour, units: Units) -> None:
    section = case.section

    def box(r: Rectangle, left: float, width: float, colour: str, label: str, line: float = 0.0) -> None:
        x, y, across, up = (units.convert(v, "size") for v in (left, r.bottom, width, r.top - r.bottom))
        axes.add_patch(Patch((x, y), across, up, color=colour, label=label, linewidth=line))

    def halves(r: Rectangle, clear: float, colour: str, label: str, line: float = 0.0) -> None:
        for left in (clear / 2, -clear / 2 - r.width / 2):
            box(r, left, r.width / 2, colour, label, line)

    if slab := slab_rectangle(section):
        halves(slab, 0.0, "#d9d9d9", "slab")
    for _, height in bar_heights(section):
        half = units.convert(slab.width / 2 if slab else 0.0, "size")
        axes.plot([-half, half], [units.convert(height, "size")] * 2, ":", color="black", label="bars")
    web = section.shape.web.thickness
    layers = ((intact.section, "#f0b48a", "lost"),) if section.losses else ()
    for one, colour, label in (*layers, (section, "#555f6b", "steel")):
        used: dict[str, float] = {}
        # A flange's thickest strip is drawn at the web, and the thinner ones towards its edges.
        for r in reversed(steel_rectangles(one)):
            halves(r, {"web": 0.0, "fillet": web}.get(r.part, used.get(r.part, 0.0)), colour, label)
            used[r.part] = used.get(r.part, 0.0) + r.width
    for plate, r in added_rectangles(section):
        clear = {"soffit": 0.0, "web": web + 2 * plate.gap}.get(
            plate.position, web + 2 * section.shape.fillet_depth
        )
        colour, label = ("#0072b2", "CFRP") if plate.material == "cfrp" else ("#009e73", "steel plate")
        halves(r, clear, colour, label, 0.8)

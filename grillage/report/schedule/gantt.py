"""The Gantt chart of a schedule."""

import datetime
import textwrap
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from grillage.repair.schedule.plan import Schedule
from grillage.report.figure_text import figure_name
from grillage.report.schedule.tables import job_title
from grillage.report.writing import new_figure

_CREWS = {
    "access": "#999999",
    "surface": "#e69f00",
    "bonding": "#0072b2",
    "steel": "#009e73",
    "inspection": "#cc79a7",
    None: "#bfe0f5",
}
_CRITICAL, _LANE, _BRIDGE = "#c00000", "#f3c7a5", "#444444"
_COLD, _HEATED = "#eeeafa", "////"
_LONG_WAIT = 21
"""Days without work that the chart cuts short."""
_MOST_ROWS = 90
"""With more tasks than this, each job takes one row."""


def gantt_chart(schedule: Schedule) -> Figure:
    compact = len(schedule.tasks) > _MOST_ROWS
    labels, rows = ["Traffic"], {}
    for number, job in enumerate(schedule.jobs, 1):
        labels.append(textwrap.shorten(job_title(number, job), 40, placeholder=" ..."))
        for step in job.steps:
            labels += [] if compact else [step.name]
            rows[number, step.name] = len(labels) - 1
    figure = new_figure(11, 1.9 + 0.2 * len(labels))
    axes = figure.subplots()
    _calendar(axes, schedule)
    _traffic(axes, schedule)
    for task in schedule.tasks:
        edge = _CRITICAL if task.key in schedule.critical_path else "none"
        colour = _CREWS.get(task.step.crew, "#8c6d31")
        days = (task.end - task.start) / 2
        axes.barh(rows[task.key], days, 0.7, task.start / 2, color=colour, edgecolor=edge, linewidth=1.3)
        if task.cold_days(schedule.calendar):
            axes.barh(rows[task.key], days, 0.7, task.start / 2, fill=False, hatch=_HEATED, linewidth=0)
    axes.set_yticks(range(len(labels)), labels, fontsize=8)
    for row, label in enumerate(axes.get_yticklabels()):
        if compact or row not in rows.values():
            label.set_fontweight("bold")
            axes.axhline(row - 0.5, color="#bbbbbb", linewidth=0.6)
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    name = figure_name(schedule.bridge.name, "The work")
    figure.suptitle(f"{name}: {schedule.dates(schedule.tasks)[0]} to {schedule.finish}")
    figure.legend(handles=_legend(schedule), loc="outside lower center", ncols=5, fontsize=8, frameon=False)
    return figure


def _busy_periods(schedule: Schedule) -> list[tuple[int, int]]:
    """The first day of each spell of work and the day after its last, with the long waits left out."""
    periods: list[tuple[int, int]] = []
    for start, end in sorted((task.start // 2, (task.end + 1) // 2) for task in schedule.tasks):
        if periods and start - periods[-1][1] <= _LONG_WAIT:
            periods[-1] = periods[-1][0], max(periods[-1][1], end)
        else:
            periods.append((start, end))
    return periods


def _calendar(axes: Axes, schedule: Schedule) -> None:
    calendar, periods = schedule.calendar, _busy_periods(schedule)
    days, ticks = sum(end - start for start, end in periods), list[int]()
    step = 1 + days // 15 if days <= 30 else 7 * (1 + days // 100)
    for start, end in periods:
        for day in range(start, end):
            if not calendar.is_worked(2 * day):
                axes.axvspan(day, day + 1, color="#777777", alpha=0.13, linewidth=0, zorder=3)
            if not calendar.in_season(2 * day):
                axes.axvspan(day, day + 1, color=_COLD, linewidth=0, zorder=0)
        ticks += range(start + (0 if step < 7 else -calendar.date(2 * start).weekday() % 7), end + 1, step)
    for date, name in schedule.holidays.items():
        _upright(axes, (date - calendar.start).days + 0.5, name)
    for (_, end), (start, _) in pairwise(periods):
        axes.axvspan(end, start, facecolor="white", edgecolor="#777777", linestyle="--", zorder=4)
        _upright(axes, (end + start) / 2, f"{start - end} days without work, not to scale")
    # A long wait is drawn short, so that the work on each side of it can be read.
    edges = np.ravel(periods)
    widths = np.where(np.arange(len(edges) - 1) % 2, days / 15, np.diff(edges))
    drawn = np.append(0, np.cumsum(widths))
    axes.set_xscale(
        "function", functions=(lambda x: np.interp(x, edges, drawn), lambda x: np.interp(x, drawn, edges))
    )
    dates = [calendar.start + datetime.timedelta(days=day) for day in ticks]
    axes.set_xticks(ticks, [f"{date:%a}\n{date.day} {date:%b}" for date in dates], fontsize=8)
    axes.set_xlim(edges[0], edges[-1])
    axes.grid(axis="x", alpha=0.3)
    axes.set_axisbelow(True)


def _upright(axes: Axes, day: float, words: str) -> None:
    place = axes.get_xaxis_transform()
    axes.text(day, 0.02, words, transform=place, rotation=90, ha="center", va="bottom", fontsize=7, zorder=5)


def _traffic(axes: Axes, schedule: Schedule) -> None:
    shown = sum(end - start for start, end in _busy_periods(schedule))
    for closure in schedule.closures:
        start, days = closure.start / 2, (closure.end - closure.start) / 2
        axes.barh(0, days, 0.8, start, color=_LANE if closure.lanes else _BRIDGE, edgecolor="white")
        if days > shown / 12:
            text = f"{closure.lanes} lane{'s' * (closure.lanes > 1)} open" if closure.lanes else "closed"
            colour = "black" if closure.lanes else "white"
            axes.text(start + days / 2, 0, text, ha="center", va="center", fontsize=7, color=colour)


def _legend(schedule: Schedule) -> list[Patch]:
    used = dict.fromkeys(task.step.crew for task in schedule.tasks)
    patches = [
        Patch(color=_CREWS.get(c, "#8c6d31"), label=f"{c} crew" if c else "cure or wait") for c in used
    ]
    patches.append(Patch(facecolor="white", edgecolor=_CRITICAL, label="critical path"))
    patches.append(Patch(color="#ededed", label="day off"))
    if schedule.heating_cost:
        patches.append(Patch(facecolor="white", edgecolor="black", hatch=_HEATED, label="heated enclosure"))
    if not all(
        schedule.calendar.in_season(day) for task in schedule.tasks for day in (task.start, task.end - 1)
    ):
        patches.append(Patch(color=_COLD, label="out of season"))
    for lanes in dict.fromkeys(bool(closure.lanes) for closure in schedule.closures):
        patches.append(
            Patch(color=_LANE if lanes else _BRIDGE, label="lane closed" if lanes else "bridge closed")
        )
    return patches

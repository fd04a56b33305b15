"""The pushover's words and tables, for the terminal and the report alike."""

from collections.abc import Iterator

from grillage.rating.moment_words import in_moment_words
from grillage.rating.rounding import factor
from grillage.report.assessment.blocks import Grid, Text
from grillage.studies.pushover.reserve import LIMITS, Ratio, ScenarioPushover, StateReserve
from grillage.studies.pushover.results import Event, Place
from grillage.units import Units

EVENTS_LISTED = 10
_SYMBOLS = {"ultimate": "Ru", "functionality": "Rf", "damaged": "Rd"}


def headline(result: ScenarioPushover, units: Units) -> Text:
    """The bridge as it stands, and without each girder that the study cut."""
    standing = next((state for state in result.states if state.state == "damaged"), result.states[0])
    sentences = [f"As it stands, {result.subject} {_fate(standing)} ({_happening(standing.ending, units)})."]
    sentences += [f"With {state.name}, it {_fate(state)}." for state in result.states if state.lost]
    sentences += [f"This leaves out {what}, which might govern." for what in result.unrated[:1]]
    return Text(" ".join(sentences))


def load_factors(result: ScenarioPushover, units: Units) -> Grid:
    rows = [
        (
            state.name,
            _factor(state.at_member_failure) + ("*" if state.has_cut else ""),
            _factor(state.at_deflection_limit),
            _factor(state.at_collapse),
            _ending(state, units),
        )
        for state in result.states
    ]
    note = "First member failure is by elastic analysis; n/a at span/100 means that the path ends before it."
    if any(state.has_cut for state in result.states):
        note += " * The next member to fail, after the one that is cut."
    headings = ("State", "First member failure", "Span/100", "Collapse", "Ends by")
    return Grid(headings, rows, "Load factors", note, whole=True)


def ratios(result: ScenarioPushover) -> Grid:
    headings = [f"{_SYMBOLS[name]}, {name} (at least {limit:.2f})" for name, limit in LIMITS.items()]
    rows = [
        (
            state.name,
            *(_ratio({ratio.name: ratio for ratio in result.ratios(state)}.get(name)) for name in LIMITS),
        )
        for state in result.states
    ]
    note = (
        "Ru and Rf are the load at collapse, and at span/100 or an earlier collapse, over the state's own "
        "first member failure. Rd is the collapse load over the intact bridge's first member failure; its "
        "limit is meant for the loss of a main member, so lesser damage passes it easily. A weaker member "
        "can raise Ru and Rf, so compare states by their load factors."
    )
    return Grid(("State", *headings), rows, "System reserve ratios (NCHRP Report 406)", note)


def positions(result: ScenarioPushover, units: Units) -> Grid:
    rows = [
        (
            state.name,
            f"{in_moment_words(push.position.purpose)}: {place(push.position.place, units)}",
            str(push.position.trucks),
            _factor(push.member_failure.load_factor if push.member_failure else None),
            _factor(push.at_deflection_limit),
            _factor(push.ending.load_factor if push.ending.collapsed else None),
            push.ending.what if push.ending.collapsed else "not converged",
        )
        for state in result.states
        for push in state.pushes
    ]
    headings = ("State", "Placed for", "Trucks", "Member failure", "Span/100", "Collapse", "Ends by")
    return Grid(headings, rows, "Each position of the trucks")


def yielding(state: StateReserve, units: Units) -> Grid:
    push = state.bending
    events = (*push.events[:EVENTS_LISTED], push.ending)
    rows = [
        (_factor(event.load_factor), in_moment_words(event.what), place(event.place, units))
        for event in events
    ]
    more = len(push.events) - EVENTS_LISTED
    note = f"Trucks placed for {in_moment_words(push.position.purpose)}."
    note += f" Before the last row come {more} more, which the JSON and CSV results list." if more > 0 else ""
    return Grid(("Load factor", "Event", "Where"), rows, f"Order of yielding: {state.name}", note)


def summary(result: ScenarioPushover, units: Units) -> Iterator[Text | Grid]:
    yield headline(result, units)
    yield load_factors(result, units)
    yield ratios(result)


def place(where: Place | None, units: Units) -> str:
    if where is None:
        return ""
    member = f"girder {where.girder}" if where.girder else f"bay {where.bay}"
    return f"{member}, span {where.span}, {units.text(where.x, 'length', 1)}"


def _fate(state: StateReserve) -> str:
    times = factor(state.ending.load_factor)
    if not state.ending.collapsed:
        return f"was followed only to {times} times the trucks, so its collapse load is not known"
    if state.ending.load_factor == 0:
        return "reaches a limit under dead load alone"
    return f"collapses at {times} times the HS20 trucks"


def _happening(event: Event, units: Units) -> str:
    return f"{event.what}: {place(event.place, units)}" if event.place else event.what


def _ending(state: StateReserve, units: Units) -> str:
    if state.ending.collapsed:
        return _happening(state.ending, units)
    return f"not converged beyond {factor(state.ending.load_factor)}; not a collapse"


def _factor(value: float | None) -> str:
    return "n/a" if value is None else factor(value)


def _ratio(ratio: Ratio | None) -> str:
    if ratio is None:
        return ""
    return (
        "not found" if ratio.value is None else f"{factor(ratio.value)} {'met' if ratio.met else 'NOT MET'}"
    )

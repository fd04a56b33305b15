"""What a verdict rests on that the files leave unsaid. Each assumption is tried the other way."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from math import inf

from cases.findings import Amount, Finding
from grillage.bridge.assumptions import CONTINUITY, Assumption, left_open, opened_by
from grillage.bridge.checks import FindingChecker
from grillage.bridge.end_checks import to_girder_ends
from grillage.bridge.implied import may_cut_flange
from grillage.bridge.model import Bridge
from grillage.bridge.numbering import first_few, named
from grillage.bridge.sections import CLOSE
from grillage.errors import AnalysisError, InputError
from grillage.rating.needs_review import WIDE_CRACK, needs_width
from grillage.rating.permits import failing_permits
from grillage.rating.posting import postings
from grillage.rating.results import Action, Dependence, Outcome, Posting, Verdict
from grillage.rating.verdict import why_not_open
from grillage.rating.whole_bridge import BridgeState

SHED_LOAD = "shed load"
LEAST_CHANGE = 0.1
"""A posting that falls by no more kips than this is the same posting."""
Judged = Verdict | Dependence | Outcome


@dataclass(frozen=True)
class _Alternative:
    key: str
    otherwise: str
    settled_by: str
    rate: Callable[[], BridgeState]


def full_verdict(found: BridgeState, of_file: Sequence[Dependence] | None = None) -> Verdict:
    """The verdict, with all that it depends on. `of_file` is from `of_bridge_file`, if that is at hand."""
    return replace(found.verdict, depends_on=tuple(depends_on(found, of_file)))


def depends_on(found: BridgeState, of_file: Sequence[Dependence] | None = None) -> Iterator[Dependence]:
    """Each assumption whose other way gives a worse action or posting, or lifts a restriction that it set."""
    verdict, open_keys = _judged(found), left_open(found.rater.bridge)
    yield from of_bridge_file(found) if of_file is None else of_file
    if verdict.action != "close":
        yield from _ever_worse(verdict, _other_spans(found))
        yield from _ever_worse(verdict, _larger_cracks(found))
        yield from _ever_worse(verdict, _behind_bearings(found))
        yield from _ever_worse(verdict, _without_shedding(found))
    for assumption in (*open_keys, *opened_by(found.findings, open_keys)):
        if assumption.safe_side and verdict.postings:
            other = _tried(_altered(found, [assumption]), verdict, for_better=True)
            if is_worse(verdict, other) and other.posting_status != "not known":
                yield other


def keys_to_try(bridge: Bridge) -> list[Assumption]:
    """Those that its file leaves out, and whose other way may be worse."""
    return [one for one in left_open(bridge) if not one.safe_side]


def of_bridge_file(found: BridgeState) -> tuple[Dependence, ...]:
    """The part of `depends_on` that those keys give. Each of its trials is of another bridge."""
    if not (keys := keys_to_try(found.rater.bridge)) or found.outcome.action == "close":
        return ()
    return tuple(_alone_and_together(found, _judged(found), keys))


def rests_on_assumptions(bridge: Bridge, verdict: Verdict) -> bool:
    """Whether an assumption might overturn an all-clear after repairs, or under other measures.

    They are not tried again in those states, nor at all on a bridge that is closed.
    """
    return bool(verdict.depends_on or (verdict.action == "close" and bridge.unstated))


def untried_assumptions(found: BridgeState) -> tuple[str, ...]:
    """The keys that `depends_on` would try, for a verdict that is given without those trials."""
    rater, bridge = found.rater, found.rater.bridge
    keys = [one.key for one in keys_to_try(bridge)]
    serving = tuple(one for one in found.findings if one.girder not in bridge.temporary.out_of_service)
    keys += _blank_cells(serving)[:1]
    keys += [trial.key for trial in _larger_cracks(replace(found, findings=serving))]
    keys += [trial.key for trial in _behind_bearings(replace(found, findings=serving))]
    sheds = bridge.credit_shed_load is None and rater.distribution == "grillage"
    return (*keys, *[SHED_LOAD] * (sheds and any(one.description.modelled for one in serving)))


def assumed(bridge: Bridge, findings: Sequence[Finding], distribution: str) -> Iterator[str]:
    """What a scenario adds to its bridge's list of assumptions."""
    if cells := _blank_cells(findings):
        yield f"Span 1 is assumed where the sheet gives none: {_some(cells)}."
    credited = bridge.credit_shed_load is None and distribution == "grillage"
    if credited and any(map(bridge.girders.kind.may_shed_load, findings)):
        yield (
            "A damaged girder is assumed to shed live load to its neighbours. "
            "Set credit_shed_load = false to rate it for no less than it carried when sound."
        )


def is_worse(one: Judged, than: Judged) -> bool:
    """By its action; or else by any vehicle's limit, or by a permit that fails."""
    if one.severity != than.severity or one.action == "close":
        return one.severity < than.severity
    return bool(lower_limits(one, than) or {*one.failing_permits} - {*than.failing_permits})


def lower_limits(one: Judged, than: Judged) -> tuple[Posting, ...]:
    limits = {posting.vehicle: posting.weight for posting in than.postings}
    return tuple(p for p in one.postings if p.weight < limits.get(p.vehicle, inf) - LEAST_CHANGE)


def _judged(state: BridgeState) -> Outcome:
    """With the permits that fail."""
    found, failing = state.outcome, tuple(permit.vehicle.name for permit in state.rater.bridge.permits)
    is_open = found.posting_status in ("none", "posted")
    return found._replace(failing_permits=_failing_permits(state) if is_open else failing)


def _failing_permits(state: BridgeState) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for one in state.groups for name in failing_permits(one.state)))


def _is_no_worse(state: BridgeState, verdict: Outcome) -> bool:
    """Whether that is plain without the design load: the verdict is to repair at best, and all may cross."""
    states = [one.state for one in state.groups]
    if verdict.action in ("monitor", "none") or any(map(postings, states)) or why_not_open(states):
        return False
    return {*_failing_permits(state)} <= {*verdict.failing_permits}


def _tried(trial: _Alternative, verdict: Outcome, for_better: bool = False) -> Dependence:
    """Unless it is tried `for_better`, a trial that is plainly no worse is given the verdict's outcome."""
    try:
        state = trial.rate()
        other = verdict if not for_better and _is_no_worse(state, verdict) else _judged(state)
    except (AnalysisError, InputError):  # What cannot be rated is not cleared.
        action: Action = "post" if verdict.postings else "repair"
        return Dependence(trial.key, trial.otherwise, action, "not known", (), trial.settled_by)
    outcome = other.action, other.posting_status, other.postings
    return Dependence(trial.key, trial.otherwise, *outcome, trial.settled_by, other.failing_permits)


def _ever_worse(verdict: Outcome, trials: Iterator[_Alternative]) -> Iterator[Dependence]:
    """The first trial that is worse than the verdict, and any whose action is worse again."""
    last = None
    for trial in trials:
        other = _tried(trial, verdict)
        if other.severity < last.severity if last else is_worse(other, verdict):
            yield (last := other)


def _alone_and_together(
    found: BridgeState, verdict: Outcome, keys: Sequence[Assumption]
) -> Iterator[Dependence]:
    """Each key alone; and all of them together, where that is worse than any one."""
    weakening = [one for one in keys if one is not CONTINUITY]
    # Simple spans may be the better way, so the others are tried together without them too.
    sets = dict.fromkeys(tuple(some) for some in (weakening, keys) if some)
    together = {some: _tried(_altered(found, some), verdict) for some in sets}
    harmless = weakening if weakening and not is_worse(together[tuple(weakening)], verdict) else []
    alone = [
        together.get((one,)) or _tried(_altered(found, [one]), verdict) for one in keys if one not in harmless
    ]
    yield from (worse := [one for one in alone if is_worse(one, verdict)])
    for other in together.values():
        if is_worse(other, verdict) and all(is_worse(other, one) for one in worse):
            worse.append(other)
            yield other


def _altered(found: BridgeState, keys: Sequence[Assumption]) -> _Alternative:
    bridge = reduce(lambda altered, one: one.other_way(altered), keys, found.rater.bridge)
    names = ", ".join(one.key for one in keys)
    return _Alternative(
        names,
        " and ".join(one.otherwise for one in keys),
        f"State the key{'s' if keys[1:] else ''} {' and '.join(one.key for one in keys)} in the bridge file",
        lambda: found.rater.variant(bridge).state(found.findings),
    )


def _without_shedding(found: BridgeState) -> Iterator[_Alternative]:
    rater = found.rater
    if rater.bridge.credit_shed_load is None and rater.distribution == "grillage" and found.findings:
        states = [one.state.without_shedding() if one.state.findings else one.state for one in found.groups]
        yield _Alternative(
            SHED_LOAD,
            "the damaged girders shed no live load to their neighbours",
            "State the key credit_shed_load: false withholds that credit, and true accepts it",
            partial(found.changed_to, states),
        )


def _other_spans(found: BridgeState) -> Iterator[_Alternative]:
    """Findings with no span are tried in the span of the row above, and then in every other."""
    findings, bridge = found.findings, found.rater.bridge
    if not (cells := _blank_cells(findings)):
        return
    above: list[int] = []
    for one in findings:
        above.append(above[-1] if one.blank_span and above else one.span)
    guesses = {"the span of the row above": above}
    guesses |= {f"span {span}": [span] * len(findings) for span in range(2, len(bridge.spans) + 1)}
    checker, seen = FindingChecker(bridge), {findings}
    for name, spans in guesses.items():
        moved = tuple(_moved(one, span, checker) for one, span in zip(findings, spans, strict=True))
        if moved not in seen:
            seen.add(moved)
            which = "the finding with no span is" if len(cells) == 1 else "the findings with no span are"
            rate = partial(found.rater.state, moved)
            yield _Alternative(cells[0], f"{which} in {name}", f"Fill in {_some(cells)}", rate)


def _larger_cracks(found: BridgeState) -> Iterator[_Alternative]:
    """A crack whose `width` is blank, or might be only its opening, is tried at its worst."""
    bridge = found.rater.bridge
    if not bridge.girders.kind.cracks_cut:
        unsure = [one for one in found.findings if needs_width(one)]
        width, otherwise = Amount("length", WIDE_CRACK), "is 1/8 in (3 mm) wide or more"
        settled_by = "Give its width"
    else:
        unsure = [one for one in found.findings if may_cut_flange(one)]
        width, otherwise = Amount("share", 1.0), "has cut right through the flange"
        settled_by = "Give the share of the flange's width that it has cut, or mark it reviewed"
    if unsure:
        worst = tuple(replace(one, extent=width) if one in unsure else one for one in found.findings)
        crack = f"the crack on {named('girder', [one.girder for one in unsure])}"
        key = f"{unsure[0].place or 'crack'}, width"
        yield _Alternative(key, f"{crack} {otherwise}", settled_by, partial(found.rater.state, worst))


def _behind_bearings(found: BridgeState) -> Iterator[_Alternative]:
    """A row that starts at 0 may have been measured from the girder's end, and not the bearing's centre."""
    longer = to_girder_ends(found.rater.bridge, found.findings)
    if changed := [one for one, other in zip(found.findings, longer, strict=True) if one != other]:
        yield _Alternative(
            f"{changed[0].place or 'finding'}, from",
            f"the loss on {named('girder', [one.girder for one in changed])} goes on behind the bearing",
            "Give a row for the web behind the bearing, even if its loss is 0%",
            partial(found.rater.state, longer),
        )


def _moved(found: Finding, span: int, checker: FindingChecker) -> Finding:
    """A finding that cannot lie in that span stays where it is. One that ran to its span's end still does."""
    if not found.blank_span:
        return found
    spans = checker.bridge.spans
    to_end = abs(found.end - spans[found.span - 1]) < CLOSE
    moved = replace(found, span=span, end=spans[span - 1] if to_end else found.end)
    return found if checker.errors(moved) else moved


def _blank_cells(findings: Sequence[Finding]) -> list[str]:
    return list(dict.fromkeys(found.blank_span for found in findings if found.blank_span))


def _some(cells: Sequence[str]) -> str:
    return first_few(cells, 4, "; ")

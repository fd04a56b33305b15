"""What follows each edit: the verdict and factors, the ranking, and a comparison."""

import time
import tomllib

import numpy as np

from grillage.api.glance import FirstLook, Glance, StateFactors, first_look, glance
from grillage.api.records import placement_record
from grillage.api.values import Record, number
from grillage.bridge.model import Bridge
from grillage.files.bridge.temporary_table import temporary_block
from grillage.rating.editions import editions
from grillage.rating.rating_equation import LIMIT_STATE_NAMES
from grillage.rating.results import Rating, Verdict
from grillage.rating.rounding import factor
from grillage.rating.sign import Sign
from grillage.rating.whole_bridge import BridgeRater
from grillage.report.assessment import crossing, tonight, wording
from grillage.report.assessment.blocks import Picture
from grillage.report.assessment.sign_words import sign_in_words
from grillage.report.compare import states
from grillage.studies.ranking import ranked
from grillage.units import Units
from grillage.web.blocks import blocks_json
from grillage.web.geometry import measures_drawn
from grillage.web.worker import Worker
from grillage.web.workspace import Ask

SLICE = 0.2
"""The seconds of ranking after which an answer goes back unfinished, so that an edit need not wait."""


def rate(ask: Ask, worker: Worker) -> Record:
    page = worker.read(ask)
    scenario, rater, units = page.scenario(ask.scenario), worker.rater(page), page.units
    state = worker.state(page, scenario.findings)
    if ask.first_look:
        return _so_far(first_look(state), page.bridge, units) | {"name": scenario.name}
    state.rater.prepare_edits()
    seen = glance(state)
    worker.verdicts[scenario.findings] = seen.verdict
    return {
        **_banner(seen.verdict, seen.worst, min(seen.intact.rf), page.bridge, units),
        "name": scenario.name,
        "editions": [f"{name}, {edition}" for name, edition in editions(page.options.method).items()],
        "measures": _measures(page.bridge, seen.verdict, units),
        "roadSign": _road_sign(seen.sign, worker, units),
        "girders": [
            _girder(seen, index, units) | {"loads": _loads(row, rater, units)}
            for index, row in enumerate(seen.governing)
        ],
        "deck": [
            {"bay": bay, "intact": _rating(seen.intact.deck.get(bay, np.inf)), "damaged": _rating(rf)}
            for bay, rf in sorted(seen.damaged.deck.items())
        ],
        "warnings": seen.warnings,
        "notChecked": [wording.sentence(text) for text in seen.not_checked],
    }


def _banner(verdict: Verdict, worst: Rating, intact_rf: float, bridge: Bridge, units: Units) -> Record:
    postings = () if verdict.action == "close" else verdict.postings
    return {
        **_verdict(verdict),
        "status": crossing.status(verdict),
        "legal": _legal(verdict, units),
        "scoreSetBy": _score_set_by(verdict),
        "permits": list(crossing.permits(verdict)),
        "unrated": list(crossing.unrated(verdict)),
        "dependsOn": list(crossing.dependences(verdict, units)),
        "tonight": [*tonight.sentences(bridge, verdict, units), tonight.provisos(verdict)],
        "offers": _offers(verdict, units),
        "vehicle": worst.vehicle,
        "governs": _governs(worst, units),
        "intactRf": factor(intact_rf),
        "postings": [[one.rated_vehicle.shown_name, wording.posted(one, units)] for one in postings],
    }


def _so_far(seen: FirstLook, bridge: Bridge, units: Units) -> Record:
    """A verdict that is not final says so, and never takes the colour of an all-clear."""
    answer = _banner(seen.verdict, seen.worst, seen.intact_rf, bridge, units)
    answer["deck"] = [{"bay": bay, "damaged": _rating(rf)} for bay, rf in sorted(seen.deck.items())]
    if seen.verdict.action == "close":
        return answer | {"coming": "Still to come: what could stay open."}
    untried = "Permits and assumptions" if bridge.permits else "Assumptions"
    return answer | {
        "status": f"Not final: {answer['status'][0].lower()}{answer['status'][1:]}",
        "tone": "" if answer["tone"] in ("none", "monitor") else answer["tone"],
        "coming": f"{untried} may make this worse.",
    }


def _road_sign(sign: Sign | None, worker: Worker, units: Units) -> Record | None:
    if sign is None:
        return None
    picture = Picture(worker.sign_png(sign), sign_in_words(sign, units))
    return {"source": picture.source, "words": picture.caption}


def _offers(verdict: Verdict, units: Units) -> list[Record]:
    """The form's values for each arrangement that keeps the bridge open, and which sentence offers it."""
    first = 1 if verdict.measures else 0
    return [
        {"sentence": index, **tomllib.loads(temporary_block(offer.measures, units))}
        for index, offer in enumerate(verdict.keep_open, first)
    ]


def _measures(bridge: Bridge, verdict: Verdict, units: Units) -> Record | None:
    """To draw: the first arrangement that keeps the bridge open, or else the measures that stand."""
    if verdict.keep_open:
        offer = verdict.keep_open[0]
        return measures_drawn(bridge, offer.measures, units) | {
            "title": f"With these measures: {tonight.headline(offer)}"
        }
    return measures_drawn(bridge, verdict.measures, units) | {"title": ""} if verdict.measures else None


def _verdict(verdict: Verdict) -> Record:
    return {
        "action": verdict.action,
        "postingStatus": verdict.posting_status,
        "tone": crossing.tone(verdict),
        "headline": crossing.action(verdict),
        "reason": wording.sentence(verdict.reason),
        "score": factor(verdict.score, 1),
        "rf": factor(verdict.rf),
        "girder": verdict.girder,
    }


def _legal(verdict: Verdict, units: Units) -> Record | None:
    if (row := verdict.legal) is None:
        return None
    return {"vehicle": row.rated_vehicle.shown_name, "rf": factor(row.rf), "governs": _governs(row, units)}


def _score_set_by(verdict: Verdict) -> str:
    loss = verdict.score_set_by
    return f"{LIMIT_STATE_NAMES[loss.limit_state]}, girder {loss.girder}" if loss else "of 100"


def _governs(row: Rating, units: Units) -> str:
    return f"{wording.limit_state(row)}, {wording.place(row, units)}"


def _rating(rf: float) -> Record:
    return {"rf": factor(rf), "bar": number(rf)}


def _girder(seen: Glance, index: int, units: Units) -> Record:
    def state(factors: StateFactors) -> Record:
        moment, shear, rf = factors.df_moment[index], factors.df_shear[index], factors.rf[index]
        return {"moment": f"{moment:.3f}", "shear": f"{shear:.3f}", **_rating(rf)}

    code, row = seen.formulas[index], seen.governing[index]
    return {
        "intact": state(seen.intact),
        "damaged": state(seen.damaged),
        "formula": {"moment": f"{code.moment:.3f}", "shear": f"{code.shear:.3f}"},
        "change": f"{100 * seen.verdict.df_change[index]:+z.1f}%",
        "limitState": wording.limit_state(row) if row else "out of service",
        "governs": _governs(row, units) if row else "out of service",
    }


def _loads(row: Rating | None, rater: BridgeRater, units: Units) -> Record:
    if row is None:
        return {"along": 0.0, "lanes": []}
    along = units.convert(rater.bridge.supports[row.span - 1] + row.x, "length")
    lanes = placement_record(row.working.placement, "force", units)["lanes"] if row.working else []
    return {"along": along, "lanes": lanes}


def rank(ask: Ask, worker: Worker) -> Record:
    """Worst first. While `pending` is above zero there is no ranking yet, and the page asks again."""
    page = worker.read(ask)
    rater, until = worker.rater(page), time.monotonic() + SLICE
    sound = {index: one for index, one in enumerate(page.sheet.scenarios) if one}
    known = worker.verdicts
    kept = worker.verdicts = {s.findings: known[s.findings] for s in sound.values() if s.findings in known}
    for scenario in sound.values():
        if scenario.findings not in kept:
            kept[scenario.findings] = rater.state(scenario.findings).screening
            if time.monotonic() > until:
                break
    if pending := sum(one.findings not in kept for one in sound.values()):
        return {"pending": pending}
    indices, verdicts = list(sound), [kept[one.findings] for one in sound.values()]
    actions = np.array([one.severity for one in verdicts], dtype=np.intp)
    order = ranked(actions, np.array([v.score for v in verdicts]), np.array([v.rf for v in verdicts]))[0]
    return {"rows": [{"scenario": indices[k], **_verdict(verdicts[k])} for k in order.tolist()]}


def compare(ask: Ask, worker: Worker) -> Record:
    page = worker.read(ask)
    a, b = (
        states.State.of_glance(
            f"{side}: {one.name}", len(one.findings), glance(worker.state(page, one.findings))
        )
        for side, one in (("A", page.scenario(ask.scenario)), ("B", page.scenario(ask.other)))
    )
    grids = states.verdicts([a, b], page.units), states.girders(a, b, ("in A", "in B", "B less A"))
    return {"blocks": blocks_json(grids)}

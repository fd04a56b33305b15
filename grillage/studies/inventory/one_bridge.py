"""One bridge of an inventory: from its files' bytes to its row."""

from dataclasses import dataclass

from grillage.api.inputs import Target
from grillage.api.option_records import option_record
from grillage.api.scenario import assess_scenario
from grillage.api.values import Record
from grillage.files.bridge.policy_file import Policy
from grillage.rating.depends_on import assumed
from grillage.rating.rater import Distribution
from grillage.rating.whole_bridge import BridgeRater
from grillage.studies.inventory.run import BridgeOutcome, BridgeTask, outcome_of, read_task
from grillage.studies.inventory.unclaimed import why_not_cleared
from grillage.studies.ranking import DECIMALS
from grillage.studies.score.scoring import worst_scenario
from sections.catalogue import Catalogue
from sections.limits import Method


@dataclass(frozen=True)
class InventorySettings:
    """All that changes a bridge's result, other than its files and the program."""

    method: Method
    distribution: Distribution
    target: Target
    repairs: bool
    catalogue: Catalogue | None
    compares: bool = False
    """Whether each bridge's options are designed too."""
    policy: Policy | None = None


def assess_job(job: BridgeTask[InventorySettings]) -> BridgeOutcome:
    return outcome_of(job, _result)


def _result(job: BridgeTask[InventorySettings]) -> Record:
    options = job.options
    bridge, sheet = read_task(job)
    rater = BridgeRater(bridge, options.method, options.distribution)
    worst = worst_scenario(rater, sheet.scenarios)
    result = assess_scenario(
        rater,
        worst,
        repairs=options.repairs and not job.unclaimed,
        target=options.target,
        catalogue=options.catalogue,
        workings=False,
        tonight=False,
        options=options.compares,
        every_option=True,
    )
    before, after = result.verdict, result.after_repair
    row = {
        "name": bridge.name,
        "sheet": job.sheet.name if job.sheet else None,
        "scenario": result.name,
        "scenarios": len(sheet.scenarios),
        "score": before.score,
        "posting_status": before.posting_status,
        "action": before.action,
        "reason": before.reason,
        "rf": before.rf,
        "girder": before.girder,
        "adtt": bridge.adtt,
        "filed_rf": bridge.on_file.inventory_rf,
        "filed_method": bridge.on_file.method or None,
        "filed_status": bridge.on_file.status or None,
        "repairs": len(result.repairs),
        "unrepaired": len(result.unrepaired),
        "cost": round(result.cost, 2),
        "placeholder_cost": result.placeholder_cost,
        "repaired_score": round(after.score, DECIMALS),
        "repaired_action": after.action,
        "repaired_rf": round(after.rf, DECIMALS),
        "repaired_posting_status": after.posting_status,
        "option": None,
        "options": [option_record(one) for one in result.options],
        "failing_permits": before.failing_permits,
        "temporary_measures": bool(bridge.temporary),
        "depends_on": [
            {"key": one.key, "otherwise": one.otherwise, "action": one.action} for one in before.depends_on
        ],
        "assumptions": (*bridge.assumptions, *assumed(bridge, worst.findings, options.distribution)),
        "not_checked": result.not_checked,
        "warnings": (*sheet.notes, *result.warnings),
        "unclaimed": job.unclaimed,
    }
    return _not_cleared(row) if job.unclaimed and before.action != "close" else row


def _not_cleared(row: Record) -> Record:
    """As for any damage that is not rated. Nothing is designed, so the same holds after repair."""
    action = "post" if row["action"] == "post" else "repair"
    status = {"action": action, "posting_status": "not known"}
    after = {f"repaired_{key}": value for key, value in status.items()}
    return row | status | after | {"reason": why_not_cleared(row["unclaimed"])}

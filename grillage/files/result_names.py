"""The names of the files that `--out` writes, so that they are never taken for a user's own."""

import re
from collections.abc import Collection

OF_ASSESS = re.compile(
    r"(.+_)?((plan|tonight|cross-section|factors|cfrp|envelopes|strands|sign|gantt|repair_\d+|end_girder\w+)\.png"
    r"|rating-summary\.xlsx|schedule.*\.(csv|xlsx|ics)|(repairs|temporary)\.toml)"
    r"|(summary|factors|ratings|postings|envelopes|repairs|options|cfrp)\.csv|results\.json|report\.html"
)
OF_COMPARE = re.compile(r"comparison\.(html|json)|changes\.csv")
_SURE_SIGNS = {"results.json": OF_ASSESS, "report.html": OF_ASSESS, "comparison.json": OF_COMPARE}


def results_among(names: Collection[str]) -> set[str]:
    """Of one folder's files. A name counts only beside a file that shows that the command wrote there."""
    written = {pattern for sign, pattern in _SURE_SIGNS.items() if sign in names}
    return {name for name in names if any(pattern.fullmatch(name) for pattern in written)}

"""A cost's asterisk is explained wherever it stands: in its section, and at the foot of each printed page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grillage.report.assessment.blocks import Block, Bullets, Facts, Grid, Section, Text
from grillage.report.assessment.wording import PLACEHOLDER

_MARKED_COST = re.compile(r"\$[\d,]+\*")


def footnoted(blocks: Sequence[Block]) -> list[Block]:
    """The note follows the last marked cost of a page or a section that does not yet have it."""
    blocks = [
        replace(one, blocks=footnoted(one.blocks)) if isinstance(one, Section) else one for one in blocks
    ]
    own = ["" if isinstance(block, Section) else " ".join(_words(block)) for block in blocks]
    marked = [index for index, words in enumerate(own) if _MARKED_COST.search(words)]
    if marked and not any(PLACEHOLDER in words for words in own):
        blocks.insert(marked[-1] + 1, Text(PLACEHOLDER, "note"))
    return blocks


def running_footnote(sections: Sequence[Section]) -> str:
    """For the foot of every page, since where a page will end is not known."""
    return PLACEHOLDER * any(_MARKED_COST.search(words) for one in sections for words in _words(one))


def _words(block: Block) -> Iterator[str]:
    if isinstance(block, Section):
        yield from (words for inner in block.blocks for words in _words(inner))
    elif isinstance(block, Text):
        yield block.text
    elif isinstance(block, Bullets):
        yield from block.items
    elif isinstance(block, Facts):
        yield from (fact.value for fact in block.items)
    elif isinstance(block, Grid):
        yield from (*(cell for row in block.rows for cell in row), block.note)

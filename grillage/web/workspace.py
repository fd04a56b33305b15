"""What the page sends: the work as it was typed, and what is asked about it."""

from typing import Annotated, Literal

from pydantic import Base64Bytes, BaseModel, ConfigDict, Field, JsonValue

from grillage.files.parsing.limits import PHOTO_BYTES
from grillage.rating.rater import Distribution
from sections.limits import Method

UPLOAD_BYTES = 10_000_000
REQUEST_BYTES = 2 * UPLOAD_BYTES
"""An upload grows by a third as text, and the work comes with it."""
WITH_PHOTOS = {"photo": 2 * PHOTO_BYTES} | dict.fromkeys(
    ("download/report.html", "download/assessment.zip"), 300_000_000
)
"""The routes whose requests carry photographs, and how large those may be."""
SCENARIOS = 200
FINDINGS = 2_000
BRIDGE_FILE, SHEET_FILE, CATALOGUE_FILE = "bridge.toml", "inspection.csv", "catalogue.toml"
POLICY_FILE = "policy.toml"

Study = Literal["pushover", "forecast"]


class _Message(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class BridgeDraft(_Message):
    """`data` is every key of the bridge file. `text` is the file as opened, for its comments and layout."""

    text: str = ""
    data: dict[str, JsonValue] = Field(default_factory=dict)
    aside: dict[str, JsonValue] = Field(default_factory=dict)
    """What the form keeps for a kind of girder or deck that is not the chosen one. It is never read here."""


class ScenarioDraft(_Message):
    """Each row holds the cells of one finding, by the inspection sheet's column names."""

    name: str
    rows: Annotated[list[dict[str, str]], Field(max_length=FINDINGS)] = []
    notes: Annotated[list[str], Field(max_length=FINDINGS)] = []
    """How the sheet that it came from was read, and what in that sheet was not."""


class Options(_Message):
    units: Literal["us", "si"] = "us"
    method: Method = "lrfr"
    distribution: Distribution = "grillage"
    target: str = "restore"
    start: str = ""
    catalogue: str = ""
    """The text of a catalogue file; empty for the built-in one."""
    option: str = ""
    """The repair option to schedule; empty for the target's plan."""
    policy: str = ""
    """The text of the owner's policy file; empty for none."""


class Upload(_Message):
    """`name` is only ever shown."""

    name: Annotated[str, Field(max_length=255)]
    content: Base64Bytes


class TruckDraft(_Message):
    """A truck as it was typed, or else the `text` of a `file` of trucks."""

    name: str = ""
    axles: str = ""
    spacings: str = ""
    gauge: str = ""
    file: str = ""
    text: str = ""


class ShelfAsk(_Message):
    """What is asked about the many bridges. In a folder, a bridge's `id` is its file's path there."""

    id: str = ""
    version: str = ""
    """Of the stored work that the page last saw."""
    work: dict[str, JsonValue] = {}
    name: str = ""
    """For a new bridge's file, or of a photograph."""
    beside: str = ""
    """The bridge that a new one is a copy of."""
    agreed: bool = False
    """Whether the user has said yes to the question that the same request last brought."""
    versions: dict[str, str] = {}
    """Of every bridge that the browser keeps."""
    lent: dict[str, JsonValue] = {}
    """The work of those that the server said it lacks."""
    budget: str = ""
    benefit: Literal["score", "trucks", "safety"] = "safety"
    truck: TruckDraft = TruckDraft()
    chosen: tuple[str, str, str] = ("", "", "")
    """The counties, owners and structure numbers to import."""


class Ask(_Message):
    """Scenarios are counted from 0, and -1 is the intact bridge."""

    bridge: BridgeDraft = BridgeDraft()
    scenarios: Annotated[list[ScenarioDraft], Field(max_length=SCENARIOS)] = []
    options: Options = Options()
    scenario: int = 0
    other: int = -1
    """The scenario to compare with."""
    first_look: bool = False
    """For the verdict alone, ahead of the whole rating."""
    repairs: bool = True
    studies: list[Study] = []
    photos: dict[str, Base64Bytes] = {}
    """For a report: the files that the `photo` cells name."""
    upload: Upload | None = None
    example: str = ""
    last: Annotated[list[ScenarioDraft], Field(max_length=SCENARIOS)] = []
    """The scenarios of the earlier inspection to compare with."""
    date: str = ""
    """Of that inspection, of the one that is being closed, or of the repairs that were `built`."""
    built: str = ""
    """Repairs to record, as the answer to `repairs` gave them."""
    shelf: ShelfAsk = ShelfAsk()

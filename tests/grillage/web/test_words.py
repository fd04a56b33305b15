"""No message in the page speaks of a file's keys, of flags, or in the other system's units."""

# ruff: noqa: RUF001

import copy
import re
import tomllib

from playwright.sync_api import expect

from tests.grillage.web.test_page import EXAMPLES

OF_FILES = re.compile(
    r"`|\[|\]|[{}]| = (true|false|\")|(?<!\w)--\w|\b[a-z]+_[a-z]+|\b[a-z]{3,}\.[a-z]{2,}|TOML"
    r"|\b(bridge|this) file|\b(this|the) keys?\b(?! lies)|\bcell [A-Z]|\brow \d+, "
)
OTHER_UNITS = {
    "us": re.compile(r"\d (mm|m|MPa|kPa|kN|kg|degC)\d?\b"),
    "si": re.compile(r"\d (ft|ksi|ps[if]|pcf|kip|degF|in[24]|in\b(?! (span|bay|row|flex|shear)))|\binch"),
}
ASK = """async (asked) => {
  const [{ post }, { store }] = await Promise.all([import("/api.js"), import("/store.js")]);
  const [before, answers] = [store.work, []];
  for (const [route, units, data, rows] of asked) {
    store.work = { ...before, bridge: { text: "", data }, scenarios: [{ name: "Inspection", rows }] };
    answers.push(await post(route, { options: { ...store.options, units } }));
  }
  store.work = before;
  return answers;
}"""
IN_SI = "async (text) => (await import('/words.js')).inPageWords(text, { units: 'si' })"
UNCHANGED = (
    "Mcr for minimum steel = 4,936.8 kN-m, K = 1.000",
    "Girder 2 in span 1 rates 0.85 in flexure.",
    "186 bolts, 7/8 in F3125 Grade A325. Grind them out at 1 in 10.",
    "Sign R12-1: weight limit 18 US tons.",
)
REWORDED = {text: text for text in UNCHANGED} | {
    "It rests on what the files leave out.": "It rests on what the form leaves out.",
    "If in doubt, rate with --distribution code too.": "If in doubt, rate with “AASHTO formulas” too.",
    "State the keys continuous and deck.haunch in the bridge file.": (
        "State “Layout › Continuous over any piers” and “Deck › Haunch”."
    ),
    '`system = "cheapest"` under [repair] would.': "“Repair design › Repair with” set to cheapest would.",
    "It is outside the range of -40 degF to 1 1/2 in.": "It is outside the range of -40 degC to 38.1 mm.",
}
"""Sentences that no quick rating gives, and those that only look as if they held a key or an inch."""
SAID = ("errors", "assumed", "warnings", "notChecked", "dependsOn", "unrated", "tonight", "permits")


def example(name):
    data = tomllib.loads((EXAMPLES / name / "bridge.toml").read_text())
    return data | {"mesh": {"divisions": 4}}


def each_value(data, changed):
    if isinstance(data, dict):
        return {key: 1 if key == "format" else each_value(value, changed) for key, value in data.items()}
    return [each_value(value, changed) for value in data] if isinstance(data, list) else changed(data)


def without(data, *keys):
    data = copy.deepcopy(data)
    for key in keys:
        table, _, name = key.rpartition(".")
        (data[table] if table else data).pop(name, None)
    return data


def having(data, table, **keys):
    return data | ({table: data.get(table, {}) | keys} if table else keys)


def faulty_bridges(data):
    """Each value with no unit, out of range and not a number; then faults between keys."""
    texts = (lambda text: text.split()[0], lambda text: re.sub(r"^[\d./ ]+ ", "9000 ", text), lambda _: "?")
    for changed in texts:
        yield each_value(data, lambda one, changed=changed: changed(one) if isinstance(one, str) else one)
    yield having(data, "", continuous=["x"], temporary={"closed": [["1 m"]]}, factors={"legal": [[1]]})
    yield having(
        data, "", thresholds={"bar_below": 0.9, "post_below": 0.5}, diaphragms=[{}], repairs=[{"girder": 1}]
    )
    yield having(data, "", concrete_repairs=[{"girder": 1, "from": "1 m", "to": "2 m"}], type="box girder")
    yield having(data, "", temporary={"closed": [["-90 m", "90 m"]]})
    yield having(
        data, "girders", segments=[{}], cover_plates=[{"size": ["1 in", "9 in"]}], bars=[{"inset": "2 in"}]
    )
    yield having(data, "girders", riveted=True, joints="tied")
    yield having(data, "deck", kind="plank", haunch="2 in")
    yield having(data, "deck", weight="20 psf", sidewalks=[{"side": "left", "width": "1 m"}])
    yield having(without(data, "girders.strands", "girders.bars"), "deck", barrier_width="5.5 m")


def faulty_rows():
    reach = {"girder": "1", "from": "1 m", "to": "2 m"}
    parts = (
        "web",
        "bar loss",
        "spalling",
        "strand loss",
        "deck",
        "bearing stiffener",
        "debonded",
        "diaphragm",
    )
    wrong = ({}, {"loss": "9 m"}, {"loss": "0.5"}, {"to": "1 m"}, {"from": "-3 m"}, {"to": "end", "from": ""})
    return [reach | {"part": part} | cells for part in parts for cells in wrong]


def sentences(answer):
    faults = [*answer.get("bridge", ()), *answer.get("findings", ())]
    return [one["text"] for one in faults] + [text for key in SAID for text in answer.get(key, ())]


def test_faults_and_notes_of_each_kind_of_bridge_are_in_the_pages_words_and_units(bench):
    unstated = ("continuous", "deck.barrier_weight", "deck.wearing_surface", "girders.composite", "deck.fc")
    behind = [{"girder": "1", "from": "-2 in", "to": "1 ft", "part": "stiffness", "loss": "20%"}]
    cracked = [
        {"girder": "2", "from": "9 ft", "to": "9 ft", "part": "crack", "notes": "see deck.fc, 2 in wide"}
    ]
    asked = []
    for name in ("skewed-continuous", "tbeam-bridge", "struck-girder"):
        data = example(name)
        bare = without(data, *unstated, "girders.bearing_length", "girders.end_length") | {"year_built": 1950}
        for units in OTHER_UNITS:
            asked += [("check", units, one, []) for one in faulty_bridges(data)]
            asked += [("check", units, data, faulty_rows()), ("check", units, bare, behind + cracked)]
        if len(data["spans"]) == 1:
            asked += [("rate", units, having(bare, "girders", count=3), cracked) for units in OTHER_UNITS]
    answers = bench.page.evaluate(ASK, asked)

    said = {(one[1], text) for one, answer in zip(asked, answers, strict=True) for text in sentences(answer)}
    assert len(said) > 300
    # What the user typed is quoted as it was typed.
    unquoted = [(units, re.sub(r"“[-\d][^”]*”|see deck\.fc, 2 in wide", "", text)) for units, text in said]
    assert [text for _, text in unquoted if OF_FILES.search(text)] == []
    assert [text for units, text in unquoted if OTHER_UNITS[units].search(text)] == []

    # 3 in and 24 in are 76.2 mm and 609.6 mm, and 3 ft and 1000 ft are 0.9144 m and 304.8 m.
    in_si = " ".join(text for units, text in said if units == "si")
    assert "“9000 ft” is outside the range of 0.9144 m to 304.8 m" in in_si
    assert "has no unit. Write it with its unit, like 200 mm." in in_si
    assert "If they end there, untick “Layout › Continuous over any piers”." in in_si
    assert "Finding 1, from: the form does not say where the girders end" in in_si
    assert "Span 1 is assumed where the sheet gives none: the span of finding 1; the span of" in in_si

    assert {text: bench.page.evaluate(IN_SI, text) for text in REWORDED} == REWORDED


def test_a_message_leads_to_its_field_and_an_offer_fills_the_form(bench, tmp_path):
    text = (EXAMPLES / "six-girders" / "bridge.toml").read_text()
    (tmp_path / "b.toml").write_text(f"credit_shed_load = true\n{text}[mesh]\ndivisions = 4\n")
    (tmp_path / "b.csv").write_text("girder,from,to,part\n1,17 ft,18 ft,severed\n")
    bench.choose_files("open", tmp_path / "b.toml", tmp_path / "b.csv")
    expect(bench["status"]).to_contain_text("Closed")
    expect(bench["editions"]).to_contain_text("Manual for Bridge Evaluation, 3rd edition")
    bench["cautions"].get_by_role("link", name="Bearing length").click()
    expect(bench["field:girders.bearing_length"]).to_be_focused()

    bench["doubts"].get_by_role("button", name="Rate with these in place").first.click()
    expect(bench["status"]).to_contain_text("under temporary measures")
    expect(bench["field:temporary.out_of_service"]).to_have_value("1")

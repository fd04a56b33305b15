"""The files of `assess --out`, for a bridge whose every name is awkward."""

import csv
import hashlib
import io
import re
from dataclasses import replace
from html import escape

import pytest
from openpyxl import load_workbook

import grillage
from cases.findings import Amount, Scenario
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.rating.results import Dependence
from grillage.rating.rounding import factor
from grillage.report.assessment import resistances, wording
from grillage.report.assessment.blocks import Banner, Bullets, Fact, Facts, Grid, Picture, Text
from grillage.report.assessment.chapter import Chapter
from grillage.report.assessment.document import render, report_html
from grillage.report.assessment.folder import file_prefixes
from grillage.units import SI, US
from sections.limits import Term
from tests.bridges import COARSE, EXAMPLES, finding
from tests.repairs import ONE_STRIP

NAME = '=1+1 <script>alert("$x^$")</script></style>'
CAPITALS = "WORN AND GOUGED UNDER WEST DOWNSPOUT OUTFLOW"  # Far wider than as many small letters.
BRIDGE = EXAMPLES / "mbe-a1" / "bridge.toml"


@pytest.fixture(scope="module")
def result():
    findings = (
        replace(finding(2, "cover plate", 20, 45, 1.0), notes=NAME),
        replace(finding(2, "bottom flange", 20, 45, 0.2), notes=CAPITALS),
        replace(finding(4, "crack", 30, 30), notes=NAME, crack_height=Amount("length", 1.0)),
    )
    bridge = replace(parse_bridge(COARSE + BRIDGE.read_text() + ONE_STRIP), name=NAME)
    return grillage.assess(bridge, Scenario(NAME, findings), distribution="code", units="si")


@pytest.fixture(scope="module")
def out(result, tmp_path_factory):
    return grillage.write_results(result, tmp_path_factory.mktemp("out"))[0].parent


@pytest.fixture
def report(out):
    return (out / "report.html").read_text(encoding="utf-8")


def test_the_first_page_serves_the_owner(result, report):
    first, (found,) = report[report.index("<body>") : report.index("<nav")], result.scenarios
    assert found.action == "post"
    limits = [wording.weight(posting.weight, SI) for posting in found.verdict.postings]
    for words in ("Post the bridge", *limits, "What to repair", f"${found.cost:,.0f}", "crack on girder 4"):
        assert words in first


def test_the_checker_finds_every_section(report):
    titles = re.findall(r"<h2>[\d ]*(.*?)</h2>", report)
    assert titles == [
        *("Inputs and assumptions", "Damage", "Distribution factors"),
        *("CFRP by the change in distribution factor", "Load ratings", "Governing calculations"),
        *("Options side by side", "Repairs", "Schedule", "Warnings, and what was not checked"),
        *("Load rating summary", "Record", "Reviewing engineer"),
    ]
    for words in ("B.LR.05", "LRFD 6.10.4.2.2", "MBE 6A.4.2.1", "Rn = 0.95", "grillage 0."):
        assert words in report


def test_the_report_is_self_contained_and_in_one_system_of_units(report):
    assert all(link.startswith(("data:", "#")) for link in re.findall('(?:src|href)="(.*?)"', report))
    text = re.sub("<[^>]*>", " ", report[report.index("<body>") :])
    assert "kN-m" in text
    # A bolt is ordered by its size in inches.
    assert not re.findall(r".{9}\d (?:ft|kip|ksi|psf|in(?= [xo]|[,;.]))\b", text)


def test_an_inputs_hash_is_that_of_its_bytes():
    (source,) = grillage.assess(BRIDGE, distribution="code", envelopes=False).as_dict()["inputs"]
    assert source["sha256"] == hashlib.sha256(BRIDGE.read_bytes()).hexdigest()


def test_users_text_stays_text(out, report):
    assert "<script" not in report
    assert report.count("</style>") == 1
    assert escape(NAME).replace("&quot;", "&#34;") in report
    cells = [
        cell
        for path in out.glob("*.csv")
        for row in csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig")))
        for cell in row
    ]
    assert f"'{NAME}" in cells
    assert not [cell for cell in cells if cell.startswith("=")]
    book = load_workbook(out / "schedule.xlsx")
    named = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == NAME]
    assert {cell.data_type for cell in named} == {"s"}


def test_scenarios_names_become_plain_and_distinct_file_names():
    prefixes = file_prefixes(["../a/b", "Été", "ete", "?"])
    assert list(prefixes.values()) == ["1-a-b_", "2-ete_", "3-ete_", "4_"]


def test_a_rating_is_never_rounded_up():
    assert [factor(rf) for rf in (0.9999, 0.29, 1.0)] == ["0.99", "0.29", "1.00"]


def test_an_equation_is_shown_only_if_it_gives_the_resistance(result):
    terms = (
        Term("N", 10.0, "size"),
        Term("k", 1.5, "size"),
        Term("tw", 0.5, "size"),
        Term("Fy", 36.0, "stress"),
    )
    working = replace(result.scenarios[0].damaged.governing.working, terms=terms, nominal=315.0)
    shown = resistances.equation(working, "force", US).replace(wording.TIMES, "x")
    assert (
        shown == "Rn = Fy x tw x (N + 5 x k) = 36.00 ksi x 0.500 in x (10.000 in + 5 x 1.500 in) = 315.0 kip"
    )
    assert resistances.equation(replace(working, nominal=300.0), "force", US) is None


def test_a_first_page_too_full_to_read_keeps_the_verdict_and_hands_on_the_repairs(result):
    (found,) = result.scenarios
    doubt = Dependence("continuous", 4 * "the spans are simple, or ", "close", "closed", (), "State the key")
    full = replace(found, verdict=replace(found.verdict, depends_on=(doubt,) * 16))
    first, rest = report_html([Chapter(result, full, {})]).split("<nav")
    assert first.count("the bridge must be closed") == 16
    assert ("What to repair" in first, "What to repair" in rest) == (False, True)
    assert "The repairs in brief" in first


def crowded_page(paragraphs):
    """Every kind of block that a first page holds, with this many assumptions and permits."""
    words = "If the girders do not act with the deck, the bridge is posted (SU4 19.2 tons, SU7 21.0 tons). "
    limits = [[f"SU{n}", "0.54", "27.0 tons", "19.2 tons", "flexure, girder 2, span 2"] for n in range(10)]
    blocks = [
        Banner("post", "Posted: weight limits apply", 2 * words),
        Facts([Fact("Legal rating factor", "0.54", "it depends on what is assumed")] * 5),
        Grid(("vehicle", "factor", "weight", "limit", "governed by"), limits, "Posting", 2 * words),
        Text(paragraphs * words, "alert"),
        Picture(b"", "The measures.", fills=True, keeps_room=True),
        Text(paragraphs * words, "strong"),
        Bullets([2 * words] * paragraphs, "This verdict depends on what was assumed"),
        Grid(
            ("no.", "repair", "cost"), [["R1", 2 * words, "$12,881"]] * min(paragraphs, 3), "What to repair"
        ),
        Text(words, "alert"),
    ]
    return render("Sugar Creek", words, blocks, [])


def full_first_page(result, out, doubts):
    (found,) = result.scenarios
    doubt = Dependence("continuous", 4 * "the spans are simple, or ", "close", "closed", (), "State the key")
    full = replace(found, verdict=replace(found.verdict, depends_on=(doubt,) * doubts))
    named = replace(result, bridge=replace(result.bridge, name=f"{'長良川橋' * 9} {CAPITALS}"))
    return report_html([Chapter(named, full, {"plan.png": (out / "plan.png").read_bytes()})])


@pytest.fixture(scope="module")
def full_first_pages(result, out):
    pages = {doubts: full_first_page(result, out, doubts) for doubts in (0, 5, 16)}
    return {doubts: html[: html.index("<nav")] for doubts, html in pages.items()}


def test_an_asterisk_has_its_footnote_in_its_section_and_on_every_printed_page(report):
    marked = [part for part in re.split("<section", report) if re.search(r"\$[\d,]+\*", part)]
    assert len(marked) >= 3
    assert all(wording.PLACEHOLDER in part for part in marked)
    escaped = re.search(r'@bottom-left { content: "(.*?)"', report)[1]
    assert "".join(chr(int(code, 16)) for code in escaped.split("\\")[1:]).endswith(wording.PLACEHOLDER)


@pytest.mark.parametrize("font", ["Arial", "DejaVu Sans"])
def test_printed_nothing_is_clipped_and_the_first_page_fits(browser, out, full_first_pages, font):
    width, height = 680, 935  # Within the margins: the width of A4, and the height of US Letter.
    page = browser.new_page(viewport={"width": width, "height": height})
    page.emulate_media(media="print")
    page.goto((out / "report.html").as_uri())
    page.add_style_tag(content=f'body {{ font-family: "{font}", sans-serif; }}')
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator(".first-page").bounding_box()["height"] <= height
    for paragraphs in (1, 4, 9):
        page.set_content(crowded_page(paragraphs))
        page.add_style_tag(content=f'body {{ font-family: "{font}", sans-serif; }}')
        assert page.locator(".first-page").bounding_box()["height"] <= height
    for doubts, html in full_first_pages.items():
        page.set_content(html)
        page.add_style_tag(content=f'body {{ font-family: "{font}", sans-serif; }}')
        first, plan = page.locator(".first-page"), page.locator(".fills img")
        assert first.bounding_box()["height"] <= height
        assert "*" in first.locator(".facts").inner_text()
        assert first.inner_text().count(wording.PLACEHOLDER) == 1
        assert plan.is_visible() != ('is in the section "Damage"' in first.inner_text())
        assert plan.is_visible() or doubts > 0
        if plan.is_visible():  # Drawn 9 in wide with lettering of 8 pt, which must print at 5.5 pt.
            shown = "img => Math.min(img.width, img.height * img.naturalWidth / img.naturalHeight)"
            assert 8 * plan.evaluate(shown) / (9 * 96) >= 5.5

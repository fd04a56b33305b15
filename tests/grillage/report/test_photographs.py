"""A sheet's photographs in the results: beside their findings, and never in the way of a rating."""

import csv
import io
import random
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from PIL import Image

import grillage
from cases.findings import Scenario
from grillage.files.inspection.finding_cells import finding_row
from grillage.files.inspection.sheet import parse_damage
from grillage.files.parsing.faults import InputNote
from grillage.files.photos.album import GivenAlbum
from grillage.report.assessment import photographs
from grillage.report.assessment.chapter import Chapter
from grillage.report.assessment.document import report_html
from grillage.report.blank_workbook import blank_workbook
from grillage.units import US
from grillage.web.sheet_rows import sheet_bytes
from grillage.web.workspace import ScenarioDraft
from tests import sheets
from tests.bridges import COARSE, EXAMPLES, finding
from tests.photos import UPRIGHT, corners, from_camera, in_report, is_bare, saved

SHEET = """girder,bay,from,to,part,loss,face,Photos
2 to 3,,10 ft,20 ft,bottom flange,20%,,a.jpg; pics\\B.JPG
1,,5 ft,6 ft,distortion,,,<b>.jpg;gone.jpg
,1,5 ft,9 ft,deck,10%,top,broken.jpg;../a.jpg;a.jpg
"""


def assessed(folder, damage):
    return grillage.assess(folder / "bridge.toml", damage, repairs=False, options=False, envelopes=False)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("photos")
    (folder / "bridge.toml").write_text(COARSE + (EXAMPLES / "mbe-a1" / "bridge.toml").read_text())
    (folder / "sheet.csv").write_text(SHEET)
    (folder / "pics").mkdir()
    for name in ("a.jpg", "pics/b.jpg", "<b>.jpg"):
        (folder / name).write_bytes(from_camera())
    (folder / "broken.jpg").write_text("not a picture")
    return folder


@pytest.fixture(scope="module")
def result(folder):
    return assessed(folder, folder / "sheet.csv")


def test_each_photograph_stands_under_its_finding(result):
    with pytest.warns(InputNote) as warned:
        html = report_html([Chapter(result, result.scenarios[0])])
    (note,) = (str(one.message) for one in warned)
    assert re.search(
        r"sheet\.csv, row 4, photo: `broken\.jpg` is not shown: .* not an image.* Save it as", note
    )
    shown = in_report(html)
    assert [caption for caption, _ in shown] == [
        *("Findings 1 to 2: a.jpg", "Findings 1 to 2: pics\\B.JPG"),
        *("Finding 3: &lt;b&gt;.jpg", "Finding 4: a.jpg"),
    ]
    assert all(corners(jpeg) == UPRIGHT and is_bare(jpeg) for _, jpeg in shown)
    table = html[html.index(" Damage</h2>") :]
    order = [
        "bottom flange",
        "pics\\B.JPG",
        "distortion",
        "&lt;b&gt;.jpg",
        "`gone.jpg` is not shown",
        "deck, top",
    ]
    places = [table.index(words) for words in (*order, "Finding 4: `broken.jpg` is not shown")]
    assert places == sorted(places)


def test_the_json_names_them_and_notes_those_that_are_not_there(result):
    record = result.as_dict()
    assert record["scenarios"][0]["findings"][1]["photos"] == ["a.jpg", "pics\\B.JPG"]
    gone, outside = record["notes"][-2:]
    assert "row 3, photo: `gone.jpg` is not shown: the sheet's folder has no such file. Check" in gone
    assert "row 4, photo: `../a.jpg` is not shown" in outside


def test_a_photograph_changes_no_result(folder, result):
    bare = [replace(found, photos=()) for found in result.scenarios[0].scenario.findings]
    assert bare == list(result.scenarios[0].scenario.findings)
    with_photos, without = (one.as_dict()["scenarios"][0] for one in (result, assessed(folder, bare)))
    assert with_photos | {"findings": []} == without | {"findings": []}


def test_a_rating_with_no_report_opens_no_photograph(folder):
    watch = "sys.addaudithook(lambda event, args: event == 'open' and '.jpg' in str(args[0]) and os._exit(3))"
    rate = "grillage.assess(*sys.argv[1:], repairs=False, options=False, envelopes=False).as_dict()"
    program = f"import os, sys, grillage; {watch}; {rate}; assert 'PIL' not in sys.modules"
    subprocess.run([sys.executable, "-c", program, folder / "bridge.toml", folder / "sheet.csv"], check=True)


def with_photos(result, photos):
    findings = tuple(replace(finding(1, "web", 0, 1, 0.1), photos=(name,)) for name in photos)
    scenario = replace(result.scenarios[0], scenario=Scenario("many", findings))
    return replace(result, scenarios=(scenario,), album=GivenAlbum("sheet.csv", photos))


def test_many_photographs_share_the_reports_room(result, monkeypatch):
    monkeypatch.setattr(photographs, "ALL_BYTES", 400_000)
    monkeypatch.setattr(photographs, "MOST_SHOWN", 10)
    noise = saved(Image.frombytes("RGB", (640, 480), random.Random(1).randbytes(640 * 480 * 3)))
    with pytest.warns(InputNote, match="`10.jpg` is not shown: a report shows 10 photographs at most"):
        *shown, _ = photographs.gallery(with_photos(result, {f"{n}.jpg": noise for n in range(11)})).values()
    assert sum(map(len, shown)) <= 400_000 < 10 * len(noise)


def test_the_workbook_takes_them_and_the_page_writes_them_back():
    book = load_workbook(io.BytesIO(blank_workbook(sheets.ONE_SPAN, US)))
    cells = {"girder": 1, "part": "web", "loss": "10%", "photo": "-1.jpg;pics/2.jpg"}
    book["Findings"].append([cells.get(heading.value) for heading in book["Findings"][1]])
    (scenario,) = parse_damage(sheets.saved(book), "s", sheets.ONE_SPAN)
    written = sheet_bytes([ScenarioDraft(name="a", rows=[finding_row(scenario.findings[0], US)])])
    assert next(csv.DictReader(io.StringIO(written.decode())))["photo"] == "'-1.jpg; pics/2.jpg"
    (again,) = parse_damage(written, "s", sheets.ONE_SPAN)
    assert again.findings[0].photos == ("-1.jpg", "pics/2.jpg")

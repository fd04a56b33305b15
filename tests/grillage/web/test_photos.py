"""Photographs in the page: added, seen, kept, removed, and in its downloads."""

import base64
import csv
import io
import zipfile
from dataclasses import replace

from playwright.sync_api import expect
from starlette.testclient import TestClient

from cases.findings import Scenario
from grillage.web import photos
from grillage.web.app import create_app
from grillage.web.workspace import Ask
from tests.bridges import COARSE, EXAMPLES, finding
from tests.photos import UPRIGHT, corners, from_camera, in_report, is_bare

SHEET = "girder,from,to,part,loss,photo\n1,5 ft,9 ft,web,5%,pics\\End.JPG; gone.jpg\n2,5 ft,9 ft,web,5%,\n"
KEPT_BYTES = """async (name) => {
    const blob = await (await import("/shelf.js")).getFile(name);
    return [...new Uint8Array(await blob.arrayBuffer())];
}"""
RED_CAMERA = """() => navigator.mediaDevices.getUserMedia = async () => {
    const canvas = document.createElement("canvas"), paint = canvas.getContext("2d");
    paint.fillStyle = "red";
    setInterval(() => paint.fillRect(0, 0, 300, 150), 20);
    return (window.stream = canvas.captureStream());
}"""


def test_photographs_are_added_kept_removed_and_downloaded(open_page, tmp_path):
    bench = open_page(820, 1180, has_touch=True)
    page, cards = bench.page, bench["photo-list"].locator("figure")
    files = {
        "bridge.toml": (COARSE + (EXAMPLES / "six-girders" / "bridge.toml").read_text()).encode(),
        "sheet.csv": SHEET.encode(),
        "end.jpg": from_camera(),
        "close up.png": from_camera(kind="PNG"),
        "notes.jpg": b"not a picture",
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    bench.choose_files("open", *(tmp_path / name for name in ("bridge.toml", "sheet.csv", "end.jpg")))
    expect(bench["notice"]).to_contain_text("Added 1 photograph.")
    bench.reaches("current")  # Until then the page may move under a finger.

    bench["cell:2:photo"].tap()
    bench.choose_files("add-photos", tmp_path / "notes.jpg", tmp_path / "close up.png")
    expect(bench["photo-fault"]).to_contain_text("notes.jpg: the file is not an image")
    expect(cards).to_have_count(1)
    page.evaluate(RED_CAMERA)
    bench["take-photo"].tap()
    expect(bench["viewfinder"]).to_have_js_property("videoWidth", 300)
    bench["take-photo"].tap()
    expect(cards.locator("img").last).to_have_js_property("naturalWidth", 300)
    assert page.evaluate("stream.getTracks()[0].readyState") == "ended"
    bench["remove-photo:2"].tap()
    expect(cards).to_have_count(1)
    bench["close-photos"].tap()
    bench["undo"].tap()
    expect(bench["cell:2:photo"]).to_have_text("2")

    bench.load()
    bench.reaches("current")
    bench["cell:1:photo"].tap()
    expect(cards.locator("img")).to_have_js_property("naturalWidth", 80)
    expect(cards.last).to_contain_text("gone.jpg was not found")
    bench["close-photos"].tap()
    assert is_bare(
        bytes(page.evaluate(KEPT_BYTES, bench["cell:1:photo"].locator("img").get_attribute("alt")))
    )

    bench["tab-download"].tap()
    page.locator("[data-repaired=report]").uncheck()
    with zipfile.ZipFile(bench.download("assessment.zip", tmp_path)) as archive:
        rows = csv.DictReader(io.StringIO(archive.read("inspection.csv").decode()))
        (end, gone), (close, camera) = (row["photo"].split("; ") for row in rows)
        html = archive.read("results/report.html").decode()
        assert all(is_bare(archive.read(name)) for name in (end, close, camera))
    assert [(caption, corners(jpeg)) for caption, jpeg in in_report(html)] == [
        (f"Finding 1: {end}", UPRIGHT),
        (f"Finding 2: {close}", UPRIGHT),
        (f"Finding 2: {camera}", ((255, 0, 0),) * 4),
    ]
    assert f"`{gone}` is not shown" in html


def test_the_server_opens_no_photograph_that_a_cell_names(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "here.jpg").write_bytes(from_camera())
    sent = dict.fromkeys(("../up.jpg", "Bridge.toml", "pics\\a.jpg"), base64.b64encode(from_camera()))
    album = photos.album_of(Ask(photos=sent))
    scenario = Scenario("one", (replace(finding(1, "web", 0, 1, 0.1), photos=("here.jpg", *sent)),))
    assert [name for name, _ in photos.archived(album, [scenario], {"bridge.toml"})] == ["pics/a.jpg"]
    assert ["here.jpg" in note for note in album.notes([scenario])] == [True, False]


def test_a_photograph_may_be_larger_than_any_other_upload():
    upload = {"name": "a.jpg", "content": base64.b64encode(from_camera() + bytes(16_000_000)).decode()}
    client = TestClient(create_app(), base_url="http://127.0.0.1")
    assert corners(client.post("/api/photo", json={"upload": upload}).content) == UPRIGHT

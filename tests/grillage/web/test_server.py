"""The server's routes, without a browser."""

import base64
import csv
import io
import re
import socket
import zipfile
from dataclasses import replace

import httpx
import pytest
from typer.testing import CliRunner

from cases.worked import examples
from grillage.cli import app
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.inspection.sheet import parse_inspection
from grillage.web import live, server, workspace
from grillage.web.page_inputs import PageReader
from grillage.web.worker import Worker

BRIDGES = [name for name, one in examples().items() if {"bridge.toml", "inspection.csv"} <= set(one.files())]


@pytest.fixture(scope="module")
def client(address):
    with httpx.Client(base_url=address, timeout=120, trust_env=False) as started:
        yield started


def example(client, name, **options):
    opened = client.post("/api/open/example", json={"example": name, "options": options}).json()
    return {"bridge": opened["bridge"], "scenarios": opened["scenarios"], "options": options}


def upload(name, content):
    return {"upload": {"name": name, "content": base64.b64encode(content).decode()}}


@pytest.fixture
def six(client):
    return example(client, "six-girders")


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8750", "Origin": "http://127.0.0.1:8750"}, 200),
        ({"Host": "localhost:8750", "Origin": "http://localhost:8750"}, 200),
        ({"Host": "bridges.example"}, 403),
        ({"Host": "localhost.bridges.example:8750"}, 403),
        ({"Origin": "http://bridges.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_other_hosts_and_origins_are_refused(client, headers, status):
    assert client.get("/", headers=headers).status_code == status
    assert client.post("/api/setup", json={}, headers=headers).status_code == status


def test_the_page_may_load_nothing_from_elsewhere(client):
    policy = client.get("/").headers["content-security-policy"]
    sources = {word for rule in policy.split(";") for word in rule.split()[1:]}
    assert policy.startswith("default-src 'none'")
    assert sources == {"'none'", "'self'", "data:"}


def test_it_listens_on_loopback_and_says_when_its_port_is_taken():
    with server.listen(0) as listener:
        host, port = listener.getsockname()
        assert (listener.family, host) == (socket.AF_INET, "127.0.0.1")
        result = CliRunner().invoke(app, ["serve", "--port", str(port), "--no-browser"])
    assert result.exit_code == 2
    assert f"port {port} cannot be used" in result.output


def test_a_name_in_a_request_is_never_a_path(client, tmp_path):
    (file := tmp_path / "bridge.toml").write_bytes(examples()["six-girders"].files()["bridge.toml"])
    assert client.get(str(file)).status_code == 404
    assert client.get("/%2e%2e/app.py").status_code == 404
    assert "no such example" in client.post("/api/open/example", json={"example": str(tmp_path)}).text
    opened = client.post("/api/open/bridge", json=upload(str(file), b'name = "sent"')).json()
    assert opened["bridge"]["data"] == {"name": "sent"}
    assert "W30x108" in file.read_text()


def test_requests_that_are_too_large_or_not_json_are_refused(client):
    json_type = {"Content-Type": "application/json"}
    too_much = b" " * (workspace.REQUEST_BYTES + 1)
    assert client.post("/api/check", content=too_much, headers=json_type).status_code == 413
    assert client.post("/api/check", content=iter([too_much]), headers=json_type).status_code == 413
    assert client.post("/api/check", content=b"{}", headers={"Content-Type": "text/plain"}).status_code == 415
    assert client.post("/api/check", json={"scenarios": 3}).status_code == 400
    large = client.post("/api/open/sheet", json=upload("big.csv", b" " * (workspace.UPLOAD_BYTES + 1)))
    assert "big.csv: the file is larger than the limit of 10 MB" in large.json()["errors"][0]


def test_a_sheet_too_long_for_the_page_is_sent_to_score(client, six):
    rows = "".join(f"case {n},1,web,10%\n" for n in range(workspace.SCENARIOS + 1))
    sheet = upload("many.csv", f"scenario,girder,part,loss\n{rows}".encode())
    assert "grillage score" in client.post("/api/open/sheet", json=six | sheet).json()["errors"][0]


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("name", BRIDGES)
def test_an_example_comes_back_as_it_went_in(client, name, units):
    files, work = examples()[name].files(), example(client, name, units=units)
    assert client.post("/api/download/bridge.toml", json=work).content == files["bridge.toml"]
    sheets = files["inspection.csv"], client.post("/api/download/inspection.csv", json=work).content
    given, saved = (parse_inspection(one, "", parse_bridge(files["bridge.toml"])).scenarios for one in sheets)
    assert [one.name for one in saved] == [one.name for one in given]
    for before, after in zip(
        *([f for s in side for f in s.findings] for side in (given, saved)), strict=True
    ):
        assert (after.start, after.end) == pytest.approx((before.start, before.end), abs=1e-8)
        assert replace(after, start=before.start, end=before.end) == before


def test_a_sheet_s_shorthand_and_notes_stay_with_its_rows(client, six):
    text = (
        "Route 9\nBeam,Part,Loss (% remaining),Width,Height,Face,Reviewed\n"
        "2-3,web,60-70%\n4,crack,,3 in,6 in,top\n5,distortion,,,,,x"
    )
    opened = client.post("/api/open/sheet", json=six | upload("may.csv", text.encode())).json()
    web, _, crack, distortion = opened["scenarios"][0]["rows"]
    assert (web["girder"], web["loss"]) == ("2", "40%")
    assert "60-70%" in web["notes"]
    assert (crack["width"], crack["height"], crack["face"]) == ("3 in", "6 in", "top")
    assert distortion["reviewed"] == "yes"
    assumed = client.post("/api/check", json=six | {"scenarios": opened["scenarios"]}).json()["assumed"]
    assert any("may.csv, row 1" in note and "`Route 9`" in note for note in assumed)


def test_a_typed_row_marks_each_of_its_girders_and_is_never_a_header(client, six):
    rows = [{"girder": "2-3", "part": "web", "loss": "5%"}, {"girder": "5", "part": "severed"}]
    scenarios = [{"name": "a", "rows": rows}, {"name": "b", "rows": [{"girder": "beam", "part": "plate"}]}]
    checked = client.post("/api/check", json=six | {"scenarios": scenarios}).json()
    assert [mark["row"] for mark in checked["marks"]] == [0, 0, 1]
    assert {problem["scenario"] for problem in checked["findings"]} == {1}


def test_users_text_stays_text_in_the_sheet(client, six):
    six["scenarios"][0]["name"] = "=1+1"
    six["scenarios"][0]["rows"][0]["notes"] = '@note, "quoted"'
    sheet = client.post("/api/download/inspection.csv", json=six).content
    row = next(csv.DictReader(io.StringIO(sheet.decode())))
    assert (row["scenario"], row["notes"]) == ("'=1+1", '\'@note, "quoted"')
    assert (
        client.post("/api/open/sheet", json=six | upload("x.csv", sheet)).json()["scenarios"]
        == six["scenarios"]
    )


@pytest.mark.parametrize("name", [" 30%  FLANGE loss", "", "-", "n/a", "EXAMPLE (not read)"])
def test_a_name_that_a_sheet_would_merge_or_skip_is_a_fault(client, six, name):
    six["scenarios"][1]["name"] = name
    faults = client.post("/api/check", json=six).json()["findings"]
    assert [(fault["scenario"], fault["key"]) for fault in faults] == [(1, "name")]
    assert "has a fault" in client.post("/api/download/report.html", json=six).json()["errors"][0]


def test_a_long_ranking_comes_in_slices(six, monkeypatch):
    monkeypatch.setattr(live, "SLICE", -1.0)
    row = {"girder": "3", "part": "bottom flange"}
    six["scenarios"] = [{"name": loss, "rows": [row | {"loss": loss}]} for loss in ("21%", "61%", "41%")]
    worker = Worker(PageReader())
    answers = [live.rank(workspace.Ask(**six), worker) for _ in range(3)]
    assert [answer.get("pending") for answer in answers] == [2, 1, None]
    assert [row["scenario"] for row in answers[-1]["rows"]] == [1, 2, 0]


def test_an_unfinished_bridge_is_sketched_but_never_rated(client):
    work = {
        "bridge": {"data": {"format": 1, "deck": {}, "girders": {"count": 2, "spacing": "1 ft", "stem": {}}}}
    }
    check = client.post("/api/check", json=work).json()
    assert {"spans", "girders.stem.width", "deck.fc"} <= {fault["key"] for fault in check["bridge"]}
    assert len(check["geometry"]["offsets"]) == 2
    assert "errors" in client.post("/api/rate", json=work | {"scenario": -1}).json()


def test_the_archive_holds_the_inputs_beside_their_results(client, six):
    archive = client.post("/api/download/assessment.zip", json=six | {"scenarios": [], "repairs": False})
    files = zipfile.ZipFile(io.BytesIO(archive.content))
    assert files.read("bridge.toml").decode() == six["bridge"]["text"]
    assert {"results/report.html", "results/ratings.csv"} <= set(files.namelist())


def test_repairs_are_priced_from_a_loaded_catalogue(client, six):
    prices = upload("ours.toml", b"format = 1\n[rates]\naccess = 900000\n")
    six["bridge"]["data"]["girders"]["count"] = 3
    six["bridge"]["data"]["mesh"] = {"divisions": 6}
    six["options"]["catalogue"] = client.post("/api/open/catalogue", json=prices).json()["text"]
    assert re.search(r"\$9\d\d,\d\d\d", client.post("/api/repairs", json=six).text)
    assert (
        "rates.access"
        in client.post(
            "/api/open/catalogue", json=upload("ours.toml", b"format = 1\nrates.access = 'x'")
        ).text
    )


def test_a_first_look_gives_the_verdicts_figures_but_no_all_clear(client, six):
    six["scenarios"][0]["rows"][0]["loss"] = "2%"
    first, whole = (client.post("/api/rate", json=six | more).json() for more in ({"first_look": True}, {}))
    same = ("action", "postingStatus", "score", "rf", "governs", "intactRf", "postings", "scoreSetBy")
    assert [first[key] for key in same] == [whole[key] for key in same]
    assert (whole["status"], whole["tone"], "coming" in whole) == ("Open to legal loads", "monitor", False)
    assert (first["status"], first["tone"]) == ("Not final: open to legal loads", "")

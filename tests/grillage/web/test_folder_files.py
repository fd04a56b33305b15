"""What the server reads from a served folder, and what it writes there."""

import base64
import copy
import itertools
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from unittest.mock import patch

import pytest
from openpyxl import Workbook

import grillage
from grillage.errors import InputError
from grillage.files.journal import finish_changes
from grillage.studies.inventory.folder import bridge_at, find_bridges, survey
from grillage.studies.inventory.run import FolderRun
from grillage.web.shelf import listing
from grillage.web.shelf.background import Background
from grillage.web.shelf.routes import Shelf
from grillage.web.workspace import Ask
from tests.grillage.web.folders import CREEK, HEADER, LIGHT, STRIKE, put_bridge, users_files

WEB = {"girder": "1", "from": "0 ft", "to": "2 ft", "part": "web", "loss": "20%"}


class Served:
    def __init__(self, folder):
        shelf = Shelf(folder)
        self.routes = shelf.about_all() | shelf.about_one()

    def ask(self, route, upload=None, **shelf):
        try:
            return copy.deepcopy(self.routes[f"shelf/{route}"](Ask(shelf=shelf, upload=upload)))
        except InputError as error:
            return {"errors": [str(error)]}

    def edit(self, name, change, **more):
        loaded = self.ask("load", id=name)
        change(loaded["work"])
        return self.ask("save", id=name, version=loaded["version"], work=loaded["work"], **more)


def add_web_loss(work):
    work["scenarios"][0]["rows"].append(WEB)


def start_inspection(work):
    work["earlier"].append({"date": "2024-05-31", "scenarios": work["scenarios"]})
    work["scenarios"] = [{"name": "Now", "rows": [WEB]}]


def findings_on_file(folder):
    """As `inventory` finds them."""
    (entry,), strays = find_bridges(folder)
    (sheet,) = entry.sheets
    assert strays == []
    scenarios = grillage.read_damage(folder / sheet, grillage.read_bridge(folder / entry.bridge))
    return [finding.part for one in scenarios for finding in one.findings]


def put_workbook(folder):
    book = Workbook()
    for line in (HEADER, LIGHT):
        book.active.append(line.strip().split(","))
    book.create_sheet("Costs").append(["Hours", "=2*8"])
    book.save(folder / "creek.xlsx")
    return (folder / "creek.xlsx").read_bytes()


def test_only_what_changed_is_written_and_the_layout_is_kept(tmp_path):
    (bridge := put_bridge(tmp_path, "creek", LIGHT)).write_bytes(CREEK.replace("\n", "\r\n").encode())
    bridge.chmod(0o664)
    served, before = Served(tmp_path), users_files(tmp_path)
    served.edit("creek.toml", lambda work: None)
    assert users_files(tmp_path) == before
    served.edit("creek.toml", lambda work: work["bridge"]["data"].update(spans=["32 ft"]))
    assert users_files(tmp_path) == before | {"creek.toml": before["creek.toml"].replace(b"30 ft", b"32 ft")}
    assert os.name == "nt" or bridge.stat().st_mode & 0o777 == 0o664


@pytest.mark.parametrize("file", ["creek.toml", "creek.csv"])
def test_a_file_changed_outside_is_not_overwritten(tmp_path, file):
    put_bridge(tmp_path, "creek", LIGHT)
    served, path = Served(tmp_path), tmp_path / file
    loaded, times = served.ask("load", id="creek.toml"), path.stat()
    path.write_text(path.read_text().replace("0 ft", "1 ft"))
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    theirs = users_files(tmp_path)
    add_web_loss(loaded["work"])
    answer = served.ask("save", id="creek.toml", version=loaded["version"], work=loaded["work"])
    assert answer == {"conflict": True}
    assert users_files(tmp_path) == theirs


def test_half_typed_work_lasts_and_inventory_names_its_fault(tmp_path):
    put_bridge(tmp_path, "creek", LIGHT)
    typed = []

    def half_type(work):
        work["scenarios"][0]["rows"].append({"part": "web", "loss": "1/", "notes": "=A1"})
        work["scenarios"].append({"name": "Empty", "rows": []})
        typed.append(copy.deepcopy(work))

    Served(tmp_path).edit("creek.toml", half_type)
    assert Served(tmp_path).ask("load", id="creek.toml")["work"] == typed[0]
    ((file, why),) = grillage.inventory(tmp_path, repairs=False).errors
    assert file == "creek.toml"
    assert "creek.csv, row 3" in why
    # The sheet alone holds the unfinished row too.
    for kept in (tmp_path / ".grillage").iterdir():
        kept.unlink()
    assert Served(tmp_path).ask("load", id="creek.toml")["work"]["scenarios"] == typed[0]["scenarios"][:1]


def test_a_users_own_sheet_is_moved_only_when_they_agree(tmp_path):
    put_bridge(tmp_path, "creek")
    workbook, served, before = put_workbook(tmp_path), Served(tmp_path), users_files(tmp_path)
    asked = served.edit("creek.toml", add_web_loss)["ownSheet"]
    assert users_files(tmp_path) == before
    served.edit("creek.toml", add_web_loss, agreed=True)
    assert (tmp_path / asked["aside"]).read_bytes() == workbook
    assert findings_on_file(tmp_path) == ["bottom flange", "web"]

    (tmp_path / "creek.csv").write_text(f"{HEADER.strip()},crew\n{LIGHT.strip()},A\n")
    assert "ownSheet" in served.edit("creek.toml", add_web_loss)


def test_a_workbook_is_archived_with_its_own_bytes_and_undo_brings_it_back(tmp_path):
    put_bridge(tmp_path, "creek")
    workbook, served, before = put_workbook(tmp_path), Served(tmp_path), users_files(tmp_path)
    opened = served.ask("load", id="creek.toml")["work"]
    served.edit("creek.toml", start_inspection)
    assert (tmp_path / "creek.inspections" / "2024-05-31.xlsx").read_bytes() == workbook
    assert findings_on_file(tmp_path) == ["web"]
    served.edit("creek.toml", lambda work: work.update(opened))
    assert users_files(tmp_path) == before


def test_a_sheet_that_cannot_be_read_is_said_and_left_alone(tmp_path):
    put_bridge(tmp_path, "creek", text=CREEK.replace("count = 3\n", ""))
    workbook, served = put_workbook(tmp_path), Served(tmp_path)
    assert "the bridge is not complete" in served.ask("load", id="creek.toml")["work"]["unread"][0]
    assert "errors" in served.edit("creek.toml", add_web_loss)
    # The user types on, so a second save comes before the page has the sheet.
    loaded = served.ask("load", id="creek.toml")
    for count in (3, 4):
        loaded["work"]["bridge"]["data"]["girders"]["count"] = count
        saved = served.ask(
            "save", id="creek.toml", version=loaded["version"], work=loaded["work"], agreed=True
        )
        assert saved["readAgain"]
        loaded["version"] = saved["version"]
    assert served.ask("load", id="creek.toml")["work"]["scenarios"][0]["name"] == "Light"
    assert (tmp_path / "creek.xlsx").read_bytes() == workbook


def test_a_sheets_shorthand_follows_the_bridge_in_the_page_as_it_does_on_file(tmp_path):
    put_bridge(tmp_path, "creek", "Rust,all,0 ft,2 ft,web,10%\n")
    served, sheet = Served(tmp_path), (tmp_path / "creek.csv").read_bytes()
    opened = served.ask("load", id="creek.toml")["work"]
    assert served.edit("creek.toml", lambda work: work["bridge"]["data"]["girders"].update(count=4))[
        "readAgain"
    ]
    (rust,) = served.ask("load", id="creek.toml")["work"]["scenarios"]
    assert [row["girder"] for row in rust["rows"]] == ["1", "2", "3", "4"]
    served.edit("creek.toml", lambda work: work.update(opened))
    assert (tmp_path / "creek.csv").read_bytes() == sheet


def test_what_is_set_aside_outlasts_an_edit_of_the_files_elsewhere(tmp_path):
    put_bridge(tmp_path, "creek", LIGHT)
    served, aside = Served(tmp_path), {"girders.section: rolled": "W30x108"}
    served.edit("creek.toml", lambda work: work["bridge"].update(aside=aside))
    (tmp_path / "creek.csv").write_text(HEADER + STRIKE)
    assert served.ask("load", id="creek.toml")["work"]["bridge"]["aside"] == aside
    served.edit("creek.toml", lambda work: work["bridge"].pop("aside"))
    (tmp_path / "creek.csv").write_text(HEADER + LIGHT)
    assert "aside" not in served.ask("load", id="creek.toml")["work"]["bridge"]


def test_a_bridge_is_opened_with_the_sheet_that_inventory_gives_it(tmp_path):
    names = ("R1.toml", "R12.toml", "r1 Inspection 2026.csv", "R12.xlsx", "inspection.csv", "notes.csv")
    for number, present in enumerate(itertools.product((False, True), repeat=len(names))):
        (folder := tmp_path / str(number)).mkdir()
        (folder / "policy.toml").write_text("format = 1\n[factors]\nimpact = 0.2\n")
        for name in itertools.compress(names, present):
            (folder / name).touch()
        opened = [bridge_at(folder, Path(name)) for name in ("R1.toml", "R12.toml", "policy.toml")]
        assert [entry for entry in opened if entry] == survey(folder)[0]


def test_ratings_are_kept_for_the_next_start_and_only_for_the_same_files(tmp_path):
    for name in ("alder", "birch"):
        put_bridge(tmp_path, name, LIGHT)
    first = grillage.inventory(tmp_path, repairs=False, store=tmp_path / ".grillage", jobs=1).bridges[0]
    (tmp_path / "birch.csv").write_text(HEADER + STRIKE)
    with patch.object(Background, "_rate"):
        served = Served(tmp_path)
        assert [row["name"] for row in served.ask("list")["rows"]] == ["Alder", "Birch"]
        until = time.monotonic() + 60
        while (rows := served.ask("list")["rows"])[0]["state"] == "pending" and time.monotonic() < until:
            time.sleep(0.01)
    assert [(row["name"], row["state"]) for row in rows] == [("Alder", "rated"), ("Birch", "pending")]
    assert 0 <= first["rf"] - float(rows[0]["rf"]) < 0.01


def test_a_bridge_whose_sheet_may_be_unread_is_not_listed_or_opened_as_clear(tmp_path):
    put_bridge(tmp_path, "alder")
    (tmp_path / "draft.toml").touch()
    (tmp_path / "inspection.csv").write_text(HEADER + STRIKE)
    (tmp_path / ".0123456789ab.saving").touch()
    found = grillage.inventory(tmp_path, repairs=False, jobs=1)
    assert "A save in the page was cut short" in found.warnings[0]
    run = FolderRun(tmp_path, None, results={"alder.toml": found.bridges[0]})
    (row,) = listing.rows(run, {"alder.toml": {}})
    assert (row["tone"], "inspection.csv" in row["notes"][0]) == ("unknown", True)
    assert "Do not rely on this verdict" in Served(tmp_path).ask("load", id="alder.toml")["notes"][0]


def test_a_new_bridge_replaces_nothing_and_parts_no_bridge_from_its_sheet(tmp_path):
    put_bridge(tmp_path, "bridge")
    (tmp_path / "inspection.csv").write_text(HEADER + LIGHT)
    served, before = Served(tmp_path), users_files(tmp_path)
    work = served.ask("load", id="bridge.toml")["work"]
    made = [served.ask("save", name=name, work=work)["id"] for name in ("BRIDGE.toml", "../up", "con")]
    assert before.items() <= users_files(tmp_path).items()
    entries, strays = find_bridges(tmp_path)
    assert {entry.bridge.as_posix(): len(entry.sheets) for entry in entries} == dict.fromkeys(
        ["bridge.toml", *made], 1
    )
    assert strays == []
    moved = served.ask("remove", id="bridge.toml")["movedTo"]
    assert users_files(tmp_path / moved) == before


@pytest.mark.skipif(os.name == "nt", reason="links need special rights on Windows")
def test_nothing_outside_the_folder_is_read_or_written(tmp_path):
    (folder := tmp_path / "served").mkdir(), (outside := tmp_path / "outside").mkdir()
    secret = put_bridge(outside, "private", LIGHT)
    (outside / "a.jpg").write_bytes(b"private")
    for name in ("creek", "sheet", "past"):
        put_bridge(folder, name)
    links = {"linked.toml": secret, "sheet.csv": secret.with_suffix(".csv"), "b.jpg": outside / "a.jpg"}
    links |= dict.fromkeys(("away", ".grillage", ".removed", "creek.photos", "past.inspections"), outside)
    for name, target in links.items():
        (folder / name).symlink_to(target)
    served, before = Served(folder), users_files(outside)
    work = served.ask("load", id="creek.toml")["work"]
    photo = {"name": "a.jpg", "content": base64.b64encode(b"mine").decode()}

    answers = [served.ask("put", photo, id="creek.toml"), served.ask("remove", id="creek.toml")]
    answers.append(served.edit("creek.toml", add_web_loss))
    for name in (
        "../outside/private.toml",
        str(secret),
        "away/private.toml",
        "linked.toml",
        "sheet.toml",
        "past.toml",
    ):
        answers += [served.ask("load", id=name), served.ask("save", id=name, work=work)]
    answers.append(served.ask("save", name="copy", beside="away/private.toml", work=work))
    for name in ("../outside/a.jpg", str(outside / "a.jpg"), "away/a.jpg", "b.jpg"):
        assert "errors" in served.ask("get", id="creek.toml", name=name)
    assert [one for one in answers if "outside the folder" not in str(one.get("errors"))] == []
    listed = served.ask("list")
    assert "Private" not in str(listed)
    assert "away is a link" in listed["notes"][0]
    assert users_files(outside) == before


KILLED = """
import os, pathlib, signal, sys
from grillage.errors import InputError
from grillage.files.journal import change_files

def killing(step):
    def counted(*arguments, **options):
        if not steps.pop():
            os.kill(os.getpid(), signal.SIGKILL)
        return step(*arguments, **options)
    return counted

for folder in pathlib.Path(sys.argv[1]).iterdir():
    if not (child := os.fork()):
        steps = [*[1] * 99, 0, *[1] * int(folder.name)]
        os.fsync, os.replace, os.unlink = map(killing, (os.fsync, os.replace, os.unlink))
        new = {"past/1.xlsx": b"old sheet", "a.csv": b"new sheet", "a.toml": b"new bridge", "a.xlsx": None}
        change_files(folder, {pathlib.Path(name): data for name, data in new.items()})
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
"""


@pytest.mark.skipif(os.name == "nt", reason="it forks")
def test_a_save_that_is_killed_at_any_step_leaves_the_old_files_or_the_new(tmp_path):
    old = {"a.toml": b"old bridge", "a.xlsx": b"old sheet"}
    new = {"a.toml": b"new bridge", "a.csv": b"new sheet", "past/1.xlsx": b"old sheet"}
    folders = [tmp_path / str(step) for step in range(18)]
    for folder in folders:
        folder.mkdir()
        for name, data in old.items():
            (folder / name).write_bytes(data)
    ends = subprocess.run(
        [sys.executable, "-c", KILLED, tmp_path], capture_output=True, text=True, check=True
    )
    assert set(map(int, ends.stdout.split())) == {-signal.SIGKILL, 0}
    for folder in folders:
        shown = {name: data for name, data in users_files(folder).items() if "/." not in f"/{name}"}
        assert all(data in (old.get(name), new.get(name)) for name, data in shown.items())
        assert finish_changes(folder) == []
    assert [users_files(folder) for folder in folders[:2]] == [old] * 2
    assert [users_files(folder) for folder in folders[2:]] == [new] * 16

"""A sheet that no bridge claims never leaves a bridge looking clear."""

import pytest

import grillage
from grillage.studies.inventory.folder import find_bridges
from tests.commands import run_json
from tests.grillage.web.folders import EXPORT, HEADER, STRIKE, put_bridge

FINDINGS = HEADER + STRIKE


@pytest.mark.parametrize(
    ("sheet", "text", "doubted"),
    [
        ("inspection.csv", FINDINGS, ["R1", "R2"]),
        ("may.csv", "girder,from,to,prat\n1,0,1,web\n", ["R1", "R2"]),
        ("may.ods", "PK\x03\x04", ["R1", "R2"]),
        ("r1 May.csv", FINDINGS, ["R1"]),
        ("2026-R12.csv", FINDINGS, ["R12"]),
        ("2026-05-12.csv", FINDINGS, ["R1", "R2"]),
        ("sheets/R2.csv", FINDINGS, ["R2"]),
        ("R2.inspections/2024-05-01.csv", FINDINGS, ["R2"]),
        ("R12.inspections/2024-05-01.csv", FINDINGS, []),
        ("old/R12.csv", FINDINGS, []),
        ("traffic.csv", "route,date,trucks\n9,2026,100\n", []),
        ("export.csv", EXPORT, []),
        ("blank.csv", HEADER, []),
    ],
)
def test_which_bridges_an_unread_sheet_may_belong_to(tmp_path, sheet, text, doubted):
    for name, rows in (("R1", None), ("R12", ""), ("R2", None), ("12", "")):
        put_bridge(tmp_path, name, rows)
    (tmp_path / sheet).parent.mkdir(exist_ok=True)
    (tmp_path / sheet).write_text(text)
    assert [one.bridge.stem for one in find_bridges(tmp_path)[0] if one.unclaimed] == doubted


def test_bridges_that_differ_only_in_case_keep_their_own_sheets(tmp_path):
    put_bridge(tmp_path, "A", STRIKE)
    if (tmp_path / "a.toml").exists():
        pytest.skip("this disk ignores case")
    put_bridge(tmp_path, "a")
    assert [len(one.sheets) for one in find_bridges(tmp_path)[0]] == [1, 0]


def test_a_second_bridge_does_not_clear_the_first_and_an_import_does_not_part_them(tmp_path):
    (folder := tmp_path / "bridges").mkdir()
    put_bridge(folder, "creek")
    (folder / "inspection.csv").write_text(FINDINGS)
    (tmp_path / "export.csv").write_text(EXPORT)
    assert run_json("import", tmp_path / "export.csv", folder)["drafts"][0]["file"] == "imported/T1.toml"
    assert find_bridges(folder)[0][0].sheets

    (folder / "imported" / "T1.toml").rename(folder / "T1.toml")
    (truck := tmp_path / "van.toml").write_text(
        'format = 1\n[[permits]]\nname = "Van"\naxles = ["2 kip", "2 kip"]\nspacings = ["10 ft"]\n'
    )

    def standing():
        (row,) = grillage.inventory(folder, repairs=False, jobs=1, store=folder / ".grillage").bridges
        asked = (run_json("permit", truck, one, "--jobs", 1) for one in (folder, folder / "creek.toml"))
        return row["posting_status"], row["action"], [one["bridges"][0]["passes"] for one in asked]

    assert standing() == ("not known", "repair", [False, False])
    (folder / "inspection.csv").unlink()
    assert standing() == ("none", "none", [True, True])

"""Results that are written among a folder's bridges are not bridges or sheets."""

from pathlib import Path

from grillage.studies.inventory.folder import find_bridges


def test_results_are_passed_over_but_never_a_bridge_or_its_sheet(tmp_path):
    results = ("report.html", "1-a_repairs.toml", "summary.csv")
    names = [*results, *(f"out/{name}" for name in (*results, "1-a_schedule.xlsx", "may.csv", "changes.csv"))]
    (tmp_path / "out").mkdir()
    for name in names:
        (tmp_path / name).write_text("[[repairs]]")
    (tmp_path / "east_repairs.toml").write_text("format = 1\n[girders]")
    (bridge,), unread = find_bridges(tmp_path)
    assert (bridge.bridge, bridge.sheets) == (Path("east_repairs.toml"), (Path("summary.csv"),))
    # No comparison was written there, so changes.csv is the user's.
    assert unread == [Path("out/changes.csv"), Path("out/may.csv")]

"""Asking for some of the files, the verdict ahead of the rest, and the same files from two cores."""

import os
import sys

import pytest

import grillage
from grillage.api import envelopes, scenario
from grillage.cli import assess as command
from grillage.rating import whole_bridge
from grillage.report import writing
from tests.commands import run
from tests.studies import write_bridge

ROWS = ["light,2,15 ft,25 ft,bottom flange,5%", "heavy,1,15 ft,25 ft,bottom flange,45%"]
QUICK = ("--no-options", "--start", "2027-05-03")


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    bridge = write_bridge(tmp_path_factory.mktemp("job"), rows=ROWS)
    return bridge, "--damage", bridge.with_suffix(".csv")


@pytest.fixture
def work(monkeypatch):
    """The figures that are drawn, which are left blank, and the girders whose envelopes are searched."""
    done, search, blank = {"figures": 0, "envelopes": set()}, envelopes.envelope, writing.new_figure(1, 1)
    png = writing.figure_bytes(blank)

    def draw(_, __, buffer):
        done["figures"] += 1
        buffer.write(png)

    monkeypatch.setattr(writing, "_save_png", draw)
    for module in (envelopes, whole_bridge):
        monkeypatch.setattr(module, "envelope", lambda s, g: done["envelopes"].add(g + 1) or search(s, g))
    return done


def written(job, out, *options):
    result = run("assess", *job, "--scenario", "heavy", "--out", out, "--jobs", 1, *QUICK, *options)
    assert result.exit_code == 0, result.stderr
    return {path.name for path in out.iterdir()}, result


def test_each_kind_is_written_alone_with_only_the_work_that_it_needs(job, tmp_path, work):
    names, result = written(job, tmp_path, "--only", "workbook", "--no-repairs")
    assert names == {"rating-summary.xlsx"}
    assert work == {"figures": 0, "envelopes": set()}
    assert "rating-summary.xlsx" in result.stdout
    assert "report.html" not in result.stdout

    names, result = written(job, tmp_path, "--only", "report", "--no-repairs")
    assert names == {"rating-summary.xlsx", "report.html"}
    assert work["envelopes"] == {1}
    assert "envelopes of the governing girder" in (tmp_path / "report.html").read_text("utf-8")

    work["figures"] = 0
    names, result = written(job, tmp_path, "--only", "tables", "--only", "workbooks")
    assert {"schedule.xlsx", "schedule.ics", "repairs.toml", "results.json", "envelopes.csv"} <= names
    assert not any(name.endswith(".png") for name in names)
    repairs = len((tmp_path / "repairs.csv").read_text().splitlines()) - 1
    assert work == {"figures": 1 + repairs, "envelopes": {1, 2, 3}}  # The chart, and a drawing of each.
    assert "not from this run: report.html" in result.stderr


def test_an_unknown_kind_is_refused_before_any_work(job, tmp_path):
    result = run("assess", *job, "--out", tmp_path / "out", "--only", "pdf")
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "`pdf` is not a kind of output" in result.stderr
    assert "Add --out DIR" in run("assess", *job, "--only", "report").stderr


def test_a_terminal_has_the_worst_verdict_before_any_repair_and_then_the_same_summary(
    job, capsys, monkeypatch
):
    plain, seen, design = run("assess", *job, *QUICK).stdout, [], scenario.repair_work

    def designed(*arguments):
        seen.append(capsys.readouterr().out)
        return design(*arguments)

    monkeypatch.setattr(scenario, "repair_work", designed)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    command.assess(job[0], job[2], options=False, start="2027-05-03", jobs=1)
    assert seen[0]
    assert plain.startswith(seen[0])
    assert plain.removeprefix(seen[0]).startswith("Three girders, 40 ft: heavy, the worst of 2")
    assert capsys.readouterr().out.startswith("Three girders, 40 ft: heavy")


@pytest.mark.parametrize("scenarios", ["heavy", None])
def test_two_cores_write_what_one_does_and_a_library_call_takes_one(
    job, tmp_path, may_fork, monkeypatch, scenarios
):
    forks, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: forks.append(1) or fork())

    def files(folder, **cores):
        result = grillage.assess(
            job[0], job[2], scenario=scenarios, options=False, start="2027-05-03", **cores
        )
        return {
            path.name: path.read_bytes()
            for path in grillage.write_results(result, folder, only="tables", **cores)
        }

    alone = files(tmp_path / "one")
    assert not forks
    assert files(tmp_path / "two", jobs=2) == alone
    assert forks

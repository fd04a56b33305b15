"""The tutorial's and the Python page's examples run as they are printed."""

import csv
import os
import re
import shlex
from pathlib import Path

from openpyxl import load_workbook

from grillage.studies.inventory.folder import Entry, find_bridges
from tests.commands import run
from tests.figures import blank_figures

DOCS = Path(__file__).parents[3] / "docs"


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.S)


def fill_in(workbook, sheet):
    book = load_workbook(workbook)
    findings = book["Findings"]
    assert sum(row[0].value is not None or row[1].value is not None for row in findings.iter_rows(2)) == 2
    headings = [cell.value.split(" (")[0] for cell in findings[1]]
    for line, row in enumerate(csv.DictReader(sheet.splitlines()), 2):
        for heading, text in row.items():
            findings.cell(line, headings.index(heading) + 1).value = text or None
    book.save(workbook)


@blank_figures()
def test_the_tutorial_runs_from_field_notes_to_the_next_inspection(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, second = blocks("tutorial.md", "csv")
    Path("bridge.toml").write_text(*blocks("tutorial.md", "toml"))
    Path("inspection.csv").write_text(first)
    *commands, serve = (shlex.split(line) for line in "".join(blocks("tutorial.md", "sh")).splitlines())
    said = []
    for program, *arguments in commands:
        if program != "grillage":
            {"rm": os.remove, "mkdir": os.mkdir, "mv": os.rename}[program](*arguments)
            continue
        if arguments[0] == "compare":
            fill_in(arguments[-1], second)
        result = run(*arguments)
        assert result.exit_code == 0, result.stderr
        said.append(" ".join(result.stdout.split()))
    _, rated, designed, _, _, compared = said
    assert rated.startswith("POST: ")
    assert re.search(r"2 CFRP strips.* total cost is \$13,.* no posting is needed", designed)
    assert compared.startswith("OPEN TO LEGAL LOADS")
    assert "1 new, 1 grown, 1 same" in compared
    # The folder that is served holds one bridge: neither the results nor the old sheet pass for another.
    assert find_bridges(Path(serve[-1])) == ([Entry(Path("bridge.toml"), (Path("inspection.xlsx"),))], [])

    for name in re.findall("`(results/.*?)`", (DOCS / "tutorial.md").read_text(encoding="utf-8")):
        assert Path(name).stat().st_size
    with open("results/schedule.csv") as file:
        jobs = list(csv.DictReader(file))
    assert "girder 2" in [job["member"] for job in jobs]
    assert min(job["start"] for job in jobs) == "2024-05-06"
    headings, *rows = load_workbook("results/schedule.xlsx")["Repairs"].values
    assert [row[headings.index("cost")] > 0 for row in rows] == [True] * len(jobs)
    report = Path("results/report.html").read_text(encoding="utf-8")
    for part in ("R1: specification", "R1: checks", "Quantities", "critical path", "Once repaired"):
        assert part in report


def test_the_python_page_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("example", "six-girders", ".")
    names = {}
    for code in blocks("python.md", "python"):
        exec(code, names)
    assert list(names["result"].summary["action"]) == ["repair"]
    assert names["forces"].table["share"].sum().round(9) == 1
    assert names["problems"][0].place.endswith("girder")

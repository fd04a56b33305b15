"""Freeze a release: `python tests/released/freeze.py CHECKOUT`, on an unpacked copy of its commit.

It writes the folder named for that version from the release's own code, and touches no other.
"""

import ast
import csv
import datetime
import inspect
import io
import os
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
from contextlib import chdir, contextmanager, redirect_stdout
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1], "grillage").is_dir():
        sys.exit(__doc__)
    # The product comes from the checkout, here and in the server. The tests' helpers come from this one.
    CHECKOUT = Path(sys.argv[1]).resolve()
    os.environ.update(PYTHONPATH=str(CHECKOUT), OMP_NUM_THREADS="1")
    sys.path[0] = str(CHECKOUT)
    for package in ("grillage", "sections", "cases"):
        import_module(package)
    sys.path[0] = str(Path(__file__).resolve().parents[2])

from openpyxl import load_workbook
from playwright.sync_api import expect, sync_playwright

import grillage
from tests.browsers import BROWSERS, PATIENCE
from tests.commands import run
from tests.figures import blank_figures
from tests.grillage.web.conftest import Workbench
from tests.released import page
from tests.released.command_line import flags, observe
from tests.released.frozen import HERE, Release
from tests.released.programs import Survey, run_program
from tests.released.signatures import arguments, is_ours, members

PLAN = tomllib.loads((HERE / "cases.toml").read_text("utf-8"))
FIELD_NOTES = [
    {"girder": 2, "from": 10, "to": "18'-6\"", "part": "bottom flange", "loss": "1/8 in", "abrupt": "yes"},
    {"girder": 4, "from": 0, "to": 2, "part": "web", "remaining": 0.35, "height": 6, "notes": "At the joint"},
]


@contextmanager
def fresh_desk(release):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        yield release.desk(Path(folder))


def command(line):
    with blank_figures():
        done = run(*shlex.split(line))
    assert done.exit_code == 0, f"{line}: {done.stderr}"


def freeze_examples(release, checkout):
    folder = release.folder / "files" / "examples"
    shutil.copytree(checkout / "cases" / "examples", folder, ignore=shutil.ignore_patterns("about.txt"))
    lines = {
        "bridge.toml": "assess {0}/bridge.toml --damage {0}/inspection.csv --no-repairs --json",
        "member.toml": "strengthen {0}/member.toml --json",
        "section.toml": "section {0}/section.toml --json",
    }
    return {
        path.parent.name: {"command": lines[path.name].format(f"examples/{path.parent.name}")}
        for path in sorted(folder.glob("*/*.toml"))
    }


def freeze_repairs(release):
    cases = {}
    for sort, plan in PLAN["repairs"].items():
        with fresh_desk(release) as desk:
            settings = "\n".join(["", "[repair]", *plan.get("settings", "").split("; ")])
            (desk / "asked.toml").write_text((desk / plan["bridge"]).read_text() + settings)
            target = plan.get("target", "restore")
            command(f"assess asked.toml --damage {plan['damage']} --target {target} --out out")
            written = (desk / "out" / "repairs.toml").read_text("utf-8")
        assert all(words in written for words in plan["holds"]), f"Not a repair by {sort}:\n{written}"
        release.write(f"files/stored/{sort}/repairs.toml", written)
        cases[f"built-{sort}"] = {
            "paste": [plan["bridge"], f"stored/{sort}/repairs.toml"],
            "command": f"assess built.toml --damage {plan['damage']} --no-repairs --json",
        }
    return cases


def freeze_workbook_and_inventory(release):
    stored = release.folder / "files" / "stored"
    with fresh_desk(release) as desk:
        command("template steel.toml blank.xlsx")
        book = load_workbook("blank.xlsx")
        columns = {cell.value.partition(" (")[0]: cell.column for cell in book.active[1]}
        for row, finding in enumerate(FIELD_NOTES, 3):  # Row 2 is the example, which is left in.
            for key, value in (finding | {"scenario": "2026", "date": datetime.date(2026, 5, 14)}).items():
                book.active.cell(row, columns[key], value)
        book.save(stored / "inspection.xlsx")
        (stored / "inventory").mkdir()
        shutil.copy(desk / "small.toml", stored / "inventory" / "creek.toml")
        shutil.copy(desk / "dated.csv", stored / "inventory" / "creek.csv")
    with chdir(stored.parent):
        command(PLAN["commands"]["inventory"])


def freeze_runs(release, cases):
    """A name is kept with the first case of its command that shows it."""
    table, seen = io.StringIO(), set()
    writer = csv.writer(table, lineterminator="\n")
    writer.writerow(["case", "result", "value"])
    for name, case in cases.items():
        with fresh_desk(release) as desk:
            results, names = observe(case, desk)
        writer.writerows([name, key, v if isinstance(v, str) else f"{v:.6g}"] for key, v in results.items())
        verb, case["names"] = case["command"].split()[0], {}
        for place in names:
            if new := [one for one in names[place] if (verb, place, one) not in seen]:
                case["names"][place] = new
                seen |= {(verb, place, one) for one in new}
    release.write("results.csv", table.getvalue())
    release.write("runs.json", cases)


def public_names(module):
    """Those that it defines, and those that a package gathers from its modules."""
    names = list(getattr(module, "__all__", ()))
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            parts = ast.walk(node.targets[0] if isinstance(node, ast.Assign) else node.target)
            names += [part.id for part in parts if isinstance(part, ast.Name)]
    return [name for name in dict.fromkeys(names) if not name.startswith("_")]


def freeze_names(release):
    modules = list(PLAN["python"]["modules"])
    for package in ("sections", "cases"):
        within = pkgutil.walk_packages(import_module(package).__path__, f"{package}.")
        modules += [package, *(one.name for one in within)]
    promised = {"grillage": grillage.__all__} | {one: public_names(import_module(one)) for one in modules}
    for entry in PLAN["python"]["names"]:
        module, name = entry.split(":")
        promised.setdefault(module, []).append(name)
    lines = []
    for module, names in promised.items():
        lines.append(module)
        for name in names:
            value = getattr(import_module(module), name)
            lines.append(f"  {name}{arguments(value)}")
            if inspect.isclass(value) and is_ours(value):
                lines += [f"    {one}{arguments(getattr(value, one, None))}" for one in members(value)]
    release.write("names.txt", "\n".join(lines) + "\n")


def freeze_programs(release, checkout):
    texts = {}
    for path in (checkout / "README.md", *sorted((checkout / "docs").glob("*.md"))):
        if blocks := re.findall(r"^```python\n(.*?)^```", path.read_text("utf-8"), re.M | re.S):
            texts[path.stem] = "\n".join(blocks)
    texts["results"] = (HERE / "inputs" / "results.txt").read_text("utf-8")
    survey, programs = Survey(PLAN["python"]["machinery"]), {}
    for name, text in texts.items():
        release.write(f"programs/{name}.txt", text)
        files = PLAN["programs"].get(name, {})
        with fresh_desk(release) as desk, redirect_stdout(io.StringIO()):
            variables = run_program(release, name, files, desk)
        called = {call: eval(call, variables) for call in PLAN["python"]["calls"].get(name, ())}
        programs[name] = {"files": files, "ways": survey.ways(variables | called)}
    release.write("programs.json", programs)
    release.write("attributes.json", dict(sorted(survey.kinds.items())))


def freeze_routes(release, address, desk):
    """The page's own scripts and styles are left out: nothing but the page asks for them."""
    requests = {"GET /": None}
    for route in import_module("grillage.web.app").create_app().routes:
        if (name := route.path.removeprefix("/api/")) != route.path:
            extra = None if name in PLAN["routes"]["slow"] else PLAN["routes"]["extra"].get(name, {})
            requests |= {f"{method} {route.path}": extra for method in route.methods}
    names = {place: list(found) for place, found in page.answers(address, requests, desk).items()}
    release.write("routes.json", {"requests": requests, "names": names})


def freeze_saved_work(release, address, desk):
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, BROWSERS))))
        bench = Workbench(browser.new_page())
        bench.load(address)
        bench.choose_files("open", desk / "detailed.toml", desk / "detailed.csv")
        expect(bench["cell:2:loss"]).to_have_value("20%")
        bench["field:deck.fc"].fill("25 MPa")
        bench["units"].select_option("si")
        bench["scenario"].select_option(index=1)
        bench["tab-repairs"].click()
        bench["target"].fill("legal")
        bench["start"].fill("2027-05-03")
        bench.choose_files("catalogue", desk / "catalogue.toml")
        expect(bench["catalogue"]).to_contain_text("built-in")
        storage = bench.page.evaluate("({ ...localStorage })")
        bench.load()
        release.write("saved-work.json", {"storage": storage, "shown": page.shown(bench)})
        for name in page.DOWNLOADS:
            bench.download(name, release.folder / "files" / "stored" / "page")
    line = "assess stored/page/bridge.toml --damage stored/page/inspection.csv --no-repairs --json"
    return {"saved-work": {"command": line}}


def freeze_page(release):
    serve = [sys.executable, "-m", "grillage", "serve", "--port", "0", "--no-browser"]
    with fresh_desk(release) as desk, subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            freeze_routes(release, address, desk)
            return freeze_saved_work(release, address, desk)
        finally:
            server.kill()


def freeze(checkout):
    assert Path(grillage.__file__).is_relative_to(checkout)
    release = Release(tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]["version"])
    shutil.rmtree(release.folder, ignore_errors=True)
    cases = freeze_examples(release, checkout)
    cases |= {name: {"command": line} for name, line in PLAN["commands"].items()}
    release.write("flags.json", flags())
    freeze_names(release)
    cases |= freeze_page(release) | freeze_repairs(release)
    freeze_workbook_and_inventory(release)
    freeze_runs(release, cases)
    freeze_programs(release, checkout)
    print(f"Frozen in {release.folder}")


if __name__ == "__main__":
    freeze(CHECKOUT)

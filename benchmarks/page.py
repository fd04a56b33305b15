"""The time from an edit in the page to its new ratings, beside `grillage assess` on the same files.

    python benchmarks/page.py [--edits 15] [--example skewed-continuous] [--beside CHECKOUT]

Needs Playwright (the `test` extra) and Chromium on PATH. The clock is the browser's. It starts at the field's
input event, and is read at the frame that shows the new verdict, and at the frame that shows the whole
rating. No value is used twice, so no answer comes from a cache.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

GRILLAGE = [sys.executable, "-m", "grillage"]
Edit = tuple[str, Callable[[int], str]]
THICKNESS = "field:deck.thickness", lambda n: f"{8.01 + n / 100:.2f} in"
EDITS: dict[str, dict[str, Edit]] = {
    "skewed-continuous": {
        "a finding's loss": ("cell:5:loss", lambda n: f"{26 + n / 4}%"),
        "a finding's end": ("cell:5:to", lambda n: f"{49 + n / 8} ft"),
        "the deck's thickness": THICKNESS,
    },
    "six-girders": {
        "a finding's loss": ("cell:1:loss", lambda n: f"{31 + n / 4}%"),
        "a finding's end": ("cell:1:to", lambda n: f"{26 + n / 8} ft"),
        "the deck's thickness": THICKNESS,
    },
}
TIMED_EDIT = """([id, value]) => new Promise((resolve, reject) => {
  const [input, verdict] = [id, "verdict"].map((name) => document.getElementById(name));
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  const nextFrame = () => new Promise((at) => requestAnimationFrame(() => setTimeout(() => at(seconds()))));
  input.value = value;
  input.dispatchEvent(new Event("input"));
  if (verdict.dataset.state !== "updating") reject(new Error("the edit changed nothing"));
  let first = null;
  new MutationObserver((_, observer) => {
    if (verdict.dataset.state === "updating") return;
    first ??= nextFrame();
    if (verdict.dataset.state === "provisional") return;
    observer.disconnect();
    if (verdict.dataset.state !== "current") reject(new Error(verdict.textContent));
    resolve(Promise.all([first, nextFrame()]));
  }).observe(verdict, { attributes: true });
})"""


def edit_times(page: Page, field: str, value: Callable[[int], str], edits: int) -> list[list[float]]:
    """For each edit, the seconds to its verdict and to its whole rating."""
    times = []
    for n in range(edits):
        page.wait_for_selector("#comparison-box[data-state=current]")
        page.wait_for_selector("#ranking-box[data-state=current]")
        times.append(page.evaluate(TIMED_EDIT, [field, value(n)]))
    return times


def command_time(example: str, checkout: Path) -> float:
    """The least of three runs, on the checkout's own copy of the example: one scenario, no repairs."""
    with tempfile.TemporaryDirectory() as folder:
        settings = os.environ | {"PYTHONPATH": str(checkout.resolve())}
        run = partial(subprocess.run, cwd=folder, env=settings, check=True, capture_output=True)
        run([*GRILLAGE, "example", example, folder])
        first = (Path(folder) / "inspection.csv").read_text().splitlines()[1].partition(",")[0]
        assess = [*GRILLAGE, "assess", "bridge.toml", "--damage", "inspection.csv", "--scenario", first]
        assess += ["--no-repairs", "--json"]
        times = []
        for _ in range(3):
            start = time.perf_counter()
            run(assess)
            times.append(time.perf_counter() - start)
    return min(times)


def page_times(address: str, example: str, edits: int) -> dict[str, list[list[float]]]:
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_default_timeout(300_000)
        page.goto(address)
        page.wait_for_selector("body:not([inert])")
        page.click("#show-examples")
        page.click(f"#examples [data-name={example}]")
        return {
            name: edit_times(page, field, value, edits) for name, (field, value) in EDITS[example].items()
        }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=int, default=15, help="of each kind")
    parser.add_argument("--example", choices=EDITS, default="skewed-continuous")
    parser.add_argument(
        "--beside",
        type=Path,
        default=Path(__file__).parents[1],
        metavar="CHECKOUT",
        help="whose `assess` is timed",
    )
    options = parser.parse_args()
    command = command_time(options.example, options.beside)
    serve = [*GRILLAGE, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            measured = page_times(address, options.example, options.edits)
        finally:
            server.kill()
    print(f"{options.example}, {os.cpu_count()} cores; `grillage assess` takes {command:.2f} s\n")
    print(
        "| Edit | Shown | Median (s) | Slowest (s) | Median over the command's time |\n|---|---|---|---|---|"
    )
    for name, both in measured.items():
        for shown, times in zip(("the verdict", "the whole rating"), zip(*both, strict=True), strict=True):
            median = statistics.median(times)
            print(f"| {name} | {shown} | {median:.2f} | {max(times):.2f} | {median / command:.3f} |")


if __name__ == "__main__":
    main()

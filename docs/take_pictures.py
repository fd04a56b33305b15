"""Take the manual's pictures again: python docs/take_pictures.py. It needs Chromium and pdftoppm."""

import io
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import Browser, expect, sync_playwright

DOCS = Path(__file__).resolve().parent
EXAMPLES = DOCS.parent / "cases" / "examples"
GRILLAGE = [sys.executable, "-m", "grillage"]
LISTED = ("leaking-joints", "six-girders", "struck-girder", "tbeam-bridge")
START = "2027-05-03"
TWO_GIRDERS = "girder,from,to,part,loss\n3,10 ft,25 ft,bottom flange,60%\n4,10 ft,25 ft,bottom flange,65%\n"
PATIENCE = 300_000


def keep(name: str, picture: Image.Image) -> None:
    """With a palette, which takes a third of the bytes."""
    small = picture.convert("RGB").quantize(255, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    small.save(DOCS / "images" / f"{name}.png", optimize=True)


def gather(folder: Path) -> None:
    """Some of the examples, and the tutorial's bridge."""
    folder.mkdir()
    for name in LISTED:
        shutil.copy(EXAMPLES / name / "bridge.toml", folder / f"{name}.toml")
        shutil.copy(EXAMPLES / name / "inspection.csv", folder / f"{name}.csv")
    tutorial = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    for kind in ("toml", "csv"):
        text = re.findall(rf"```{kind}\n(.*?)```", tutorial, re.S)[0]
        (folder / f"mill-creek.{kind}").write_text(text, encoding="utf-8")


def assessed(bridge: Path, sheet: Path, out: Path) -> Path:
    command = [*GRILLAGE, "assess", bridge, "--damage", sheet, "--start", START, "--out", out]
    subprocess.run(command, check=True, capture_output=True)
    return out


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    command = [*GRILLAGE, "serve", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.findall(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


def first_page(browser: Browser, report: Path) -> Image.Image:
    page = browser.new_page()
    page.goto(report.as_uri())
    pdf = page.pdf(format="Letter", page_ranges="1")
    png = subprocess.run(["pdftoppm", "-png", "-r", "105"], input=pdf, capture_output=True, check=True).stdout
    return ImageOps.expand(Image.open(io.BytesIO(png)), 1, "#999")


def of_the_page(browser: Browser, address: str) -> None:
    page = browser.new_page(viewport={"width": 1100, "height": 495}, reduced_motion="reduce")
    page.goto(address)
    expect(page.locator("#list")).to_have_attribute("data-state", "current")
    # The folder's path differs at each run.
    page.locator("#list-place").evaluate("line => line.hidden = true")
    keep("list", Image.open(io.BytesIO(page.screenshot())))

    page.set_viewport_size({"width": 1440, "height": 934})
    page.locator('[id="bridge:leaking-joints.toml"]').click()
    expect(page.locator("#verdict")).to_have_attribute("data-state", "current")
    page.locator("#tab-repairs").click()
    page.locator("#run-repairs").click()
    expect(page.locator("#plan .repair-number").first).to_be_attached()
    page.locator("main").evaluate("main => main.scrollTo(0, 0)")
    page.mouse.move(0, 0)
    keep("page", Image.open(io.BytesIO(page.screenshot())))


def main(scratch: Path) -> None:
    gather(bridges := scratch / "bridges")
    (sheet := scratch / "two-girders.csv").write_text(TWO_GIRDERS)
    joints, creek = (
        assessed(bridges / f"{name}.toml", bridges / f"{name}.csv", scratch / name)
        for name in ("leaking-joints", "mill-creek")
    )
    keep("beam-end", Image.open(joints / "end_girder2_span2_support2.png"))
    keep("result", Image.open(creek / "factors.png"))
    keep("cfrp", Image.open(assessed(bridges / "six-girders.toml", sheet, scratch / "six") / "cfrp.png"))

    expect.set_options(timeout=PATIENCE)
    chromium = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    with sync_playwright() as playwright, serving(bridges) as address:
        browser = playwright.chromium.launch(executable_path=chromium)
        keep("report", first_page(browser, joints / "report.html"))
        of_the_page(browser, address)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))

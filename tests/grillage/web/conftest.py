"""A real `grillage serve` and a real Chromium, shared by the page's tests."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browsers import NO_AUTOFILL, PATIENCE
from tests.grillage.web.folders import serving


@pytest.fixture(scope="session")
def address():
    with serving() as served:
        yield served


class Workbench:
    """The page, with the steps that many tests take."""

    def __init__(self, page):
        self.page = page

    def __getitem__(self, name):
        return self.page.locator(f'[id="{name}"]')

    def load(self, address=None):
        self.page.goto(address) if address else self.page.reload()
        self.page.wait_for_selector("body:not([inert])")

    def reaches(self, state, name="verdict"):
        expect(self[name]).to_have_attribute("data-state", state)

    @contextmanager
    def editing(self):
        """Hold back the ratings, so that a long run of edits is rated at its end and not at each step."""
        held, slow = [], re.compile("/api/(rate|rank|compare)$")
        holding = True
        self.page.route(slow, lambda route: held.append(route) if holding else route.continue_())
        yield
        holding = False
        for route in held:
            route.continue_()

    def example(self, name):
        self["show-examples"].click()
        with self.page.expect_response("**/api/check"):
            self.page.locator(f"#examples [data-name={name}]").click()
        self.reaches("current")

    def choose_files(self, button, *paths):
        with self.page.expect_file_chooser() as chooser:
            self[button].click()
        chooser.value.set_files(paths)

    def download(self, name, folder):
        self["tab-download"].click()
        with self.page.expect_download() as download:
            self.page.locator(f'[data-file="{name}"]').click()
        download.value.save_as(folder / download.value.suggested_filename)
        return folder / name

    def rows(self, name):
        cells = "row => [...row.cells].map(cell => cell.textContent)"
        return self[name].locator("tbody tr").evaluate_all(f"rows => rows.map({cells})")

    def on_girder(self, girder, share):
        """The point on the screen that is a share of the way along a girder."""
        self["plan"].scroll_into_view_if_needed()
        frame, line = self["plan-svg"].bounding_box(), self[f"girder-{girder}"]
        x1, x2, y = (float(line.get_attribute(name)) for name in ("x1", "x2", "y1"))
        return frame["x"] + x1 + share * (x2 - x1), frame["y"] + y

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    def answer(self, label):
        self["question"].get_by_role("button", name=label, exact=True).click()

    def listed(self):
        """The names of the bridges, worst first, once all are rated."""
        self["show-list"].click()
        expect(self["list"]).to_be_visible()
        self.reaches("current", "list")
        return self["bridge-rows"].locator("th button").all_inner_texts()

    def open_listed(self, name):
        self["show-list"].click()
        self["bridge-rows"].get_by_role("button", name=name, exact=True).click()
        expect(self["form"]).to_be_visible()

    def cells(self, row, *keys):
        return [self[f"cell:{row}:{key}"].input_value() for key in keys]


@pytest.fixture
def open_page(browser, address):
    """Opens the page with nothing saved. Any console error or outside request then fails the test."""
    contexts, faults, addresses = [], [], [address]

    def requested(request):
        if not request.url.startswith((*addresses, "data:", *(f"blob:{one}" for one in addresses))):
            faults.append(f"an outside request: {request.url}")

    def opened(width=1440, height=900, at=address, **options):
        addresses.append(at)
        size = {"width": width, "height": height}
        contexts.append(browser.new_context(viewport=size, reduced_motion="reduce", **options))
        contexts[-1].set_default_timeout(PATIENCE)
        contexts[-1].add_init_script(NO_AUTOFILL)
        contexts[-1].on("request", requested)
        page = contexts[-1].new_page()
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("pageerror", lambda error: faults.append(error.stack))
        bench = Workbench(page)
        bench.load(at)
        return bench

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def bench(open_page):
    return open_page()

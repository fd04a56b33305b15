"""One Chromium for a run of tests, set up to spend as little as it can on what no test sees."""

import os
import shutil
from contextlib import ExitStack

import pytest

PATIENCE = 120_000
"""Milliseconds. Every wait is for a state, so only a failure takes this long."""
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
"""The first is the same engine without a browser's windows and services, and takes a third less time."""
UNWANTED = "InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,PreloadTopChromeWebUI"
LEAN = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    f"--disable-features={UNWANTED},SpareRendererForSitePerProcess,PaintHolding,MediaRouter,OptimizationHints",
]
"""Chromium would otherwise emulate a graphics card, and load a toolbar that nobody sees for each page."""
NO_AUTOFILL = """addEventListener("DOMContentLoaded", () => {
  const holder = document.head.appendChild(document.createElement("div"));
  const fields = Array.from({ length: 201 }, () => document.createElement("input"));
  holder.attachShadow({ mode: "closed" }).append(...fields);
});"""
"""Autofill looks for addresses among the fields whenever they change, unless there are more than 200."""


class SharedBrowser:
    """Playwright runs an event loop and a thread, so it is closed before a module that does not use it."""

    def __init__(self):
        self._stack, self._browser = ExitStack(), None

    def get(self):
        if self._browser is None or not self._browser.is_connected():
            self.close()
            self._browser = self._launched()
        return self._browser

    def close(self):
        self._browser = None
        self._stack.close()

    def _launched(self):
        from playwright.sync_api import expect, sync_playwright

        path = next(filter(None, map(shutil.which, BROWSERS)), None)
        if path is None:
            message = "The page's tests need Chromium on PATH; install it, as with `apt install chromium`."
            (pytest.fail if "CI" in os.environ else pytest.skip)(message)
        expect.set_options(timeout=PATIENCE)
        playwright = self._stack.enter_context(sync_playwright())
        return playwright.chromium.launch(executable_path=path, args=LEAN, timeout=PATIENCE)

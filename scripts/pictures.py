"""Starts the workbench, and saves the README's two screenshots of it into docs/."""

import io
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlencode

from PIL import Image
from playwright.sync_api import Page, expect, sync_playwright

from support.browser import find_chromium, launch_chromium
from support.files import table
from support.scans import scanned
from support.workbench import running

DOCS = Path("docs")
WINDOW = {"width": 1200, "height": 840}
PATIENCE_MS = 180_000
# Pasternak's first example.
BEAM = {"width": 40, "effective_depth": 95, "steel": "6x30", "moment": 27.55, "n": 20}
ALLOWED = {"sigma_b": 40, "sigma_e": 1000}
# In Latin letters, which the OCR knows.
HEADINGS = ["r", "x/h", "z/h", "K1", "K2", "%"]
MISPRINTS = {"r2c3": "0.2744", "r5c1": "0.511", "r10c5": "1.520"}


def keep(page: Page, name: str) -> None:
    page.wait_for_load_state("networkidle")
    picture = Image.open(io.BytesIO(page.screenshot(animations="disabled"))).convert("RGB")
    picture.quantize(dither=Image.Dither.NONE).save(DOCS / name, optimize=True)


def solved_beam(page: Page, address: str) -> None:
    page.goto(f"{address}solve?{urlencode(BEAM | ALLOWED)}")
    expect(page.locator(".verdict")).to_be_visible()
    keep(page, "workbench.png")


def checked_scan(page: Page, address: str) -> None:
    scan = scanned([HEADINGS, *table(**MISPRINTS)[:14]], skew=0.8, blur=0.7, ruled=True, size=36)
    page.goto(f"{address}check")
    page.set_input_files("#source input", {"name": "page.jpg", "mimeType": "image/jpeg", "buffer": scan})
    first, second, _ = MISPRINTS.values()
    expect(page.locator("#says")).to_have_value(first)
    page.keyboard.press("Enter")
    expect(page.locator("#says")).to_have_value(second)
    keep(page, "review.png")


def main() -> None:
    if not find_chromium():
        sys.exit("Chromium is not installed.")
    expect.set_options(timeout=PATIENCE_MS)
    with tempfile.TemporaryDirectory() as folder, running(folder) as workbench, sync_playwright() as driver:
        browser = launch_chromium(driver)
        page = browser.new_page(viewport=WINDOW, locale="en-GB")
        solved_beam(page, workbench.address)
        checked_scan(page, workbench.address)


if __name__ == "__main__":
    main()

"""How soon the workbench shows a table after a keystroke, in Chromium."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from support.browser import find_chromium, launch_chromium
from support.workbench import running

EISENBETON = str(Path(sys.executable).with_name("eisenbeton"))
TABLE = "pasternak-1"
# Each is a table that the workbench has not made before.
RATIOS = range(5, 20)
# By the page's own clock, from the keystroke until the frame with the new table is painted.
CHANGE_N = """async n => {
  const field = document.querySelector("[name=n]"), sheet = document.getElementById("sheet");
  const began = performance.now();
  field.value = n;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  await new Promise(shown => {
    new MutationObserver(() => sheet.ariaBusy === "false" && shown()).observe(sheet, { attributes: true });
  });
  await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
  return (performance.now() - began) / 1000;
}"""


def cold_table(n):
    began = time.perf_counter()
    subprocess.run([EISENBETON, "table", TABLE, "--n", str(n)], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - began


def workbench():
    """The time includes the pause in which the page waits for another keystroke."""
    if not find_chromium():
        print("workbench: not measured, since Chromium is not installed")
        return
    with tempfile.TemporaryDirectory() as folder, running(folder) as server, sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        page.goto(f"{server.address}tables?aid=table:{TABLE}")
        page.wait_for_selector("#sheet[aria-busy=false]", timeout=0)
        shown, cold = [], []
        for n in RATIOS:
            shown.append(page.evaluate(CHANGE_N, n))
            stated = page.frame_locator("#sheet iframe").locator(".stated").inner_text()
            assert stated.split()[:3] == ["n", "=", str(n)], stated
            cold.append(cold_table(n))
    one, other = median(shown), median(cold)
    print(f"workbench, another n / table: {one:.3g} s / {other:.3g} s = {one / other:.2f} (target about 1)")

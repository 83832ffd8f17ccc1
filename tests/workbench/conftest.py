import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from support.workbench import PATIENCE, running

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


# Playwright runs once in a thread, so it must end before another module starts its own.
@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture(scope="session")
def workbench(tmp_path_factory):
    with running(tmp_path_factory.mktemp("workbench")) as started:
        yield started


@pytest.fixture
def page(browser, workbench):
    """It fails its test on a script's error, a breach of the content policy or a request to another place."""
    context = browser.new_context(viewport={"width": 1280, "height": 900}, locale="en-GB")
    context.set_default_timeout(PATIENCE)
    page, faults = context.new_page(), []
    ours = ("data:", "blob:", workbench.address)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda request: request.url.startswith(ours) or faults.append(request.url))
    yield page
    context.close()
    assert not faults

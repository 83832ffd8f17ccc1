import pytest
from playwright.sync_api import expect

from support.workbench import PATIENCE, running

expect.set_options(timeout=PATIENCE)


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

import json
import os
from typing import NamedTuple

import pytest

from eisenbeton.cli.main import main
from support.browser import find_chromium, launch_chromium


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder. A string is split at spaces; further arguments are not."""
    monkeypatch.chdir(tmp_path)

    def command(line, *more):
        try:
            status = main([*line.split(), *map(str, more)])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return command


@pytest.fixture
def check(run, tmp_path):
    """Checks some content, and gives the JSON's tables."""

    def checked(content, options="", name="copy.txt"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return run(f"check {name} --format json {options}").json["tables"]

    return checked


# Playwright runs once in a thread, so it must end before another module starts its own.
@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)

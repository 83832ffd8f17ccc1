import json
from typing import NamedTuple

import pytest

from eisenbeton.cli.main import main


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

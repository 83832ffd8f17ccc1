"""A workbench of a test's own, started as a user starts it."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import pytest

# In ms. It is reached only by a test that fails, however busy the machine is.
PATIENCE = 120_000


class Running(NamedTuple):
    """`address` ends in a slash. It runs in `folder`, and has its temporary files in `temporary`."""

    address: str
    process: subprocess.Popen
    folder: Path
    temporary: Path


@contextmanager
def running(folder, *options):
    temporary = Path(folder, "temporary")
    temporary.mkdir(parents=True)
    with subprocess.Popen(
        [sys.executable, "-m", "eisenbeton", "serve", "--no-browser", *options],
        stdout=subprocess.PIPE,
        text=True,
        cwd=folder,
        env=os.environ | {"TMPDIR": str(temporary)},
    ) as process:
        try:
            address = process.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            yield Running(address, process, Path(folder), temporary)
        finally:
            process.terminate()


def saved(page, control, folder):
    """The file that pressing Enter on a control downloads."""
    with page.expect_download() as waiting:
        control.press("Enter")
    waiting.value.save_as(path := Path(folder, waiting.value.suggested_filename))
    return path


def fits_its_width(page):
    return page.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth")


def _processes():
    """The parent and the command of each that lives, by its ID."""
    if sys.platform != "linux":
        pytest.skip("processes are found through /proc")
    found = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            state, parent = (folder / "stat").read_bytes().rpartition(b")")[2].split()[:2]
            if state != b"Z":
                found[int(folder.name)] = int(parent), (folder / "cmdline").read_bytes()
    return found


def offspring(workbench):
    """The commands of all processes that it has started, or they in turn, by their IDs."""
    found, parents, processes = {}, {workbench.process.pid}, _processes()
    while children := {pid: command for pid, (parent, command) in processes.items() if parent in parents}:
        found |= children
        parents = set(children)
    return found


def typesetters(workbench):
    return {pid for pid, command in offspring(workbench).items() if b"typesetter" in command}


def have_ended(pids):
    return eventually(lambda: not _processes().keys() & set(pids))


def eventually(condition):
    """For what happens in another process. The limit is met only by a test that fails."""
    for _ in range(2400):
        if condition():
            return True
        time.sleep(0.05)
    return False

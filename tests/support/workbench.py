"""A workbench of a test's own, started as a user starts it."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple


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


def eventually(condition):
    """For what happens in another process. The limit is met only by a test that fails."""
    for _ in range(2400):
        if condition():
            return True
        time.sleep(0.05)
    return False

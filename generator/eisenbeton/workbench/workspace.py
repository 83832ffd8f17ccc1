"""The private folder that holds the uploads while the workbench runs."""

import os
import re
import secrets
import shutil
import tempfile
import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import real_path
from eisenbeton.core.messages import message

ID_BYTES = 8
_CHUNK_BYTES = 1 << 20
# Windows allows 260 characters for the whole path.
_STEM_BYTES, _SUFFIX_CHARACTERS = 120, 10
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


class Upload(NamedTuple):
    """The browser knows it by its `id` alone."""

    id: str
    path: Path
    size: int

    @property
    def name(self) -> str:
        return self.path.name


def file_name(given: str) -> str:
    """A harmless name that is the user's if it can be, since sheets, messages and commands show it."""
    last = Path(re.split(r"[/\\]", unicodedata.normalize("NFC", given))[-1])
    whole = re.sub(r"[^\w .,()+&'’#@=–-]", "_", last.stem)
    stem = whole.encode()[:_STEM_BYTES].decode(errors="ignore").strip(" .-") or "upload"
    suffix = re.sub(r"\W", "", last.suffix)[:_SUFFIX_CHARACTERS]
    if _WINDOWS_DEVICE.match(stem):
        stem = f"_{stem}"
    return f"{stem}.{suffix}" if suffix else stem


class Workspace:
    """Each upload has a folder of its own, with a name of our making."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._uploads: dict[str, Upload] = {}
        self._lock = threading.Lock()

    def keep(self, name: str, content: IO[bytes]) -> Upload:
        """Refuses a file that is too large, or one too many, and keeps nothing of it."""
        key = secrets.token_hex(ID_BYTES)
        path = self.folder / key / file_name(name)
        with self._lock:
            path.parent.mkdir()
            try:
                upload = self._uploads[key] = Upload(key, path, self._write(path, content))
            except BaseException:
                shutil.rmtree(path.parent, ignore_errors=True)
                raise
        return upload

    def _write(self, path: Path, content: IO[bytes]) -> int:
        size, others = 0, sum(upload.size for upload in self._uploads.values())
        try:
            with path.open("wb") as file:
                while chunk := content.read(_CHUNK_BYTES):
                    size += len(chunk)
                    limits.within(size, limits.FILE_BYTES, message("files.bytes-in", name=path.name))
                    if others + size > limits.WORKSPACE_BYTES:
                        raise refusal("workbench.full", megabytes=limits.WORKSPACE_BYTES // 10**6)
                    file.write(chunk)
        except OSError as error:
            raise refusal("files.cannot-write", path=path.name, reason=error.strerror or "") from None
        return size

    def find(self, key: str) -> Upload:
        if upload := self._uploads.get(key):
            return upload
        raise refusal("workbench.upload-gone")

    def discard(self, key: str) -> None:
        with self._lock:
            if upload := self._uploads.pop(key, None):
                shutil.rmtree(upload.path.parent, ignore_errors=True)

    def without_folders(self, text: str) -> str:
        """A message names an upload as the user knows it."""
        separator = re.escape(os.sep)
        return re.sub(rf"{re.escape(str(self.folder))}{separator}(\w+{separator})?", "", text)


@contextmanager
def temporary_workspace() -> Iterator[Workspace]:
    """Only this user can enter it."""
    with tempfile.TemporaryDirectory(prefix="eisenbeton-", ignore_cleanup_errors=True) as folder:
        yield Workspace(real_path(folder))

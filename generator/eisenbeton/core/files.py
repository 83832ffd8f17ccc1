"""Reading users' files within the limits, and writing so that a failure leaves the old file whole."""

import codecs
import contextlib
import errno
import os
import stat
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.language import TEMPLATES
from eisenbeton.core.messages import listed, message

_SNIFFED_BYTES = 2000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_OUR_FOLDERS = (Path(__file__).resolve().parents[1], TEMPLATES)
_QUOTED_CHARACTERS = 80
# Of the whole process, so that no thread escapes it. Empty unless it is confined.
_confinements: list[Path] = []


class Decoded(NamedTuple):
    """A text with its encoding and byte-order mark, so that it can be written back alike."""

    text: str
    encoding: str
    byte_order_mark: bytes


@contextlib.contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    """Only the files in this folder and the package's own are read, and no text is taken for a path."""
    _confinements.append(folder)
    try:
        yield
    finally:
        _confinements.pop()


def may_be_a_path(name: object) -> bool:
    """In confinement a `Path` is of our own making, whereas a text may come from anyone."""
    return not _confinements or isinstance(name, os.PathLike)


def path_of(name: str | Path, folder: Path) -> Path:
    """The file that an option, a cell or a key names, sought from `folder`."""
    if not may_be_a_path(name):
        raise refusal("files.not-uploaded", path=str(name)[:_QUOTED_CHARACTERS])
    return folder / name


def _refuse_beyond_confinement(path: str | Path) -> None:
    """By its spelling alone, so that the answer does not tell whether there is such a file."""
    if not _confinements:
        return
    spelt = Path(path)
    if ".." in spelt.parts or not any(map(spelt.is_relative_to, (_confinements[-1], *_OUR_FOLDERS))):
        raise refusal("files.not-uploaded", path=str(path)[:_QUOTED_CHARACTERS])


def read_bytes(path: str | Path) -> bytes:
    """The content of a file, or of standard input for `-`."""
    _refuse_beyond_confinement(path)
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        else:
            limits.within(Path(path).stat().st_size, limits.FILE_BYTES, message("files.bytes-in", name=path))
            with Path(path).open("rb") as file:
                data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise refusal("files.cannot-read", path=path, reason=error.strerror or "") from None
    limits.within(len(data), limits.FILE_BYTES, message("files.bytes-in", name=path))
    return data


def unicode_signs(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark, and the encoding that it or the nought bytes of UTF-16 show, if any."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark, encoding
    head = data[:_SNIFFED_BYTES]
    if head.count(0) > len(head) // 4:
        return b"", "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return b"", ""


def decode(data: bytes, name: str) -> Decoded:
    """For settings and templates. Tables and batches have `reading.encodings`."""
    limits.within(len(data), limits.TEXT_BYTES, message("files.text-bytes-in", name=name))
    mark, declared = unicode_signs(data)
    for encoding in [declared] if declared else ["utf-8", "cp1252", "latin-1"]:
        try:
            text = data[len(mark) :].decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text.rstrip("\0"):
            return Decoded(text, encoding, mark)
    raise refusal("files.not-text", name=name)


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its place, and move them in only when all are complete."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            old = _status(path)
            if old and not stat.S_ISREG(old.st_mode):
                path.write_bytes(content)  # A device or pipe cannot be replaced.
                continue
            if old and not os.access(path, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            target = real_path(path)
            target.parent.mkdir(parents=True, exist_ok=True)
            staged[target] = target.with_name(f".{target.name[:100]}.{os.getpid()}.part")
            if old:
                _inherit(staged[target], old)
            staged[target].write_bytes(content)
        for path, part in staged.items():
            part.replace(path)
    except OSError as error:
        raise refusal("files.cannot-write", path=path, reason=error.strerror or "") from None
    finally:
        for part in staged.values():
            part.unlink(missing_ok=True)


def real_path(path: str | Path) -> Path:
    """With its links followed. `Path.resolve` raises at a loop, which reading or writing will name."""
    return Path(os.path.realpath(path))


def _status(path: Path) -> os.stat_result | None:
    try:
        return path.stat()
    except FileNotFoundError:
        return None


def _inherit(path: Path, old: os.stat_result) -> None:
    """Makes an empty file with the old one's owner and permissions, before anything private is in it."""
    path.touch(stat.S_IRUSR | stat.S_IWUSR)
    if sys.platform != "win32":
        with contextlib.suppress(OSError):  # Only root may give a file away.
            os.chown(path, -1, old.st_gid)
            os.chown(path, old.st_uid, -1)
    with contextlib.suppress(OSError):  # Some file systems have no permissions.
        path.chmod(stat.S_IMODE(old.st_mode))


def refuse_overwriting(output: str | Path, *inputs: str | Path) -> None:
    for source in inputs:
        if Path(output).exists() and Path(source).exists() and Path(output).samefile(source):
            raise refusal("files.is-the-input", path=output)


def write_file(path: str | Path, content: str | bytes) -> None:
    write_all({Path(path): content.encode("utf-8", "replace") if isinstance(content, str) else content})


def format_of(path: str | Path, formats: Sequence[str]) -> str:
    suffix = Path(path).suffix.lower()[1:]
    form = {"txt": "text", "htm": "html", "markdown": "md"}.get(suffix, suffix)
    if form not in formats:
        raise refusal("files.no-format-implied", path=path, formats=listed(formats))
    return form

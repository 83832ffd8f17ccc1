"""Reading users' files within the limits, and writing so that a failure leaves the old file whole."""

import codecs
import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import listed, message

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Decoded(NamedTuple):
    """A text with its encoding and byte-order mark, so that it can be written back alike."""

    text: str
    encoding: str
    byte_order_mark: bytes


def read_bytes(path: str | Path) -> bytes:
    """The content of a file, or of standard input for `-`."""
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


def decode(data: bytes, name: str) -> Decoded:
    limits.within(len(data), limits.TEXT_BYTES, message("files.text-bytes-in", name=name))
    mark, declared = next(((mark, code) for mark, code in _MARKS if data.startswith(mark)), (b"", ""))
    if not declared and data[:2000].count(0) > len(data[:2000]) // 4:
        declared = "utf-16-le" if data[1:2000:2].count(0) > data[0:2000:2].count(0) else "utf-16-be"
    # Digits are the same in every Windows code page, so a wrong guess can only garble headings.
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
            if path.exists() and not path.is_file():
                path.write_bytes(content)  # A device or pipe cannot be replaced.
                continue
            target = path.resolve()
            target.parent.mkdir(parents=True, exist_ok=True)
            staged[target] = target.with_name(f".{target.name[:100]}.{os.getpid()}.part")
            staged[target].write_bytes(content)
        for path, part in staged.items():
            part.replace(path)
    except OSError as error:
        raise refusal("files.cannot-write", path=path, reason=error.strerror or "") from None
    finally:
        for part in staged.values():
            part.unlink(missing_ok=True)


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

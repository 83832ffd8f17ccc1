"""Writing to a console of any encoding, to a pipe, or to a file."""

import contextlib
import re
import sys
import unicodedata
from itertools import groupby
from typing import TextIO

from eisenbeton.core.errors import refusal
from eisenbeton.core.files import write_file
from eisenbeton.core.language import ENGLISH
from eisenbeton.core.markup import printable
from eisenbeton.core.messages import Fact, worded

_PROGRESS_WIDTH = 78
_STAND_INS = {
    "′": "'",
    "’": "'",
    "−": "-",
    "–": "-",
    "≤": "<=",
    "√": "sqrt ",
    "·": "*",
    "Ø": "D",
    "∞": "inf",
    "ß": "ss",
    "§": "sec.",
}


def _stand_in(character: str) -> str:
    decomposed = unicodedata.normalize("NFKD", character)
    name = unicodedata.name(decomposed[0], "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower().replace("lamda", "lambda")
    return _STAND_INS.get(character) or decomposed.encode("ascii", "ignore").decode() or "?"


def write(text: str, stream: TextIO) -> None:
    """What the stream's encoding lacks is spelt out."""
    encoding = stream.encoding or "utf-8"
    lacking = {
        ord(each): _stand_in(each)
        for each in set(text)
        if not each.encode(encoding, "ignore").decode(encoding)
    }
    if any(len(stand_in) != 1 for stand_in in lacking.values()):
        blocks = (list(block) for _, block in groupby(_with_blank_lines(text), key=lambda line: line[1]))
        text = "\n".join(
            line for block in blocks for line in _realigned([line for line, _ in block], lacking)
        )
    stream.write(text.translate(lacking) if lacking else text)


def _with_blank_lines(text: str) -> list[tuple[str, bool]]:
    """Each line, and whether it has columns. A blank line does not end a table."""
    lines, has_columns = [], False
    for line in text.split("\n"):
        if line.strip():
            has_columns = "  " in line.strip() or (has_columns and line.startswith("  "))
        lines.append((line, has_columns))
    return lines


def _realigned(lines: list[str], stand_ins: dict[int, str]) -> list[str]:
    """With the stand-ins put in, and each column as much wider as they need."""
    filled = {at for line in lines for at, character in enumerate(line) if character != " "}
    outline = "".join("x" if at in filled else " " for at in range(max(map(len, lines))))
    columns = [column.span() for column in re.finditer("x+(?: x+)*", outline)]
    if len(columns) < 2:
        # Tables of other shapes may follow each other, with blank lines between.
        parts = [list(part) for _, part in groupby(lines, key=bool)]
        return lines if len(parts) == 1 else [line for part in parts for line in _realigned(part, stand_ins)]
    for start, end in reversed(columns):
        cells = [line[start:end].ljust(end - start) for line in lines]
        is_flush_left = all(cell[0] != " " for cell in cells if cell.strip())
        is_flush_right = all(cell[-1] != " " for cell in cells if cell.strip())
        to_the_right = is_flush_right and not is_flush_left
        texts = [(cell.lstrip() if to_the_right else cell.rstrip()).translate(stand_ins) for cell in cells]
        width = max(end - start, *map(len, texts))
        texts = [text.rjust(width) if to_the_right else text.ljust(width) for text in texts]
        lines = [
            line[:start].ljust(start) + text + line[end:] for line, text in zip(lines, texts, strict=True)
        ]
    return [line.rstrip() for line in lines]


def tell(message: str) -> None:
    with contextlib.suppress(OSError):
        write(
            ("\r\x1b[K" if sys.stderr.isatty() else "") + printable(message).rstrip("\n") + "\n", sys.stderr
        )


def progress(step: Fact, lang: str = ENGLISH) -> None:
    """On a terminal each message replaces the last; an empty one clears the line."""
    message = worded(step, lang, "command")
    if sys.stderr.isatty():
        write(f"\r\x1b[K{printable(message)[-_PROGRESS_WIDTH:]}", sys.stderr)
        sys.stderr.flush()
    elif message:
        tell(message)


def deliver(content: str | bytes, output: str | None, form: str) -> None:
    progress("")
    if output not in (None, "-"):
        write_file(str(output), content)
    elif isinstance(content, str) and (form in ("text", "md") or sys.stdout.isatty()):
        write(content, sys.stdout)
    elif sys.stdout.isatty():
        raise refusal("files.not-for-a-terminal", format=form)
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(content.encode("utf-8", "replace") if isinstance(content, str) else content)

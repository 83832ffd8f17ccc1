"""Writing to a console of any encoding, to a pipe, or to a file."""

import contextlib
import sys
import unicodedata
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
    stream.write(text.translate(lacking) if lacking else text)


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

"""The characters of a text file: its encoding is named, marked, declared or, failing that, guessed."""

import codecs
import re
from collections.abc import Iterable
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import unicode_signs
from eisenbeton.core.messages import Message, message
from eisenbeton.reading.formats.runs import Patch, a_few, spliced

_DECLARED = re.compile(rb"""(?:<\?xml[^>]*encoding|<meta[^>]*charset)\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_DECLARED_WITHIN, _SAMPLED_BYTES, _QUOTED_CHARACTERS = 2000, 20_000, 40
# A byte that its encoding has no character for is held as a surrogate, and so written back unchanged.
_STRAY = re.compile("[\udc80-\udcff]")
_AS_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_WIDE = re.compile("[^\0-\x7f\udc80-\udcff]")
# Other encodings also form some sequences of UTF-8 by chance, but fewer than this for each stray byte.
_SEQUENCES_A_STRAY = 2
# Western words have few accents in a row. Shift JIS and Big5 pair each high byte with an ASCII one.
_OTHER_SCRIPT = re.compile(
    rb"(?![\x85\x95-\x97\xa0\xb7]{3})[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]"
    rb"|(?<![A-Za-z])(?:[\x81-\x83\x88-\x8f\xa4-\xc6][@-~\x80-\xff]){2}(?![A-Za-z])"
)
_WORD_WITH_HIGH_BYTE = re.compile(rb"[@-~]{0,20}[\x80-\xff][0-9@-~\x80-\xff]*")
_EAST_ASIAN = ("cp932", "euc_jis_2004", "gb18030", "big5hkscs", "cp949")
_OTHER_SCRIPTS = ("cp1251", "koi8-r", "cp866", "cp1253", *_EAST_ASIAN, "cp1250", "cp1252")
_FULL_WIDTH_NUMBER = re.compile("[０-９](?:[．，.,]?[０-９])+")
# Fewer might be another script's letters by chance.
_FEWEST_FULL_WIDTH = 3


class Text(NamedTuple):
    """`exact` has the same length as `characters`, and gives back the file's own bytes."""

    characters: str
    exact: str
    encoding: str
    byte_order_mark: bytes
    notes: tuple[Message, ...]

    def writable(self, text: str) -> str:
        """With a question mark for each character that the encoding lacks."""
        return text.encode(self.encoding, "replace").decode(self.encoding)

    def patched(self, patches: Iterable[Patch]) -> bytes:
        changed = spliced(self.exact, ((start, end, self.writable(new)) for start, end, new in patches))
        return self.byte_order_mark + changed.encode(self.encoding, "surrogateescape")


def read_characters(data: bytes, name: str, named: str | None = None) -> Text:
    """A byte-order mark overrules the `named` encoding, as in a browser."""
    limits.within(len(data), limits.TEXT_BYTES, message("files.text-bytes-in", name=name))
    mark, encoding = unicode_signs(data)
    data = data[len(mark) :]
    notes = []
    is_named = named is not None and not mark
    if named is not None and not _known(named):
        raise refusal("files.unknown-encoding", encoding=named[:_QUOTED_CHARACTERS])
    if named and is_named and not (encoding and encoding.startswith(_known(named))):
        encoding = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(
            _known(named), _known(named)
        )
    elif not encoding:
        encoding = "utf-8" if _is_utf8(data) else _declared(data)
    if not encoding:
        encoding = _guessed(data)
        key = "files.western-text" if encoding == "cp1252" else "files.guessed-encoding"
        notes.append(message(key, encoding=encoding))
    try:
        exact = data.decode(encoding, "strict" if is_named else "surrogateescape")
    except UnicodeError as error:
        if not is_named:
            raise refusal("files.not-text", name=name) from None
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise refusal("files.not-in-encoding", name=name, encoding=encoding, line=line) from None
    if "\0" in exact.rstrip("\0"):
        raise refusal("files.not-text", name=name)
    if not _STRAY.search(exact):
        return Text(exact, exact, encoding, mark, tuple(notes))
    if not notes:
        lines = (number for number, line in enumerate(exact.split("\n"), 1) if _STRAY.search(line))
        notes.append(message("files.stray-bytes", encoding=encoding, lines=a_few(lines)))
    return Text(exact.translate(_AS_WESTERN), exact, encoding, mark, tuple(notes))


def _known(encoding: str) -> str:
    """Python's name for an encoding of text, or nothing."""
    try:
        "0".encode(encoding)
    except (LookupError, ValueError):
        return ""
    return codecs.lookup(encoding).name


def _is_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "surrogateescape")
    if text.isascii() or not (strays := len(_STRAY.findall(text))):
        return True
    return len(_WIDE.findall(text)) >= _SEQUENCES_A_STRAY * strays - 1


def _declared(data: bytes) -> str:
    """What HTML or XML says of itself, unless the bytes belie it."""
    found = _DECLARED.search(data[:_DECLARED_WITHIN])
    encoding = _known(found[1].decode()) if found else ""
    if encoding.startswith("utf"):
        return ""
    return "cp1252" if encoding in ("ascii", "iso8859-1") else encoding


def _guessed(data: bytes) -> str:
    """ASCII digits are the same in all of these. Full-width ones narrow the choice."""
    # Among a table's many digits, its few words would not tell.
    words = b" ".join(_WORD_WITH_HIGH_BYTE.findall(data))[:_SAMPLED_BYTES]
    fitting = _with_full_width_numbers(data[:_SAMPLED_BYTES])
    if b"\0" in data.rstrip(b"\0") or not (fitting or _OTHER_SCRIPT.search(words)):
        return "cp1252"
    import chardet

    # The detector warns unless its own fallback is among the choices.
    choices = (*fitting, "cp1252") if fitting else _OTHER_SCRIPTS
    found = _known(chardet.detect(words, include_encodings=choices)["encoding"] or "")
    if fitting and found not in fitting:
        return fitting[0]
    return found or "cp1252"


def _with_full_width_numbers(sample: bytes) -> list[str]:
    """The encodings that make the most of them, if there are any. A guess by language overlooks digits."""
    numbers = {each: _FULL_WIDTH_NUMBER.findall(sample.decode(each, "replace")) for each in _EAST_ASIAN}
    lengths = {
        each: len("".join(found)) for each, found in numbers.items() if len(found) >= _FEWEST_FULL_WIDTH
    }
    return [each for each, length in lengths.items() if length == max(lengths.values())]

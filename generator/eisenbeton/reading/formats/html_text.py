"""The parts of a web page that are read as plain text, and the way back from that text to the source."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from html import escape
from itertools import accumulate, groupby

from eisenbeton.reading.formats.runs import INVISIBLE, Patch, Run, without_marks

_WORD_OR_GAP = re.compile(rf"\s+|[^\s{INVISIBLE}]+")


def preformatted(runs: Iterable[Run]) -> tuple[list[Run], list[str]]:
    """The runs with spaces in place of footnote marks, and the words that had such a mark."""
    kept: list[Run] = []
    marked = []
    pieces = (piece for run in runs for piece in _pieces(run))
    for _, group in groupby(pieces, key=lambda piece: piece.text.isspace()):
        word = list(group)
        word, marks = without_marks(word) if any(run.raised for run in word) else (word, [])
        kept += word
        if marks:
            marked.append("".join(run.text for run in word))
            kept.append(Run(" " * len("".join(marks))))
    return kept, marked


def _is_literal(run: Run) -> bool:
    """Not an entity, nor a break that markup makes."""
    return len(run.text) == run.end - run.start


def _pieces(run: Run) -> Iterator[Run]:
    if _is_literal(run):
        for piece in _WORD_OR_GAP.finditer(run.text):
            yield Run(piece[0], run.start + piece.start(), run.start + piece.end(), run.raised)
    elif run.text.strip(INVISIBLE):
        yield run


class PlainText:
    """Runs strung together. Positions count in `text`, whose columns stand as a browser shows them."""

    def __init__(self, runs: list[Run]) -> None:
        self._runs = runs
        self._offsets = [0, *accumulate(len(run.text) for run in runs)]
        self.text = "".join(run.text for run in runs)

    def in_source(self, position: int) -> int:
        """For a break that markup makes, the end of the text before it."""
        index = min(bisect_right(self._offsets, position), len(self._runs)) - 1
        run = self._runs[index]
        if run.end:
            return run.start + (position - self._offsets[index] if _is_literal(run) else 0)
        return next((self._runs[at].end for at in range(index, -1, -1) if self._runs[at].end), 0)

    def source_patches(self, patch: Patch) -> list[Patch]:
        """Padding and value are changed apart, so that the value stays within its tags."""
        start, end, new = patch
        if start and self.text[start - 1] == " " and new.startswith(" "):
            start, new = start - 1, " " + new
        value_start = end - len(self.text[start:end].lstrip(" "))
        if not start < value_start < end:
            return self._dealt(start, end, new)
        value = new.lstrip(" ")
        return self._dealt(start, value_start, new.removesuffix(value)) + self._dealt(value_start, end, value)

    def _dealt(self, start: int, end: int, new: str) -> list[Patch]:
        """Each run gets as many characters as it had, and the last one the rest."""
        first = bisect_right(self._offsets, start) - 1
        last = min(bisect_right(self._offsets, max(start, end - 1)), len(self._runs))
        indexes = [index for index in range(first, last) if self._runs[index].end]
        if not indexes:
            return [Patch(self.in_source(start), self.in_source(start), new)] if start == end else []
        patches = []
        for index in indexes:
            run, offset = self._runs[index], self._offsets[index]
            left, right = max(start - offset, 0), min(end - offset, len(run.text))
            length = len(new) if index == indexes[-1] else right - left
            part, new = new[:length], new[length:]
            if part == run.text[left:right]:
                continue
            if _is_literal(run):
                patches.append(Patch(run.start + left, run.start + right, part))
            else:
                whole = run.text[:left] + part + run.text[right:]
                patches.append(Patch(run.start, run.end, escape(whole, quote=False)))
        return patches

"""PDFs and page images: which pages, and their words in rows."""

import math
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from eisenbeton.core import limits
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.messages import Fact, message
from eisenbeton.reading.formats.text import join_phrases
from eisenbeton.reading.sheet import Cell, Row

Progress = Callable[[Fact], None]

_QUOTED_CHARACTERS = 40
# The foot of a row is taken from its highest words, so that it does not creep down the page.
_LEADING_WORDS = 9


def chosen_pages(spec: str | None, count: int, name: str) -> list[int]:
    """`2,5-7` as page numbers from 1."""
    pages: set[int] = set()
    for part in ("1-" if spec is None else spec).replace(" ", "").split(","):
        match = re.fullmatch(r"([0-9]{1,7})(-([0-9]{1,7})?)?", part)
        if not match:
            raise refusal("errors.scan-page-range", text=part[:_QUOTED_CHARACTERS])
        first, last = int(match[1]), int(match[3] or (count if match[2] else match[1]))
        if not 1 <= first <= last <= count:
            key = "errors.scan-one-page" if count == 1 else "errors.scan-no-such-page"
            raise refusal(key, name=name, count=count, text=part)
        pages.update(range(first, last + 1))
    limits.within(
        len(pages),
        limits.READ_PAGES,
        message("scans.pages-to-read", name=name),
        message("scans.choose-pages"),
    )
    return sorted(pages)


def into_rows(words: list[Cell], gap: float) -> list[Row]:
    """Words whose middles are level form a row; raised and lowered ones join the nearest."""
    boxes = {word: word.box for word in words if word.box}
    lines: list[list[Cell]] = []
    floor = -math.inf
    for word in sorted(boxes, key=lambda word: boxes[word].top + boxes[word].bottom):
        box = boxes[word]
        middle = (box.top + box.bottom) / 2
        if middle > floor:
            lines.append([])
        lines[-1].append(word)
        bottoms = sorted(boxes[each].bottom for each in lines[-1][:_LEADING_WORDS])
        floor = bottoms[len(bottoms) // 2]
    rows = []
    for number, line in enumerate(lines, 1):
        phrases = join_phrases(sorted(line, key=lambda word: boxes[word].left), gap)
        rows.append(
            Row(number, [cell._replace(line=number, field=i) for i, cell in enumerate(phrases, 1)], True)
        )
    return rows


@contextmanager
def refusing(name: str, kind: Fact) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # These libraries let through whatever their parsers raise.
        if "password" in f"{error!r}".lower():
            raise refusal("errors.scan-encrypted", name=name) from None
        if "DecompressionBomb" in type(error).__name__:
            raise refusal(
                "errors.scan-too-many-pixels", name=name, limit=f"{limits.IMAGE_PIXELS:,}"
            ) from None
        raise refusal("errors.scan-broken", name=name, kind=kind, cause=type(error).__name__) from None

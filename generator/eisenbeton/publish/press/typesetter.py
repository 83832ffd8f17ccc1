"""A process that sets one part after another. It reads their HTML from its input until that is closed."""

import gc
import os
import pickle
import signal
import sys
from contextlib import suppress
from functools import cache
from typing import Any

from eisenbeton.core.errors import InputError
from eisenbeton.core.messages import Fact
from eisenbeton.drawing.fonts import whole_font_faces
from eisenbeton.publish.pdf import fetcher, load_weasyprint, reproducibly_and_fast
from eisenbeton.publish.press.parts import Bookmark, Leaf, Link, Point, SetPart

_POINTS_PER_PIXEL = 0.75


@cache
def _fonts() -> Any:
    """WeasyPrint's font configuration, which all parts share."""
    from weasyprint.text.fonts import FontConfiguration

    configuration = FontConfiguration()
    load_weasyprint().CSS(string=whole_font_faces(), font_config=configuration, url_fetcher=fetcher())
    return configuration


def _outermost(links: list[Link]) -> list[Link]:
    """WeasyPrint repeats a link for every box inside it, straight after the link itself."""
    kept: list[Link] = []
    for link in links:
        if not (kept and kept[-1].covers(link)):
            kept.append(link)
    return kept


def _take_leaf(page: Any) -> Leaf:
    """Takes the links off the page, since WeasyPrint would drop those that lead into another part."""

    def point(x: float, y: float) -> Point:
        return Point(x * _POINTS_PER_PIXEL, (page.height - y) * _POINTS_PER_PIXEL)

    leaf = Leaf(
        {name: point(*box[:2]) for name, box in page.anchors.items()},
        _outermost([Link(target, point(*box[:2]), point(*box[2:])) for _, target, box, _ in page.links]),
        [Bookmark(level, label, point(*place)) for level, label, place, _ in page.bookmarks],
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return leaf


def _set_part(source: str) -> SetPart:
    with reproducibly_and_fast():
        document = load_weasyprint().HTML(string=source, url_fetcher=fetcher()).render(font_config=_fonts())
        leaves = [_take_leaf(page) for page in document.pages]
        return SetPart(document.write_pdf(), leaves)


def _answer(source: str) -> SetPart | Fact:
    """The part, or why it cannot be set."""
    try:
        return _set_part(source)
    except InputError as error:
        return error.problem


def main() -> None:
    # The press ends us when it is interrupted.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Whatever a library prints must not get among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    gc.disable()
    # An empty page loads the libraries and fonts, which later collections then need not visit.
    _answer("")
    gc.freeze()
    with suppress(EOFError, BrokenPipeError):
        while True:
            pickle.dump(_answer(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
            gc.collect()


if __name__ == "__main__":
    main()

"""Takes a book's pages as they are computed, has them set in parts, and binds these."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Future, as_completed
from itertools import groupby
from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import Progress, message
from eisenbeton.drawing.canvas import POINT
from eisenbeton.publish.document import Chapter, Page, Renderer
from eisenbeton.publish.paper import paper_of
from eisenbeton.publish.press.parts import SetPart
from eisenbeton.publish.press.pool import Typesetters

# A typesetter's memory grows with the part, and each part embeds its fonts. The size must not follow the
# number of cores, or the same book would have other bytes on another machine.
PAGES_IN_A_PART = 4
_PERCENT_STEP = 10


class _Part(NamedTuple):
    """Its `chapter` keeps its pages only if they are to be set again."""

    chapter: Chapter
    setting: Future[SetPart]


class Press:
    """Pages that cite page numbers are set twice: first to learn their length, and then with the numbers."""

    def __init__(self, title: str, edition: Edition, typesetters: Typesetters) -> None:
        self._title, self._typesetters = title, typesetters
        self._renderer = Renderer(edition, for_pdf=True)
        self._parts: list[_Part] = []

    def append(self, chapter: Chapter) -> None:
        self._parts += self._submit(chapter)

    def prepend(self, chapter: Chapter) -> None:
        self._parts[:0] = self._submit(chapter)

    def _submit(self, chapter: Chapter) -> list[_Part]:
        pieces: list[Sequence[Page]] = []
        for _, group in groupby(chapter.pages, lambda page: page.cites_pages):
            pages = list(group)
            pieces += [pages[at : at + PAGES_IN_A_PART] for at in range(0, len(pages), PAGES_IN_A_PART)]
        return [
            self._set(chapter._replace(pages=pages, continues=index > 0), {})
            for index, pages in enumerate(pieces)
        ]

    def _set(self, piece: Chapter, page_numbers: Mapping[str, int]) -> _Part:
        source = self._renderer.part(self._title, piece, page_numbers)
        kept = piece if piece.pages[0].cites_pages else piece._replace(pages=())
        return _Part(kept, self._typesetters.submit(source))

    def _wait(self, progress: Progress) -> None:
        """Until every part is set. Each further step of the way is reported once."""
        reported = -1
        for done, setting in enumerate(as_completed(part.setting for part in self._parts), 1):
            setting.result()
            percent = 100 * done // len(self._parts) // _PERCENT_STEP * _PERCENT_STEP
            is_current = done == sum(part.setting.done() for part in self._parts)
            if is_current and reported < percent < 100:
                progress(message("book.setting-part", percent=percent))
                reported = percent

    def finish(self, progress: Progress) -> bytes:
        from eisenbeton.publish.press.binding import bind

        self._wait(progress)
        page_numbers: dict[str, int] = {}
        running_titles: list[str] = []
        for part in self._parts:
            for leaf in part.setting.result().leaves:
                running_titles.append(part.chapter.title)
                page_numbers |= dict.fromkeys(leaf.anchors, len(running_titles))
        progress(message("book.binding"))
        final = [
            self._set(part.chapter, page_numbers) if part.chapter.pages else part for part in self._parts
        ]
        feet = self._typesetters.submit(self._renderer.feet(self._title, running_titles))
        edition = self._renderer.edition
        parts = [part.setting.result() for part in final]
        set_feet = feet.result()
        # Binding needs the memory that they hold.
        self._typesetters.close()
        gutter = paper_of(edition).gutter / POINT
        return bind(parts, set_feet, gutter, plain(self._title), edition.lang)

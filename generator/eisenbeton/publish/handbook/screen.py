"""The book as one HTML file."""

import html
from collections.abc import Sequence

from eisenbeton.core.edition import Edition
from eisenbeton.publish.document import Chapter, Renderer, has_nomogram, with_fonts
from eisenbeton.publish.handbook.contents import Division

# The front matter is the first.
_FIRST_NUMBER = 2


class ScreenBook:
    """Keeps each chapter as UTF-8, which takes a fraction of the memory that its pages do."""

    def __init__(self, edition: Edition) -> None:
        self._renderer = Renderer(edition)
        self._chapters: list[bytes] = []
        self._characters: set[str] = set()
        self._has_nomogram = False

    def append(self, chapter: Chapter) -> None:
        text = self._renderer.chapter(chapter, _FIRST_NUMBER + len(self._chapters))
        self._chapters.append(text.encode())
        self._characters.update(html.unescape(text))
        self._has_nomogram |= has_nomogram(chapter.pages)

    def finish(self, title: str, front: Chapter, contents: Sequence[Division]) -> bytes:
        before, after = self._renderer.around_chapters(title, front, contents, self._has_nomogram)
        before = with_fonts(before, "".join(self._characters) + after)
        return b"".join([before.encode(), *self._chapters, after.encode()])

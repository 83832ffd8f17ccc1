"""The page that opens a chapter: its method, its limits, and which sheet serves which task."""

import re
from collections.abc import Sequence

from eisenbeton.core.edition import Edition
from eisenbeton.core.language import entries
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.publish.document import Page
from eisenbeton.publish.handbook.contents import Entry
from eisenbeton.publish.handbook.plan import PlannedChapter

# In mm.
_FIGURE_SIZE = (104, 48)
_EQUATION_PART = re.compile(r"\$[^$]*\$| = ")


def opening_page(chapter: PlannedChapter, heading: Entry, listed: Sequence[Entry], edition: Edition) -> Page:
    """Sheets that serve the same task stand together."""
    sheets_by_task: dict[str, list[Entry]] = {}
    for entry in listed:
        if entry.number:
            task = edition.say(f"uses.{entry.aid}") if entry.aid in entries("uses") else ""
            sheets_by_task.setdefault(task, []).append(entry)
    figure = draw_symbols(chapter.figure, *_FIGURE_SIZE) if chapter.figure else None
    values = {
        "heading": heading,
        "intro": chapter.intro,
        "method": _paragraphs(chapter.method),
        "limits": _paragraphs(chapter.limits),
        "figure": figure.svg(edition.say("sheet.figure")) if figure else "",
        "uses": list(sheets_by_task.items()),
        "examples": [entry for entry in listed if not entry.number],
    }
    return Page(
        "opening.html", heading.title, values, continues=True, anchor=heading.anchor, cites_pages=True
    )


def _paragraphs(text: str) -> list[str]:
    """No line may break within an equation."""
    unbroken = _EQUATION_PART.sub(lambda part: part[0].replace(" ", "\xa0"), text)
    return [paragraph.replace("\n", " ") for paragraph in unbroken.split("\n\n") if paragraph.strip()]

"""Finding the header of a table of members, in one row or in two."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import listed
from eisenbeton.reading.sheet import Document, Row, Sheet
from eisenbeton.tasks.members.bar_columns import names_a_part
from eisenbeton.tasks.members.headings import (
    Heading,
    Likeness,
    read_headings,
    starts_with_number,
    takes_unit,
    unit_in,
)
from eisenbeton.tasks.task import Task

_HEADER_WITHIN = 100
# So many options in one row make it look like the header of a table of members.
FEWEST_OPTIONS = 2


class Header(NamedTuple):
    """It takes the sheet's rows from `start` to before `end`."""

    sheet: Sheet
    start: int
    end: int
    texts: list[str]

    @property
    def hidden(self) -> dict[int, str]:
        """The headings of hidden columns, by field. One that is merged downwards may begin a row higher."""
        texts: dict[int, str] = {}
        for cell in (cell for row in self.sheet.rows[self.start : self.end] for cell in row.hidden):
            texts[cell.field] = f"{texts.get(cell.field, '')} {cell.text}".strip()
        above = self.sheet.rows[self.start - 1].hidden if self.start else ()
        return {cell.field: cell.text for cell in above} | texts


def find_header(task: Task, document: Document, sheets: Sequence[Sheet], partial: bool) -> Header:
    """The one near the top of the `sheets` that names the most options, and names them best.

    An earlier table of members comes first all the same, if it names as much of what the task needs.
    """

    def score(header: Header) -> int:
        return sum(map(_weight, _headings(header, task)))

    # Of equals the first wins, so two rows are taken only where they say more than one.
    headers = [header for sheet in sheets for header in _in_one_row(sheet)]
    headers += [header for sheet in sheets for header in _in_two_rows(sheet, task)]
    best = max(headers, key=score, default=None)
    # A lone letter such as M makes a header only if other options come from elsewhere.
    if best is None or score(best) <= (Likeness.NONE if partial else Likeness.SYMBOL):
        raise refusal(
            "errors.members-no-header", name=document.name, task=task.id, options=listed(task.options)
        )
    needed = _options(best, task).intersection(task.required)
    for sheet in sheets:
        for first in member_headers(sheet, task, before=best.start if sheet is best.sheet else None):
            if needed and needed <= _options(first, task):
                around = (each for each in headers if each.sheet is sheet)
                return max((each for each in around if each.start <= first.start < each.end), key=score)
        if sheet is best.sheet:
            break
    return best


def member_headers(
    sheet: Sheet, task: Task, before: int | None = None, fewest: int = FEWEST_OPTIONS
) -> Iterator[Header]:
    """The rows that look like the header of a table of members, whose numbers begin `before` that row."""
    rows = sheet.rows[:before]
    for header in _in_one_row(sheet):
        named = [heading for heading in _headings(header, task) if heading.meanings]
        below = (cell.text for row in islice(rows, header.end, None) for cell in row.cells)
        has_numbers = any(map(starts_with_number, header.texts[1:]))
        if len(named) >= fewest and not has_numbers and any(map(starts_with_number, below)):
            yield header


def _headings(header: Header, task: Task) -> list[Heading]:
    return read_headings([text for text in header.texts if text and not starts_with_number(text)], task)


def _weight(heading: Heading) -> int:
    """`Bewehrung` above `Anzahl` and `Ø` must say more than `Bewehrung` alone, or the count is an area."""
    return heading.likeness or (Likeness.WORDS if names_a_part(heading.text) else Likeness.NONE)


def _options(header: Header, task: Task) -> set[str]:
    return {name for heading in _headings(header, task) for name in heading.meanings}


def _in_one_row(sheet: Sheet) -> Iterator[Header]:
    for index, row in enumerate(sheet.rows[:_HEADER_WITHIN]):
        yield Header(sheet, index, index + 1, row.texts())


def _holds_only_words(row: Row) -> bool:
    texts = [cell.text for cell in row.cells if cell.text]
    return bool(texts) and not row.placed and not any(map(starts_with_number, texts))


def _in_two_rows(sheet: Sheet, task: Task) -> Iterator[Header]:
    """A heading spans the empty cells to its right, as far as there are headings below them."""
    for index, (upper, lower) in enumerate(pairwise(sheet.rows[:_HEADER_WITHIN])):
        if not _holds_only_words(upper) or not _holds_only_words(lower):
            continue
        texts, group = [], Heading("")
        headings = (read_headings(row.texts(), task) for row in (upper, lower))
        for above, below in zip_longest(*headings, fillvalue=Heading("")):
            if above.text or not below.text:
                group = above
            texts.append(_stacked(above, below, group, task))
        yield Header(sheet, index, index + 2, texts)


def _stacked(above: Heading, below: Heading, group: Heading, task: Task) -> str:
    """The one heading of a column. `group` stands above it, or spans it from the left."""
    unit = unit_in(below.text)
    if not unit:
        return above.text
    if not above.unit and any(takes_unit(name, unit) for name in above.meanings):
        return f"{above.text} ({unit})"
    both = read_headings([f"{group.stem} {below.text}".strip()], task)[0]
    if above.likeness > below.likeness and set(above.meanings) & set(below.meanings) and not below.unit:
        return above.text
    named = both if both.likeness >= below.likeness else below
    if group.unit and not named.unit and any(takes_unit(name, group.unit) for name in named.meanings):
        return f"{named.text} ({group.unit})"
    return named.text

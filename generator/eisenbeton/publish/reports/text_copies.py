"""A plain text written out with a review's changes. A row of a new shape is set as its neighbours are."""

from collections.abc import Iterator, Mapping, Sequence

from eisenbeton.core.messages import message
from eisenbeton.crosscheck.review.places import Line, Section
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.reading.encodings import Text, read_characters
from eisenbeton.reading.formats.runs import Patch, spliced
from eisenbeton.reading.formats.text import read_text, text_patches
from eisenbeton.reading.sheet import Cell, Copy, Sheet

# A row that is written anew, with its number of a grid and a text for each column.
NewRow = tuple[int, Line, list[str]]


def plain_text_of(review: Review) -> Text | None:
    """None for any other file, such as a web page with a text in it."""
    source = review.source
    if source.content is None or not source.document.sheets[0].separator:
        return None
    text = read_characters(source.content, review.name, source.reading.encoding)
    return text if read_text(text.characters, review.name).rows == source.document.sheets[0].rows else None


def text_copy(review: Review, text: Text, cells: Mapping[Cell, str], rows: Sequence[NewRow]) -> Copy | None:
    """None if a row cannot be written anew without harm to what else stands in its line."""
    lines = _Lines(text.characters, review.source.document.sheets[0])
    as_read = [section for section in review.as_read.sections if section.grid]
    patches = lines.patches(cells)
    added: dict[int, str] = {}
    for number, line, texts in rows:
        section = as_read[number]
        at = _row_at_or_above(review.tables[number], line)
        own = section.table[max(0, at)]
        model = next(lines.models(section, max(0, at), texts), None)
        if not model or not lines.is_alone(own):
            return None
        new, (start, end) = lines.set_like(model, texts), lines.span_of(own)
        if not line.is_added:
            patches.append(Patch(start, end, new))
        elif at < 0:
            added[start] = added.get(start, "") + new + lines.ending
        else:
            added[end] = added.get(end, "") + lines.ending + new
    patches += [Patch(at, at, new) for at, new in added.items()]
    if all(text.writable(patch.text) == patch.text for patch in patches):
        return Copy(text.patched(patches))
    return Copy(text.patched(patches), (message("files.unwritable", encoding=text.encoding),))


def _row_at_or_above(section: Section, line: Line) -> int:
    """The nearest row that the file has, or -1."""
    assert line.row is not None
    rows = (each.row_as_read for each in reversed(section.table[: line.row + 1]))
    return next((row for row in rows if row is not None), -1)


class _Lines:
    def __init__(self, characters: str, sheet: Sheet) -> None:
        self._characters, self._separator = characters, sheet.separator
        self._cells = {row.line: [cell for cell in row.cells if cell.text] for row in sheet.rows}
        self.ending = next((each for each in ("\r\n", "\r") if each in characters), "\n")

    def patches(self, cells: Mapping[Cell, str]) -> list[Patch]:
        """A space stands for an emptied cell. It keeps its separator, so that its row stays in place."""
        made = text_patches(self._characters, {"": cells}, self._separator)
        ordered = sorted(cells, key=lambda cell: cell.span)
        return [
            patch._replace(text="") if cells[cell] == " " and not cell.box else patch
            for cell, patch in zip(ordered, made, strict=True)
        ]

    def is_alone(self, line: Line) -> bool:
        """Whether the row is a whole line of the file, and no more."""
        cells = [place.cell for place in line.cells if place.cell.text]
        others = self._cells.get(cells[0].line, [])
        if not others or any(cell.line != cells[0].line or cell.displaced for cell in cells):
            return False
        start, end = self.span_of(line)
        return all(
            any(
                start <= cell.span[0] <= other.span[0] and other.span[1] <= cell.span[1] <= end
                for cell in cells
            )
            for other in others
        )

    def span_of(self, line: Line) -> tuple[int, int]:
        """Of the file's line in which the row begins, without its ending."""
        text, at = self._characters, next(place.cell.span[0] for place in line.cells if place.cell.text)
        start = max(text.rfind(ending, 0, at) for ending in "\r\n") + 1
        return start, min(
            (end for ending in "\r\n" if (end := text.find(ending, at)) >= 0), default=len(text)
        )

    def models(self, section: Section, row: int, texts: list[str]) -> Iterator[Line]:
        """The rows with a cell for each of these texts, the nearest first."""
        for at in sorted(range(len(section.table)), key=lambda at: (at == row, abs(at - row))):
            line = section.table[at]
            pairs = zip(line.cells, texts, strict=True)
            if all(place.cell.text or not text for place, text in pairs) and self.is_alone(line):
                yield line

    def set_like(self, model: Line, texts: list[str]) -> str:
        start, end = self.span_of(model)
        pairs = zip(model.cells, texts, strict=True)
        patches = self.patches({place.cell: text or " " for place, text in pairs if place.cell.text})
        within = ((first - start, last - start, new) for first, last, new in patches)
        return spliced(self._characters[start:end], within).rstrip(" ")

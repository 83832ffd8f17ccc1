"""A workbook, a document or a web page written out with a review's changes, each in its cell."""

from collections.abc import Sequence

from eisenbeton.crosscheck.review.places import Place
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.source import as_printed
from eisenbeton.publish.reports.text_copies import NewRow
from eisenbeton.reading.sheet import Cell, Changes, Copy, Sheet


def cell_copy(review: Review, changes: Changes, rows: Sequence[NewRow]) -> Copy | None:
    """None if the file lacks a cell that has a text now. Only an xlsx workbook can be given one."""
    document = review.source.document
    assert document.rewrite
    if any(line.is_added for _, line, _ in rows):
        return None
    old = {worksheet: dict(cells) for worksheet, cells in changes.items()}
    new: dict[str, dict[Cell, str]] = {}
    for place, text in _dealt_out(review, rows):
        sheet = document.sheets[place.sheet]
        if place.cell.displaced or (place.is_made and not _is_vacant(place.cell, sheet)):
            return None
        cells = (new if place.is_made else old).setdefault(sheet.worksheet, {})
        cells[place.cell] = text or (" " if sheet.separator else "")
    copy = document.rewrite(old)
    if not document.sheets[0].worksheet or any(note.key == "files.copy-is-text" for note in copy.notes):
        return None if new else copy
    content = _showing(review, copy.content, old, new)
    return copy._replace(content=content) if content else None


def _dealt_out(review: Review, rows: Sequence[NewRow]) -> list[tuple[Place, str]]:
    """The places as they were read, each with the new text of its column."""
    tables = [section.table for section in review.as_read.sections if section.grid]
    return [
        (place, text)
        for number, line, texts in rows
        if line.row_as_read is not None
        for place, text in zip(tables[number][line.row_as_read].cells, texts, strict=True)
        if text != as_printed(place.cell)
    ]


def _is_vacant(cell: Cell, sheet: Sheet) -> bool:
    others = (other for row in sheet.rows if row.line == cell.line for other in (*row.cells, *row.hidden))
    return all(other.field != cell.field for other in others)


def _showing(review: Review, content: bytes, old: Changes, new: Changes) -> bytes | None:
    """The workbook in which the changed cells and the confirmed ones show their very digits."""
    from eisenbeton.reading.formats.typed_digits import is_xlsx, ods_showing, xlsx_showing

    sheets, is_excel = review.source.document.sheets, is_xlsx(content)
    texts: dict[str, dict[tuple[int, int], str]] = {sheet.worksheet: {} for sheet in sheets}
    # OpenDocument keeps the text that a cell shows, so only Excel's may need a nought that was confirmed.
    for name in review.said.keys() - review.changed.keys() if is_excel else ():
        place = review.place(name)
        if place.cell.typed:
            texts[sheets[place.sheet].worksheet][place.cell.line, place.cell.field] = review.said[name]
    for worksheet, cells in (*old.items(), *new.items()):
        texts[worksheet] |= {(cell.line, cell.field): text for cell, text in cells.items()}
    texts = {title: {at: text for at, text in cells.items() if text} for title, cells in texts.items()}
    if is_excel:
        return xlsx_showing(content, review.name, texts, {sheet.worksheet: sheet.typed for sheet in sheets})
    assert review.source.content
    return None if new else ods_showing(content, review.source.content, review.name, texts)

"""Excel's binary workbooks, up to 2003. xlrd reads them, and nothing can patch them."""

import io
from collections.abc import Sequence

import xlrd

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.merged import Merge
from eisenbeton.reading.formats.number_formats import GENERAL
from eisenbeton.reading.formats.runs import Run, shown
from eisenbeton.reading.formats.spreadsheet import EPOCH_1900, EPOCH_1904, Stored, Worksheet, visible_sheets
from eisenbeton.reading.sheet import Changes, Copy, Document, Sheet, check_size

_SUPERSCRIPT = 1


def read_xls(data: bytes, name: str, header_first: bool) -> Document:
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise refusal("files.encrypted", name=name) from None
        raise
    sheets, notes = visible_sheets(
        [_worksheet(book, each, name) for each in book.sheets()], name, header_first
    )
    return Document(name, sheets, lambda changes: _as_text(sheets, changes), notes=notes)


def _worksheet(book: xlrd.Book, sheet: xlrd.sheet.Sheet, name: str) -> Worksheet:
    check_size(name, sheet.nrows, sum(map(sheet.row_len, range(sheet.nrows))))
    worksheet = Worksheet(sheet.name, bool(sheet.visibility), EPOCH_1904 if book.datemode else EPOCH_1900)
    worksheet.hidden_lines = {row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden}
    worksheet.hidden_fields = {column + 1 for column, about in sheet.colinfo_map.items() if about.hidden}
    worksheet.merges = [
        Merge(top, left + 1, bottom - top, right - left) for top, bottom, left, right in sheet.merged_cells
    ]
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            value = cell.value
            if value == "":
                continue
            if cell.ctype == xlrd.XL_CELL_BOOLEAN:
                value = "TRUE" if value else "FALSE"
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                value = xlrd.error_text_from_code.get(value, "#N/A")
            elif fonts := sheet.rich_text_runlist_map.get((row, column)):
                seen = shown(_runs(book, value, fonts))
                value = seen.text
                if seen.marks:
                    worksheet.marked.append(value)
            style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            worksheet.cells[row + 1, column + 1] = Stored(value, (style and style.format_str) or GENERAL)
    return worksheet


def _runs(book: xlrd.Book, text: str, fonts: Sequence[tuple[int, int]]) -> list[Run]:
    """`fonts` has the offset at which each font begins."""
    ends = [offset for offset, _ in fonts[1:]] + [len(text)]
    return [Run(text[: fonts[0][0]])] + [
        Run(text[start:end], raised=book.font_list[font].escapement == _SUPERSCRIPT)
        for (start, font), end in zip(fonts, ends, strict=True)
    ]


def _as_text(sheets: Sequence[Sheet], changes: Changes) -> Copy:
    lines = []
    for sheet in sheets:
        repairs = {(cell.line, cell.field): new for cell, new in changes.get(sheet.worksheet, {}).items()}
        for row in sheet.rows:
            texts = (repairs.get((row.line, field), text) for field, text in enumerate(row.texts(), 1))
            lines.append("\t".join(" ".join(text.split()) for text in texts))
        lines.append("")
    return Copy("\n".join(lines).encode(), (message("files.copy-is-text"),))

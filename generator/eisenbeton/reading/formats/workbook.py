"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from typing import Any

from eisenbeton.core import limits
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.sheet import Cell, Changes, Document, Row, Sheet, check_size


def read_workbook(data: bytes, name: str) -> Document:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        limits.within(unpacked, limits.UNPACKED_XLSX_BYTES, message("files.unpacked-bytes-in", name=name))
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=cached)
                for cached in (True, False)
            )
            has_formulas = _has_formulas(data)
            sheets = [
                _read_sheet(sheet, formulas[sheet.title] if has_formulas else None, name)
                for sheet in values.worksheets
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        raise refusal("files.unreadable", name=name, format="xlsx", cause=type(error).__name__) from None
    return Document(name, sheets, lambda changes: _rewrite(data, changes))


def _has_formulas(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (entry for entry in archive.namelist() if "worksheets/" in entry)
        return any(re.search(rb"<(\w+:)?f[ >]", archive.read(entry)) for entry in sheets)


def _read_sheet(worksheet: Any, formulas: Any, name: str) -> Sheet:
    """A formula with no stored result is read as its text, so that it does not pass for an empty cell."""
    written: dict[tuple[int, int], str] = {}
    if formulas is not None:
        formulas.reset_dimensions()
        for line, row in enumerate(formulas.iter_rows(), 1):
            check_size(name, line, len(written), len(row))
            written |= {
                (line, field): cell.value for field, cell in enumerate(row, 1) if cell.data_type == "f"
            }
    worksheet.reset_dimensions()
    rows, count, typed = [], 0, True
    for line, row in enumerate(worksheet.iter_rows(), 1):
        count += len(row)
        check_size(name, line, count, 0)
        texts = (_text(cell) or str(written.get((line, field), "")) for field, cell in enumerate(row, 1))
        cells = [Cell(text, line, field) for field, text in enumerate(texts, 1) if text]
        check_size(name, 0, 0, cells[-1].field if cells else 0)
        typed = typed and not any(isinstance(cell.value, str) and read_number(cell.value) for cell in row)
        rows.append(Row(line, cells))
    return Sheet(name, rows, typed=typed, worksheet=worksheet.title)


def _text(cell: Any) -> str:
    """A number keeps the trailing zeros that its format shows."""
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return "" if cell.value is None else str(cell.value).strip()
    shown, text = re.search(r"\.(0+)", cell.number_format or ""), f"{cell.value:.15g}"
    if shown and "e" not in text and "%" not in cell.number_format:
        whole, _, fraction = text.partition(".")
        return f"{whole}.{fraction.ljust(len(shown[1]), '0')}"
    return text


def _rewrite(data: bytes, changes: Changes) -> bytes:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        workbook = openpyxl.load_workbook(io.BytesIO(data))
    for title, cells in changes.items():
        for cell, text in cells.items():
            target, number = workbook[title].cell(cell.line, cell.field), read_number(text)
            stays_text = isinstance(target.value, str) and (read_number(target.value) or "," in text)
            target.value = text if stays_text or not number else number.value
    return saved(workbook)


def saved(workbook: Any) -> bytes:
    """Without the time of saving, so that the same content gives the same bytes."""
    workbook.save(first := io.BytesIO())
    with zipfile.ZipFile(first) as source, zipfile.ZipFile(output := io.BytesIO(), "w") as target:
        for entry in source.namelist():
            content = source.read(entry)
            if entry == "docProps/core.xml":
                content = re.sub(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>", b"", content)
            target.writestr(zipfile.ZipInfo(entry), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()

"""Making a rewritten workbook show its new cells digit for digit, which their old formats may not do."""

import re
from collections.abc import Iterator, Mapping
from html import escape

from openpyxl.utils.cell import coordinate_to_tuple

from eisenbeton.reading.formats.general import Place
from eisenbeton.reading.formats.number_formats import GENERAL, displayed, section_for
from eisenbeton.reading.formats.ods import Spreadsheet
from eisenbeton.reading.formats.package import Package
from eisenbeton.reading.formats.runs import spliced
from eisenbeton.reading.formats.spreadsheet import Stored, cell_name
from eisenbeton.reading.formats.xlsx import Splice, Workbook, numbered_rows
from eisenbeton.reading.formats.xml_tree import Element, Node, parse_xml, xml_nodes

# By worksheet and place.
Texts = Mapping[str, Mapping[Place, str]]

_DIGITS = re.compile(r"-?(\d+)(?:[.,](\d+))?", re.ASCII)
# Lower numbers name the formats that are built in.
_FIRST_OWN_FORMAT = 164
_ODS_CONTENT = "content.xml"


def is_xlsx(content: bytes) -> bool:
    return content.startswith(b"PK") and Package(content, "").related("officeDocument") is not None


def xlsx_showing(content: bytes, name: str, texts: Texts, typed: Mapping[str, bool]) -> bytes:
    """A number gets the format that shows its text. A new cell of a `typed` sheet is a number."""
    package = Package(content, name)
    part = package.related("officeDocument") or ""
    book, styles_part = _ShowingWorkbook(package, part), package.related("styles", part)
    styles = _Styles(package.read(styles_part), name) if styles_part else None
    parts = {}
    for title, cells in texts.items():
        data = package.read(book.parts[title])
        if splices := list(book.splices(data, title, cells, styles, typed[title])):
            parts[book.parts[title]] = spliced(data, splices)
    if styles and styles_part and styles.added:
        parts[styles_part] = styles.written()
    return package.with_parts(parts)


def _shows(value: float, code: str, text: str) -> bool:
    """The decimal mark is the viewer's own."""
    return displayed(value, section_for(value, code)).text == text.replace(",", ".")


def _format_for(text: str, stored: Stored) -> str | None:
    """None if only a text can show it."""
    found = _DIGITS.search(text)
    if isinstance(stored.value, str):
        return None
    section = section_for(stored.value, stored.number_format)
    codes = [stored.number_format]
    if found:
        whole = "0" * len(found[1]) if found[1].startswith("0") else "0"
        digits = f"{whole}.{'0' * len(found[2])}" if found[2] else whole
        # The General format does not say how many digits a number has, so a reader may add noughts.
        at = 0 if section.kind == "general" and found[2] else 1
        codes[at:at] = [digits, f"{digits}%", f'"{section.before}"{digits}"{section.after}"']
    return next((code for code in codes if _shows(stored.value, code, text)), None)


class _Styles:
    """Those of a workbook, and copies of them with other number formats."""

    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._root = data, parse_xml(data, name)
        self._listing = self._root.child("cellXfs")
        self._styles = self._listing.children("xf") if self._listing else []
        self.added: list[tuple[int, str]] = []

    def like(self, style: str, code: str) -> str | None:
        if int(style) >= len(self._styles):
            return None
        if (int(style), code) not in self.added:
            self.added.append((int(style), code))
        return str(len(self._styles) + self.added.index((int(style), code)))

    def written(self) -> bytes:
        assert self._listing
        data, root = self._data, Element(self._data, self._root)
        used = (int(each.get("numFmtId")) + 1 for each in self._root.descendants("numFmt"))
        formats, styles = [], []
        for number, (style, code) in enumerate(self.added, max([_FIRST_OWN_FORMAT, *used])):
            formats.append(f'<{root.prefix}numFmt numFmtId="{number}" formatCode="{escape(code)}"/>')
            old = Element(data, self._styles[style])
            kept = old.attributes_without("numFmtId", "applyNumberFormat")
            inner = data[old.inner_start : old.inner_end].decode()
            styles.append(f'<{old.name}{kept} numFmtId="{number}" applyNumberFormat="1">{inner}</{old.name}>')
        if listing := self._root.child("numFmts"):
            with_formats = self._extended(listing, formats)
        else:
            tag = f"{root.prefix}numFmts"
            new = f'<{tag} count="{len(formats)}">{"".join(formats)}</{tag}>'
            with_formats = root.inner_start, root.inner_start, new.encode()
        return spliced(data, [with_formats, self._extended(self._listing, styles)])

    def _extended(self, listing: Node, more: list[str]) -> Splice:
        old, count = Element(self._data, listing), len(listing.children()) + len(more)
        inner = self._data[old.inner_start : old.inner_end].decode() + "".join(more)
        new = f'<{old.name}{old.attributes_without("count")} count="{count}">{inner}</{old.name}>'
        return old.start, old.end, new.encode()


class _ShowingWorkbook(Workbook):
    def splices(
        self, data: bytes, title: str, texts: Mapping[Place, str], styles: _Styles | None, typed: bool
    ) -> Iterator[Splice]:
        stored = self.worksheets[title].cells
        lines = {line for line, _ in texts}
        above: dict[int, str] = {}
        inserted: dict[int, bytes] = {}
        for row, line in numbered_rows(xml_nodes(data, self.package.name, "row")):
            cells = _by_field(row)
            for field in sorted(field for at, field in texts if at == line) if line in lines else ():
                place, cell = (line, field), cells.get(field)
                if cell and (place in stored or cell.child("f")):
                    yield from self._restyled(data, cell, texts[place], stored.get(place, Stored("")), styles)
                    continue
                style = cell.get("s", "0") if cell else above.get(field, "0")
                content = _new_cell(
                    Element(data, row).prefix, place, texts[place], style, styles if typed else None
                )
                if cell:
                    yield cell.start, Element(data, cell).end, content
                else:
                    at = next((each.start for other, each in cells.items() if other > field), row.close)
                    inserted[at] = inserted.get(at, b"") + content
            above |= {field: cell.get("s", "0") for field, cell in cells.items()}
        yield from ((at, at, content) for at, content in inserted.items())

    def _restyled(
        self, data: bytes, cell: Node, text: str, stored: Stored, styles: _Styles | None
    ) -> Iterator[Splice]:
        code = _format_for(text, stored)
        if code == stored.number_format or (isinstance(stored.value, str) and stored.value):
            return
        if code and styles and (style := styles.like(cell.get("s", "0"), code)):
            old = Element(data, cell)
            yield (
                old.start,
                old.inner_start,
                f'<{old.name}{old.attributes_without("s")} s="{style}">'.encode(),
            )
        else:
            yield self._replaced(data, cell, text, None)


def _by_field(row: Node) -> dict[int, Node]:
    """The empty ones too. A cell need not state its place."""
    cells, field = {}, 0
    for cell in row.children("c"):
        field = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else field + 1
        cells[field] = cell
    return cells


def _new_cell(prefix: str, place: Place, text: str, style: str, styles: _Styles | None) -> bytes:
    if styles and _DIGITS.fullmatch(text):
        value = float(text.replace(",", "."))
        if (code := _format_for(text, Stored(value))) and (own := styles.like(style, code)):
            inner = f"<{prefix}v>{value:.15G}</{prefix}v>"
            return f'<{prefix}c r="{cell_name(place)}" s="{own}">{inner}</{prefix}c>'.encode()
    inner = f"<{prefix}is><{prefix}t>{escape(text)}</{prefix}t></{prefix}is>"
    return f'<{prefix}c r="{cell_name(place)}" s="{style}" t="inlineStr">{inner}</{prefix}c>'.encode()


def ods_showing(content: bytes, original: bytes, name: str, texts: Texts) -> bytes:
    """A number becomes a text, unless the `original` proves that its cell's style shows these digits."""
    book, before = (_ShowingSpreadsheet(_ods_content(each, name), name) for each in (content, original))
    splices = [
        book.as_text(title, place, text)
        for title, cells in texts.items()
        for place, text in cells.items()
        if not _is_kept_by(before.worksheets[title].cells[place], text)
    ]
    new = spliced(book.data, splices)
    return Package(content, name).with_parts({_ODS_CONTENT: new}) if content.startswith(b"PK") else new


def _ods_content(content: bytes, name: str) -> bytes:
    return Package(content, name).read(_ODS_CONTENT) if content.startswith(b"PK") else content


def _is_kept_by(old: Stored, text: str) -> bool:
    if isinstance(old.value, str):
        return True
    shown = displayed(old.value, section_for(old.value, old.number_format)).text
    was, new = _DIGITS.search(shown), _DIGITS.search(text)
    if not was or not new or len(was[2] or "") != len(new[2] or ""):
        return False
    return old.number_format != GENERAL or not (new[2] or "").endswith("0")


class _ShowingSpreadsheet(Spreadsheet):
    def as_text(self, title: str, place: Place, text: str) -> Splice:
        node, _ = self.nodes[title, place]
        return node.start, Element(self.data, node).end, self._replaced(node, text, None)

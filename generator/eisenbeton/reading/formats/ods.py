"""OpenDocument spreadsheets, zipped or flat. A cell stores both its value and the text that shows it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from html import escape
from itertools import product

from eisenbeton.core import limits
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.general import Place
from eisenbeton.reading.formats.merged import Merge
from eisenbeton.reading.formats.number_formats import GENERAL, displayed, section_for
from eisenbeton.reading.formats.runs import BREAK, Run, a_few, patches_for, shown, spliced
from eisenbeton.reading.formats.spreadsheet import Stored, Worksheet, cell_name, value_for, visible_sheets
from eisenbeton.reading.formats.xml_tree import Element, Node, parse_xml
from eisenbeton.reading.sheet import Changes, Copy, Document, check_size

_NUMERIC = ("float", "percentage", "currency")
_GROUPS = (
    "table-row-group",
    "table-header-rows",
    "table-rows",
    "table-column-group",
    "table-header-columns",
    "table-columns",
)
_SHOWN_NUMBER = re.compile(r"(\D*?)[-−]?(\d*(?:[.,' ]?\d)+)(\D*|\s*[a-zA-Z]\D*\d)")
_RAISED = re.compile(r"super|[1-9]")


def read_ods(data: bytes, name: str, header_first: bool, packed: Callable[[bytes], bytes]) -> Document:
    """`data` is the content's XML, and `packed` makes a whole file of it again."""
    book = Spreadsheet(data, name)
    sheets, notes = visible_sheets(list(book.worksheets.values()), name, header_first)
    typed = {sheet.worksheet: sheet.typed for sheet in sheets}

    def rewrite(changes: Changes) -> Copy:
        copy = book.rewrite(changes, typed)
        return copy._replace(content=packed(copy.content))

    return Document(name, sheets, rewrite, notes=notes)


def _number_format(value: float, text: str, is_percentage: bool) -> str:
    """The format that shows the value as the text does, whatever marks its locale uses."""
    plain = "General%" if is_percentage else GENERAL
    parts = _SHOWN_NUMBER.fullmatch(text.replace('"', "″"))
    if not parts:
        return plain
    before, number, after = parts.groups()
    digits = re.sub(r"\D", "", number)
    last_group = re.search(r"[.,](\d+)$", number)
    suffix = "%" if is_percentage else f'"{after}"'
    # A format may show thousands, but only beside a unit: a bare 1.234 for 1234 has a grouping point.
    for scale, decimals in product(
        ("", ",") if after else ("",), (len(last_group[1]), 0) if last_group else (0,)
    ):
        places = f"{'0' * (len(digits) - decimals)}.{'0' * decimals}".removesuffix(".")
        code = f'"{before}"{places}{scale}{suffix}'
        display = displayed(value, section_for(value, code)._replace(before="", after=""))
        if re.sub(r"\D", "", display.text).lstrip("0") == digits.lstrip("0"):
            is_bare = not before and not after and display == displayed(value, section_for(value, GENERAL))
            return GENERAL if is_bare else code
    return plain


def _within_groups(node: Node, tag: str, is_folded: bool = False) -> Iterator[tuple[Node, bool]]:
    """The rows or columns, and whether each is hidden."""
    for child in node.children():
        if child.tag == tag:
            yield child, is_folded or child.get("visibility", "visible") != "visible"
        elif child.tag in _GROUPS:
            yield from _within_groups(child, tag, is_folded or child.get("display") == "false")


def _count(node: Node, what: str) -> int:
    return max(1, int(node.get(f"number-{what}", "1")))


class Spreadsheet:
    def __init__(self, data: bytes, name: str) -> None:
        self.data, self.name = data, name
        root = parse_xml(data, name)
        self.hidden_styles: set[str] = set()
        self.raised_styles: set[str] = set()
        for style in (each for part in root.children("automatic-styles") for each in part.children("style")):
            for properties in style.children():
                if properties.tag == "table-properties" and properties.get("display") == "false":
                    self.hidden_styles.add(style.get("name"))
                if _RAISED.match(properties.get("text-position")):
                    self.raised_styles.add(style.get("name"))
        self.has_formulas = False
        self.count = 0
        # The node of each cell, and which of its repetitions the cell is.
        self.nodes: dict[tuple[str, Place], tuple[Node, int]] = {}
        body = root.child("body", "spreadsheet")
        tables = body.children("table") if body else []
        self.worksheets = {table.get("name"): self._worksheet(table) for table in tables}

    def _worksheet(self, table: Node) -> Worksheet:
        worksheet = Worksheet(table.get("name"), table.get("style-name") in self.hidden_styles)
        field = line = 1
        for column, is_hidden in _within_groups(table, "table-column"):
            end = min(field + _count(column, "columns-repeated"), limits.FILE_COLUMNS + 1)
            if is_hidden:
                worksheet.hidden_fields.update(range(field, end))
            field = end
        for row, is_hidden in _within_groups(table, "table-row"):
            lines = range(line, line + _count(row, "rows-repeated"))
            if self._add_row(worksheet, row, lines) and is_hidden:
                worksheet.hidden_lines.update(lines)
            line = lines.stop
        return worksheet

    def _add_row(self, worksheet: Worksheet, row: Node, lines: range) -> bool:
        """Whether it shows anything. Empty rows and cells are repeated to the edge of the sheet."""
        field, is_filled = 1, False
        for cell in row.children("table-cell", "covered-table-cell"):
            fields = range(field, field + _count(cell, "columns-repeated"))
            field = fields.stop
            if cell.tag == "covered-table-cell":
                is_filled = is_filled or lines.stop <= limits.FILE_ROWS
                continue
            if (stored := self._stored(cell, worksheet)).value == "":
                continue
            is_filled = True
            self.count += len(lines) * len(fields)
            check_size(self.name, lines[-1], self.count, fields[-1])
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down * across > 1:
                worksheet.merges.append(Merge(lines[0] - 1, fields[0], down, across))
            for place in ((line, number) for line in lines for number in fields):
                worksheet.cells[place] = stored._replace(shared=len(lines) > 1)
                self.nodes[worksheet.title, place] = cell, place[1] - fields[0]
        return is_filled

    def _runs(self, node: Node, raised: bool = False) -> Iterator[Run]:
        for each in node.content:
            if isinstance(each, Run):
                if node.tag != "table-cell":
                    yield each._replace(raised=raised)
            elif each.tag in ("s", "tab", "line-break"):
                yield BREAK
            elif each.tag in ("p", "h", "span", "a"):
                if each.tag in ("p", "h"):
                    yield BREAK
                yield from self._runs(each, raised or each.get("style-name") in self.raised_styles)

    def _stored(self, cell: Node, worksheet: Worksheet) -> Stored:
        seen, kind = shown(list(self._runs(cell))), cell.get("value-type")
        self.has_formulas = self.has_formulas or bool(cell.get("formula"))
        if seen.marks:
            worksheet.marked.append(seen.text)
        if kind in _NUMERIC and cell.get("value"):
            value = float(cell.get("value"))
            return Stored(value, _number_format(value, seen.text, kind == "percentage"))
        if kind == "date":
            return Stored(cell.get("date-value"))
        if not kind and not cell.child("p"):
            return Stored(cell.get("formula"))
        return Stored(seen.text or cell.get("string-value"))

    def rewrite(self, changes: Changes, typed: dict[str, bool]) -> Copy:
        written: dict[Node, dict[int, bytes]] = defaultdict(dict)
        formulas = []
        for title, cells in changes.items():
            for cell, text in cells.items():
                place = cell.line, cell.field
                node, repetition = self.nodes[title, place]
                value = value_for(text, self.worksheets[title].cells[place], typed[title])
                written[node][repetition] = self._replaced(node, text, value)
                if node.get("formula"):
                    formulas.append(cell_name(place))
        splices = []
        for node, new in written.items():
            old = Element(self.data, node)
            opening = f"<{old.name}{old.attributes_without('number-columns-repeated')}>".encode()
            single = opening + self.data[old.inner_start : old.inner_end] + f"</{old.name}>".encode()
            repetitions = range(_count(node, "columns-repeated"))
            splices.append((old.start, old.end, b"".join(new.get(each, single) for each in repetitions)))
        notes = [message("files.formulas-replaced", cells=a_few(formulas))] if formulas else []
        if splices and self.has_formulas:
            notes.append(message("files.recalculate"))
        return Copy(spliced(self.data, splices), tuple(notes))

    def _replaced(self, cell: Node, text: str, value: float | None) -> bytes:
        old, seen = Element(self.data, cell), shown(list(self._runs(cell)))
        kind = cell.get("value-type") if cell.get("value-type") in _NUMERIC else "float"
        attributes = old.attributes_without(
            "number-columns-repeated", "formula", "value-type", "value", "date-value", "string-value"
        )
        if value is None:
            attributes += ' office:value-type="string"'
        else:
            attributes += f' office:value-type="{kind}" office:value="{value:.15g}"'
            if "," in seen.text and "." not in seen.text:
                text = text.replace(".", ",")
        content = self.data[old.inner_start : old.inner_end]
        if seen.runs:
            splices = (
                (start - old.inner_start, end - old.inner_start, escape(new).encode())
                for start, end, new in patches_for(seen.runs, seen.span, text)
            )
            content = spliced(content, splices)
        elif value is None:
            attributes += f' office:string-value="{escape(text)}"'
        return f"<{old.name}{attributes}>".encode() + content + f"</{old.name}>".encode()

"""Excel workbooks (ECMA-376). They are read from their XML, so that a repair can change one cell alone."""

from collections.abc import Iterator, Mapping
from html import escape
from typing import NamedTuple

from openpyxl.formula.translate import Translator
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.escape import unescape

from eisenbeton.core import limits
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.general import Place
from eisenbeton.reading.formats.merged import Merge
from eisenbeton.reading.formats.number_formats import GENERAL
from eisenbeton.reading.formats.package import Package
from eisenbeton.reading.formats.runs import Run, Shown, a_few, patches_for, shown, spliced
from eisenbeton.reading.formats.spreadsheet import (
    EPOCH_1900,
    EPOCH_1904,
    Stored,
    Worksheet,
    cell_name,
    value_for,
    visible_sheets,
)
from eisenbeton.reading.formats.xml_tree import Element, Node, xml_nodes
from eisenbeton.reading.sheet import Changes, Copy, Document, check_size

_TRUE = ("1", "true")
# East Asian versions have dates of their own among the built-in formats.
_LOCAL_DATES = dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd")

Splice = tuple[int, int, bytes]


class _String(NamedTuple):
    """`node` is kept for a text with formatting of its own."""

    text: str
    is_marked: bool = False
    node: Node | None = None


def read_xlsx(package: Package, part: str, header_first: bool) -> Document:
    """`part` is the workbook's own."""
    book = Workbook(package, part)
    sheets, notes = visible_sheets(list(book.worksheets.values()), package.name, header_first)
    typed = {sheet.worksheet: sheet.typed for sheet in sheets}
    return Document(package.name, sheets, lambda changes: book.rewrite(changes, typed), notes=notes)


def _shown(string: Node) -> Shown:
    runs = []
    for holder in (string, *string.children("r")):
        position = holder.child("rPr", "vertAlign")
        raised = position is not None and position.get("val") == "superscript"
        for text in holder.children("t"):
            runs += [run._replace(raised=raised) for run in text.content if isinstance(run, Run)]
    return shown(runs)


def _string(node: Node) -> _String:
    if not node.child("r"):
        return _String(unescape("".join(text.text() for text in node.children("t"))))
    seen = _shown(node)
    return _String(unescape(seen.text), bool(seen.marks), node)


def _is_hidden(node: Node, size: str) -> bool:
    return node.get("hidden") in _TRUE or float(node.get(size) or 1) == 0


def numbered_rows(nodes: Iterator[Node]) -> Iterator[tuple[Node, int]]:
    """Each node with the line reached: a row need not state its number."""
    line = 0
    for node in nodes:
        if node.tag == "row":
            line = int(node.get("r") or line + 1)
        yield node, line


def _cells(row: Node, line: int) -> Iterator[tuple[Place, Node]]:
    field = 0
    for cell in row.children("c"):
        field = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else field + 1
        if cell.content:
            yield (line, field), cell


def _area(reference: str) -> Merge:
    left, top, right, bottom = (bound or 1 for bound in range_boundaries(reference))
    return Merge(top - 1, left, bottom - top + 1, right - left + 1)


class Workbook:
    def __init__(self, package: Package, part: str) -> None:
        self.package = package
        self.has_formulas = False
        self.has_chain = package.related("calcChain", part) is not None
        strings = package.related("sharedStrings", part)
        self.string_data = package.read(strings) if strings else b"<sst/>"
        self.strings = [_string(node) for node in xml_nodes(self.string_data, package.name, "si")]
        self.formats = self._number_formats(package.related("styles", part))
        root, relations = package.tree(part), package.relations(part)
        is_1904 = any(each.get("date1904") in _TRUE for each in root.children("workbookPr"))
        self.parts: dict[str, str] = {}
        self.worksheets: dict[str, Worksheet] = {}
        for sheet in root.descendants("sheet"):
            relation = relations.get(sheet.get("id"))
            if not relation or relation.kind != "worksheet" or relation.part in self.parts.values():
                continue
            title, is_hidden = sheet.get("name"), sheet.get("state", "visible") != "visible"
            self.parts[title] = relation.part
            self.worksheets[title] = Worksheet(title, is_hidden, EPOCH_1904 if is_1904 else EPOCH_1900)
            self._fill(self.worksheets[title], package.read(relation.part))

    def _number_formats(self, part: str | None) -> dict[str, str]:
        """By the index of a cell's style."""
        if part is None:
            return {}
        styles = self.package.tree(part)
        codes = BUILTIN_FORMATS | _LOCAL_DATES
        for listing in styles.children("numFmts"):
            codes |= {int(each.get("numFmtId")): each.get("formatCode") for each in listing.children()}
        used = (style for listing in styles.children("cellXfs") for style in listing.children("xf"))
        return {str(i): codes.get(int(style.get("numFmtId", "0")), GENERAL) for i, style in enumerate(used)}

    def _fill(self, worksheet: Worksheet, data: bytes) -> None:
        name = self.package.name
        arrays: list[Merge] = []
        for node, line in numbered_rows(xml_nodes(data, name, "row", "col", "mergeCell")):
            if node.tag == "mergeCell":
                worksheet.merges.append(_area(node.get("ref")))
            elif node.tag == "col":
                if _is_hidden(node, "width"):
                    last = min(int(node.get("max")), limits.FILE_COLUMNS)
                    worksheet.hidden_fields.update(range(int(node.get("min")), last + 1))
            else:
                if _is_hidden(node, "ht"):
                    worksheet.hidden_lines.add(line)
                arrays = [area for area in arrays if line <= area.row + area.down]
                for place, cell in _cells(node, line):
                    if formula := cell.child("f"):
                        self.has_formulas = True
                        if formula.get("t") in ("array", "dataTable") and ":" in formula.get("ref"):
                            arrays.append(_area(formula.get("ref")))
                    if (value := self._value(cell, worksheet)) != "":
                        in_array = any(0 <= place[1] - area.field < area.across for area in arrays)
                        number_format = self.formats.get(cell.get("s", "0"), GENERAL)
                        worksheet.cells[place] = Stored(value, number_format, in_array)
                if len(worksheet.cells) > limits.FILE_CELLS:
                    check_size(name, cells=len(worksheet.cells))

    def _string_in(self, cell: Node) -> _String | None:
        if inline := cell.child("is"):
            return _string(inline)
        index = cell.child("v")
        return self.strings[int(index.text())] if cell.get("t") == "s" and index and index.content else None

    def _value(self, cell: Node, worksheet: Worksheet) -> str | float:
        if string := self._string_in(cell):
            if string.is_marked:
                worksheet.marked.append(string.text)
            return string.text
        kind, result, formula = cell.get("t", "n"), cell.child("v"), cell.child("f")
        text = result.text().strip() if result else ""
        if not text:
            # A formula that was never computed must not pass for an empty cell.
            return f"={formula.text()}" if formula and not (result and kind == "str") else ""
        if kind == "b":
            return "TRUE" if text in _TRUE else "FALSE"
        return float(text) if kind == "n" else unescape(text)

    def rewrite(self, changes: Changes, typed: Mapping[str, bool]) -> Copy:
        parts, formulas = {}, []
        for title, cells in changes.items():
            texts = {(cell.line, cell.field): text for cell, text in cells.items()}
            data = self.package.read(self.parts[title])
            splices: list[Splice] = []
            origins: dict[str, Translator] = {}
            for row, line in numbered_rows(xml_nodes(data, self.package.name, "row")):
                for place, cell in _cells(row, line):
                    formula = cell.child("f")
                    if place in texts:
                        value = value_for(texts[place], self.worksheets[title].cells[place], typed[title])
                        splices.append(self._replaced(data, cell, texts[place], value))
                        if formula:
                            formulas.append(cell_name(place))
                        if formula and formula.get("t") == "shared" and formula.text():
                            origins[formula.get("si")] = Translator(f"={formula.text()}", cell_name(place))
                    elif formula and formula.get("si") in origins:
                        splices.append(_spelt_out(data, formula, origins[formula.get("si")], place))
            if splices:
                parts[self.parts[title]] = spliced(data, splices)
        notes = [message("files.formulas-replaced", cells=a_few(formulas))] if formulas else []
        if parts and self.has_formulas:
            notes.append(message("files.recalculate"))
        return Copy(self.package.with_parts(parts), tuple(notes))

    def _replaced(self, data: bytes, cell: Node, text: str, value: float | None) -> Splice:
        old = Element(data, cell)

        def tagged(tag: str, content: str) -> str:
            return f"<{old.prefix}{tag}>{content}</{old.prefix}{tag}>"

        # Excel calls a file damaged whose chain of calculation names a cell without a formula.
        stays_formula = self.has_chain and cell.child("f") is not None
        if value is not None:
            kind, content = "", tagged("v", f"{value:.15G}")
            if stays_formula:
                content = tagged("f", f"{value:.15G}") + content
        elif stays_formula:
            constant = '"' + text.replace('"', '""') + '"'
            kind, content = ' t="str"', tagged("f", escape(constant)) + tagged("v", escape(text))
        else:
            string = self._formatted(data, cell, text) or tagged("t", escape(text))
            kind, content = ' t="inlineStr"', tagged("is", string)
        attributes = old.attributes_without("t", "cm", "vm")
        return old.start, old.end, f"<{old.name}{attributes}{kind}>{content}</{old.name}>".encode()

    def _formatted(self, data: bytes, cell: Node, text: str) -> str:
        """The new text in the runs of the old, whose formatting and footnote mark stay."""
        string = self._string_in(cell)
        if not string or not string.node:
            return ""
        source = data if cell.child("is") else self.string_data
        old, seen = Element(source, string.node), _shown(string.node)
        if old.prefix != Element(data, cell).prefix:
            return ""
        splices = (
            (start - old.inner_start, end - old.inner_start, escape(new).encode())
            for start, end, new in patches_for(seen.runs, seen.span, text)
        )
        return spliced(source[old.inner_start : old.inner_end], splices).decode()


def _spelt_out(data: bytes, formula: Node, origin: Translator, place: Place) -> Splice:
    """A cell that borrowed the formula of a repaired one gets its own."""
    old = Element(data, formula)
    own = origin.translate_formula(cell_name(place)).removeprefix("=")
    return old.start, old.end, f"<{old.name}>{escape(own, quote=False)}</{old.name}>".encode()

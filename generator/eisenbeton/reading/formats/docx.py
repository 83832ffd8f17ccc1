"""Word documents (ECMA-376): their tables, and the paragraphs between them."""

from collections.abc import Iterator
from html import escape

from eisenbeton.reading.formats.merged import Merge, spread_merged
from eisenbeton.reading.formats.package import Package
from eisenbeton.reading.formats.runs import BREAK, Run, left_out, patches_for, shown, spliced
from eisenbeton.reading.formats.xml_tree import Node, parse_xml
from eisenbeton.reading.sheet import Cell, Changes, Copy, Document, Row, Sheet, check_size

# Tracked deletions, and the second copy of a drawing that is kept for old programs.
_UNREAD = ("del", "moveFrom", "Fallback")
_OFF = ("0", "false", "off")
_TAB, _LINE_END = Run("\t"), Run("\n")
_CHARACTERS = {"tab": _TAB, "br": _LINE_END, "cr": _LINE_END, "noBreakHyphen": Run("-")}


def read_docx(package: Package, part: str, header_first: bool) -> Document:
    """`part` is the main document."""
    data, styles = package.read(part), package.related("styles", part)
    reader = _Reader(package.name, package.tree(styles).children("style") if styles else [])
    reader.add_blocks(parse_xml(data, package.name))
    spread_merged(reader.rows, reader.merges, package.name, header_first)

    def rewrite(changes: Changes) -> Copy:
        runs = sorted(reader.runs, key=lambda run: run.start)
        splices = [
            (start, end, escape(new).encode())
            for cell, text in changes.get("", {}).items()
            for start, end, new in patches_for(runs, cell.span, text)
        ]
        return Copy(package.with_parts({part: spliced(data, splices)}))

    notes = tuple(left_out(reader.marked, reader.hidden))
    return Document(package.name, [Sheet(package.name, reader.rows)], rewrite, notes=notes)


def _outermost(node: Node, *tags: str) -> Iterator[Node]:
    """Through whatever wraps them, such as links, insertions and content controls."""
    for child in node.children():
        if child.tag in tags:
            yield child
        elif child.tag not in _UNREAD:
            yield from _outermost(child, *tags)


def _setting(node: Node, *path: str) -> str | None:
    found = node.child(*path)
    return found.get("val") if found else None


class _Reader:
    def __init__(self, name: str, styles: list[Node]) -> None:
        self.name = name
        self.styles = {style.get("styleId"): style for style in styles}
        self.rows: list[Row] = []
        self.merges: list[Merge] = []
        self.runs: list[Run] = []
        self.marked: list[str] = []
        self.hidden: list[str] = []

    def add_blocks(self, node: Node) -> None:
        for block in _outermost(node, "p", "tbl"):
            if block.tag == "tbl":
                self._add_table(block)
            else:
                self._add_paragraph(block)
                for box in _outermost(block, "txbxContent"):
                    self.add_blocks(box)

    def _new_row(self) -> Row:
        self.rows.append(Row(len(self.rows) + 1, []))
        check_size(self.name, len(self.rows), len(self.runs))
        return self.rows[-1]

    def _add_cell(self, row: Row, field: int, runs: list[Run]) -> None:
        seen = shown(runs)
        if seen.runs:
            row.cells.append(Cell(seen.text, row.line, field, seen.span))
            self.runs += seen.runs
        if seen.marks:
            self.marked.append(seen.text)

    def _add_paragraph(self, paragraph: Node) -> None:
        """Tabs part its cells."""
        row, field = self._new_row(), 1
        runs: list[Run] = []
        for run in (*self._runs(paragraph), _TAB):
            if run not in (_TAB, _LINE_END):
                runs.append(run)
                continue
            self._add_cell(row, field, runs)
            runs, field = [], field + 1
            if run == _LINE_END:
                row, field = self._new_row(), 1

    def _add_table(self, table: Node) -> None:
        # By field, the index of the merge that may go on in the next row.
        above: dict[int, int] = {}
        for line in _outermost(table, "tr"):
            if line.child("trPr", "del"):
                continue
            row, field = self._new_row(), 1 + int(_setting(line, "trPr", "gridBefore") or 0)
            index, nested = len(self.rows) - 1, []
            for cell in _outermost(line, "tc"):
                across = max(1, int(_setting(cell, "tcPr", "gridSpan") or 1))
                check_size(self.name, columns=field + across - 1)
                if _setting(cell, "tcPr", "vMerge") in ("", "continue") and field in above:
                    merge = self.merges[above[field]]
                    self.merges[above[field]] = merge._replace(down=index - merge.row + 1)
                elif sum(bool(each.text().strip()) for each in cell.descendants("tc")) > 1:
                    nested.append(cell)
                else:
                    runs = [run for each in _outermost(cell, "p") for run in (BREAK, *self._runs(each))]
                    self._add_cell(row, field, runs)
                    above.pop(field, None)
                    if across > 1 or cell.child("tcPr", "vMerge"):
                        above[field] = len(self.merges)
                        self.merges.append(Merge(index, field, 1, across))
                field += across
            for cell in nested:
                self.add_blocks(cell)

    def _property(self, run: Node, tag: str) -> str | None:
        """The run's own setting, or that of its style."""
        own = _setting(run, "rPr", tag)
        style = self.styles.get(_setting(run, "rPr", "rStyle") or "")
        return _setting(style, "rPr", tag) if own is None and style else own

    def _runs(self, paragraph: Node) -> Iterator[Run]:
        for run in _outermost(paragraph, "r"):
            if self._property(run, "vanish") not in (None, *_OFF):
                if text := "".join(each.text() for each in run.children("t")).strip():
                    self.hidden.append(text)
                continue
            raised = self._property(run, "vertAlign") == "superscript"
            for child in run.children():
                if child.tag == "t":
                    yield from (
                        each._replace(raised=raised) for each in child.content if isinstance(each, Run)
                    )
                elif child.tag in _CHARACTERS:
                    yield _CHARACTERS[child.tag]

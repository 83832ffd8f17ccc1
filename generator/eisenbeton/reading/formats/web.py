"""Tables in HTML as a browser shows them, with the text around them."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from html import escape, unescape
from html.entities import codepoint2name

from eisenbeton.reading.formats.html_styles import Look, looks_of
from eisenbeton.reading.formats.html_text import PlainText, preformatted
from eisenbeton.reading.formats.html_tree import BLOCKS, CELLS, ROW_GROUPS, parse_html
from eisenbeton.reading.formats.merged import Merge, spread_merged
from eisenbeton.reading.formats.runs import BREAK, Patch, Run, left_out, patches_for, shown
from eisenbeton.reading.formats.text import read_text, text_patches
from eisenbeton.reading.formats.xml_tree import Node
from eisenbeton.reading.sheet import Cell, Changes, Row, Sheet, check_size

_UNREAD = ("script", "style", "svg", "title", "template", "noscript", "annotation", "annotation-xml")
# Struck-out digits must not run into those that replace them.
_APART = BLOCKS | {"br", "del", "s", "strike", *CELLS}
_COUNT = re.compile(r"\s*\+?([0-9]{1,9})")
_SNIFFED_CHARACTERS = 5000
_TAG = re.compile(r"</?[a-zA-Z][^<>\n]*>")
_BEYOND_ASCII = re.compile(r"[^\0-\x7f]")
_NEW_LINE = Run("\n")


class WebPage:
    """OCR of a whole paper mixes HTML tables with text ones, so both are read."""

    def __init__(self, source: str, name: str, header_first: bool = False) -> None:
        self._source, self._name = source, name
        self._line_starts = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", source))]
        root = parse_html(source, name)
        self._looks = looks_of(root)
        self._rows: list[Row] = []
        self._merges: list[Merge] = []
        self._runs: list[Run] = []
        self._marked: list[str] = []
        self._hidden: list[str] = []
        self._slots = 0
        # What is read as plain text, by where each stretch of it begins.
        self._stretches: dict[int, list[Run]] = {}
        if header_first or re.search(r"<(html|body)\b", source[:_SNIFFED_CHARACTERS], re.IGNORECASE):
            self._add_blocks(root)
        else:
            self._add_tables_in_text(root)
        spread_merged(self._rows, self._merges, name, header_first)
        self.sheet = Sheet(name, self._rows, notes=left_out(self._marked, self._hidden))
        self._plain = PlainText(self._plain_runs())
        # Beside a table of members, preformatted text holds no further ones.
        if self._stretches and not (header_first and self._slots):
            self._add_plain_text(header_first)

    def patches(self, changes: Changes) -> list[Patch]:
        runs = sorted(self._runs, key=lambda run: run.start)
        patches: list[Patch] = []
        plain = {}
        for cell, text in changes.get("", {}).items():
            if cell.span[0] > len(self._source):
                plain[_moved(cell, -self._plain_start)] = text
            else:
                dealt = patches_for(runs, cell.span, text)
                patches += [patch._replace(text=escape(patch.text, quote=False)) for patch in dealt]
        for patch in text_patches(self._plain.text, {"": plain}, self.sheet.separator):
            patches += self._plain.source_patches(patch)
        return [self._with_entities(patch) for patch in patches]

    @property
    def _plain_start(self) -> int:
        """The spans of plain cells count on from the source's end, which tells them from a table's."""
        return len(self._source) + 1

    def _with_entities(self, patch: Patch) -> Patch:
        """A character that the page nowhere holds as such may be beyond the encoding a browser assumes."""
        old = self._source[patch.start : patch.end]
        if unescape(old) == unescape(patch.text):
            return patch._replace(text=old)

        def written(found: re.Match[str]) -> str:
            code = ord(found[0])
            return found[0] if found[0] in self._source else f"&{codepoint2name.get(code, f'#{code}')};"

        return patch._replace(text=_BEYOND_ASCII.sub(written, patch.text))

    def _line(self, position: int) -> int:
        return bisect_right(self._line_starts, position)

    def _add_tables_in_text(self, root: Node) -> None:
        position = 0
        for block in root.descendants("table", "pre"):
            if block.start >= position:
                self._add_source_text(position, block.start)
                self._add_blocks(Node("", {}, content=[block]))
                position = block.close
        self._add_source_text(position, len(self._source))

    def _add_source_text(self, start: int, end: int) -> None:
        if start < end:
            text = _TAG.sub(lambda tag: " " * len(tag[0]), self._source[start:end])
            self._stretches[start] = [Run(text, start, end)]

    def _add_preformatted(self, node: Node) -> None:
        content = list(self._content(node, whole=("table",), keeps_lines=True))
        runs, marked = preformatted(each if isinstance(each, Run) else _NEW_LINE for each in content)
        self._stretches[node.start] = runs
        self._marked += marked
        for table in content:
            if isinstance(table, Node):
                self._add_table(table)

    def _plain_runs(self) -> list[Run]:
        """Each stretch begins a line: where it can, the line that it has in the source."""
        runs: list[Run] = []
        line = 1
        for start, stretch in sorted(self._stretches.items()):
            if breaks := max(self._line(start) - line, 1 if runs else 0):
                runs.append(Run("\n" * breaks))
            runs += stretch
            line += breaks + sum(run.text.count("\n") for run in stretch)
        return runs

    def _add_plain_text(self, header_first: bool) -> None:
        around = read_text(self._plain.text, self._name, header_first)
        rows = []
        for row in around.rows:
            if row.cells:
                line = self._line(self._plain.in_source(row.cells[0].span[0]))
                cells = [_moved(cell, self._plain_start)._replace(line=line) for cell in row.cells]
                rows.append(row._replace(line=line, cells=cells))
        # The prose around a preformatted batch is no part of it.
        rows += [] if header_first else self._rows
        self.sheet.rows = sorted(rows, key=lambda row: row.line)
        self.sheet.separator = around.separator
        self.sheet.notes += around.notes

    def _is_seen(self, node: Node) -> bool:
        if node.tag in _UNREAD:
            return False
        if self._looks.get(node) not in (Look.ABSENT, Look.INVISIBLE):
            return True
        text = " ".join(node.text().split())
        if any(map(str.isdigit, text)):
            self._hidden.append(text)
        return False

    def _content(
        self, node: Node, whole: tuple[str, ...] = (), raised: bool = False, keeps_lines: bool = False
    ) -> Iterator[Run | Node]:
        """The runs that are seen. Nodes with one of the `whole` tags are given as they are."""
        for each in node.content:
            if isinstance(each, Run):
                yield each._replace(raised=True) if raised else each
            elif not self._is_seen(each):
                continue
            elif each.tag in whole:
                yield each
            else:
                edge = [BREAK] if each.tag in _APART else []
                if keeps_lines and (each.tag == "br" or each.tag in BLOCKS):
                    edge = [_NEW_LINE]
                is_raised = raised or self._looks.get(each) is Look.RAISED
                yield from edge
                yield from self._content(each, whole, is_raised, keeps_lines)
                yield from edge

    def _cell(self, runs: list[Run], line: int, field: int) -> Cell:
        seen = shown(runs)
        self._runs += seen.runs
        if seen.marks:
            self._marked.append(seen.text)
        return Cell(seen.text, line, field, seen.span)

    def _add_blocks(self, node: Node) -> None:
        runs: list[Run] = []
        for each in (*self._content(node, whole=("table", "pre")), BREAK):
            if isinstance(each, Run) and each is not BREAK:
                runs.append(each)
                continue
            if (cell := self._cell(runs, 0, 1)).text:
                line = self._line(cell.span[0])
                self._rows.append(Row(line, [cell._replace(line=line)]))
            runs = []
            if isinstance(each, Node) and each.tag == "table":
                self._add_table(each)
            elif isinstance(each, Node):
                self._add_preformatted(each)

    def _parts(self, node: Node, *tags: str) -> list[Node]:
        return [each for each in self._content(node, whole=tags) if isinstance(each, Node)]

    def _add_table(self, table: Node) -> None:
        parts = self._parts(table, "caption", *ROW_GROUPS)
        order = {"caption": 0, "thead": 1, "tbody": 2, "tfoot": 3}
        for part in sorted(parts, key=lambda part: order[part.tag]):
            if part.tag == "caption":
                self._add_blocks(part)
            else:
                self._add_rows(part.children("tr"))

    def _add_rows(self, lines: list[Node]) -> None:
        """One group of rows, which no cell reaches out of."""
        lines = [line for line in lines if self._is_seen(line)]
        # By field, the first row that a cell from above no longer covers.
        covered: dict[int, int] = {}
        nested = []
        for index, line in enumerate(lines):
            row, field = Row(self._line(line.start), []), 1
            hidden: list[Cell] = []
            for node in line.children(*CELLS):
                if not (is_seen := self._is_seen(node)):
                    # An absent cell takes no field, so those before it are counted in.
                    hidden.append(Cell(" ".join(node.text().split()), row.line, field + len(hidden)))
                if self._looks.get(node) is Look.ABSENT:
                    continue
                while covered.get(field, 0) > index:
                    field += 1
                across, left = _count(node, "colspan") or 1, len(lines) - index
                down = min(_count(node, "rowspan") or left, left)
                self._slots += across
                check_size(self._name, len(self._rows), self._slots, field + across - 1)
                if is_seen and _holds_a_table(node):
                    nested.append(node)
                elif is_seen:
                    row.cells.append(self._table_cell(node, row.line, field))
                if down * across > 1:
                    self._merges.append(Merge(len(self._rows), field, down, across))
                    covered |= dict.fromkeys(range(field, field + across), index + down)
                field += across
            self._rows.append(row._replace(hidden=tuple(hidden)))
        for node in nested:
            self._add_blocks(node)

    def _table_cell(self, node: Node, line: int, field: int) -> Cell:
        cell = self._cell([run for run in self._content(node) if isinstance(run, Run)], line, field)
        return cell if cell.text else cell._replace(span=(node.close, node.close))


def _moved(cell: Cell, by: int) -> Cell:
    return cell._replace(span=(cell.span[0] + by, cell.span[1] + by))


def _holds_a_table(cell: Node) -> bool:
    """A table with one filled cell only frames a value."""
    if not cell.children():
        return False
    innermost = (each for each in cell.descendants(*CELLS) if not any(each.descendants(*CELLS)))
    filled = sum(bool(each.text().strip()) for each in innermost)
    return filled > 1 or any(map(_has_lines, cell.descendants("pre")))


def _has_lines(node: Node) -> bool:
    return "\n" in node.text().strip() or len(list(node.descendants("br"))) > 1


def _count(node: Node, attribute: str) -> int:
    found = _COUNT.match(node.get(attribute))
    return int(found[1]) if found else 1

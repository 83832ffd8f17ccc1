"""Tables in HTML, with the text around them."""

import re
from html.parser import HTMLParser

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.reading.formats.text import read_text
from eisenbeton.reading.sheet import Cell, Row, Sheet, check_size

_UNREAD = ("script", "style", "svg", "head")
_BREAKS = ("p", "div", "br", "caption", "h1", "h2", "h3", "h4", "li", "section", "header", "table")


class _Tables(HTMLParser):
    def __init__(self, source: str, name: str) -> None:
        super().__init__()
        self.name = name
        self.rows: list[Row] = []
        self._starts = [0, *(match.end() for match in re.finditer("\n", source))]
        self._source = source
        self._hidden: list[str] = []
        self._texts: list[str] = []
        self._span: tuple[int, int] | None = None
        self._row: Row | None = None
        self._field = 0
        self._spread = (1, 1)
        self._in_cell = False
        self._held: dict[int, int] = {}
        self._count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "body":
            self._hidden.clear()
        if tag in _UNREAD:
            self._hidden.append(tag)
        if self._hidden:
            return
        if tag in ("td", "th", "tr", "table") or (tag in _BREAKS and not self._in_cell):
            self._flush()
        elif tag in _BREAKS:
            self._texts.append(" ")
        if tag == "table":
            self._held, self._row = {}, None
        if tag == "tr" or (tag in ("td", "th") and self._row is None):
            self._held = {field: left - 1 for field, left in self._held.items() if left > 1}
            self._row, self._field = Row(self.getpos()[0], []), 1
            self.rows.append(self._row)
        if tag in ("td", "th"):
            while self._field in self._held:
                self._field += 1
            across, down = (dict(attrs).get(name) or "" for name in ("colspan", "rowspan"))
            self._spread = (_count(across), _count(down))
            self._in_cell = True

    def handle_endtag(self, tag: str) -> None:
        if self._hidden:
            self._hidden = self._hidden[:-1] if tag == self._hidden[-1] else self._hidden
        elif tag in ("td", "th", "tr", "table") or (tag in _BREAKS and not self._in_cell):
            self._flush()
            self._row = None if tag in ("tr", "table") else self._row

    def handle_data(self, data: str) -> None:
        if self._hidden:
            return
        self._texts.append(data)
        if data.strip():
            line, column = self.getpos()
            start = self._starts[line - 1] + column
            end = self._source.find("<", start + 1)
            raw = self._source[start : end if end > 0 else None]
            first = self._span[0] if self._span else start + len(raw) - len(raw.lstrip())
            self._span = (first, start + len(raw.rstrip()))

    def _flush(self) -> None:
        text, span = " ".join("".join(self._texts).split()), self._span or (0, 0)
        if self._in_cell and self._row:
            across, down = self._spread
            self._count += across
            check_size(self.name, len(self.rows), self._count, self._field + across)
            self._row.cells.append(Cell(text, self._row.line, self._field, span))
            self._held |= dict.fromkeys(range(self._field, self._field + across), down) if down > 1 else {}
            self._field += across
        elif text:
            line = self.getpos()[0]
            self.rows.append(Row(line, [Cell(text, line, 1, span)]))
        self._texts, self._span, self._in_cell = [], None, False


def _count(attribute: str) -> int:
    return max(1, int(attribute)) if re.fullmatch(r"[0-9]{1,4}", attribute) else 1


def read_html(source: str, name: str, header_first: bool = False) -> Sheet:
    """OCR of a whole paper mixes HTML tables with text ones, so both are read."""
    parser = _Tables(source, name)
    try:
        parser.feed(re.sub(r"\r(?!\n)", "\n", source) + "<table>")
        parser.close()
    except InputError:
        raise
    except (AssertionError, ValueError) as error:
        raise refusal("files.unreadable", name=name, format="HTML", cause=type(error).__name__) from None
    if header_first or re.search(r"<(html|body)\b", source[:5000], re.IGNORECASE):
        return Sheet(name, parser.rows)
    tables = re.compile(r"<table\b.*?(</table>|\Z)", re.IGNORECASE | re.DOTALL)
    around = read_text(tables.sub(lambda table: re.sub(r"[^\r\n]", " ", table[0]), source), name)
    rows = [row for row in around.rows if row.cells] + [row for row in parser.rows if len(row.cells) > 1]
    return Sheet(name, sorted(rows, key=lambda row: row.line), around.separator)

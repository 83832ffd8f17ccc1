"""Plain text with its cells parted by tabs, pipes, semicolons, commas or spaces."""

import re
from itertools import pairwise

from eisenbeton.core.messages import message
from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.formats.delimited import LINE, delimited, own_separator, usual_separator
from eisenbeton.reading.formats.runs import Patch
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell, Changes, Row, Sheet, check_size, joined

_WORD = re.compile(r"[^\s\x00\x1a│┃║]+")
_RULE = re.compile(r"[\s|+:=\u2500-\u257f-]*|```\w*|\\(?:hline|[a-z]+rule)\s*")
_WIDE_GAP = re.compile(r"\S\s\s+\S")
_BINDING_SPACES = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{FIGURE SPACE}"
# In characters: a phrase has single spaces.
_PHRASE_GAP = 1.5
_WIDEST_PADDING = 20


def read_text(text: str, name: str, header_first: bool = False) -> Sheet:
    """With `header_first` the separator is told from the words of the header, not from the numbers."""
    check_size(name, rows=max(text.count("\n"), text.count("\r")))
    sheet = Sheet(name, [], usual_separator(text, header_first))
    reached, count = -1, 0
    # Of the last row, if the usual separator parted it.
    width = 0
    for number, match in enumerate(LINE.finditer(text), 1):
        line, (start, end) = match[1], match.span(1)
        if start <= reached:
            continue
        if _RULE.fullmatch(line):
            sheet.rows.append(Row(number, []))
            continue
        separator = _separator_of(line, sheet.separator, width, header_first)
        if separator == " ":
            cells = _spaced(text, start, end, number)
        else:
            if '"' not in line:
                check_size(name, columns=line.count(separator))
            cells, reached = delimited(text, (start, end), number, separator, width, header_first)
            check_size(name, columns=len(cells))
            if reached > end and any(_holds_rows(cell, separator, len(cells)) for cell in cells):
                sheet.notes.append(message("files.quoted-rows", line=number))
        width = len(cells) if separator == sheet.separator or header_first else 0
        count += len(cells)
        # A line may be a paragraph of prose, or a whole table without its line ends.
        check_size(name, cells=count, columns=len(cells) if header_first else 0)
        if header_first and separator == " ":
            cells = [cell._replace(field=field) for field, cell in enumerate(cells, 1)]
        sheet.rows.append(Row(number, cells, separator == " "))
    return sheet


def _holds_rows(cell: Cell, separator: str, width: int) -> bool:
    """A stray quote swallows the rows up to the next one."""
    return "\n" in cell.text and cell.text.count(separator) >= max(1, width - 1)


def _separator_of(line: str, usual: str, width: int, header_first: bool) -> str:
    own = own_separator(line)
    if not own:
        return usual
    if usual == " ":
        return own
    if width > 2 and line.count(usual) == width - 1 and (header_first or line.count(own) != width - 1):
        return usual
    # Decimal commas outnumber the tabs of any line, so only a single tab can be a stray one.
    if own == "\t":
        return usual if line.count(own) == 1 < line.count(usual) / 2 else own
    return usual if line.count(usual) > line.count(own) else own


def _spaced(text: str, start: int, end: int, line: int) -> list[Cell]:
    """Words, with those of a phrase joined where the line parts its columns by more than one space."""
    cells = [
        Cell(word[0], line, field, word.span(), Box(word.start() - start, line, word.end() - start, line + 1))
        for field, word in enumerate(_WORD.finditer(text, start, end), 1)
    ]
    if not text[start:end].isascii():
        cells = _bound(cells, text)
    return join_phrases(cells, _PHRASE_GAP) if _WIDE_GAP.search(text, start, end) else cells


def _bound(words: list[Cell], text: str) -> list[Cell]:
    """One no-break space holds a number or a phrase together, unless the line has no other gaps."""
    gaps = [text[before.span[1] : word.span[0]] for before, word in pairwise(words)]
    binding = [len(gap) == 1 and gap in _BINDING_SPACES for gap in gaps]
    if all(binding):
        return words
    cells = words[:1]
    for word, binds in zip(words[1:], binding, strict=True):
        whole = joined(cells[-1], word)
        if binds and (
            read_number(whole.text) or not (looks_numeric(cells[-1].text) and looks_numeric(word.text))
        ):
            cells[-1] = whole
        else:
            cells.append(word)
    return cells


def join_phrases(words: list[Cell], gap: float) -> list[Cell]:
    """Joins neighbours closer than `gap` times their height, unless both are numbers."""
    cells = words[:1]
    for before, word in pairwise(words):
        assert before.box and word.box
        near = word.box.left - before.box.right < gap * max(
            box.bottom - box.top for box in (before.box, word.box)
        )
        if near and not (looks_numeric(before.text) and looks_numeric(word.text)):
            cells[-1] = joined(cells[-1], word)
        else:
            cells.append(word)
    return cells


def text_patches(text: str, changes: Changes, separator: str) -> list[Patch]:
    """Aligned columns stay aligned where there is room."""
    patches, position = [], 0
    for cell, new in sorted(changes.get("", {}).items(), key=lambda change: change[0].span):
        start, end = cell.span
        if not new:
            # The cell goes, with the one separator that it brought.
            if start > position and text[start - 1] in (" ", "\t", separator):
                start -= 1
            else:
                end += 1
        elif cell.box or text[max(0, start - 2) : start] == "  ":
            padding = text[max(position, start - _WIDEST_PADDING) : start]
            spaces = len(padding) - len(padding.rstrip(" "))
            start -= max(0, min(len(new) - (end - start), spaces - 1))
            if spaces > 1:
                new = new.rjust(end - start)
        elif separator in (",", ";"):
            new = _as_field(new, separator, text, cell.span)
        patches.append(Patch(start, end, new))
        position = end
    return patches


def _as_field(new: str, separator: str, text: str, span: tuple[int, int]) -> str:
    """In quotes where CSV needs them, and with its own quotes doubled where it stands in some."""
    start, end = span
    doubled = new.replace('"', '""')
    if text[start - 1 : start] == text[end : end + 1] == '"':
        return doubled
    needs_quotes = new.startswith('"') or (separator == "," and "," in new)
    return f'"{doubled}"' if needs_quotes and _is_unquoted_field(text, separator, start, end) else new


def _is_unquoted_field(text: str, separator: str, start: int, end: int) -> bool:
    line = text[text.rfind("\n", 0, start) + 1 : start]
    is_whole = text[end : end + 1] in f"{separator}\r\n"
    return is_whole and not line.endswith('"') and not own_separator(line + "x")

"""Plain text with its cells parted by tabs, pipes, semicolons, commas or spaces."""

import re
from collections.abc import Iterator
from itertools import pairwise

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell, Changes, Row, Sheet, check_size, joined

_LINE = re.compile(r"([^\r\n]*)(?:\r\r\n|\r\n|\r|\n|\Z)")
_WORD = re.compile(r"[^ \t\f\v\x00\x1a]+")
_RULE = re.compile(r"[\s|+:=─━═┼│-]*|```\w*|\\(?:hline|[a-z]+rule)\s*")
_FIELD = {
    separator: re.compile(rf' *"((?:[^"]|"")*+)" *(?=[{separator}\r\n]|\Z)|[^{separator}\r\n]*')
    for separator in "\t|&;,"
}
_SAMPLED_LINES = 3000


def _own_separator(line: str) -> str:
    """One that a line shows by itself, whatever the rest of the file uses."""
    if "\t" in line.strip(" "):
        return "\t"
    if line.count("|") > 1 or " | " in line:
        return "|"
    return "&" if "&" in line and line.rstrip().endswith("\\\\") else ""


def _delimited(text: str, start: int, end: int, line: int, separator: str) -> tuple[list[Cell], int]:
    """The cells from `start` to `end`, and where they stopped: a quoted cell may run over several lines."""
    if separator == "|" and text[start:end].lstrip().startswith("|"):
        start = text.index("|", start) + 1
    cells: list[Cell] = []
    while True:
        # A lone quote is a ditto mark, so only CSV may look beyond the line for its partner.
        match = _FIELD[separator].match(text, start, min(len(text), end + 2000) if separator in ";," else end)
        assert match
        quoted = match[1] is not None and not re.fullmatch(
            rf"\s*{re.escape(separator)}.*", match[1], re.DOTALL
        )
        if not quoted and match[1] is not None:
            match = re.compile(rf"[^{separator}\r\n]*").match(text, start)
            assert match
        raw = match[1] if quoted else match[0].removesuffix("\\\\") if separator == "&" else match[0]
        value, first = (
            raw.strip("\0\x1a").strip(),
            match.start(1 if quoted else 0) + len(raw) - len(raw.lstrip()),
        )
        span = (first, first + len(value))
        cells.append(Cell(value.replace('""', '"') if quoted else value, line, len(cells) + 1, span))
        start = match.end() + 1
        if text[match.end() : start] != separator:
            return cells, match.end()


def _spaced(text: str, start: int, end: int, line: int) -> list[Cell]:
    """Words, with those of a phrase joined where the line parts its columns by more than one space."""
    cells = [
        Cell(word[0], line, field, word.span(), Box(word.start() - start, line, word.end() - start, line + 1))
        for field, word in enumerate(_WORD.finditer(text, start, end), 1)
    ]
    return join_phrases(cells, 1.5) if "  " in text[start:end].strip() else cells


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


def _lines(text: str) -> Iterator[tuple[int, int, int]]:
    for number, match in enumerate(_LINE.finditer(text), 1):
        yield number, *match.span(1)


def _best_separator(text: str, header_first: bool) -> str:
    """The one that yields the most numbers. Spaces must win clearly, since they also cut phrases."""
    lines = [line for line in _LINE.findall(text[:1_000_000])[:_SAMPLED_LINES] if line.strip()]
    if declared := re.fullmatch(r'"?sep=([;,])"?', lines[0].strip() if lines else ""):
        return declared[1]

    def numbers(line: str, separator: str) -> int:
        if separator == " ":
            parts = [word for word in line.split() if not word.endswith((",", ";"))]
        else:
            parts = [cell.text for cell in _delimited(line, 0, len(line), 0, separator)[0]]
        count = sum(bool(read_number(part)) for part in parts)
        if header_first:
            return sum(bool(re.fullmatch(r"[A-Za-z][\w -]*(\W.*[)\]])?", part)) for part in parts) * (
                len(parts) > 1
            )
        return count if count > 1 and 2.5 * count >= sum(map(bool, parts)) else 0

    plain = [line[:20000] for line in lines if not _own_separator(line)]
    scores = {separator: sum(numbers(line, separator) for line in plain) for separator in ";, "}
    if header_first:
        return max(";,", key=scores.__getitem__) if scores[";"] or scores[","] else " "
    # A decimal comma cuts a number in two, which would count double.
    scores[","] *= not scores[";"] or scores[","] > 2.2 * scores[";"]
    spaced_commas = sum(bool(re.search(r",\d+ +,?\d", line)) for line in plain)
    if 2 * spaced_commas > sum(bool(numbers(line, ",")) for line in plain):
        scores[","] = 0
    return max(
        scores,
        key=lambda separator: scores[separator] * (0.75 if separator == " " else 1) + (separator == " ") / 2,
    )


def read_text(text: str, name: str, header_first: bool = False) -> Sheet:
    """With `header_first` the separator is told from the words of the header, not from the numbers."""
    check_size(name, max(text.count("\n"), text.count("\r")), 0, 0)
    usual = _best_separator(text, header_first)
    rows, reached, count = [], -1, 0
    for number, start, end in _lines(text):
        line = text[start:end]
        if start <= reached:
            continue
        if _RULE.fullmatch(line):
            rows.append(Row(number, []))
            continue
        separator = _own_separator(line)
        # Decimal commas outnumber the tabs of any line, so only a single tab can be a stray one.
        outnumbered = (
            line.count(usual) > line.count(separator)
            if separator != "\t"
            else line.count("\t") == 1 < line.count(usual) / 2
        )
        if not separator or (usual != " " and outnumbered):
            separator = usual
        if separator == " ":
            cells = _spaced(text, start, end, number)
        else:
            check_size(name, 0, 0, line.count(separator))
            cells, reached = _delimited(text, start, end, number, separator)
        count += len(cells)
        # A line may be a paragraph of prose, or a whole table without its line ends.
        check_size(name, 0, count, len(cells) if header_first else 0)
        if header_first and separator == " ":
            cells = [cell._replace(field=field) for field, cell in enumerate(cells, 1)]
        rows.append(Row(number, cells, separator == " "))
    return Sheet(name, rows, usual)


def rewrite_text(text: str, changes: Changes, separator: str) -> str:
    """Aligned columns stay aligned where there is room."""
    pieces, position = [], 0
    for cell, new in sorted(changes.get("", {}).items(), key=lambda change: change[0].span):
        start, end = cell.span
        if not new:
            # The cell goes, with the one separator that it brought.
            before = text[start - 1 : start] in (" ", "\t", separator) and start > position
            pieces.append(text[position : start - 1 if before else start])
            position = end if before else end + 1
            continue
        padded = cell.box or text[max(0, start - 2) : start] == "  "
        if padded:
            spaces = len(text[max(position, start - 20) : start]) - len(
                text[max(position, start - 20) : start].rstrip(" ")
            )
            start -= max(0, min(len(new) - (end - start), spaces - 1))
            new = new.rjust(end - start) if spaces > 1 else new
        elif (
            separator == ","
            and "," in new
            and text[start - 1 : start] != '"'
            and text[end : end + 1] in ",\r\n"
        ):
            line = text[text.rfind("\n", 0, start) + 1 : start]
            new = new if _own_separator(line + "x") else f'"{new}"'
        pieces += [text[position:start], new]
        position = end
    return "".join(pieces) + text[position:]

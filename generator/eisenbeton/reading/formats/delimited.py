"""Fields between separators, quoted as in RFC 4180; and which separator a text uses."""

import re

from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.sheet import Cell

LINE = re.compile(r"([^\r\n]*)(?:\r\r\n|\r\n|\r|\n|\Z)")

_SEPARATORS = "\t|&;,"
_QUOTED = {each: re.compile(rf' *"((?:[^"]++|"")*+)" *(?=[{each}\r\n]|\Z)') for each in _SEPARATORS}
_UNQUOTED = {each: re.compile(rf"[^{each}\r\n]*") for each in _SEPARATORS}
# A field of CSV in quotes, or its first line.
_QUOTED_IN_CSV = re.compile(r'(?:^|(?<=[;,])) *"(?![\t|]| \|)(?:[^"]++|"")*+(?:" *(?=[;,]|$)|\Z)', re.M)
_QUOTED_IN_BATCH = re.compile(r'(?:^|(?<=[;,\t\r])) *"(?:[^"]++|"")*+" *(?=[;,\t\r]|$)', re.M)
_HEADING = re.compile(r"[A-Za-z][\w -]*(\W.*[)\]])?")
_SAMPLED_CHARACTERS, _SAMPLED_LINES, _SAMPLED_WIDTH = 1_000_000, 3000, 20_000
# A line counts as numbers if it has no more than so many cells for each.
_CELLS_A_NUMBER = 2.5
# A decimal comma cuts a number in two, which would count double.
_COMMAS_A_SEMICOLON = 2.2
# Spaces must win clearly, since they also cut phrases.
_WEIGHT_OF_SPACES = 0.75


def own_separator(line: str) -> str:
    """One that a line shows by itself, whatever the rest of the file uses."""
    if '"' in line and ("," in line or ";" in line):
        line = _QUOTED_IN_CSV.sub("x", line)
    if "\t" in line.strip(" "):
        return "\t"
    if line.count("|") > 1 or " | " in line:
        return "|"
    return "&" if "&" in line and line.rstrip().endswith("\\\\") else ""


def delimited(
    text: str, span: tuple[int, int], line: int, separator: str, width: int = 0, header_first: bool = False
) -> tuple[list[Cell], int]:
    """The cells of the line at `span`, and where they stopped: a quoted cell may run over several lines.

    A lone quote may also be a ditto mark. `width`, the number of cells in the row above, decides.
    """
    start, end = span
    literal = text[start:end].split(separator)
    if separator == "|" and text[start:end].lstrip().startswith("|"):
        start = text.index("|", start) + 1
    reach = len(text) if separator in ";," or (header_first and separator == "\t") else end
    cells, stop = _fields(text, start, reach, line, separator, has_dittos=False)
    if not any(part.strip() == '"' for part in literal):
        return cells, stop
    last_line = (
        text[max(text.rfind("\n", end, stop), text.rfind("\r", end, stop)) + 1 : stop] if stop > end else ""
    )
    fits_with_dittos = len(literal) == width and (stop <= end or last_line.count(separator) == width - 1)
    if fits_with_dittos or not (header_first or len(cells) == width):
        return _fields(text, start, reach, line, separator, has_dittos=True)
    return cells, stop


def _fields(
    text: str, start: int, reach: int, line: int, separator: str, has_dittos: bool
) -> tuple[list[Cell], int]:
    cells: list[Cell] = []
    while True:
        plain = _UNQUOTED[separator].match(text, start)
        assert plain
        is_quoted = plain[0].lstrip(" ").startswith('"') and not (has_dittos and plain[0].strip() == '"')
        quoted = _QUOTED[separator].match(text, start, reach) if is_quoted else None
        raw, first = (quoted[1], quoted.start(1)) if quoted else (plain[0], start)
        if separator == "&":
            raw = raw.removesuffix("\\\\")
        value = raw.strip("\0\x1a").strip()
        first += len(raw) - len(raw.lstrip())
        span = (first, first + len(value))
        cells.append(Cell(value.replace('""', '"') if quoted else value, line, len(cells) + 1, span))
        stop = (quoted or plain).end()
        if text[stop : stop + 1] != separator:
            return cells, stop
        start = stop + 1


def usual_separator(text: str, header_first: bool) -> str:
    """A semicolon, a comma or a space, for the lines that show none of their own."""
    sample = text[:_SAMPLED_CHARACTERS]
    if declared := re.match(r'\s*"?sep=([;,])"?[ \t]*[\r\n]', sample):
        return declared[1]
    if header_first:
        sample = _QUOTED_IN_BATCH.sub(_without_separators, sample)
    lines = [line[:_SAMPLED_WIDTH] for line in LINE.findall(sample)[:_SAMPLED_LINES] if line.strip()]
    plain = [line for line in lines if not own_separator(line)]
    return _between_headings(plain) if header_first else _between_numbers(plain)


def _without_separators(field: re.Match[str]) -> str:
    return re.sub(r"[;,\t|\r\n]", " ", field[0])


def _parts(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [word for word in line.split() if not word.endswith((",", ";"))]
    return [cell.text for cell in delimited(line, (0, len(line)), 0, separator)[0]]


def _between_headings(lines: list[str]) -> str:
    """The one that gives every line as many fields; failing that, the one that yields the most words."""
    widths = {separator: {line.count(separator) for line in lines} for separator in ";,"}
    even = [separator for separator, counts in widths.items() if len(counts) == 1 and 0 not in counts]
    if len(even) == 1 and len(lines) > 1:
        return even[0]
    scores = dict.fromkeys(";,", 0)
    for separator in scores:
        rows = (parts for line in lines if len(parts := _parts(line, separator)) > 1)
        scores[separator] = sum(bool(_HEADING.fullmatch(part)) for parts in rows for part in parts)
    return max(scores, key=scores.__getitem__) if any(scores.values()) else " "


def _count_numbers(line: str, separator: str) -> int:
    parts = [part for part in _parts(line, separator) if part]
    count = sum(bool(read_number(part)) for part in parts)
    return count if count > 1 and _CELLS_A_NUMBER * count >= len(parts) else 0


def _between_numbers(lines: list[str]) -> str:
    """The one that yields the most numbers."""
    counts = {separator: [_count_numbers(line, separator) for line in lines] for separator in ";, "}
    semicolons, commas, spaces = (sum(counts[separator]) for separator in ";, ")
    spaced_commas = sum(bool(re.search(r",\d+\s+,?\d", line)) for line in lines)
    if commas <= _COMMAS_A_SEMICOLON * semicolons or 2 * spaced_commas > sum(map(bool, counts[","])):
        commas = 0
    if _WEIGHT_OF_SPACES * spaces + 0.5 > max(semicolons, commas):
        return " "
    return "," if commas > semicolons else ";"

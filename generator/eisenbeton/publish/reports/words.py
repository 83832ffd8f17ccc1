"""A check's result in words, for the terminal and the pages."""

from collections.abc import Sequence

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal, plain
from eisenbeton.crosscheck.report import (
    RESERVATIONS,
    Cause,
    CheckedFile,
    CheckedTable,
    Finding,
    Judged,
    Loose,
    LooseVerdict,
    Unrecognised,
    count_numbers,
    some,
)
from eisenbeton.reading.grids.find import Grid

_SHOWN_FINDINGS, _SHOWN_VALUES = 12, 8


def place_of(grid: Grid, edition: Edition) -> str:
    if grid.sheet.page:
        return edition.say("check.page", page=grid.sheet.page)
    first, last = grid.lines
    lines = edition.say("check.lines", first=first, last=last)
    return f"{literal(grid.sheet.worksheet)}, {lines}" if grid.sheet.worksheet else lines


def title_of(table: CheckedTable, edition: Edition) -> str:
    definition = table.definition
    name = definition.own.title if definition.own else edition.say(f"aids.{definition.id}-origin")
    return f"{literal(definition.id)} ({name})"


def heading_of(table: CheckedTable, edition: Edition) -> str:
    return f"{literal(table.grid.sheet.name)}, {place_of(table.grid, edition)}: {title_of(table, edition)}"


def summary_of(table: CheckedTable, edition: Edition) -> list[str]:
    """Its parameters and where they came from, the counts, and the tolerance."""
    local, definition = Edition(edition.lang, table.units), table.definition
    by_origin: dict[str, list[str]] = {}
    for name, origin in table.origins.items():
        values = [value / local.size(definition.kind(name)) for value in table.values_of(name)]
        listed = " / ".join(map(local.short, values[:_SHOWN_VALUES]))
        if len(values) > _SHOWN_VALUES:
            listed += " …"
        by_origin.setdefault(origin, []).append(
            f"{definition.symbol(name)} = {listed} {local.label(definition.kind(name))}".strip()
        )
    parameters = "; ".join(
        f"{edition.separator.join(texts)} ({edition.say(f'check.{origin}')})"
        for origin, texts in by_origin.items()
    )
    units, share = table.tolerance
    tolerance = edition.say(
        "check.tolerance-share" if share else "check.tolerance",
        units=edition.short(units),
        percent=edition.short(100 * share),
    )
    return [
        *filter(None, [parameters]),
        edition.say("check.counts", total=len(table.cells), **table.counts),
        tolerance,
        *loose_summary(table.loose, "check.more-numbers", edition),
    ]


def loose_summary(cells: list[Loose], wording: str, edition: Edition) -> list[str]:
    """The counts of the numbers that no formula covers, and what their check cannot see."""
    counts = count_numbers(cells)
    if not any(counts.values()):
        return []
    lines = [edition.say(wording, total=sum(counts.values()), **counts)]
    if counts[LooseVerdict.SMOOTH]:
        lines.append(edition.say("check.blind"))
    return lines


def suspects_of(cells: list[Loose]) -> list[Loose]:
    return sorted(
        (each for each in cells if each.verdict is LooseVerdict.SUSPECT), key=lambda each: each.cell[1:3]
    )


def describe_suspect(suspect: Loose, edition: Edition) -> tuple[str, str]:
    """Where it is, and what stands there."""
    cell = suspect.cell
    what = edition.say(
        "check.suspect-cell", text=literal(cell.text[:30]), expected=literal(suspect.spelt or "")
    )
    if cell.doubtful:
        what += f"; {edition.say('check.doubt')}"
    return edition.say("check.cell", line=cell.line, field=cell.field), what


def block_heading(block: Unrecognised, edition: Edition) -> str:
    place = f"{literal(block.grid.sheet.name)}, {place_of(block.grid, edition)}"
    return f"{place}: {edition.say('check.by-differences')}"


def all_clear(table: CheckedTable, checked: CheckedFile, edition: Edition) -> str:
    """What may be said of a table without findings."""
    if unchecked := checked.numbers_without_formula:
        return edition.say("check.sound-so-far", total=len(table.cells), count=unchecked)
    if checked.document.is_read_in_part:
        return edition.say("files.sound-in-part", total=len(table.cells))
    if pages := checked.pages_without_table:
        return edition.say("check.sound-but-pages", total=len(table.cells), pages=some(pages))
    if any(note.key in RESERVATIONS for note in table.notes):
        return edition.say("check.sound-but", total=len(table.cells))
    return edition.say("check.sound")


def key_of(cell: Judged, edition: Edition) -> str:
    if isinstance(cell.key, str):
        return edition.say(f"aids.{cell.key}")
    return "?" if cell.key is None else edition.short(cell.key, 5 if cell.key > 999 else 4)


def percent(share: float, edition: Edition) -> str:
    return f"{'+' if share > 0 else ''}{edition.short(100 * share, 2)}\xa0%"


def describe(finding: Finding, edition: Edition) -> tuple[str, str, str, str]:
    """Where it is, what stands there, how far off it is, and its likely cause."""
    first, last, worst = finding.cells[0], finding.cells[-1], finding.worst
    deviation = "" if worst.deviation is None or worst.is_input else percent(worst.deviation, edition)
    is_displaced = finding.cause == Cause.DISPLACED
    if is_displaced:
        deviation = ""
    column = first.symbol + (f" ({first.group(edition).splitlines()[0]})" if first.group else "")
    if len(finding.cells) == 1:
        where = edition.say("check.cell", line=first.cell.line, field=first.cell.field)
        form = "key" if first.is_input else "single"
        if first.spelt is None or is_displaced:
            form += "-bare"
        text = literal(" ".join(first.cell.text.split())[:30])
        what = edition.say(
            f"check.{form}",
            column=column,
            key=key_of(first, edition),
            text=text,
            expected=literal(first.spelt or ""),
        )
    else:
        low, high = (extreme(cell.cell.line for cell in finding.cells) for extreme in (min, max))
        where = edition.say("check.lines" if low != high else "check.line", first=low, last=high)
        form = "several"
        if finding.cause in (Cause.OUTSIDE, Cause.SLIPPED_ROW):
            form = "rows" if first.row != last.row else "row"
        what = edition.say(
            f"check.{form}",
            column=column,
            first=key_of(first, edition),
            last=key_of(last, edition),
            count=len(finding.cells),
        )
        deviation = deviation and edition.say("check.up-to", deviation=deviation)
    sides = {cell.unsafe for cell in finding.cells} - {None}
    remarks = [f"cause-{finding.cause}"]
    if len(sides) > 1:
        remarks.append("partly-unsafe")
    elif sides:
        remarks.append("unsafe" if finding.unsafe else "safe")
    if any(cell.cell.doubtful for cell in finding.cells):
        remarks.append("doubt")
    return where, what, deviation, "; ".join(edition.say(f"check.{key}") for key in remarks)


def reasons(checked: CheckedFile, edition: Edition) -> list[str]:
    """Why blocks are unrecognised: each reason once, with its places."""
    if checked.failure:
        return [literal(edition.word(checked.failure))]
    places: dict[str, list[str]] = {}
    for block in checked.unrecognised:
        places.setdefault(edition.word(block.reason), []).append(place_of(block.grid, edition))
    name, word = literal(checked.document.name), edition.say("check.unrecognised")
    return [
        f"{name}, {', '.join(dict.fromkeys(where))}: {word}; {reason}." for reason, where in places.items()
    ]


def file_notes(checked: CheckedFile, edition: Edition) -> list[str]:
    return [f"{literal(checked.document.name)}: {edition.word(note)}" for note in checked.notes]


def _shortened(lines: list[str], count: int, edition: Edition) -> list[str]:
    if count > _SHOWN_FINDINGS:
        return [*lines, edition.say("check.more", count=count - _SHOWN_FINDINGS)]
    return lines


def _suspect_lines(cells: list[Loose], edition: Edition) -> list[str]:
    suspects = suspects_of(cells)
    described = (describe_suspect(each, edition) for each in suspects[:_SHOWN_FINDINGS])
    return _shortened([f"? {what} [{where}]" for where, what in described], len(suspects), edition)


def _table_lines(table: CheckedTable, checked: CheckedFile, edition: Edition) -> list[str]:
    notes = [edition.word(note) for note in table.notes]
    lead = [] if table.fits else [notes.pop(0)]
    findings = []
    for finding in table.findings[:_SHOWN_FINDINGS]:
        where, what, deviation, cause = describe(finding, edition)
        if deviation:
            what += f" ({deviation})"
        findings.append(f"{'!' if finding.unsafe else '-'} {what}: {cause} [{where}]")
    if table.fits and not findings:
        findings = [all_clear(table, checked, edition)]
    lines = [*summary_of(table, edition), *notes, "", *_shortened(findings, len(table.findings), edition)]
    return [*lead, *_indented(heading_of(table, edition), lines + _suspect_lines(table.loose, edition))]


def _indented(heading: str, lines: list[str]) -> list[str]:
    return [heading, *(f"  {line}".rstrip() for line in lines)]


def has_news(block: Unrecognised) -> bool:
    return any(each.verdict is not LooseVerdict.UNCHECKED for each in block.loose)


def silent_blocks(checked: CheckedFile, edition: Edition) -> list[str]:
    """One line for all the blocks of which differences say nothing."""
    blocks = [block for block in checked.unrecognised if not has_news(block)]
    if not blocks:
        return []
    places = ", ".join(dict.fromkeys(place_of(block.grid, edition) for block in blocks))
    count = sum(sum(count_numbers(block.loose).values()) for block in blocks)
    return [f"{literal(checked.document.name)}, {places}: {edition.say('check.too-rough', count=count)}"]


def check_text(files: Sequence[CheckedFile], edition: Edition, told: Sequence[CheckedFile] = ()) -> str:
    """The reasons of the files in `told` have been given elsewhere, and are left out."""
    parts = []
    for checked in files:
        parts += [_table_lines(table, checked, edition) for table in checked.tables]
        if not any(checked is each for each in told):
            parts.append(reasons(checked, edition))
        for block in filter(has_news, checked.unrecognised):
            lines = loose_summary(block.loose, "check.numbers", edition) + _suspect_lines(
                block.loose, edition
            )
            parts.append(_indented(block_heading(block, edition), lines))
        parts.append(silent_blocks(checked, edition) + file_notes(checked, edition))
    return plain("\n\n".join("\n".join(lines) for lines in parts if lines)).replace("\xa0", " ") + "\n"

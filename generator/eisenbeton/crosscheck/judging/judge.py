"""A verdict for every cell of an identified table."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Message, message
from eisenbeton.crosscheck.evidence import FINEST_SHARE
from eisenbeton.crosscheck.identification.foreign import FROM_ROUNDED_AREA
from eisenbeton.crosscheck.identification.hypothesis import Match
from eisenbeton.crosscheck.identification.identify import Identified
from eisenbeton.crosscheck.judging.keys import expected_cells, true_inputs
from eisenbeton.crosscheck.judging.losses import short_cells
from eisenbeton.crosscheck.judging.notation import (
    Reading,
    read_notation,
    with_significant_units,
    with_signs_of,
)
from eisenbeton.crosscheck.layouts.layout import Layout
from eisenbeton.crosscheck.report import Gap, Judged, Verdict, some
from eisenbeton.crosscheck.tolerance import Tolerance, own_tolerance
from eisenbeton.mechanics.numeric import Array
from eisenbeton.reading.numbers import bare, is_blank, looks_numeric
from eisenbeton.reading.sheet import Cell

_SLACK = 1e-6
_HALF = 0.5 + _SLACK


class Verdicts(NamedTuple):
    """`headings` are cells that proved to be none of the table's."""

    cells: list[Judged]
    tolerance: Tolerance
    notes: list[Message]
    headings: set[Cell]
    gaps: list[Gap]


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None


def _verdicts(reading: Reading, expected: Array, tolerance: Tolerance) -> list[list[Verdict]]:
    error = np.abs(reading.value - expected)
    exact = error <= _HALF * np.fmax(reading.unit, FINEST_SHARE * np.abs(expected))
    close = error <= np.fmax(
        (tolerance.units + _SLACK) * reading.allowed_unit, tolerance.share * np.abs(expected)
    )
    kinds = (Verdict.UNREADABLE, Verdict.EXACT, Verdict.CLOSE, Verdict.WRONG)
    chosen = np.select([np.isnan(reading.value), exact, close], [0, 1, 2], 3)
    return [[kinds[index] for index in row] for row in chosen.tolist()]


def judge(table: Identified, tolerance: Tolerance | None) -> Verdicts:
    hypothesis = table.hypothesis
    layout, definition = hypothesis.layout, hypothesis.definition
    inputs, places = true_inputs(table), list(table.matches)
    expected, numbers = expected_cells(table, inputs), layout.numbers.at(slice(None), places)
    expected = with_signs_of(numbers, expected)
    powers = [match.column.power(hypothesis.units) for match in table.matches.values()]
    reading = with_significant_units(read_notation(numbers, expected, powers), numbers, expected)
    proved = [index for index, place in enumerate(places) if place not in table.unproved]
    tolerance = tolerance or own_tolerance(
        *(part[:, proved] for part in (reading.value, reading.unit, expected))
    )
    verdicts = _verdicts(reading, expected, tolerance)
    short = short_cells(reading, expected, tolerance).tolist()
    offs = ((reading.value - expected) / np.fmax(reading.unit, FINEST_SHARE * np.abs(expected))).tolist()
    values, wanted, keys = reading.value.tolist(), expected.tolist(), inputs[definition.key.name].tolist()
    cells: list[Judged] = []
    groups = [_group(table, match) for match in table.matches.values()]
    missing: list[int] = []
    empty: list[tuple[int, int]] = []
    legends: list[int] = []
    headings: set[Cell] = set()
    for row, line in enumerate(layout.cells):
        key = (
            definition.rows.labels[int(keys[row])]
            if definition.rows.labels
            else _finite(float(f"{keys[row]:.12g}"))
        )
        if _is_heading(table, row, verdicts[row], cells):
            headings.update(filter(None, line))
            continue
        if (
            hypothesis.inputs
            and sum(map(bool, line)) == 1
            and not line[hypothesis.inputs[definition.key.name]]
        ):
            continue  # A lone value without a key may belong to any row.
        found = _judge_inputs(table, row, key, {name: float(x[row]) for name, x in inputs.items()})
        for index, (place, match) in enumerate(table.matches.items()):
            cell, target = line[place], _finite(wanted[row][index])
            if not cell or is_blank(cell.text):
                if target is not None:
                    missing.append(next(each.line for each in line if each))
                    empty.append((row, place))
            elif target is None and not looks_numeric(cell.text):
                legends.append(cell.line)
            else:
                judged = Judged(
                    cell=cell,
                    row=row,
                    place=place,
                    key=key,
                    column=match.column.name,
                    symbol=match.column.symbol,
                    value=_finite(values[row][index]),
                    expected=target,
                    off=_finite(offs[row][index]),
                    verdict=verdicts[row][index],
                    group=groups[index],
                    is_short=short[row][index],
                )
                found.append(judged)
        cells += sorted(found, key=lambda judged: judged.place)
    notes = _notation_notes(table, reading)
    heading_lines = [] if layout.transposed else [cell.line for cell in (*layout.heading_cells, *headings)]
    for name, lines in (("missing", missing), ("legends", legends), ("heading-rows", heading_lines)):
        if lines:
            notes.append(message(f"check.{name}", count=len(lines), lines=some(lines)))
    return Verdicts(cells, tolerance, notes, headings, _gaps(layout, empty))


def _gaps(layout: Layout, empty: list[tuple[int, int]]) -> list[Gap]:
    """For these rows and places of the layout. Each of its blocks has its own columns in the grid."""
    if not empty:
        return []
    blocks = layout.block.tolist()
    members = {
        (block, place): cell
        for block, line in zip(blocks, layout.cells, strict=True)
        for place, cell in enumerate(line)
        if cell
    }
    gaps = []
    for row, place in empty:
        if member := members.get((blocks[row], place)):
            beside = next(filter(None, layout.cells[row]))
            gaps.append(Gap(member, beside) if layout.transposed else Gap(beside, member))
    return gaps


def _group(table: Identified, match: Match) -> Callable[[Edition], str] | None:
    """What tells a column from others with its symbol."""
    hypothesis, value = table.hypothesis, match.series_value
    if value is None or match.column.shared:
        return match.column.group
    return lambda edition: hypothesis.definition.state(
        hypothesis.series, value, replace(edition, units=hypothesis.units)
    )


def _is_heading(table: Identified, row: int, verdicts: list[Verdict], above: list[Judged]) -> bool:
    """A first row that has no key and agrees with nothing."""
    hypothesis = table.hypothesis
    block, key = hypothesis.layout.block, hypothesis.definition.key.name
    if row > np.searchsorted(block, block[row]) + 1 or (above and block[above[-1].row] == block[row]):
        return False
    corner = hypothesis.layout.cells[row][hypothesis.inputs.get(key, 0)]
    if np.isfinite(hypothesis.by_row[key][row]) or (corner and looks_numeric(corner.text)):
        return False
    return 3 * sum(verdict in (Verdict.EXACT, Verdict.CLOSE) for verdict in verdicts) <= len(verdicts)


def _judge_inputs(
    table: Identified, row: int, key: float | str | None, true: dict[str, float]
) -> list[Judged]:
    """The row's key, wherever it is repeated, and its parameters."""
    hypothesis = table.hypothesis
    definition, layout, judged = hypothesis.definition, hypothesis.layout, []
    echoes = [(definition.key.name, place) for place in hypothesis.echoes]
    for name, place in [*hypothesis.inputs.items(), *echoes]:
        cell, size = layout.cells[row][place], hypothesis.size(name)
        if not cell or is_blank(cell.text):
            continue
        scale = 1 if name == definition.key.name else size
        is_echo = place in hypothesis.echoes
        read = (
            float(layout.numbers.value[row, place] * size if is_echo else hypothesis.by_row[name][row])
            / scale
        )
        target = float(f"{true[name] / scale:.12g}")
        off = (read - target) / max(float(layout.numbers.unit[row, place]) * size / scale, 1e-9 * abs(target))
        numbers = (_finite(read), _finite(target), _finite(off))
        verdict = Verdict.UNREADABLE if math.isnan(read) else _key_verdict(off)
        judged.append(Judged(cell, row, place, key, name, definition.symbol(name), *numbers, verdict, True))
    return judged


def _key_verdict(off: float) -> Verdict:
    if abs(off) <= _HALF:
        return Verdict.EXACT
    # Only a key that no decimal spells exactly, such as 16⅔, can be merely close.
    return Verdict.CLOSE if abs(off) < 0.999 else Verdict.WRONG


def _notation_notes(table: Identified, reading: Reading) -> list[Message]:
    hypothesis = table.hypothesis
    layout, notes = hypothesis.layout, []
    symbols = [match.column.symbol for match in table.matches.values()]
    if layout.block.any():
        notes.append(message("check.blocks", count=int(layout.block.max()) + 1))
    if layout.transposed:
        notes.append(message("check.transposed"))
    if any(match.column.name == FROM_ROUNDED_AREA for match in table.matches.values()):
        notes.append(message("check.rounded-areas"))
    if dropped := [symbol for symbol, drops in zip(symbols, reading.dropped, strict=True) if drops]:
        notes.append(message("check.dropped-points", columns=", ".join(dict.fromkeys(dropped))))
    factors = [(symbol, 10.0**power) for symbol, power in zip(symbols, reading.column_powers, strict=True)]
    for symbol, factor in dict.fromkeys(
        [(hypothesis.definition.key.symbol, 1 / hypothesis.key_scale), *factors]
    ):
        if factor != 1:
            notes.append(message("check.factor", column=symbol, factor=factor))
    if mark := layout.grid.mark:
        other = "," if mark == "." else "."
        odd = [
            cell.line
            for row, pointed in zip(layout.cells, layout.numbers.pointed.tolist(), strict=True)
            for cell, marked in zip(row, pointed, strict=True)
            if cell and marked and other in bare(cell.text) and mark not in cell.text
        ]
        if odd:
            notes.append(message("check.other-mark", lines=some(odd)))
    for place in hypothesis.values:
        if place not in table.matches:
            first = next(cell for row in layout.cells if (cell := row[place]))
            heading = literal(" ".join(layout.headings[place].split())[:30])
            key = "check.unknown-row" if layout.transposed else "check.unknown-column"
            notes.append(
                message(key, line=first.line, field=first.field, heading=f" ({heading})" if heading else "")
            )
    return notes

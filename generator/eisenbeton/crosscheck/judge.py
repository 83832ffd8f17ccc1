"""A verdict for every cell of an identified table."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal
from eisenbeton.crosscheck.evidence import FINEST_SHARE
from eisenbeton.crosscheck.hypothesis import Match
from eisenbeton.crosscheck.identify import Identified
from eisenbeton.crosscheck.keys import expected_cells, true_inputs
from eisenbeton.crosscheck.notation import Reading, read_notation, with_significant_units
from eisenbeton.crosscheck.report import Judged, Note, Verdict, some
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
    notes: list[Note]
    headings: set[Cell]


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


def judge(fit: Identified, tolerance: Tolerance | None) -> Verdicts:
    hypothesis = fit.hypothesis
    layout, definition = hypothesis.layout, hypothesis.definition
    inputs, places = true_inputs(fit), list(fit.matches)
    expected, numbers = expected_cells(fit, inputs), layout.numbers.at(slice(None), places)
    powers = [match.column.power(hypothesis.units) for match in fit.matches.values()]
    reading = with_significant_units(read_notation(numbers, expected, powers), numbers, expected)
    proved = [index for index, place in enumerate(places) if place not in fit.unproved]
    tolerance = tolerance or own_tolerance(
        *(part[:, proved] for part in (reading.value, reading.unit, expected))
    )
    verdicts = _verdicts(reading, expected, tolerance)
    offs = ((reading.value - expected) / np.fmax(reading.unit, FINEST_SHARE * np.abs(expected))).tolist()
    values, wanted, keys = reading.value.tolist(), expected.tolist(), inputs[definition.key.name].tolist()
    cells: list[Judged] = []
    groups = [_group(fit, match) for match in fit.matches.values()]
    missing: list[int] = []
    legends: list[int] = []
    headings: set[Cell] = set()
    for row, line in enumerate(layout.cells):
        key = definition.labels[int(keys[row])] if definition.labels else _finite(float(f"{keys[row]:.12g}"))
        if _is_heading(fit, row, verdicts[row], cells):
            headings.update(filter(None, line))
            continue
        found = _judge_inputs(fit, row, key, {name: float(x[row]) for name, x in inputs.items()})
        for index, (place, match) in enumerate(fit.matches.items()):
            cell, target = line[place], _finite(wanted[row][index])
            if not cell or is_blank(cell.text):
                if target is not None:
                    missing.append(next(each.line for each in line if each))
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
                )
                found.append(judged)
        cells += sorted(found, key=lambda judged: judged.place)
    notes = _notation_notes(fit, reading)
    heading_lines = [] if layout.transposed else [cell.line for cell in (*layout.heading_cells, *headings)]
    for name, lines in (("missing", missing), ("legends", legends), ("heading-rows", heading_lines)):
        if lines:
            notes.append(Note(name, {"count": len(lines), "lines": some(lines)}))
    return Verdicts(cells, tolerance, notes, headings)


def _group(fit: Identified, match: Match) -> Callable[[Edition], str] | None:
    """What tells a column from others with its symbol."""
    hypothesis, value = fit.hypothesis, match.series_value
    if value is None or match.column.shared:
        return match.column.group
    return lambda edition: hypothesis.definition.state(
        hypothesis.series, value, replace(edition, units=hypothesis.units)
    )


def _is_heading(fit: Identified, row: int, verdicts: list[Verdict], above: list[Judged]) -> bool:
    """A first row that has no key and agrees with nothing."""
    hypothesis = fit.hypothesis
    block, key = hypothesis.layout.block, hypothesis.definition.key.name
    if row > np.searchsorted(block, block[row]) + 1 or (above and block[above[-1].row] == block[row]):
        return False
    corner = hypothesis.layout.cells[row][hypothesis.inputs.get(key, 0)]
    if np.isfinite(hypothesis.by_row[key][row]) or (corner and looks_numeric(corner.text)):
        return False
    return 3 * sum(verdict in (Verdict.EXACT, Verdict.CLOSE) for verdict in verdicts) <= len(verdicts)


def _judge_inputs(fit: Identified, row: int, key: float | str | None, true: dict[str, float]) -> list[Judged]:
    """The row's key, wherever it is repeated, and its parameters."""
    hypothesis = fit.hypothesis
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


def _notation_notes(fit: Identified, reading: Reading) -> list[Note]:
    hypothesis = fit.hypothesis
    layout, notes = hypothesis.layout, []
    symbols = [match.column.symbol for match in fit.matches.values()]
    if layout.block.any():
        notes.append(Note("blocks", {"count": int(layout.block.max()) + 1}))
    if layout.transposed:
        notes.append(Note("transposed"))
    if dropped := [symbol for symbol, drops in zip(symbols, reading.dropped, strict=True) if drops]:
        notes.append(Note("dropped-points", {"columns": ", ".join(dict.fromkeys(dropped))}))
    factors = [(symbol, 10.0**power) for symbol, power in zip(symbols, reading.column_powers, strict=True)]
    for symbol, factor in dict.fromkeys(
        [(hypothesis.definition.key.symbol, 1 / hypothesis.key_scale), *factors]
    ):
        if factor != 1:
            notes.append(Note("factor", {"column": symbol, "factor": factor}))
    if mark := layout.grid.mark:
        other = "," if mark == "." else "."
        odd = [
            cell.line
            for row, pointed in zip(layout.cells, layout.numbers.pointed.tolist(), strict=True)
            for cell, marked in zip(row, pointed, strict=True)
            if cell and marked and other in bare(cell.text) and mark not in cell.text
        ]
        if odd:
            notes.append(Note("other-mark", {"lines": some(odd)}))
    for place in hypothesis.values:
        if place not in fit.matches:
            first = next(cell for row in layout.cells if (cell := row[place]))
            heading = literal(" ".join(layout.headings[place].split())[:30])
            where = {"line": first.line, "field": first.field, "heading": f" ({heading})" if heading else ""}
            notes.append(Note("unknown-row" if layout.transposed else "unknown-column", where))
    return notes

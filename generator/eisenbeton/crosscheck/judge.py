"""A verdict for every cell of an identified table."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal
from eisenbeton.crosscheck.hypothesis import Fit, Match
from eisenbeton.crosscheck.keys import expected_cells, true_inputs
from eisenbeton.crosscheck.notation import Reading, Tolerance, own_tolerance, read_notation
from eisenbeton.crosscheck.report import Judged, Note
from eisenbeton.reading.numbers import is_blank, looks_numeric

_HALF = 0.5 + 1e-6


class Verdicts(NamedTuple):
    cells: list[Judged]
    tolerance: Tolerance
    notes: list[Note]


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None


def some(lines: list[int]) -> str:
    unique = sorted(set(lines))
    return ", ".join(map(str, unique[:12])) + (" …" if len(unique) > 12 else "")


def judge(fit: Fit, tolerance: Tolerance | None) -> Verdicts:
    hypothesis = fit.hypothesis
    layout, definition = hypothesis.layout, hypothesis.definition
    inputs, places = true_inputs(fit), list(fit.matches)
    expected = expected_cells(fit, inputs)
    powers = [match.column.power(hypothesis.units) for match in fit.matches.values()]
    reading = read_notation(layout.numbers.at(slice(None), places), expected, powers)
    tolerance = tolerance or own_tolerance(reading, expected)
    # No float, and no parameter found from the numbers, is good to more digits than this.
    floor = 2e-9 * np.abs(expected)
    error = np.abs(reading.value - expected)
    exact = error <= _HALF * np.fmax(reading.unit, floor)
    close = (error <= (tolerance.units + 1e-6) * reading.allowed_unit) | (
        error <= tolerance.share * np.abs(expected)
    )
    verdicts = np.select(
        [np.isnan(reading.value), exact, close], ["unreadable", "exact", "close"], "wrong"
    ).tolist()
    offs = ((reading.value - expected) / np.fmax(reading.unit, floor)).tolist()
    values, wanted, keys = reading.value.tolist(), expected.tolist(), inputs[definition.key.name].tolist()
    cells: list[Judged] = []
    groups = [_group(fit, match) for match in fit.matches.values()]
    missing, legends, headings = [], [], []
    for row, line in enumerate(layout.cells):
        key = definition.labels[int(keys[row])] if definition.labels else _finite(float(f"{keys[row]:.12g}"))
        number = next(cell.line for cell in line if cell)
        if _is_heading(fit, row, verdicts[row], cells):
            headings.append(number)
            continue
        found = _judge_inputs(fit, row, key, {name: float(x[row]) for name, x in inputs.items()})
        for index, (place, match) in enumerate(fit.matches.items()):
            cell, target = line[place], _finite(wanted[row][index])
            if not cell or is_blank(cell.text):
                missing += [number] * (target is not None)
            elif target is None and not looks_numeric(cell.text):
                legends.append(cell.line)
            else:
                name, symbol = match.column.name, match.column.symbol
                value, off = _finite(values[row][index]), _finite(offs[row][index])
                found.append(
                    Judged(
                        cell,
                        row,
                        place,
                        key,
                        name,
                        symbol,
                        value,
                        target,
                        off,
                        verdicts[row][index],
                        group=groups[index],
                    )
                )
        cells += sorted(found, key=lambda judged: judged.place)
    notes = _notation_notes(fit, reading)
    for name, lines in (("missing", missing), ("legends", legends), ("heading-rows", headings)):
        notes += [Note(name, {"count": len(lines), "lines": some(lines)})] * bool(lines)
    return Verdicts(cells, tolerance, notes)


def _group(fit: Fit, match: Match) -> Callable[[Edition], str] | None:
    """What tells a column from others with its symbol."""
    hypothesis, value = fit.hypothesis, match.series_value
    if value is None or match.column.shared:
        return match.column.group
    return lambda edition: hypothesis.definition.state(
        hypothesis.series, value, replace(edition, units=hypothesis.units)
    )


def _is_heading(fit: Fit, row: int, verdicts: list[str], above: list[Judged]) -> bool:
    """A first row that numbers the columns, or that has no key and agrees with nothing."""
    hypothesis = fit.hypothesis
    numbers, block = hypothesis.layout.numbers, hypothesis.layout.block
    if row > np.searchsorted(block, block[row]) + 1 or (above and block[above[-1].row] == block[row]):
        return False
    keyless = np.isnan(hypothesis.by_row[hypothesis.definition.key.name][row])
    numbering = len(verdicts) > 1 and (np.diff(numbers.value[row]) == 1).all()
    return bool(
        numbering
        or (keyless and 3 * sum(verdict in ("exact", "close") for verdict in verdicts) <= len(verdicts))
    )


def _judge_inputs(fit: Fit, row: int, key: float | str | None, true: dict[str, float]) -> list[Judged]:
    hypothesis = fit.hypothesis
    definition, judged = hypothesis.definition, []
    for name, place in hypothesis.inputs.items():
        cell, size = hypothesis.layout.cells[row][place], hypothesis.size(name)
        if not cell or is_blank(cell.text):
            continue
        scale = 1 if name == definition.key.name else size
        read, target = float(hypothesis.by_row[name][row]) / scale, float(f"{true[name] / scale:.12g}")
        off = (read - target) / max(
            float(hypothesis.layout.numbers.unit[row, place]) * size / scale, 1e-9 * abs(target)
        )
        # Only a key that no decimal spells exactly, such as 16⅔, can be merely close.
        rounded = abs(off) <= 1.001 and abs(off - round(off)) > 1e-3
        verdict = (
            "unreadable"
            if math.isnan(read)
            else "exact"
            if abs(off) <= _HALF
            else "close"
            if rounded
            else "wrong"
        )
        numbers = (_finite(read), _finite(target), _finite(off))
        judged.append(Judged(cell, row, place, key, name, definition.symbol(name), *numbers, verdict, True))
    return judged


def _notation_notes(fit: Fit, reading: Reading) -> list[Note]:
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
        notes += [Note("factor", {"column": symbol, "factor": factor})] * (factor != 1)
    other = {".": ",", ",": "."}.get(layout.grid.mark or "")
    odd = [
        cell.line
        for row, pointed in zip(layout.cells, layout.numbers.pointed.tolist(), strict=True)
        for cell, marked in zip(row, pointed, strict=True)
        if other and cell and marked and other in cell.text and layout.grid.mark not in cell.text  # type: ignore[operator]
    ]
    notes += [Note("other-mark", {"lines": some(odd)})] * bool(odd)
    for place in hypothesis.values:
        if place not in fit.matches:
            first = next(cell for row in layout.cells if (cell := row[place]))
            heading = literal(" ".join(layout.headings[place].split())[:30])
            where = {"line": first.line, "field": first.field, "heading": f" ({heading})" if heading else ""}
            notes.append(Note("unknown-row" if layout.transposed else "unknown-column", where))
    return notes

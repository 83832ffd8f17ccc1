"""The likely cause of each error, and errors with one cause gathered into one finding."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from eisenbeton.core import digits
from eisenbeton.crosscheck.identification.identify import Identified
from eisenbeton.crosscheck.report import Cause, Finding, Judged, Verdict
from eisenbeton.crosscheck.spelling import spell_expected
from eisenbeton.reading.numbers import bare

_SHORTEST_RUN = 4
_OF_THE_DIGITS = (Cause.DIGIT, Cause.SWAPPED, Cause.LOST_DIGIT, Cause.EXTRA_DIGIT)

Places = dict[tuple[int, int], Judged]


def diagnose(table: Identified, cells: list[Judged]) -> list[Finding]:
    """Sets each flagged cell's cause, and returns the findings with the worst first."""
    at = {(cell.row, cell.place): cell for cell in cells}
    rows: dict[int, list[Judged]] = defaultdict(list)
    for cell in cells:
        rows[cell.row].append(cell)
    _mark_keys(table, rows)
    for cell in cells:
        if cell.cell.displaced and not cell.flagged:
            cell.verdict, cell.cause = Verdict.WRONG, Cause.DISPLACED
            continue
        if cell.flagged and not cell.cause:
            cell.cause = Cause.MISREAD_KEY if cell.is_input and cell.value is not None else _cause(cell, at)
        if cell.verdict is Verdict.WRONG and not cell.is_input and cell.off is not None:
            side = table.matches[cell.place].column.unsafe
            cell.unsafe = cell.off * side > 0 if side else None
    for row in rows.values():
        _mark_slip(row, at)
    flagged = [cell for cell in cells if cell.flagged]
    spell_expected(cells, table.hypothesis.layout.grid.mark)
    findings = []
    for cause in (Cause.OUTSIDE, Cause.SLIPPED_ROW):
        findings += [
            Finding(cause, run) for run in _runs((cell for cell in flagged if cell.cause == cause), 1)
        ]
    columns: dict[int, list[Judged]] = defaultdict(list)
    for cell in flagged:
        if cell.cause not in (Cause.OUTSIDE, Cause.SLIPPED_ROW):
            columns[cell.place].append(cell)
    for column in columns.values():
        findings += [finding for run in _runs(column, 3) for finding in _column_findings(run)]
    return sorted(findings, key=lambda finding: -finding.weight)


def _mark_keys(table: Identified, rows: dict[int, list[Judged]]) -> None:
    """Keys beyond the table's range, and keys that stand twice."""
    hypothesis = table.hypothesis
    if len(hypothesis.inputs) != 1:
        return
    keys = [cell for row in rows.values() for cell in row if cell.place in hypothesis.inputs.values()]
    same: dict[float, list[Judged]] = defaultdict(list)
    for key in keys:
        if key.expected is not None and not hypothesis.definition.in_range(
            table.parameters.numbers, key.expected, hypothesis.units
        ):
            key.verdict, key.cause, key.expected = Verdict.WRONG, Cause.OUTSIDE, None
        elif key.value is not None:
            same[round(key.value if key.flagged or key.expected is None else key.expected, 9)].append(key)
    for twins in (twins for twins in same.values() if len(twins) > 1):
        genuine = min(twins, key=lambda key: sum(cell.flagged for cell in rows[key.row]) + 99 * key.flagged)
        for key in twins:
            if key is not genuine:
                key.expected = key.expected if key.flagged else None
                key.verdict, key.cause = Verdict.WRONG, Cause.REPEATED_KEY


def _unit(cell: Judged) -> float:
    """Of the last digit, for a cell that is off."""
    assert cell.value is not None and cell.expected is not None and cell.off
    return abs((cell.value - cell.expected) / cell.off)


def _lacks_a_digit(shorter: str, longer: str) -> bool:
    return any(int(longer[:i] + longer[i + 1 :] or 0) == int(shorter) for i in range(len(longer)))


def _is_like(cell: Judged, other: Judged | None) -> bool:
    """Whether a cell holds what belongs in another."""
    if not other or other.expected is None or cell.value is None or not cell.off or cell.expected is None:
        return False
    return abs(cell.value - other.expected) <= 0.75 * _unit(cell) or (
        not other.flagged and other.cell.text == cell.cell.text
    )


def _cause(cell: Judged, at: Places) -> Cause:
    if cell.value is None:
        return (
            Cause.SPLIT if re.fullmatch(r"[\d.,]+( [\d.,]+)+", bare(cell.cell.text)) else Cause.NOT_A_NUMBER
        )
    if cell.expected is None or not cell.off:
        return Cause.OUTSIDE if cell.key is not None else Cause.NO_KEY
    unit = _unit(cell)
    read, true = round(abs(cell.value) / unit), abs(cell.expected) / unit
    if cell.value * cell.expected < 0 and abs(read - true) <= 1.5:
        return Cause.SIGN
    shift = round(math.log10(read / true)) if read and true else 0
    shifted = shift != 0 and read > 9 and abs(read - true * 10.0**shift) <= max(1.5, 0.004 * read)
    if shifted and re.search("[.,]", cell.cell.text):
        return Cause.SHIFTED_POINT
    if any(
        _is_like(cell, at.get((cell.row + down, cell.place + across)))
        for down, across in ((1, 0), (-1, 0), (0, 1), (0, -1))
    ):
        return Cause.NEIGHBOUR
    units = [
        _unit(other) for down in (1, -1) if (other := at.get((cell.row + down, cell.place))) and other.off
    ]
    if units and unit > 2 * max(units) and _lacks_a_digit(str(read), digits.fixed(10 * true, 0)):
        return Cause.LOST_DIGIT
    if (
        units
        and unit < min(units) / 2
        and abs(cell.off) > 5
        and _lacks_a_digit(digits.fixed(true / 10, 0), str(read))
    ):
        return Cause.EXTRA_DIGIT
    # The print itself may have been a unit off before it was misread.
    for slip in (0, 1, -1):
        if cause := _digit_cause(read, true, slip):
            return Cause.SHIFTED_POINT if shifted and cause != Cause.LOST_DIGIT else cause
    if shifted:
        return Cause.SHIFTED_POINT
    return (
        Cause.LOST_DIGIT
        if read > 99 and _lacks_a_digit(str(read), digits.fixed(10 * true, 0))
        else Cause.UNEXPLAINED
    )


def _digit_cause(read: int, true: float, slip: int) -> Cause | None:
    found, right = str(read), str(abs(round(true) + slip))
    width = max(len(found), len(right))
    differing = [
        i for i, (a, b) in enumerate(zip(found.zfill(width), right.zfill(width), strict=True)) if a != b
    ]
    if (
        len(differing) == 2
        and differing[1] - differing[0] == 1
        and sorted(found.zfill(width)) == sorted(right.zfill(width))
    ):
        return Cause.SWAPPED
    if len(differing) == 1 and len(found) == len(right):
        return Cause.DIGIT
    if slip:
        return None
    if _lacks_a_digit(found, right):
        return Cause.LOST_DIGIT
    return Cause.DIGIT if len(differing) == 1 else Cause.EXTRA_DIGIT if _lacks_a_digit(right, found) else None


def _mark_slip(row: list[Judged], at: Places) -> None:
    values = [cell for cell in row if not cell.is_input and cell.value is not None]
    wrong = [cell for cell in values if cell.verdict is Verdict.WRONG]
    for down in (1, -1, 2, -2) if len(wrong) > 1 else ():
        slipped = [cell for cell in wrong if _is_like(cell, at.get((cell.row + down, cell.place)))]
        if len(slipped) > 1 and len(slipped) >= 0.75 * len(wrong) and 2 * len(slipped) >= len(values):
            for cell in wrong:
                cell.cause = Cause.SLIPPED_ROW
            return


def _runs(cells: Iterable[Judged], reach: int) -> Iterator[list[Judged]]:
    """Cells no more than `reach` rows apart. A run may cross its own table by chance, hence the reach."""
    run: list[Judged] = []
    for cell in cells:
        if run and cell.row - run[-1].row > reach:
            yield run
            run = []
        run.append(cell)
    if run:
        yield run


def _column_findings(run: list[Judged]) -> list[Finding]:
    def stands_alone(cell: Judged) -> bool:
        return cell.value is None or cell.is_input or cell.cause == Cause.DISPLACED

    singles = [cell for cell in run if stands_alone(cell)]
    rest = [cell for cell in run if not stands_alone(cell)]
    findings = [Finding(cell.cause or Cause.UNEXPLAINED, [cell]) for cell in singles]
    for cause, name in ((Cause.SHIFTED_POINT, Cause.SHIFTED_RUN), (Cause.NEIGHBOUR, Cause.SLIPPED_COLUMN)):
        for part in _runs([cell for cell in rest if cell.cause == cause], 2):
            if len(part) >= _SHORTEST_RUN:
                findings.append(Finding(name, part))
                rest = [
                    cell
                    for cell in rest
                    if not part[0].row <= cell.row <= part[-1].row or cell.cause != cause
                ]
    for part in _runs(rest, 3):
        causes = Counter(cell.cause for cell in part)
        dense = len(part) >= 0.7 * (part[-1].row - part[0].row + 1)
        explained = sum(causes[cause] for cause in _OF_THE_DIGITS) > len(part) / 2
        if len(part) >= _SHORTEST_RUN * (2 if explained else 1) and dense:
            for cell in part:
                cell.cause = cell.cause if cell.cause == Cause.SHIFTED_POINT else Cause.RUN
            findings.append(Finding(Cause.RUN, part))
        else:
            findings += [Finding(cell.cause or Cause.UNEXPLAINED, [cell]) for cell in part]
    return findings

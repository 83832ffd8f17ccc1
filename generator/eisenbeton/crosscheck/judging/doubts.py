"""Flagged cells that may be sound after all, because the formula may not be theirs."""

import math
import re
from collections import defaultdict
from itertools import groupby, pairwise
from statistics import median_low

from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Message, message
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.identification.candidates import is_numbered_as
from eisenbeton.crosscheck.identification.identify import Identified
from eisenbeton.crosscheck.layouts.layout import Layout
from eisenbeton.crosscheck.report import Cause, Judged, Verdict, some

_RUN_TOGETHER = re.compile(r"\d*[.,]\d+ ?\d*[.,]\d+")
_SAME_VALUE = 0.003


def doubts_about(found: Identified, cells: list[Judged]) -> list[Message]:
    """Takes the certainty from the cells in doubt, and says why."""
    hypothesis = found.hypothesis
    if not found.fits:
        _doubt(cells)
        return [message("check.does-not-fit", table=literal(hypothesis.definition.id))]
    notes = []
    for place in sorted(found.unproved):
        _doubt([cell for cell in cells if cell.place == place])
        notes.append(message("check.column-disagrees", column=found.matches[place].column.symbol))
    is_told = hypothesis.is_named or is_numbered_as(hypothesis.definition, hypothesis.layout.grid.caption)
    for place, match in found.matches.items():
        column = [cell for cell in cells if cell.place == place]
        if (
            column
            and not hypothesis.definition.own
            and hypothesis.misnamed[hypothesis.columns.index(match.column), hypothesis.values.index(place)]
        ):
            heading = literal(" ".join(hypothesis.layout.headings[place].split())[:30])
            facts = {"heading": heading, "column": match.column.symbol}
            notes.append(message("check.heading-disagrees", field=column[0].cell.field, **facts))
            if not is_told:
                _doubt(column)
    if shifted := _shifted_rows(cells, hypothesis.layout):
        _doubt(shifted)
        notes.append(message("check.shifted-sideways", lines=some([cell.cell.line for cell in shifted])))
    if not is_told:
        stretches = _stretches([cell for cell in cells if cell.place not in found.unproved])
        if stretches:
            _doubt(stretches)
            notes.append(
                message("check.stretch-disagrees", lines=some([cell.cell.line for cell in stretches]))
            )
    return notes


def _doubt(cells: list[Judged]) -> None:
    for cell in cells:
        cell.is_certain = False


def _shifted_rows(cells: list[Judged], layout: Layout) -> list[Judged]:
    """The flagged cells of rows where two numbers have run together, or one has fallen apart.

    The rest of such a row is sound, and a repair in place would drop a value or double it.
    """
    rows: dict[int, list[Judged]] = defaultdict(list)
    for cell in cells:
        if cell.flagged and not cell.is_input:
            rows[cell.row].append(cell)
    widths = [sum(bool(cell and cell.text) for cell in line) for line in layout.cells]
    usual_width = median_low(widths)
    return [
        cell
        for row, flagged in rows.items()
        if widths[row] != usual_width and _has_moved(flagged, widths[row] < usual_width)
        for cell in flagged
    ]


def _has_moved(flagged: list[Judged], is_narrow: bool) -> bool:
    if is_narrow and any(_RUN_TOGETHER.fullmatch(cell.cell.text) for cell in flagged):
        return True
    for left, right in pairwise(flagged):
        moved, owner = (left, right) if is_narrow else (right, left)
        if moved.value and owner.expected and math.isclose(moved.value, owner.expected, rel_tol=_SAME_VALUE):
            return True
    return False


def _stretches(cells: list[Judged]) -> list[Judged]:
    """The cells of long runs that leave the formula with no slip of the digits to explain it."""
    columns: dict[int, list[Judged]] = defaultdict(list)
    for cell in cells:
        if not cell.is_input:
            columns[cell.place].append(cell)
    found = []
    for column in columns.values():
        for is_run, members in groupby(
            column, lambda cell: cell.verdict is Verdict.WRONG and cell.cause == Cause.RUN
        ):
            run = list(members)
            if is_run and len(run) >= max(4, thresholds.LONG_RUN * len(column)):
                found += run
    return found

"""Flagged cells that may be sound after all, because the formula may not be theirs."""

from collections import defaultdict
from itertools import groupby

from eisenbeton.core.markup import literal
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.candidates import is_numbered_as
from eisenbeton.crosscheck.identify import Identified
from eisenbeton.crosscheck.report import Judged, Note, Verdict, some


def doubts_about(found: Identified, cells: list[Judged]) -> list[Note]:
    """Takes the certainty from the cells in doubt, and says why."""
    way = found.hypothesis
    if not found.fits:
        _doubt(cells)
        return [Note("does-not-fit", {"table": literal(way.definition.id)})]
    notes = []
    for place in sorted(found.unproved):
        _doubt([cell for cell in cells if cell.place == place])
        notes.append(Note("column-disagrees", {"column": found.matches[place].column.symbol}))
    if not way.is_named and not is_numbered_as(way.definition, way.layout.grid.caption):
        stretches = _stretches([cell for cell in cells if cell.place not in found.unproved])
        if stretches:
            _doubt(stretches)
            notes.append(Note("stretch-disagrees", {"lines": some([cell.cell.line for cell in stretches])}))
    return notes


def _doubt(cells: list[Judged]) -> None:
    for cell in cells:
        cell.is_certain = False


def _stretches(cells: list[Judged]) -> list[Judged]:
    """The cells of long runs that leave the formula with no slip of the digits to explain it."""
    columns: dict[int, list[Judged]] = defaultdict(list)
    for cell in cells:
        if not cell.is_input:
            columns[cell.place].append(cell)
    found = []
    for column in columns.values():
        for is_run, members in groupby(
            column, lambda cell: cell.verdict is Verdict.WRONG and cell.cause == "run"
        ):
            run = list(members)
            if is_run and len(run) >= max(4, thresholds.LONG_RUN * len(column)):
                found += run
    return found

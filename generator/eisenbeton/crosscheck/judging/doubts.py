"""Flagged cells that may be sound after all, because the formula may not be theirs."""

from collections import defaultdict
from itertools import groupby

from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Message, message
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.identification.candidates import is_numbered_as
from eisenbeton.crosscheck.identification.identify import Identified
from eisenbeton.crosscheck.report import Cause, Judged, Verdict, some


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

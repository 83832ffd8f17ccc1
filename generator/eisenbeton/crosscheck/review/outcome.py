"""What the checker makes of a review. The findings are plain values, so another process can work them out."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from eisenbeton.core.messages import Message, Progress, message
from eisenbeton.crosscheck.check import Block
from eisenbeton.crosscheck.report import (
    RESERVATIONS,
    CheckedFile,
    CheckedTable,
    Gap,
    Judged,
    Loose,
    count_numbers,
)
from eisenbeton.crosscheck.review.places import Section, Slot
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.standing import Entry, Standing
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.sheet import Cell


class GridFindings(NamedTuple):
    """`notes` are the keys of its tables' notes. The others count blocks, but the last counts numbers."""

    verdicts: dict[Cell, Judged | Loose]
    gaps: list[Gap]
    notes: frozenset[str]
    unrecognised: int
    misfits: int
    without_formula: int


class Findings(NamedTuple):
    """`grids` are by their numbers. The `notes` and the `lone_numbers` are the whole file's."""

    grids: dict[int, GridFindings]
    notes: list[Message]
    lone_numbers: int


class Judgement(NamedTuple):
    """The checker's own results for the grids that it was asked about, and the findings drawn from them."""

    checked: CheckedFile
    blocks: dict[int, list[Block]]
    findings: Findings


def judge(review: Review, skipped: Collection[int] = (), progress: Progress = lambda _: None) -> Judgement:
    known: dict[int, list[Block]] = {number: [] for number in skipped}
    checked = review.check(known, progress)
    blocks = {number: found for number, found in known.items() if number not in skipped}
    grids = {number: _grid_findings(found) for number, found in blocks.items()}
    return Judgement(checked, blocks, Findings(grids, checked.notes, checked.lone_numbers))


def _grid_findings(blocks: list[Block]) -> GridFindings:
    tables = [block for block in blocks if isinstance(block, CheckedTable)]
    verdicts: dict[Cell, Judged | Loose] = {each.cell: each for block in blocks for each in block.loose}
    verdicts |= {each.cell: replace(each, group=None) for table in tables for each in table.cells}
    return GridFindings(
        verdicts,
        gaps=[gap for table in tables for gap in table.gaps],
        notes=frozenset(note.key for table in tables for note in table.notes),
        unrecognised=len(blocks) - len(tables),
        misfits=sum(not table.fits for table in tables),
        without_formula=sum(sum(count_numbers(block.loose).values()) for block in blocks),
    )


@dataclass(frozen=True)
class Outcome:
    """A review with the findings on all its grids."""

    review: Review
    findings: Findings

    @cached_property
    def entries(self) -> dict[str, Entry]:
        """For every place in or near a table, by its ID and in the order of reading."""
        grids = (grid for each in self.review.sheets for grid in each.grids)
        return {
            entry.place.id: entry
            for number, (section, grid) in enumerate(zip(self.review.tables, grids, strict=True))
            for entry in _entries(section, grid, self.findings.grids[number], self.review.said)
        }

    @cached_property
    def stops(self) -> list[Entry]:
        return [entry for entry in self.entries.values() if entry.is_a_stop]

    @cached_property
    def counts(self) -> Counter[Standing]:
        return Counter(entry.standing for entry in self.stops)

    @property
    def open_count(self) -> int:
        return sum(entry.is_open for entry in self.stops)

    def open_in(self, grid: int) -> int:
        return self._open_by_grid[grid]

    @cached_property
    def _open_by_grid(self) -> Counter[int]:
        return Counter(
            number
            for number, section in enumerate(self.review.tables)
            for place in section.places
            if self.entries[place.id].is_open
        )

    def beside(self, place: str) -> tuple[list[Entry], list[Entry]]:
        """The stops before this place, and those after it."""
        before: list[Entry] = []
        for name, entry in self.entries.items():
            if name == place:
                return before, self.stops[len(before) + entry.is_a_stop :]
            if entry.is_a_stop:
                before.append(entry)
        return before, []

    def next_open(self, place: str) -> Entry | None:
        """From the last, it goes on with those that were skipped."""
        before, after = self.beside(place)
        return next((entry for entry in (*after, *before) if entry.is_open), None)

    @property
    def reservations(self) -> list[Message]:
        """Why errors may remain though nothing is open."""
        grids = self.findings.grids.values()
        counts = {
            "unrecognised": sum(grid.unrecognised for grid in grids),
            "misfits": sum(grid.misfits for grid in grids),
            "without-formula": self.findings.lone_numbers + sum(grid.without_formula for grid in grids),
            "queried": self.counts[Standing.QUERIED],
            "illegible": self.counts[Standing.ILLEGIBLE],
            "unplaced": len(self.review.unplaced),
            "in-part": int(self.review.source.document.is_read_in_part),
            "notes": len(self.findings.notes)
            + sum(not grid.notes.isdisjoint(RESERVATIONS) for grid in grids),
        }
        return [message(f"review.but-{name}", count=count) for name, count in counts.items() if count]


def _entries(
    section: Section, grid: Grid, findings: GridFindings, said: Mapping[str, str]
) -> Iterator[Entry]:
    in_table = {place.id for line in section.table for place in line.places}
    gaps = _slots_of(findings.gaps, grid)
    # Without a formula, only its neighbours suggest that the OCR has missed a number.
    may_be_missed = bool(section.sheet.picture and findings.unrecognised)
    for place in section.places:
        verdict, is_doubted = None, place.cell.doubtful
        if slot := place.slot:
            cell = grid.cells[slot.row][slot.column]
            verdict = findings.verdicts.get(cell) if cell else None
            if not place.cell.text:
                is_doubted = (slot.row, slot.column) in gaps or (
                    may_be_missed and _is_among_numbers(grid, slot)
                )
        else:
            is_doubted = is_doubted and place.id in in_table and looks_numeric(place.cell.text)
        yield Entry(place, said.get(place.id), verdict, is_doubted)


def _slots_of(gaps: list[Gap], grid: Grid) -> set[tuple[int, int]]:
    """Their rows and columns."""
    if not gaps:
        return set()
    at = {cell: (row, column) for row, cells in enumerate(grid.cells) for column, cell in enumerate(cells)}
    return {(at[one][0], at[other][1]) for one, other in gaps if one in at and other in at}


def _is_among_numbers(grid: Grid, slot: Slot) -> bool:
    """Whether numbers stand above and below it, so that it is no part of an empty corner."""
    if not 0 < slot.row < len(grid.cells) - 1:
        return False
    around = (grid.cells[row][slot.column] for row in (slot.row - 1, slot.row + 1))
    return all(cell and looks_numeric(cell.text) for cell in around)

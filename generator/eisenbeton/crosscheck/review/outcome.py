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
    Judged,
    Loose,
    count_numbers,
)
from eisenbeton.crosscheck.review.missing import Position, missing_values
from eisenbeton.crosscheck.review.places import Section, Slot
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.standing import Entry, Standing
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.sheet import Cell


class GridFindings(NamedTuple):
    """`gaps` are the rows and columns of the places that lack a value, each with the formula's word on it.

    `tables` has each judged cell's table. `notes` are the reservations among its tables' notes. The others
    count blocks, but the last counts numbers.
    """

    verdicts: dict[Cell, Judged | Loose]
    gaps: dict[Position, Judged | None]
    tables: dict[Cell, str]
    notes: list[Message]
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
    checked = review.check(review.grids, known, progress)
    blocks = {number: found for number, found in known.items() if number not in skipped}
    grids = {number: _grid_findings(review, number, found) for number, found in blocks.items()}
    return Judgement(checked, blocks, Findings(grids, checked.notes, checked.lone_numbers))


def _grid_findings(review: Review, number: int, blocks: list[Block]) -> GridFindings:
    tables = [block for block in blocks if isinstance(block, CheckedTable)]
    verdicts: dict[Cell, Judged | Loose] = {each.cell: each for block in blocks for each in block.loose}
    verdicts |= {each.cell: replace(each, group=None) for table in tables for each in table.cells}
    gaps, marked = missing_values(review, number, tables)
    return GridFindings(
        verdicts,
        gaps=gaps,
        tables={each.cell: table.definition.id for table in (*marked, *tables) for each in table.cells},
        notes=[note for table in tables for note in table.notes if note.key in RESERVATIONS],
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
        return {
            entry.place.id: entry
            for number, (section, grid) in enumerate(zip(self.review.tables, self.review.grids, strict=True))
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

    def open_after(self, place: str) -> list[Entry]:
        """From the last, it goes on with those that were skipped."""
        before, after = self.beside(place)
        return [entry for entry in (*after, *before) if entry.is_open]

    def next_open(self, place: str) -> Entry | None:
        return next(iter(self.open_after(place)), None)

    @property
    def remarks(self) -> list[Message]:
        """The checker's notes that withhold the all-clear."""
        return [*self.findings.notes, *(note for grid in self.findings.grids.values() for note in grid.notes)]

    @property
    def reservations(self) -> list[Message]:
        """Why errors may remain though nothing is open."""
        grids = self.findings.grids.values()
        unjudged = sum(
            bool(entry.place.slot and entry.place.cell.doubtful and entry.text and not entry.verdict)
            for entry in self.stops
        )
        counts = {
            "unrecognised": sum(grid.unrecognised for grid in grids),
            "misfits": sum(grid.misfits for grid in grids),
            "without-formula": self.findings.lone_numbers
            + unjudged
            + sum(grid.without_formula for grid in grids),
            "queried": self.counts[Standing.QUERIED],
            "illegible": self.counts[Standing.ILLEGIBLE],
            "unplaced": len(self.review.unplaced),
            "in-part": int(self.review.source.document.is_read_in_part),
            "notes": len(self.remarks),
        }
        return [message(f"review.but-{name}", count=count) for name, count in counts.items() if count]

    @property
    def reservations_in_full(self) -> list[Message]:
        """With the remarks themselves, for a list that has no other place for them."""
        return [*(each for each in self.reservations if each.key != "review.but-notes"), *self.remarks]


def _entries(
    section: Section, grid: Grid, findings: GridFindings, said: Mapping[str, str]
) -> Iterator[Entry]:
    in_table = {place.id for line in section.table for place in line.places}
    # Without a formula, only its neighbours suggest that the OCR has missed a number.
    may_be_missed = bool(section.sheet.picture and findings.unrecognised)
    for place in section.places:
        verdict, is_doubted = None, place.cell.doubtful
        if slot := place.slot:
            cell = grid.cells[slot.row][slot.column]
            verdict = findings.verdicts.get(cell) if cell else None
            if isinstance(verdict, Judged) and verdict.is_short:
                is_doubted = True
            if not cell:
                verdict = findings.gaps.get((slot.row, slot.column))
                is_doubted = (
                    (slot.row, slot.column) in findings.gaps
                    or (may_be_missed and _is_among_numbers(grid, slot))
                    or (place.is_added and any(row[slot.column] for row in grid.cells))
                )
        else:
            is_doubted = is_doubted and place.id in in_table and looks_numeric(place.cell.text)
        yield Entry(place, said.get(place.id), verdict, is_doubted)


def _is_among_numbers(grid: Grid, slot: Slot) -> bool:
    """Whether numbers stand above and below it, so that it is no part of an empty corner."""
    if not 0 < slot.row < len(grid.cells) - 1:
        return False
    around = (grid.cells[row][slot.column] for row in (slot.row - 1, slot.row + 1))
    return all(cell and looks_numeric(cell.text) for cell in around)

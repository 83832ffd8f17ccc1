"""What a check finds."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.table import Definition
from eisenbeton.core.edition import Edition
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.tolerance import Tolerance
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.sheet import Cell, Document

_LISTED = 12


class Verdict(StrEnum):
    """On a cell that a formula covers."""

    EXACT = "exact"
    CLOSE = "close"
    WRONG = "wrong"
    UNREADABLE = "unreadable"


class LooseVerdict(StrEnum):
    """On a cell that only its neighbours can speak for."""

    SMOOTH = "smooth"
    SUSPECT = "suspect"
    UNCHECKED = "unchecked"


def some(lines: list[int]) -> str:
    """The first few, for a note."""
    unique = sorted(set(lines))
    return ", ".join(map(str, unique[:_LISTED])) + (" …" if len(unique) > _LISTED else "")


class Note(NamedTuple):
    """An entry of [check] in the language files, with the values of its placeholders."""

    key: str
    values: dict[str, Any] = {}  # noqa: RUF012

    def text(self, edition: Edition) -> str:
        shown = {name: edition.short(x) if isinstance(x, float) else x for name, x in self.values.items()}
        return edition.say(f"check.{self.key}", **shown)


@dataclass(slots=True)
class Judged:
    """One cell. `value` and `expected` are unscaled, `off` is in units of the last digit, and `spelt` is
    the expected value as this table would write it. `row` and `place` are its position in the layout.
    A repair is made only where it `is_certain` that the formula is the cell's."""

    cell: Cell
    row: int
    place: int
    key: float | str | None
    column: str
    symbol: str
    value: float | None
    expected: float | None
    off: float | None
    verdict: Verdict
    is_input: bool = False
    group: Callable[[Edition], str] | None = None
    cause: str | None = None
    unsafe: bool | None = None
    spelt: str | None = None
    is_certain: bool = True

    @property
    def flagged(self) -> bool:
        return self.verdict in (Verdict.WRONG, Verdict.UNREADABLE)

    @property
    def deviation(self) -> float | None:
        """As a share of the expected value."""
        return (
            (self.value - self.expected) / abs(self.expected)
            if self.value is not None and self.expected
            else None
        )


class Loose(NamedTuple):
    """A cell that no formula covers. `expected` is what its neighbours give, and `spelt` the same as text."""

    cell: Cell
    value: float | None
    verdict: LooseVerdict
    expected: float | None = None
    spelt: str | None = None
    is_heading: bool = False

    @property
    def flagged(self) -> bool:
        """Never: only a formula can show that a cell is wrong."""
        return False


def count_numbers(cells: list[Loose]) -> dict[str, int]:
    """By verdict, without labels and headings."""
    numbers = (each for each in cells if each.value is not None or looks_numeric(each.cell.text))
    counts = Counter(each.verdict for each in numbers if not each.is_heading)
    return {verdict.value: counts[verdict] for verdict in LooseVerdict}


class Finding(NamedTuple):
    """One error, which may span many cells."""

    cause: str
    cells: list[Judged]

    @property
    def unsafe(self) -> bool:
        return any(cell.unsafe for cell in self.cells)

    @property
    def worst(self) -> Judged:
        return max(self.cells, key=lambda cell: abs(cell.deviation or 0))

    @property
    def weight(self) -> float:
        sizes = (min(1, abs(cell.deviation or 0.05)) * (2 if cell.unsafe else 1) for cell in self.cells)
        return sum(sizes)


@dataclass
class CheckedTable:
    """`origins` says of each parameter whether it was given, stated, inferred, assumed, defined or by-row.

    `loose` are the block's other numbers. A table that does not `fit` is judged only as the user asked.
    """

    grid: Grid
    definition: Definition
    units: UnitSystem
    parameters: Parameters
    origins: dict[str, str]
    tolerance: Tolerance
    cells: list[Judged]
    findings: list[Finding]
    loose: list[Loose]
    notes: list[Note]
    fits: bool

    @property
    def sound_values(self) -> int:
        return sum(not cell.flagged and not cell.is_input for cell in self.cells)

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(cell.verdict for cell in self.cells)
        return {verdict.value: counts[verdict] for verdict in Verdict}


class Unrecognised(NamedTuple):
    grid: Grid
    reason: Note
    loose: list[Loose]


@dataclass
class CheckedFile:
    """`lone_numbers` stand in rows outside any block. A `failure` says why there is nothing to report."""

    document: Document
    tables: list[CheckedTable] = field(default_factory=list)
    unrecognised: list[Unrecognised] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    lone_numbers: int = 0
    failure: str = ""

    @property
    def numbers_without_formula(self) -> int:
        blocks = [table.loose for table in self.tables] + [block.loose for block in self.unrecognised]
        return self.lone_numbers + sum(sum(count_numbers(cells).values()) for cells in blocks)

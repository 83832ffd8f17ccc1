"""What a check finds."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from eisenbeton.aids.definition import Definition
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.edition import Edition
from eisenbeton.core.messages import Fact, Message
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.tolerance import Tolerance
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.sheet import Cell, Document

_LISTED = 12
# Notes after which no table is simply called sound.
RESERVATIONS = (
    "check.caption-disagrees",
    "check.heading-disagrees",
    "check.missing",
    "check.passed-over",
    "check.short",
    "check.keys-skip",
    "check.keyless",
    "check.garbled",
)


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


class Cause(StrEnum):
    """What an error looks like. The last two are causes of findings, and not of single cells."""

    DIGIT = "digit"
    SWAPPED = "swapped"
    LOST_DIGIT = "lost-digit"
    EXTRA_DIGIT = "extra-digit"
    SPLIT = "split"
    NOT_A_NUMBER = "not-a-number"
    SIGN = "sign"
    SHIFTED_POINT = "shifted-point"
    NEIGHBOUR = "neighbour"
    SLIPPED_ROW = "slipped-row"
    MISREAD_KEY = "misread-key"
    REPEATED_KEY = "repeated-key"
    NO_KEY = "no-key"
    OUTSIDE = "outside"
    DISPLACED = "displaced"
    RUN = "run"
    UNEXPLAINED = "unexplained"
    SHIFTED_RUN = "shifted-run"
    SLIPPED_COLUMN = "slipped-column"


class Origin(StrEnum):
    """Where a parameter's value came from."""

    GIVEN = "given"
    STATED = "stated"
    INFERRED = "inferred"
    ASSUMED = "assumed"
    DEFINED = "defined"
    BY_ROW = "by-row"


def some(lines: list[int]) -> str:
    """The first few, for a note."""
    unique = sorted(set(lines))
    return ", ".join(map(str, unique[:_LISTED])) + (" …" if len(unique) > _LISTED else "")


@dataclass(slots=True)
class Judged:
    """One cell. `value` and `expected` are unscaled, `off` is in units of the last digit, and `spelt` is
    the expected value as this table would write it. `row` and `place` are its position in the layout.
    A repair is made only where it `is_certain` that the formula is the cell's. A cell that `is_short` has
    fewer digits than its neighbours, and would be wrong with noughts for the rest."""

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
    cause: Cause | None = None
    unsafe: bool | None = None
    spelt: str | None = None
    is_certain: bool = True
    is_short: bool = False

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

    cause: Cause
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


class Gap(NamedTuple):
    """An empty place for which the formula has a value, told by two cells in line with it in the grid."""

    in_row: Cell
    in_column: Cell


@dataclass
class CheckedTable:
    """`by_row` are the values of parameters that stand in columns, in kg and cm.

    `loose` are the block's other numbers. A table that does not `fit` is judged only as the user asked.
    """

    grid: Grid
    definition: Definition
    units: UnitSystem
    parameters: Parameters
    by_row: dict[str, tuple[float, ...]]
    origins: dict[str, Origin]
    tolerance: Tolerance
    cells: list[Judged]
    findings: list[Finding]
    loose: list[Loose]
    gaps: list[Gap]
    notes: list[Message]
    fits: bool

    def values_of(self, name: str) -> tuple[float, ...]:
        return self.by_row.get(name) or self.definition.parameters.values_of(name, self.parameters)

    @property
    def sound_values(self) -> int:
        return sum(not cell.flagged and not cell.is_input for cell in self.cells)

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(cell.verdict for cell in self.cells)
        return {verdict.value: counts[verdict] for verdict in Verdict}


class Unrecognised(NamedTuple):
    grid: Grid
    reason: Message
    loose: list[Loose]


@dataclass
class CheckedFile:
    """`lone_numbers` stand in rows outside any block. A `failure` says why there is nothing to report."""

    document: Document
    tables: list[CheckedTable] = field(default_factory=list)
    unrecognised: list[Unrecognised] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    lone_numbers: int = 0
    pages_without_table: list[int] = field(default_factory=list)
    failure: Fact = ""

    @property
    def numbers_without_formula(self) -> int:
        blocks = [table.loose for table in self.tables] + [block.loose for block in self.unrecognised]
        return self.lone_numbers + sum(sum(count_numbers(cells).values()) for cells in blocks)

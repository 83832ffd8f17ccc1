"""What a check finds."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.table import Definition
from eisenbeton.core.edition import Edition
from eisenbeton.crosscheck.notation import Tolerance
from eisenbeton.reading.grids import Grid
from eisenbeton.reading.sheet import Cell, Document

VERDICTS = ("exact", "close", "wrong", "unreadable")


class Note(NamedTuple):
    """An entry of templates/words/check.toml, with the values of its placeholders."""

    key: str
    values: dict[str, Any] = {}  # noqa: RUF012

    def text(self, edition: Edition) -> str:
        shown = {name: edition.short(x) if isinstance(x, float) else x for name, x in self.values.items()}
        return edition.say(f"check.{self.key}", **shown)


@dataclass(slots=True)
class Judged:
    """One cell. `value` and `expected` are unscaled, `off` is in units of the last digit, and `spelt` is
    the expected value as this table would write it. `row` and `place` are its position in the layout."""

    cell: Cell
    row: int
    place: int
    key: float | str | None
    column: str
    symbol: str
    value: float | None
    expected: float | None
    off: float | None
    verdict: str
    is_input: bool = False
    group: Callable[[Edition], str] | None = None
    cause: str | None = None
    unsafe: bool | None = None
    spelt: str | None = None

    @property
    def flagged(self) -> bool:
        return self.verdict in ("wrong", "unreadable")

    @property
    def deviation(self) -> float | None:
        """As a share of the expected value."""
        return (
            (self.value - self.expected) / abs(self.expected)
            if self.value is not None and self.expected
            else None
        )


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
    """`origins` says of each parameter whether it was given, stated, inferred, assumed, defined or by-row."""

    grid: Grid
    definition: Definition
    units: str
    parameters: Parameters
    origins: dict[str, str]
    tolerance: Tolerance
    cells: list[Judged]
    findings: list[Finding]
    notes: list[Note]

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(cell.verdict for cell in self.cells)
        return {verdict: counts[verdict] for verdict in VERDICTS}


class Unrecognised(NamedTuple):
    grid: Grid
    reason: Note


@dataclass
class CheckedFile:
    document: Document
    tables: list[CheckedTable] = field(default_factory=list)
    unrecognised: list[Unrecognised] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

"""The inputs, results and findings of one task, for any number of rows at once."""

from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Fact, Message, Option, message, options
from eisenbeton.core.units import UnitSystem
from eisenbeton.mechanics.numeric import Mask, Real, Truth
from eisenbeton.tasks.settings import Settings
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.values import Written

Material = Literal["concrete", "steel"]
StatusWord = Literal["ok", "exceeded", "no_solution", "bad_input"]
STATUS_WORDS: tuple[StatusWord, ...] = ("ok", "exceeded", "no_solution", "bad_input")
# The figures that a user would expect of any code.
_USUALLY_IN_A_CODE = ("n", "sigma_e", "sigma_b")


class Status(IntEnum):
    """From best to worst, in the order of STATUS_WORDS."""

    OK = 0
    EXCEEDED = 1
    NO_SOLUTION = 2
    BAD_INPUT = 3


# A number is in kg and cm, and of the kind that its name has. A function gives the fact for one row.
RowFact: TypeAlias = Real | Option | str | Callable[[int, Edition], Fact]


class Finding(NamedTuple):
    """`key` is an entry of [findings] in the language files, and `facts` fill its placeholders.

    Bad input is never set on a page, so its wordings have no markup.
    """

    rows: Mask
    status: Status
    key: str
    facts: Mapping[str, RowFact]

    @property
    def varies(self) -> bool:
        """Whether its wording may differ from row to row."""
        return any(callable(x) or (isinstance(x, np.ndarray) and x.ndim > 0) for x in self.facts.values())

    def in_row(self, row: int, edition: Edition) -> Message:
        def show(name: str, fact: RowFact) -> Fact:
            if callable(fact):
                return fact(row, edition)
            if isinstance(fact, str | Option):
                return fact
            number = float(np.broadcast_to(fact, self.rows.shape)[row])
            if name not in QUANTITIES:
                return edition.short(number)
            written = edition.quantity(number, QUANTITIES[name].kind)
            return written.replace("\xa0", " ") if self.status == Status.BAD_INPUT else written

        return Message(f"findings.{self.key}", {name: show(name, fact) for name, fact in self.facts.items()})

    def text(self, row: int, edition: Edition) -> str:
        """Marked-up text."""
        text = edition.word(self.in_row(row, edition))
        return literal(text) if self.status == Status.BAD_INPUT else text


class Choice(NamedTuple):
    """A result that is one of a few words in each row; `chosen` is the word's place."""

    words: tuple[str, ...]
    chosen: NDArray[np.integer]


class AxialCheck(NamedTuple):
    """The concrete's `stress` under the axial force alone, which is 0 under a pull, and the code's limit."""

    stress: Real
    allowed: float

    @property
    def share(self) -> Real:
        return self.stress / self.allowed


# A number, a word, or a list of numbers for each row.
Result: TypeAlias = Real | Choice | list[list[float]]


class Work:
    """Every row has the same options. `inputs` and `results` are named as in QUANTITIES, in kg and cm."""

    def __init__(self, units: UnitSystem) -> None:
        self.units = units
        self.size = 1
        self.single = True
        self.inputs: dict[str, Real] = {}
        self.settings = Settings()
        # The options that the user gave, as against defaults and a code's figures.
        self.stated: set[str] = set()
        # By input: what the code has, whether or not the user gave another figure.
        self.code_figures: dict[str, Real] = {}
        self.bars_as_written: dict[str, str | Written] = {}
        self.results: dict[str, Result] = {}
        self.kept_without_solution: set[str] = set()
        # The materials whose stress was compared with an allowable one.
        self.checked: list[Material] = []
        self.axial_check: AxialCheck | None = None
        self.findings: list[Finding] = []
        self.explain: Explainer | None = None

    def __getitem__(self, name: str) -> Real:
        return self.inputs[name]

    def __contains__(self, name: str) -> bool:
        """Whether that input has a value, or that setting is in force."""
        return name in self.inputs or name in self.settings.names

    def get(self, name: str, default: Real) -> Real:
        return self.inputs.get(name, default)

    def at(self, name: str, row: int) -> float:
        """One row's value of an input."""
        return float(np.broadcast_to(self[name], self.size)[row])

    def number(self, name: str) -> Real:
        """A result that was given before, and is a number."""
        result = self.results[name]
        if isinstance(result, Choice | list):
            raise TypeError(f"the result {name} is no number")
        return result

    def require(self, *names: str, asker: Fact) -> None:
        """Refuses the task if one of these options is missing, for which `asker` calls."""
        missing = [name for name in names if name not in self]
        if not missing:
            return
        problem = message("errors.solve-needs", asker=asker, missing=options(missing, "and"))
        if self.settings.code and any(name in _USUALLY_IN_A_CODE for name in missing):
            raise refusal("errors.solve-not-in-code", problem=problem, code=self.settings.code.id)
        raise InputError(problem)

    def only_with(self, name: str, *others: str) -> None:
        """An option that the user gave means nothing without the others."""
        if name in self.stated:
            self.require(*others, asker=Option(name))

    def refuse_both(self, one: str, other: str) -> None:
        if {one, other} <= self.stated:
            raise refusal("errors.solve-either", one=Option(one), other=Option(other))

    def mark(self, status: Status, rows: Truth, key: str, **facts: RowFact) -> None:
        """Records a finding for those rows. Rows that already have no answer keep their first reason."""
        if np.any(rows):
            marked = np.broadcast_to(rows, self.size)
            for earlier in self.findings:
                if earlier.status >= Status.NO_SOLUTION and earlier.status >= status:
                    marked = marked & ~earlier.rows
            self.findings.append(Finding(marked, status, key, facts))

    def give(self, **results: Result) -> None:
        self.results.update(results)

    def give_always(self, **results: Result) -> None:
        """Results that stand even where there is no solution."""
        self.give(**results)
        self.kept_without_solution.update(results)

    def statuses(self) -> NDArray[np.int8]:
        """The worst Status of each row."""
        worst = np.zeros(self.size, dtype=np.int8)
        for finding in self.findings:
            np.maximum(worst, finding.rows * np.int8(finding.status), out=worst)
        return worst

    def findings_in(self, row: int) -> list[Finding]:
        """The worst first."""
        findings = [finding for finding in self.findings if finding.rows[row]]
        findings.sort(key=lambda finding: -finding.status)
        # Remarks on input that is refused would only hide the reason.
        if findings and findings[0].status == Status.BAD_INPUT:
            return findings[:1]
        return findings

    def messages(self, row: int, edition: Edition) -> list[str]:
        return [finding.text(row, edition) for finding in self.findings_in(row)]
